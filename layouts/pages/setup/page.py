"""Set up my plant: seven short steps from nothing to a saved plant."""

from dataclasses import replace
from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.charts.inputs import demand, prices
from layouts.components import assumed, chart_cards, controls
from layouts.components.controls import InputBox, attributes, button
from layouts.errors import error_boundary
from layouts.pages.base import Backend, Page
from layouts.pages.plant.fit_to_records import fit_settings
from layouts.pages.plant.fit_to_records.file_list import file_list
from layouts.pages.setup.asking import TYPICAL_PLANT
from layouts.pages.setup.fuel_questions import FuelQuestions
from layouts.pages.setup.questions import Questions
from layouts.state import SetupAnswers, State
from layouts.stored import PlantFiles
from solver.checks.warnings import scenario_warnings
from solver.errors import InputError
from solver.model.schedules import mean_price
from solver.operations import delivery_plan
from solver.rounding import to_digits
from solver.scenario.fields import MOST_FUELS, Scenario
from solver.scenario.fuel_units import fuel_unit, typical_notes
from solver.scenario.specs import Schedule
from solver.settings import is_offline
from solver.text import N_, short_number, tr, typed_number
from solver.units import MWH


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
        (tr("Fuels and prices"), _fuels(questions, outcome)),
        (tr("Yard and boiler"), _yard_and_boiler(questions, outcome.with_demand)),
        (tr("When deliveries fail"), _stops(questions)),
        (tr("Contract, if you have one"), _contracts(questions, outcome.with_demand)),
    ]
    sections = [
        html.Section([html.Header(html.H2(f"{number}. {title}")), *rows])
        for number, (title, rows) in enumerate(steps, 1)
    ]
    saving = html.Div(_saving(len(steps) + 1, questions, outcome, files), className="form")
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


def _typical(box: InputBox, answers: SetupAnswers, value: Schedule | None = None) -> Component:
    """Draw a question that has a typical answer, which is marked as assumed while it stands."""
    if value is not None and box.spec:
        shown = box.spec.shown_in.from_base(mean_price(value))
        box = replace(box, placeholder=typed_number(to_digits(shown, 3)))
    return box.field(answers, is_assumed=not box.text(answers))


def _fuels(questions: Questions, outcome: _Outcome) -> list[Component]:
    fuels = [_fuel(questions, index, outcome) for index in range(len(questions.fuels))]
    spread = _typical(questions.price_spread, questions.answers, TYPICAL_PLANT.spot_price_spread)
    return [html.Div(fuels), _add_or_remove(len(fuels)), spread]


def _fuel(all_questions: Questions, index: int, outcome: _Outcome) -> Component:
    questions, answers = all_questions.fuels[index], all_questions.answers
    large_order_price = questions.large_order_price
    if outcome.with_demand:
        usual_week_mwh = all_questions.usual_week_mwh(outcome.with_demand)
        large_order = fuel_unit(questions.fuel).write_roughly(2 * usual_week_mwh, digits=2)
        large_order_price = large_order_price.with_help(
            tr("That is about {amount}, bought spot in one week.", amount=large_order)
        )
    # The typical supply comes in whole grid steps, and so is known only when all else is.
    supply_mwh = outcome.plant.fuels[index].max_order_mwh if outcome.plant else None
    rows = [
        html.Div(questions.kind.buttons(answers), className="row field"),
        questions.name.field(answers, "text"),
        controls.field(questions.unit.label, "", questions.unit.buttons(answers)),
        html.Div([_typical(questions.factor, answers)] if questions.factor else []),
        questions.price.field(answers),
        _typical(large_order_price, answers),
        _typical(questions.supply, answers, supply_mwh),
        _typical(questions.max_share, answers, all_questions.typical_shares()[index]),
    ]
    return html.Div(rows, className="record")


def _yard_and_boiler(questions: Questions, with_demand: Scenario | None) -> list[Component]:
    answers = questions.answers
    boiler_mwh = questions.typical_boiler_mwh(with_demand) if with_demand else None
    return [
        _with_yard_told_back(questions).field(answers),
        _typical(questions.boiler, answers, boiler_mwh),
        _typical(questions.oil_price, answers, TYPICAL_PLANT.reserve.price),
    ]


def _with_yard_told_back(questions: Questions) -> InputBox:
    box, answers = questions.yard, questions.answers
    mwh = None if box.message(answers) else box.number_if_given(answers)
    if not mwh or len(questions.fuels) == 1:
        return box
    return box.with_help(
        tr(
            "It counts as {energy} of any mix. A bulkier fuel than the first takes more room than "
            "that allows for, so leave a margin.",
            energy=MWH.write(mwh),
        )
    )


def _stops(questions: Questions) -> list[Component]:
    return [_typical(box, questions.answers) for box in (questions.stops, questions.stop_weeks)]


def _add_or_remove(fuel_count: int) -> Component:
    """Draw the buttons that change the number of fuels. Each sends the number that it leads to."""
    counts = {tr("Add a fuel"): fuel_count + 1, tr("Remove the last"): fuel_count - 1}
    buttons = [
        html.Button(label, **attributes(action="count-fuels", name=count))
        for label, count in counts.items()
        if 1 <= count <= MOST_FUELS
    ]
    return html.Div(buttons, className="row")


def _contracts(questions: Questions, with_demand: Scenario | None) -> list[Component]:
    answers = questions.answers
    note = " ".join(
        [
            tr("It is delivered as the demand goes, and paid for in full."),
            tr("More contracts can be added later, under Plant."),
        ]
    )
    contracts: list[Component] = [html.P(note, className="note")]
    for fuel in questions.fuels:
        volume = _with_volume_told_back(fuel, answers, with_demand)
        rows = [
            volume.field(answers),
            fuel.contract_price.field(answers),
            fuel.contract_supplier.field(answers, "text"),
        ]
        if len(questions.fuels) > 1:
            rows.insert(0, html.H3(fuel.name.text(answers)))
        contracts.append(html.Div(rows))
    return contracts


def _with_volume_told_back(
    questions: FuelQuestions, answers: SetupAnswers, with_demand: Scenario | None
) -> InputBox:
    """Say how a contract's volume has been read, since it may be in any unit."""
    box = questions.contract_volume
    mwh = None if box.message(answers) else box.number_if_given(answers)
    if not mwh or with_demand is None:
        return box
    return box.with_help(
        tr(
            "That is {energy}, or {share} of the year's use.",
            energy=MWH.write(mwh),
            share=words.percent(delivery_plan.share_of_demand(with_demand, mwh)),
        )
    )


def _saving(
    step_number: int, questions: Questions, outcome: _Outcome, files: PlantFiles
) -> Component:
    """Draw the last step: its button, and what is still missing or else what is assumed."""
    save = button(tr("Save, and go to this week's order"), "save-setup", look="primary")
    header = html.Header([html.H2(f"{step_number}. {tr('Save')}"), save])
    if outcome.plant is None:
        summary: list[Component] = [html.P(outcome.problem)]
        warnings = []
    else:
        summary = _assumptions(questions, outcome.plant, files.settings.boiler_efficiency)
        warnings = [*questions.remarks_on_fit(), *scenario_warnings(outcome.plant)]
    listed = html.Ul([html.Li(warning) for warning in warnings], className="warnings")
    return html.Section([header, html.Div(summary), listed])


def _assumptions(
    questions: Questions, plant: Scenario, boiler_efficiency: float
) -> list[Component]:
    paths = questions.assumed(plant)
    figures = [html.Li(assumed.in_words(plant, path, boiler_efficiency)) for path in paths]
    summary = tr("Assumed until you confirm or change them: {count} figures", count=len(paths))
    step = tr("The grid step is {step} MWh.", step=short_number(plant.grid_step_mwh))
    return [
        html.Details([html.Summary(summary), html.Ul(figures, className="remarks")]),
        html.P(" ".join([step, *typical_notes(plant.fuels)]), className="note"),
    ]


def _preview(plant: Scenario | None) -> Component:
    if plant is None:
        return html.Div()
    charts = [demand.over_the_year(plant), prices.against_volume(plant)]
    return chart_cards.layout(chart_cards.separately(charts, plant))


PAGE = Page(N_("Set up my plant"), _body, is_in_bar=False, shows_scenario=False)
