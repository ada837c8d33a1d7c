"""What a page is drawn from."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from layouts.widgets.controls import View
from solver.measurements.questions import Answers, Subject
from solver.measurements.series import Series
from solver.scenario.fields import Scenario


class Saved(NamedTuple):
    """A file among the saved scenarios. If it cannot be read, `damage` says why."""

    key: str
    scenario: Scenario | None
    revision: str
    damage: str = ""

    @property
    def name(self) -> str:
        return self.scenario.name if self.scenario else self.key


class Record(NamedTuple):
    """An uploaded file. With no `series`, its remark is a question and its options the answers."""

    key: str
    name: str
    subject: Subject
    series: Series | None
    remarks: list[str]
    answers: Answers
    chosen: Answers
    options: Mapping[str, Mapping[str, str]]


class PageState(NamedTuple):
    """The scenario being worked on, the view, and the scenarios that Compare's sides hold."""

    scenario: Scenario
    view: View
    others: Mapping[str, Scenario]
    saved: Sequence[Saved] = ()
    records: Sequence[Record] = ()

    def on_side(self, side: str) -> Scenario:
        """Return the scenario on the "left" or "right" of Compare."""
        return self.others.get(side, self.scenario)
