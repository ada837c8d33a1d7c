"""Where an outlook starts: in which week, and with what stock."""

from typing import Self

from layouts import words
from layouts.state import Model, State
from layouts.stored import Stored
from layouts.widgets.controls import Range
from layouts.widgets.week_form import WeekForm
from solver.calendar import EXTRA_WEEK, Week
from solver.engine.solution import Solution
from solver.operations.given import known_stock, whole_stock
from solver.operations.inputs import Stock
from solver.operations.plant import Plant
from solver.scenario.kinds import WEEKS
from solver.text import in_sentence, tr


class Start(Model):
    """The first week, and each fuel's stock; None where nothing is known of it."""

    week: Week
    known: tuple[Stock | None, ...]

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        """Read the controls, or raise `InputError`."""
        first_week(state).read(state.view)
        form = stock_form(state, stored.plant().plant)
        known = known_stock(form.plant, form.week, form.given(*form.stocks.values()))
        return cls(week=start_week(state), known=tuple(known))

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
        _simulated(state.chosen_week).stage if is_used or state.scenario.year_end == "repeat" else 1
    )
    return Range("first_week", tr("From week"), tr("of {count}", count=WEEKS), 1, WEEKS, default)


def start_week(state: State) -> Week:
    """Date the choice: it is the week of that number that is nearest to This week's."""
    return _simulated(state.chosen_week).nearest(int(first_week(state).position(state.view)))


def stock_week(state: State) -> Week:
    """Return the week whose stock the outlook starts from."""
    week = start_week(state)
    return state.chosen_week if week == _simulated(state.chosen_week) else week


def stock_form(state: State, plant: Plant) -> WeekForm:
    """Return that week's form, for the tab's scenario. The log speaks only for This week's week."""
    week = stock_week(state)
    log = plant.log if week == state.chosen_week else None
    return WeekForm.of(state, plant.but(scenario=state.scenario, log=log), week)


def _simulated(week: Week) -> Week:
    """Return the first week from this one on that the model's year has."""
    return week + 1 if week.number == EXTRA_WEEK else week
