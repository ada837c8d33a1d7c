"""The two charts under the order."""

import numpy as np

from layouts import theme, words
from layouts.charts import plotting
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT, FUEL_COLOURS, RESERVE_COLOUR
from solver.model.step import shares_kept
from solver.operations.order.regret import RegretCurve
from solver.operations.order.sheet import OrderSheet
from solver.text import number, short_number, tr
from solver.tolerances import LEAST_WRITTEN_MWH

# The regret chart's height, in multiples of the cost that counts as nearly as good. Within these
# bounds the flat part of the curve can be seen, however steep its ends are.
_LEAST_HEIGHT, _GREATEST_HEIGHT = 2, 12


def flow(sheet: OrderSheet) -> Chart:
    """Draw the way from Monday's stock to Sunday's."""
    scenario = sheet.scenario
    advice = sheet.outcome
    unit = words.axis_unit(scenario, with_reserve=bool(advice.reserve))
    steps = [tr("In stock"), tr("Burn"), tr("Order"), tr("Closing stock")]
    delivered = np.add(advice.order, advice.offer)
    by_fuel = np.array([advice.stock, advice.burn, delivered, advice.leaving_stock]).T
    traces = [
        plotting.bars(fuel.name, steps, unit.from_base(amounts), colour)
        for fuel, amounts, colour in zip(scenario.fuels, by_fuel, FUEL_COLOURS, strict=False)
    ]
    if advice.reserve:
        only_burned = [0, unit.from_base(advice.reserve), 0, 0]
        traces.append(plotting.bars(scenario.reserve_name, steps, only_burned, RESERVE_COLOUR))
    figure = plotting.chart(traces, theme.axis(""), unit.name)
    figure["layout"]["barmode"] = "stack"
    next_stock = float(advice.leaving_stock @ shares_kept(scenario))
    sentence = tr(
        "After losses, next week begins with {stock}, enough for the next {weeks} weeks.",
        stock=unit.with_decimals(min(1, unit.decimals)).write(next_stock),
        weeks=number(advice.weeks_of_cover, 1),
    )
    return Chart(tr("The week's fuel"), _situation(sheet), sentence, figure)


def other_orders(sheet: OrderSheet, regret: RegretCurve, is_past: bool) -> Chart:
    """Draw what it would cost to order more or less."""
    scenario = sheet.scenario
    advice = sheet.advice
    energy = words.wood_unit(scenario)
    top = max(regret.extra_cost.max(), _LEAST_HEIGHT * regret.slack)
    # If fuel is free the slack is 0, and the axis still needs a height.
    top = min(top, _GREATEST_HEIGHT * regret.slack) or 1
    money = words.money_unit(scenario, top)
    good = energy.from_base(np.array([regret.low, regret.high]))
    traces = [
        *plotting.band(tr("Nearly as good"), good, [0, 0], [money.from_base(top)] * 2, ACCENT),
        plotting.line(
            tr("Extra cost"),
            energy.from_base(regret.totals),
            money.from_base(regret.extra_cost),
            ACCENT,
        ),
        plotting.points(tr("Advised"), [energy.from_base(sum(advice.order))], [0], theme.INK)
        | {"marker": {"size": 12, "color": theme.INK}, "cliponaxis": False},
    ]
    axis = theme.axis(
        tr("Ordered in all, {unit}", unit=energy.name), hoverformat=",.3~r", rangemode="nonnegative"
    )
    sentence = _nearly_as_good(sheet, regret)
    if any(advice.offer):
        sentence += " " + tr("The offer comes on top of that.")
    if is_past:
        # The log keeps a week's terms, but not the solution that its advice came from.
        sentence += " " + tr("The costs are those of the plant as it is today.")
    return Chart(
        tr("What ordering more or less costs"),
        _situation(sheet),
        sentence,
        plotting.chart(traces, axis, money.name, range=[0, money.from_base(top)]),
    )


def _nearly_as_good(sheet: OrderSheet, regret: RegretCurve) -> str:
    scenario = sheet.scenario
    low, high = words.wood(scenario, regret.low), words.wood(scenario, regret.high)
    slack = words.money(scenario, regret.slack)
    if low != high:
        return tr(
            "Any total order from {low} to {high} costs at most {slack} more than the best.",
            low=low,
            high=high,
            slack=slack,
        )
    if regret.high < LEAST_WRITTEN_MWH:
        return tr("Ordering nothing is the only good choice.")
    return tr("A total order of {amount} is the only good choice.", amount=high)


def _situation(sheet: OrderSheet) -> str:
    week = sheet.inputs.week
    advice = sheet.outcome
    return tr(
        "{week} · {degrees} · uses {demand} MWh",
        week=tr("Week {week}, {season}", week=week.number, season=words.season(week.model_week)),
        degrees=f"{short_number(advice.temperature, 1)} °C",
        demand=number(advice.demand),
    )
