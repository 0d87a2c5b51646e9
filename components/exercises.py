"""The workshop's exercises. The right answer and every number in its explanation come from the models."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from chagas_models.analysis.best_split import best_split
from chagas_models.models import MODELS
from chagas_models.models.budget import SHARES
from chagas_models.parameters import Value, Values
from chagas_models.runner import Result

from .language import Amount
from .server.results import cached_run
from .server.work import Work

Solution = tuple[str, dict[str, object]]  # the right guess, and the fields of the explanation


class Exercise(NamedTuple):
    model: str
    start: Values
    guesses: tuple[str, ...]
    sliders: tuple[str, ...]
    solve: Callable[[], Solution]


def _run(model: str, **inputs: Value) -> Result:
    return cached_run(MODELS[model], MODELS[model].check(inputs))


def _figure(model: str, output: str, **inputs: Value) -> float:
    return _run(model, **inputs).summary[output] or 0


def _fewest(cases: dict[str, float], **others: float) -> Solution:
    return min(cases, key=cases.__getitem__), {name: Amount(v) for name, v in (cases | others).items()}


def _mix() -> Solution:
    halves = {name: MODELS["community"].parameter[name].high / 2 for name in EXERCISES["mix"].guesses}
    cases = {name: _figure("community", "new_cases", **{name: half}) for name, half in halves.items()}
    return _fewest(
        cases, none=_figure("community", "new_cases"), together=_figure("community", "new_cases", **halves)
    )


def _stopping() -> Solution:
    mix, stop = EXERCISES["stopping"].start, 25
    stopped, idle = _run("community", **mix, stop_year=stop), _run("community")
    back = (stopped.time > stop) & (
        stopped.series["infected_house_bugs"] > idle.series["infected_house_bugs"] / 2
    )
    years = float(stopped.time[back][0] - stop) if back.any() else np.inf
    cases = {"kept": _run("community", **mix), "stopped": stopped, "none": idle}
    fields: dict[str, object] = {name: Amount(run.summary["new_cases"]) for name, run in cases.items()}
    return "soon" if years < 5 else "later" if years < 20 else "never", fields | {
        "years": Amount(years),
        "stop": stop,
    }


def _free_riding() -> Solution:
    price, found = 2.5, _run("nets").summary
    use = found["nash_use"] or 0
    fields: dict[str, object] = {
        "price": price,
        "dear": 10 * price,
        "nash": Amount(use, "share", 2),
        "threshold": Amount(found["herd_immunity_use"], "share", 2),
        "left": Amount(found["nash_incidence"]),
        "dear_nash": Amount(_figure("nets", "nash_use", net_cost=10 * price), "share", 2),
        "dear_left": Amount(_figure("nets", "nash_incidence", net_cost=10 * price)),
    }
    return "few" if use < 0.25 else "half" if use < 0.75 else "all", fields


def _budget() -> Solution:
    alone = {
        share: _figure("budget", "infected", **dict.fromkeys(SHARES, 0.0) | {share: 1.0}) for share in SHARES
    }
    best = Work().pieces(
        "best default split", 1, lambda _: {"best": np.append(*best_split(MODELS["budget"].defaults, 20))}
    )
    *shares, infected = best[0]["best"].tolist()
    right, fields = _fewest(alone, none=_figure("budget", "infected", budget=0), best=infected)
    return right, fields | {f"best_{n}": Amount(v, "share", 0) for n, v in zip(SHARES, shares, strict=True)}


def _reinfestation() -> Solution:
    def infected(**inputs: Value) -> float:
        return _figure("villages", "infected_humans_1", **inputs)

    cases = {"travel": infected(travel_rate=0), "survivors": infected(survivors_1=0)}
    now, both = infected(), infected(travel_rate=0, survivors_1=0)
    right, fields = _fewest(cases, now=now, both=both)
    return right if now - cases[right] > (now - both) / 2 else "both", fields


CONTROLS = ("housing", "spraying", "screens", "treatment")
EXERCISES: dict[str, Exercise] = {
    "mix": Exercise("community", {}, CONTROLS, CONTROLS, _mix),
    "stopping": Exercise(
        "community",
        {"housing": 0.6, "spraying": 2.22, "screens": 0.2, "treatment": 0.22},
        ("soon", "later", "never"),
        ("stop_year",),
        _stopping,
    ),
    "free_riding": Exercise("nets", {}, ("all", "half", "few"), ("net_cost",), _free_riding),
    "budget": Exercise("budget", dict.fromkeys(SHARES, 0.0), SHARES, SHARES, _budget),
    "reinfestation": Exercise(
        "villages", {}, ("travel", "survivors", "both"), ("travel_rate", "survivors_1"), _reinfestation
    ),
}
