"""Reading one file: choosing among its sheets, and saying what was understood."""

from solver.data.reading import sources
from solver.data.reading.formats.sheet import Sheet
from solver.data.reading.questions import Answers, QuestionError, Subject, some_of
from solver.data.reading.series import merge
from solver.data.reading.steps import Reading, read_sheet
from solver.errors import InputError
from solver.text import tr

ALL_SHEETS = "all"

__all__ = ["Reading", "read"]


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
    outcomes = _attempts(sheets, wanted, subject, answers)
    if len(outcomes) > 1 and "unit" in answers:
        # The answer is for the sheets that state no unit, if there are such.
        unasked = {topic: each for topic, each in answers.items() if topic != "unit"}
        own = _attempts(sources.sheets(content), wanted, subject, unasked)
        if any(isinstance(each, QuestionError) and each.topic == "unit" for each in own.values()):
            outcomes |= {name: each for name, each in own.items() if isinstance(each, Reading)}
    readable = {name: each for name, each in outcomes.items() if isinstance(each, Reading)}
    # A sheet where no column stands out is a rival only if no other sheet can be read.
    hopeful = {
        name: each
        for name, each in outcomes.items()
        if isinstance(each, QuestionError) and not (readable and each.topic == "column")
    }
    # An archive's files are one series, unless they tell of the same days.
    are_parts = any(sheet.is_in_archive for sheet in sheets) and not _overlap([*readable.values()])
    if len(readable | hopeful) > 1 and "sheet" not in answers and not are_parts:
        rivals = _sheet_options([*readable, *hopeful])
        raise QuestionError("sheet", tr("Several sheets could be meant. Which one?"), rivals)
    if hopeful or not readable:
        field_errors = (each for each in outcomes.values() if isinstance(each, InputError))
        raise next(iter(hopeful.values()), None) or next(
            field_errors, InputError(tr("No table was found in the file."))
        )
    series, overlaps = merge([each.series for each in readable.values()])
    first = next(iter(readable.values()))
    remarks = [
        *dict.fromkeys(line for each in readable.values() for line in each.remarks),
        *overlaps,
    ]
    if len(sheets) == 1:
        return first._replace(remarks=[*remarks, series.extent()])
    if skipped := [name for name in outcomes if name not in readable]:
        remarks.append(tr("Nothing could be read from: {sheets}.", sheets=some_of(skipped)))
    remarks = [tr("Sheet: {sheet}.", sheet=some_of(readable)), *remarks, series.extent()]
    chosen = {
        topic: answer
        for each in reversed(readable.values())
        for topic, answer in each.chosen.items()
    }
    options = {
        topic: found
        for each in reversed(readable.values())
        for topic, found in each.options.items()
    }
    chosen["sheet"] = next(iter(readable)) if len(readable) == 1 else ALL_SHEETS
    return Reading(series, remarks, chosen, {"sheet": _sheet_options(names)} | options)


def _sheet_options(names: list[str]) -> dict[str, str]:
    return {name: name for name in names} | {ALL_SHEETS: tr("All of them together")}


def _attempts(
    sheets: list[Sheet], wanted: str, subject: Subject, answers: Answers
) -> dict[str, Reading | InputError]:
    outcomes: dict[str, Reading | InputError] = {}
    for sheet in [each for each in sheets if each.name == wanted] or sheets:
        try:
            outcomes[sheet.name] = read_sheet(sheet, subject, answers)
        except InputError as error:
            outcomes[sheet.name] = error
    return outcomes


def _overlap(readings: list[Reading]) -> bool:
    periods = [start for each in readings for start in each.series.periods.index]
    return len(set(periods)) < 0.9 * len(periods)
