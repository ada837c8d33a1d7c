"""The table of actions, and how an event is turned into a call of one."""

import base64
import inspect
from collections.abc import Callable
from typing import Annotated, Any, NamedTuple, TypeVar

from pydantic import BeforeValidator, ConfigDict, JsonValue, validate_call

from callbacks.storage.folders import Storage
from layouts.errors import error_boundary
from layouts.state import State
from solver.base_models import FrozenModel
from solver.errors import InputError

# A file's content, which the browser sends as a data URL.
Uploaded = Annotated[bytes, BeforeValidator(lambda url: base64.b64decode(url.partition(",")[2]))]


class Event(FrozenModel):
    """A button that was pressed, or a control and its new value."""

    action: str
    name: str = ""
    value: JsonValue = None
    number: int = 0  # rising within a tab, so that one that is sent again can be told


class Effect(NamedTuple):
    """Something for the browser to do: the function of this name in assets/, and its argument."""

    function: str
    argument: object


Action = TypeVar("Action", bound=Callable[..., State | Effect])
_ACTIONS: dict[str, Callable[..., State | Effect]] = {}


def action(*names: str) -> Callable[[Action], Action]:
    """Register a function. It takes those it needs of `state`, `storage`, `name` and `value`.

    The last two are checked against its annotations.
    """

    def register(function: Action) -> Action:
        checked = validate_call(config=ConfigDict(arbitrary_types_allowed=True))(function)
        _ACTIONS.update(dict.fromkeys(names, checked))
        return function

    return register


def perform(event: Event, state: State, storage: Storage) -> tuple[State, Effect | None]:
    """Return the state after an event, and any effect. A failure becomes the state's notice."""
    function = _ACTIONS[event.action]
    offered: dict[str, Any] = {"state": state, "storage": storage, **dict(event)}
    try:
        with error_boundary(f"The action {event.action}"):
            result = function(
                **{name: offered[name] for name in inspect.signature(function).parameters}
            )
    except InputError as error:
        result = state.but(notice=str(error))
    return (state, result) if isinstance(result, Effect) else (result, None)


def download(content: bytes, file_name: str) -> Effect:
    """Have the browser save a file."""
    return Effect("download", {"base64": base64.b64encode(content).decode(), "name": file_name})
