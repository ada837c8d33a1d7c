"""What the server keeps between visits, as the pages see it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solver.measurements.questions import Answers, Subject
from solver.measurements.series import Series
from solver.operations.log import LoggedWeek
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


@dataclass(frozen=True, eq=False)
class Upload:
    """An uploaded file. With no `series`, its remark is a question and its options the answers."""

    key: str
    name: str
    subject: Subject
    series: Series | None
    remarks: list[str]
    answers: Answers
    chosen: Answers
    options: Mapping[str, Mapping[str, str]]


class Log(NamedTuple):
    """A saved plant's weeks, oldest first. If they cannot be read, `damage` says why."""

    plant: str  # its key
    weeks: tuple[LoggedWeek, ...]
    revision: str
    damage: str = ""
    removed: tuple[LoggedWeek, ...] = ()
