"""Which column holds whole dates? They may be written out, numbered weeks, or counts of days."""

import datetime
import re
from collections.abc import Sequence

from solver.calendar import EXTRA_WEEK
from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling import cells, dates, vocabulary
from solver.data.reading.spelling.cells import folded, mostly, tidy
from solver.data.reading.tables.table import Table
from solver.data.reading.times.roles import DateTexts, Roles
from solver.text import tr

# What a spreadsheet's and Unix's counts start from, by the answer that chooses each.
_EPOCHS = {"excel": datetime.datetime(1899, 12, 30), "unix": datetime.datetime(1970, 1, 1)}
_EXCEL_DAY_OF_1960 = 21_916
_MINUTES_A_DAY = 24 * 60
_EDGES_BY_PREFERENCE = ("start", None, "end", "reading")
_DATE_LIKE_A_NUMBER = re.compile(r"\d{8}(\d\d)*|\d+\.\d+\.\d+")
_YEAR_AND_WEEK = re.compile(r"(?P<year>(?:19|20)\d\d)[-/ :]?(?P<week>\d\d?)")
_WEEK_AND_YEAR = re.compile(r"(?P<week>\d\d?)[-/ .](?P<year>(?:19|20)\d\d)")


def whole_dates(table: Table, roles: Roles, answers: Answers) -> DateTexts | None:
    """Return the dates of the likeliest column that has any."""

    def rank(name: str) -> tuple[bool, bool, int]:
        # SMHI's "representative day" is the one a value stands for; from and to straddle it.
        edge = _EDGES_BY_PREFERENCE.index(vocabulary.date_edge(name))
        return "representativ" not in folded(name), roles[name] is None, edge

    for name in sorted(roles, key=rank):
        texts = _as_dates(table.columns[name], roles[name], answers)
        if texts is not None:
            return DateTexts(texts, [name])
    return None


def _as_dates(column: Sequence[str], role: str | None, answers: Answers) -> Sequence[str] | None:
    """Return a column as texts that `dates.parse` can read, or None if it holds no dates."""
    sample = [tidy(cell) for cell in cells.sample(column) if cell.strip()]
    if _are_numbered_weeks(sample, role):
        return [_as_iso_week(tidy(cell)) for cell in column]
    are_plain_numbers = role is None and mostly(map(cells.is_number, sample))
    if are_plain_numbers and not mostly(map(_DATE_LIKE_A_NUMBER.fullmatch, sample)):
        return None
    if mostly(map(_is_written_out, sample)):
        return column
    if role in ("date", "day", "month") and mostly(map(_from_count, sample)):
        epoch = _epoch_of_days(sample, answers)
        return [_from_count(tidy(cell), epoch) for cell in column]
    return None


def _is_written_out(cell: str) -> bool:
    date, _ = dates.split_clock(cell)
    return any(dates.parse(date, order) for order in dates.ORDERS)


def _numbered_week(cell: str) -> re.Match[str] | None:
    """Match 2023-17, 202317 or 17/2023."""
    return _YEAR_AND_WEEK.fullmatch(cell) or _WEEK_AND_YEAR.fullmatch(cell)


def _are_numbered_weeks(sample: list[str], role: str | None) -> bool:
    """Tell weeks from months, which are written alike: by the heading, or by numbers above 12."""
    matches = [*map(_numbered_week, sample)]
    if not mostly(matches):
        return False
    highest = max(int(match["week"]) for match in matches if match)
    return role == "week" or (role == "date" and 12 < highest <= EXTRA_WEEK)


def _as_iso_week(cell: str) -> str:
    match = _numbered_week(cell)
    return f"{match['year']}-W{int(match['week'])}" if match else ""


def _from_count(cell: str, epoch: datetime.datetime = _EPOCHS["excel"]) -> str:
    """Write out a count of days, or Unix's of seconds or milliseconds; "" for anything else."""
    if re.fullmatch(r"[1-6]\d{4}([.,]\d+)?", cell):
        # A fraction of a day often falls just short of its minute.
        minutes = round(float(cell.replace(",", ".")) * _MINUTES_A_DAY)
        return str(epoch + datetime.timedelta(minutes=minutes))
    if match := re.fullmatch(r"(\d{9,10})(\d{3})?", cell):
        return str(_EPOCHS["unix"] + datetime.timedelta(seconds=int(match[1])))
    return ""


def _epoch_of_days(sample: list[str], answers: Answers) -> datetime.datetime:
    """Ask about counts of days that Excel would put before 1960, where 1970 fits better."""
    if answers.get("dates") in _EPOCHS:
        return _EPOCHS[answers["dates"]]
    counts = [cell for cell in sample if re.fullmatch(r"\d{5}([.,]\d+)?", cell)]
    if not counts or max(int(count[:5]) for count in counts) > _EXCEL_DAY_OF_1960:
        return _EPOCHS["excel"]
    options = {name: _from_count(counts[0], epoch)[:10] for name, epoch in _EPOCHS.items()}
    raise QuestionError("dates", tr("Which date is day {cell}?", cell=counts[0]), options)
