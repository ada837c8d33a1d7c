"""The actions of the notice and the status line: how a tab stops waiting for a job, and resumes.

A page asks for a job whenever its result is missing, unless the job's key is in `State.stopped`.
"""

from callbacks.actions.registry import action
from callbacks.jobs.task import Task
from layouts.state import State
from solver.text import tr


@action("notice")
def _set_notice(state: State, value: str | None) -> State:
    return state.but(notice=value or "")


@action("cancel")
def _cancel(state: State, value: Task | None) -> State:
    return state.but(stopped={value.key: tr("The solve was cancelled.")} if value else {})


@action("job-ended")
def _end_job(state: State, name: str, value: str) -> State:
    """`name` is the job's key, and `value` says why it failed, if it did.

    A job that succeeded is marked as stopped too. That shows only if its result has already been
    cleared from the cache, and then keeps the tab from asking for it again and again.
    """
    why = value or tr("The result is no longer in the cache.")
    # The job may be the slides', while the page's own stays cancelled.
    return state.but(stopped={**state.stopped, name: why})


@action("retry")
def _retry(state: State) -> State:
    return state.but(stopped={})
