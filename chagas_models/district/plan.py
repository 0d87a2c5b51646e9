"""The plan for a district: each village's mix, what it costs, and what it averts."""

import math
from dataclasses import dataclass

import numpy as np

from ..analysis.allocation import Menu
from ..models.community import year_under_threshold
from ..parameters import Array, Values
from .response import MOST_DOGS, Responses
from .settings import MEASURES, MIXES


@dataclass(frozen=True)
class VillagePlan:
    name: str
    people: int
    houses: float
    prevalence: float  # as surveyed
    fitted_prevalence: float  # the model's year 0
    exposure: float
    rank: int | None  # by cost per infection averted; None without money
    coverage: dict[str, float]
    spend: float  # USD a year
    averted: float  # over the horizon
    averted_low: float  # at the ends of the survey's 95% interval
    averted_high: float
    cost_per_averted: float | None
    under5_year: float | None  # when children under five fall below 2%; 0 if they start there
    flags: list[str]


@dataclass(frozen=True)
class Plan:
    inputs: Values
    villages: list[VillagePlan]  # in the survey's order
    spend: float
    averted: float
    averted_low: float
    averted_high: float
    averted_bound: float  # no choice of mixes within the budget averts more
    infections_without_control: float
    cost_per_averted: float | None
    equal_spend: float  # under the same cap per person everywhere, each village using it best
    equal_averted: float
    frontier: list[tuple[float, float]]  # (spend, averted) of best plans at other budgets


def houses(responses: Responses) -> Array:
    given = responses.given("houses")
    return np.where(np.isnan(given), responses.given("people") / responses.p.people_per_house, given)


def menu(responses: Responses, cases: Array) -> Menu:
    people, homes = responses.given("people"), houses(responses)
    full = [
        getattr(responses.p, f"{name}_cost") * (people if name == "treatment" else homes) for name in MEASURES
    ]
    return Menu(np.rint(100 * np.transpose(full) @ MIXES.T), (cases[0] - cases).T * people[:, None] / 1000)


def plan_district(responses: Responses, solved: dict[str, Array]) -> Plan:
    """`solved` is the result of `responses.run()`, or its pieces joined."""
    people, years = responses.given("people"), responses.p.years.item()
    options, cents = menu(responses, solved["cases"]), math.floor(responses.p.budget.item() * 100 + 1e-6)
    choices, bound = options.best(cents)
    everyone, mixes = np.arange(len(people)), MIXES[choices]
    spend, averted = options.cost[everyone, choices] / 100, options.benefit[everyone, choices]

    def simulate(which: int, mix: Array, times: Array) -> dict[str, Array]:
        exposure, state = solved["exposure"][which], solved["state"][:, which]
        return responses.simulate(exposure, responses.dogs_per_person, state, mix, times[:, None])

    def averted_at(which: int) -> Array:
        idle, planned = (
            simulate(which, mix, responses.p.years)["new_cases"][0] for mix in (0 * mixes, mixes)
        )
        return (idle - planned) * people / 1000

    # Averted cases peak at high prevalence, where few are left to infect, so either end may be the low one.
    ends = np.array([averted, averted_at(1), averted_at(2)])
    low, high = ends.min(axis=0), ends.max(axis=0)
    times = np.arange(2 * years + 1) / 2
    crossing = year_under_threshold(times[:, None], simulate(0, mixes, times)["under5_prevalence"])
    funded = np.flatnonzero(averted > 0)
    ranks = {int(v): rank for rank, v in enumerate(funded[np.argsort(spend[funded] / averted[funded])], 1)}
    homes, exposure = houses(responses), solved["exposure"][0]
    flags = {
        "no_positives": responses.given("prevalence") == 0,
        "out_of_reach": np.abs(solved["fitted"] - responses.targets[0]) > 0.001,
        "many_dogs": responses.given("dogs") > MOST_DOGS * people,
        "assumed_tested": np.isnan(responses.given("tested")),
        "assumed_houses": np.isnan(responses.given("houses")),
        "assumed_dogs": np.isnan(responses.given("dogs")),
    }
    villages = [
        VillagePlan(
            name=village.name,
            people=village.people,
            houses=float(homes[i]),
            prevalence=village.prevalence,
            fitted_prevalence=float(solved["fitted"][i]),
            exposure=float(exposure[i]),
            rank=ranks.get(i),
            coverage=dict(zip(MEASURES, mixes[i].tolist(), strict=True)),
            spend=float(spend[i]),
            averted=float(averted[i]),
            averted_low=float(low[i]),
            averted_high=float(high[i]),
            cost_per_averted=float(spend[i] * years / averted[i]) if i in ranks else None,
            under5_year=None if np.isnan(crossing[i]) else float(crossing[i]),
            flags=[flag for flag, raised in flags.items() if raised[i]],
        )
        for i, village in enumerate(responses.villages)
    ]
    spent, total = options.totals(choices)
    equal_spent, equal_total = options.totals(options.in_proportion(people, cents))
    return Plan(
        inputs=responses.values,
        villages=villages,
        spend=spent / 100,
        averted=total,
        # The villages' surveys err independently, so their margins add in squares.
        averted_low=total - float(np.linalg.norm(averted - low)),
        averted_high=total + float(np.linalg.norm(high - averted)),
        averted_bound=bound,
        infections_without_control=float(solved["cases"][0] @ people / 1000),
        cost_per_averted=spent / 100 * years / total if total > 0 else None,
        equal_spend=equal_spent / 100,
        equal_averted=equal_total,
        frontier=_frontier(options),
    )


def _frontier(options: Menu) -> list[tuple[float, float]]:
    steepest = float((options.benefit / np.maximum(options.cost, 1)).max())
    prices = [*(steepest * np.geomspace(1.001, 1e-5, 80)), 0.0]
    points = {options.totals(options.at_price(price)) for price in prices}
    return sorted((cents / 100, averted) for cents, averted in points)
