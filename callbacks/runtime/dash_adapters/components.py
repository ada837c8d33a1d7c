"""What does a Dash component hold, and in what form does the browser get it?

We rely on two things in dash/development/base_component.py:

- A component keeps the properties that it was given as its attributes, beside a fixed few of
  Dash's own. Reading those is much faster than making its plain form.
- `to_plotly_json` gives that plain form, one level deep: {"type", "namespace", "props"}.
"""

from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

# An empty component has only Dash's own attributes, and its children.
_DASHS_OWN = vars(html.Div()).keys() - {"children"}

# The step of a path that leads from a component's plain form to its properties.
PROPS = "props"


def id_of(component: Component) -> object:
    """Return a component's id, or None."""
    return vars(component).get("id")


def differing_properties(before: Component, now: Component) -> Mapping[str, tuple[object, object]]:
    """Return the old and new value of each property that may have changed. A missing one is None.

    Only the cheap cases are ruled out: the very same object, and equal texts.
    """
    old, new = vars(before), vars(now)
    differing = {}
    for name in (old.keys() | new.keys()) - _DASHS_OWN:
        was, value = old.get(name), new.get(name)
        is_same = was is value or (type(value) is str and was == value)
        if not is_same:
            differing[name] = was, value
    return differing


def plain(children: Any) -> Any:
    """Return a component, a list of them or a text as the browser gets it."""
    if isinstance(children, list):
        return [plain(child) for child in children]
    if not isinstance(children, Component):
        return children
    node = children.to_plotly_json()
    if "children" in node[PROPS]:
        node[PROPS]["children"] = plain(node[PROPS]["children"])
    return node
