"""What reading gives: measurements by day, week or month. And how several files' are merged."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.reading.listing import without_repeats
from solver.data.reading.questions import Subject
from solver.data.reading.spelling.dates import Span
from solver.errors import InputError
from solver.text import number, tr

# Two stations a few miles apart differ by about this much.
_SAME_PLACE_CELSIUS = 0.5
# Two exports of one meter differ by no more than this share.
_SAME_METER_SHARE = 0.02


class Series(NamedTuple):
    """Mean °C, or MWh, for each period that has a value. A gap has no row.

    `periods` is indexed by first day. Its `coverage` is the share of the period's readings that
    were there, and its `value` stands for the whole period.
    """

    subject: Subject
    span: Span
    periods: pd.DataFrame
    left_out: "pd.Series[float] | None" = None  # doubtful periods' values, as the file has them
    is_trusted: bool = False  # the user wants every value used
    fuel: str = ""  # if it is the use of one fuel alone

    def lengths(self) -> "pd.Series[int]":
        """Return the number of days in each period."""
        starts = pd.DatetimeIndex(self.periods.index)
        days = starts.days_in_month if self.span == "month" else {"day": 1, "week": 7}[self.span]
        return pd.Series(days, starts)

    def as_written(self) -> "pd.Series[float]":
        """Return each period's value as the file has it, the doubtful ones too."""
        values = self.periods["value"]
        return values if self.left_out is None else self.left_out.combine_first(values)

    def daily(self) -> "pd.Series[float]":
        """Return a value for every day of every period: its mean °C, or its MWh per day."""
        lengths = self.lengths()
        values = self.periods["value"] / (lengths if self.subject == "consumption" else 1)
        days = values.repeat(lengths.tolist())
        days.index += pd.to_timedelta(days.groupby(level=0).cumcount().to_numpy(), "D")
        return days[~days.index.duplicated()]

    def extent(self) -> str:
        """Say what time the series covers, and its gaps."""
        days = pd.DatetimeIndex(self.daily().index)
        # The number of days that are missing after each day.
        missing = np.diff(days.to_numpy()) // np.timedelta64(1, "D") - 1
        counted = {
            "day": tr("Days: {count}", count=number(len(days))),
            "week": tr("Weeks: {count}", count=number(len(self.periods))),
            "month": tr("Months: {count}", count=number(len(self.periods))),
        }[self.span]
        period = tr(
            "{extent}, from {first} to {last}.",
            extent=counted,
            first=days[0].date(),
            last=days[-1].date(),
        )
        if not missing.any():
            return f"{period} {tr('No gaps.')}"
        gaps = tr(
            "Gaps: {gaps}, of {days} days in all; the longest, of {longest}, is after {date}.",
            gaps=number(int(np.count_nonzero(missing))),
            days=number(missing.sum()),
            longest=number(missing.max()),
            date=days[int(missing.argmax())].date(),
        )
        return f"{period} {gaps}"


def merge(parts: Sequence[Series]) -> tuple[Series, list[str]]:
    """Join series, and remark on overlaps. Different fuels on the same dates are added."""
    if len({part.span for part in parts}) > 1:
        raise InputError(
            tr(
                "The files cannot be merged: some are by day, week or month and some are not. Use "
                "one kind."
            )
        )
    fuels = without_repeats(part.fuel for part in parts)
    if len(fuels) > 1 and "" not in fuels and (added := _fuels_added(parts, fuels)):
        return added
    return _joined(parts)


def _fuels_added(parts: Sequence[Series], fuels: list[str]) -> tuple[Series, list[str]] | None:
    """Add the fuels on the dates of the one that is used most.

    Return None if a fuel shares no date with that one. It then came before or after it, or is the
    same fuel under a new name.
    """
    by_fuel, remarks = [], []
    for fuel in fuels:
        series, own_remarks = _joined([part for part in parts if part.fuel == fuel])
        by_fuel.append(series)
        remarks += own_remarks
    main = max(by_fuel, key=lambda series: series.periods["value"].sum())
    if not all(series.periods.index.isin(main.periods.index).any() for series in by_fuel):
        return None
    remarks.append(
        tr(
            "These fuels are added, on the dates that {main} has: {fuels}.",
            main=main.fuel,
            fuels=", ".join(fuels),
        )
    )
    return _summed(main, by_fuel), remarks


def _summed(main: Series, by_fuel: Sequence[Series]) -> Series:
    """Add fuels on the dates of `main`. A fuel with no row for a date was not used then."""
    values = pd.concat([series.periods["value"] for series in by_fuel], axis=1, sort=True)
    total = main._replace(periods=main.periods.assign(value=values.sum(axis=1)), fuel="")
    with_doubts = [series for series in by_fuel if series.left_out is not None]
    if not with_doubts:
        return total
    as_written = pd.concat([series.as_written() for series in by_fuel], axis=1, sort=True)
    doubtful = pd.concat([series.left_out for series in with_doubts]).index.unique()
    # A value that was left out is unknown and not zero, so that date has no total.
    unknown = [series.as_written().index.difference(series.periods.index) for series in with_doubts]
    is_unknown = total.periods.index.isin(np.concatenate(unknown))
    return total._replace(
        periods=total.periods[~is_unknown], left_out=as_written.loc[doubtful].sum(axis=1)
    )


def _joined(parts: Sequence[Series]) -> tuple[Series, list[str]]:
    """Put series end to end. Where they overlap, the fuller period wins, then the longer series."""
    longest_first = sorted(parts, key=lambda part: -len(part.periods))
    rows = pd.concat([part.periods for part in longest_first])
    rows = rows.sort_values("coverage", ascending=False, kind="stable")
    is_repeated = rows.index.duplicated()
    left_out = [part.left_out for part in parts if part.left_out is not None]
    joined = parts[0]._replace(
        periods=rows[~is_repeated].sort_index(),
        left_out=pd.concat(left_out).groupby(level=0).first() if left_out else None,
        is_trusted=any(part.is_trusted for part in parts),
        fuel=parts[0].fuel if len({part.fuel for part in parts}) == 1 else "",
    )
    return joined, _overlap_remarks(joined, dropped=rows["value"][is_repeated])


def _overlap_remarks(joined: Series, dropped: "pd.Series[float]") -> list[str]:
    """Count the values that gave way to another file's, and say if they differed from those."""
    if dropped.empty:
        return []
    remarks = [
        tr("Dates in more than one file, counted once: {count}.", count=number(len(dropped)))
    ]
    kept = joined.periods["value"][dropped.index]
    difference = np.abs(dropped.to_numpy() - kept.to_numpy()).mean()
    is_temperature = joined.subject == "temperature"
    tolerated = _SAME_PLACE_CELSIUS if is_temperature else _SAME_METER_SHARE * dropped.mean()
    if difference > tolerated:
        remarks.append(
            tr(
                "The files disagree on those dates, by {difference} on average. Are they from the "
                "same place?",
                difference=number(difference, 1),
            )
        )
    return remarks
