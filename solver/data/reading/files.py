"""Reading one file: which of its sheets are used, and how they are put together."""

from solver.data.reading.formats import unpacking
from solver.data.reading.formats.sheet import Sheet
from solver.data.reading.listing import some_of, without_repeats
from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.series import merge
from solver.data.reading.steps import Reading, read_sheet
from solver.errors import InputError
from solver.text import tr

__all__ = ["Reading", "read"]

ALL_SHEETS = "all"
# Files with fewer distinct periods than this share of their rows tell of the same days.
_LEAST_DISTINCT_SHARE = 0.9

# By sheet name: what was read from it, or why nothing was.
_Outcomes = dict[str, Reading | InputError]


def read(content: bytes, subject: Subject, answers: Answers | None = None) -> Reading:
    """Read temperatures or consumption from a file's bytes.

    Raises `QuestionError` where the file is ambiguous, and `InputError` where it is of no use.
    """
    answers = {topic: answer for topic, answer in (answers or {}).items() if answer}
    sheets = unpacking.sheets(content)
    names = [sheet.name for sheet in sheets]
    wanted = answers.get("sheet", ALL_SHEETS)
    if len(sheets) > 1 and wanted not in (*names, ALL_SHEETS):
        raise QuestionError("sheet", tr("There is no sheet called {sheet}.", sheet=wanted), names)

    outcomes = _read_each(sheets, subject, answers)
    if len(outcomes) > 1 and "unit" in answers:
        outcomes |= _in_their_own_units(content, subject, answers)
    if "sheet" not in answers:
        _ask_if_several_could_be_meant(sheets, outcomes)
    _raise_unless_usable(outcomes)

    reading = _merged(outcomes)
    if len(sheets) > 1:
        reading = _with_choice_of_sheet(reading, outcomes, names)
    return reading._replace(remarks=[*reading.remarks, reading.series.extent()])


def _read_each(sheets: list[Sheet], subject: Subject, answers: Answers) -> _Outcomes:
    """Try the sheet that the user named, or else all of them."""
    wanted = answers.get("sheet", ALL_SHEETS)
    named = [sheet for sheet in sheets if sheet.name == wanted]
    outcomes: _Outcomes = {}
    for sheet in named or sheets:
        try:
            outcomes[sheet.name] = read_sheet(sheet, subject, answers)
        except InputError as error:
            outcomes[sheet.name] = error
    return outcomes


def _in_their_own_units(content: bytes, subject: Subject, answers: Answers) -> dict[str, Reading]:
    """Read the sheets that state a unit, if the answered unit is needed for others that do not."""
    other_answers = {topic: answer for topic, answer in answers.items() if topic != "unit"}
    # A sheet's rows can be read only once, so the file is opened again.
    outcomes = _read_each(unpacking.sheets(content), subject, other_answers)
    if any(question.topic == "unit" for question in _open_questions(outcomes).values()):
        return _readings(outcomes)
    return {}


def _readings(outcomes: _Outcomes) -> dict[str, Reading]:
    return {name: outcome for name, outcome in outcomes.items() if isinstance(outcome, Reading)}


def _open_questions(outcomes: _Outcomes) -> dict[str, QuestionError]:
    """Return the questions that are worth asking, by sheet.

    A sheet where no column stands out is probably about something else. It is asked about only if
    no other sheet can be read.
    """
    has_reading = bool(_readings(outcomes))
    return {
        name: outcome
        for name, outcome in outcomes.items()
        if isinstance(outcome, QuestionError) and not (has_reading and outcome.topic == "column")
    }


def _ask_if_several_could_be_meant(sheets: list[Sheet], outcomes: _Outcomes) -> None:
    readings = _readings(outcomes)
    # An archive's files are parts of one series, unless they tell of the same days.
    if any(sheet.is_in_archive for sheet in sheets) and not _overlap([*readings.values()]):
        return
    candidates = [*readings, *_open_questions(outcomes)]
    if len(candidates) > 1:
        question = tr("Several sheets could be meant. Which one?")
        raise QuestionError("sheet", question, _sheet_options(candidates))


def _overlap(readings: list[Reading]) -> bool:
    starts = [start for reading in readings for start in reading.series.periods.index]
    return len(set(starts)) < _LEAST_DISTINCT_SHARE * len(starts)


def _raise_unless_usable(outcomes: _Outcomes) -> None:
    """Raise the first open question; or, if no sheet could be read, the first error."""
    if questions := _open_questions(outcomes):
        raise next(iter(questions.values()))
    if not _readings(outcomes):
        errors = [outcome for outcome in outcomes.values() if isinstance(outcome, InputError)]
        raise errors[0] if errors else InputError(tr("No table was found in the file."))


def _merged(outcomes: _Outcomes) -> Reading:
    """Make one reading of the sheets that could be read."""
    readings = [*_readings(outcomes).values()]
    series, overlap_remarks = merge([reading.series for reading in readings])
    remarks = without_repeats(remark for reading in readings for remark in reading.remarks)
    chosen: dict[str, str] = {}
    options: dict[str, dict[str, str]] = {}
    # Backwards, so that the first sheet's choices are the ones that are shown.
    for reading in reversed(readings):
        chosen |= reading.chosen
        options |= reading.options
    return Reading(series, remarks + overlap_remarks, chosen, options)


def _with_choice_of_sheet(reading: Reading, outcomes: _Outcomes, names: list[str]) -> Reading:
    """Say which sheets were used and which were not, and offer all of them."""
    used = [*_readings(outcomes)]
    remarks = [tr("Sheet: {sheet}.", sheet=some_of(used)), *reading.remarks]
    if skipped := [name for name in outcomes if name not in used]:
        remarks.append(tr("Nothing could be read from: {sheets}.", sheets=some_of(skipped)))
    return reading._replace(
        remarks=remarks,
        chosen=reading.chosen | {"sheet": used[0] if len(used) == 1 else ALL_SHEETS},
        options={"sheet": _sheet_options(names)} | reading.options,
    )


def _sheet_options(names: list[str]) -> dict[str, str]:
    return {name: name for name in names} | {ALL_SHEETS: tr("All of them together")}
