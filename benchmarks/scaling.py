"""How uncertainty analysis and district planning grow with their size."""

import resource
import time

import numpy as np

from chagas_models.analysis.uncertainty import Study, default_ranges
from chagas_models.district import FORM, Responses, plan_district
from chagas_models.models.community import MODEL
from chagas_models.survey import Village

from . import scipy_loop
from .harness import best_time


def peak() -> str:
    return f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB"


def uncertainty() -> None:
    values = MODEL.check({"spraying": 1})

    def study(samples: int) -> Study:
        return Study(
            MODEL, values, default_ranges(MODEL, values), samples, 1, ("vector_cases",), control=None
        )

    found = study(1000).run()
    small, large = (best_time(lambda n=n: study(n).run()) for n in (1000, 10_000))  # type: ignore[misc]
    started, looped = time.perf_counter(), []
    for row in np.transpose(list(found.inputs.values())).tolist():
        sample = values | dict(zip(found.inputs, row, strict=True))
        year0 = scipy_loop.community_year0(sample)
        both = (scipy_loop.floats(MODEL.params(v)) for v in (sample, sample | MODEL.baseline))
        looped.append([scipy_loop.community_cases(p, year0) for p in both])
    slow = time.perf_counter() - started
    gap = np.abs(
        np.transpose(looped) / [found.outputs["vector_cases"], found.baseline["vector_cases"]] - 1
    ).max()
    print(f"1,000 samples, each with its burn-in and baseline: {small * 1000:.0f} ms against {slow:.1f} s")
    print(f"  {slow / small:.0f} times faster; they differ by {gap:.2%}")
    print(f"10,000 samples: {large / small:.1f} times as long; {peak()}")


def district() -> None:
    def plan(count: int, seed: int) -> tuple[float, float]:
        rng, started = np.random.default_rng(seed), time.perf_counter()
        villages = [Village(str(i), int(rng.integers(50, 3000)), float(rng.beta(1, 6))) for i in range(count)]
        responses = Responses(villages, FORM.check({"budget": 3000 * count}))
        found = plan_district(responses, responses.run())
        return time.perf_counter() - started, 1 - found.averted / found.averted_bound

    # The solver's time depends on the district, so each size is the mean of several.
    small, large = (np.array([plan(count, seed) for seed in range(5)]) for count in (200, 2000))
    print(f"200 villages: {small[:, 0].mean():.2f} s, at most {small[:, 1].max():.1e} short of the best")
    print(
        f"2,000 villages: {large[:, 0].mean() / small[:, 0].mean():.1f} times as long, "
        f"at most {large[:, 1].max():.1e} short; {peak()}"
    )


if __name__ == "__main__":
    uncertainty()
    district()
