"""What follows a week's sheet: the next orders, and the reserve fuel that marked weeks will take.

The policy is followed through the real weeks, in sampled weather that goes on from this week's.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.calendar import Week, consecutive
from solver.model import equations, limits
from solver.model.equations import Floats
from solver.model.step import reserve_needed, shares_kept, step
from solver.operations.dated_exceptions import DatedException, exception_in, terms_of
from solver.operations.order.advice import next_weeks_weather
from solver.operations.order.loads import load_sizes
from solver.operations.order.real_weeks import WEEKS_IN_VIEW
from solver.operations.order.sheet import OrderSheet
from solver.policies.optimal import policy_by_class
from solver.rounding import nearest_steps, steps_within
from solver.scenario.fields import Scenario
from solver.simulation.sample_paths import sample_onward
from solver.tolerances import NEGLIGIBLE_MWH

WEEKS_OF_LIKELY_ORDERS = 4
# A likely order lies between these quantiles, and so in eight runs of ten.
_LIKELY = (0.1, 0.9)
_RUNS = 1000


class LikelyOrder(NamedTuple):
    """The range of a later week's order, in whole loads by fuel."""

    week: Week
    fewest: list[int]
    most: list[int]


class Reserve(NamedTuple):
    """The reserve fuel that some weeks take."""

    expected_mwh: float
    chance: float  # of needing any
    beyond_boiler_mwh: float  # the part of the expected that no stock could replace


class Stretch(NamedTuple):
    """Consecutive weeks that are marked alike."""

    first: Week
    last: Week
    reserve: Reserve | None  # None until all of it is in view


class StockNeeded(NamedTuple):
    """What must be in stock as a break in the deliveries begins, in MWh at expected demand."""

    total: float
    through: Week  # a week's deliveries are burned from the next, so this can be after the break
    held: float  # what the policy will have then, on average
    usable: float  # of that, within the limits on the mix


class DeliveryBreak(NamedTuple):
    """Weeks with no or fewer deliveries. Their reserve fuel counts the week after them too."""

    weeks: Stretch
    is_closed: bool  # nothing at all is delivered
    stock_needed: StockNeeded | None  # None if the deliveries suffice, or it is not all in view


class ComingWeeks(NamedTuple):
    """The weeks after a sheet's, as far as they are in view."""

    likely_orders: list[LikelyOrder]
    delivery_breaks: list[DeliveryBreak]
    boiler_stops: list[Stretch]


class _Played(NamedTuple):
    """One week in every run, in MWh."""

    stock: Floats  # (run, fuel) on Monday
    order: Floats  # (run, fuel)
    demand: Floats  # (run,)
    wood: Floats  # (run,) what the boiler could take of the demand
    reserve: Floats  # (run,)


def coming_weeks(sheet: OrderSheet, exceptions: Sequence[DatedException]) -> ComingWeeks:
    """Play the weeks after a sheet's, through the last marked one that is in view."""
    week = sheet.inputs.week
    last_in_view = week + WEEKS_IN_VIEW
    marks = [marked for marked in exceptions if marked.week >= week]
    after_the_marks = [marked.week + 1 for marked in marks if marked.week < last_in_view]
    played = _play(sheet, until=max([week + WEEKS_OF_LIKELY_ORDERS, *after_the_marks]))

    def stretches(weeks: list[Week]) -> list[list[Week]]:
        return [stretch for stretch in consecutive(weeks) if stretch[0] < last_in_view]

    likely = [
        _likely_order(sheet, exceptions, later, played[later].order)
        for later in (week + 1).until(week + 1 + WEEKS_OF_LIKELY_ORDERS)
    ]
    breaks = stretches([marked.week for marked in marks if marked.deliveries != "usual"])
    stops = stretches([marked.week for marked in marks if marked.is_boiler_down])
    return ComingWeeks(
        likely,
        delivery_breaks=[_delivery_break(sheet, exceptions, played, weeks) for weeks in breaks],
        boiler_stops=[Stretch(weeks[0], weeks[-1], _reserve(played, weeks)) for weeks in stops],
    )


def _likely_order(
    sheet: OrderSheet, exceptions: Sequence[DatedException], week: Week, orders: Floats
) -> LikelyOrder:
    sizes = load_sizes(sheet.scenario, sheet.inputs.truckload)
    caps = limits.order_caps(terms_of(sheet.scenario, exceptions, week))[week.stage, 0]
    nearest_loads = nearest_steps(np.quantile(orders, _LIKELY, axis=0) / sizes, 1)
    fewest, most = np.minimum(nearest_loads, steps_within(caps / sizes, 1)).astype(int).tolist()
    return LikelyOrder(week, fewest, most)


def _play(sheet: OrderSheet, until: Week) -> dict[Week, _Played]:
    """Return the sheet's own week, and each later one up to and with `until`."""
    scenario, outcome, week = sheet.scenario, sheet.outcome, sheet.inputs.week
    weeks = (week + 1).until(until + 1)
    paths = sample_onward(
        scenario,
        stage=np.array([later.stage for later in weeks]),
        first_z=next_weeks_weather(sheet.solution, outcome),
        market_before=equations.markets(scenario).index(outcome.market),
        runs=_RUNS,
        seed=0,
    )
    wood = limits.most_burn(sheet.solution.scenario, week.stage, outcome.demand)
    played = {
        week: _Played(
            stock=np.tile(outcome.stock, (_RUNS, 1)),
            order=np.tile(outcome.order, (_RUNS, 1)),
            demand=np.full(_RUNS, outcome.demand),
            wood=np.full(_RUNS, wood),
            reserve=np.full(_RUNS, outcome.reserve),
        )
    }
    kept = shares_kept(scenario)
    stock = np.tile(np.maximum(0, outcome.leaving_stock) * kept, (_RUNS, 1))
    solution, stage = sheet.solution.after(week.stage)
    for place, later in enumerate(weeks):
        on_its_terms = paths._replace(
            most_burn=limits.most_burn(solution.scenario, stage, paths.demand)
        )
        burn, order = policy_by_class(solution, on_its_terms)(place, stock)
        caps = limits.order_caps(solution.scenario)[stage, paths.market[:, place]]
        order = _up_to_the_caps(scenario, order, caps, held=stock - burn)
        reserve = reserve_needed(paths.demand[:, place], burn)
        played[later] = _Played(
            stock, order, paths.demand[:, place], on_its_terms.most_burn[:, place], reserve
        )
        stock = step(stock, burn, order, kept).next_stock
        solution, stage = solution.after(stage)
    return played


def _up_to_the_caps(scenario: Scenario, order: Floats, caps: Floats, held: Floats) -> Floats:
    """Raise the orders that stop at a cap on the grid to the cap itself, as the advice would."""
    grid_step = scenario.grid_step_mwh
    caps_on_grid = steps_within(caps, grid_step) * grid_step
    is_at_the_cap = (order >= caps_on_grid - NEGLIGIBLE_MWH) & (caps_on_grid > 0)
    return limits.StockLimits.of(scenario).cut_to_fit(np.where(is_at_the_cap, caps, order), held)


def _delivery_break(
    sheet: OrderSheet,
    exceptions: Sequence[DatedException],
    played: dict[Week, _Played],
    weeks: list[Week],
) -> DeliveryBreak:
    affected = [*weeks, weeks[-1] + 1]
    is_closed = all(exception_in(exceptions, week).deliveries == "none" for week in weeks)
    if affected[-1] not in played:
        return DeliveryBreak(Stretch(weeks[0], weeks[-1], None), is_closed, stock_needed=None)
    # A week in which the boiler is down is told of by itself.
    burning = [week for week in affected if not exception_in(exceptions, week).is_boiler_down]
    stretch = Stretch(weeks[0], weeks[-1], _reserve(played, burning))
    return DeliveryBreak(stretch, is_closed, _stock_needed(sheet, exceptions, played, affected))


def _stock_needed(
    sheet: OrderSheet,
    exceptions: Sequence[DatedException],
    played: dict[Week, _Played],
    weeks: list[Week],
) -> StockNeeded | None:
    """Find by how much the wood that is burned comes to be ahead of what can be delivered."""
    shares = limits.mix_shares(sheet.scenario)
    caps = [
        limits.order_caps(terms_of(sheet.scenario, exceptions, week))[week.stage, 0]
        for week in weeks[:-1]
    ]
    # Both are sums up to each week: of the burn through it, and of the deliveries before it.
    burned = np.cumsum([played[week].wood.mean() for week in weeks])
    delivered = np.cumsum([np.zeros(len(shares)), *caps], axis=0)
    most_usable = limits.burn_caps(shares, burned)
    lacking = burned - np.minimum(delivered, most_usable).sum(axis=1)
    worst = int(lacking.argmax())
    if worst == 0:
        return None
    stock = played[weeks[0]].stock
    return StockNeeded(
        total=float(lacking[worst]),
        through=weeks[worst],
        held=float(stock.sum(axis=1).mean()),
        usable=float(limits.usable_stock(shares, stock).mean()),
    )


def _reserve(played: dict[Week, _Played], weeks: list[Week]) -> Reserve | None:
    if any(week not in played for week in weeks):
        return None
    mwh = sum((played[week].reserve for week in weeks), np.zeros(_RUNS))
    beyond_boiler = sum(float((played[week].demand - played[week].wood).mean()) for week in weeks)
    return Reserve(float(mwh.mean()), float((mwh > 0).mean()), beyond_boiler)
