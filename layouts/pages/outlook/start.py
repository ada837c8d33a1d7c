"""Where an outlook starts: in which week, and with what stock."""

from typing import Self

from layouts import words
from layouts.components.controls import Entry, Range
from layouts.pages.week.form import form_for
from layouts.state import State
from layouts.stored import Stored
from solver.base_models import FrozenModel
from solver.calendar import EXTRA_WEEK, Week
from solver.checks import arguments
from solver.engine.solution import Solution
from solver.operations.given import known_stock, whole_stock
from solver.operations.inputs import Stock
from solver.operations.plant import Plant
from solver.scenario.fuel_units import in_own_unit
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, tr, typed_number


class Start(FrozenModel):
    """The first week, and each fuel's stock; None where nothing is known of it."""

    week: Week
    known: tuple[Stock | None, ...]

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        """Read the controls, or raise `InputError`."""
        first_week(state).read(state.view)
        plant, week = stored.plant().plant, start_week(state)
        known = _this_weeks_stock(state, plant)
        for index, box in enumerate(stock_boxes(state, plant)):
            if (mwh := box.number_if_given(state.view)) is not None:
                known[index] = Stock(mwh=mwh)
        return cls(week=week, known=tuple(known))

    def stock(self, solution: Solution) -> tuple[list[float], list[str]]:
        """Return the stock in MWh, and say what of it was not counted."""
        scenario = solution.scenario
        stock = whole_stock(solution, self.week.stage, list(self.known))
        mwh = [fuel.mwh for fuel in stock]
        if any(mwh) or any(self.known):
            return mwh, words.uncounted_stock(scenario, stock)
        remark = tr(
            "The yard starts empty, as it usually does here, so the first week burns "
            "{reserve}. Enter your own stock to change that.",
            reserve=in_sentence(scenario.reserve.name),
        )
        return mwh, [remark]


def first_week(state: State) -> Range:
    """Return the choice of where an outlook starts.

    That is This week's week. A year that ends starts in week 1, until This week has been used.
    """
    is_used = state.chosen_week != state.current_week or state.form(state.chosen_week)
    default = (
        _simulated(state.chosen_week).model_week
        if is_used or state.scenario.year_end == "repeat"
        else 1
    )
    return Range("first_week", tr("From week"), tr("of {count}", count=WEEKS), 1, WEEKS, default)


def start_week(state: State) -> Week:
    """Date the choice: it is the week of that number that is nearest to This week's."""
    return _simulated(state.chosen_week).nearest(int(first_week(state).position(state.view)))


def stock_boxes(state: State, plant: Plant) -> list[Entry]:
    """Return a box for each fuel, for trying another stock. It never reaches This week's order."""
    scenario, boxes = state.scenario, []
    for fuel, fuel_id, stock in zip(
        scenario.fuels, scenario.fuel_ids, _this_weeks_stock(state, plant), strict=True
    ):
        spec = in_own_unit(arguments.STOCK, fuel)
        boxes.append(
            Entry(
                # With the unit in its name, a number is never read in another.
                f"start_{fuel_id}_{fuel.unit}",
                tr("{fuel} in stock", fuel=fuel.name),
                tr("Only for Outlook. Left empty, it is This week's stock, or else the usual."),
                spec,
                unit=spec.unit,
                placeholder=typed_number(round(spec.shown_in.from_base(stock.mwh)))
                if stock
                else tr("usual"),
            )
        )
    return boxes


def _this_weeks_stock(state: State, plant: Plant) -> list[Stock | None]:
    """Return what is known of the stock, which is nothing if the outlook starts in another week."""
    week, plant = state.chosen_week, plant.but(scenario=state.scenario)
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
