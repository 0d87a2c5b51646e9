import numpy as np
import pytest

from chagas_models.analysis import allocation, partial_plans
from chagas_models.analysis.allocation import Menu


def best_total(options, budget):
    """The reference: the best total at every whole budget, a village at a time."""
    best = np.zeros(budget + 1)
    for costs, benefits in zip(options.cost.astype(int), options.benefit, strict=True):
        before = best.copy()
        for cost, benefit in zip(costs, benefits, strict=True):
            if cost <= budget:
                best[cost:] = np.maximum(best[cost:], before[: budget + 1 - cost] + benefit)
    return best[-1]


def random_menu(seed, count, shape):
    rng = np.random.default_rng(seed)
    cost, benefit = rng.integers(0, 200, (count, 7)).astype(float), rng.normal(3, 4, (count, 7))
    if shape == "alike":
        size = rng.integers(1, 30, (count, 1))
        cost, benefit = cost[:1] // 10 * size, benefit[:1] * size
    elif shape == "straight":
        cost, benefit = 3 * cost, 0.1 * cost
    elif shape == "one town":
        cost[0], benefit[0] = cost[0] * count / 2, benefit[0] * count / 2
    elif shape == "equal costs":
        cost = cost // 70 * 70
    cost[:, 0] = benefit[:, 0] = 0
    return Menu(cost, benefit), int(rng.integers(0, cost.mean(axis=1).sum()))


shapes = pytest.mark.parametrize("shape", ["any", "alike", "straight", "one town", "equal costs"])


@shapes
@pytest.mark.parametrize("count", [1, 6, 60])
@pytest.mark.parametrize("search", ["HiGHS first", "partial plans alone"])
def test_the_allocation_is_the_best_on_any_response(shape, count, search, monkeypatch):
    if search == "partial plans alone":
        monkeypatch.setattr(allocation, "MOST_ALTERNATIVES", -1)
    for seed in range(12):
        options, budget = random_menu(seed, count, shape)
        choices, bound = options.best(budget)
        spent, total = options.totals(choices)
        assert spent <= budget and total == pytest.approx(best_total(options, budget), abs=1e-7)
        assert bound >= total
        if shape != "straight":  # there, every plan ties, and too many remain for a proof
            assert bound == pytest.approx(total, abs=1e-7)


@shapes
def test_a_search_that_is_cut_short_still_bounds_the_best(shape, monkeypatch):
    monkeypatch.setattr(allocation, "MOST_ALTERNATIVES", -1)
    monkeypatch.setattr(partial_plans, "MOST_PLANS", 1)
    for seed in range(12):
        options, budget = random_menu(seed, 40, shape)
        choices, bound = options.best(budget)
        spent, total = options.totals(choices)
        assert spent <= budget and total - 1e-7 <= best_total(options, budget) <= bound + 1e-7


def test_equal_spending_raises_one_cap_per_person_until_the_budget_is_used():
    options = Menu(
        np.array([[0.0, 10, 20, 30], [0, 100, 200, 300]]), np.array([[0.0, 1, 2, 3], [0, 1, 2, 1]])
    )
    people = np.array([1.0, 5.0])
    found = [options.in_proportion(people, budget).tolist() for budget in (0, 15, 125, 130, 1000)]
    assert found == [[0, 0], [1, 0], [2, 1], [3, 1], [3, 2]]


def test_equal_spending_uses_the_budget_when_all_villages_step_up_together():
    people = np.array([3.0, 1, 2, 4])
    options = Menu(np.outer(people, [0, 10, 20]), np.outer(people, [0, 1, 2]))
    assert options.in_proportion(people, 165).tolist() == [2, 2, 2, 1]
