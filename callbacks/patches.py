"""What differs between two screens, as patches that assets/screen.js applies.

A screen is a tree of Dash components in their plain form. A patch is a path into it and the new
value there. Where components are added, removed or exchanged, all their siblings are sent anew.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from dash.development.base_component import Component

Node = dict[str, Any]
Path = tuple[str | int, ...]
Patch = tuple[Path, object]


def as_node(children: Sequence[Component]) -> Node:
    """Return the plain form of the screen's outermost element."""
    return {"type": "Div", "props": {"children": _plain(children)}}


def between(before: Node | None, now: Node) -> list[Patch]:
    """Return the patches that turn one screen into another, or that draw it from nothing."""
    if before is None:
        return [(("props", "children"), now["props"]["children"])]
    return list(_in_component(before, now, ()))


def _plain(children: Any) -> Any:
    if isinstance(children, Component):
        node = children.to_plotly_json()
        if "children" in node["props"]:
            node["props"]["children"] = _plain(node["props"]["children"])
        return node
    return [*map(_plain, children)] if isinstance(children, list) else children


def _in_component(before: Node, now: Node, path: Path) -> Iterator[Patch]:
    for name in before["props"] | now["props"]:
        old, new, at = before["props"].get(name), now["props"].get(name), (*path, "props", name)
        if name != "children":
            yield from _in_value(old, new, at)
        elif _outline(old) != _outline(new):
            yield at, new
        elif isinstance(new, dict):
            yield from _in_component(old, new, at)
        elif isinstance(new, list):
            for index, child in enumerate(new):
                if isinstance(child, dict):
                    yield from _in_component(old[index], child, (*at, index))


def _outline(children: Any) -> object:
    """Return what must stay the same for children to be patched in place."""
    if isinstance(children, list):
        return [*map(_outline, children)]
    return (
        (children["type"], children["props"].get("id")) if isinstance(children, dict) else children
    )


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
