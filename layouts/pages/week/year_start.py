"""Which stock does a year's budget start from? Outlook and the ledger must agree on it."""

from layouts.pages.week.form import form_for
from layouts.state import State
from solver.analysis.studies.start import EarlierStock, Start
from solver.calendar import Week
from solver.operations.contract_year import ContractYear
from solver.operations.given import known_stock
from solver.operations.inputs import Stock
from solver.operations.plant import Plant


def start_of_year(state: State, plant: Plant, year: ContractYear) -> Start:
    """Return where a year's budget starts: from the stock that was known then, or is expected."""
    nothing = (None,) * len(plant.scenario.fuels)
    if plant.scenario.year_end != "repeat":
        return Start(week=Week.numbered(1, year.year), known=nothing)
    first = year.first_week
    week = min(max(state.chosen_week, state.current_week), first)
    if week < first and plant.log and plant.log.entry(week):
        # What has been ordered says more of the next week's stock than the policy does.
        week += 1
    # A stock that is only implied is cut to the yard, which may have been made smaller since.
    known = tuple(stock and stock.but(origin="implied") for stock in stock_in(state, plant, week))
    if week == first or not any(known):
        return Start(week=first, known=known)
    return Start(week=first, known=nothing, earlier=EarlierStock(week=week, known=known))


def stock_in(state: State, plant: Plant, week: Week) -> list[Stock | None]:
    """Return what This week and the log know of each fuel's stock in a week."""
    return known_stock(plant, week, form_for(state, plant, week).given)
