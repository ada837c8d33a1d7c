"""What several commands have in common."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias

from solver.checks.warnings import scenario_warnings
from solver.engine.size import check_fits
from solver.errors import InputError
from solver.files.atomic import replacing
from solver.scenario.fields import Scenario
from solver.scenario.files import load_scenario
from solver.scenario.parsing import changed
from solver.scenario.presets import PRESETS, preset_named

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_scenario_arguments(parser: argparse.ArgumentParser) -> None:
    """Add SCENARIO and --grid-step."""
    parser.add_argument(
        "scenario", metavar="SCENARIO", help=f"a TOML file, or a preset: {', '.join(PRESETS)}"
    )
    parser.add_argument(
        "--grid-step", type=float, metavar="MWH", help="use this step instead of the scenario's"
    )


def chosen_scenario(options: argparse.Namespace) -> Scenario:
    """Load the scenario that the options name, and check that it can be solved."""
    scenario = load_scenario(options.scenario)
    if options.grid_step is not None:
        scenario = changed(scenario, {("grid_step_mwh",): options.grid_step})
    check_fits(scenario)
    if options.scenario in PRESETS and (preset := preset_named(scenario.name)):
        inform(f"{preset.name}: {preset.brief}")
    for warning in scenario_warnings(scenario):
        inform(f"Warning: {warning}")
    return scenario


def add_table_output(parser: argparse.ArgumentParser, help: str) -> None:
    """Add --out and --decimal-comma."""
    parser.add_argument("--out", type=Path, metavar="FILE", help=f"{help}, as .xlsx or CSV")
    add_decimal_comma(parser)


def add_decimal_comma(parser: argparse.ArgumentParser) -> None:
    """Add --decimal-comma."""
    parser.add_argument(
        "--decimal-comma",
        action="store_true",
        help="write CSV with semicolons and decimal commas, as Swedish Excel wants it",
    )


def csv_style(options: argparse.Namespace) -> dict[str, Any]:
    """Return pandas' arguments for the CSV that the options ask for."""
    style = {"lineterminator": "\n"}
    if options.decimal_comma:
        style |= {"sep": ";", "decimal": ","}
    return style


def is_workbook(path: Path | None) -> bool:
    """Tell whether an output file is meant for Excel."""
    return path is not None and path.suffix.lower() == ".xlsx"


def inform(message: str) -> None:
    """Tell the user something, apart from the command's result."""
    print(message, file=sys.stderr)


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Explain the wait if kernels are compiled inside the block."""
    from solver.engine.compiled.compiling import on_compilation

    with on_compilation(
        lambda: inform("Compiling the solver for this computer; this happens once.")
    ):
        yield


@contextmanager
def output(path: Path | None) -> Iterator[BinaryIO]:
    """Yield standard output, or a file that replaces `path` only when it is complete."""
    if path is None:
        yield sys.stdout.buffer
        return
    try:
        # A device or a pipe is written to, never replaced.
        is_special = path.exists() and not path.is_file()
        with path.open("wb") if is_special else replacing(path.resolve()) as file:
            yield file
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
