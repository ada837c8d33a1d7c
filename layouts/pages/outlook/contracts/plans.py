"""The tab for how much to sign: the best volumes, the cost of others, and a wider band's worth."""

import numpy as np
from dash.development.base_component import Component

from layouts import theme, words
from layouts.charts import plotting
from layouts.components import field_text, scenario_boxes
from layouts.components.chart_cards import Chart
from layouts.components.controls import labelled
from layouts.components.report import Button, Report
from layouts.pages.base import Backend
from layouts.state import State
from layouts.theme import ACCENT, FUEL_COLOURS, RESERVE_COLOUR
from solver.analysis.studies.tender import Tender, TenderAnswer
from solver.analysis.tender.alternatives import RUNS, Outcome
from solver.analysis.tender.search import has_offer
from solver.operations import delivery_plan
from solver.reports import tender
from solver.scenario.describing import unit_of
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.fuel_units import fuel_unit
from solver.text import in_sentence, number, tr
from solver.units import PER_CENT

# The band that a sentence prices is ten points wider, less a little for the rounding of floats.
_WIDER_BY = 0.099
# The room above and below the curves, as a share of their height.
_CHART_PADDING = 0.06


def controls(state: State, backend: Backend) -> list[Component]:
    """Draw a box for each fuel's contract price."""
    boxes = []
    for index, fuel in enumerate(state.scenario.fuels):
        path = ("fuels", index, "contract_price")
        unit = unit_of(state.scenario, field_text.as_shown(state.scenario, path))
        boxes.append(
            labelled(tr("{fuel}, contract", fuel=fuel.name), scenario_boxes.box(state, path), unit)
        )
    return boxes


def report(state: State, backend: Backend) -> Report:
    """Ask for the best plan, and word the answer."""
    if not has_offer(state.scenario):
        lead = tr("Enter the contract price that a supplier offers, above.")
        detail = tr("The band, the penalty and prices by season are under Plant, Contracts.")
        return Report(state.scenario, lead, [detail])
    scenario, answer = backend.answer(state.scenario, Tender())
    best = answer.signed(scenario)
    details = tender.caveats(best, answer.share_due_to_grid)
    charts = [_cost_chart(scenario, answer)]
    tables = [tender.volume_table(scenario, answer), tender.cost_table(scenario, answer)]
    if answer.band_worths:
        charts.append(_band_chart(scenario, answer))
        tables.append(tender.band_table(scenario, answer))
    else:
        details.append(tr("With nothing signed, a wider band is worth nothing."))
    buttons = [Button(tr("Apply"), "sign")] if answer.saving else []
    return Report(scenario, _lead(best, answer), details, charts, tables, buttons=buttons)


def _lead(best: Scenario, answer: TenderAnswer) -> str:
    share = words.percent(answer.share)
    if not answer.saving:
        return tr("Keep today's {share} of the demand: no plan by quarter is cheaper.", share=share)
    saving = words.money(best, answer.saving)
    volumes = [
        tr("{amount} of {fuel}", amount=_yearly_amount(best, fuel), fuel=in_sentence(fuel.name))
        for fuel in best.fuels
        if fuel.has_contract
    ]
    if not volumes:
        return tr("Sign for nothing. That saves {saving} a year.", saving=saving)
    return tr(
        "Sign for {volumes}, {share} of the demand. That saves {saving} a year.",
        volumes=words.listed(volumes),
        share=share,
        saving=saving,
    )


def _yearly_amount(scenario: Scenario, fuel: Fuel) -> str:
    mwh = delivery_plan.yearly(fuel.contract_mwh)
    energy = words.energy(scenario, mwh)
    if fuel.unit == "MWh":
        return energy
    return f"{fuel_unit(fuel).write_roughly(mwh, digits=3)} ({energy})"


def _cost_chart(scenario: Scenario, answer: TenderAnswer) -> Chart:
    shares, expected, worst = np.array(answer.curve).T
    unit = words.money_unit(scenario, worst.max())
    lowest = min(expected.min(), answer.today.expected)
    highest = max(worst.max(), answer.today.worst)
    padding = _CHART_PADDING * (highest - lowest)
    bottom, top = unit.from_base(np.array([lowest - padding, highest + padding])).tolist()

    def marks(name: str, plan: Outcome) -> plotting.Trace:
        share = PER_CENT.from_base(plan.share)
        costs = unit.from_base(np.array([plan.expected, plan.worst]))
        return plotting.annotation(name, [share, share], costs, theme.INK, is_line=False)

    x = PER_CENT.from_base(shares)
    good = PER_CENT.from_base(np.array(answer.nearly_as_good))
    hollow = {"symbol": "circle-open", "size": 19, "color": theme.INK, "line": {"width": 3}}
    traces = [
        *plotting.band(tr("Nearly as good"), good, [bottom, bottom], [top, top], ACCENT, "22"),
        plotting.line(tr("Worst 5 %"), x, unit.from_base(worst), RESERVE_COLOUR),
        plotting.line(tr("Expected"), x, unit.from_base(expected), ACCENT),
        marks(tr("Best"), answer.best),
        marks(tr("Today"), answer.today) | {"marker": hollow},
    ]
    axis = theme.axis(tr("% of the expected demand under contract"), hoverformat=".0f")
    return Chart(
        tr("The year's cost"),
        tr("Present value; the worst 5 % of {runs} drawn years", runs=number(RUNS)),
        _nearly_as_good(scenario, answer),
        plotting.chart(traces, axis, unit.name, range=[bottom, top]),
    )


def _nearly_as_good(scenario: Scenario, answer: TenderAnswer) -> str:
    low, high = answer.nearly_as_good
    sentence = tr(
        "Anything from {low} to {high} costs at most {slack} a year more than the best.",
        low=words.percent(low),
        high=words.percent(high),
        slack=words.money(scenario, answer.slack),
    )
    if low <= answer.today.share <= high and answer.saving > answer.slack:
        sentence += " " + tr("Today's share would do, but not its split by quarter and fuel.")
    return sentence


def _band_chart(scenario: Scenario, answer: TenderAnswer) -> Chart:
    unit = words.price_unit(scenario)
    traces = []
    sentences = []
    for index, worths in answer.band_worths.items():
        fuel = scenario.fuels[index]
        bands = PER_CENT.from_base(np.array(list(worths)))
        line = plotting.line(fuel.name, bands, list(worths.values()), FUEL_COLOURS[index])
        traces.append(line | {"mode": "lines+markers"})
        wider = [band for band in worths if band >= fuel.contract_flex + _WIDER_BY]
        if wider:
            sentences.append(
                tr(
                    "{fuel}: pay at most {price} more for ±{wider} instead of ±{now}.",
                    fuel=fuel.name,
                    price=unit.write(max(0, worths[wider[0]])),
                    wider=words.percent(wider[0]),
                    now=words.percent(fuel.contract_flex),
                )
            )
    return Chart(
        tr("What a wider band is worth"),
        tr("Per MWh of the best contract"),
        " ".join(sentences),
        plotting.chart(traces, theme.axis(tr("Band, ± %"), hoverformat=".0f"), unit.name),
    )
