"""This week's order in plain words."""

from typing import NamedTuple, Self

from layouts import words
from layouts.components.report import Report, Study, StudyContext
from layouts.pages.week import order_charts
from layouts.pages.week.form import WeekForm
from layouts.state import State
from layouts.stored import Stored
from solver.calendar import Week
from solver.checks.warnings import scenario_warnings
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.operations.given import Given, known_stock, week_inputs
from solver.operations.log.entries import LogEntry
from solver.operations.order.advice import Advice
from solver.operations.order.offers import judge_offer
from solver.operations.order.sheet import OrderSheet, as_logged, order_sheet
from solver.operations.plant import Plant
from solver.operations.recording import recorded, with_inputs
from solver.reports import sheet_words
from solver.reports.advice_words import beyond_the_classes, cautions, next_week_in_words
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit, typical_notes
from solver.text import chance, in_sentence, tr
from solver.units import MWH

# The names of the boxes that choose the week.
WEEK_BOXES = ("week-number", "week-year")
# Less than this is written as 0, and so is not mentioned.
_LEAST_MENTIONED_MWH = 0.5


class Sheets(NamedTuple):
    """A week's advised sheet, and the one that the log holds if the week is recorded."""

    advised: OrderSheet
    logged: OrderSheet | None


class Order(Study):
    """A plant's week, with what has been given for it."""

    effort = "none"
    plant: Plant
    week: Week
    given: Given
    is_past: bool

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        return cls.of(state, stored.plant().plant)

    @classmethod
    def of(cls, state: State, plant: Plant) -> Self:
        """Return the chosen week's order, or raise `InputError` about a box."""
        for name in WEEK_BOXES:
            if field_error := state.field_errors.get(name):
                raise InputError(field_error.message)
        week = state.chosen_week
        given = WeekForm.of(state, plant, week).checked()
        return cls(plant=plant, week=week, given=given, is_past=week < state.current_week)

    @property
    def entry(self) -> LogEntry | None:
        return self.plant.log.entry(self.week) if self.plant.log else None

    @property
    def is_changed(self) -> bool:
        """Whether a recorded week has been given other figures since."""
        entry = self.entry
        return entry is not None and self.given != Given.from_entry(self.plant.scenario, entry)

    def sheets(self, solution: Solution) -> Sheets:
        """Work out the advice on today's terms, and the logged order on those of its time."""
        advised = self._advised(solution, self.plant)
        if self.entry is None:
            return Sheets(advised, None)
        then = self.plant.but(scenario=self.entry.scenario_then(self.plant.scenario))
        sheet = advised
        if then.scenario != self.plant.scenario:
            # Only the week's own figures are wanted of it, so today's future costs will do.
            sheet = self._advised(
                Solution(then.scenario, solution.cost_to_go, solution.arrays), then
            )
        # Beside new advice stands the order that the log has, and a new offer is not part of that.
        offer = sheet.inputs.offer if self.is_past else self.entry.offer
        entry = with_inputs(then.scenario, sheet.inputs.but(offer=offer), self.entry)
        return Sheets(advised, as_logged(then, sheet, entry))

    def _advised(self, solution: Solution, plant: Plant) -> OrderSheet:
        return order_sheet(solution, plant, week_inputs(solution, plant, self.week, self.given))

    def shown(self, sheets: Sheets) -> OrderSheet:
        """Return the logged order, unless new figures ask for advice while it can still be used."""
        if sheets.logged and (self.is_past or not self.is_changed):
            return sheets.logged
        return sheets.advised

    def to_record(self, solution: Solution, keeps_order: bool) -> LogEntry:
        """Return the week's entry. What was ordered in a past week is history, and always kept."""
        advised, logged = self.sheets(solution)
        if self.entry and logged and (keeps_order or self.is_past):
            return with_inputs(logged.scenario, logged.inputs, self.entry)
        return recorded(self.plant.scenario, advised, self.entry)

    def title(self) -> str:
        """Say whose order it is, and for when."""
        return sheet_words.heading(words.scenario_name(self.plant.scenario), self.week)

    def report(self, context: StudyContext) -> Report:
        sheets = self.sheets(context.solution)
        sheet = self.shown(sheets)
        scenario = sheet.scenario
        about = [self.title(), *sheet_words.about_the_contracts(scenario, sheet)]
        details = [
            " ".join([*about, *_penalties(scenario, sheet, is_advice=sheet is sheets.advised)]),
            _burning_and_risk(scenario, sheet, self._is_burned(sheets)),
            *([] if self.is_past and self.entry else _verdict(sheets.advised)),
            " ".join(
                [*words.uncounted_stock(scenario, sheet.inputs.stock), *_assumed_weather(sheet)]
            ),
            *self._about_the_record(sheets),
        ]
        forecast, temperatures = (
            self.given.forecast,
            (self.given.temperature, self.given.next_temperature),
        )
        is_forecast = any(given and given.origin == "forecast" for given in temperatures)
        notes = [
            *([forecast.in_words()] if forecast and is_forecast else []),
            next_week_in_words(scenario, sheet.advice),
            *typical_notes(scenario.fuels),
        ]
        beyond = beyond_the_classes(scenario, sheet.advice)
        can_smooth = beyond and not scenario.temperature.is_smooth
        return Report(
            scenario,
            "\n".join(sheet_words.headlines(scenario, sheet.lines)),
            [detail for detail in details if detail],
            [order_charts.flow(sheet), order_charts.other_orders(sheet)],
            [
                sheet_words.table(scenario, sheet.lines),
                sheet_words.before_rounding(scenario, sheet),
            ],
            warnings=[
                *([beyond] if beyond else []),
                *self._the_other_order(sheets),
                *self._about_room(sheet),
                *cautions(scenario, sheet.advice),
                *scenario_warnings(scenario),
            ],
            remedy=(tr("Switch to smooth weather"), "smooth-weather") if can_smooth else None,
            buttons=[
                (tr("Copy"), "copy"),
                (tr("Print"), "print"),
                *self._record_buttons(),
            ],
            small_print=" ".join(notes),
        )

    def _record_buttons(self) -> list[tuple[str, str]]:
        if self.entry is None:
            return [(tr("Record this week"), "record")]
        keep = (tr("Save, keep the order"), "keep-order")
        return [keep] if self.is_past else [keep, (tr("Replace the record"), "record")]

    def _is_burned(self, sheets: Sheets) -> bool:
        """Tell whether the burn on show is the log's account of the week, and no advice."""
        if self.entry is None or self.shown(sheets) is sheets.advised:
            return False
        measured = [self.entry.reserve_burned_mwh, *(fuel.burned_mwh for fuel in self.entry.fuels)]
        return self.is_past or any(mwh is not None for mwh in measured)

    def _about_the_record(self, sheets: Sheets) -> list[str]:
        if self.shown(sheets) is not sheets.logged:
            return []
        sentences = [tr("This is the order as it is recorded.")]
        if self.is_changed:
            sentences.append(tr("The changed figures are not recorded yet."))
        return [" ".join(sentences)]

    def _the_other_order(self, sheets: Sheets) -> list[str]:
        """Give the order that is not in the headline, where the advice and the log can differ."""
        if sheets.logged is None or self.is_past:
            return []
        advised, logged = (
            " ".join(sheet_words.headlines(sheet.scenario, sheet.lines))
            for sheet in (sheets.advised, sheets.logged)
        )
        if self.is_changed:
            return [
                tr(
                    "These figures are not recorded yet. The log has this order: {order}",
                    order=logged,
                )
            ]
        return [] if advised == logged else [tr("The advice is another: {order}", order=advised)]

    def _about_room(self, sheet: OrderSheet) -> list[str]:
        known = known_stock(self.plant.but(scenario=sheet.scenario), self.week, self.given)
        pairs = zip(known, sheet.inputs.stock, strict=True)
        if not any(stock and stock.mwh > used.mwh + _LEAST_MENTIONED_MWH for stock, used in pairs):
            return []
        return [
            tr(
                "The log leads to more stock than there is room for, so a full yard is used. "
                "Count the stock, or check the log."
            )
        ]


def _assumed_weather(sheet: OrderSheet) -> list[str]:
    if sheet.inputs.temperature.origin != "assumed":
        return []
    return [tr("The temperature is assumed to be normal.")]


def _penalties(scenario: Scenario, sheet: OrderSheet, is_advice: bool) -> list[str]:
    sentences = []
    for fuel, penalty in zip(scenario.fuels, sheet.outcome.contract_penalty, strict=True):
        if penalty < 1:
            continue
        values = {"fuel": in_sentence(fuel.name), "penalty": words.money(scenario, penalty)}
        if is_advice:
            sentences.append(
                tr(
                    "Calling off so little {fuel} costs about {penalty} in penalty, and still "
                    "pays.",
                    **values,
                )
            )
        else:
            sentences.append(
                tr("Calling off so little {fuel} costs about {penalty} in penalty.", **values)
            )
    return sentences


def _burning_and_risk(scenario: Scenario, sheet: OrderSheet, is_burned: bool) -> str:
    risk = tr(
        "The chance of needing {reserve} next week is {chance}.",
        reserve=in_sentence(scenario.reserve.name),
        chance=chance(sheet.outcome.chance_of_reserve_next_week),
    )
    sentences = [*_burning(scenario, sheet.outcome, is_burned), risk]
    if sheet.inputs.is_stock_assumed:
        sentences.append(tr("All this rests on an assumed stock."))
    return " ".join(sentences)


def _burning(scenario: Scenario, outcome: Advice, is_burned: bool) -> list[str]:
    reserve, needs_reserve = (
        in_sentence(scenario.reserve.name),
        outcome.reserve >= _LEAST_MENTIONED_MWH,
    )
    burns = [
        words.fuel_amount(fuel.name, mwh, fuel_unit(fuel))
        for fuel, mwh in zip(scenario.fuels, outcome.burn, strict=True)
        if mwh >= _LEAST_MENTIONED_MWH
    ]
    if needs_reserve:
        burns.append(words.fuel_amount(reserve, outcome.reserve, MWH))
    if not burns:
        return [tr("There is no demand this week.")]
    if is_burned:
        return [tr("By the log, the week burned {burns}.", burns=words.listed(burns))]
    sentences = [tr("Burn {burns}.", burns=words.listed(burns))]
    if not needs_reserve:
        sentences.append(tr("No {reserve} is needed.", reserve=reserve))
    elif sum(outcome.order) > 0:
        sentences.append(tr("Orders arrive next week, too late to replace it."))
    return sentences


def _verdict(sheet: OrderSheet) -> list[str]:
    scenario, offer = sheet.scenario, sheet.inputs.offer
    if offer is None:
        return []
    index = scenario.fuel_ids.index(offer.fuel_id)
    try:
        verdict = judge_offer(
            sheet.solution, sheet.without_offer, index + 1, offer.mwh, offer.price_per_mwh or 0
        )
    except InputError as error:
        return [str(error)]
    unit = fuel_unit(scenario.fuels[index])
    per_unit = unit.price_unit(scenario.money)
    even = tr("The offer breaks even at {price}.", price=per_unit.write(verdict.break_even_price))
    gain = words.money(scenario, abs(verdict.gain))
    if offer.price_per_mwh is None:
        return [even]
    if not verdict.take:
        return [" ".join([tr("Leave the offer: it would cost {gain} more.", gain=gain), even])]
    return [" ".join([tr("Take the offer: it saves {gain}.", gain=gain), even])]
