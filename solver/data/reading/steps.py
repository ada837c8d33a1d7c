"""Reading one sheet, in its steps: find the table, tell its columns, build the series, check it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.data.reading.faults import screening
from solver.data.reading.formats.sheet import Sheet
from solver.data.reading.periods import gathering, meters, stamps
from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.series import Series
from solver.data.reading.spelling import unit_names, vocabulary
from solver.data.reading.spelling.dates import Span
from solver.data.reading.tables.finding import find_table
from solver.data.reading.times.timeline import Timeline, timeline
from solver.data.reading.values import choosing
from solver.data.reading.values.converting import Values, read_values
from solver.errors import InputError
from solver.text import number, tr

_DAY = pd.Timedelta(days=1)


class Reading(NamedTuple):
    """A file's series; what was understood; by topic, what was chosen and what else could be."""

    series: Series
    remarks: list[str]
    chosen: dict[str, str]
    options: dict[str, dict[str, str]]


class _Rows(NamedTuple):
    """Values in order of the times that their periods start, with what the file says of each."""

    table: pd.DataFrame  # value, flagged and mark
    span: Span
    step: pd.Timedelta
    resolution: str


def read_sheet(sheet: Sheet, subject: Subject, answers: Answers) -> Reading:
    """Read a sheet, or raise `QuestionError` or `InputError`."""
    table = find_table(sheet, subject)
    when, remarks = timeline(table, answers), table.remarks
    numeric = choosing.numeric_columns(table, when.columns)
    columns = choosing.column_options(table, numeric, subject)
    try:
        names = choosing.chosen_columns(table, numeric, subject, answers)
        values = read_values(table, names, when.times, subject, answers)
        remarks += _left_out(when, values, table.lines)
        # The text of a large file takes more room than all that follows.
        del table
        rows, is_meter = _rows(when, values, subject, answers, remarks)
    except QuestionError as question:
        question.columns = columns
        raise
    series, has_doubts = _checked_series(rows, subject, values, answers, remarks)

    if subject == "consumption" and len(names) == 1:
        series = series._replace(
            fuel=vocabulary.fuel_in(values.column) or vocabulary.fuel_in(sheet.name) or ""
        )
    if subject == "consumption" and vocabulary.is_heat(values.column):
        remarks.append(tr("The heading suggests heat delivered rather than fuel used."))
    summary = tr(
        "Column {column}, in {unit}, {resolution}.",
        column=values.column,
        unit=values.unit,
        resolution=rows.resolution,
    )
    units = dict.fromkeys([*unit_names.units_of(subject), values.unit])
    settings = {
        "column": (values.column, {values.column: values.column} | columns),
        "unit": (values.unit, {unit: unit for unit in units}),
    }
    if is_meter or "meter" in answers:
        settings["meter"] = "yes" if is_meter else "no", meters.meter_options()
    if has_doubts or series.is_trusted or subject == "consumption":
        settings["doubtful"] = "keep" if series.is_trusted else "drop", screening.doubt_options()
    if "stamp" in answers or (is_meter and when.span != "day"):
        settings["stamp"] = answers.get("stamp", "own"), stamps.stamp_options()
    if "factor" in answers:
        settings["factor"] = answers["factor"], {}
    return Reading(
        series,
        [summary, *remarks],
        {topic: chosen for topic, (chosen, _) in settings.items()},
        {topic: options for topic, (_, options) in settings.items()},
    )


def _left_out(when: Timeline, values: Values, lines: Sequence[int]) -> list[str]:
    """Say which rows lack a date or a value, or raise `InputError` if too many do."""
    dated, known = np.asarray(when.times.notna()), np.isfinite(values.numbers)
    if not (dated & known).any():
        raise InputError(
            tr(
                "No row has both a date and a usable value in the column {column}.",
                column=values.column,
            )
        )
    if (known & ~dated).sum() > max(3, 0.6 * (known & dated).sum()):
        raise InputError(
            tr(
                "Many rows have a value but no date that can be read, the first on line {line}. "
                "Give every row its date.",
                line=lines[int((known & ~dated).argmax())],
            )
        )
    reasons: dict[str, NDArray[np.bool_]] = {
        tr("no date (totals or notes)"): ~dated,
        tr("a missing or impossible value"): dated & ~known,
    }
    return [
        tr(
            "Rows left out for {reason}: {count}, the first on line {line}.",
            count=number(rows.sum()),
            reason=reason,
            line=lines[int(rows.argmax())],
        )
        for reason, rows in reasons.items()
        if rows.any()
    ]


def _rows(
    when: Timeline, values: Values, subject: Subject, answers: Answers, remarks: list[str]
) -> tuple[_Rows, bool]:
    """Give each value its period, and tell whether they were a meter's."""
    times = stamps.in_local_days(
        stamps.on_the_clock(when.times), when.columns[0], when.example, remarks
    )
    dated = np.asarray(times.notna())
    usable = dated & np.isfinite(values.numbers)
    if subject == "consumption" and not values.is_power:
        sound = usable & ~values.flagged
        readings = pd.Series(values.numbers[sound], times[sound])
        if meters.is_meter(readings, values.column, int(dated.sum()), answers):
            readings.index = stamps.when_read(times[sound], when, answers, remarks)
            used, span = meters.differences(readings, remarks)
            table = pd.DataFrame({"value": used, "flagged": False, "mark": False})
            return _Rows(table, span, _DAY, gathering.describe(span, _DAY, times)), True

    # Rows without a value still show how often readings were due, unless they never have one.
    timed = times[dated if subject == "consumption" else usable]
    span, step = gathering.resolution(timed, when.span, subject)
    if when.span == "day":
        times = stamps.at_their_starts(
            times, span, step, when.columns[0], ":" in when.example, answers, remarks
        )
    columns = {"value": values.numbers, "flagged": values.flagged, "mark": values.marks}
    table = pd.DataFrame({name: each[usable] for name, each in columns.items()}, times[usable])
    return _Rows(
        table.sort_index(kind="stable"), span, step, gathering.describe(span, step, timed)
    ), False


def _checked_series(
    rows: _Rows, subject: Subject, read: Values, answers: Answers, remarks: list[str]
) -> tuple[Series, bool]:
    """Build the series without doubtful values unless told to keep them; tell if there were any."""

    def series_of(values: "pd.Series[float]", said: list[str]) -> Series:
        if values.empty:
            raise InputError(" ".join([tr("No day has enough readings to count."), *found.doubts]))
        return gathering.to_series(
            values, subject, rows.span, rows.step, read.is_power, answers, said
        )

    length = {"day": rows.step, "week": 7 * _DAY, "month": 30 * _DAY}[rows.span]
    every = rows.table["value"]
    found = screening.Checked(every, rows.table["flagged"].to_numpy())
    if subject == "temperature":
        found.as_temperatures(length, read.impossible)
    else:
        found.as_consumption(length, read.is_power, rows.table["mark"].to_numpy())
    is_trusted = answers.get("doubtful") == "keep"
    series = series_of(every if is_trusted else found.rows, remarks)._replace(is_trusted=is_trusted)
    if series.periods.empty:
        raise InputError(" ".join([tr("No day has enough readings to count."), *found.doubts]))
    if is_trusted:
        remarks += [tr("Doubtful, but put back. {doubt}", doubt=each) for each in found.doubts]
    elif found.doubts:
        remarks += [tr("Not used as it stands. {doubt}", doubt=each) for each in found.doubts]
        as_written = series_of(every, []).periods["value"]
        is_changed = ~np.isclose(as_written, series.periods["value"].reindex(as_written.index))
        series = series._replace(left_out=as_written[is_changed])
    remarks += found.notes
    return series, bool(found.doubts)
