"""This week's order in plain words."""

import itertools

from layouts import words
from layouts.components.report import Button, Report
from layouts.pages.week import order_charts
from layouts.pages.week.form import WeekForm
from layouts.state import State
from solver.analysis.studies.order import Order, OrderAnswer, Sheets
from solver.checks.warnings import scenario_warnings
from solver.errors import InputError
from solver.operations.accounts.balances import within_what_can_come
from solver.operations.dated_exceptions import exception_in
from solver.operations.order.sheet import OrderSheet
from solver.operations.plant import Plant
from solver.reports import coming_words, risk_words, sheet_words
from solver.reports.advice_words import beyond_the_classes, cautions, next_week_in_words
from solver.reports.coming_words import Remark
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit, typical_notes
from solver.text import in_sentence, tr
from solver.tolerances import LEAST_WRITTEN_MWH
from solver.units import MWH

# The names of the boxes that choose the week.
WEEK_BOXES = ("week-number", "week-year")
# Less money than this would be written as 0, and so is not mentioned.
_LEAST_MENTIONED_MONEY = 1


def read_order(state: State, plant: Plant) -> Order:
    """Return the question of the chosen week's order, or raise `InputError` about a box."""
    for name in WEEK_BOXES:
        if field_error := state.field_errors.get(name):
            raise InputError(field_error.message)
    week = state.chosen_week
    given = WeekForm.of(state, plant, week).checked()
    return Order(plant=plant, week=week, given=given, is_past=week < state.current_week)


def report(order: Order, answer: OrderAnswer) -> Report:
    """Word the answer to a week's order."""
    sheet = answer.sheets.shown
    # A logged week is shown on the terms of its time, so its scenario may not be the plant's.
    scenario = sheet.scenario

    warnings = [
        *_the_other_order(order, answer.sheets),
        *_about_a_stop(sheet),
        *_penalties(scenario, sheet, is_advice=answer.sheets.shows_advice),
        *_before_the_next_offer(answer),
        *_about_room(answer),
        *beyond_the_marks(order),
        *(remark.text for remark in _marked_weeks(order, answer) if remark.is_warning),
        *cautions(scenario, sheet.advice),
        *scenario_warnings(scenario),
    ]
    remedy = None
    if beyond := beyond_the_classes(scenario, sheet.advice):
        warnings.insert(0, beyond)
        if not scenario.temperature.is_smooth:
            remedy = Button(tr("Switch to smooth weather"), "smooth-weather")
    tables = [sheet_words.table(scenario, sheet.lines)]
    if not order.is_past:
        tables.append(coming_words.likely_orders(sheet, answer.coming))
    return Report(
        scenario,
        "\n".join(sheet_words.headlines(scenario, sheet.lines)),
        [_burning(sheet, answer.is_burned), risk_words.next_week(sheet)],
        [order_charts.flow(sheet), order_charts.other_orders(sheet, answer.regret, order.is_past)],
        tables,
        warnings=warnings,
        remedy=remedy,
        buttons=[
            Button(tr("Copy"), "copy"),
            Button(tr("Print"), "print"),
            *_record_buttons(order),
            Button(tr("Send to suppliers"), "to-suppliers"),
        ],
        caveats=_caveats(order, answer),
        method_tables=[sheet_words.before_rounding(scenario, sheet)],
        kicker=_kicker(order, answer.sheets),
    )


def ahead(order: Order, answer: OrderAnswer) -> list[str]:
    """Say how long the stock would last by itself, and what the marked weeks lead to."""
    marked = [remark.text for remark in _marked_weeks(order, answer) if not remark.is_warning]
    lasts = risk_words.without_deliveries(order.week, answer.run_out_day, order.plant.exceptions)
    return [lasts, *marked]


def email(order: Order, sheet: OrderSheet) -> str:
    """Return the planner's own summary as plain text."""
    headlines = sheet_words.headlines(sheet.scenario, sheet.lines)
    rows = [_title(order), "", *headlines, "", *typical_notes(sheet.scenario.fuels)]
    return "\n".join(rows).strip().replace("\u00a0", " ")


def _title(order: Order) -> str:
    return tr(
        "Order for {plant}, week {week} ({dates}); to be burned from next week.",
        plant=words.scenario_name(order.plant.scenario),
        week=order.week.number,
        dates=order.week.dates(),
    )


def _kicker(order: Order, sheets: Sheets) -> str:
    """Say whose order it is and for when, and in a word or two how far it can be relied on."""
    parts = [
        words.scenario_name(order.plant.scenario),
        tr("order for week {week}, {dates}", week=order.week.number, dates=order.week.dates()),
    ]
    if not sheets.shows_advice and not order.given.has_accepted_offer:
        parts.append(tr("as recorded"))
    if sheets.shown.inputs.is_stock_assumed:
        parts.append(tr("stock not counted"))
    return " · ".join(parts)


def _caveats(order: Order, answer: OrderAnswer) -> list[str]:
    """Return the paragraphs of what the order rests on."""
    sheet = answer.sheets.shown
    scenario = sheet.scenario
    given = order.given
    temperatures = (given.temperature, given.next_temperature)
    uses_forecast = any(weather and weather.origin == "forecast" for weather in temperatures)
    paragraphs = [
        [tr("What is ordered now is burned from next week."), *risk_words.why_reserve_burns(sheet)],
        sheet_words.about_the_contracts(scenario, sheet),
        [*words.uncounted_stock(scenario, sheet.inputs.stock), *_assumed_weather(sheet)],
        [given.forecast.in_words()] if given.forecast and uses_forecast else [],
        [next_week_in_words(sheet.solution, sheet.advice)],
        risk_words.left_out_of_next_week(scenario),
        typical_notes(scenario.fuels),
        [tr("An offer that is taken is changed under Log and season.")]
        if given.ordered_offers
        else [],
    ]
    return [" ".join(sentences) for sentences in paragraphs if sentences]


def _record_buttons(order: Order) -> list[Button]:
    if order.entry is None:
        return [Button(tr("Record this week"), "record")]
    keep = Button(tr("Save, keep the order"), "keep-order")
    return [keep] if order.is_past else [keep, Button(tr("Replace the record"), "record")]


def _the_other_order(order: Order, sheets: Sheets) -> list[str]:
    """Give the order that is not in the headline, where the advice and the log can differ."""
    if sheets.logged is None:
        return []
    if order.is_past:
        return [tr("The changed figures are not recorded yet.")] if order.is_changed else []
    advised = " ".join(sheet_words.headlines(sheets.advised.scenario, sheets.advised.lines))
    logged = " ".join(sheet_words.headlines(sheets.logged.scenario, sheets.logged.lines))
    if order.is_changed:
        return [
            tr("These figures are not recorded yet. The log has this order: {order}", order=logged)
        ]
    if advised == logged:
        return []
    return [tr("The advice differs from the log. {order}", order=advised)]


def _about_room(answer: OrderAnswer) -> list[str]:
    if not answer.is_stock_cut:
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
    penalties = itertools.chain(*sheet.outcome.penalty_by_contract)
    for listed, penalty in zip(listed_contracts(scenario), penalties, strict=True):
        if penalty < _LEAST_MENTIONED_MONEY:
            continue
        values = {
            "fuel": sheet_words.contract_in_sentence(scenario, listed),
            "penalty": words.money(scenario, penalty),
        }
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


def _about_a_stop(sheet: OrderSheet) -> list[str]:
    has_stopped = sheet.scenario.has_delivery_stops and sheet.inputs.market == "tight"
    return [tr("Deliveries have stopped, so nothing can be ordered.")] if has_stopped else []


def _marked_weeks(order: Order, answer: OrderAnswer) -> list[Remark]:
    if order.is_past:
        return []
    return coming_words.marked_weeks(order.plant.scenario, answer.coming)


def beyond_the_marks(order: Order) -> list[str]:
    """Warn if the log has an order that a stop or a later mark has cut."""
    if order.entry is None:
        return []
    entry = within_what_can_come(order.plant, order.entry)
    lines = [line for fuel in entry.fuels for line in fuel.deliveries if line.delivered_mwh is None]
    if sum(line.stopped_mwh for line in lines) < LEAST_WRITTEN_MWH:
        return []
    return [
        tr(
            "The log has ordered more than can be delivered this week, and the rest is not counted "
            "on. If more came, enter that under Log and season."
        )
    ]


def _burning(sheet: OrderSheet, is_burned: bool) -> str:
    scenario, outcome = sheet.scenario, sheet.outcome
    reserve = in_sentence(scenario.reserve_name)
    needs_reserve = outcome.reserve >= LEAST_WRITTEN_MWH
    burns = [
        words.fuel_amount(fuel.name, mwh, fuel_unit(fuel))
        for fuel, mwh in zip(scenario.fuels, outcome.burn, strict=True)
        if mwh >= LEAST_WRITTEN_MWH
    ]
    if needs_reserve:
        burns.append(words.fuel_amount(reserve, outcome.reserve, MWH))
    if not burns:
        return tr("There is no demand this week.")
    if is_burned:
        return tr("By the log, the week burned {burns}.", burns=words.listed(burns))
    if needs_reserve:
        return tr("Burn {burns}.", burns=words.listed(burns))
    return tr("Burn {burns}, and no {reserve}.", burns=words.listed(burns), reserve=reserve)


def about_the_offer(order: Order, answer: OrderAnswer) -> list[str]:
    """Give the verdict on the week's offer, unless it is history."""
    if order.is_past and order.entry is not None:
        return []
    try:
        verdict = answer.verdict
    except InputError as error:
        return [str(error)]
    scenario = answer.sheets.advised.scenario
    offer = answer.sheets.advised.inputs.offer
    if offer is None or verdict is None:
        return []
    index = scenario.fuel_ids.index(offer.fuel_id)
    # A recorded week's boxes are in the unit of its time, and the price is set against them.
    as_in_the_boxes = (answer.sheets.logged or answer.sheets.advised).scenario.fuels[index]
    unit = fuel_unit(scenario.fuels[index], as_in_the_boxes.unit)
    price = unit.price_unit(scenario.money).write(verdict.break_even_price)
    break_even = tr("The offer breaks even at {price}.", price=price)
    if offer.price_per_mwh is None:
        return [break_even]
    gain = words.money(scenario, abs(verdict.gain))
    if verdict.take:
        return [tr("Take the offer: it saves {gain}.", gain=gain), break_even, *_despite(order)]
    return [tr("Leave the offer: it would cost {gain} more.", gain=gain), break_even]


def _despite(order: Order) -> list[str]:
    """Point out that an offer counts as delivered, even in a week when other fuel is not."""
    is_marked = exception_in(order.plant.exceptions, order.week).deliveries != "usual"
    has_stopped = order.plant.scenario.has_delivery_stops and order.given.market == "tight"
    if not is_marked and not has_stopped:
        return []
    return [tr("That holds only if it arrives this week, when other deliveries do not.")]


def _before_the_next_offer(answer: OrderAnswer) -> list[str]:
    if answer.sheets.advised.inputs.accepted_offer is None:
        return []
    return [tr("Record this offer before you enter another.")]
