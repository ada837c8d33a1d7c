"""Where an outlook starts: in which week, and with what stock."""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components.controls import InputBox, Options, Range
from layouts.pages.week.year_start import first_month_menu, start_in, start_of_year
from layouts.state import State
from layouts.stored import Stored
from solver.analysis.studies.start import Sample, Start
from solver.calendar import EXTRA_WEEK, Week, dated_stages, dates_in_words, day_in_words
from solver.checks import arguments
from solver.operations.contract_year import ContractYear
from solver.operations.inputs import Stock
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit, in_own_unit
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, number, tr, typed_number


def controls(state: State, stored: Stored) -> list[Component]:
    """Draw the choice of the period, and a box for each fuel's opening stock."""
    plant = stored.plant().plant
    week = _start_before_boxes(state, plant).week
    when: list[Component]
    if year := _chosen_year(state, plant):
        when = [html.P(dates_in_words(week.monday, year.weeks()[-1].sunday), className="note")]
        if state.scenario.year_end == "repeat":
            when.append(first_month_menu(year))
    else:
        when = [first_week(state).slider(state.view, week.dates())]
    boxes = [box.inline(state.view) for box in stock_boxes(state, plant)]
    return [_period(state, plant).buttons(state.view), *when, *boxes]


def read_start(state: State, stored: Stored) -> Start:
    """Read the controls, or raise `InputError`."""
    plant = stored.plant().plant
    if _chosen_year(state, plant) is None:
        # The slider falls back on a default, while this refuses a week that cannot be read.
        first_week(state).read(state.view)
    start = _start_before_boxes(state, plant)
    known = list(start.known)
    for index, box in enumerate(stock_boxes(state, plant)):
        mwh = box.number_if_given(state.view)
        if mwh is not None:
            known[index] = Stock(mwh=mwh)
    return start.but(known=tuple(known))


def period_in_words(state: State, stored: Stored, sample: Sample) -> str:
    """Name the weeks that an outlook covers, so as to complete "Expect to pay this for …"."""
    plant = stored.plant().plant
    if year := _chosen_year(state, plant):
        return year.name()
    weeks = dated_stages(_chosen_start(state), sample.weeks)
    return dates_in_words(weeks[0].monday, weeks[-1].sunday)


def sample_in_words(scenario: Scenario, sample: Sample) -> str:
    """Say how many years were simulated, and from where."""
    return tr(
        "{runs} simulated years, starting with {stock}",
        runs=number(sample.runs),
        stock=words.wood(scenario, sum(stock.mwh for stock in sample.opening)),
    )


def about_the_stock(scenario: Scenario, start: Start, sample: Sample) -> str:
    """Say what the opening stock is, and where it comes from."""
    amounts = [
        words.fuel_amount(fuel.name, stock.mwh, fuel_unit(fuel))
        for fuel, stock in zip(scenario.fuels, sample.opening, strict=True)
    ]
    day = day_in_words(start.week.monday)
    sentences = [
        tr("The stock on {day} is taken as {stock}.", day=day, stock=words.listed(amounts))
    ]
    if start.earlier and not all(start.known):
        sentences.append(
            tr(
                "Unless you type it, it is what the stock of week {week} leads to in normal "
                "weather, with the weeks that are marked on This week.",
                week=start.earlier.week.number,
            )
        )
    if not all(start.known) and not all((start.earlier or start).known):
        sentences.append(tr("Where none is known, it is the usual stock for the season."))
    return " ".join(sentences)


def empty_yard(scenario: Scenario, start: Start, sample: Sample) -> list[str]:
    """Warn if the runs start with no stock, although nobody has said so."""
    if any(start.known) or any(stock.mwh for stock in sample.opening):
        return []
    return [
        tr(
            "The yard starts empty, so the first week burns {reserve}. Enter your own stock to "
            "change that.",
            reserve=in_sentence(scenario.reserve_name),
        )
    ]


def first_week(state: State) -> Range:
    """Return the choice of a week to start from.

    By default it is This week's. A year that ends starts in week 1, until This week has been used.
    """
    is_used = state.chosen_week != state.current_week or state.form(state.chosen_week)
    default = 1
    if is_used or state.scenario.year_end == "repeat":
        default = _simulated(state.chosen_week).model_week
    return Range("first_week", tr("From week"), tr("of {count}", count=WEEKS), 1, WEEKS, default)


def stock_boxes(state: State, plant: Plant) -> list[InputBox]:
    """Return a box for each fuel, for trying another stock. It never reaches This week's order."""
    scenario = state.scenario
    start = _start_before_boxes(state, plant)
    boxes = []
    for fuel, fuel_id, stock in zip(scenario.fuels, scenario.fuel_ids, start.known, strict=True):
        spec = in_own_unit(arguments.STOCK, fuel)
        placeholder = tr("expected") if start.earlier else tr("usual")
        if stock:
            placeholder = typed_number(round(spec.shown_in.from_base(stock.mwh)))
        boxes.append(
            InputBox(
                # With the unit in its name, a number is never read in another.
                f"start_{fuel_id}_{fuel.unit}",
                tr("{fuel} in stock", fuel=fuel.name),
                tr("On the first day, and only for Outlook."),
                spec,
                unit=spec.unit,
                placeholder=placeholder,
            )
        )
    return boxes


def _years(state: State, plant: Plant) -> dict[str, ContractYear]:
    """Return this contract year and the next, by their names in links."""
    first_month = plant.ordering.first_month if state.scenario.year_end == "repeat" else 1
    current = ContractYear.containing(state.current_week, first_month)
    return {"this_year": current, "year": current.shifted(1)}


def _period(state: State, plant: Plant) -> Options:
    years = {key: year.name() for key, year in _years(state, plant).items()}
    return Options("period", tr("Period"), years | {"week": tr("From a week")}, default="year")


def _chosen_year(state: State, plant: Plant) -> ContractYear | None:
    """Return the year that the outlook is for; None if it starts from a week."""
    return _years(state, plant).get(_period(state, plant).read(state.view))


def _start_before_boxes(state: State, plant: Plant) -> Start:
    """Return the start with what This week and the log know of the stock."""
    plant = plant.but(scenario=state.scenario)
    if year := _chosen_year(state, plant):
        return start_of_year(state, plant, year)
    return start_in(state, plant, _chosen_start(state))


def _chosen_start(state: State) -> Week:
    """Date the slider's choice: it is the week of that number that is nearest to This week's."""
    return _simulated(state.chosen_week).nearest(int(first_week(state).position(state.view)))


def _simulated(week: Week) -> Week:
    """Return the first week from this one on that the model's year has."""
    return week + 1 if week.number == EXTRA_WEEK else week
