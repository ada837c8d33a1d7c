"""Compare's controls, and which charts they choose."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.charts.policy.quantities import Quantity, quantities
from layouts.charts.policy.week_policy import WeekPolicy, plane_in
from layouts.components import chart_cards, pickers
from layouts.components.chart_cards import Card, Chart
from layouts.components.controls import Options
from layouts.components.pickers import ExogenousPicker, PlanePicker, shape_picker
from layouts.components.tables import table
from layouts.differences import differences
from layouts.pages.base import Backend, Page
from layouts.pages.compare import charts, contrasts
from layouts.pages.compare.side_names import side_names
from layouts.state import Side, State, View
from solver.analysis.policy.slices import build_mesh, read_slice
from solver.data.export import Column, Table
from solver.engine.solution import Solution
from solver.scenario.fields import Scenario
from solver.scenario.presets import PRESETS
from solver.text import N_, tr
from solver.tolerances import LEAST_WRITTEN_MWH

SIDES: tuple[Side, Side] = ("left", "right")
_FIRST_WEEK = {"left": 1, "right": 26}


def _body(state: State, backend: Backend) -> list[Component]:
    view = state.view
    scenario = _with_most_fuels(state.on_side("left"), state.on_side("right"))
    toolbar = [
        _quantity_picker(scenario).menu(view),
        _arrangement_picker().buttons(view),
        _scale_picker().buttons(view),
        *pickers.shape_controls(scenario, state),
    ]
    sides = [_side_controls(state, side, backend) for side in SIDES]

    def draw() -> list[Component]:
        left, right = (backend.solution(state.on_side(side)) for side in SIDES)
        shown = cards(left, right, view)
        picture = shown[0].picture
        return [
            html.P(picture.subtitle, id="lead", className="contrast", role="status"),
            chart_cards.layout(shown, "stocks pair"),
            pickers.under_charts(shown, picture.notes),
        ]

    return [
        html.Div(toolbar, className="toolbar"),
        html.Div(sides, className="sides"),
        backend.results("compare", draw),
        html.Div(_what_differs(state.on_side("left"), state.on_side("right")), id="differences"),
    ]


def _panel(state: State, backend: Backend) -> list[Component]:
    scenario = _with_most_fuels(state.on_side("left"), state.on_side("right"))
    return PlanePicker(scenario).controls(state.view)


PAGE = Page(N_("Compare"), _body, _panel)


def cards(left: Solution, right: Solution, view: View) -> list[Card]:
    """Return the page's cards, which are saved as one picture."""
    on_left = _policy(left, "left", view)
    on_right = _policy(right, "right", view)
    policies = [on_left, on_right]
    names = side_names(on_left.results, on_right.results)
    with_most_fuels = _with_most_fuels(left.scenario, right.scenario)
    chosen = quantities(with_most_fuels)[_quantity_picker(with_most_fuels).read(view)]
    # What only one side has cannot be set against the other, but their orders always can.
    common = charts.in_common(left.scenario, right.scenario, chosen.key)
    compared = common or charts.in_common(left.scenario, right.scenario, "order")
    assert compared

    lines = charts.against_total_stock(compared, policies, names.labels)
    if _arrangement_picker().read(view) == "difference":
        shown = [_difference(left, right, common or chosen, view)._replace(width=1.6), lines]
    else:
        on_one_scale = _scale_picker().read(view) == "shared"
        shape = shape_picker().read(view)
        first, second = charts.side_by_side(policies, names.labels, chosen.key, shape, on_one_scale)
        shown = [first._replace(width=1.2), lines, second._replace(width=1.2)]

    decided = []
    for label, policy in zip(names.labels, policies, strict=True):
        if decision := policy.decision():
            decided.append((label, decision))
    headline = contrasts.contrast(compared, on_left.profile, on_right.profile, names.phrases)
    if compared.measure == "extra_cost" and left.scenario != right.scenario:
        headline += " " + tr("What a whole year costs is under Outlook.")
    return chart_cards.together(
        shown,
        title=f"{chosen.title} · {_weeks(on_left.exogenous.week, on_right.exogenous.week)}",
        subtitle=headline,
        notes=contrasts.decisions(decided, compared),
        scenarios=[left.scenario, right.scenario],
    )


def winter_and_summer(solution: Solution, shape: str) -> list[Card]:
    """Return the orders of week 1 and week 26 for a slide.

    Only their lines are kept if a surface would be level, or would be a line itself.
    """
    view = {"shape": shape}
    shown = cards(solution, solution, view)
    sides = (_policy(solution, side, view).results for side in SIDES)
    has_relief = all(np.ptp(side.order.sum(axis=2)) > LEAST_WRITTEN_MWH for side in sides)
    if has_relief and len(solution.scenario.fuels) > 1:
        return shown
    _, lines, _ = shown
    return [lines._replace(picture=lines.picture._replace(cards=[0]))]


def in_one_exogenous_state(view: View) -> View:
    """Give the right side the left's week and weather, so that only the scenarios differ."""
    choices = {name: value for name, value in view.items() if not name.startswith("right_")}
    choices["right_week"] = _FIRST_WEEK["left"]
    for name, value in view.items():
        if name.startswith("left_"):
            choices[name.replace("left_", "right_")] = value
    return choices


def _policy(solution: Solution, side: Side, view: View) -> WeekPolicy:
    return WeekPolicy.read(solution, exogenous_picker(solution.scenario, side).read(view), view)


def _difference(left: Solution, right: Solution, quantity: Quantity, view: View) -> Chart:
    """Read both sides again, at stocks that are feasible in both, and draw their difference."""
    if missing := charts.missing_difference(quantity, left.scenario, right.scenario):
        return missing
    left_exogenous = exogenous_picker(left.scenario, "left").read(view)
    right_exogenous = exogenous_picker(right.scenario, "right").read(view)
    mesh = build_mesh(plane_in(left, left_exogenous, view), [left.scenario, right.scenario])
    return charts.difference(
        quantity,
        read_slice(left, left_exogenous, mesh),
        read_slice(right, right_exogenous, mesh),
        shape_picker().read(view),
    )


def _weeks(left: int, right: int) -> str:
    if left == right:
        return words.week_name(left)
    return tr("week {left} against week {right}", left=left, right=right)


def _what_differs(left: Scenario, right: Scenario) -> Component | None:
    rows = differences(left, right, in_fuels_unit=True)
    if not rows:
        return None
    summary = tr(
        "What differs ({count}): {fields}",
        count=len(rows),
        fields="; ".join(row.label for row in rows),
    )
    columns = [Column(tr("Setting")), Column(tr("Left")), Column(tr("Right"))]
    content = table("differences", Table(tr("What differs"), columns, rows), left)
    return html.Details([html.Summary(summary), content], className="differences")


def _side_controls(state: State, side: Side, backend: Backend) -> Component:
    week, weather, *market = exogenous_picker(state.on_side(side), side).controls(state.view)
    first_row = html.Div([_scenario_menu(state, side, backend), *market], className="row")
    return html.Div([first_row, week, weather], className="side")


def _scenario_menu(state: State, side: Side, backend: Backend) -> Component:
    """Draw what a side can show. What it shows now comes first, and so is the menu's default."""
    options = {}
    if side in state.others:
        options["held"] = tr("{name}, frozen", name=words.scenario_name(state.others[side]))
    options["current"] = tr("{name}, now", name=words.scenario_name(state.scenario))
    options["copy"] = tr("Freeze this side, to compare before and after")
    options |= {f"preset:{key}": tr(preset.name) for key, preset in PRESETS.items()}
    options |= {f"saved:{saved.key}": saved.name for saved in backend.saved() if saved.scenario}
    label = tr("Left") if side == "left" else tr("Right")
    return Options(side, label, options, role="side").menu({})


def _with_most_fuels(left: Scenario, right: Scenario) -> Scenario:
    return max(left, right, key=lambda scenario: len(scenario.fuels))


def exogenous_picker(scenario: Scenario, side: str) -> ExogenousPicker:
    """Return one side's choice of week, weather and market."""
    return ExogenousPicker(scenario, f"{side}_", _FIRST_WEEK[side])


def _quantity_picker(scenario: Scenario) -> Options:
    titles = {key: quantity.title for key, quantity in quantities(scenario).items()}
    return Options("quantity", tr("Show"), titles)


def _arrangement_picker() -> Options:
    arrangements = {"sides": tr("Side by side"), "difference": tr("Difference")}
    return Options("arrangement", tr("Arrangement"), arrangements)


def _scale_picker() -> Options:
    return Options("scale", tr("Scale"), {"shared": tr("Same scale"), "own": tr("Own scales")})
