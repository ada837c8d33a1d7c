"""A cell's text, and the numbers in a column."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from solver.data.reading.questions import QuestionError
from solver.model.equations import Floats
from solver.text import tr

Parsed = TypeVar("Parsed")

_PIECE = 100_000
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
_TIDY = _INVISIBLE | dict.fromkeys(map(ord, "−–—‐‑"), "-") | {ord("’"): "'", ord("º"): "°"}
_UNIT_SUFFIX = r"(?:°\s?[cf]?|[cfk]|[kmg]wh?)"
_NUMBER = re.compile(rf"([-+]?) ?(\d[\d.,' ]*|[.,]\d+)(e[-+]?\d+)? ?{_UNIT_SUFFIX}?", re.IGNORECASE)
_ACCOUNTANTS_MINUS = re.compile(r"^(?:\((\d[\d., ]*)\)|(\d[\d., ]*)-)$")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{other}' ]\d{{3}})+)([{mark}]\d*)?")
    for mark, other in (".,", ",.")
}


def tidy(cell: str) -> str:
    """Undo what word processors and spreadsheets add: odd spaces and dashes, and text marks."""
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
    return "".join(each for each in letters if not unicodedata.combining(each))


def is_number(cell: str) -> bool:
    """Tell whether a cell holds a number, with whatever marks."""
    return _NUMBER.fullmatch(tidy(cell)) is not None


def is_empty(cell: str) -> bool:
    """Tell whether a cell is blank, or has only a dash."""
    return tidy(cell) in ("", "-")


def sample(cells: Sequence[Parsed], count: int = 200) -> Sequence[Parsed]:
    """Return some entries, spread evenly."""
    return cells[:: max(1, len(cells) // count)]


def each_distinct(cells: Sequence[str], parse: Callable[[str], Any], dtype: Any) -> Any:
    """Parse a column, each distinct cell only once."""
    parsed, parts = cache(parse), []
    # A piece at a time, so that a packed column is never unpacked whole.
    for start in range(0, max(1, len(cells)), _PIECE):
        codes, distinct = pd.factorize(np.array(cells[start : start + _PIECE], object))
        parts.append(np.array([parsed(cell) for cell in distinct], dtype)[codes])
    return np.concatenate(parts)


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """Return the decimal marks that cells prove. 1,234 and 1.234 prove none."""
    proven = set()
    for cell in cells:
        if (match := _NUMBER.fullmatch(tidy(cell))) and not _EITHER.fullmatch(
            digits := match[2].strip()
        ):
            fitting = [mark for mark, form in _FORMS.items() if form.fullmatch(digits)]
            proven |= set(fitting) if len(fitting) == 1 else set()
    return proven


def numbers(cells: Sequence[str], doubtful_mark: Callable[[str], str]) -> Floats:
    """Read a column; a cell without a number gives NaN.

    A cell such as 1,234 takes the decimal mark that the column's other cells prove, and failing
    that `doubtful_mark(cell)`.
    """
    settled: list[str] = []

    def parse(cell: str) -> float:
        match = _NUMBER.fullmatch(tidy(cell))
        if match is None:
            return np.nan
        digits = match[2].strip()
        if _EITHER.fullmatch(digits) and not settled:
            proven = decimal_marks(sample(list(dict.fromkeys(cells)), 5000))
            settled.append(proven.pop() if len(proven) == 1 else doubtful_mark(digits))
        for mark in settled if _EITHER.fullmatch(digits) else _FORMS:
            if _FORMS[mark].fullmatch(digits):
                plain = re.sub(rf"[^\d{mark}]", "", digits).replace(",", ".")
                return float(match[1] + plain + (match[3] or ""))
        return np.nan

    values = each_distinct(cells, parse, float)
    return np.where(np.isfinite(values), values, np.nan)


def decimal_question(cell: str) -> QuestionError:
    """Ask what the mark in a cell such as 1,234 means."""
    as_decimal, as_thousands = (
        tr("{cell} is a little over {whole}", cell=cell, whole=cell[:-4]),
        tr("{cell} is {whole}", cell=cell, whole=cell[:-4] + cell[-3:]),
    )
    options = (
        {"point": as_decimal, "comma": as_thousands}
        if "." in cell
        else {"point": as_thousands, "comma": as_decimal}
    )
    return QuestionError(
        "decimal",
        tr(
            "Is the decimal mark a point or a comma? A cell like {cell} can be read both ways.",
            cell=cell,
        ),
        options,
    )


def mostly(findings: Iterable[object]) -> bool:
    """Tell whether at least half of some findings hold."""
    found = [bool(each) for each in findings]
    return bool(found) and sum(found) >= len(found) / 2
