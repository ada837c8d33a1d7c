"""Set up my plant: six short steps from nothing to a saved plant."""

from contextlib import suppress

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.charts.inputs import CHARTS
from layouts.components import chart_cards, controls
from layouts.components.chart_cards import Chart
from layouts.components.controls import attributes, button
from layouts.errors import error_boundary
from layouts.pages.base import Backend, Page
from layouts.pages.plant import fit_settings
from layouts.pages.plant.file_list import file_list
from layouts.pages.setup.questions import FuelQuestions, Questions
from layouts.state import State, View
from solver.checks.warnings import scenario_warnings
from solver.errors import InputError
from solver.scenario.fields import MOST_FUELS, Scenario
from solver.scenario.fuel_units import fuel_unit, typical_notes
from solver.settings import is_offline
from solver.text import N_, short_number, tr


def _body(state: State, backend: Backend) -> list[Component]:
    view, files = state.view, backend.files()
    asked, plant, demand, missing = Questions(view, files), None, None, ""
    try:
        with error_boundary("Setting up"):
            fit_settings.check(state, files.settings)
            demand = asked.with_demand()
            plant = asked.scenario()
    except InputError as error:
        missing = str(error)
    about_the_fit = asked.about_the_fit() if plant else []
    weather = [
        asked.name.field(view, "text"),
        asked.place.field(view, "text"),
        html.Div(_stations(state, asked), className="stations"),
        file_list(
            state,
            files,
            "temperature",
            tr("From SMHI or another weather service; a year at least."),
        ),
        html.Div([] if asked.has_weather else [asked.mean.field(view)]),
    ]
    use = [
        html.Div(
            fit_settings.what_is_measured(state, files.settings)
            if asked.has_use
            else [asked.use.field(view)]
        ),
        file_list(
            state, files, "consumption", tr("Optional: your fuel use by day, week or month.")
        ),
    ]
    usual = asked.usual_week(demand) if demand else None
    fuels = [*(_fuel(each, view, usual) for each in asked.fuels), _more_or_fewer(len(asked.fuels))]
    contracts = [_contract(each, view, len(asked.fuels) > 1) for each in asked.fuels]
    steps = [
        (tr("Place and weather"), weather),
        (tr("Yearly use"), use),
        (tr("Fuels and prices"), fuels),
        (tr("Yard"), [asked.yard.field(view)]),
        (tr("Contract, if you have one"), contracts),
    ]
    sections = [
        html.Section([html.Header(html.H2(f"{number}. {title}")), *rows])
        for number, (title, rows) in enumerate(steps, 1)
    ]
    editor = [
        html.Div(html.Div(sections, className="form"), className="column"),
        html.Div(
            [html.Div(_saving(plant, missing, about_the_fit), className="form"), _preview(plant)],
            className="column",
        ),
    ]
    return [html.Div(html.Div(editor, id="editor-setup", className="editor"), className="results")]


def _stations(state: State, asked: Questions) -> list[Component]:
    place = None
    with suppress(InputError):
        place = asked.coordinates()
    if place is None or is_offline():
        return []
    if not state.stations:
        label = tr("In Sweden: find a station (asks SMHI for its list; your place is not sent)")
        return [button(label, "fetch-stations", look="fetch")]
    note = tr("Fetch a station's history from SMHI (CC BY 4.0). Only its number is sent.")
    listed = (button(label, "fetch-history", key, "fetch") for key, label in state.stations.items())
    return [html.P(note, className="note"), *listed]


def _fuel(asked: FuelQuestions, view: View, usual_mwh: float | None) -> Component:
    doubled = asked.doubled
    if usual_mwh:
        unit = fuel_unit(asked.fuel)
        twice = unit.write_roughly(2 * usual_mwh, digits=2)
        doubled = doubled.with_help(
            tr("That is about {amount}, bought spot in one week.", amount=twice)
        )
    rows = [
        asked.name.field(view, "text"),
        controls.field(asked.unit.label, "", asked.unit.buttons(view)),
        html.Div([asked.factor.field(view)] if asked.factor else []),
        asked.price.field(view),
        doubled.field(view),
    ]
    return html.Div(rows, className="record")


def _more_or_fewer(count: int) -> Component:
    buttons = [
        html.Button(label, **attributes(action="count-fuels", name=wanted))
        for label, wanted in ((tr("Add a fuel"), count + 1), (tr("Remove the last"), count - 1))
        if 1 <= wanted <= MOST_FUELS
    ]
    return html.Div(buttons, className="row")


def _contract(asked: FuelQuestions, view: View, is_named: bool) -> Component:
    name = [html.H3(asked.name.text(view))] if is_named else []
    return html.Div([*name, asked.volume.field(view), asked.contract_price.field(view)])


def _saving(plant: Scenario | None, missing: str, about_the_fit: list[str]) -> Component:
    save = button(tr("Save, and go to this week's order"), "save-setup", look="primary")
    lines = [html.P(missing)]
    if plant:
        assumed = tr(
            "Assumed until you change them under Plant: {reserve} at {price}, {interest} interest, "
            "and a loss of {loss} a month. The grid step is {step} MWh.",
            reserve=plant.reserve.name.lower(),
            price=f"{words.schedule_range(plant.reserve.price)} {words.price_unit(plant).name}",
            interest=words.percent(plant.interest_rate),
            loss=words.percent(plant.fuels[0].loss_per_month, 1),
            step=short_number(plant.grid_step_mwh),
        )
        lines = [html.P(" ".join([assumed, *typical_notes(plant.fuels)]))]
    warnings = html.Ul(
        [*map(html.Li, [*about_the_fit, *scenario_warnings(plant)] if plant else [])],
        className="warnings",
    )
    return html.Section([html.Header([html.H2(f"6. {tr('Save')}"), save]), *lines, warnings])


def _preview(plant: Scenario | None) -> Component:
    if plant is None:
        return html.Div()
    drawn: list[Chart] = [CHARTS[name](plant) for name in ("demand_year", "price_volume")]
    return chart_cards.layout(chart_cards.separately(drawn, plant))


PAGE = Page(N_("Set up my plant"), _body, is_in_bar=False)
