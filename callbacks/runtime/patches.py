"""What differs between two screens, as patches that assets/screen.js applies.

A screen is a tree of Dash components. A patch is a path into its plain form, and the new value
there. Where components are added, removed or exchanged, all their siblings are sent anew.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

Path = tuple[str | int, ...]
Patch = tuple[Path, object]

# A component's properties are its attributes, less these. That is much faster to compare than its
# plain form, which only what has changed needs.
_NOT_PROPERTIES = vars(html.Div()).keys() - {"children"}


def between(before: list[Component] | None, now: list[Component]) -> list[Patch]:
    """Return the patches that turn one screen into another, or that draw it from nothing."""
    return list(_in_children(before, now, ("props", "children")))


def _in_children(old: Any, new: Any, path: Path) -> Iterator[Patch]:
    if _outline(old) != _outline(new):
        yield path, _plain(new)
    elif isinstance(new, Component):
        yield from _in_component(old, new, path)
    elif isinstance(new, list):
        for index, child in enumerate(new):
            if isinstance(child, Component):
                yield from _in_component(old[index], child, (*path, index))


def _in_component(before: Component, now: Component, path: Path) -> Iterator[Patch]:
    old, new = vars(before), vars(now)
    for name in (old.keys() | new.keys()) - _NOT_PROPERTIES:
        was, value = old.get(name), new.get(name)
        if was is not value and not (type(value) is str and was == value):
            look_into = _in_children if name == "children" else _in_value
            yield from look_into(was, value, (*path, "props", name))


def _outline(children: Any) -> object:
    """Return what must stay the same for children to be patched in place."""
    if isinstance(children, list):
        return [*map(_outline, children)]
    is_component = isinstance(children, Component)
    return (type(children), vars(children).get("id")) if is_component else children


def _plain(children: Any) -> Any:
    if isinstance(children, Component):
        node = children.to_plotly_json()
        if "children" in node["props"]:
            node["props"]["children"] = _plain(node["props"]["children"])
        return node
    return [*map(_plain, children)] if isinstance(children, list) else children


def _in_value(old: Any, new: Any, path: Path) -> Iterator[Patch]:
    """Go down into tables and lists of tables, such as a figure and its traces."""
    if old is new:
        return
    if isinstance(old, dict) and isinstance(new, dict) and old.keys() == new.keys():
        for name in new:
            yield from _in_value(old[name], new[name], (*path, name))
    elif _holds_tables(old) and _holds_tables(new) and len(old) == len(new):
        for index, each in enumerate(new):
            yield from _in_value(old[index], each, (*path, index))
    elif not _is_same(old, new):
        yield path, new


def _holds_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _is_same(old: Any, new: Any) -> bool:
    if isinstance(old, np.ndarray) or isinstance(new, np.ndarray):
        return type(old) is type(new) and np.array_equal(old, new, equal_nan=True)
    # Tables that come this far differ in shape, and may hold arrays that == would trip over.
    return not (isinstance(new, dict) or _holds_tables(new)) and old == new
