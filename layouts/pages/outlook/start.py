"""Where an outlook starts: in which week, and with what stock."""

from layouts import words
from layouts.components.controls import InputBox, Range
from layouts.pages.week.form import form_for
from layouts.state import State
from layouts.stored import Stored
from solver.analysis.studies.year import Sample, Start
from solver.calendar import EXTRA_WEEK, Week
from solver.checks import arguments
from solver.operations.given import known_stock
from solver.operations.inputs import Stock
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import in_own_unit
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, number, tr, typed_number


def read_start(state: State, stored: Stored) -> Start:
    """Read the controls, or raise `InputError`."""
    # `start_week` falls back on a default, while this refuses a week that cannot be read.
    first_week(state).read(state.view)
    plant = stored.plant().plant
    known = _this_weeks_stock(state, plant)
    for index, box in enumerate(stock_boxes(state, plant)):
        mwh = box.number_if_given(state.view)
        if mwh is not None:
            known[index] = Stock(mwh=mwh)
    return Start(week=start_week(state), known=tuple(known))


def sample_in_words(scenario: Scenario, sample: Sample) -> str:
    """Say how many years were simulated, and from where."""
    return tr(
        "{runs} runs of {weeks} weeks, from week {week} with {stock}",
        runs=number(sample.runs),
        weeks=sample.weeks,
        week=sample.first_week,
        stock=words.energy(scenario, sum(stock.mwh for stock in sample.opening)),
    )


def stock_remarks(scenario: Scenario, start: Start, sample: Sample) -> list[str]:
    """Say what of the opening stock was not counted."""
    if any(start.known) or any(stock.mwh for stock in sample.opening):
        return words.uncounted_stock(scenario, sample.opening)
    return [
        tr(
            "The yard starts empty, as it usually does here, so the first week burns "
            "{reserve}. Enter your own stock to change that.",
            reserve=in_sentence(scenario.reserve_name),
        )
    ]


def first_week(state: State) -> Range:
    """Return the choice of where an outlook starts.

    That is This week's week. A year that ends starts in week 1, until This week has been used.
    """
    is_used = state.chosen_week != state.current_week or state.form(state.chosen_week)
    default = 1
    if is_used or state.scenario.year_end == "repeat":
        default = _simulated(state.chosen_week).model_week
    return Range("first_week", tr("From week"), tr("of {count}", count=WEEKS), 1, WEEKS, default)


def start_week(state: State) -> Week:
    """Date the choice: it is the week of that number that is nearest to This week's."""
    return _simulated(state.chosen_week).nearest(int(first_week(state).position(state.view)))


def stock_boxes(state: State, plant: Plant) -> list[InputBox]:
    """Return a box for each fuel, for trying another stock. It never reaches This week's order."""
    scenario = state.scenario
    known = _this_weeks_stock(state, plant)
    boxes = []
    for fuel, fuel_id, stock in zip(scenario.fuels, scenario.fuel_ids, known, strict=True):
        spec = in_own_unit(arguments.STOCK, fuel)
        placeholder = tr("usual")
        if stock:
            placeholder = typed_number(round(spec.shown_in.from_base(stock.mwh)))
        boxes.append(
            InputBox(
                # With the unit in its name, a number is never read in another.
                f"start_{fuel_id}_{fuel.unit}",
                tr("{fuel} in stock", fuel=fuel.name),
                tr("Only for Outlook. Left empty, it is This week's stock, or else the usual."),
                spec,
                unit=spec.unit,
                placeholder=placeholder,
            )
        )
    return boxes


def _this_weeks_stock(state: State, plant: Plant) -> list[Stock | None]:
    """Return what is known of the stock, which is nothing if the outlook starts in another week."""
    week = state.chosen_week
    plant = plant.but(scenario=state.scenario)
    if start_week(state) != _simulated(week):
        return [None] * len(state.scenario.fuels)
    if week.number != EXTRA_WEEK:
        return known_stock(plant, week, form_for(state, plant, week).given)
    if plant.log and plant.log.entry(week):
        return known_stock(plant, week + 1, form_for(state, plant, week + 1).given)
    # Until week 53's order is recorded, the best guess is that it keeps the stock as it is.
    known = known_stock(plant, week, form_for(state, plant, week).given)
    return [stock and stock.but(origin="assumed") for stock in known]


def _simulated(week: Week) -> Week:
    """Return the first week from this one on that the model's year has."""
    return week + 1 if week.number == EXTRA_WEEK else week
