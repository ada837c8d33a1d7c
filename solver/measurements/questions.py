"""What a file can leave open, and the user's answers."""

from collections.abc import Iterable, Mapping
from typing import Literal

from solver.errors import InputError
from solver.text import mark

Subject = Literal["temperature", "consumption"]
SUBJECTS: tuple[Subject, ...] = ("temperature", "consumption")

TOPICS = {
    "sheet": mark("Sheet"),
    "column": mark("Column"),
    "unit": mark("Unit"),
    "dates": mark("Order of dates"),
    "decimal": mark("Decimal mark"),
    "year": mark("First year"),
    "repeats": mark("Repeated dates"),
}

# The user's answers, by topic.
Answers = Mapping[str, str]


class QuestionError(InputError):
    """The file can be read in several ways. `options` maps each answer to its description."""

    def __init__(
        self, topic: str, question: str, options: Mapping[str, str] | Iterable[str]
    ) -> None:
        super().__init__(question)
        self.topic = topic
        # The file's other columns, in case the trouble is that the wrong one was read.
        self.columns: list[str] = []
        self.options = (
            dict(options) if isinstance(options, Mapping) else {each: each for each in options}
        )
