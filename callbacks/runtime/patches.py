"""What differs between two screens? The answer is a list of patches, for the browser to apply.

A screen is a tree of Dash components. A patch is a path into its plain form, and the new value
there. When only a heading's text has changed, the one patch is such as

    ("props", "children", 0, "props", "children"), "Week 27"

Where components are added, removed or exchanged, all their siblings are sent anew.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from dash.development.base_component import Component

from callbacks.runtime.dash_adapters.components import PROPS, differing_properties, id_of, plain

Path = tuple[str | int, ...]
Patch = tuple[Path, object]


def between(before: list[Component] | None, now: list[Component]) -> list[Patch]:
    """Return the patches that turn one screen into another, or that draw it from nothing."""
    return list(_in_children(before, now, (PROPS, "children")))


def _in_children(old: Any, new: Any, path: Path) -> Iterator[Patch]:
    """Compare what two components contain: a text, a component, or a list of those."""
    if _outline(old) != _outline(new):
        yield path, plain(new)
    elif isinstance(new, Component):
        yield from _in_component(old, new, path)
    elif isinstance(new, list):
        for index, child in enumerate(new):
            if isinstance(child, Component):
                yield from _in_component(old[index], child, (*path, index))


def _outline(children: Any) -> object:
    """Return what must stay the same for children to be patched in place: texts, types and ids."""
    if isinstance(children, list):
        return [_outline(child) for child in children]
    if isinstance(children, Component):
        return type(children), id_of(children)
    return children


def _in_component(before: Component, now: Component, path: Path) -> Iterator[Patch]:
    for name, (old, new) in differing_properties(before, now).items():
        if name == "children":
            yield from _in_children(old, new, (*path, PROPS, name))
        else:
            yield from _in_value(old, new, (*path, PROPS, name))


def _in_value(old: Any, new: Any, path: Path) -> Iterator[Patch]:
    """Compare a property, going down into dicts and lists of them, such as a figure's traces."""
    if old is new:
        return
    if isinstance(old, dict) and isinstance(new, dict) and old.keys() == new.keys():
        for key in new:
            yield from _in_value(old[key], new[key], (*path, key))
    elif _is_list_of_dicts(old) and _is_list_of_dicts(new) and len(old) == len(new):
        for index, item in enumerate(new):
            yield from _in_value(old[index], item, (*path, index))
    elif not _is_same_leaf(old, new):
        yield path, new


def _is_list_of_dicts(value: object) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _is_same_leaf(old: Any, new: Any) -> bool:
    if isinstance(old, np.ndarray) or isinstance(new, np.ndarray):
        return type(old) is type(new) and np.array_equal(old, new, equal_nan=True)
    if isinstance(new, dict) or _is_list_of_dicts(new):
        # `_in_value` found that the shapes differ, and == would raise on any arrays inside.
        return False
    return old == new
