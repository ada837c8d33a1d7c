"""What does a cell say once it is tidied, and how is a large column sampled and parsed?"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any, TypeVar

import numpy as np
import pandas as pd

_Entry = TypeVar("_Entry")

_UNIT_SUFFIX = r"(?:°\s?[cf]?|[cfk]|[kmg]wh?)"
# The digits may have any separators. `numbers.py` works out what those mean.
NUMBER = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<digits>\d[\d.,' ]*|[.,]\d+)(?P<exponent>e[-+]?\d+)? ?{_UNIT_SUFFIX}?",
    re.IGNORECASE,
)
_ACCOUNTANTS_MINUS = re.compile(r"^(?:\((\d[\d., ]*)\)|(\d[\d., ]*)-)$")
_DASHES = "−–—‐‑"
_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"
_TIDY = str.maketrans(_DASHES + "’º", "-" * len(_DASHES) + "'°", _INVISIBLE)
_PIECE_CELLS = 100_000


def tidy(cell: str) -> str:
    """Undo what word processors and spreadsheets add: odd spaces and dashes, and quotes."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.translate(_TIDY))
    cell = " ".join(cell.strip().lstrip("=").strip("'\"").split())
    # Accountants write -5 as (5) or 5-.
    return _ACCOUNTANTS_MINUS.sub(r"-\1\2", cell) if cell.endswith((")", "-")) else cell


def folded(cell: str) -> str:
    """Return text for matching words: tidy, in lower case, and without accents."""
    text = tidy(cell).casefold()
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFD", text.replace("ø", "o").replace("æ", "a"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def is_number(cell: str) -> bool:
    """Tell whether a cell holds a number, with whatever separators."""
    return NUMBER.fullmatch(tidy(cell)) is not None


def is_empty(cell: str) -> bool:
    """Tell whether a cell is blank, or has only a dash."""
    return tidy(cell) in ("", "-")


def sample(cells: Sequence[_Entry], count: int = 200) -> Sequence[_Entry]:
    """Return some entries, spread evenly."""
    return cells[:: max(1, len(cells) // count)]


def each_distinct(cells: Sequence[str], parse: Callable[[str], Any], dtype: Any) -> Any:
    """Parse a column, each distinct cell only once."""
    parsed = cache(parse)
    parts = []
    # A piece at a time, so that a packed column is never unpacked whole.
    for start in range(0, max(1, len(cells)), _PIECE_CELLS):
        codes, distinct = pd.factorize(np.array(cells[start : start + _PIECE_CELLS], object))
        parts.append(np.array([parsed(cell) for cell in distinct], dtype)[codes])
    return np.concatenate(parts)


def mostly(findings: Iterable[object]) -> bool:
    """Tell whether at least half of some findings hold."""
    found = [*map(bool, findings)]
    return bool(found) and sum(found) >= len(found) / 2
