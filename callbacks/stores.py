"""The shell's stores. They live in the browser, so everything in them is checked."""

import base64
import secrets
from typing import Any

from dash import ClientsideFunction, ctx, set_props, strip_relative_path
from dash.exceptions import PreventUpdate

from layouts.pages.compare import SIDES
from layouts.state import PageState
from layouts.widgets.controls import View
from solver.scenario.fields import Scenario
from solver.scenario.parsing import parse_scenario


def in_browser(name: str) -> ClientsideFunction:
    """Return the function of this name in assets/."""
    return ClientsideFunction("fuelyard", name)


def route(pathname: str | None) -> str:
    """Return the route of an address, without any prefix that a proxy adds."""
    return str(strip_relative_path(pathname) or "")


def scenario_in(data: Any) -> Scenario:
    """Return a store's scenario, or end the callback if it has none yet."""
    if data is None:
        raise PreventUpdate
    return parse_scenario(data)


def mapping_in(data: Any) -> View:
    """Return a store's dictionary, or an empty one."""
    return data if isinstance(data, dict) else {}


def page_state(scenario: Any, view: Any, others: Any) -> PageState:
    """Return what a page is drawn from."""
    sides = {
        side: parse_scenario(data) for side, data in mapping_in(others).items() if side in SIDES
    }
    return PageState(scenario_in(scenario), mapping_in(view), sides)


def put(**values: Any) -> None:
    """Set stores that many callbacks write, and that are therefore no callback's own output."""
    for name, value in values.items():
        set_props(name, {"data": value})


def redraw() -> None:
    """Have the page and the panel drawn afresh."""
    put(redraw=secrets.token_hex(4))


def open_scenario(scenario: Scenario) -> None:
    """Make a scenario the one that is worked on."""
    put(base=scenario.to_dict(), scenario=scenario.to_dict())
    redraw()


def pressed() -> Any:
    """Return the id of what was pressed. Dash also calls when buttons appear; that ends here."""
    for trigger in ctx.triggered:
        if trigger["value"]:
            return ctx.triggered_prop_ids[trigger["prop_id"]]
    raise PreventUpdate


def uploaded_bytes(contents: str | None) -> bytes:
    """Return the content of a file from an upload button."""
    return base64.b64decode((contents or "").partition(",")[2])


def download(content: bytes, file_name: str) -> None:
    """Have the browser save a file."""
    put(
        download={
            "content": base64.b64encode(content).decode(),
            "filename": file_name,
            "base64": True,
        }
    )
