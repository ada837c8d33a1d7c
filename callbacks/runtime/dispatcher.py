"""How is a request answered? This is the one round trip, which every event takes.

    request    the tab's state, and the events since its last answer
    perform    each event's action turns the state into the next      callbacks/actions/
    draw       the whole screen, from that state                      layouts/shell/screen.py
    compare    that screen with the one that the tab shows            patches.py
    answer     the new state, the patches, and any job to wait for

The browser holds the state, so the server can restart at any time. What the server remembers of a
tab only makes answers short, and keeps an event that is sent twice from being done twice.
"""

import datetime
import secrets
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict

from cachetools import LRUCache
from dash.development.base_component import Component

from callbacks.actions import Effect, Event, perform
from callbacks.links import encoding
from callbacks.links.addresses import link_of
from callbacks.runtime import patches
from callbacks.runtime.awaited_slides import awaited_slides
from callbacks.runtime.page_context import PageContext
from callbacks.storage.folders import Storage
from callbacks.storage.user_data.library import revision_of
from callbacks.warmup import WarmUp
from layouts.pages.plant.scenario_form import draft
from layouts.shell.screen import screen
from layouts.state import Draft, State
from solver.base_models import FrozenModel
from solver.scenario.files import load_scenario

# A tab that has been forgotten is simply sent its whole screen.
_MOST_TABS = 100


class Request(FrozenModel):
    """What a tab sends. This is where its state is checked."""

    tab: str  # a random name, which lasts until the page is loaded again
    state: State | None  # None from a new tab
    events: list[Event]
    drawn: str  # the id of the screen that it shows


class Answer(TypedDict):
    """What a tab gets back, as plain data."""

    state: dict[str, Any]
    address: str  # the page and the link, for the address bar
    plant: str | None  # its id if it is saved, so that the browser can open on it next time
    refused: Draft  # typed under Plant but not in the link; the tab keeps it across a reload
    drawn: str  # the id of the screen that the patches lead to
    patches: list[patches.Patch]
    job: dict[str, Any] | None  # the `Task` that the page waits for
    effects: list[dict[str, Any]]


@dataclass
class _TabMemory:
    """What the server remembers of a tab's last request."""

    # A request that is sent again must wait for the first, which may still be at work.
    lock: threading.Lock = field(default_factory=threading.Lock)
    # The number of the last event that was performed, and what the events led to.
    last_event: int = 0
    state: State | None = None
    effects: list[Effect] = field(default_factory=list)
    # The last screen, and its results by subject, which stay on show until there are newer ones.
    screen_id: str = ""
    screen: list[Component] | None = None
    results: dict[str, Sequence[Component]] = field(default_factory=dict)

    def has_performed(self, event: Event) -> bool:
        return 0 < event.number <= self.last_event


class Dispatcher:
    """Answers the requests of all tabs, and those of each tab one at a time."""

    def __init__(self, storage: Storage, warm_up: WarmUp) -> None:
        self._storage = storage
        self._warm_up = warm_up
        self._memories = LRUCache[str, _TabMemory](_MOST_TABS)
        self._memories_lock = threading.Lock()

    def answer(self, request: Request, today: datetime.date) -> Answer:
        """Perform the events, and draw the state that they lead to."""
        with self._memories_lock:
            memory = self._memories.setdefault(request.tab, _TabMemory())
        with memory.lock:
            state = self._perform_events(request, memory, today)
            return self._draw(state, request, memory)

    def _perform_events(self, request: Request, memory: _TabMemory, today: datetime.date) -> State:
        """Return the state after the events. It is kept in `memory`, and so are their effects."""
        new_events = [event for event in request.events if not memory.has_performed(event)]
        if len(new_events) < len(request.events) and memory.state:
            # Some events are done and only their answer was lost, so carry on from after them.
            state = memory.state
            effects = memory.effects
        else:
            state = request.state or _first_state(today)
            effects = []
        state = state.but(today=today)
        for event in new_events:
            state, effect = perform(event, state, self._storage)
            if effect:
                effects.append(effect)
            memory.last_event = max(memory.last_event, event.number)
        state = self._following_saves(state)
        # The week is fixed, so that a page left open over Sunday night records what it shows.
        state = state.but(week=state.chosen_week)
        memory.state = state
        memory.effects = effects
        return state

    def _following_saves(self, state: State) -> State:
        """On This week, a tab with no changes of its own takes over what another has saved."""
        if state.route != "week":
            return state
        saved = self._storage.library.find(state.plant)
        if saved is None or saved.scenario is None or saved.revision == state.revision:
            return state
        has_own_changes = state.draft or revision_of(state.scenario) != state.revision
        if has_own_changes:
            return state
        return state.on_plant(saved.plant_id, saved.scenario, saved.revision)

    def _draw(self, state: State, request: Request, memory: _TabMemory) -> Answer:
        """Draw the state's screen, keep it in `memory`, and answer with what has changed."""
        slides = awaited_slides(self._storage, self._warm_up, state)
        state = slides.state
        context = PageContext(self._storage, self._warm_up, state, memory.results)
        new_screen = screen(state, context, context.status)
        # After a lost answer, the tab shows another screen than the one that is remembered.
        shown_screen = memory.screen if memory.screen_id == request.drawn else None
        changes = patches.between(shown_screen, new_screen)
        memory.screen_id = secrets.token_hex(8)
        memory.screen = new_screen
        memory.results = context.drawn

        task = context.task() or slides.task
        stored = context.plant()
        link = encoding.write(link_of(state, stored), state.route)
        return Answer(
            state=context.state_as_shown().model_dump(mode="json"),
            address=f"{state.route}#{link}",
            plant=state.plant if stored.is_saved else None,
            refused=draft.refused_part(state.draft, state.scenario) if state.draft else {},
            drawn=memory.screen_id,
            patches=changes,
            job=task.model_dump(mode="json") if task else None,
            effects=[effect._asdict() for effect in (*memory.effects, *slides.effects)],
        )


def _first_state(today: datetime.date) -> State:
    thesis = load_scenario("thesis")
    return State(base=thesis, scenario=thesis, today=today, is_first_visit=True)
