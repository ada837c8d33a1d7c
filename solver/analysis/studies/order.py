"""What should a plant order in one week, and how does that stand to what its log has?"""

import datetime
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from solver.analysis.studies.study import Study, StudyContext
from solver.calendar import Week
from solver.engine.solution import Solution
from solver.operations.given import Given, known_stock, week_inputs
from solver.operations.log.deliveries import SOURCES
from solver.operations.log.entries import LogEntry
from solver.operations.order.coming_weeks import ComingWeeks, coming_weeks
from solver.operations.order.offers import Verdict, judge_offer
from solver.operations.order.regret import RegretCurve, regret_curve
from solver.operations.order.run_out import run_out_day
from solver.operations.order.sheet import OrderSheet, as_logged, order_sheet
from solver.operations.plant import Plant
from solver.operations.recording import placed_on, recorded, with_inputs
from solver.tolerances import LEAST_WRITTEN_MWH


class Sheets(NamedTuple):
    """A week's advised sheet, the logged one if the week is recorded, and the one that counts."""

    advised: OrderSheet
    logged: OrderSheet | None
    shown: OrderSheet

    @property
    def shows_advice(self) -> bool:
        return self.shown is self.advised


@dataclass(frozen=True)
class OrderAnswer:
    """A week's sheets, and what goes with the one that is shown."""

    sheets: Sheets
    regret: RegretCurve
    coming: ComingWeeks
    run_out_day: datetime.date | None  # if nothing is delivered; None if that is over a year off
    is_burned: bool  # the burn is the log's account of the week, and not advice
    is_stock_cut: bool  # the log leads to more stock than there is room for

    @cached_property
    def verdict(self) -> Verdict | None:
        """The verdict on the week's offer, if any. Raises `InputError` if the offer does not fit.

        It is worked out when it is asked for, since such an offer must not hold back the order.
        """
        sheet = self.sheets.advised
        offer = sheet.inputs.offer
        if offer is None:
            return None
        fuel_number = sheet.scenario.fuel_ids.index(offer.fuel_id) + 1
        price = offer.price_per_mwh or 0
        return judge_offer(sheet.solution, sheet.without_offer, fuel_number, offer.mwh, price)


class Order(Study[OrderAnswer]):
    """A plant's week, with what has been given for it."""

    effort = "none"
    plant: Plant
    week: Week
    given: Given
    is_past: bool

    @property
    def entry(self) -> LogEntry | None:
        return self.plant.log.entry(self.week) if self.plant.log else None

    @property
    def is_changed(self) -> bool:
        """Whether a recorded week has been given other figures since."""
        if self.entry is None:
            return False
        logged = Given.from_entry(self.plant.scenario, self.entry)
        return self.given.without_open_offer() != logged.without_open_offer()

    def answer(self, context: StudyContext) -> OrderAnswer:
        sheets = self.sheets(context.solution)
        return OrderAnswer(
            sheets,
            regret_curve(sheets.shown.solution, sheets.shown.advice),
            coming_weeks(sheets.shown, self.plant.exceptions),
            run_out_day(sheets.shown, self.plant.exceptions),
            is_burned=not sheets.shows_advice and (self.is_past or self._is_burn_measured()),
            is_stock_cut=self._is_stock_cut(sheets.shown),
        )

    def sheets(self, solution: Solution) -> Sheets:
        """Show the logged order, unless new figures ask for advice while it can still be used."""
        advised = self._advised(solution, self.plant)
        if self.entry is None:
            return Sheets(advised, logged=None, shown=advised)
        logged = self._logged(solution, advised, self.entry)
        wants_advice = self.is_changed and not self.is_past
        return Sheets(advised, logged, shown=advised if wants_advice else logged)

    def to_record(self, solution: Solution, keeps_order: bool, today: datetime.date) -> LogEntry:
        """Return the week's entry. What was ordered in a past week is history, and always kept."""
        sheets = self.sheets(solution)
        if self.entry and sheets.logged and (keeps_order or self.is_past):
            kept = with_inputs(sheets.logged.scenario, sheets.logged.inputs, self.entry)
            return placed_on(today, kept, "offer")
        return self._ordering(sheets.advised, today)

    def to_send(self, sheets: Sheets, today: datetime.date) -> OrderSheet:
        """Return the sheet that is shown, with the dates that it has or would get in the log."""
        if not sheets.shows_advice:
            return sheets.shown
        return as_logged(self.plant, sheets.advised, self._ordering(sheets.advised, today))

    def _ordering(self, advised: OrderSheet, today: datetime.date) -> LogEntry:
        return placed_on(today, recorded(self.plant.scenario, advised, self.entry), *SOURCES)

    def _advised(self, solution: Solution, plant: Plant) -> OrderSheet:
        return order_sheet(solution, plant, week_inputs(solution, plant, self.week, self.given))

    def _logged(self, solution: Solution, advised: OrderSheet, entry: LogEntry) -> OrderSheet:
        """Return the sheet of what the log says was ordered, on the terms of its time."""
        plant_then = self.plant.but(scenario=entry.scenario_then(self.plant.scenario))
        sheet = advised
        if plant_then.scenario != self.plant.scenario:
            # Only the week's own figures are wanted of it, so today's cost-to-go will do.
            sheet = self._advised(solution, plant_then)
        # A new offer in the current week belongs to the new advice, and not to the logged order.
        offer = sheet.inputs.offer if self.is_past else None
        with_new_figures = with_inputs(plant_then.scenario, sheet.inputs.but(offer=offer), entry)
        return as_logged(plant_then, sheet, with_new_figures)

    def _is_burn_measured(self) -> bool:
        entry = self.entry
        if entry is None:
            return False
        burns = [entry.reserve_burned_mwh, *(fuel.burned_mwh for fuel in entry.fuels)]
        return any(mwh is not None for mwh in burns)

    def _is_stock_cut(self, sheet: OrderSheet) -> bool:
        known = known_stock(self.plant.but(scenario=sheet.scenario), self.week, self.given)
        return any(
            stock is not None and stock.mwh > used.mwh + LEAST_WRITTEN_MWH
            for stock, used in zip(known, sheet.inputs.stock, strict=True)
        )
