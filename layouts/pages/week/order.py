"""This week's advice in plain words, how much it matters, and an offer."""

import datetime
from collections.abc import Callable, Sequence
from typing import Self

import numpy as np

from layouts import theme, words
from layouts.figures import flat
from layouts.state import Model, State
from layouts.stored import Upload
from layouts.studies.start import Start, calendar_week, chosen_monday
from layouts.studies.study import Material, Report, Study
from layouts.studies.week_controls import Controls, forecast_in_use
from layouts.theme import ACCENT, FUEL_COLOURS, RESERVE_COLOUR
from layouts.widgets.charts import Chart
from solver.calendar import ABOUT_WEEK_53
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.forecasts.means import Means
from solver.model import equations
from solver.operations import sheet_words
from solver.operations.loads import Line, as_ordered, in_loads
from solver.planning.advice import (
    Advice,
    advise,
    judge_offer,
    leeway,
    with_offer,
)
from solver.planning.advice_words import beyond_the_classes, cautions, next_week_in_words
from solver.planning.warnings import scenario_warnings
from solver.results import tables
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS
from solver.scenario.units import Measure, measure, typical_notes
from solver.text import chance, in_sentence, number, short_number, tr


class Offer(Model):
    """A one-off delivery; fuels count from 1."""

    fuel: int
    volume: float
    price: float | None
    is_taken: bool


class Week(Study):
    """The week's facts."""

    effort = "none"
    start: Start
    monday: datetime.date
    celsius: float | None
    market: str
    forecast: float | None
    skill: float
    coverage: Means | None
    truckload: float
    offer: Offer | None

    @classmethod
    def read(cls, state: State, uploads: Callable[[], Sequence[Upload]]) -> Self:
        given, view, offer = Controls(state.scenario, state.view), state.view, None
        if volume := given.offer_volume.number_if_given(view):
            offer = Offer(
                fuel=int(given.offer_fuel.read(view)),
                volume=volume,
                price=given.offer_price.number_if_given(view),
                is_taken=given.offer_taken.read(view) == "yes",
            )
        return cls(
            start=Start.read(state, calendar_week()),
            monday=chosen_monday(state),
            celsius=given.temperature.number_if_given(view),
            market=given.market.read(view),
            forecast=given.forecast.number_if_given(view),
            skill=given.skill.number(view),
            coverage=forecast_in_use(view),
            truckload=given.truckload.number(view),
            offer=offer,
        )

    def advised(self, solution: Solution) -> tuple[Advice, Advice, list[Line]]:
        """Return the advice before any offer, the advice with it, and the sheet's lines."""
        week, offer, (stock, _) = self.start.week, self.offer, self.start.stock(solution)
        normal = float(equations.normal_temperature(solution.scenario)[week - 1])
        celsius = round(normal, 1) if self.celsius is None else self.celsius
        skill = round(self.coverage.next.skill(self.skill), 2) if self.coverage else self.skill
        advice = before = advise(solution, week, stock, celsius, self.market, self.forecast, skill)
        if offer and offer.is_taken:
            advice = with_offer(solution, advice, offer.fuel, offer.volume)
        return before, advice, in_loads(solution, advice, self.truckload)

    def report(self, material: Material) -> Report:
        solution = material.solution
        scenario, (_, assumed) = solution.scenario, self.start.stock(solution)
        before, advice, lines = self.advised(solution)
        verdict = [_verdict(material, before, self.offer)] if self.offer else []
        ordered = as_ordered(solution, advice, lines)
        title = sheet_words.heading(words.scenario_name(scenario), self.monday)

        risk = tr(
            "The chance of needing {reserve} next week is {chance}.",
            reserve=in_sentence(scenario.reserve.name),
            chance=chance(ordered.chance_of_reserve_next_week),
        )
        details = [
            " ".join([title, *self._about_week_53(), *_refusals(scenario, ordered)]),
            f"{_burning(scenario, advice)} {risk}",
            *verdict,
            *assumed,
        ]
        notes = [
            *([self.coverage.in_words()] if self.coverage else []),
            next_week_in_words(scenario, advice),
            *typical_notes(scenario.fuels),
        ]
        beyond = beyond_the_classes(scenario, advice)
        return Report(
            scenario,
            "\n".join(sheet_words.headlines(scenario, lines)),
            details,
            [_flow(scenario, ordered), _leeway(material, advice)],
            [sheet_words.table(scenario, lines), tables.advice(scenario, advice, self.truckload)],
            warnings=[
                *filter(None, [beyond]),
                *cautions(scenario, advice),
                *scenario_warnings(scenario),
            ],
            remedy=(tr("Switch to smooth weather"), "smooth-weather")
            if beyond and not scenario.temperature.is_smooth
            else None,
            buttons=[
                (tr("Copy"), "copy"),
                (tr("Print"), "print"),
                (tr("Record this week"), "record"),
            ],
            small_print=" ".join(notes),
        )

    def _about_week_53(self) -> list[str]:
        if self.monday.isocalendar().week <= WEEKS:
            return []
        return [tr(ABOUT_WEEK_53)]


def _refusals(scenario: Scenario, advice: Advice) -> list[str]:
    return [
        tr(
            "Calling off so little {fuel} costs about {penalty} in penalty, and still pays.",
            fuel=in_sentence(fuel.name),
            penalty=words.money(scenario, penalty),
        )
        for fuel, penalty in zip(scenario.fuels, advice.contract_penalty, strict=True)
        if penalty >= 1
    ]


def _burning(scenario: Scenario, advice: Advice) -> str:
    reserve = in_sentence(scenario.reserve.name)
    burns = _amounts(scenario, advice.burn)
    if advice.reserve >= 0.5:
        burns.append(words.fuel_amount(reserve, advice.reserve, Measure("MWh")))
    if not burns:
        return tr("There is no demand this week.")
    sentences = [tr("Burn {burns}.", burns=words.listed(burns))]
    if advice.reserve < 0.5:
        sentences.append(tr("No {reserve} is needed.", reserve=reserve))
    elif sum(advice.order) > 0:
        sentences.append(tr("Orders arrive next week, too late to replace it."))
    return " ".join(sentences)


def _amounts(scenario: Scenario, amounts: list[float]) -> list[str]:
    return [
        words.fuel_amount(fuel.name, mwh, measure(fuel))
        for fuel, mwh in zip(scenario.fuels, amounts, strict=True)
        if mwh >= 0.5
    ]


def _verdict(material: Material, advice: Advice, offer: Offer) -> str:
    scenario, price = material.solution.scenario, offer.price
    try:
        verdict = judge_offer(material.solution, advice, offer.fuel, offer.volume, price or 0)
    except InputError as error:
        return str(error)
    unit = measure(scenario.fuels[offer.fuel - 1])
    per_unit = words.Unit(f"{scenario.money}/{unit.name}", 1 / unit.mwh, 1)
    even = tr("The offer breaks even at {price}.", price=per_unit.write(verdict.break_even_price))
    gain = words.money(scenario, abs(verdict.gain))
    if price is None:
        return even
    if not verdict.take:
        return " ".join([tr("Leave the offer: it would cost {gain} more.", gain=gain), even])
    return " ".join([tr("Take the offer: it saves {gain}.", gain=gain), even])


def _flow(scenario: Scenario, advice: Advice) -> Chart:
    unit, steps = (
        words.energy_unit(scenario),
        [tr("In stock"), tr("Burn"), tr("Order"), tr("Closing stock")],
    )
    amounts = (
        np.array(
            [advice.stock, advice.burn, np.add(advice.order, advice.offer), advice.leaving_stock]
        ).T
        / unit.size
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
        "Next week begins with {stock}: {weeks} weeks of cover at expected demand.",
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
    if any(advice.offer):
        sentence += " " + tr("That is beside the offer.")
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
