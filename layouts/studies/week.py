"""This week's advice in plain words, how much it matters, and an offer."""

from collections.abc import Callable, Sequence
from typing import Self

import numpy as np

from layouts import theme, words
from layouts.figures import flat
from layouts.state import Model, State
from layouts.stored import Record
from layouts.studies.start import Start
from layouts.studies.study import Material, Report, Study
from layouts.theme import ACCENT, FUEL_COLOURS, RESERVE_COLOUR
from layouts.widgets.charts import Chart
from layouts.widgets.controls import Entry, Options, Range
from layouts.widgets.pickers import market_picker
from solver.errors import InputError
from solver.model import equations
from solver.model.weeks import this_week
from solver.planning import inputs
from solver.planning.advice import (
    Advice,
    advise,
    beyond_the_classes,
    cautions,
    judge_offer,
    leeway,
    next_week_in_words,
)
from solver.planning.warnings import scenario_warnings
from solver.results import tables
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS
from solver.text import chance, in_sentence, number, short_number, tr, typed_number


class Controls:
    """The page's controls, apart from the stocks."""

    def __init__(self, scenario: Scenario) -> None:
        self.week = Range(
            "this_week", tr("Week"), tr("of {count}", count=WEEKS), 1, WEEKS + 1, this_week()
        )
        self.temperature = Entry(
            "celsius",
            tr("Mean temperature"),
            "",
            inputs.TEMPERATURE,
            unit="°C",
            placeholder=tr("normal"),
        )
        self.forecast = Entry(
            "celsius_next",
            tr("Next week's forecast"),
            "",
            inputs.NEXT_TEMPERATURE,
            unit="°C",
            placeholder=tr("none"),
        )
        self.skill = Entry(
            "skill",
            tr("Forecast skill"),
            tr("How well forecasts correlate with what comes: 0 not at all, 0.99 nearly fully."),
            inputs.SKILL,
            typed_number(inputs.DEFAULT_SKILL),
        )
        self.market = market_picker(scenario, "this_")
        self.truckload = Entry(
            "truckload", tr("Truckload"), "", inputs.TRUCKLOAD, f"{inputs.TRUCKLOAD_MWH:g}", "MWh"
        )
        fuels = {str(number): fuel.name for number, fuel in enumerate(scenario.fuels, 1)}
        self.offer_fuel = Options("offer_fuel", tr("A spot offer of"), fuels)
        self.offer_volume = Entry("offer_volume", tr("Volume"), "", inputs.VOLUME, unit="MWh")
        self.offer_price = Entry(
            "offer_price", tr("Price"), "", inputs.PRICE, unit=words.price_unit(scenario).name
        )


class Offer(Model):
    """A one-off delivery; fuels count from 1."""

    fuel: int
    volume: float
    price: float | None


class Week(Study):
    """The week's facts."""

    effort = "none"
    start: Start
    celsius: float | None
    market: str
    forecast: float | None
    skill: float
    truckload: float
    offer: Offer | None

    @classmethod
    def read(cls, state: State, records: Callable[[], Sequence[Record]]) -> Self:
        given, view, offer = Controls(state.scenario), state.view, None
        if volume := given.offer_volume.number_if_given(view):
            price = given.offer_price.number_if_given(view)
            offer = Offer(fuel=int(given.offer_fuel.read(view)), volume=volume, price=price)
        return cls(
            start=Start.read(state, given.week),
            celsius=given.temperature.number_if_given(view),
            market=given.market.read(view),
            forecast=given.forecast.number_if_given(view),
            skill=given.skill.number(view),
            truckload=given.truckload.number(view),
            offer=offer,
        )

    def report(self, material: Material) -> Report:
        solution, week, truckload = material.solution, self.start.week, self.truckload
        scenario, (stock, assumed) = solution.scenario, self.start.stock(solution)
        normal = float(equations.normal_temperature(scenario)[week - 1])
        celsius = normal if self.celsius is None else self.celsius
        advice = advise(solution, week, stock, celsius, self.market, self.forecast, self.skill)

        orders = [
            tr(
                "{amount} MWh of {fuel} ({trucks} truckloads)",
                amount=number(mwh),
                fuel=in_sentence(fuel.name),
                trucks=number(mwh / truckload),
            )
            for fuel, mwh in zip(scenario.fuels, advice.order, strict=True)
            if mwh >= 0.5
        ]
        lead = (
            tr("Order {orders}.", orders=words.listed(orders))
            if orders
            else tr("Order nothing this week.")
        )
        risk = tr(
            "The chance of needing {reserve} next week is {chance}.",
            reserve=in_sentence(scenario.reserve.name),
            chance=chance(advice.chance_of_reserve_next_week),
        )
        details = [
            *_call_offs(scenario, advice),
            _burning(scenario, advice),
            f"{risk} {next_week_in_words(scenario, advice)}",
            *([_verdict(material, advice, self.offer)] if self.offer else []),
            *assumed,
        ]
        beyond = beyond_the_classes(scenario, advice)
        return Report(
            scenario,
            lead,
            details,
            [_flow(scenario, advice), _leeway(material, advice)],
            [tables.advice(scenario, advice, truckload)],
            warnings=[
                *filter(None, [beyond]),
                *cautions(scenario, advice),
                *scenario_warnings(scenario),
            ],
            remedy=(tr("Switch to smooth weather"), "smooth-weather")
            if beyond and not scenario.temperature.is_smooth
            else None,
        )


def _call_offs(scenario: Scenario, advice: Advice) -> list[str]:
    parts = zip(scenario.fuels, advice.call_off, advice.spot, advice.contract_penalty, strict=True)
    return [
        tr(
            "{fuel}: {call_off} MWh on the contract, {spot} MWh spot, and {penalty} in penalty.",
            fuel=fuel.name,
            call_off=number(call_off),
            spot=number(spot),
            penalty=words.money(scenario, penalty),
        )
        for fuel, call_off, spot, penalty in parts
        if fuel.has_contract
    ]


def _burning(scenario: Scenario, advice: Advice) -> str:
    reserve = in_sentence(scenario.reserve.name)
    burns = _amounts(
        [*(fuel.name for fuel in scenario.fuels), reserve], [*advice.burn, advice.reserve]
    )
    if not burns:
        return tr("There is no demand this week.")
    sentences = [tr("Burn {burns}.", burns=words.listed(burns))]
    if advice.reserve < 0.5:
        sentences.append(tr("No {reserve} is needed.", reserve=reserve))
    elif sum(advice.order) > 0:
        sentences.append(tr("Orders arrive next week, too late to replace it."))
    return " ".join(sentences)


def _amounts(names: list[str], amounts: list[float]) -> list[str]:
    return [
        words.fuel_amount(name, mwh) for name, mwh in zip(names, amounts, strict=True) if mwh >= 0.5
    ]


def _verdict(material: Material, advice: Advice, offer: Offer) -> str:
    scenario, price = material.solution.scenario, offer.price
    try:
        verdict = judge_offer(material.solution, advice, offer.fuel, offer.volume, price or 0)
    except InputError as error:
        return str(error)
    even = tr(
        "The offer breaks even at {price}.",
        price=words.price_unit(scenario).write(verdict.break_even_price),
    )
    gain = words.money(scenario, abs(verdict.gain))
    if price is None:
        return even
    if not verdict.take:
        return " ".join([tr("Leave the offer: it would cost {gain} more.", gain=gain), even])
    others = _amounts([fuel.name for fuel in scenario.fuels], verdict.other_orders)
    rest = (
        tr("With it, order {orders}.", orders=words.listed(others))
        if others
        else tr("With it, order nothing else.")
    )
    return " ".join([tr("Take the offer: it saves {gain}.", gain=gain), even, rest])


def _flow(scenario: Scenario, advice: Advice) -> Chart:
    unit, steps = (
        words.energy_unit(scenario),
        [tr("In stock"), tr("Burn"), tr("Order"), tr("Closing stock")],
    )
    amounts = (
        np.array([advice.stock, advice.burn, advice.order, advice.leaving_stock]).T / unit.size
    )
    traces = [
        flat.bars(fuel.name, steps, row, colour)
        for fuel, row, colour in zip(scenario.fuels, amounts, FUEL_COLOURS, strict=False)
    ]
    if advice.reserve:
        traces.append(
            flat.bars(
                scenario.reserve.name, steps, [0, advice.reserve / unit.size, 0, 0], RESERVE_COLOUR
            )
        )
    figure = flat.chart(traces, theme.axis(""), unit.name)
    figure["layout"]["barmode"] = "stack"
    sentence = tr(
        "Next week begins with {stock}: {weeks} weeks of cover in normal weather.",
        stock=unit._replace(decimals=min(1, unit.decimals)).write(sum(advice.leaving_stock)),
        weeks=number(advice.weeks_of_cover, 1),
    )
    return Chart(tr("The week's fuel"), _situation(advice), sentence, figure)


def _leeway(material: Material, advice: Advice) -> Chart:
    scenario, found = material.solution.scenario, leeway(material.solution, advice)
    energy = words.energy_unit(scenario)
    top = min(max(found.extra_cost.max(), 2 * found.slack), 12 * found.slack) or 1
    money = words.money_unit(scenario, top)
    good = np.array([found.low, found.high]) / energy.size
    traces = [
        *flat.band(tr("Nearly as good"), good, [0, 0], [top / money.size] * 2, ACCENT),
        flat.line(
            tr("Extra cost"), found.totals / energy.size, found.extra_cost / money.size, ACCENT
        ),
        flat.points(tr("Advised"), [sum(advice.order) / energy.size], [0], theme.INK)
        | {"marker": {"size": 12, "color": theme.INK}, "cliponaxis": False},
    ]
    axis = theme.axis(tr("Ordered in all, {unit}", unit=energy.name), hoverformat=",.3~r")
    sentence = tr(
        "Anything from {low} to {high} MWh in all costs at most {slack} more.",
        low=number(found.low),
        high=number(found.high),
        slack=words.money(scenario, found.slack),
    )
    return Chart(
        tr("How much it matters"),
        _situation(advice),
        sentence,
        flat.chart(traces, axis, money.name, range=[0, top / money.size]),
    )


def _situation(advice: Advice) -> str:
    return tr(
        "{week} · {degrees} · uses {demand} MWh",
        week=words.week_name(advice.week),
        degrees=f"{short_number(advice.temperature, 1)} °C",
        demand=number(advice.demand),
    )
