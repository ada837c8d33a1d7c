"""The Thesis page: the model in brief, its figures recomputed, and its findings checked."""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.charts.policy import sentences
from layouts.charts.policy.quantities import quantities
from layouts.charts.policy.week_policy import WeekPolicy
from layouts.components import chart_cards
from layouts.components.chart_cards import Card
from layouts.components.controls import Options, button
from layouts.components.pickers import camera_buttons, shape_picker
from layouts.components.tables import table
from layouts.pages.base import Backend, Page
from layouts.pages.thesis.findings import findings_table
from layouts.state import State, View
from solver.analysis.thesis import FIGURES, findings
from solver.engine.solution import Solution
from solver.scenario.fields import Scenario
from solver.scenario.presets import PRESETS, preset_named
from solver.text import N_, tr


def _model_in_brief() -> list[Component]:
    steps = [
        (tr("See"), tr("the stock and this week's weather")),
        (tr("Burn fuel"), tr("from the stock; oil covers the rest")),
        (tr("Order more"), tr("for next week, at a price that rises with volume")),
        (tr("Wait"), tr("to learn how cold next week is")),
    ]
    return [
        html.H2(tr("The model")),
        html.P(
            tr(
                "Bengt Aggeryd's MSc thesis (SLU, 2009), with an algorithm by Peter Lohmander, "
                "asks how much fuel a heating plant should hold. Working backward from week 52, "
                "it finds the cheapest decision for every stock and temperature."
            )
        ),
        html.Ol(
            [html.Li([html.B(verb), html.Span(rest)]) for verb, rest in steps],
            className="week-diagram",
        ),
        _note(tr("Assumed by us"), tr(PRESETS["thesis"].assumed)),
        _note(
            tr("Why oil in a week of large orders?"),
            tr("Orders arrive next week. Only what is already in stock can be burned."),
        ),
        _note(
            tr("Why do the thesis's burn figures look arbitrary?"),
            tr(
                "Without losses or handling costs the fuels are interchangeable once in stock, so "
                "every mix costs the same. The figures here draw an even one."
            ),
        ),
    ]


def _body(state: State, backend: Backend) -> list[Component]:
    def draw_figure() -> list[Component]:
        return [chart_cards.layout(cards(backend.solution(state.scenario), state.view))]

    def draw_findings() -> list[Component]:
        content = _findings(backend.solution(state.scenario))
        return [html.Div(content, id="findings", className="tables")]

    tools = [
        _figure_picker(state.scenario).menu(state.view),
        button(tr("Open in Explore"), "open-figure"),
        html.Div(camera_buttons(), className="row"),
    ]
    figure = [html.Div(tools, className="toolbar"), backend.results("figure", draw_figure)]
    columns = [
        html.Section(_model_in_brief(), className="prose"),
        html.Div(figure, className="column"),
    ]
    return [
        *_warning_of_another_plant(state.scenario),
        html.Div(columns, className="thesis"),
        backend.results("findings", draw_findings),
    ]


def _warning_of_another_plant(scenario: Scenario) -> list[Component]:
    if preset_named(scenario.name) == PRESETS["thesis"]:
        return []
    warning = tr("These figures and findings are worked out for your plant, not the thesis's.")
    remedy = button(tr("Open the thesis plant"), "preset", "thesis")
    return [html.Div([html.P(warning), remedy], className="alert")]


PAGE = Page(N_("Thesis"), _body, lambda state, backend: [])


def cards(solution: Solution, view: View) -> list[Card]:
    """Return the chosen figure's card."""
    scenario = solution.scenario
    label = _figure_picker(scenario).read(view)
    figure = FIGURES[label]
    quantity = quantities(scenario)[figure.quantity]
    policy = WeekPolicy.read(solution, figure.exogenous(scenario), {"point": view.get("point", "")})
    title = tr("Figure {number} recomputed: {title}", number=label, title=quantity.heading)
    chart = policy.chart(quantity, shape_picker().read(view))._replace(title=title)
    caveats = sentences.caveats(quantity, policy.results)
    return chart_cards.together([chart], title, chart.subtitle, caveats, [scenario])


def explore_view(scenario: Scenario, view: View) -> View:
    """Return the view in which Explore shows the chosen figure."""
    figure = FIGURES[_figure_picker(scenario).read(view)]
    week, temperature_class, market = figure.exogenous(scenario)
    topic = "burning" if figure.quantity.startswith("burn") else "orders"
    return {
        **view,
        "week": week,
        "class": temperature_class,
        "market": market,
        "topic": topic,
        "large": figure.quantity,
    }


def _findings(solution: Solution) -> Component:
    """Draw the thesis's findings beside this solution's."""
    if len(solution.scenario.fuels) < 2:
        return html.P(tr("The thesis's findings are about two fuels, and this scenario has one."))
    content = findings_table(solution.scenario, findings(solution))
    return table("findings", content, solution.scenario)


def _figure_picker(scenario: Scenario) -> Options:
    known = quantities(scenario)
    labels = {
        label: tr(
            "{number} {title}, week {week}, {weather}",
            number=label,
            title=known[figure.quantity].title,
            week=figure.week,
            weather=words.class_name(scenario, figure.exogenous(scenario).temperature_class),
        )
        for label, figure in FIGURES.items()
        if figure.quantity in known
    }
    return Options("figure", tr("Figure"), labels)


def _note(heading: str, text: str) -> Component:
    return html.Div([html.H3(heading), html.P(text)])
