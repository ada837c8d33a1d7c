"""The week's facts that This week and Outlook share: which week it is, and the stock."""

import datetime
import math
from typing import Self

import numpy as np

from layouts import words
from layouts.state import Model, State
from layouts.stored import Log
from layouts.widgets import entries
from layouts.widgets.controls import Entry, Range
from solver.calendar import model_week, monday_of, this_week
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.operations.log import LoggedWeek, implied_stock
from solver.planning import inputs
from solver.planning.policy import usual_stock, within_room
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.kinds import WEEKS
from solver.scenario.units import in_own_unit, measure
from solver.text import in_sentence, tr, typed_number

# How the controls begin that describe one week at one plant.
FACTS = ("this_", "stock_", "celsius", "forecast_", "offer_")


class Start(Model):
    """A week, and each fuel's stock in MWh; None where its box is empty."""

    week: int
    typed: tuple[float | None, ...]
    is_proposed: bool = False

    @classmethod
    def read(cls, state: State, week: Range | None = None) -> Self:
        """Read the boxes, and Outlook's first week unless another control is given."""
        boxes, view = stock_entries(state.scenario), state.view
        return cls(
            week=model_week(int((week or first_week(state)).read(view))),
            typed=tuple(box.number_if_given(view) for box in boxes),
            is_proposed=_is_proposed(state),
        )

    def stock(self, solution: Solution) -> tuple[list[float], list[str]]:
        """Return the stock, with the usual one for any box that is empty, and say so."""
        scenario, typed = solution.scenario, np.array(self.typed, float)
        is_empty, stock = np.isnan(typed), np.nan_to_num(typed)
        if not is_empty.any():
            proposed = tr(
                "The stock is what last week's log implies. Correct it if you have counted."
            )
            return stock.tolist(), [proposed] if self.is_proposed else []
        stock += within_room(scenario, stock, is_empty * usual_stock(solution, self.week))
        if not stock.any() and is_empty.all():
            remark = tr(
                "The yard starts empty, as it usually does here, so the first week burns "
                "{reserve}. Enter your own stock to change that.",
                reserve=in_sentence(scenario.reserve.name),
            )
            return stock.tolist(), [remark]
        assumed = [
            words.fuel_amount(fuel.name, mwh, measure(fuel))
            for mwh, fuel, empty in zip(stock, scenario.fuels, is_empty, strict=True)
            if empty
        ]
        remark = tr(
            "Where a stock box is empty, the usual stock is assumed: {stock}.",
            stock=words.listed(assumed),
        )
        return stock.tolist(), [remark]


def stock_entries(scenario: Scenario) -> list[Entry]:
    """Return a box for each fuel's actual stock, in its own unit."""
    return [
        Entry(
            f"stock_{index}",
            tr("{fuel} in stock", fuel=fuel.name),
            "",
            in_own_unit(inputs.STOCK, fuel),
            unit=measure(fuel).name,
            placeholder=tr("usual"),
        )
        for index, fuel in enumerate(scenario.fuels)
    ]


def calendar_week() -> Range:
    """Return This week's choice of an ISO week."""
    return Range("this_week", tr("Week"), "", 1, WEEKS + 1, this_week())


def chosen_monday(state: State) -> datetime.date:
    """Return the first day of This week's week."""
    return monday_of(int(calendar_week().position(state.view)))


def first_week(state: State) -> Range:
    """Return the choice of where an outlook starts.

    That is This week's week. A year that ends starts in week 1, until some fact has been entered.
    """
    is_now = state.scenario.year_end == "repeat" or "this_week" in state.view
    default = model_week(int(calendar_week().position(state.view))) if is_now else 1
    return Range("first_week", tr("From week"), tr("of {count}", count=WEEKS), 1, WEEKS, default)


def with_fact(state: State, name: str, value: str | float) -> State:
    """Set a fact, and with it the week, so that a bookmark cannot pass it off as a later week's."""
    if name == "this_week" and chosen_monday(state.viewing({name: value})) != chosen_monday(state):
        # Temperatures from a forecast or a record are of its own dates; typed ones stay.
        view = state.view
        kept = {box: text for box, text in view.items() if view.get(f"forecast_gave_{box}") != text}
        state = state.but(view=kept).without_view("first_week", "forecast_")
    on_outlook = state.route == "outlook"
    week = first_week(state).position(state.view) if on_outlook else this_week()
    return state.viewing({"this_week": state.view.get("this_week", int(week)), name: value})


def with_given_temperatures(state: State, texts: dict[str, str]) -> State:
    """Fill in temperatures' boxes, and note that they were not typed."""
    return state.viewing(texts | {f"forecast_gave_{box}": text for box, text in texts.items()})


def as_of_today(state: State, log: Log | None) -> State:
    """Start afresh on today's week, with what the log holds for it or implies."""
    state, monday = state.without_view(*FACTS, "first_week"), monday_of(this_week())
    logged = {each.monday: each for each in log.weeks} if log else {}
    if log and log.weeks:
        state = state.viewing({"truckload": typed_number(log.weeks[-1].truckload)})
    if recorded := logged.get(monday):
        return _as_recorded(state, recorded)
    return _with_proposal(state, logged.get(monday - datetime.timedelta(days=7)))


def _as_recorded(state: State, week: LoggedWeek) -> State:
    scenario, temperatures = state.scenario, {"celsius": typed_number(week.temperature)}
    facts: dict[str, str | int] = {"this_week": week.week, "this_market": week.market}
    if week.next_temperature is not None:
        temperatures["celsius_next"] = typed_number(week.next_temperature)
        facts["forecast_skill"] = typed_number(week.forecast_skill)
    amounts = (week.amounts(scenario, field) for field in ("stock", "offer"))
    for index, (fuel, stock, offer) in enumerate(zip(scenario.fuels, *amounts, strict=True)):
        facts[f"stock_{index}"] = _counted(stock, fuel, decimals=2)
        if offer:
            volume = _counted(offer, fuel, decimals=2)
            facts |= {"offer_fuel": str(index + 1), "offer_volume": volume, "offer_taken": "yes"}
    return with_given_temperatures(state.viewing(facts), temperatures)


def _counted(mwh: float, fuel: Fuel, decimals: int = 0) -> str:
    """Write an amount for its box, rounded down so that a full yard still fits."""
    return typed_number(math.floor(10**decimals * mwh / measure(fuel).mwh + 1e-6) / 10**decimals)


def after_correcting(state: State, week: LoggedWeek) -> State:
    """Follow a correction of last week, unless the user has counted the stock since."""
    is_last = week.monday == monday_of(this_week()) - datetime.timedelta(days=7)
    return _with_proposal(state, week) if is_last and _is_proposed(state) else state


def in_new_units(state: State, scenario: Scenario) -> State:
    """Rewrite the stock boxes for a scenario whose fuels may be counted otherwise."""
    before, after = stock_entries(state.scenario), stock_entries(scenario)
    if len(after) < len(before):
        return state.without_view("stock_", "offer_")
    if [each.kind for each in before] == [each.kind for each in after[: len(before)]]:
        return state
    # A new factor leaves the count as it is, and a new unit the energy.
    rewritten = {
        old.name: entries.rewritten(old.text(state.view), old.kind, new.kind)
        for old, new in zip(before, after, strict=False)
        if old.kind and new.kind and old.unit != new.unit
    }
    return state.viewing(rewritten).without_view(*["offer_"] * bool(rewritten))


def _is_proposed(state: State) -> bool:
    return state.view.get("stock_proposed") == _stock_texts(state)


def _stock_texts(state: State) -> str:
    return " ".join(box.text(state.view) for box in stock_entries(state.scenario))


def _with_proposal(state: State, last: LoggedWeek | None) -> State:
    if last is None:
        return state
    state = _with_stock(state, implied_stock(state.scenario, last))
    return state.viewing({"stock_proposed": _stock_texts(state)})


def _with_stock(state: State, stock: Floats) -> State:
    boxes = {
        f"stock_{index}": _counted(mwh, fuel)
        for index, (fuel, mwh) in enumerate(zip(state.scenario.fuels, stock, strict=True))
    }
    return state.viewing({"this_week": this_week(), **boxes})
