"""Which number does a cell hold, when either a point or a comma may be the decimal separator?"""

import re
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from solver.data.reading.questions import QuestionError
from solver.data.reading.spelling.cells import NUMBER, each_distinct, sample, tidy
from solver.model.equations import Floats
from solver.text import tr

# In 1,234 and 1.234, the separator may be that of the decimals or that of the thousands.
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# How digits are written with each decimal separator. The other one may then part the thousands.
_FORMS = {
    decimal: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{thousands}' ]\d{{3}})+)([{decimal}]\d*)?")
    for decimal, thousands in [(".", ","), (",", ".")]
}


def read_numbers(column: Sequence[str], settle: Callable[[str], str]) -> Floats:
    """Read a column; a cell without a number gives NaN.

    An ambiguous cell takes the decimal separator that the column's other cells prove. If they
    prove none, `settle` is given the first such cell, and returns the separator for all of them.
    """
    settled: str | None = None

    def parse(cell: str) -> float:
        nonlocal settled
        match = NUMBER.fullmatch(tidy(cell))
        if match is None:
            return np.nan
        digits = match["digits"].strip()
        if _AMBIGUOUS.fullmatch(digits):
            if settled is None:
                distinct = list(dict.fromkeys(column))
                settled = proven_separator(sample(distinct, 5000)) or settle(digits)
            separators = [settled]
        else:
            separators = [*_FORMS]
        for separator in separators:
            if _FORMS[separator].fullmatch(digits):
                plain = re.sub(rf"[^\d{separator}]", "", digits).replace(",", ".")
                return float(match["sign"] + plain + (match["exponent"] or ""))
        return np.nan

    values = each_distinct(column, parse, float)
    return np.where(np.isfinite(values), values, np.nan)


def proven_separator(cells: Iterable[str]) -> str | None:
    """Return the decimal separator that some cells prove, unless they prove both or neither."""
    proven = set()
    for cell in cells:
        match = NUMBER.fullmatch(tidy(cell))
        if match is None:
            continue
        digits = match["digits"].strip()
        fitting = [separator for separator, form in _FORMS.items() if form.fullmatch(digits)]
        if len(fitting) == 1 and not _AMBIGUOUS.fullmatch(digits):
            proven.add(fitting[0])
    return proven.pop() if len(proven) == 1 else None


def own_separator(ambiguous: str) -> str:
    """Return the one separator that a cell such as 1,234 has."""
    return "." if "." in ambiguous else ","


def separator_question(ambiguous: str) -> QuestionError:
    """Ask what the separator in a cell such as 1,234 means."""
    before, separator, after = ambiguous.partition(own_separator(ambiguous))
    as_decimal = tr("{cell} is a little over {whole}", cell=ambiguous, whole=before)
    as_thousands = tr("{cell} is {whole}", cell=ambiguous, whole=before + after)
    question = tr(
        "Is the decimal mark a point or a comma? A cell like {cell} can be read both ways.",
        cell=ambiguous,
    )
    if separator == ".":
        return QuestionError("decimal", question, {"point": as_decimal, "comma": as_thousands})
    return QuestionError("decimal", question, {"point": as_thousands, "comma": as_decimal})
