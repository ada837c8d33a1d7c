"""How much to sign for: the best volumes, the cost of others, and what a wider band is worth."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from layouts import theme, words
from layouts.charts import flat
from layouts.components.chart_cards import Chart
from layouts.components.report import Report, Study, StudyContext
from layouts.state import State
from layouts.stored import Stored
from layouts.theme import ACCENT, FUEL_COLOURS, RESERVE_COLOUR
from solver.analysis.tender import alternatives, search
from solver.analysis.tender.alternatives import Outcome
from solver.analysis.tender.search import QUARTERS, Best
from solver.data.export import Cell, Column, Table
from solver.model.equations import weekly
from solver.operations import delivery_plan
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.fuel_units import fuel_unit
from solver.text import in_sentence, number, tr

_SEARCH_SHARE = 0.65


class Contracts(Study):
    """The scenario's own contract prices are the whole question."""

    effort = "many"

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        return cls()

    def report(self, context: StudyContext) -> Report:
        scenario, progress = context.solution.scenario, context.progress
        if not search.largest_volumes(scenario).any():
            lead = tr("Enter the contract price that a supplier offers, above.")
            detail = tr("The band, the penalty and prices by season are under Plant, Contracts.")
            return Report(scenario, lead, [detail], [])
        best = search.best_volumes(scenario, lambda share: progress(_SEARCH_SHARE * share))
        curve = alternatives.curve(
            best.scenario, lambda share: progress(_SEARCH_SHARE + 0.3 * share)
        )
        charts = [_cost_chart(scenario, curve, alternatives.outcome(scenario), best)]
        tables = [_volume_table(scenario, best.scenario), _cost_table(scenario, curve)]
        if bands := _band_worths(best.scenario):
            charts.append(_band_chart(best.scenario, bands))
            tables.append(_band_table(scenario, bands))
        details = alternatives.caveats(scenario, best)
        details += [] if bands else [tr("With nothing signed, a wider band is worth nothing.")]
        report = Report(scenario, _lead(scenario, best), details, charts, tables)
        if not best.saving:
            return report
        volumes = search.volumes_of(best.scenario).tolist()
        return report._replace(buttons=[(tr("Apply"), "sign")], best_volumes=volumes)


def _lead(scenario: Scenario, best: Best) -> str:
    share = words.percent(alternatives.share_under_contract(best.scenario))
    volumes = [
        tr(
            "{amount} of {fuel}",
            amount=_yearly_amount(scenario, fuel),
            fuel=in_sentence(fuel.name),
        )
        for fuel in best.scenario.fuels
        if fuel.has_contract
    ]
    saving = words.money(scenario, best.saving)
    if not best.saving:
        return tr("Keep today's {share} of the demand: no plan by quarter is cheaper.", share=share)
    if not volumes:
        return tr("Sign for nothing. That saves {saving} a year.", saving=saving)
    return tr(
        "Sign for {volumes}, {share} of the demand. That saves {saving} a year.",
        volumes=words.listed(volumes),
        share=share,
        saving=saving,
    )


def _yearly_amount(scenario: Scenario, fuel: Fuel) -> str:
    mwh, unit = delivery_plan.yearly(fuel.contract_mwh), fuel_unit(fuel)
    own = unit.write_roughly(mwh, digits=3)
    return (
        words.energy(scenario, mwh)
        if fuel.unit == "MWh"
        else f"{own} ({words.energy(scenario, mwh)})"
    )


def _cost_chart(scenario: Scenario, curve: list[Outcome], today: Outcome, best: Best) -> Chart:
    shares, expected, worst = np.array(curve).T
    unit, good = words.money_unit(scenario, worst.max()), alternatives.nearly_as_good(curve)
    low, high = min(expected.min(), today.expected), max(worst.max(), today.worst)
    edges = unit.from_base(np.array([low, high]) + 0.06 * (high - low) * np.array([-1, 1]))
    top = min(
        curve, key=lambda each: abs(each.share - alternatives.share_under_contract(best.scenario))
    )

    def marked(name: str, at: Outcome, colour: str) -> flat.Trace:
        costs = unit.from_base(np.array([at.expected, at.worst]))
        return flat.annotation(name, [100 * at.share] * 2, costs, colour, is_line=False)

    hollow = {"symbol": "circle-open", "size": 19, "color": theme.INK, "line": {"width": 3}}
    traces = [
        *flat.band(
            tr("Nearly as good"), 100 * np.array(good), [edges[0]] * 2, [edges[1]] * 2, ACCENT, "22"
        ),
        flat.line(tr("Worst 5 %"), 100 * shares, unit.from_base(worst), RESERVE_COLOUR),
        flat.line(tr("Expected"), 100 * shares, unit.from_base(expected), ACCENT),
        marked(tr("Best"), top, theme.INK),
        marked(tr("Today"), today, theme.INK) | {"marker": hollow},
    ]
    sentence = tr(
        "Anything from {low} to {high} costs at most {slack} a year more than the best.",
        low=words.percent(good[0]),
        high=words.percent(good[1]),
        slack=words.money(scenario, alternatives.NEARLY_AS_GOOD * abs(best.cost)),
    )
    is_within = good[0] <= today.share <= good[1]
    if is_within and best.saving > alternatives.NEARLY_AS_GOOD * abs(best.cost):
        sentence += " " + tr("Today's share would do, but not its split by quarter and fuel.")
    axis = theme.axis(tr("% of the expected demand under contract"), hoverformat=".0f")
    return Chart(
        tr("The year's cost"),
        tr("Present value; the worst 5 % of {runs} drawn years", runs=number(alternatives.RUNS)),
        sentence,
        flat.chart(traces, axis, unit.name, range=edges.tolist()),
    )


def _band_worths(best: Scenario) -> dict[int, dict[float, float]]:
    return {
        index: alternatives.flexibility(best, index)
        for index, fuel in enumerate(best.fuels)
        if fuel.has_contract
    }


def _band_chart(best: Scenario, bands: dict[int, dict[float, float]]) -> Chart:
    unit, traces, sentences = words.price_unit(best), [], []
    for index, prices in bands.items():
        fuel = best.fuels[index]
        line = flat.line(
            fuel.name, 100 * np.array([*prices]), [*prices.values()], FUEL_COLOURS[index]
        )
        traces.append(line | {"mode": "lines+markers"})
        if wider := next((flex for flex in prices if flex >= fuel.contract_flex + 0.099), None):
            sentences.append(
                tr(
                    "{fuel}: pay at most {price} more for ±{wider} instead of ±{now}.",
                    fuel=fuel.name,
                    price=unit.write(max(0, prices[wider])),
                    wider=words.percent(wider),
                    now=words.percent(fuel.contract_flex),
                )
            )
    return Chart(
        tr("What a wider band is worth"),
        tr("Per MWh of the best contract"),
        " ".join(sentences),
        flat.chart(traces, theme.axis(tr("Band, ± %"), hoverformat=".0f"), unit.name),
    )


def _volume_table(today: Scenario, best: Scenario) -> Table:
    rows: list[Sequence[Cell]] = []
    for index in np.flatnonzero(search.largest_volumes(today).any(axis=1)):
        for name, plan in ((tr("Best"), best), (tr("Today"), today)):
            mwh = weekly(plan.fuels[index].contract_mwh).reshape(QUARTERS, -1).sum(axis=1)
            share = 100 * delivery_plan.share_of_demand(today, mwh.sum())
            label = f"{name}: {today.fuels[index].name}"
            rows.append([label, *mwh.tolist(), float(mwh.sum()), float(share)])
    quarters = (tr("Q{number}", number=each + 1) for each in range(QUARTERS))
    columns = [
        Column(tr("Fuel")),
        *(Column(name, "MWh") for name in (*quarters, tr("Total"))),
        Column(tr("Of the demand"), "%"),
    ]
    return Table(tr("Volumes by quarter"), columns, rows)


def _cost_table(scenario: Scenario, curve: list[Outcome]) -> Table:
    money = (Column(name, scenario.money) for name in (tr("Expected"), tr("Worst 5 %")))
    rows = [[100 * share, *costs] for share, *costs in curve]
    return Table(tr("The year's cost"), [Column(tr("Of the demand"), "%"), *money], rows)


def _band_table(scenario: Scenario, bands: dict[int, dict[float, float]]) -> Table:
    unit = words.price_unit(scenario).name
    columns = [Column(scenario.fuels[index].name, unit, 1) for index in bands]
    rows = [
        [100 * flex, *(prices.get(flex) for prices in bands.values())]
        for flex in sorted({flex for prices in bands.values() for flex in prices})
    ]
    return Table(tr("What a wider band is worth"), [Column(tr("Band"), "± %"), *columns], rows)
