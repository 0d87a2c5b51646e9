import json
from functools import cache

import pytest

import chagas_models as cm
from chagas_models.analysis.evidence import CASES


@cache
def _summary(model, inputs):
    return cm.run(model, **json.loads(inputs)).summary


def summary(model, inputs):
    return _summary(model, json.dumps(inputs))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.source}-{case.output}")
def test_each_published_figure_holds(case):
    ours = case.compute(summary)
    assert ours == pytest.approx(case.recomputed if case.differs else case.published, abs=case.tolerance)
    assert case.agrees(ours) != bool(case.differs)
    # The independent solve has its own error, largest in differences between two delay runs.
    assert ours == pytest.approx(case.recomputed, rel=1e-3, abs=1e-9)


def test_all_239_cases_are_there_and_five_differ():
    assert len(CASES) == 239
    assert sum(bool(case.differs) for case in CASES) == 5
