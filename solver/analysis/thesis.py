"""The figures and findings of Aggeryd (2009), worked out for any solution."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from solver.analysis.slices import ExogenousState, Plane, build_mesh, read_slice
from solver.engine.quadrature import demand_steps
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.scenario.fields import Scenario
from solver.text import number, tr

LOW, NORMAL, HIGH = -1, 0, 1


class Figure(NamedTuple):
    """What one of the thesis's figures shows; `classes_up` counts from the middle class."""

    quantity: str
    week: int
    classes_up: int

    def exogenous(self, scenario: Scenario) -> ExogenousState:
        """Return the figure's week and class in a scenario."""
        return _moment(scenario, self.week, self.classes_up)


FIGURES = {
    f"3.{count}": Figure(*figure)
    for count, figure in enumerate(
        [
            *(("cost", 1, up) for up in (NORMAL, LOW, HIGH)),
            ("cost", 26, NORMAL),
            ("order_1", 1, NORMAL),
            ("order_2", 1, NORMAL),
            *(("order_1", 1, up) for up in (LOW, HIGH)),
            *((key, 26, NORMAL) for key in ("order_1", "order_2")),
            *((key, 1, up) for up in (NORMAL, LOW, HIGH) for key in ("burn_1", "burn_2")),
            *((key, 26, NORMAL) for key in ("burn_1", "burn_2")),
        ],
        1,
    )
}


class Finding(NamedTuple):
    """What the thesis reports, what this solution gives, and whether they agree."""

    theirs: str
    ours: str
    holds: bool


class _Week(NamedTuple):
    """A moment's results at the drawn stocks, in MWh and money."""

    stock: Floats  # in all
    cost: Floats
    order: Floats
    marginal_value: Floats
    demand: float


_Reader = Callable[[int, int], _Week]


def findings(solution: Solution) -> list[Finding]:
    """Check the six findings on the first two fuels' stocks; the scenario must have two."""
    scenario = solution.scenario
    mesh = build_mesh(Plane((0, 1), (0,) * len(scenario.fuels)), [scenario])

    @cache
    def read(week: int, classes_up: int) -> _Week:
        exogenous = _moment(scenario, week, classes_up)
        results, inside = read_slice(solution, exogenous, mesh), mesh.inside
        demand = (
            demand_steps(scenario)[week - 1, exogenous.temperature_class - 1]
            * scenario.grid_step_mwh
        )
        return _Week(
            mesh.stock[inside].sum(axis=1),
            results.cost[inside],
            results.order[inside],
            results.marginal_value[inside][:, 0],
            float(demand),
        )

    return [
        _steep(read),
        _summer_cost(read, scenario),
        _buffer(read),
        _by_products(read),
        _summer_orders(read),
        _spread(read, scenario),
    ]


def _moment(scenario: Scenario, week: int, classes_up: int) -> ExogenousState:
    classes = len(scenario.temperature.probabilities)
    return ExogenousState(week, min(max(classes // 2 + 1 + classes_up, 1), classes))


def _steep(read: _Reader) -> Finding:
    weeks = [read(1, NORMAL), read(1, LOW), read(1, HIGH), read(26, NORMAL)]
    ends, holds = [], True
    for week in weeks:
        # While oil is being replaced, a MWh is worth close to the most it ever is.
        flatter = week.stock[week.marginal_value < 0.9 * week.marginal_value.max()]
        ends.append(flatter.min() if len(flatter) else week.stock.max())
        spacing = np.diff(np.unique(week.stock)).max(initial=0)
        holds &= bool(abs(ends[-1] - week.demand) < spacing and week.cost.argmax() == 0)
    normal, low, high, summer = map(number, ends)
    return Finding(
        tr(
            "Cost falls as stock rises, steeply up to the week's demand: in week 1, to 24,000 MWh "
            "in normal weather and 36,000 in cold."
        ),
        tr(
            "Steep to {normal} MWh in normal weather, {low} in cold and {high} in mild; in week "
            "26, to {summer}.",
            normal=normal,
            low=low,
            high=high,
            summer=summer,
        ),
        holds,
    )


def _summer_cost(read: _Reader, scenario: Scenario) -> Finding:
    winter, summer = read(1, NORMAL).cost, read(26, NORMAL).cost
    ours = tr(
        "From an empty yard, {summer} against {winter} million {currency}.",
        summer=number(summer[0] / 1e6, 1),
        winter=number(winter[0] / 1e6, 1),
        currency=scenario.money,
    )
    return Finding(tr("Week 26 costs less than week 1."), ours, bool((summer < winter).all()))


def _buffer(read: _Reader) -> Finding:
    week = read(1, NORMAL)
    least = week.order[week.stock <= week.demand].sum(axis=1).min()
    empty, full = week.order[0, 0], week.order[week.stock.argmax(), 0]
    return Finding(
        tr(
            "With low stock in week 1, orders exceed demand; forest-fuel orders fall as stock "
            "rises."
        ),
        tr(
            "At least {least} MWh for a demand of {demand}; the first fuel falls from {empty} to "
            "{full}.",
            least=number(least),
            demand=number(week.demand),
            empty=number(empty),
            full=number(full),
        ),
        bool(least > week.demand and full < empty),
    )


def _by_products(read: _Reader) -> Finding:
    most = max(read(1, up).order[:, 1].max() for up in (LOW, NORMAL, HIGH))
    return Finding(
        tr("In week 1, by-product orders never exceed 6,000 MWh."),
        tr("At most {most} MWh.", most=number(most)),
        bool(most <= 6000),
    )


def _summer_orders(read: _Reader) -> Finding:
    summer, winter = read(26, NORMAL).order, read(1, NORMAL).order
    first, second = (summer[:, :2] > 0).sum(axis=0)
    return Finding(
        tr(
            "In week 26 orders are small, and by-products are bought at more stocks than forest "
            "fuel."
        ),
        tr(
            "On average {mean} MWh; the second fuel at {second} stocks, the first at {first}.",
            mean=number(summer.sum(axis=1).mean()),
            second=second,
            first=first,
        ),
        bool(second > first and summer.sum() < winter.sum() / 2),
    )


def _spread(read: _Reader, scenario: Scenario) -> Finding:
    low, lowest = (float(np.ptp(read(1, up).cost)) for up in (LOW, LOW - 1))
    return Finding(
        tr(
            "The widest spread of cost is about 9,000 SEK. We read that as steps of 6,000 MWh "
            "times SEK/MWh."
        ),
        tr(
            "In that unit, {low} in cold weather and {lowest} in very cold: {low_money} and "
            "{lowest_money} million {currency}.",
            low=number(low / 6000),
            lowest=number(lowest / 6000),
            low_money=number(low / 1e6),
            lowest_money=number(lowest / 1e6),
            currency=scenario.money,
        ),
        any(abs(each / 6000 - 9000) < 900 for each in (low, lowest)),
    )
