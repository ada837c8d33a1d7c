"""The error for anything a user can put right, and the message for a fault of ours."""

from solver.text import tr


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and is fit to show as it is."""


def internal_error_message() -> str:
    """Return what a user is told of a bug. The details go to the log, not to the page."""
    return tr("Something went wrong; the server's log has the details.")
