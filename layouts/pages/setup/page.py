"""Set up my plant: six short steps from nothing to a saved plant."""

from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.charts.inputs import demand, prices
from layouts.components import chart_cards, controls
from layouts.components.controls import attributes, button
from layouts.errors import error_boundary
from layouts.pages.base import Backend, Page
from layouts.pages.plant.fit_to_records import fit_settings
from layouts.pages.plant.fit_to_records.file_list import file_list
from layouts.pages.setup.questions import FuelQuestions, Questions
from layouts.state import SetupAnswers, State
from layouts.stored import PlantFiles
from solver.checks.warnings import scenario_warnings
from solver.errors import InputError
from solver.scenario.fields import MOST_FUELS, Scenario
from solver.scenario.fuel_units import fuel_unit, typical_notes
from solver.settings import is_offline
from solver.text import N_, short_number, tr


class _Outcome(NamedTuple):
    """How far the answers lead."""

    with_demand: Scenario | None  # once the weather and the use are answered
    plant: Scenario | None  # once everything is
    problem: str  # the first answer that is missing or cannot be used


def _body(state: State, backend: Backend) -> list[Component]:
    files = backend.files()
    questions = Questions(state.setup_answers, files)
    outcome = _outcome(state, files, questions)
    steps = [
        (tr("Place and weather"), _place_and_weather(state, files, questions)),
        (tr("Yearly use"), _yearly_use(state, files, questions)),
        (tr("Fuels and prices"), _fuels(questions, outcome.with_demand)),
        (tr("Yard"), [questions.yard.field(questions.answers)]),
        (tr("Contract, if you have one"), _contracts(questions)),
    ]
    sections = [
        html.Section([html.Header(html.H2(f"{number}. {title}")), *rows])
        for number, (title, rows) in enumerate(steps, 1)
    ]
    saving = html.Div(_saving(len(steps) + 1, questions, outcome), className="form")
    columns = [
        html.Div(html.Div(sections, className="form"), className="column"),
        html.Div([saving, _preview(outcome.plant)], className="column"),
    ]
    return [html.Div(html.Div(columns, id="editor-setup", className="editor"), className="results")]


def _outcome(state: State, files: PlantFiles, questions: Questions) -> _Outcome:
    with_demand = None
    try:
        with error_boundary("Setting up"):
            fit_settings.check(state, files.settings)
            with_demand = questions.plant_with_demand()
            return _Outcome(with_demand, questions.scenario(), problem="")
    except InputError as error:
        return _Outcome(with_demand, plant=None, problem=str(error))


def _place_and_weather(state: State, files: PlantFiles, questions: Questions) -> list[Component]:
    answers = questions.answers
    hint = tr("From SMHI or another weather service; a year at least.")
    return [
        questions.name.field(answers, "text"),
        questions.place.field(answers, "text"),
        html.Div(_stations(state, questions), className="stations"),
        file_list(state, files, "temperature", hint),
        html.Div([] if questions.has_weather_file else [questions.mean_temperature.field(answers)]),
    ]


def _stations(state: State, questions: Questions) -> list[Component]:
    """Draw the button that finds stations near the place, or one for each that was found."""
    try:
        place = questions.coordinates()
    except InputError:
        return []
    if place is None or is_offline():
        return []
    if not state.stations:
        label = tr("In Sweden: find a station (asks SMHI for its list; your place is not sent)")
        return [button(label, "fetch-stations", look="fetch")]
    note = tr("Fetch a station's history from SMHI (CC BY 4.0). Only its number is sent.")
    buttons = [
        button(label, "fetch-history", key, "fetch") for key, label in state.stations.items()
    ]
    return [html.P(note, className="note"), *buttons]


def _yearly_use(state: State, files: PlantFiles, questions: Questions) -> list[Component]:
    if questions.has_use_file:
        rows = fit_settings.what_is_measured(state, files.settings)
    else:
        rows = [questions.yearly_use.field(questions.answers)]
    hint = tr("Optional: your fuel use by day, week or month.")
    return [html.Div(rows), file_list(state, files, "consumption", hint)]


def _fuels(questions: Questions, with_demand: Scenario | None) -> list[Component]:
    usual_week_mwh = questions.usual_week_mwh(with_demand) if with_demand else None
    fuels = [_fuel(fuel, questions.answers, usual_week_mwh) for fuel in questions.fuels]
    return [*fuels, _add_or_remove(len(fuels))]


def _fuel(
    questions: FuelQuestions, answers: SetupAnswers, usual_week_mwh: float | None
) -> Component:
    large_order_price = questions.large_order_price
    if usual_week_mwh:
        large_order = fuel_unit(questions.fuel).write_roughly(2 * usual_week_mwh, digits=2)
        large_order_price = large_order_price.with_help(
            tr("That is about {amount}, bought spot in one week.", amount=large_order)
        )
    rows = [
        questions.name.field(answers, "text"),
        controls.field(questions.unit.label, "", questions.unit.buttons(answers)),
        html.Div([questions.factor.field(answers)] if questions.factor else []),
        questions.price.field(answers),
        large_order_price.field(answers),
    ]
    return html.Div(rows, className="record")


def _add_or_remove(fuel_count: int) -> Component:
    """Draw the buttons that change the number of fuels. Each sends the number that it leads to."""
    counts = {tr("Add a fuel"): fuel_count + 1, tr("Remove the last"): fuel_count - 1}
    buttons = [
        html.Button(label, **attributes(action="count-fuels", name=count))
        for label, count in counts.items()
        if 1 <= count <= MOST_FUELS
    ]
    return html.Div(buttons, className="row")


def _contracts(questions: Questions) -> list[Component]:
    answers = questions.answers
    contracts: list[Component] = []
    for fuel in questions.fuels:
        rows = [fuel.contract_volume.field(answers), fuel.contract_price.field(answers)]
        if len(questions.fuels) > 1:
            rows.insert(0, html.H3(fuel.name.text(answers)))
        contracts.append(html.Div(rows))
    return contracts


def _saving(step_number: int, questions: Questions, outcome: _Outcome) -> Component:
    """Draw the last step: its button, and what is still missing or else what is assumed."""
    save = button(tr("Save, and go to this week's order"), "save-setup", look="primary")
    header = html.Header([html.H2(f"{step_number}. {tr('Save')}"), save])
    if outcome.plant is None:
        summary = outcome.problem
        warnings = []
    else:
        summary = _assumptions(outcome.plant)
        warnings = [*questions.remarks_on_fit(), *scenario_warnings(outcome.plant)]
    listed = html.Ul([html.Li(warning) for warning in warnings], className="warnings")
    return html.Section([header, html.P(summary), listed])


def _assumptions(plant: Scenario) -> str:
    assumed = tr(
        "Assumed until you change them under Plant: {reserve} at {price}, {interest} interest, "
        "and a loss of {loss} a month. The grid step is {step} MWh.",
        reserve=plant.reserve.name.lower(),
        price=f"{words.schedule_range(plant.reserve.price)} {words.price_unit(plant).name}",
        interest=words.percent(plant.interest_rate),
        loss=words.percent(plant.fuels[0].loss_per_month, 1),
        step=short_number(plant.grid_step_mwh),
    )
    return " ".join([assumed, *typical_notes(plant.fuels)])


def _preview(plant: Scenario | None) -> Component:
    if plant is None:
        return html.Div()
    charts = [demand.over_the_year(plant), prices.against_volume(plant)]
    return chart_cards.layout(chart_cards.separately(charts, plant))


PAGE = Page(N_("Set up my plant"), _body, is_in_bar=False, shows_scenario=False)
