"""How does a Dash background callback run on our queue? Through a manager of our own.

Dash's own managers start a process or a Celery task for every call, and say nothing when one dies.
Their base class is not documented. We rely on this order of calls, from dash/_callback.py:

    when a tab submits   build_cache_key, then call_job_fn
    at each poll         get_progress, then get_result, job_running and get_updated_props

Dash signs the *cache key* and the *job id* that the first two return. The browser sends them back
with each poll, unescaped in the address, and polls until `get_result` is not `UNDEFINED`.
"""

from collections.abc import Callable
from typing import Any

from dash.background_callback.managers import BaseBackgroundCallbackManager

from callbacks.jobs.manager import JobManager, Submission
from solver.errors import InputError


def never_called(set_progress: object, submission: object) -> None:
    """Stand as the callback's function, which Dash hands to the manager and never calls itself."""


class BackgroundManager(BaseBackgroundCallbackManager):
    """Passes Dash's calls on to a `JobManager`. The callback's one input is a `Submission`."""

    def __init__(self, jobs: JobManager) -> None:
        self._jobs = jobs
        super().__init__(cache_by=None)

    def build_cache_key(self, fn: Any, args: Any, *more: Any, **named: Any) -> str:
        return Submission.model_validate(args[0]).key

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        """Queue the task. The job id is not needed to find it, and carries any error instead."""
        try:
            self._jobs.submit(Submission.model_validate(args[0]))
        except InputError as error:
            # Dash would only log an error that is raised here, and leave the tab waiting.
            return _job_id(str(error))
        return _job_id("")

    def get_progress(self, key: str) -> list[str | None] | None:
        """Return a value for each of the callback's outputs of progress: a text and a share."""
        progress = self._jobs.progress(key)
        if progress is None:
            return None
        return [progress.text, None if progress.share is None else str(progress.share)]

    def get_result(self, key: str, job: str) -> object:
        outcome = self._jobs.outcome(key, _error_in(job))
        return self.UNDEFINED if outcome is None else outcome._asdict()

    def get_or_create_signing_secret(self, generate: Callable[[], bytes]) -> bytes:
        return self._jobs.lasting_secret(self.SIGNING_SECRET_KEY, generate)

    def make_job_fn(self, fn: Any, progress: Any, key: Any = None) -> Any:
        """Leave the function as it is, since the workers know what to run."""
        return fn

    def job_running(self, job: str) -> bool:
        """Say yes, or Dash would stop polling. A job that has died has a result that says so."""
        return True

    def terminate_job(self, job: str | None) -> None:
        """Do nothing: tabs may share a job, which stops when the last of them leaves it."""

    def get_updated_props(self, key: str) -> dict[str, Any]:
        """Return none, since no job calls `set_props`."""
        return {}


def _job_id(error_message: str) -> str:
    """Write a message with only letters and digits. The x keeps the id from being empty."""
    return "x" + error_message.encode().hex()


def _error_in(job_id: str) -> str:
    return bytes.fromhex(job_id.removeprefix("x")).decode()
