"""How do the meeting's slides reach a tab? They need the budget, which is a job.

So their button only marks the state, and each answer from then on looks whether they can be made.
"""

from collections.abc import Sequence
from typing import NamedTuple

from callbacks.actions import Effect
from callbacks.jobs.task import Task
from callbacks.runtime.page_context import PageContext
from callbacks.storage.folders import Storage
from callbacks.warmup import WarmUp
from layouts.shell.slide_sets import meeting_set
from layouts.state import State
from solver.text import tr


class AwaitedSlides(NamedTuple):
    """The next state, and either the job that the slides wait for or the effect that pins them."""

    state: State
    task: Task | None = None
    effects: Sequence[Effect] = ()


def awaited_slides(storage: Storage, warm_up: WarmUp, state: State) -> AwaitedSlides:
    """Make any slides that the tab waits for, if all their results are final."""
    if not state.awaits_slides:
        return AwaitedSlides(state)
    # With a context of their own, the page on show is not marked as waiting.
    context = PageContext(storage, warm_up, state, before={})
    pins = context.attempt(lambda: meeting_set(state.drawable(), context))
    status = context.status()
    if status.phase in ("busy", "compiling"):
        return AwaitedSlides(state, context.task())
    state = state.but(awaits_slides=False)
    if status.phase == "ready":
        return AwaitedSlides(state, effects=[Effect("addPins", pins)])
    cause = context.why_stopped() or status.text
    return AwaitedSlides(state.but(notice=f"{tr('The slides could not be made.')} {cause}"))
