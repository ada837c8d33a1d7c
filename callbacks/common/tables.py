"""Saving the tables on a page, and Explore's table of decisions."""

import io
from typing import Any

from dash import ALL, Dash, Input, State, ctx, set_props

from callbacks import stores
from callbacks.services import Services
from callbacks.solving import shown_solution
from layouts import words
from layouts.widgets.charts import file_name
from layouts.widgets.pickers import MomentPicker
from solver.engine.size import table_rows
from solver.results.export import Table, write_csv, write_workbook
from solver.results.tables import decisions
from solver.scenario.fields import Scenario
from solver.text import number, tr

# More would keep the browser waiting for longer than ten seconds.
_MOST_ROWS = 150_000


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""

    @app.callback(
        Input({"role": "save-table", "name": ALL, "kind": ALL}, "n_clicks"),
        State({"role": "table", "name": ALL}, "data"),
        prevent_initial_call=True,
    )
    def save_table(_clicks: Any, _tables: Any) -> None:
        button = stores.pressed()
        (stored,) = (
            each["value"] for each in ctx.states_list[0] if each["id"]["name"] == button["name"]
        )
        # A table from before a change of the sliders goes with the scenario it was made from.
        _save(
            Table.from_plain(stored["table"]),
            stores.scenario_in(stored["scenario"]),
            button["kind"],
        )

    @app.callback(
        Input({"role": "save-decisions", "name": ALL, "kind": ALL}, "n_clicks"),
        State("shown", "data"),
        State("view", "data"),
        prevent_initial_call=True,
    )
    def save_decisions(_clicks: Any, shown: Any, view: Any) -> None:
        kind, solution = stores.pressed()["kind"], shown_solution(services, shown, "current")
        if (rows := table_rows(solution.scenario)) > _MOST_ROWS:
            text = tr(
                "The table has {rows} rows. Choose a coarser step, or download the scenario and "
                "use the command fuelyard solve.",
                rows=number(rows),
            )
            set_props("notice-text", {"children": text})
            return
        week = MomentPicker(solution.scenario).read(stores.mapping_in(view)).week
        _save(decisions(solution, week), solution.scenario, kind)


def _save(table: Table, scenario: Scenario, kind: str) -> None:
    content = io.BytesIO()
    if kind == "xlsx":
        write_workbook(content, [table], scenario)
    else:
        write_csv(content, table)
    stores.download(
        content.getvalue(),
        file_name(
            words.scenario_name(scenario), table.title, suffix=".xlsx" if kind == "xlsx" else ".csv"
        ),
    )
