"""Explore: what do cost, orders and burning look like for every stock?"""

from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.figures import seasons, sentences, surfaces
from layouts.figures.quantities import Quantity, quantities
from layouts.pages.page import Backend, Page
from layouts.state import State, View
from layouts.widgets import charts
from layouts.widgets.charts import Card, Chart
from layouts.widgets.controls import Options
from layouts.widgets.pickers import MomentPicker, PlanePicker, shape_picker
from layouts.widgets.tables import save_buttons
from solver.engine.solution import Solution
from solver.results.slices import build_mesh, read_slice, read_year, year_extremes
from solver.scenario.fields import Scenario
from solver.text import mark, tr

_MEASURES = {"orders": ("cost", "order"), "burning": ("burn", "reserve"), "worth": ("worth",)}


def _body(state: State, backend: Backend) -> list[Component]:
    view = state.view
    for_a_week = [shape_picker().buttons(view)] if len(state.scenario.fuels) > 1 else []
    toolbar = [
        _topic().buttons(view),
        html.Div(
            [] if _topic().read(view) == "year" else [*for_a_week, _player()],
            className="toolbar for-a-week",
        ),
        save_buttons("save-decisions"),
    ]

    def draw() -> list[Component]:
        solution = backend.solution(state.scenario)
        return [charts.layout(cards(solution, view, state.has_played), "stocks")]

    return [html.Div(toolbar, className="toolbar"), backend.results("explore", draw)]


def _panel(state: State, backend: Backend) -> list[Component]:
    pickers = (MomentPicker(state.scenario), PlanePicker(state.scenario))
    return [control for picker in pickers for control in picker.controls(state.view)]


PAGE = Page(mark("Explore"), _body, _panel)


def cards(solution: Solution, view: View, on_year_scale: bool = False) -> list[Card]:
    """Return the page's cards."""
    scenario, plane = solution.scenario, PlanePicker(solution.scenario).read(view)
    moment = MomentPicker(scenario).read(view)
    if _topic().read(view) == "year":
        line = build_mesh(plane._replace(axes=plane.axes[:1]), [scenario])
        return charts.separately([seasons.year_map(read_year(solution, moment, line))], scenario)
    results = read_slice(solution, moment, build_mesh(plane, [scenario]))
    year = year_extremes(solution, moment._replace(week=1), plane) if on_year_scale else {}
    # All fuels share one scale, so that their surfaces can be compared by eye.
    shown = [
        Chart(
            quantity.heading,
            charts.situation(results),
            sentences.describe(quantity, results),
            surfaces.draw(
                surfaces.relief_of(
                    quantity,
                    results,
                    [year.get(quantity.measure, getattr(results, quantity.measure))],
                ),
                shape_picker().read(view),
            ),
        )
        for quantity in _on_show(scenario, view)
    ]
    return charts.separately(shown, scenario)


def _on_show(scenario: Scenario, view: View) -> list[Quantity]:
    measures = _MEASURES.get(_topic().read(view), ())
    return [each for each in quantities(scenario).values() if each.measure in measures]


def _player() -> Component:
    def step(symbol: str, weeks: int, hint: str) -> Component:
        marks: dict[str, Any] = {"data-step": weeks, "aria-label": hint}
        return html.Button(symbol, title=hint, **marks)

    play = html.Button(
        [html.Span(tr("▶ Play the year")), html.Span(tr("❚❚ Pause"))], className="play two-faced"
    )
    return html.Div(
        [step("‹", -1, tr("Previous week")), play, step("›", 1, tr("Next week"))],
        className="row player",
    )


def _topic() -> Options:
    topics = {
        "orders": tr("Cost and orders"),
        "burning": tr("Burning"),
        "worth": tr("Value of stock"),
        "year": tr("Whole year"),
    }
    return Options("topic", tr("What to show"), topics)
