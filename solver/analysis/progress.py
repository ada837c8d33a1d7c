"""How a long computation says how far it has come."""

from collections.abc import Callable

# Is called with the share that is done, from 0 to 1. It may raise an error to stop the work.
Progress = Callable[[float], None]


def unwatched(share: float) -> None:
    """Take a report of progress that nobody is waiting for."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Return the progress of one part of the work, which runs from one share of it to another."""
    return lambda share: progress(start + share * (end - start))
