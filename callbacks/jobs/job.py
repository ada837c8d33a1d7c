"""What a job's process does: wait in line, then work and report."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from dash import Dash, Input, Output

from callbacks import studies
from callbacks.jobs.line import TICKET_SECONDS, Line, Ticket
from callbacks.jobs.status import Status, stopped
from callbacks.services import Services, broker_url, most_jobs, open_services
from layouts import words
from solver.engine.induction import solve
from solver.engine.size import estimate, usable_cores, useful_threads
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.parsing import parse_scenario
from solver.text import LANGUAGES, language, tr

_TICK_SECONDS = 0.1
_MOST_SCENARIOS = 2
# A first guess at a study's time; its own progress soon takes over.
_STUDY_SECONDS, _SOLVES_IN_A_STUDY = 2, 5

Reporter = Callable[[str, float | None], None]


class VoidTicketError(Exception):
    """The tab cancelled, asked for something newer, or was closed."""


def register(app: Dash) -> None:
    """Make `run` a background callback. A server and its workers must do this alike."""
    app.callback(
        Output("job-result", "data"),
        Input("job-request", "data"),
        progress=[Output("job-progress", "data")],
        background=True,
        interval=150,
        prevent_initial_call=True,
    )(run)


def run(set_progress: Callable[[list[Any]], None], request: dict[str, Any]) -> Status:
    """Put a request's solutions and report in the cache, and return the status to show."""
    services, ticket = open_services(), Ticket(*request["ticket"])
    language.set(request["language"] if request["language"] in LANGUAGES else "en")

    def report(text: str, share: float | None) -> None:
        set_progress([Status(state="busy", text=text, share=share, made=ticket.made)])

    try:
        with _turn(services.line, ticket) as void:
            _work(services, request["wanted"], report, void)
    except VoidTicketError:
        status = stopped(tr("The solve was cancelled."))
    except InputError as error:
        status = Status(state="refused", text=str(error))
    except MemoryError:
        status = stopped(tr("The computer ran out of memory. Try a coarser step."))
    except OSError as error:
        status = stopped(
            tr("The solution could not be stored: {cause}.", cause=error.strerror or error)
        )
    else:
        status = Status(state="ready")
    status["made"] = ticket.made
    return status


def _work(
    services: Services, wanted: dict[str, Any], report: Reporter, void: threading.Event
) -> None:
    scenarios = [*dict.fromkeys(map(parse_scenario, wanted["scenarios"].values()))]
    scenarios, study = scenarios[:_MOST_SCENARIOS], wanted["study"]
    missing = [each for each in scenarios if services.solutions.find(each) is None]
    is_long_study = study and studies.needs_queue(study, scenarios[0])
    study_seconds = (
        _STUDY_SECONDS + _SOLVES_IN_A_STUDY * estimate(scenarios[0]).seconds if is_long_study else 0
    )
    meter = _Meter(sum(estimate(each).seconds for each in missing) + study_seconds, report, void)
    for scenario in missing:
        progress = meter.for_part(estimate(scenario).seconds)
        solution = solve(scenario, progress=progress, threads=_threads(scenario))
        services.solutions.store(solution, spare=scenarios)
    if is_long_study and services.solutions.find_report(scenarios[0], study) is None:
        solution = services.solutions.find(scenarios[0]) or solve(scenarios[0])
        result = studies.run(
            solution,
            study,
            services.records.shared() if study["files"] else (),
            meter.for_part(study_seconds),
        )
        services.solutions.store_report(scenarios[0], study, result)


def _threads(scenario: Scenario) -> int:
    """On the server's own machine, the jobs share all cores but one."""
    share = usable_cores() if broker_url() else (usable_cores() - 1) // most_jobs()
    return max(1, min(useful_threads(scenario), share))


@contextmanager
def _turn(line: Line, ticket: Ticket) -> Iterator[threading.Event]:
    """Wait for a place and hold it. The event is set if the ticket becomes void meanwhile."""
    void, done = threading.Event(), threading.Event()

    def keep_renewing() -> None:
        while not done.wait(TICKET_SECONDS / 20):
            # The board may be out of reach for a moment; the next round tries again.
            with suppress(InputError):
                if line.renew(ticket) is None:
                    void.set()

    try:
        while not (may_run := line.renew(ticket)):
            if may_run is None:
                raise VoidTicketError
            time.sleep(_TICK_SECONDS)
        threading.Thread(target=keep_renewing, daemon=True).start()
        yield void
    finally:
        done.set()
        with suppress(InputError):
            line.leave(ticket)


class _Meter:
    """Turns the progress of one or more solves into a share done and a time left."""

    def __init__(self, expected_seconds: float, report: Reporter, void: threading.Event) -> None:
        self._expected, self._report, self._void = expected_seconds, report, void
        self._handed_out = 0.0
        self._started = time.monotonic()
        self._reported = 0.0

    def for_part(self, expected_seconds: float) -> Callable[[float], None]:
        before = self._handed_out
        self._handed_out += expected_seconds
        return lambda share: self._advance((before + share * expected_seconds) / self._expected)

    def _advance(self, share: float) -> None:
        if self._void.is_set():
            raise VoidTicketError
        now = time.monotonic()
        if now - self._reported >= _TICK_SECONDS:
            self._reported = now
            # The first steps include start-up, so at first the estimate is the better guide.
            total = (now - self._started) / share if share > 0.1 else self._expected
            left = words.duration(total * (1 - share))
            self._report(
                tr(
                    "Solving: {share} done, {left} left.",
                    share=words.percent(round(share, 2)),
                    left=left,
                ),
                share,
            )
