"""Which date does one cell hold, in the spellings of northern Europe and of spreadsheets?"""

import datetime
import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from solver import calendar
from solver.data.reading.spelling.cells import folded

Span = Literal["day", "week", "month"]
YEAR = re.compile(r"(?<!\d)(?:18|19|20)\d\d(?!\d)")
ORDERS = ("dmy", "mdy", "ymd")
POSSIBLE_YEARS = (1700, 2200)
_LONGEST_DATE = 60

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
# Each name, and each beginning of one that has three letters or more.
_MONTHS = {
    name[:length]: month
    # Reversed, so that "mar" is March rather than Finnish November.
    for month, names in reversed(list(enumerate(_MONTH_NAMES, 1)))
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_WEEK_WORDS = {"w", "wk", "week", "v", "vecka", "uke", "uge", "kw", "woche", "vko", "vk", "viikko"}
# Words that add nothing to a date, such as the names of weekdays.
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
# What parts the two dates of a range.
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
        # The date and the clock are packed together, as in 2021011306 or 202101130630.
        clock = text[8:].replace(":", "")
        return text[:8], second_of_day(int(clock[:2]), int(clock[2:4] or 0), int(clock[4:] or 0))
    match = _CLOCK.search(text)
    if not match:
        return text, 0
    hour, after_colon, second, after_point, packed_minute, half_of_day = match.groups()
    hours = int(hour)
    if half_of_day:
        hours = hours % 12 + (12 if half_of_day == "pm" else 0)
    minutes = int(after_colon or after_point or packed_minute or 0)
    return text[: match.start()], second_of_day(hours, minutes, int(second or 0))


def second_of_day(hour: int, minute: int, second: int = 0) -> int:
    """Return a time of day as seconds since midnight. Unlike `datetime.time`, it may be 24:00."""
    return (hour * 60 + minute) * 60 + second


def hours_across(headings: Sequence[str]) -> list[int]:
    """Return the places of headings that count the hours, from 0 or from 1, as 00:00 or Hour 1."""
    pattern = r"(?:[a-z]{1,6}[ .]*)?(\d\d?)(?:[:.]00)*(?: ?- ?\d\d?(?:[:.]00)*)?"
    hour_at = {}
    for place, heading in enumerate(headings):
        match = re.fullmatch(pattern, folded(heading))
        if match and not week_named(heading):
            hour_at[place] = int(match[1])
    is_counting = [*hour_at.values()] in ([*range(24)], [*range(1, 25)], [*range(1, 24), 0])
    return [*hour_at] if is_counting and not looks_like_date(headings[0]) else []


def looks_like_date(cell: str) -> bool:
    """Tell whether a cell is a date in some order, or names a month or week."""
    text = split_clock(cell)[0]
    return bool(
        month_named(text) or week_named(text) or any(parse(text, order) for order in ORDERS)
    )


def parse(text: str, order: str) -> Date | None:
    """Read a date without a time. `order` settles dates such as 01/02/03 and nothing else."""
    if len(text) > _LONGEST_DATE:
        return None
    text = _RANGE.split(text)[0]
    if re.search(r"[^\w ./,-]", text):
        return None
    words = [word for word in re.findall(r"[a-z]+", text) if not _FILLER.fullmatch(word)]
    digits = re.findall(r"\d+", text)
    try:
        return _with_words(words, digits) if words else _numeric(digits, text, order)
    except (ValueError, OverflowError):
        return None


def _with_words(words: list[str], digits: list[str]) -> Date | None:
    if len(words) > 1:
        return None
    if words[0] in _WEEK_WORDS:
        return _week(digits)
    # In a Finnish date, the month's name ends in -ta.
    month = _MONTHS.get(words[0].removesuffix("ta"))
    return _with_month_name(month, digits) if month else None


def _numeric(digits: list[str], text: str, order: str) -> Date | None:
    if text.isdigit() and len(digits) == 1:
        return _packed(digits[0], order)
    if len(digits) == 2:
        return _year_and_month(digits, text)
    has_thousands_or_decimals = "," in text.strip(" ,") and text[0].isdigit()
    if len(digits) != 3 or has_thousands_or_decimals:
        return None
    if len(digits[0]) == 4:
        return _day(*digits)
    if order == "ymd" and len(digits[2]) == 4:
        return None
    return _day(*(digits[order.index(part)] for part in "ymd"))


def _packed(digits: str, order: str) -> Date | None:
    """Read 20210113, 210113 or 202101."""
    if len(digits) == 8:
        return _day(digits[:4], digits[4:6], digits[6:])
    if len(digits) != 6:
        return None
    if order == "ymd":
        return _day(digits[:2], digits[2:4], digits[4:])
    return _month(digits[:4], digits[4:])


def _year_and_month(digits: list[str], text: str) -> Date | None:
    """Read 2021-01 or 1/2021, but not numbers such as 2021.5 and -1.2021."""
    first, second = digits
    if len(first) == 4 and len(second) <= 2 and not re.search(r"[, ]|\.\d$", text):
        return _month(first, second)
    if len(second) == 4 and len(first) <= 2 and not re.search(r"[, ]|^-", text):
        return _month(second, first)
    return None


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
    earliest, latest = POSSIBLE_YEARS
    if not earliest <= year <= latest:
        raise ValueError
    return year


def years_in(text: str) -> set[int]:
    """Return the years that a text mentions."""
    return set(map(int, YEAR.findall(text)))
