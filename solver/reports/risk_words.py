"""What is said of the risk of burning the reserve fuel, and of what that risk leaves out."""

import datetime
from collections.abc import Sequence

from solver.calendar import Week, weekday_in_words
from solver.model.limits import burn_capacity
from solver.operations.dated_exceptions import DatedException
from solver.operations.order.sheet import OrderSheet
from solver.scenario.fields import Scenario
from solver.text import chance, in_sentence, tr
from solver.tolerances import LEAST_WRITTEN_MWH

# Further off than this, a date is given with its year.
_DAYS_WITHOUT_A_YEAR = 180


def next_week(sheet: OrderSheet) -> str:
    """State the chance of needing the reserve next week."""
    reserve = in_sentence(sheet.scenario.reserve_name)
    following = sheet.solution.after(sheet.solution.stage)
    if burn_capacity(following.solution.scenario)[following.stage] == 0:
        return tr("Next week the boiler is down, and {reserve} takes over.", reserve=reserve)
    return tr(
        "The chance of needing {reserve} next week is {chance}.",
        reserve=reserve,
        chance=chance(sheet.outcome.chance_of_reserve_next_week),
    )


def why_reserve_burns(sheet: OrderSheet) -> list[str]:
    """Say what keeps wood from covering this week's demand, if anything does."""
    outcome = sheet.outcome
    if outcome.reserve < LEAST_WRITTEN_MWH:
        return []
    capacity = burn_capacity(sheet.solution.scenario)[outcome.stage]
    if capacity == 0:
        return [tr("The boiler is down.")]
    if sum(outcome.burn) > capacity - LEAST_WRITTEN_MWH:
        return [tr("The boiler is at its limit, so more stock would not help.")]
    sentences = []
    for fuel, stock, burn in zip(sheet.scenario.fuels, outcome.stock, outcome.burn, strict=True):
        if fuel.has_mix_limit and stock > burn + LEAST_WRITTEN_MWH:
            name = in_sentence(fuel.name)
            sentences.append(tr("The boiler takes no more {fuel} in the mix.", fuel=name))
    if sum(outcome.order) > 0:
        sentences.append(tr("This week's deliveries are counted on from next week."))
    return sentences


def without_deliveries(
    week: Week, run_out_day: datetime.date | None, exceptions: Sequence[DatedException]
) -> str:
    """Say how long Monday's stock lasts by itself."""
    if run_out_day is None:
        return tr("If nothing arrives, the stock lasts over a year.")
    day = weekday_in_words(run_out_day)
    if (run_out_day - week.monday).days > _DAYS_WITHOUT_A_YEAR:
        day = f"{day} {run_out_day.year}"
    stops = (marked.week.monday for marked in exceptions if marked.is_boiler_down)
    if any(week.monday <= monday <= run_out_day for monday in stops):
        return tr(
            "If nothing arrives, the stock lasts until {day}, in the weather that is expected and "
            "with none burned while the boiler is down.",
            day=day,
        )
    if run_out_day <= week.sunday:
        return tr("If nothing arrives, the stock lasts until {day}.", day=day)
    return tr(
        "If nothing arrives, the stock lasts until {day}, in the weather that is expected.", day=day
    )


def left_out_of_a_year(scenario: Scenario) -> str:
    """Say what a simulated year's risk does not count."""
    if scenario.has_delivery_stops:
        return tr(
            "The years have delivery stops, in which a contract's fuel is neither brought nor paid "
            "for. They have no boiler faults, and none of the weeks marked on This week."
        )
    return tr(
        "The years have no delivery stops or boiler faults, and none of the weeks marked on This "
        "week. Stops can be added under Plant, Risks."
    )


def left_out_of_next_week(scenario: Scenario) -> list[str]:
    """Say what next week's risk does not count, and lead to delivery stops if there are none."""
    sentences = [tr("Next week's risk leaves out a failed delivery and a boiler fault.")]
    if not scenario.has_delivery_stops:
        sentences.append(
            tr("The advice keeps no stock for delivery stops; add them under Plant, Risks.")
        )
    return sentences
