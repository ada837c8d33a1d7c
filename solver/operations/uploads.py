"""A file that a plant has uploaded, and what was read from it."""

from collections.abc import Mapping
from dataclasses import dataclass

from solver.data.reading.questions import Answers, Subject
from solver.data.reading.series import Series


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
