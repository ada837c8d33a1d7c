"""What a file can leave open, and the user's answers."""

from collections.abc import Iterable, Mapping
from typing import Literal

from solver.errors import InputError
from solver.text import N_, tr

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


def some_of(names: Iterable[str], most: int = 12) -> str:
    """List names, and say how many more there are if they are too many."""
    every = [name[:60] for name in names]
    listed = ", ".join(every[:most])
    if len(every) <= most:
        return listed
    return tr("{some} and {count} more", some=listed, count=len(every) - most)


class QuestionError(InputError):
    """The file can be read in several ways. `options` maps each answer to its description."""

    def __init__(
        self, topic: str, question: str, options: Mapping[str, str] | Iterable[str]
    ) -> None:
        super().__init__(question)
        self.topic = topic
        # The file's other columns, in case the trouble is that the wrong one was read.
        self.columns: Mapping[str, str] = {}
        self.options = (
            dict(options) if isinstance(options, Mapping) else {each: each for each in options}
        )
