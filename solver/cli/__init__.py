"""The `fuelyard` command. Each command is a module with an `add_to` function.

A command imports what computes only after it has checked its input, since numba and pandas take
most of a second to load.
"""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence

from solver.cli import advise, contracts, records, sensitivity, simulate, solve, stress
from solver.cli.shared import Commands
from solver.errors import InputError
from solver.settings import version

# The status that shells give a program that is stopped by Ctrl+C.
_INTERRUPTED = 130


def run(arguments: Sequence[str], *more_commands: Callable[[Commands], None]) -> int:
    """Run one command, and return the exit status."""
    for stream in (sys.stdout, sys.stderr):
        # Redirected on Windows, they would be in a code page that lacks − and m³.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors=stream.errors)
    parser = argparse.ArgumentParser(
        prog="fuelyard",
        description="Weekly fuel planning for wood-fired heating plants. "
        "With no command, it opens the dashboard.",
    )
    parser.add_argument("--version", action="version", version=f"fuelyard {version()}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for add_to in more_commands:
        add_to(commands)
    for module in (solve, advise, simulate, stress, sensitivity, contracts, records):
        module.add_to(commands)
    options = parser.parse_args(arguments)
    try:
        options.run(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"fuelyard: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        # A reader such as `head` has seen enough; keep Python from flushing to it again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(f"fuelyard: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    return 0
