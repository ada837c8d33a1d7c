"""How does an event become a call of its action?

    @action("step-week")
    def _step(state: State, name: Literal["-1", "1"]) -> State: ...

An action asks for what it needs by the names of its parameters:

    state    the tab's state before the event
    storage  what is kept on disk
    name     which of the action's controls or buttons sent the event
    value    what the control holds, or what the button sends

`name` and `value` come from the browser, so they are checked against their annotations and
converted. The action returns the next state, or an `Effect`, which leaves the state as it is. If
it raises `InputError`, the message becomes the state's notice.
"""

import base64
import inspect
from collections.abc import Callable
from typing import Annotated, NamedTuple, TypeVar

from pydantic import BeforeValidator, ConfigDict, JsonValue, validate_call

from callbacks.storage.folders import Storage
from layouts.errors import error_boundary
from layouts.state import State
from solver.base_models import FrozenModel
from solver.errors import InputError


def _content_of_data_url(url: str) -> bytes:
    _media_type, _, encoded = url.partition(",")
    return base64.b64decode(encoded)


# A file's content, which the browser sends as a data URL.
Uploaded = Annotated[bytes, BeforeValidator(_content_of_data_url)]


class Event(FrozenModel):
    """A button that was pressed, or a control and its new value."""

    action: str
    name: str = ""
    value: JsonValue = None
    number: int = 0  # rises from 1 within a tab, so that a repeat is recognised; 0 for none


class Effect(NamedTuple):
    """Something for the browser to do: the function of this name in assets/, and its argument."""

    function: str
    argument: object


Action = TypeVar("Action", bound=Callable[..., State | Effect])
_ACTIONS: dict[str, Callable[..., State | Effect]] = {}


def action(*names: str) -> Callable[[Action], Action]:
    """Register a function as the action of these names."""

    def register(function: Action) -> Action:
        config = ConfigDict(arbitrary_types_allowed=True, defer_build=True)
        checked = validate_call(config=config)(function)
        for name in names:
            _ACTIONS[name] = checked
        return function

    return register


def perform(event: Event, state: State, storage: Storage) -> tuple[State, Effect | None]:
    """Return the state after an event, and any effect. A failure becomes the state's notice."""
    function = _ACTIONS[event.action]
    offered = {"state": state, "storage": storage, "name": event.name, "value": event.value}
    try:
        with error_boundary(f"The action {event.action}"):
            arguments = {name: offered[name] for name in inspect.signature(function).parameters}
            result = function(**arguments)
    except InputError as error:
        return state.but(notice=str(error)), None
    if isinstance(result, Effect):
        return state, result
    return result, None


def download(content: bytes, file_name: str) -> Effect:
    """Have the browser save a file."""
    return Effect("download", {"base64": base64.b64encode(content).decode(), "name": file_name})
