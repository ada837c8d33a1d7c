"""One cell's date, in the spellings of northern Europe and of spreadsheets."""

import datetime
import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from solver import calendar
from solver.data.reading.spelling.cells import folded

Span = Literal["day", "week", "month"]
YEAR = re.compile(r"(?<!\d)(?:18|19|20)\d\d(?!\d)")
ORDERS = ("dmy", "mdy", "ymd")

# Swedish, Norwegian, Danish, German, English, Finnish, Estonian and Latvian, without accents.
_MONTH_NAMES = (
    "januari januar janner january tammikuu jaanuar janvaris",
    "februari februar feber february helmikuu veebruar februaris",
    "mars marts marz maerz march mrz maaliskuu",
    "april huhtikuu aprill aprilis",
    "maj mai may toukokuu maijs",
    "juni june kesakuu juuni junijs",
    "juli july heinakuu juuli julijs",
    "augusti august elokuu augusts",
    "september syyskuu septembris",
    "oktober october lokakuu oktoober oktobris",
    "november marraskuu novembris",
    "december desember dezember joulukuu detsember decembris",
)
_MONTHS = {
    name[:length]: month
    # Reversed, so that "mar" is March rather than Finnish November.
    for month, names in reversed(list(enumerate(_MONTH_NAMES, 1)))
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_WEEK_WORDS = {"w", "wk", "week", "v", "vecka", "uke", "uge", "kw", "woche", "vko", "vk", "viikko"}
_FILLER = re.compile(
    r"den|the|of|st|nd|rd|th|klo?|at|e|m|(man|tis|tirs?|ons|tors?|fre|lor|son)(dag|sdag)?(en)?"
    r"|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|mo|di|mi|do|fr|sa|so"
    r"|(mon|diens|donners|frei|sams|sonn)tag|mittwoch|ma|ti|ke|to|pe|la|su"
)
_CLOCK = re.compile(
    r"""(?:^|(?<=\d)t|[ ,]+) (\d\d?)
        (?: :(\d\d) (?::(\d\d)(?:[.,]\d+)?)?                      # 6:30, 06:30:00.0
          | (?:(?<=[ t]\d\d)|(?<=\d{4}[ ]\d)|(?<=klo[ ]\d))
            \.(\d\d) (?:\.\d\d)?$                                 # 06.30, 2022 6.30
          | (?<=t\d\d) (\d\d)? (?:\d\d)? (?=z|$)                  # T06, T0630
        ) [ ]?([ap]m)?""",
    re.VERBOSE,
)
# The first of two dates that make a range.
_RANGE = re.compile(r" - |(?<=\d\.\d{4})-(?=\d\d?\.)")


class Date(NamedTuple):
    """The first day of a day, week or month."""

    day: datetime.date
    span: Span


def month_named(cell: str) -> int | None:
    """Return the month that a cell names, with nothing else in it."""
    return _MONTHS.get(folded(cell).rstrip("."))


def week_named(cell: str) -> int | None:
    """Return the week in a cell such as "v. 3", with no year in it."""
    match = re.fullmatch(r"([a-z]+)[ .]*(\d\d?)", folded(cell))
    return int(match[2]) if match and match[1] in _WEEK_WORDS else None


def split_clock(cell: str) -> tuple[str, int]:
    """Return a cell's date, and its time of day in seconds. A time zone is ignored."""
    text = folded(cell)
    if re.fullmatch(r"(18|19|20)\d{6}(\d\d(:?\d\d){0,2})", text):
        clock = text[8:].replace(":", "")
        return text[:8], 3600 * int(clock[:2]) + 60 * int(clock[2:4] or 0) + int(clock[4:] or 0)
    if not (match := _CLOCK.search(text)):
        return text, 0
    hour = int(match[1]) % 12 + 12 * (match[6] == "pm") if match[6] else int(match[1])
    minute = int(match[2] or match[4] or match[5] or 0)
    return text[: match.start()], 3600 * hour + 60 * minute + int(match[3] or 0)


def hours_across(headings: Sequence[str]) -> list[int]:
    """Return the places of headings that count the hours, from 0 or from 1, as 00:00 or Hour 1."""
    pattern = r"(?:[a-z]{1,6}[ .]*)?(\d\d?)(?:[:.]00)*(?: ?- ?\d\d?(?:[:.]00)*)?"
    found = {
        place: int(match[1])
        for place, heading in enumerate(headings)
        if (match := re.fullmatch(pattern, folded(heading)))
    }
    found = {place: hour for place, hour in found.items() if not week_named(headings[place])}
    is_counting = [*found.values()] in ([*range(24)], [*range(1, 25)], [*range(1, 24), 0])
    return [*found] if is_counting and not looks_like_date(headings[0]) else []


def looks_like_date(cell: str) -> bool:
    """Tell whether a cell is a date in some order, or names a month or week."""
    text = split_clock(cell)[0]
    return bool(
        month_named(text) or week_named(text) or any(parse(text, order) for order in ORDERS)
    )


def parse(text: str, order: str) -> Date | None:
    """Read a date without a time. `order` settles dates such as 01/02/03 and nothing else."""
    if len(text) > 60 or re.search(r"[^\w ./,-]", text := _RANGE.split(text)[0]):
        return None
    tokens = [each for each in re.findall(r"\d+|[a-z]+", text) if not _FILLER.fullmatch(each)]
    words = [each for each in tokens if each.isalpha()]
    digits = [each for each in tokens if each.isdigit()]
    try:
        if not words:
            return _numeric(digits, text, order)
        if len(words) == 1 and words[0] in _WEEK_WORDS:
            return _week(digits)
        if len(words) == 1 and (month := _MONTHS.get(words[0].removesuffix("ta"))):
            return _with_month_name(month, digits)
    except (ValueError, OverflowError):
        pass
    return None


def _numeric(digits: list[str], text: str, order: str) -> Date | None:
    lengths = [len(each) for each in digits]
    if text.isdigit() and lengths in ([6], [8]):
        (packed,) = digits
        if len(packed) == 8:
            return _day(packed[:4], packed[4:6], packed[6:])
        return (
            _day(packed[:2], packed[2:4], packed[4:])
            if order == "ymd"
            else _month(packed[:4], packed[4:])
        )
    if lengths in ([4, 1], [4, 2]) and not re.search(r"[, ]|\.\d$", text):
        return _month(*digits)
    if lengths in ([1, 4], [2, 4]) and not re.search(r"[, ]|^-", text):
        return _month(*reversed(digits))
    if len(digits) != 3 or ("," in text.strip(" ,") and text[0].isdigit()):
        return None
    if lengths[0] == 4:
        return _day(*digits)
    if order == "ymd" and lengths[2] == 4:
        return None
    return _day(*(digits[order.index(part)] for part in "ymd"))


def _week(digits: list[str]) -> Date | None:
    if len(digits) == 3 and len(digits[0]) == 4:
        return Date(datetime.date.fromisocalendar(*map(int, digits)), "day")
    if len(digits) != 2 or max(map(len, digits)) != 4:
        return None
    week, year = sorted(digits, key=len)
    return Date(datetime.date.fromisocalendar(_year(year), int(week), 1), "week")


def _with_month_name(month: int, digits: list[str]) -> Date | None:
    if len(digits) == 1:
        return _month(digits[0], month)
    if len(digits) != 2:
        return None
    year, day = digits if len(digits[0]) == 4 else reversed(digits)
    return _day(year, month, day)


def _day(year: str, month: str | int, day: str) -> Date:
    return Date(datetime.date(_year(year), int(month), int(day)), "day")


def _month(year: str, month: str | int) -> Date:
    return Date(datetime.date(_year(year), int(month), 1), "month")


def _year(digits: str) -> int:
    year = int(digits)
    if len(digits) == 2:
        # Records are of the past, or at most of the coming year.
        year += 2000 if 2000 + year <= calendar.today().year + 1 else 1900
    if not 1700 <= year <= 2200:
        raise ValueError
    return year


def years_in(text: str) -> set[int]:
    """Return the years that a text mentions."""
    return set(map(int, YEAR.findall(text)))
