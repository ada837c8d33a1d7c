"""`fuelyard read` and `fuelyard fit`: from a plant's own files to a series, and to a scenario."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from solver.cli.shared import Commands, add_table_output, csv_style, inform, is_workbook, output
from solver.data.export import Column, Table, write_workbook
from solver.data.reading.questions import SUBJECTS, TOPICS, QuestionError, Subject
from solver.errors import InputError
from solver.scenario.files import load_scenario, scenario_toml

if TYPE_CHECKING:
    from solver.data.reading.series import Series


class _AnswerFlag(NamedTuple):
    """The flag that answers one of a file's questions."""

    placeholder: str
    help: str
    choices: tuple[str, ...] | None = None


_ANSWER_FLAGS = {
    "sheet": _AnswerFlag("NAME", "the workbook's sheet, or all"),
    "column": _AnswerFlag("NAME", "the column's heading, or part of it"),
    "unit": _AnswerFlag(
        "UNIT", "C, F, K or tenths; MWh, GJ, Gcal and the like; mean MW or GJ/h; m3s, t, kg or l"
    ),
    "dates": _AnswerFlag(
        "ORDER", "dmy, mdy or ymd, for dates such as 01/02/03; excel or unix, for counts of days"
    ),
    "decimal": _AnswerFlag("MARK", "point or comma, for numbers such as 1,234"),
    "year": _AnswerFlag("YEAR", "the first row's year, if the rows name none"),
    "repeats": _AnswerFlag("HOW", "sum or last, for consumption rows with the same date"),
    "meter": _AnswerFlag("yes|no", "whether the values are a meter's readings", ("yes", "no")),
    "factor": _AnswerFlag("MWH", "per m3s or tonne; for several fuels, as 0.85+0.6"),
    "stamp": _AnswerFlag(
        "own|before|after",
        "which month a row stands for, beside the one of its date",
        ("own", "before", "after"),
    ),
    "doubtful": _AnswerFlag(
        "drop|keep", "keep puts back values that cannot be true", ("drop", "keep")
    ),
}
_MOST_OPTIONS_SHOWN = 20


def add_to(commands: Commands) -> None:
    """Add the commands."""
    _add_read(commands)
    _add_fit(commands)


def _add_read(commands: Commands) -> None:
    summary = "print a file's temperatures or consumption as date,value"
    parser = commands.add_parser("read", help=summary, description=summary)
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE")
    parser.add_argument("--as", dest="subject", choices=SUBJECTS, required=True)
    add_table_output(parser, "write to this file")
    add_answers(parser, "")
    parser.set_defaults(run=_read)


def _add_fit(commands: Commands) -> None:
    summary = "print a scenario fitted to temperatures and consumption, as TOML"
    parser = commands.add_parser("fit", help=summary, description=summary)
    parser.add_argument(
        "--temperature", type=Path, nargs="+", action="extend", required=True, metavar="FILE"
    )
    parser.add_argument("--consumption", type=Path, nargs="+", action="extend", metavar="FILE")
    parser.add_argument("--years", metavar="FROM-TO", help="default: the last 30")
    parser.add_argument(
        "--method",
        choices=("weekly", "thesis"),
        default="weekly",
        help="weekly (the default) gives smooth weather, and thesis classes",
    )
    parser.add_argument(
        "--base",
        metavar="SCENARIO",
        help="where all else comes from (default: today, resized to suit)",
    )
    parser.add_argument("--out", type=Path, metavar="FILE", help="write to this file")
    add_efficiency(parser)
    for subject in SUBJECTS:
        add_answers(parser, f"{subject}-")
    parser.set_defaults(run=_fit)


def add_efficiency(parser: argparse.ArgumentParser) -> None:
    """Add --efficiency."""
    parser.add_argument(
        "--efficiency",
        type=float,
        default=1.0,
        metavar="SHARE",
        help="the boiler's, such as 0.88, if the consumption is heat delivered",
    )


def add_answers(parser: argparse.ArgumentParser, prefix: str) -> None:
    """Add a flag for each thing that a file can leave open."""
    group = parser.add_argument_group(f"if a {prefix.replace('-', ' ')}file is ambiguous")
    for topic, flag in _ANSWER_FLAGS.items():
        group.add_argument(
            f"--{prefix}{topic}", metavar=flag.placeholder, help=flag.help, choices=flag.choices
        )


def read_files(
    paths: Sequence[Path], subject: Subject, options: argparse.Namespace, prefix: str
) -> "Series":
    """Read and merge files, telling the user what was understood."""
    # This is imported late, since pandas would slow down the start of every command.
    from solver.data.reading import files, series
    from solver.data.reading.formats import unpacking

    answers = {topic: getattr(options, f"{prefix}{topic}".replace("-", "_")) for topic in TOPICS}
    parts = []
    for path in paths:
        try:
            with path.open("rb") as file:
                result = files.read(file.read(unpacking.LARGEST_FILE_BYTES + 1), subject, answers)
        except OSError as error:
            raise InputError(f"Cannot read {path}: {error.strerror}.") from None
        except QuestionError as question:
            flag = f"--{prefix}{question.topic}"
            raise InputError(f"{path}: {question} Answer with {flag}:{_listed(question)}") from None
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        inform("\n  ".join([f"{path}:", *result.remarks]))
        if result.series.left_out is not None:
            inform(f"  To use every value as it stands, give --{prefix}doubtful keep.")
        parts.append(result.series)
    merged, remarks = series.merge(parts)
    if len(parts) > 1:
        inform("\n  ".join(["Together:", *remarks, merged.extent()]))
    return merged


def _listed(question: QuestionError) -> str:
    lines = [
        text if text.startswith(answer) else f"{answer}: {text}"
        for answer, text in question.options.items()
    ]
    if (more := len(lines) - _MOST_OPTIONS_SHOWN) > 0:
        lines[_MOST_OPTIONS_SHOWN:] = [f"… and {more} more"]
    return "".join(f"\n  {line}" for line in lines)


def _read(options: argparse.Namespace) -> None:
    values = read_files(options.files, options.subject, options, "").periods["value"]
    with output(options.out) as file:
        if is_workbook(options.out):
            unit = "°C" if options.subject == "temperature" else "MWh"
            rows = zip(values.index.astype(str), values.tolist(), strict=True)
            table = Table(options.subject, [Column("date"), Column("value", unit, 2)], rows)
            write_workbook(file, [table], None)
            return
        values.to_csv(
            file,
            index_label="date",
            date_format="%Y-%m-%d",
            float_format="%.10g",
            **csv_style(options),
        )


def _fit(options: argparse.Namespace) -> None:
    from solver.data.fitting import plant

    years = plant.read_years(options.years) if options.years else None
    base = load_scenario(options.base or "today")
    temperature = read_files(options.temperature, "temperature", options, "temperature-")
    consumption = None
    if options.consumption:
        consumption = read_files(options.consumption, "consumption", options, "consumption-")
    if consumption and options.efficiency == 1:
        inform("The consumption is taken as fuel used. If it is heat delivered, give --efficiency.")
    result = plant.fit(
        base,
        temperature,
        consumption,
        years=years,
        method=options.method,
        efficiency=options.efficiency,
    )
    inform("\n".join(result.remarks))
    scenario = result.scenario
    if result.resized:
        inform(plant.proposal(scenario, result.resized))
        # A base that the user named has their real yard; the default's is only a placeholder.
        if options.base:
            inform("The base scenario's are kept.")
        else:
            inform("The scenario below has them.")
            scenario = result.resized
    inform(f"Prices and all else that is not fitted are from {options.base or 'the preset today'}.")
    with output(options.out) as file:
        file.write(scenario_toml(scenario).encode())
