"""Compare: how do two weeks, temperatures or scenarios differ?"""

import textwrap
from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.charts.policy import draw, surfaces, total_stock
from layouts.charts.policy.week_policy import Policy, plane_in
from layouts.charts.quantities import quantities
from layouts.components import chart_cards, pickers
from layouts.components.chart_cards import Card, Chart
from layouts.components.controls import Options
from layouts.components.pickers import ExogenousPicker, PlanePicker, shape_picker
from layouts.components.tables import table
from layouts.differences import differences
from layouts.pages.base import Backend, Page
from layouts.pages.compare import contrasts
from layouts.state import Side, State, View
from solver.analysis.slices import Slice, build_mesh, read_slice
from solver.data.export import Column, Table
from solver.engine.solution import Solution
from solver.scenario.fields import Scenario
from solver.scenario.presets import PRESETS
from solver.text import N_, tr

SIDES: tuple[Side, Side] = ("left", "right")
_FIRST_WEEK = {"left": 1, "right": 26}


def _body(state: State, backend: Backend) -> list[Component]:
    view = state.view
    toolbar = [
        _quantity(*map(state.on_side, SIDES)).menu(view),
        _arrangement().buttons(view),
        _scale().buttons(view),
        *pickers.shape_controls(_with_most_fuels(*map(state.on_side, SIDES)), state),
    ]
    sides = [_side_controls(state, side, backend) for side in SIDES]

    def draw() -> list[Component]:
        left, right = (backend.solution(state.on_side(side)) for side in SIDES)
        shown = cards(left, right, view)
        picture = shown[0].picture
        return [
            html.P(picture.subtitle, id="lead", className="contrast", role="status"),
            chart_cards.layout(shown, "stocks pair"),
            pickers.remarks(shown, picture.notes, []),
        ]

    return [
        html.Div(toolbar, className="toolbar"),
        html.Div(sides, className="sides"),
        backend.results("compare", draw),
        html.Div(_what_differs(state), id="differences"),
    ]


def _panel(state: State, backend: Backend) -> list[Component]:
    return PlanePicker(_with_most_fuels(*map(state.on_side, SIDES))).controls(state.view)


PAGE = Page(N_("Compare"), _body, _panel)


def cards(left: Solution, right: Solution, view: View) -> list[Card]:
    """Return the page's cards, with the slice between the sides. They are saved as one picture."""
    scenarios = [left.scenario, right.scenario]
    policies = [
        Policy.read(solution, moment_picker(solution.scenario, side).read(view), view)
        for solution, side in zip((left, right), SIDES, strict=True)
    ]
    key, both = _quantity(*scenarios).read(view), [each.results for each in policies]
    labels, phrases = _told_apart(both)
    # What only one side has cannot be set against the other, but their orders always can.
    shared = quantities(left.scenario)[
        key if _comparable(left.scenario, right.scenario, key) else "order"
    ]
    along, chosen = (
        [each.profile for each in policies],
        [each.chosen_point(shared) for each in policies],
    )
    between = total_stock.by_side(shared, along, labels, chosen)
    if _arrangement().read(view) == "difference":
        shown = [_difference(left, right, key, view)._replace(width=1.6), between]
    else:
        first, second = _side_by_side(policies, labels, key, view)
        shown = [first._replace(width=1.2), between, second._replace(width=1.2)]
    best_decisions = [
        (label, decision)
        for label, each in zip(labels, policies, strict=True)
        if (decision := each.decision())
    ]
    weeks = [each.exogenous.week for each in both]
    when = tr("week {left} against week {right}", left=weeks[0], right=weeks[1])
    title = quantities(_with_most_fuels(*scenarios))[key].title
    return chart_cards.together(
        shown,
        f"{title} · {words.week_name(weeks[0]) if weeks[0] == weeks[1] else when}",
        contrasts.contrast(shared, along, phrases),
        contrasts.decisions(best_decisions, shared),
        scenarios,
    )


def in_one_exogenous_state(view: View) -> View:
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


def _side_controls(state: State, side: Side, backend: Backend) -> Component:
    week, weather, *market = moment_picker(state.on_side(side), side).controls(state.view)
    first_row = html.Div([_scenario_menu(state, side, backend), *market], className="row")
    return html.Div([first_row, week, weather], className="side")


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
    return Options(side, tr("Left") if side == "left" else tr("Right"), options, role="side").menu(
        {}
    )


def _side_by_side(policies: list[Policy], labels: list[str], key: str, view: View) -> list[Chart]:
    both = [each.results for each in policies]
    shared = _scale().read(view) == "shared" and _comparable(
        both[0].scenario, both[1].scenario, key
    )
    shown = []
    for policy, label, colour in zip(policies, labels, total_stock.SIDE_COLOURS, strict=True):
        if (quantity := quantities(policy.results.scenario).get(key)) is None:
            shown.append(Chart(label, "", tr("This scenario has no such fuel."), None))
            continue
        quantity = replace(quantity, colour=colour)
        if shared:
            quantity = replace(quantity, unit=quantities(both[0].scenario)[key].unit)
        chart = policy.chart(
            quantity, shape_picker().read(view), [*map(quantity.values, both)] if shared else ()
        )
        shown.append(
            chart._replace(title=label, subtitle=chart.subtitle.removeprefix(f"{label} · "))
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
    moments = [moment_picker(each, side).read(view) for each, side in zip(both, SIDES, strict=True)]
    mesh = build_mesh(plane_in(left, moments[0], view), both)
    slices = [read_slice(left, moments[0], mesh), read_slice(right, moments[1], mesh)]
    first, second = _told_apart(slices)[0]
    others = chart_cards.off_the_axes(slices[0])
    held = [tr("Both with {stocks}.", stocks=words.listed(others))] if others else []
    has_colours = len(slices[0].mesh.axes) > 1
    key_to_colours = [tr("Blue is lower on the right, and orange higher.")] * has_colours
    return Chart(
        title,
        " ".join(
            [tr("Left: {left}. Right: {right}.", left=first, right=second), *held, *key_to_colours]
        ),
        contrasts.describe_difference(quantity, *slices),
        draw.draw(surfaces.difference_of(quantity, *slices), shape_picker().read(view)),
    )


def _told_apart(both: list[Slice]) -> tuple[list[str], list[str]]:
    """Name each side by what differs: as a label, and as a phrase within a sentence."""
    (left, right), moments = (each.scenario for each in both), [each.exogenous for each in both]
    labels: list[str] = []
    if left.name != right.name:
        labels = [*map(words.scenario_name, (left, right))]
        return labels, [tr("for {plant}", plant=each) for each in labels]
    if found := differences(left, right):
        labels = [
            textwrap.shorten(f"{found[0].label} {value}", 50, placeholder=" …")
            + " …" * (len(found) > 1)
            for value in (found[0].first, found[0].second)
        ]
    elif moments[0].week != moments[1].week:
        labels = [words.week_name(each.week) for each in moments]
        seasons = [words.season(each.week) for each in moments]
        if seasons[0] != seasons[1]:
            return labels, [tr("in {season}", season=each) for each in seasons]
    elif moments[0].temperature_class != moments[1].temperature_class:
        labels = [words.capitalised(words.weather(left, *each[:2])) for each in moments]
    if len(set(labels)) < 2:
        labels = [tr("Left"), tr("Right")]
    return labels, [tr("on the left"), tr("on the right")]


def _comparable(left: Scenario, right: Scenario, key: str) -> bool:
    if key not in quantities(left) or key not in quantities(right):
        return False
    return left.currency == right.currency or quantities(left)[key].measure not in (
        "cost",
        "marginal_value",
    )


def _with_most_fuels(*scenarios: Scenario) -> Scenario:
    return max(scenarios, key=lambda scenario: len(scenario.fuels))


def moment_picker(scenario: Scenario, side: str) -> ExogenousPicker:
    """Return one side's choice of week and weather."""
    return ExogenousPicker(scenario, f"{side}_", _FIRST_WEEK[side])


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
