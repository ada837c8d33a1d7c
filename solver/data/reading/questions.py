"""What can a file leave open, and how is the user asked about it?"""

from collections.abc import Iterable, Mapping
from typing import Literal

from solver.errors import InputError
from solver.text import N_

Subject = Literal["temperature", "consumption"]
SUBJECTS: tuple[Subject, ...] = ("temperature", "consumption")

TOPICS = {
    "sheet": N_("Sheet"),
    "column": N_("Column"),
    "unit": N_("Unit"),
    "dates": N_("Order of dates"),
    "decimal": N_("Decimal mark"),
    "year": N_("First year"),
    "repeats": N_("Repeated dates"),
    "meter": N_("The values are"),
    "factor": N_("MWh per unit"),
    "stamp": N_("A row stands for"),
    "doubtful": N_("Doubtful values"),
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
        self.columns: Mapping[str, str] = {}
        if not isinstance(options, Mapping):
            options = {answer: answer for answer in options}
        self.options: dict[str, str] = dict(options)
