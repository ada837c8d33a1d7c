"""Reading one file, and saying what was understood."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.errors import InputError
from solver.measurements import periods, sources
from solver.measurements.questions import Answers, QuestionError, Subject
from solver.measurements.series import Series, merge
from solver.measurements.sources import Sheet
from solver.measurements.spelling import vocabulary
from solver.measurements.tables import find_table
from solver.measurements.timeline import timeline
from solver.measurements.values import numeric_columns, read_values, units_of
from solver.text import number, tr

ALL_SHEETS = "all"


class Reading(NamedTuple):
    """A file's series; what was understood; by topic, what was chosen and what else could be."""

    series: Series
    remarks: list[str]
    chosen: dict[str, str]
    options: dict[str, dict[str, str]]


def read(content: bytes, subject: Subject, answers: Answers | None = None) -> Reading:
    """Read temperatures or consumption from a file's bytes.

    Raises `QuestionError` where the file is ambiguous, and `InputError` where it is of no use.
    """
    answers = {topic: answer for topic, answer in (answers or {}).items() if answer}
    sheets = sources.sheets(content)
    names = [sheet.name for sheet in sheets]
    wanted = answers.get("sheet", ALL_SHEETS)
    if len(sheets) > 1 and wanted not in (*names, ALL_SHEETS):
        raise QuestionError("sheet", tr("There is no sheet called {sheet}.", sheet=wanted), names)
    outcomes = {
        sheet.name: _attempt(sheet, subject, answers)
        for sheet in sheets
        if wanted not in names or sheet.name == wanted
    }
    readable = {name: each for name, each in outcomes.items() if isinstance(each, Reading)}
    # A sheet where no column stands out is a rival only if no other sheet can be read.
    hopeful = {
        name: each
        for name, each in outcomes.items()
        if isinstance(each, QuestionError) and not (readable and each.topic == "column")
    }
    if len(readable | hopeful) > 1 and "sheet" not in answers:
        options = _sheet_options([*readable, *hopeful])
        raise QuestionError("sheet", tr("Several sheets could be meant. Which one?"), options)
    if hopeful or not readable:
        raise next(iter(hopeful.values()), None) or next(
            each for each in outcomes.values() if isinstance(each, InputError)
        )
    series, overlaps = merge([each.series for each in readable.values()])
    first = next(iter(readable.values()))
    remarks = [remark for each in readable.values() for remark in each.remarks] + overlaps
    if len(sheets) == 1:
        return first._replace(remarks=[*remarks, series.extent()])
    remarks = [tr("Sheet: {sheet}.", sheet=", ".join(readable)), *remarks, series.extent()]
    chosen = first.chosen | {"sheet": next(iter(readable)) if len(readable) == 1 else ALL_SHEETS}
    return Reading(series, remarks, chosen, {"sheet": _sheet_options(names)} | first.options)


def _sheet_options(names: list[str]) -> dict[str, str]:
    return {name: name for name in names} | {ALL_SHEETS: tr("All of them together")}


def _attempt(sheet: Sheet, subject: Subject, answers: Answers) -> Reading | InputError:
    try:
        return _read_sheet(sheet, subject, answers)
    except InputError as error:
        return error


def _read_sheet(sheet: Sheet, subject: Subject, answers: Answers) -> Reading:
    table = find_table(sheet, subject)
    when = timeline(table, answers)
    try:
        values = read_values(table, when, subject, answers)
    except QuestionError as question:
        question.columns = numeric_columns(table, when)
        raise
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
                line=table.lines[int((known & ~dated).argmax())],
            )
        )
    remarks = table.remarks
    remarks += _left_out(~dated, table.lines, tr("no date (totals or notes)"))
    remarks += _left_out(dated & ~known, table.lines, tr("a missing or impossible value"))

    # Rows without a value still show how often readings were due, unless they never have one.
    timed = when.times[dated if subject == "consumption" else dated & known]
    span, step = periods.resolution(timed, when.span, subject)
    rows = pd.Series(values.numbers, when.times)[dated & known]
    series = periods.to_series(
        rows, subject, span, step, values.unit in vocabulary.POWER_UNITS, answers, remarks
    )
    if series.periods.empty:
        raise InputError(tr("No day has enough readings to count."))
    if (
        subject == "consumption"
        and rows.sort_index().is_monotonic_increasing
        and rows.nunique() >= 12
    ):
        remarks.append(
            tr(
                "The values only ever rise. If they are meter readings, give their differences "
                "instead."
            )
        )
    if subject == "consumption" and vocabulary.is_heat(values.column):
        remarks.append(tr("The heading suggests heat delivered rather than fuel used."))
    summary = tr(
        "Column {column}, in {unit}, {resolution}.",
        column=values.column,
        unit=values.unit,
        resolution=periods.describe(span, step, timed),
    )
    options = {
        "column": {name: name for name in (values.column, *numeric_columns(table, when))},
        "unit": {unit: unit for unit in units_of(subject)},
    }
    return Reading(
        series, [summary, *remarks], {"column": values.column, "unit": values.unit}, options
    )


def _left_out(rows: NDArray[np.bool_], lines: Sequence[int], reason: str) -> list[str]:
    if not rows.any():
        return []
    return [
        tr(
            "Rows left out for {reason}: {count}, the first on line {line}.",
            count=number(rows.sum()),
            reason=reason,
            line=lines[int(rows.argmax())],
        )
    ]
