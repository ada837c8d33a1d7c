"""Fuelyard starts here, as `python app.py` or as the `fuelyard` command."""

import argparse
import sys
from pathlib import Path

from solver import cli
from solver.cli.shared import Commands

ASSETS = Path(__file__).with_name("assets")


def main() -> int:
    """Run the command line; with no command, serve the dashboard."""
    arguments = sys.argv[1:]
    if not arguments or (
        arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")
    ):
        arguments.insert(0, "serve")
    return cli.run(arguments, _add_serve)


def _add_serve(commands: Commands) -> None:
    summary = "open the dashboard"
    parser = commands.add_parser("serve", help=summary, description=summary)
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument(
        "--port", type=_port, default=8050, help="default: %(default)s; 0 takes any free one"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(run=_serve)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"got {text}; allowed: a whole number from 0 to 65535")
    return int(text)


def _serve(options: argparse.Namespace) -> None:
    # Imported here so that the other commands need not load Dash.
    from callbacks.server import serve

    serve(ASSETS, options.host, options.port, open_browser=not options.no_browser)


if __name__ == "__main__":
    sys.exit(main())
