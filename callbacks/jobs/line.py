"""A first-come line with a limit on the jobs that run at once.

Dash starts a process for every background call, so each process takes a ticket and waits here.
A ticket must be renewed, so a job that dies loses its place without anyone having to notice.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import diskcache

TICKET_SECONDS = 4.0
# Browsers let a hidden tab's timers run only once a minute.
TAB_SECONDS = 90.0


class Ticket(NamedTuple):
    """A tab's request, and when it was made."""

    tab: str
    made: float


class Line:
    """The line, shared by every process that opens the same cache."""

    def __init__(
        self, cache: diskcache.Cache, most_running: int, clock: Callable[[], float] = time.time
    ) -> None:
        self._cache, self._most_running, self._clock = cache, most_running, clock

    def issue(self, tab: str) -> Ticket:
        """Return a tab's newest ticket. Its older ones are void from now on."""
        with self._records() as tabs:
            now = self._clock()
            # Two requests can fall within one tick of the clock.
            made = max(now, tabs.get(tab, {}).get("made", 0) + 1e-6)
            tabs[tab] = {"made": made, "seen": now, "renewed": None, "running": False}
        return Ticket(tab, made)

    def withdraw(self, tab: str) -> None:
        """Void a tab's ticket."""
        with self._records() as tabs:
            tabs.pop(tab, None)

    def seen(self, tab: str) -> None:
        """Note that a tab is still open. A closed tab's ticket lapses."""
        with self._records() as tabs:
            if tab in tabs:
                tabs[tab]["seen"] = self._clock()

    def renew(self, ticket: Ticket) -> int | None:
        """Keep a job's place and return it: 0 to run, 1 for next in line, None if it is void."""
        with self._records() as tabs:
            own = tabs.get(ticket.tab)
            if own is None or own["made"] != ticket.made:
                return None
            own["renewed"] = now = self._clock()
            # A ticket holds its place from when it is issued, while its process starts.
            live = [
                each
                for each in tabs.values()
                if now - (each["renewed"] or each["made"]) < TICKET_SECONDS
            ]
            if not own["running"]:
                running = sum(each["running"] for each in live)
                ahead = sum(not each["running"] and each["made"] < ticket.made for each in live)
                free = max(0, self._most_running - running)
                if ahead >= free:
                    return int(ahead - free + 1)
                own["running"] = True
            return 0

    def leave(self, ticket: Ticket) -> None:
        """Free a job's place."""
        with self._records() as tabs:
            if tabs.get(ticket.tab, {}).get("made") == ticket.made:
                del tabs[ticket.tab]

    @contextmanager
    def _records(self) -> Iterator[dict[str, Any]]:
        with self._cache.transact():
            oldest = self._clock() - TAB_SECONDS
            stored = self._cache.get("line", {})
            tabs = {tab: record for tab, record in stored.items() if record["seen"] > oldest}
            yield tabs
            self._cache.set("line", tabs)
