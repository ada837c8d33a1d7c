"""Which columns hold parts of a date? Their headings tell, or with none, their numbers."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.calendar import EXTRA_WEEK
from solver.data.reading.spelling import cells, dates, vocabulary
from solver.data.reading.tables.table import Table

# By heading, the part of the date that a column holds, as `vocabulary.date_role` names it.
Roles = dict[str, str | None]

# In the order in which columns without headings are expected.
_RANGES = {"year": dates.POSSIBLE_YEARS, "month": (1, 12), "day": (1, 31), "hour": (0, 24)}
_DAYS_OF_YEAR = (1, 366)


class DateTexts(NamedTuple):
    """Each row's date as text, and the columns that it was taken from."""

    texts: Sequence[str]
    columns: list[str]


def date_roles(table: Table) -> Roles:
    """Return each column's part of the date, if it has one."""
    roles = {name: vocabulary.date_role(name) for name in table.columns}
    for name, column in table.columns.items():
        if roles[name] == "day" and _counts_from_new_year(column, roles):
            roles[name] = "day of year"
    if all(map(vocabulary.is_unnamed, roles)):
        roles |= _by_position(table)
    return roles


def _counts_from_new_year(days: Sequence[str], roles: Roles) -> bool:
    is_of_month = "month" in roles.values() and _is_within(days, _RANGES["day"])
    return "year" in roles.values() and not is_of_month and _is_within(days, _DAYS_OF_YEAR)


def _by_position(table: Table) -> Roles:
    """Look for a year, followed by a month and a day or by a day of the year, and by an hour."""
    names = [*table.columns]
    while names and not _is_within(table.columns[names[0]], _RANGES["year"]):
        names.pop(0)
    found: Roles = {}
    # The last column is left for the value.
    for name, (role, limits) in zip(names[:-1], _RANGES.items(), strict=False):
        column = table.columns[name]
        distinct_times = set(zip(*(table.columns[part] for part in found), strict=True))
        if len(distinct_times) == len(column):
            break  # The parts so far already tell all the rows apart.
        if not _is_within(column, limits):
            could_be_weeks = _is_within(column, (1, EXTRA_WEEK))
            if role == "month" and _is_within(column, _DAYS_OF_YEAR) and not could_be_weeks:
                found[name] = "day of year"
            break
        found[name] = role
    return found


def _is_within(column: Sequence[str], limits: tuple[int, int]) -> bool:
    """Tell whether nearly all cells are whole numbers, and those lie within some limits."""
    sample = [cell.strip() for cell in (*cells.sample(column, 1000), *column[-3:]) if cell.strip()]
    whole = [int(text) for text in sample if text.isdecimal() and len(text) <= 4]
    low, high = limits
    return len(whole) > 0.9 * len(sample) and low <= min(whole) and max(whole) <= high
