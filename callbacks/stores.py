"""Reading the shell's stores. They live in the browser, so everything in them is checked."""

from typing import Any

from dash import ClientsideFunction, strip_relative_path
from dash.exceptions import PreventUpdate

from layouts.controls import View
from layouts.state import PageState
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
    sides = {side: parse_scenario(data) for side, data in mapping_in(others).items()}
    return PageState(scenario_in(scenario), mapping_in(view), sides)
