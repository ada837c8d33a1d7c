"""Compare's charts: each side's surface, their difference, and both against the total stock."""

from collections.abc import Sequence
from dataclasses import replace

from layouts import theme, words
from layouts.charts.policy.draw import draw
from layouts.charts.policy.quantities import Quantity, quantities
from layouts.charts.policy.sentences import off_the_axes
from layouts.charts.policy.surfaces import difference_of
from layouts.charts.policy.total_stock import TotalStockChart
from layouts.charts.policy.week_policy import WeekPolicy
from layouts.components.chart_cards import Chart
from layouts.pages.compare import contrasts
from layouts.pages.compare.side_names import side_names
from solver.analysis.policy.slices import Slice
from solver.model.equations import Floats
from solver.scenario.fields import Scenario
from solver.text import tr

_SIDE_COLOURS = (theme.ACCENT, "#c9880a")


def is_comparable(left: Scenario, right: Scenario, key: str) -> bool:
    """Tell whether both sides have a quantity and, if it is money, in the same currency."""
    if key not in quantities(left) or key not in quantities(right):
        return False
    return left.currency == right.currency or not quantities(left)[key].is_money


def side_by_side(
    policies: Sequence[WeekPolicy], labels: Sequence[str], key: str, shape: str, on_one_scale: bool
) -> list[Chart]:
    """Draw each side's surface of the quantity with this key."""
    left, right = policies
    on_one_scale = on_one_scale and is_comparable(left.scenario, right.scenario, key)
    charts = []
    for policy, label, colour in zip(policies, labels, _SIDE_COLOURS, strict=True):
        quantity = quantities(policy.scenario).get(key)
        if quantity is None:
            charts.append(Chart(label, "", tr("This scenario has no such fuel."), None))
            continue
        quantity = replace(quantity, colour=colour)
        scale: list[Floats] = []
        if on_one_scale:
            quantity = replace(quantity, unit=quantities(left.scenario)[key].unit)
            scale = [quantity.values(left.results), quantity.values(right.results)]
        chart = policy.chart(quantity, shape, scale)
        subtitle = chart.subtitle.removeprefix(f"{label} · ")
        charts.append(chart._replace(title=label, subtitle=subtitle))
    return charts


def against_total_stock(
    quantity: Quantity, policies: Sequence[WeekPolicy], labels: Sequence[str]
) -> Chart:
    """Draw a line for each side."""
    chart = TotalStockChart(quantity, words.energy_unit(policies[0].scenario))
    traces = []
    for policy, label, colour in zip(policies, labels, _SIDE_COLOURS, strict=True):
        values = quantity.along(policy.profile)
        traces.append(chart.line(label, policy.profile.stock, values, colour, width=4))
        traces += chart.dots(policy, colour)
    sentence = tr("A dot in a line's colour marks that week's usual stock.")
    return Chart(tr("Against total stock"), quantity.title, sentence, chart.figure(traces))


def missing_difference(quantity: Quantity, left: Scenario, right: Scenario) -> Chart | None:
    """Return a chart that says why no difference can be taken; None if one can."""
    if len(left.fuels) != len(right.fuels):
        reason = tr("A difference needs the same number of fuels on both sides.")
    elif not is_comparable(left, right, quantity.key):
        reason = tr("A difference in money needs the same currency on both sides.")
    else:
        return None
    return Chart(_difference_title(quantity), "", reason, None)


def difference(quantity: Quantity, left: Slice, right: Slice, shape: str) -> Chart:
    """Draw right minus left, for two slices on one mesh."""
    left_label, right_label = side_names(left, right).labels
    subtitle = [tr("Left: {left}. Right: {right}.", left=left_label, right=right_label)]
    fixed_stocks = off_the_axes(left)
    if fixed_stocks:
        subtitle.append(tr("Both with {stocks}.", stocks=words.listed(fixed_stocks)))
    if len(left.mesh.axes) > 1:
        subtitle.append(tr("Blue is lower on the right, and orange higher."))
    return Chart(
        _difference_title(quantity),
        " ".join(subtitle),
        contrasts.describe_difference(quantity, left, right),
        draw(difference_of(quantity, left, right), shape),
    )


def _difference_title(quantity: Quantity) -> str:
    return tr("{quantity}, right minus left", quantity=quantity.heading)
