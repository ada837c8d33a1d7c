"""The one calendar: real weeks, the model's stages, and the months that they belong to.

A *week* runs from a Monday, and is numbered as in ISO 8601, so some years have a week 53. A *stage*
is a week of the model's repeating year, as an index from 0 to 51. All through the code, whatever is
called a week counts from 1, as people do, and whatever is called a stage counts from 0.

Fuel is ordered by the week, so a month is a run of whole weeks: the four or five that take its
entry from a schedule of twelve.
"""

import datetime
import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import TYPE_CHECKING, Any

from pydantic_core import CoreSchema, core_schema

from solver.errors import InputError
from solver.model.equations import Ints, schedule_entries
from solver.scenario.parsing import validation_message
from solver.scenario.specs import WEEKS, quote
from solver.text import N_, tr

if TYPE_CHECKING:
    import pandas as pd

MONTHS = (
    N_("January"), N_("February"), N_("March"), N_("April"), N_("May"), N_("June"),
    N_("July"), N_("August"), N_("September"), N_("October"), N_("November"),
    N_("December"),
)  # fmt: skip
# Each stage's month, as an index into MONTHS.
MONTH_OF_STAGE = schedule_entries(len(MONTHS))
WEEKDAYS = (
    N_("Monday"), N_("Tuesday"), N_("Wednesday"), N_("Thursday"), N_("Friday"), N_("Saturday"),
    N_("Sunday"),
)  # fmt: skip
EXTRA_WEEK = WEEKS + 1
# A stored or sent week must lie well within the dates that Python can count with.
_FIRST_YEAR, _LAST_YEAR = 1900, 2200
# Nobody places a week's order further ahead than this.
MOST_WEEKS_AHEAD = 8
# Within so short a span, the first day's year goes without saying.
_DAYS_THAT_NEED_NO_YEAR = 31


def today() -> datetime.date:
    """Read the clock. A request or a command does so once, and passes the date on."""
    return datetime.date.today()


@dataclass(frozen=True, order=True)
class Week:
    """A real week. It is stored and sent as its Monday's date."""

    monday: datetime.date

    def __post_init__(self) -> None:
        if self.monday.weekday():
            raise ValueError(f"{self.monday} is not a Monday")

    @classmethod
    def containing(cls, day: datetime.date) -> "Week":
        """Return the week that a day is in."""
        return cls(day - datetime.timedelta(days=day.weekday()))

    @classmethod
    def numbered(cls, number: int, year: int) -> "Week":
        """Return a year's week, or raise `InputError` if the year has none of that number."""
        try:
            return cls(datetime.date.fromisocalendar(year, number, 1))
        except ValueError:
            raise InputError(
                tr("There is no week {week} in {year}.", week=number, year=year)
            ) from None

    @property
    def number(self) -> int:
        return self.monday.isocalendar().week

    @property
    def year(self) -> int:
        """The year that the number counts in, which is that of the Thursday."""
        return self.monday.isocalendar().year

    @property
    def stage(self) -> int:
        return stage_of(self.number)

    @property
    def model_week(self) -> int:
        """Its number in the model's year, where week 53 is week 52."""
        return week_of(self.stage)

    @property
    def month(self) -> int:
        """The month that the week's deliveries count in, from 1."""
        return int(MONTH_OF_STAGE[self.stage]) + 1

    @property
    def sunday(self) -> datetime.date:
        return self.monday + datetime.timedelta(days=6)

    def __add__(self, weeks: int) -> "Week":
        return Week(self.monday + datetime.timedelta(weeks=weeks))

    def __sub__(self, weeks: int) -> "Week":
        return self + -weeks

    def __str__(self) -> str:
        return self.monday.isoformat()

    def until(self, end: "Week") -> list["Week"]:
        """List this week and the following ones, up to but not including `end`."""
        return [self + count for count in range((end.monday - self.monday).days // 7)]

    def meant_by(self, number: int) -> "Week":
        """Return the week that a bare number means, when it is typed in this week.

        That is one of the next few weeks, or else the latest one that has been.
        """
        stage_of(number)
        week = self + MOST_WEEKS_AHEAD
        while week.number != number:
            week -= 1
        return week

    def next_numbered(self, number: int) -> "Week":
        """Return the next week that has a number, counting this one."""
        stage_of(number)
        week = self
        while week.number != number:
            week += 1
        return week

    def nearest(self, model_week: int) -> "Week":
        """Return the week with a number up to 52 that is closest to this one, before or after."""
        weeks = (Week.numbered(model_week, self.year + shift) for shift in (1, 0, -1))
        return min(weeks, key=lambda week: abs(week.monday - self.monday))

    def name(self) -> str:
        """Write the week as in "week 53 of 2026"."""
        return tr("week {week} of {year}", week=self.number, year=self.year)

    def dates(self) -> str:
        """Write its days as in "28 December – 3 January 2027"."""
        return dates_in_words(self.monday, self.sunday)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> CoreSchema:
        monday = core_schema.date_schema(
            ge=datetime.date(_FIRST_YEAR, 1, 1), le=datetime.date(_LAST_YEAR, 12, 31)
        )
        from_date = core_schema.no_info_after_validator_function(cls, monday)
        return core_schema.json_or_python_schema(
            from_date,
            core_schema.union_schema([core_schema.is_instance_schema(cls), from_date]),
            serialization=core_schema.to_string_ser_schema(),
        )


def check_model_week(week: object) -> None:
    """Raise `InputError` unless this is the number of one of the model's weeks."""
    if isinstance(week, bool) or not isinstance(week, Integral) or not 1 <= int(week) <= WEEKS:
        allowed = tr("a whole number from 1 to 52")
        raise InputError(f"week: {validation_message(quote(week), allowed)}")


def stage_of(week: int) -> int:
    """Check a week's number and return its stage. Week 53 has the weather and prices of week 52."""
    if week == EXTRA_WEEK:
        return WEEKS - 1
    check_model_week(week)
    return int(week) - 1


def week_of(stage: int) -> int:
    """Return the number of a stage's week."""
    return int(stage) + 1


def weeks_of_days(days: "pd.DatetimeIndex") -> Ints:
    """Place measured days in the model's weeks, counting from 1 January.

    A climate is fitted over many years, so a date must have the same week in all of them. Week 52
    takes the year's one or two extra days.
    """
    return ((days.day_of_year.to_numpy() - 1) // 7 + 1).clip(max=WEEKS)


def weeks_in(month: int) -> range:
    """Return the numbers of a month's weeks. The month counts from 1."""
    first_stage, stage_after = MONTH_OF_STAGE.searchsorted([month - 1, month])
    return range(week_of(first_stage), week_of(stage_after))


def dated_stages(first: Week, count: int) -> list[Week]:
    """Date a run of stages. The model's year has no week 53, so any such week is passed over."""
    weeks = first.until(first + 2 * count)
    return [week for week in weeks if week.number != EXTRA_WEEK][:count]


def consecutive(weeks: Sequence[Week]) -> list[list[Week]]:
    """Split some rising weeks where one is missing."""
    # Within a stretch, stepping each week back by its place gives the same week.
    stretches = itertools.groupby(enumerate(weeks), lambda placed: placed[1] - placed[0])
    return [[week for _, week in stretch] for _, stretch in stretches]


def middle_day(model_week: int) -> datetime.date:
    """Return the middle of one of the model's weeks, in a year that has no leap day."""
    return datetime.date(2001, 1, 1) + datetime.timedelta(days=(model_week - 0.5) * 365 / WEEKS)


def day_in_words(day: datetime.date) -> str:
    """Write a day as in "28 December"."""
    return f"{day.day} {tr(MONTHS[day.month - 1])}"


def weekday_in_words(day: datetime.date) -> str:
    """Write a day as in "Monday 28 December"."""
    return f"{tr(WEEKDAYS[day.weekday()])} {day_in_words(day)}"


def dates_in_words(first: datetime.date, last: datetime.date) -> str:
    """Write some days as in "28 December – 3 January 2027"."""
    end = f"{day_in_words(last)} {last.year}"
    if (first.year, first.month) == (last.year, last.month):
        return f"{first.day}–{end}"
    if (last - first).days > _DAYS_THAT_NEED_NO_YEAR and first.year != last.year:
        return f"{day_in_words(first)} {first.year} – {end}"
    return f"{day_in_words(first)} – {end}"


def weeks_in_words(first: Week, last: Week) -> str:
    """Write a run of weeks as "week 52" or "weeks 52–53"."""
    if first == last:
        return tr("week {week}", week=first.number)
    return tr("weeks {first}–{last}", first=first.number, last=last.number)
