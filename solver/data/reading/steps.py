"""Reading one sheet: the steps in their order, and the report of what was understood."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.reading.faults import screening
from solver.data.reading.formats.sheet import Sheet
from solver.data.reading.periods import gathering, meter_detection, stamps
from solver.data.reading.periods.rows import Rows, dated_rows
from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.series import Series
from solver.data.reading.spelling import unit_names, vocabulary
from solver.data.reading.tables.finding import find_table
from solver.data.reading.times.timeline import Timeline, read_timeline
from solver.data.reading.values import choosing
from solver.data.reading.values.converting import Values, read_values
from solver.errors import InputError
from solver.text import number, tr

# A few values without a date are totals. More than this many, and this share of the dated ones,
# mean that the dates were not understood.
_MOST_UNDATED_ROWS = 3
_MOST_UNDATED_SHARE = 0.6


class Reading(NamedTuple):
    """A file's series, and how it was understood."""

    series: Series
    remarks: list[str]
    chosen: dict[str, str]  # by topic, the answer that was given or assumed
    options: dict[str, dict[str, str]]  # by topic, each possible answer's description


class _Choice(NamedTuple):
    """One thing that the user can change about a reading."""

    chosen: str
    options: dict[str, str]


def read_sheet(sheet: Sheet, subject: Subject, answers: Answers) -> Reading:
    """Read a sheet, or raise `QuestionError` or `InputError`."""
    table = find_table(sheet, subject)
    remarks = table.remarks  # Every step adds to this one list.
    timeline = read_timeline(table, answers)
    numeric = choosing.numeric_columns(table, timeline.columns)
    column_options = choosing.column_options(table, numeric, subject)
    try:
        names = choosing.chosen_columns(table, numeric, subject, answers)
        values = read_values(table, names, timeline.times, subject, answers)
        remarks += _incomplete_rows(timeline, values, table.lines)
        # The text of a large file takes more memory than all that follows.
        del table
        rows = dated_rows(timeline, values, subject, answers, remarks)
    except QuestionError as question:
        question.columns = column_options
        raise
    series, has_doubts = _screened_series(rows, values, subject, answers, remarks)

    if subject == "consumption" and len(names) == 1:
        fuel = vocabulary.fuel_in(values.column) or vocabulary.fuel_in(sheet.name)
        series = series._replace(fuel=fuel or "")
    if subject == "consumption" and vocabulary.is_heat(values.column):
        remarks.append(tr("The heading suggests heat delivered rather than fuel used."))
    summary = tr(
        "Column {column}, in {unit}, {resolution}.",
        column=values.column,
        unit=values.unit,
        resolution=rows.description,
    )
    choices = _column_and_unit_choices(values, column_options, subject)
    choices |= _occasional_choices(series, timeline, rows.is_meter, has_doubts, answers)
    return Reading(
        series,
        remarks=[summary, *remarks],
        chosen={topic: choice.chosen for topic, choice in choices.items()},
        options={topic: choice.options for topic, choice in choices.items()},
    )


def _incomplete_rows(timeline: Timeline, values: Values, lines: Sequence[int]) -> list[str]:
    """Say which rows lack a date or a value, or raise `InputError` if too many do."""
    has_date = np.asarray(timeline.times.notna())
    has_value = np.isfinite(values.numbers)
    complete_count = (has_date & has_value).sum()
    if not complete_count:
        raise InputError(
            tr(
                "No row has both a date and a usable value in the column {column}.",
                column=values.column,
            )
        )
    is_undated_value = has_value & ~has_date
    if is_undated_value.sum() > max(_MOST_UNDATED_ROWS, _MOST_UNDATED_SHARE * complete_count):
        raise InputError(
            tr(
                "Many rows have a value but no date that can be read, the first on line {line}. "
                "Give every row its date.",
                line=lines[int(is_undated_value.argmax())],
            )
        )
    rows_by_reason = {
        tr("no date (totals or notes)"): ~has_date,
        tr("a missing or impossible value"): has_date & ~has_value,
    }
    return [
        tr(
            "Rows left out for {reason}: {count}, the first on line {line}.",
            count=number(rows.sum()),
            reason=reason,
            line=lines[int(rows.argmax())],
        )
        for reason, rows in rows_by_reason.items()
        if rows.any()
    ]


def _screened_series(
    rows: Rows, values: Values, subject: Subject, answers: Answers, remarks: list[str]
) -> tuple[Series, bool]:
    """Build the series without doubtful values unless told to keep them; tell if there were any."""
    if subject == "temperature":
        screened = screening.of_temperatures(
            rows.values, rows.is_flagged, rows.resolution.row_length, values.impossible_days
        )
    else:
        screened = screening.of_consumption(
            rows.values,
            rows.is_flagged,
            rows.resolution.row_length,
            rows.is_sentinel,
            values.is_power,
        )

    def gathered(kept: "pd.Series[float]", told: list[str]) -> Series:
        return gathering.to_series(kept, subject, rows.resolution, values.is_power, answers, told)

    is_trusted = answers.get("doubtful") == "keep"
    kept = rows.values if is_trusted else screened.rows
    series = None if kept.empty else gathered(kept, remarks)
    if series is None or series.periods.empty:
        raise InputError(" ".join([tr("No day has enough readings to count."), *screened.doubts]))

    if is_trusted:
        series = series._replace(is_trusted=True)
        remarks += [tr("Doubtful, but put back. {doubt}", doubt=text) for text in screened.doubts]
    elif screened.doubts:
        remarks += [tr("Not used as it stands. {doubt}", doubt=text) for text in screened.doubts]
        as_written = gathered(rows.values, told=[]).periods["value"]
        is_changed = ~np.isclose(as_written, series.periods["value"].reindex(as_written.index))
        series = series._replace(left_out=as_written[is_changed])
    remarks += screened.notes
    return series, bool(screened.doubts)


def _column_and_unit_choices(
    values: Values, column_options: dict[str, str], subject: Subject
) -> dict[str, _Choice]:
    units = [*unit_names.units_of(subject), values.unit]
    return {
        "column": _Choice(values.column, {values.column: values.column} | column_options),
        "unit": _Choice(values.unit, {unit: unit for unit in units}),
    }


def _occasional_choices(
    series: Series, timeline: Timeline, is_meter: bool, has_doubts: bool, answers: Answers
) -> dict[str, _Choice]:
    """Return the choices that are offered only where they could matter."""
    choices = {}
    if is_meter or "meter" in answers:
        choices["meter"] = _Choice("yes" if is_meter else "no", meter_detection.meter_options())
    # The demand fit may doubt consumption that reading did not.
    if has_doubts or series.is_trusted or series.subject == "consumption":
        answer = "keep" if series.is_trusted else "drop"
        choices["doubtful"] = _Choice(answer, screening.doubt_options())
    if "stamp" in answers or (is_meter and timeline.span != "day"):
        choices["stamp"] = _Choice(answers.get("stamp", "own"), stamps.stamp_options())
    if "factor" in answers:
        choices["factor"] = _Choice(answers["factor"], {})
    return choices
