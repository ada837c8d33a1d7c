"""When does a budget's year start, and from which stock? Outlook and the ledger agree on both."""

import itertools

from dash.development.base_component import Component

from layouts.components.controls import Options
from layouts.pages.week.form import form_for
from layouts.state import State
from solver.analysis.studies.start import EarlierStock, Start
from solver.calendar import MONTHS, Week
from solver.operations.contract_year import ContractYear
from solver.operations.given import known_stock
from solver.operations.inputs import Stock
from solver.operations.plant import Plant
from solver.text import tr


def first_month_menu(year: ContractYear) -> Component:
    """Draw the choice of the month in which the plant's years begin."""
    months = {str(number): tr(name).capitalize() for number, name in enumerate(MONTHS, 1)}
    first_month = Options("month", tr("Begins in"), months, role="contract-year")
    return first_month.menu({"month": str(year.first_month)})


def start_of_year(state: State, plant: Plant, year: ContractYear) -> Start:
    """Return where a year's budget starts. A year that ends starts in week 1, with no stock."""
    if plant.scenario.year_end == "repeat":
        return start_in(state, plant, year.first_week)
    return Start(week=Week.numbered(1, year.year), known=(None,) * len(plant.scenario.fuels))


def start_in(state: State, plant: Plant, first: Week) -> Start:
    """Return a start in some week: from the stock that was known then, or that is expected."""
    week = min(max(state.chosen_week, state.current_week), first)
    if week < first and plant.log and plant.log.entry(week):
        # What has been ordered says more of the next week's stock than the policy does.
        week += 1
    stocks = known_stock(plant, week, form_for(state, plant, week).given)
    known = tuple(map(_cut_to_the_yard, stocks))
    marks = tuple(marked for marked in plant.exceptions if week <= marked.week < first)
    if week == first or not (any(known) or marks):
        return Start(week=first, known=known)
    earlier = EarlierStock(week=week, known=known, exceptions=marks)
    return Start(week=first, known=(None,) * len(known), earlier=earlier)


def _cut_to_the_yard(stock: Stock | None) -> Stock | None:
    """Let a count give way like an implied stock, since the yard may have been made smaller."""
    return stock.but(origin="implied") if stock and stock.stands else stock


def doubts_about(start: Start) -> list[str]:
    """Warn if a budget starts from a stock that This week only assumes, as after a missed week."""
    earlier = start.earlier.known if start.earlier else ()
    # A stock that is typed for the first day takes the place of the earlier one.
    stocks = [own or before for own, before in itertools.zip_longest(start.known, earlier)]
    if not any(stock and stock.origin == "assumed" for stock in stocks):
        return []
    return [
        tr(
            "The figures start from a stock that is only assumed, and that may be too low. "
            "Enter a count for {week}, or the week before, on This week.",
            week=(start.earlier or start).week.name(),
        )
    ]
