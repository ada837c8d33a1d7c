"""The table of studies."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from layouts.state import PageState
from layouts.studies import rivals, sensitivity, stress, week, year
from layouts.studies.report import Material, Report

# A study as it travels: its topic, and the part of the view that it reads.
Request = dict[str, Any]


class Study(NamedTuple):
    """A study. It takes no time, about as long as a solve, or many times that."""

    report: Callable[[Material], Report]
    reads: tuple[str, ...]  # the beginnings of its controls' names
    effort: Literal["none", "solve", "many"]


STUDIES = {
    "week": Study(week.report, ("this_", "stock_", "celsius", "truckload", "offer_"), "none"),
    "year": Study(year.report, ("first_week", "stock_"), "solve"),
    "rivals": Study(rivals.drawn_report, ("first_week", "stock_", "cover"), "many"),
    "replay": Study(
        rivals.replay_report, ("replay_", "use_", "cover", "measured", "efficiency"), "many"
    ),
    "stress": Study(stress.report, ("first_week", "stock_", "crisis_"), "solve"),
    "sensitivity": Study(sensitivity.report, ("sweep",), "many"),
}


def request(topic: str, state: PageState) -> Request:
    """Return all that a study's report depends on, apart from the scenario."""
    view = {
        name: value for name, value in state.view.items() if name.startswith(STUDIES[topic].reads)
    }
    files = [[each.key, dict(each.answers)] for each in state.records] if topic == "replay" else []
    return {"topic": topic, "view": view, "files": files}
