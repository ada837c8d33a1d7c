"""The one round trip: a state and some events in; the next state and a patch to the screen out."""

import datetime
import secrets
import threading
from dataclasses import dataclass, field

from cachetools import LRUCache
from dash.development.base_component import Component

from callbacks.actions import Event, perform
from callbacks.actions.registry import Effect
from callbacks.links import encoding
from callbacks.links.addresses import link_of
from callbacks.runtime import patches
from callbacks.runtime.page_context import PageContext
from callbacks.storage.folders import Storage
from callbacks.storage.library import revision_of
from callbacks.warmup import WarmUp
from layouts.shell.screen import screen
from layouts.state import State
from solver.base_models import FrozenModel
from solver.scenario.files import load_scenario

# A tab that has been forgotten is simply sent its whole screen.
_MOST_TABS = 100


class Request(FrozenModel):
    """What a tab sends. This is where its state is checked."""

    tab: str
    state: State | None  # None from a new tab
    events: list[Event]
    drawn: str  # the name of the screen that it shows


@dataclass
class _Tab:
    """What the server remembers of a tab's last request."""

    # A request that is sent again must wait for the first, which may still be at work.
    lock: threading.Lock = field(default_factory=threading.Lock)
    last_event: int = 0
    state: State | None = None  # after that event
    effects: list[Effect] = field(default_factory=list)
    drawn: str = ""  # the screen's name
    screen: list[Component] | None = None
    results: dict[str, Component] = field(default_factory=dict)


class Dispatcher:
    """Answers requests, remembering each tab's last screen so that only changes need be sent."""

    def __init__(self, storage: Storage, warm_up: WarmUp) -> None:
        self._storage, self._warm_up = storage, warm_up
        self._tabs, self._lock = LRUCache[str, _Tab](_MOST_TABS), threading.Lock()

    def answer(self, request: Request, today: datetime.date) -> dict[str, object]:
        """Apply the events, and draw the state that they lead to."""
        with self._lock:
            tab = self._tabs.setdefault(request.tab, _Tab())
        with tab.lock:
            return self._draw(tab, request, self._perform(tab, request, today))

    def _perform(self, tab: _Tab, request: Request, today: datetime.date) -> State:
        state, effects = request.state or _first_state(today), []
        events = [event for event in request.events if not 0 < event.number <= tab.last_event]
        if len(events) < len(request.events) and tab.state:
            # The others are done, and only their answer was lost.
            state, effects = tab.state, tab.effects
        state = state.but(today=today)
        for event in events:
            state, effect = perform(event, state, self._storage)
            effects += [effect] if effect else []
            tab.last_event = max(tab.last_event, event.number)
        state = self._following_saves(state)
        # The week is fixed, so that a page left open over Sunday night records what it shows.
        tab.state, tab.effects = state.but(week=state.chosen_week), effects
        return tab.state

    def _following_saves(self, state: State) -> State:
        """On This week, a tab with no changes of its own takes over what another has saved."""
        saved = self._storage.library.find(state.plant) if state.route == "week" else None
        if saved is None or saved.scenario is None or saved.revision == state.revision:
            return state
        if state.draft or revision_of(state.scenario) != state.revision:
            return state
        return state.on_plant(saved.plant_id, saved.scenario, saved.revision)

    def _draw(self, tab: _Tab, request: Request, state: State) -> dict[str, object]:
        context = PageContext(self._storage, self._warm_up, state, tab.results)
        now = screen(state, context, context.status)
        changes = patches.between(tab.screen if tab.drawn == request.drawn else None, now)
        tab.drawn, tab.screen, tab.results = secrets.token_hex(8), now, context.drawn
        task, stored = context.task(), context.plant()
        return {
            "state": context.state_as_shown().model_dump(mode="json"),
            "address": f"{state.route}#{encoding.write(link_of(state, stored), state.route)}",
            "plant": state.plant if stored.is_saved else None,
            "drawn": tab.drawn,
            "patches": changes,
            "job": task and task.model_dump(mode="json"),
            "effects": [effect._asdict() for effect in tab.effects],
        }


def _first_state(today: datetime.date) -> State:
    thesis = load_scenario("thesis")
    return State(base=thesis, scenario=thesis, today=today)
