"""Which columns hold parts of a date: by their headings, or with none, by their numbers."""

from collections.abc import Sequence

from solver.data.reading.spelling import cells, vocabulary
from solver.data.reading.tables.finding import Table

Roles = dict[str, str | None]

_RANGES = {"year": (1700, 2200), "month": (1, 12), "day": (1, 31), "hour": (0, 24)}


def date_roles(table: Table) -> Roles:
    """Return each column's part of the date, if it has one."""
    roles = {name: vocabulary.date_role(name) for name in table.columns}
    for name, role in roles.items():
        if role == "day" and _is_within(table.columns[name], 1, 366):
            is_of_month = "month" in roles.values() and _is_within(table.columns[name], 1, 31)
            roles[name] = "day" if is_of_month or "year" not in roles.values() else "day of year"
    if all(map(vocabulary.is_unnamed, roles)):
        roles |= _by_position(table)
    return roles


def _by_position(table: Table) -> Roles:
    """Look for a year, followed by a month and a day or by a day of the year, and by an hour."""
    names, found = [*table.columns], Roles()
    while names and not _is_within(table.columns[names[0]], *_RANGES["year"]):
        names.pop(0)
    # The last column is left for the value.
    for name, (role, limits) in zip(names[:-1], _RANGES.items(), strict=False):
        column = table.columns[name]
        is_repeated = len({*zip(*(table.columns[each] for each in found), strict=True)}) < len(
            column
        )
        if found and not is_repeated:
            break
        if not _is_within(column, *limits):
            return found | (
                {name: "day of year"}
                if role == "month" and _is_within(column, 1, 366) and not _is_within(column, 1, 53)
                else {}
            )
        found[name] = role
    return found


def _is_within(column: Sequence[str], low: int, high: int) -> bool:
    some = [text for cell in (*cells.sample(column, 1000), *column[-3:]) if (text := cell.strip())]
    whole = [int(text) for text in some if text.isdecimal() and len(text) <= 4]
    return len(whole) > 0.9 * len(some) and low <= min(whole) <= max(whole) <= high
