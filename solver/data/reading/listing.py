"""How a message lists names or dates without growing too long to read."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.text import tr

_LONGEST_NAME = 60
_MOST_SPANS_NAMED = 8


def some_of(names: Iterable[str], most: int = 12) -> str:
    """List names, and say how many more there are if they are too many."""
    every = [name[:_LONGEST_NAME] for name in names]
    listed = ", ".join(every[:most])
    if len(every) <= most:
        return listed
    return tr("{some} and {count} more", some=listed, count=len(every) - most)


def dates_of(times: pd.DatetimeIndex, chosen: NDArray[np.bool_]) -> str:
    """Name the days of some rows, with neighbouring rows as one span."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    days = times.to_numpy().astype("datetime64[D]")
    spans = []
    for start, end in edges:
        first, last = days[start], days[end - 1]
        spans.append(str(first) if first == last else f"{first} – {last}")
    return some_of(without_repeats(spans), _MOST_SPANS_NAMED)


def without_repeats(texts: Iterable[str]) -> list[str]:
    """Return each text once, in the order in which they first came."""
    return list(dict.fromkeys(texts))
