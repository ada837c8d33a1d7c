"""What the status line says about the pictures on the page."""

from typing import Literal, Required, TypedDict

from solver.text import tr


class Status(TypedDict, total=False):
    """In any state but "ready" the pictures are old, and are marked so."""

    state: Required[Literal["ready", "compiling", "busy", "stopped", "refused"]]
    text: str
    share: float | None
    made: float  # ties a job's reports to the ticket that asked for them


def stopped(cause: str) -> Status:
    """Return the status after a job that gave no result."""
    return Status(state="stopped", text=f"{cause} {tr('The charts are from before the change.')}")
