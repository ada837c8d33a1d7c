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
from solver.units import Unit

_SIDE_COLOURS = (theme.ACCENT, "#c9880a")


def in_common(left: Scenario, right: Scenario, key: str) -> Quantity | None:
    """Return a quantity in a unit that suits both sides; None if they cannot be compared in it."""
    on_left, on_right = quantities(left).get(key), quantities(right).get(key)
    if on_left is None or on_right is None or on_left.measure != on_right.measure:
        return None
    if on_left.is_money and left.currency != right.currency:
        return None
    if on_left.unit == on_right.unit:
        return on_left
    is_price = on_left.measure == "marginal_value"
    return replace(on_left, unit=words.price_unit(left) if is_price else words.energy_unit(left))


def stock_unit(left: Scenario, right: Scenario) -> Unit:
    """Return the unit of both sides' total stock."""
    own = words.wood_unit(left)
    return own if own == words.wood_unit(right) else words.energy_unit(left)


def side_by_side(
    policies: Sequence[WeekPolicy], labels: Sequence[str], key: str, shape: str, on_one_scale: bool
) -> list[Chart]:
    """Draw each side's surface of the quantity with this key."""
    left, right = policies
    common = in_common(left.scenario, right.scenario, key)
    charts = []
    for policy, label, colour in zip(policies, labels, _SIDE_COLOURS, strict=True):
        quantity = quantities(policy.scenario).get(key)
        if quantity is None:
            charts.append(Chart(label, "", tr("This scenario has no such fuel."), None))
            continue
        quantity = replace(quantity, colour=colour)
        scale: list[Floats] = []
        if on_one_scale and common:
            quantity = replace(quantity, unit=common.unit)
            scale = [quantity.values(left.results), quantity.values(right.results)]
        chart = policy.chart(quantity, shape, scale)
        subtitle = chart.subtitle.removeprefix(f"{label} · ")
        charts.append(chart._replace(title=label, subtitle=subtitle))
    return charts


def against_total_stock(
    quantity: Quantity, policies: Sequence[WeekPolicy], labels: Sequence[str]
) -> Chart:
    """Draw a line for each side."""
    unit = stock_unit(*(policy.scenario for policy in policies))
    chart = TotalStockChart(quantity, unit)
    traces = []
    for policy, label, colour in zip(policies, labels, _SIDE_COLOURS, strict=True):
        values = quantity.along(policy.profile)
        traces.append(chart.line(label, policy.profile.stock, values, colour, width=4))
        traces += chart.dots(policy, colour)
    left, right = (contrasts.usual_stock(policy.profile, unit) for policy in policies)
    sentence = tr("The dots mark the usual stocks, {left} and {right}.", left=left, right=right)
    subtitle = quantity.title
    if any(len(policy.scenario.fuels) > 1 for policy in policies):
        subtitle += " · " + tr("from the usual mix")
    return Chart(tr("Both, by total stock"), subtitle, sentence, chart.figure(traces))


def missing_difference(quantity: Quantity, left: Scenario, right: Scenario) -> Chart | None:
    """Return a chart that says why no difference can be taken; None if one can."""
    if len(left.fuels) != len(right.fuels):
        reason = tr("A difference needs the same number of fuels on both sides.")
    elif quantity.is_money and left.currency != right.currency:
        reason = tr("A difference in money needs the same currency on both sides.")
    elif not in_common(left, right, quantity.key):
        reason = tr("These costs cannot be compared, since only one side's year repeats.")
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
