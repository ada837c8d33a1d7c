"""Explore: what do cost, orders and burning look like for every stock?"""

from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.figures import seasons, sentences, surfaces
from layouts.figures.quantities import Quantity, quantities
from layouts.state import PageState
from layouts.widgets import charts
from layouts.widgets.charts import Chart
from layouts.widgets.controls import Options, View
from layouts.widgets.pickers import MomentPicker, PlanePicker, shape_picker
from layouts.widgets.tables import save_buttons
from solver.engine.solution import Solution
from solver.results.slices import build_mesh, read_slice, read_year
from solver.scenario.fields import MOST_FUELS, Scenario
from solver.text import tr

_CARDS = MOST_FUELS + 1
_MEASURES = {"orders": ("cost", "order"), "burning": ("burn", "reserve"), "worth": ("worth",)}


def layout(state: PageState) -> list[Component]:
    """Draw the page."""
    shape = [shape_picker().buttons(state.view)] if len(state.scenario.fuels) > 1 else []
    return [
        html.Div(
            [
                _topic().buttons(state.view),
                html.Div([*shape, _player()], className="toolbar for-a-week"),
                save_buttons("save-decisions", "week"),
            ],
            className="toolbar",
        ),
        html.Div(
            [charts.card("explore", index) for index in range(_CARDS)], className="cards stocks"
        ),
        html.P(
            tr(
                "The axes are each fuel's stock as the week begins. Point at a chart for the "
                "whole decision; a 3D one turns when dragged."
            ),
            className="note for-a-week",
        ),
    ]


def panel(state: PageState) -> list[Component]:
    """Draw the page's own controls in the side panel."""
    pickers = (MomentPicker(state.scenario), PlanePicker(state.scenario))
    return [control for picker in pickers for control in picker.controls(state.view)]


def notes(state: PageState) -> dict[str, str]:
    """Return the lines under the page's sliders."""
    return MomentPicker(state.scenario).notes(state.view)


def cards(solution: Solution, view: View) -> list[dict[str, Any] | None]:
    """Return the data for the page's cards."""
    scenario, plane = solution.scenario, PlanePicker(solution.scenario).read(view)
    moment = MomentPicker(scenario).read(view)
    if _topic().read(view) == "year":
        line = build_mesh(plane._replace(axes=plane.axes[:1]), [scenario])
        return charts.fill([seasons.year_map(read_year(solution, moment, line))], scenario, _CARDS)
    results = read_slice(solution, moment, build_mesh(plane, [scenario]))
    # All fuels share one scale, so that their surfaces can be compared by eye.
    shown = [
        Chart(
            quantity.heading,
            charts.situation(results),
            sentences.describe(quantity, results),
            surfaces.draw(
                surfaces.relief_of(quantity, results, [getattr(results, quantity.measure)]),
                shape_picker().read(view),
            ),
        )
        for quantity in _on_show(scenario, view)
    ]
    return charts.fill(shown, scenario, _CARDS)


def films(solution: Solution, view: View) -> list[dict[str, Any]]:
    """Return every week of each card, for playing the year."""
    scenario = solution.scenario
    mesh = build_mesh(PlanePicker(scenario).read(view), [scenario])
    weeks = read_year(solution, MomentPicker(scenario).read(view), mesh)
    return [seasons.film(quantity, weeks) for quantity in _on_show(scenario, view)]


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
