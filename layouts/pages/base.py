"""What a page is, and what it may look up while it is drawn."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from dash.development.base_component import Component

from layouts.state import State
from layouts.stored import Saved, Stored
from solver.analysis.studies.study import AnswerType, Study
from solver.engine.solution import Solution
from solver.scenario.fields import Scenario


class Backend(Stored, Protocol):
    """Read-only access to what is stored and solved."""

    def saved(self) -> Sequence[Saved]: ...
    def deleted(self) -> Sequence[Saved]: ...

    def results(self, subject: str, draw: Callable[[], Sequence[Component]]) -> Component:
        """Draw results. If they are refused or not ready, the last of the same subject stay."""

    def solution(self, scenario: Scenario) -> Solution:
        """Return the solution, or a coarser one while that is being solved. For `results`."""

    def answer(self, scenario: Scenario, study: Study[AnswerType]) -> tuple[Scenario, AnswerType]:
        """Return a study's answer, after the scenario that it is for. For `results`.

        While a job works on it, the answer is the study's preview, perhaps on a coarser grid.
        """


class Page(NamedTuple):
    """A page. With a `panel`, its own controls stand above the sliders; without, there are none."""

    title: str
    body: Callable[[State, Backend], list[Component]]
    panel: Callable[[State, Backend], list[Component]] | None = None
    is_in_bar: bool = True
    # Whether it shows the plant as it is saved, if it is. The sliders would then move nothing.
    uses_saved_plant: bool = False
    # Whether its figures come from the tab's scenario, whose sources the footer then gives.
    shows_scenario: bool = True
    # Whether it is about a real plant, so that a first visit is asked to choose one.
    needs_a_plant: bool = False
