"""Compare: how do two weeks, temperatures or scenarios differ?"""

import textwrap
from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.differences import differences
from layouts.figures import sentences, surfaces
from layouts.figures.quantities import quantities
from layouts.pages.page import Backend, Page
from layouts.state import Side, State, View
from layouts.widgets import charts
from layouts.widgets.charts import Card, Chart, Picture
from layouts.widgets.controls import Options
from layouts.widgets.pickers import MomentPicker, PlanePicker, shape_picker
from layouts.widgets.tables import table
from solver.engine.solution import Solution
from solver.results.export import Column, Table
from solver.results.slices import Slice, build_mesh, read_slice
from solver.scenario.fields import Scenario
from solver.scenario.presets import PRESETS
from solver.text import mark, tr

SIDES: tuple[Side, Side] = ("left", "right")
_FIRST_WEEK = {"left": 1, "right": 26}


def _body(state: State, backend: Backend) -> list[Component]:
    view = state.view
    toolbar = [
        _quantity(*map(state.on_side, SIDES)).menu(view),
        _arrangement().buttons(view),
        _scale().buttons(view),
        shape_picker().buttons(view),
    ]
    sides = [
        html.Div(
            [
                _scenario_menu(state, side, backend),
                *_moment(state.on_side(side), side).controls(view),
            ],
            className="side",
        )
        for side in SIDES
    ]

    def draw() -> list[Component]:
        left, right = (backend.solution(state.on_side(side)) for side in SIDES)
        return [charts.layout(cards(left, right, view), "stocks pair")]

    return [
        html.Div(toolbar, className="toolbar"),
        html.Div(sides, className="sides"),
        backend.results("compare", draw),
        html.Div(_what_differs(state), id="differences"),
    ]


def _panel(state: State, backend: Backend) -> list[Component]:
    return PlanePicker(_with_most_fuels(*map(state.on_side, SIDES))).controls(state.view)


PAGE = Page(mark("Compare"), _body, _panel)


def cards(left: Solution, right: Solution, view: View) -> list[Card]:
    """Return the page's cards. Either side's PNG button saves both."""
    scenarios = list(dict.fromkeys((left.scenario, right.scenario)))
    key = _quantity(*scenarios).read(view)
    title = quantities(_with_most_fuels(*scenarios))[key].title
    as_difference = _arrangement().read(view) == "difference"
    shown = (
        [_difference(left, right, key, view)]
        if as_difference
        else _side_by_side(left, right, key, view)
    )
    left_week, right_week = (
        _moment(solution.scenario, side).read(view).week
        for solution, side in zip((left, right), SIDES, strict=True)
    )
    weeks = tr("week {left} against week {right}", left=left_week, right=right_week)
    if left_week == right_week:
        weeks = words.week_name(left_week)
    names = map(words.scenario_name, scenarios)
    picture = Picture(
        shown[0].title if as_difference else f"{title}: {weeks}",
        shown[0].subtitle if as_difference else "",
        [words.parameters(scenario) for scenario in scenarios],
        [line for scenario in scenarios for line in words.assumptions(scenario)],
        charts.file_name(*names, shown[0].title if as_difference else title, weeks, suffix=".png"),
        [index for index, chart in enumerate(shown) if chart.figure],
    )
    return [Card(chart, picture) for chart in shown]


def at_one_moment(view: View) -> View:
    """Give the right side the left's week and weather, so that only the scenarios differ."""
    kept = {name: value for name, value in view.items() if not name.startswith("right_")}
    left = {"right_week": _FIRST_WEEK["left"]} | {
        name.replace("left_", "right_"): value
        for name, value in kept.items()
        if name.startswith("left_")
    }
    return kept | left


def _what_differs(state: State) -> Component | None:
    rows = differences(*map(state.on_side, SIDES))
    if not rows:
        return None
    summary = tr(
        "What differs ({count}): {fields}",
        count=len(rows),
        fields="; ".join(row.label for row in rows),
    )
    return html.Details(
        [
            html.Summary(summary),
            table(
                "differences",
                Table(
                    tr("What differs"), [*map(Column, (tr("Field"), tr("Left"), tr("Right")))], rows
                ),
                state.on_side("left"),
            ),
        ],
        className="differences",
    )


def _scenario_menu(state: State, side: Side, backend: Backend) -> Component:
    held = (
        {"held": tr("{name}, held as it is", name=words.scenario_name(state.others[side]))}
        if side in state.others
        else {}
    )
    options = {
        **held,
        "current": tr("The one the sliders change"),
        "copy": tr("A copy of it, held as it is now"),
        **{f"preset:{key}": tr(preset.name) for key, preset in PRESETS.items()},
        **{f"saved:{each.key}": each.name for each in backend.saved() if each.scenario},
    }
    return Options(side, tr("Left") if side == "left" else tr("Right"), options).menu(
        {}, role="side"
    )


def _side_by_side(left: Solution, right: Solution, key: str, view: View) -> list[Chart]:
    slices = [_slice(left, "left", view), _slice(right, "right", view)]
    found = [quantities(results.scenario).get(key) for results in slices]
    shared = _scale().read(view) == "shared" and _comparable(left.scenario, right.scenario, key)
    shown = []
    for results, quantity in zip(slices, found, strict=True):
        subtitle = _subtitle(results, slices)
        if quantity is None:
            shown.append(
                Chart(
                    words.scenario_name(results.scenario),
                    subtitle,
                    tr("This scenario has no such fuel."),
                    None,
                )
            )
            continue
        if shared:
            quantity = replace(quantity, unit=quantities(left.scenario)[key].unit)
        relief = surfaces.relief_of(
            quantity, results, [*map(quantity.values, slices)] if shared else ()
        )
        figure = surfaces.draw(relief, shape_picker().read(view))
        shown.append(
            Chart(quantity.heading, subtitle, sentences.describe(quantity, results), figure)
        )
    return shown


def _difference(left: Solution, right: Solution, key: str, view: View) -> Chart:
    both = (left.scenario, right.scenario)
    quantity = quantities(_with_most_fuels(*both))[key]
    title = tr("{quantity}, right minus left", quantity=quantity.heading)
    if len(left.scenario.fuels) != len(right.scenario.fuels):
        return Chart(
            title, "", tr("A difference needs the same number of fuels on both sides."), None
        )
    if not _comparable(*both, key):
        return Chart(
            title, "", tr("A difference in money needs the same currency on both sides."), None
        )
    slices = [_slice(left, "left", view, both), _slice(right, "right", view, both)]
    first, second = (_subtitle(results, slices) for results in slices)
    return Chart(
        title,
        tr("Left: {left}. Right: {right}.", left=first, right=second),
        sentences.describe_difference(quantity, *slices),
        surfaces.draw(surfaces.difference_of(quantity, *slices), shape_picker().read(view)),
    )


def _slice(solution: Solution, side: str, view: View, mesh_of: tuple[Scenario, ...] = ()) -> Slice:
    scenario = solution.scenario
    mesh = build_mesh(PlanePicker(scenario).read(view), mesh_of or [scenario])
    return read_slice(solution, _moment(scenario, side).read(view), mesh)


def _subtitle(results: Slice, both: list[Slice]) -> str:
    """Name the moment, after whatever tells the two scenarios apart."""
    left, right = (each.scenario for each in both)
    if left.name != right.name:
        return f"{words.scenario_name(results.scenario)} · {charts.situation(results)}"
    if not (found := differences(left, right)):
        return charts.situation(results)
    value = found[0].first if results is both[0] else found[0].second
    shown = textwrap.shorten(f"{found[0].label} {value}", 50, placeholder=" …")
    return f"{shown}{' …' * (len(found) > 1)} · {charts.situation(results)}"


def _comparable(left: Scenario, right: Scenario, key: str) -> bool:
    if key not in quantities(left) or key not in quantities(right):
        return False
    return left.currency == right.currency or quantities(left)[key].measure not in ("cost", "worth")


def _with_most_fuels(*scenarios: Scenario) -> Scenario:
    return max(scenarios, key=lambda scenario: len(scenario.fuels))


def _moment(scenario: Scenario, side: str) -> MomentPicker:
    return MomentPicker(scenario, f"{side}_", _FIRST_WEEK[side])


def _quantity(*scenarios: Scenario) -> Options:
    titles = {key: each.title for key, each in quantities(_with_most_fuels(*scenarios)).items()}
    return Options("quantity", tr("Show"), titles)


def _arrangement() -> Options:
    return Options(
        "arrangement",
        tr("Arrangement"),
        {"sides": tr("Side by side"), "difference": tr("Difference")},
    )


def _scale() -> Options:
    return Options("scale", tr("Scale"), {"shared": tr("Same scale"), "own": tr("Own scales")})
