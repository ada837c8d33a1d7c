"""Explore: what do cost, orders and burning look like for every stock?"""

from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts import charts
from layouts.charts import Chart
from layouts.controls import Options, View
from layouts.figures import sentences, surfaces
from layouts.figures.quantities import quantities
from layouts.pickers import MomentPicker, PlanePicker, shape_picker
from layouts.state import PageState
from layouts.tables import save_buttons
from solver.engine.solution import Solution
from solver.scenario.fields import MOST_FUELS
from solver.sheets import build_mesh, read_sheet
from solver.text import tr

_CARDS = MOST_FUELS + 1
_MEASURES = {"orders": ("cost", "order"), "burning": ("burn", "reserve"), "worth": ("worth",)}


def layout(state: PageState) -> list[Component]:
    """Draw the page."""
    shape = [shape_picker().buttons(state.view)] if len(state.scenario.fuels) > 1 else []
    hint = html.Span(tr("The axes are the stock as the week begins."), className="note")
    return [
        html.Div(
            [_topic().buttons(state.view), *shape, hint, save_buttons("save-decisions", "week")],
            className="toolbar",
        ),
        html.Div(
            [charts.card("explore", index) for index in range(_CARDS)], className="cards stocks"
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
    scenario = solution.scenario
    mesh = build_mesh(PlanePicker(scenario).read(view), [scenario])
    sheet = read_sheet(solution, MomentPicker(scenario).read(view), mesh)
    # All fuels share one scale, so that their surfaces can be compared by eye.
    shown = [
        Chart(
            quantity.heading,
            charts.situation(sheet),
            sentences.describe(quantity, sheet),
            surfaces.draw(
                surfaces.relief_of(quantity, sheet, [getattr(sheet, quantity.measure)]),
                shape_picker().read(view),
            ),
        )
        for quantity in quantities(scenario).values()
        if quantity.measure in _MEASURES[_topic().read(view)]
    ]
    return charts.fill(shown, scenario, _CARDS)


def _topic() -> Options:
    topics = {
        "orders": tr("Cost and orders"),
        "burning": tr("Burning"),
        "worth": tr("Value of stock"),
    }
    return Options("topic", tr("What to show"), topics)
