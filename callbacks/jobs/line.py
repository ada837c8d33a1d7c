"""A first-come line with a limit on the jobs that run at once.

Dash starts a process for every background call, so each process takes a ticket and waits here.
A ticket must be renewed, so a job that dies loses its place without anyone having to notice.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, NamedTuple, Protocol

from callbacks.storage import home

TICKET_SECONDS = 4.0
# Browsers let a hidden tab's timers run only once a minute.
TAB_SECONDS = 90.0


class Board(Protocol):
    """Where the line is written: the local diskcache, or Redis."""

    def transact(self) -> AbstractContextManager[Any]: ...
    def get(self, key: str, default: Any) -> Any: ...
    def set(self, key: str, value: Any) -> Any: ...


class Ticket(NamedTuple):
    """A tab's request, and when it was made."""

    tab: str
    made: float


class Line:
    """The line, shared by every process that uses the same board."""

    def __init__(self, board: Board, most_running: float, clock: Callable[[], float]) -> None:
        self._board, self._most_running, self._clock = board, most_running, clock

    def issue(self, tab: str, results: Iterable[str] = ()) -> Ticket:
        """Return a tab's newest ticket, for work on some results. Its older ones are void."""
        with self._records() as (tabs, now):
            # Two requests can fall within one tick of the clock.
            made = max(now, tabs.get(tab, {}).get("made", 0) + 1e-6)
            tabs[tab] = {
                "made": made,
                "seen": now,
                "renewed": None,
                "state": "waiting",
                "results": sorted(results),
            }
        return Ticket(tab, made)

    def withdraw(self, tab: str) -> None:
        """Void a tab's ticket."""
        with self._records() as (tabs, _):
            tabs.pop(tab, None)

    def visit(self, tab: str) -> int | None:
        """Note that a tab is still open, and return its place if it waits: 1 for next in line."""
        with self._records() as (tabs, now):
            if (own := tabs.get(tab)) is None:
                return None
            own["seen"] = now
            waiting = (
                each
                for each in tabs.values()
                if each["state"] == "waiting" and not _has_lapsed(each, now)
            )
            return (
                sum(each["made"] <= own["made"] for each in waiting)
                if own["state"] == "waiting"
                else None
            )

    def renew(self, ticket: Ticket) -> bool | None:
        """Keep a job's place. Return whether it may run, or None if the ticket is void."""
        with self._records() as (tabs, now):
            if (own := _own(tabs, ticket)) is None:
                return None
            own["renewed"] = now
            if own["state"] == "waiting":
                # A ticket holds its place from when it is issued, while its process starts.
                live = [
                    each
                    for each in tabs.values()
                    if now - (each["renewed"] or each["made"]) < TICKET_SECONDS
                ]
                running = [each for each in live if each["state"] == "running"]
                # What a running job is working on will be in the cache once it is done.
                coming = {result for each in running for result in each["results"]}
                ready = [
                    each
                    for each in live
                    if each["state"] == "waiting" and coming.isdisjoint(each["results"])
                ]
                ahead = sum(each["made"] < ticket.made for each in ready)
                if own in ready and len(running) + ahead < self._most_running:
                    own["state"] = "running"
            return bool(own["state"] == "running")

    def leave(self, ticket: Ticket) -> None:
        """Free a job's place. It counts as alive a little longer, while it hands in its result."""
        with self._records() as (tabs, now):
            if own := _own(tabs, ticket):
                own |= {"state": "done", "renewed": now}

    def is_alive(self, ticket: Ticket) -> bool:
        """Tell whether a valid ticket's job is still to start, or has been heard from lately."""
        with self._records() as (tabs, now):
            own = _own(tabs, ticket)
            return own is not None and not _has_lapsed(own, now)

    @contextmanager
    def _records(self) -> Iterator[tuple[dict[str, Any], float]]:
        with home.writing(), self._board.transact():
            now, stored = self._clock(), self._board.get("line", {})
            tabs = {
                tab: record for tab, record in stored.items() if record["seen"] > now - TAB_SECONDS
            }
            yield tabs, now
            self._board.set("line", tabs)


def _own(tabs: dict[str, Any], ticket: Ticket) -> dict[str, Any] | None:
    record = tabs.get(ticket.tab)
    return record if record and record["made"] == ticket.made else None


def _has_lapsed(record: dict[str, Any], now: float) -> bool:
    return record["renewed"] is not None and now - record["renewed"] >= TICKET_SECONDS
