"""The Plant page: from its boxes to the draft, and from the draft to the scenario."""

from typing import Any

from dash import ALL, Dash, Input, Output, State, ctx, no_update, set_props
from dash.exceptions import PreventUpdate

from callbacks import stores
from callbacks.common.charts import card_stores
from layouts.pages import plant
from layouts.plant import draft, form
from layouts.plant.draft import Draft
from layouts.widgets import entries
from solver.engine.size import workable_step
from solver.scenario.fields import Scenario
from solver.scenario.parsing import Problem, ScenarioError
from solver.text import short_number, tr, typed_number


def register(app: Dash) -> None:
    """Wire the callbacks."""

    @app.callback(
        Output("draft", "data"),
        Output("form", "children"),
        Input({"role": "cell", "name": ALL, "index": ALL}, "value"),
        Input({"role": "length", "name": ALL}, "value"),
        Input({"role": "form-action", "verb": ALL, "table": ALL}, "n_clicks"),
        Input({"role": "pasted", "name": ALL}, "data"),
        Input("view", "data"),
        State("draft", "data"),
        State("scenario", "data"),
    )
    def edit(*values: Any) -> tuple[Any, Any]:
        # This reads the whole form rather than what triggered it, since Dash merges quick changes.
        cells, lengths, actions, pasted, _ = ctx.inputs_list
        view, stored, data = values[4:]
        if plant.is_fitting(stores.mapping_in(view)):
            raise PreventUpdate
        last_good = stores.scenario_in(data)
        typed = _with_cells(stored["fields"], cells)
        fields, touched, problems = _reshaped(typed, lengths, actions, pasted, last_good)
        scenario, more_problems = draft.read(fields, last_good)
        if (
            len(scenario.fuels) > len(last_good.fuels)
            and (step := workable_step(scenario)) > scenario.grid_step_mwh
        ):
            fields = fields | {"grid_step_mwh": [typed_number(step)]}
            scenario, more_problems = draft.read(fields, last_good)
            text = tr(
                "With one more fuel, the grid step is now {step} MWh, so that a solve takes "
                "seconds.",
                step=short_number(step),
            )
            set_props("notice-text", {"children": text})
        if scenario != last_good:
            stores.put(base=scenario.to_dict(), scenario=scenario.to_dict())
        if fields.keys() < typed.keys():
            stores.put(previous=last_good.to_dict())
        problems += more_problems
        group = plant.group_picker().read(stores.mapping_in(view))
        redraw = touched or group != stored["group"]
        if not redraw and fields == stored["fields"]:
            raise PreventUpdate
        complaints = {
            entries.path_name(path): entries.complaints(scenario, [Problem(path, text)])
            for path, text in problems
        }
        return (
            {"fields": fields, "group": group, "complaints": complaints},
            form.layout(group, fields, scenario, touched) if redraw else no_update,
        )

    app.clientside_callback(
        stores.in_browser("markFields"),
        Output({"role": "complaint", "name": ALL}, "children"),
        Output({"role": "fuel-name", "name": ALL}, "children"),
        Input("draft", "data"),
    )

    @app.callback(
        card_stores("plant"),
        Output("warnings", "children"),
        Input("scenario", "data"),
        Input("view", "data"),
    )
    def draw(data: Any, view: Any) -> tuple[Any, Any]:
        scenario = stores.scenario_in(data)
        return plant.cards(scenario, stores.mapping_in(view)), plant.warnings(scenario)


def _with_cells(fields: Draft, cells: list[dict[str, Any]]) -> Draft:
    typed: Draft = {}
    for cell in cells:
        typed.setdefault(cell["id"]["name"], []).append(str(cell.get("value") or ""))
    return {name: typed.get(name, stored) for name, stored in fields.items()}


def _reshaped(
    fields: Draft, lengths: list[Any], actions: list[Any], pasted: list[Any], last_good: Scenario
) -> tuple[Draft, str, list[Problem]]:
    """Apply what changes the form's shape; also return the name of what it touched."""
    for paste in (each["value"] for each in pasted if each.get("value")):
        try:
            return (
                draft.with_pasted(fields, paste["name"], paste["index"], paste["text"]),
                paste["name"],
                [],
            )
        except ScenarioError as error:
            return fields, paste["name"], error.problems
    for menu in lengths:
        name = menu["id"]["name"]
        if menu["value"] != len(fields[name]) and menu["value"] in form.lengths(name):
            return draft.with_length(fields, name, menu["value"], last_good), name, []
    for action in (each["id"] for each in actions if each.get("value")):
        if action["verb"] == "add":
            return draft.with_added(fields, action["table"], last_good), action["table"], []
        return draft.without(fields, action["table"]), action["table"], []
    return fields, "", []
