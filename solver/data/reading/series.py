"""Measurements by day, week or month, and merging those from several files."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.reading.questions import Subject
from solver.data.reading.spelling.dates import Span
from solver.errors import InputError
from solver.text import number, tr

# Two stations a few miles apart differ by about this much.
_SAME_PLACE_CELSIUS = 0.5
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
        steps = np.diff(days.to_numpy()) // np.timedelta64(1, "D") - 1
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
        if not steps.any():
            return f"{period} {tr('No gaps.')}"
        gaps = tr(
            "Gaps: {gaps}, of {days} days in all; the longest, of {longest}, is after {date}.",
            gaps=number(int(np.count_nonzero(steps))),
            days=number(steps.sum()),
            longest=number(steps.max()),
            date=days[int(steps.argmax())].date(),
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
    fuels = dict.fromkeys(part.fuel for part in parts)
    if len(fuels) == 1 or "" in fuels:
        return _joined(parts)
    joined = [_joined([part for part in parts if part.fuel == fuel]) for fuel in fuels]
    values = [series.periods["value"] for series, _ in joined]
    main = joined[int(np.argmax([each.sum() for each in values]))][0]
    if not all(each.index.isin(main.periods.index).any() for each in values):
        # One fuel after another, or under a new name.
        return _joined(parts)
    total = pd.concat(values, axis=1, sort=True).sum(axis=1)
    added = tr(
        "These fuels are added, on the dates that {main} has: {fuels}.",
        main=main.fuel,
        fuels=", ".join(fuels),
    )
    remarks = [*(remark for _, own in joined for remark in own), added]
    return main._replace(periods=main.periods.assign(value=total), fuel=""), remarks


def _joined(parts: Sequence[Series]) -> tuple[Series, list[str]]:
    """Where series overlap, the fuller period wins, and then the longer series."""
    rows = pd.concat([part.periods for part in sorted(parts, key=lambda part: -len(part.periods))])
    rows = rows.sort_values("coverage", ascending=False, kind="stable")
    repeated = rows.index.duplicated()
    left_out = [part.left_out for part in parts if part.left_out is not None]
    merged = parts[0]._replace(
        periods=rows[~repeated].sort_index(),
        left_out=pd.concat(left_out).groupby(level=0).first() if left_out else None,
        is_trusted=any(part.is_trusted for part in parts),
        fuel=parts[0].fuel if len({part.fuel for part in parts}) == 1 else "",
    )
    if not repeated.any():
        return merged, []
    dropped = rows["value"][repeated]
    difference = np.abs(
        dropped.to_numpy() - merged.periods["value"][dropped.index].to_numpy()
    ).mean()
    remarks = [
        tr("Dates in more than one file, counted once: {count}.", count=number(repeated.sum()))
    ]
    if difference > (
        _SAME_PLACE_CELSIUS
        if merged.subject == "temperature"
        else _SAME_METER_SHARE * dropped.mean()
    ):
        remarks.append(
            tr(
                "The files disagree on those dates, by {difference} on average. Are they from the "
                "same place?",
                difference=number(difference, 1),
            )
        )
    return merged, remarks
