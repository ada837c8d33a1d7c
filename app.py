"""Fuelyard starts here, as `python app.py` or as the `fuelyard` command."""

import argparse
import gc
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from solver import cli
from solver.cli.shared import Commands

ASSETS = Path(__file__).with_name("assets")


def main() -> int:
    """Run the command line; with no command, serve the dashboard."""
    arguments = sys.argv[1:]
    if _means_serve(arguments):
        arguments.insert(0, "serve")
    return cli.run(arguments, _add_serve, _add_worker)


def _means_serve(arguments: list[str]) -> bool:
    """Tell whether the command has been left out, as in `fuelyard` or `fuelyard --port 80`."""
    if not arguments:
        return True
    return arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")


def _add_serve(commands: Commands) -> None:
    summary = "open the dashboard"
    parser = commands.add_parser("serve", help=summary, description=summary)
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument(
        "--port", type=_port, help="default: 8050, or the next free one; 0 takes any"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--prefix",
        type=_prefix,
        default="",
        metavar="/PATH",
        help="the path that a proxy shows Fuelyard under",
    )
    parser.add_argument(
        "--proxy-signs-in",
        action="store_true",
        help="listen beyond this computer without FUELYARD_PASSWORD",
    )
    parser.set_defaults(run=_serve)


def _add_worker(commands: Commands) -> None:
    summary = "run long solves for a server, through FUELYARD_BROKER"
    parser = commands.add_parser("worker", help=summary, description=summary)
    parser.add_argument(
        "--jobs",
        type=int,
        choices=range(1, 65),
        default=1,
        metavar="N",
        help="at once (default: 1)",
    )
    parser.set_defaults(run=_work)


def _prefix(text: str) -> str:
    if not re.fullmatch(r"[\w/-]*", text, re.ASCII):
        raise argparse.ArgumentTypeError(f"got {text}; allowed: a path such as /fuelyard")
    return "".join(f"/{part}" for part in text.split("/") if part)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"got {text}; allowed: a whole number from 0 to 65535")
    return int(text)


def _serve(options: argparse.Namespace) -> None:
    # Imported here, so that the other commands need not load Dash. The warm-up starts between the
    # two imports, so that the kernels load while Dash does.
    with _without_collecting_garbage():
        from callbacks.warmup import WarmUp

        warm_up = WarmUp()
        from callbacks.serving.server import serve

    serve(
        ASSETS,
        warm_up,
        options.host,
        options.port,
        options.prefix,
        proxy_signs_in=options.proxy_signs_in,
        open_browser=not options.no_browser,
    )


@contextmanager
def _without_collecting_garbage() -> Iterator[None]:
    """Keep the collector off the objects that imports make, both now and later. They all stay."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _work(options: argparse.Namespace) -> None:
    from callbacks.jobs.manager import open_broker

    open_broker().work(options.jobs)


if __name__ == "__main__":
    sys.exit(main())
