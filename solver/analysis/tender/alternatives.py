"""What signing for more or less would cost, and what a wider band is worth."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.analysis.outlook import simulate
from solver.analysis.sensitivity import cost_from_empty, yearly_cost
from solver.analysis.tender.search import QUARTERS, Best, largest_volumes, volumes_of, with_volumes
from solver.engine.induction import solve
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.model.limits import expected_wood
from solver.operations import delivery_plan
from solver.scenario.fields import FieldPath, Scenario
from solver.scenario.parsing import changed
from solver.simulation.statistics import cvar
from solver.text import N_, in_sentence, number, short_number, tr

# A plan is "nearly as good" if its year costs less than this share more.
NEARLY_AS_GOOD = 0.0025
RUNS = 1000
_NOTABLE_SHARE = 0.2
BANDS = (0.0, 0.1, 0.2, 0.3, 0.5)
_LESS = (0, 0.3, 0.55, 0.75, 0.9)
_MORE = (0.15, 0.3, 0.5, 0.75, 1)
# The curve ends this far beyond all of the demand.
_BEYOND = 0.15
_NEARLY_ALL = 0.9


class Outcome(NamedTuple):
    """A plan's share of the expected demand, and its year's present value."""

    share: float
    expected: float
    worst: float  # the mean of the worst 5 % of years


def share_under_contract(scenario: Scenario) -> float:
    """Return all the contracts' volume as a share of the expected demand."""
    volume = sum(delivery_plan.yearly(fuel.contract_mwh) for fuel in scenario.fuels)
    return delivery_plan.share_of_demand(scenario, volume)


def outcome(scenario: Scenario) -> Outcome:
    """Solve a scenario, and draw its years. Every plan meets the same ones."""
    solution = solve(scenario)
    outlook, expected = simulate(solution, runs=RUNS), cost_from_empty(solution)
    years = outlook.accounting.present_values(outlook.runs)
    worst = expected + cvar(years) - years.mean()
    return Outcome(share_under_contract(scenario), expected, float(worst))


def curve(best: Scenario, progress: Callable[[float], None]) -> list[Outcome]:
    """Scale the best plan down to nothing, and fill it up to more than the demand."""
    most, volumes = largest_volumes(best), volumes_of(best)
    demand = equations.entry_means(expected_wood(best), QUARTERS)
    missing = np.maximum(0, demand - volumes.sum(axis=0)) + _BEYOND * demand
    prices = [
        equations.entry_means(weekly(fuel.contract_price), QUARTERS) + fuel.handling_cost
        for fuel in best.fuels
    ]
    cheapest = np.where(most > 0, prices, np.inf).argmin(axis=0)
    more = missing * (np.arange(len(most))[:, None] == cheapest)

    def moved(change: Floats) -> Scenario:
        # By whole steps, since orders come in those, and parts of one would make the curve ragged.
        steps = np.round(change / best.grid_step_mwh)
        return with_volumes(best, np.clip(volumes + steps * best.grid_step_mwh, 0, most))

    plans = [
        *(
            moved((share - 1) * volumes) if share else with_volumes(best, 0 * most)
            for share in _LESS
        ),
        best,
        *(moved(share * more) for share in _MORE),
    ]
    outcomes, distinct = [], dict.fromkeys(plans)
    for plan in distinct:
        outcomes.append(outcome(plan))
        progress(len(outcomes) / len(distinct))
    return sorted(outcomes)


def nearly_as_good(outcomes: list[Outcome]) -> tuple[float, float]:
    """Return the range of shares on a curve whose expected cost is near the least."""
    shares, costs, _ = np.array(outcomes).T
    fine = np.union1d(np.linspace(shares[0], shares[-1], 1000), shares)
    good = fine[np.interp(fine, shares, costs) <= costs.min() + NEARLY_AS_GOOD * abs(costs.min())]
    return float(good.min()), float(good.max())


def flexibility(scenario: Scenario, index: int) -> dict[float, float]:
    """Return the most to pay for each band in place of a fuel's own, per MWh of its contract."""
    fuel = scenario.fuels[index]
    costs = {
        flex: yearly_cost(changed(scenario, {("fuels", index, "contract_flex"): flex}))
        for flex in sorted({*BANDS, fuel.contract_flex})
    }
    volume = float(equations.discount(scenario) @ weekly(fuel.contract_mwh))
    return {flex: (costs[fuel.contract_flex] - cost) / volume for flex, cost in costs.items()}


def caveats(today: Scenario, best: Best) -> list[str]:
    """Return what should be said beside the best volumes."""
    return [*_rounding(today, best), *all_or_nothing(best.scenario), _spot_assumption(today)]


def all_or_nothing(best: Scenario) -> list[str]:
    """Say where the prices alone, and no weighing of risk, decide the answer."""
    sentences = []
    for fuel in best.fuels:
        is_offered, name = weekly(fuel.contract_price) > 0, in_sentence(fuel.name)
        if not is_offered.any():
            continue
        share = delivery_plan.share_of_demand(best, delivery_plan.yearly(fuel.contract_mwh))
        if not share:
            message = N_("Sign for no {fuel}: with these prices no quarter gains by it.")
        elif fuel.is_free_to_refuse:
            message = N_(
                "Refusing {fuel} costs nothing on these terms, so a larger contract is never worse."
            )
        elif share >= _NEARLY_ALL:
            message = N_(
                "With these prices the contract for {fuel} beats the spot market, so the answer is "
                "all that the plant can use of it."
            )
        elif not (fuel.price_slope or fuel.cold_premium or best.tight_market):
            message = N_(
                "The spot price of {fuel} never rises with volume or cold, so each quarter is all "
                "or nothing: the cheaper price wins."
            )
        else:
            continue
        sentences.append(tr(message, fuel=name))
    return sentences


def _rounding(today: Scenario, best: Best) -> list[str]:
    """Say so if today's volumes seem dear only because they lie between the grid's steps."""
    step = today.grid_step_mwh
    rigid = {
        index: steps
        for index, fuel in enumerate(today.fuels)
        if ((steps := weekly(fuel.contract_mwh) / step) % 1).any()
        and 2 * fuel.contract_flex * steps.mean() < 1
    }
    if not (rigid and best.saving):
        return []

    def cost_with(rounded: Callable[[Floats], Floats]) -> float:
        volumes: dict[FieldPath, object] = {
            ("fuels", index, "contract_mwh"): (rounded(steps) * step).tolist()
            for index, steps in rigid.items()
        }
        return yearly_cost(changed(today, volumes))

    # Without rounding, the cost would lie between those of the steps below and above.
    shares = np.array([*rigid.values()]) % 1
    unrounded = np.interp(shares[shares > 0].mean(), [0, 1], [*map(cost_with, (np.floor, np.ceil))])
    rounding = min(best.saving, best.cost_today - unrounded)
    if rounding <= _NOTABLE_SHARE * best.saving:
        return []
    return [
        tr(
            "About {share} % of that saving is not real: today's volumes lie between steps of "
            "{step} MWh. A finer grid step gives a truer figure.",
            share=number(100 * rounding / best.saving),
            step=short_number(step),
        )
    ]


def _spot_assumption(scenario: Scenario) -> str:
    """Say what the answer takes for granted about the spot market."""
    known = tr(
        "This assumes that the year's spot prices are known, so a contract earns nothing as "
        "insurance against a dear year."
    )
    if scenario.tight_market:
        return f"{known} {tr('Only the spells of a tight market are a risk.')}"
    return f"{known} " + tr("Spot fuel never runs out; add a tight market under Plant, Risks.")
