"""Which rows does a file's own column of quality flags call bad?"""

import re

import numpy as np
from numpy.typing import NDArray

from solver.data.reading.spelling import cells, vocabulary
from solver.data.reading.spelling.cells import folded
from solver.data.reading.tables.table import Table

# 192 means good in OPC, the protocol of many control systems.
_GOOD = (
    r"ok\b.*|good.*|go[dt]\w*|gut|bra|hyva|valid|g[iuy]l[dt]ig|felfri|fehlerfrei|true|sant|wahr|192"
)
# Blank, or worked out rather than measured but meant to be used.
_USABLE = (
    r"|normal|(estim|berakn|berechn|errechn|beregn|uppskatt|manu"
    r"|korr|corr|ersat|subst|interp|prel).*"
)
_BAD = (
    r"r|(bad|dalig|darlig|invalid|[ou]n?g[iuy]l[dt]ig|error|fault|fail|storung|virhe).*"
    r"|err|fe[hij]?l(er(haft)?|aktig\w*)?"
    r"|.*(fail|timeout)|missing|saknas|mangler|puuttuu|suspect|uncertain"
)
# The codes that mean bad, by the flags' heading. The first two are ECA&D's and MET Norway's.
_BAD_CODES = {
    r"^q[ _]": ("1", "9"),
    r"quality[ _]?code": ("6", "7"),
    r"^valid": ("0", "false"),
    r"^(fel|fehler|err|fault).*flag": ("1", "true", "sant", "wahr", "ja", "yes"),
}


def flagged(table: Table, name: str) -> NDArray[np.bool_]:
    """Read a column's flags. Where most say "OK" or the like, any that we do not know is bad.

    SMHI's Y, which means unchecked, is most of its history and is kept.
    """
    heading = _flag_column(table, name)
    if heading is None:
        return np.zeros(len(table.lines), bool)
    column = table.columns[heading]
    codes = _bad_codes(heading)
    says_good = cells.mostly(re.fullmatch(_GOOD, folded(cell)) for cell in cells.sample(column))

    def is_bad(cell: str) -> bool:
        flag = folded(cell)
        if says_good and not codes:
            return not re.fullmatch(f"{_GOOD}|{_USABLE}", flag)
        return flag in codes or bool(re.fullmatch(_BAD, flag))

    return np.asarray(cells.each_distinct(column, is_bad, bool))


def _bad_codes(heading: str) -> tuple[str, ...]:
    for pattern, codes in _BAD_CODES.items():
        if re.search(pattern, folded(heading)):
            return codes
    return ()


def _flag_column(table: Table, name: str) -> str | None:
    """Return the flags that are named after a column or follow it; or the table's only ones."""
    headings = [*table.columns]
    flag_columns = [*filter(vocabulary.is_flag_column, headings)]
    for heading in flag_columns:
        if re.search(rf"(?<![a-z]){re.escape(folded(name))}(?![a-z])", folded(heading)):
            return heading
    for heading in flag_columns:
        if headings.index(heading) == headings.index(name) + 1:
            return heading
    # With a second word, the heading may be that of another column's flags.
    is_general = len(flag_columns) == 1 and not re.search(r"[ _]", flag_columns[0])
    return flag_columns[0] if is_general else None
