"""From the scenarios that a page needs to the ones that are solved and can be shown."""

from typing import Any

from dash import ALL, Dash, Input, Output, State, no_update, set_props
from dash.exceptions import PreventUpdate

from callbacks import stores, studies
from callbacks.jobs import job
from callbacks.jobs.manager import prepare_for_jobs
from callbacks.jobs.status import Status, stopped
from callbacks.jobs.warmup import WarmUp
from callbacks.services import Services
from callbacks.storage.solutions import is_quick, key_of
from layouts.routes import page_at
from layouts.studies.catalogue import Request
from solver.engine.size import check_fits
from solver.engine.solution import Solution
from solver.scenario.fields import Scenario
from solver.text import language, tr


class ClearedError(Exception):
    """What is on show has left the cache, and must be solved again."""


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""
    warm_up = WarmUp(prepare_for_jobs)
    job.register(app)

    @app.callback(
        Output("shown", "data"),
        Output("status", "data"),
        Output("job-request", "data"),
        Input("scenario", "data"),
        Input("others", "data"),
        Input("url", "pathname"),
        Input("retry", "n_clicks"),
        Input("solve-again", "data"),
        Input({"role": "study-view", "name": ALL}, "data"),
        State("view", "data"),
        State("status", "data"),
        State("job-request", "data"),
        State("tab", "data"),
    )
    def plan(scenario: Any, others: Any, pathname: str, *rest: Any) -> tuple[Any, Any, Any]:
        view, status, request, tab = rest[3:]
        page = page_at(stores.route(pathname))
        state = stores.page_state(scenario, view, others)._replace(
            records=services.records.listed() if page.study else ()
        )
        needed, study = page.needs(state), page.study(state) if page.study else None
        wanted = {
            "scenarios": {name: each.to_dict() for name, each in needed.items()},
            "study": study,
        }
        if warm_up.is_compiling():
            text = tr(
                "First start: compiling the solver for this computer. It takes under a minute, "
                "and happens once."
            )
            return no_update, Status(state="compiling", text=text), no_update
        if stores.mapping_in(status).get("state") == "busy":
            if stores.mapping_in(request).get("wanted") == wanted:
                raise PreventUpdate
            services.line.withdraw(str(tab))
        for each in needed.values():
            check_fits(each)
        if _is_at_hand(services, needed, study):
            return wanted if needed else no_update, Status(state="ready"), no_update
        if study and study["files"]:
            services.records.share()
        ticket = services.line.issue(str(tab), map(key_of, needed.values()))
        status = Status(state="busy", text=tr("Starting the solve…"), made=ticket.made)
        return no_update, status, {"ticket": ticket, "wanted": wanted, "language": language.get()}

    @app.callback(
        Output("status", "data", allow_duplicate=True),
        Input("cancel", "n_clicks"),
        State("tab", "data"),
        prevent_initial_call=True,
    )
    def cancel(_clicks: int, tab: str) -> Status:
        services.line.withdraw(str(tab))
        return stopped(tr("The solve was cancelled."))

    @app.callback(
        Input("pulse", "n_intervals"),
        State("status", "data"),
        State("tab", "data"),
        prevent_initial_call=True,
    )
    def keep_waiting(count: int, status: Any, tab: str) -> None:
        waited = stores.mapping_in(status)
        if waited.get("state") == "busy" and (place := services.line.visit(str(tab))):
            text = tr("Waiting: number {place} in line.", place=place)
            set_props(
                "job-progress", {"data": Status(state="busy", text=text, made=waited["made"])}
            )
        if waited.get("state") == "compiling" and not warm_up.is_compiling():
            set_props("solve-again", {"data": count})

    app.clientside_callback(
        stores.in_browser("acceptResult"),
        Input("job-result", "data"),
        State("job-request", "data"),
        State("status", "data"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        stores.in_browser("showStatus"),
        Output("main", "className"),
        Output("status-text", "children"),
        Output("status-share", "value"),
        Output("pulse", "disabled"),
        Input("status", "data"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        stores.in_browser("acceptProgress"),
        Input("job-progress", "data"),
        State("status", "data"),
        prevent_initial_call=True,
    )


def _is_at_hand(services: Services, needed: dict[str, Scenario], study: Request | None) -> bool:
    if study and studies.needs_queue(study, needed["current"]):
        return services.solutions.find_report(needed["current"], study) is not None
    return all(is_quick(each) or services.solutions.find(each) for each in needed.values())


def shown_solution(services: Services, shown: Any, name: str) -> Solution:
    """Return the solution of one of the scenarios on show, or end the callback."""
    scenario = stores.scenario_in(stores.mapping_in(shown).get("scenarios", {}).get(name))
    solution = services.solutions.ready(scenario)
    if solution is None:
        raise ClearedError
    return solution
