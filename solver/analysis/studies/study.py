"""What a study is: a typed question to a solution, whose answer is numbers."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, Literal, NamedTuple, TypeVar, get_type_hints

from solver.analysis.progress import Progress, unwatched
from solver.base_models import FrozenModel
from solver.engine.solution import Solution
from solver.operations.uploads import Upload

AnswerType = TypeVar("AnswerType")


class StudyContext(NamedTuple):
    """What a study works from, beside its own fields."""

    solution: Solution
    uploads: Callable[[], Sequence[Upload]] = list
    progress: Progress = unwatched


class Study(FrozenModel, Generic[AnswerType]):
    """A question. Its fields and the scenario's numbers are all that the answer depends on.

    An answer holds no sentence and no name, so one serves every language and survives a renaming.
    Unless its `effort` is "none", a study can be a job. It must then be listed in `catalogue.py`,
    and its answer must be an `Answer`, which can be stored.
    """

    # It takes no time, about as long as a solve, or many times that.
    effort: ClassVar[Literal["none", "solve", "many"]]

    # About how many solves' time it takes as a job, for a first guess at the wait.
    solves: ClassVar[int] = 5

    def preview(self) -> "Study[AnswerType] | None":
        """Return a study that is quick enough to stand in while this one is a job, if any is."""
        return None if self.effort == "many" else self

    @abstractmethod
    def answer(self, context: StudyContext) -> AnswerType:
        """Work out the answer, or raise `InputError`."""

    @classmethod
    def answer_type(cls) -> type[AnswerType]:
        """Return the type that `answer` is declared to return."""
        declared: type[AnswerType] = get_type_hints(cls.answer)["return"]
        return declared
