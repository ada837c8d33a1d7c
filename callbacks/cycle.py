"""The one round trip: a state and some events in; the next state and a patch to the screen out."""

import secrets
import threading
from typing import NamedTuple

from cachetools import LRUCache
from dash.development.base_component import Component

from callbacks import links, patches
from callbacks.actions import Event, perform
from callbacks.backend import Lookups
from callbacks.storage.folders import Storage
from callbacks.warmup import WarmUp
from layouts.shell.screen import screen
from layouts.state import Model, State
from solver.scenario.files import load_scenario

# A tab that has been forgotten is simply sent its whole screen.
_MOST_TABS = 100


class Request(Model):
    """What a tab sends. This is where its state is checked."""

    tab: str
    state: State | None  # None from a new tab
    events: list[Event]
    drawn: str  # the name of the screen that it shows


class _Drawn(NamedTuple):
    name: str = ""
    screen: list[Component] | None = None
    results: dict[str, Component] | None = None


class Cycle:
    """Answers requests, remembering each tab's last screen so that only changes need be sent."""

    def __init__(self, storage: Storage, warm_up: WarmUp) -> None:
        self._storage, self._warm_up = storage, warm_up
        self._drawn, self._lock = LRUCache[str, _Drawn](_MOST_TABS), threading.Lock()

    def answer(self, request: Request) -> dict[str, object]:
        """Apply the events, and draw the state that they lead to."""
        state, effects = request.state or _first_state(), []
        for event in request.events:
            state, effect = perform(event, state, self._storage)
            effects += [effect._asdict()] if effect else []

        with self._lock:
            before = self._drawn.get(request.tab, _Drawn())
        lookups = Lookups(self._storage, self._warm_up, state, before.results or {})
        now = screen(state, lookups, lookups.status)
        with self._lock:
            drawn = self._drawn[request.tab] = _Drawn(secrets.token_hex(8), now, lookups.drawn)

        task = lookups.task()
        saved = self._storage.library.named(state.scenario.name) if state.revision else None
        return {
            "state": lookups.state_as_shown().model_dump(mode="json"),
            "address": f"{state.route}#{links.write(state, state.route)}",
            "plant": saved and saved.key,
            "drawn": drawn.name,
            "patches": patches.between(
                before.screen if before.name == request.drawn else None, now
            ),
            "job": task and task.model_dump(mode="json"),
            "effects": effects,
        }


def _first_state() -> State:
    thesis = load_scenario("thesis")
    return State(base=thesis, scenario=thesis)
