"""The ready-made sets of pins: a meeting's story, and the thesis's figures."""

from collections.abc import Sequence
from typing import Any

from layouts.components import chart_cards
from layouts.components.chart_cards import Card, Chart
from layouts.components.pickers import shape_picker
from layouts.differences import changes_in_words
from layouts.pages.base import Backend
from layouts.pages.compare import page as compare
from layouts.pages.outlook import stress, year
from layouts.pages.outlook.start import read_start
from layouts.pages.thesis import page as thesis
from layouts.pages.week.year_start import doubts_about
from layouts.state import State, View
from solver.analysis.thesis import FIGURES
from solver.engine.solution import Solution
from solver.text import tr

# A picture, and the charts in it.
Pin = dict[str, Any]

# The Stress test's controls for January and February in a cold year.
_COLD_WINTER: View = {"crisis_week": 2, "crisis_length": 8, "crisis_cold": 5, "crisis_stop": "go"}


def meeting_set(state: State, backend: Backend) -> list[Pin]:
    """Return week 1 against week 26, the year's stock, the budget, a cold winter and any contracts.

    They are for the year that Outlook shows, or else for the next.
    """
    if state.view.get("period") == "week":
        # A stock that was typed there is that of another day.
        state = state.without_view("period", "start_*")
    scenario = state.scenario
    solution = backend.solution(scenario)
    years = year.year_charts(state, backend)
    cold = stress.report(state.with_view(_COLD_WINTER), backend)
    cold_winter = cold.charts[0]._replace(title=tr("Through a cold winter"))
    in_brief = " ".join([cold.lead, *cold.details])
    notes = [*doubts_about(read_start(state, backend)), *_unsaved(state, backend)]

    def slide(chart: Chart, subtitle: str = "") -> Pin:
        subtitle = subtitle or chart.subtitle
        return _pin(chart_cards.together([chart], chart.title, subtitle, notes, [scenario]))

    return [
        _pin(compare.winter_and_summer(solution, shape_picker().read(state.view))),
        slide(years.stock()),
        slide(years.budget()),
        slide(cold_winter, in_brief),
        *map(slide, years.contracts()),
    ]


def thesis_set(solution: Solution, shape: str) -> list[Pin]:
    """Return all the thesis's figures."""
    return [_pin(thesis.cards(solution, {"figure": label, "shape": shape})) for label in FIGURES]


def _unsaved(state: State, backend: Backend) -> list[str]:
    """Name what the slides have that the saved plant has not, such as a moved slider."""
    changes = changes_in_words(backend.plant().plant.scenario, state.scenario)
    return [tr("With changes that are not saved: {changes}.", changes=changes)] if changes else []


def _pin(cards: Sequence[Card]) -> Pin:
    picture = cards[0].picture
    charts = [cards[index].chart._asdict() for index in picture.cards]
    return {"picture": picture._asdict(), "charts": charts}
