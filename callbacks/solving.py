"""From the scenarios that a page needs to the ones that are solved and can be shown."""

from typing import Any

from dash import Dash, Input, Output, State, no_update, set_props
from dash.exceptions import PreventUpdate

from callbacks import stores
from callbacks.jobs import job
from callbacks.services import Services
from callbacks.solutions import is_quick
from callbacks.status import Status, stopped
from callbacks.warmup import WarmUp
from layouts.routes import page_at
from solver.engine.size import check_fits
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.text import tr


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""
    warm_up = WarmUp()

    @app.callback(
        Output("shown", "data"),
        Output("status", "data"),
        Output("job-request", "data"),
        Input("scenario", "data"),
        Input("others", "data"),
        Input("url", "pathname"),
        Input("retry", "n_clicks"),
        Input("solve-again", "data"),
        State("status", "data"),
        State("job-request", "data"),
        State("tab", "data"),
    )
    def plan(
        scenario: Any,
        others: Any,
        pathname: str,
        _clicks: Any,
        _again: Any,
        status: Any,
        request: Any,
        tab: str,
    ) -> tuple[Any, Any, Any]:
        needed = page_at(stores.route(pathname)).needs(stores.page_state(scenario, {}, others))
        wanted = {name: each.to_dict() for name, each in needed.items()}
        if warm_up.is_compiling():
            text = tr(
                "First start: compiling the solver for this computer. It takes under a minute, "
                "and happens once."
            )
            return no_update, Status(state="compiling", text=text), no_update
        if stores.mapping_in(status).get("state") == "busy":
            if stores.mapping_in(request).get("scenarios") == wanted:
                raise PreventUpdate
            services.line.withdraw(str(tab))
        try:
            for each in needed.values():
                check_fits(each)
        except InputError as error:
            return no_update, Status(state="refused", text=str(error)), no_update
        if all(is_quick(each) or services.solutions.find(each) for each in needed.values()):
            return wanted or no_update, Status(state="ready"), no_update
        ticket = services.line.issue(str(tab))
        status = Status(state="busy", text=tr("Starting the solve…"), made=ticket.made)
        return no_update, status, {"ticket": ticket, "scenarios": wanted}

    app.callback(
        Output("job-result", "data"),
        Input("job-request", "data"),
        progress=[Output("job-progress", "data")],
        background=True,
        interval=150,
        prevent_initial_call=True,
    )(job.run)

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
        services.line.seen(str(tab))
        if stores.mapping_in(status).get("state") == "compiling" and not warm_up.is_compiling():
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


def shown_solution(services: Services, shown: Any, name: str) -> Solution:
    """Return the solution of one of the scenarios on show, or end the callback."""
    scenario = stores.scenario_in(stores.mapping_in(shown).get(name))
    solution = services.solutions.ready(scenario)
    if solution is None:
        raise InputError(tr("This solution has been cleared from the cache to make room."))
    return solution
