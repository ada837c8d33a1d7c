"""A cold spell, a delivery stop or both, against a normal year."""

from typing import Self

import numpy as np

from layouts import words
from layouts.charts import flat
from layouts.components.chart_cards import Chart
from layouts.components.controls import Options, Range
from layouts.components.report import Report, Study, StudyContext
from layouts.pages.outlook.start import Start
from layouts.state import State
from layouts.stored import Stored
from layouts.theme import ACCENT, MUTED, RESERVE_COLOUR
from solver.analysis.outlook import stress
from solver.data.export import Column, Table
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, number, tr


class Controls:
    """The crisis's controls."""

    def __init__(self) -> None:
        self.first = Range("crisis_week", tr("Starts in week"), "", 1, WEEKS, 5)
        self.length = Range("crisis_length", tr("Lasts"), tr("weeks"), 1, 12, 3)
        self.colder = Range("crisis_cold", tr("Colder by"), "°C", 0, 20, 8)
        self.deliveries = Options(
            "crisis_stop",
            tr("Deliveries"),
            {"stop": tr("No deliveries"), "go": tr("Deliveries go on")},
        )


class Stress(Study):
    """One crisis."""

    effort = "solve"
    start: Start
    first: int
    length: int
    colder: float
    deliveries: str

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        given, view = Controls(), state.view
        return cls(
            start=Start.read(state, stored),
            first=int(given.first.read(view)),
            length=int(given.length.read(view)),
            colder=given.colder.read(view),
            deliveries=given.deliveries.read(view),
        )

    def report(self, context: StudyContext) -> Report:
        solution, scenario = context.solution, context.solution.scenario
        stock_given, _ = self.start.stock(solution)
        outlook, crisis = stress(
            solution,
            self.start.week.model_week,
            stock_given,
            self.first,
            self.length,
            self.colder,
            self.deliveries == "stop",
        )
        runs, weeks = outlook.runs, outlook.runs.weather.week_numbers
        normal_cost, cost = outlook.accounting.present_values(runs)
        stock, orders = runs.stock[:, :-1].sum(axis=2), runs.order.sum(axis=2)
        extra_oil = words.energy(scenario, runs.reserve[1].sum() - runs.reserve[0].sum())
        # Orders that were stopped in the last week are missed in the week after.
        empty = [
            index
            for index in range(crisis.start, min(crisis.stop + 1, len(weeks)))
            if stock[1, index] < runs.weather.most_burn[1, index] - 0.5
        ]
        if empty:
            lasts = (
                empty[0] - crisis.start + stock[1, empty[0]] / runs.weather.most_burn[1, empty[0]]
            )
            lead = tr(
                "The stock lasts {weeks} weeks, and runs out in week {week}.",
                weeks=number(lasts, 1),
                week=weeks[empty[0]],
            )
        else:
            lead = tr("The stock lasts through the crisis.")
        details = [
            tr(
                "Its present value is {cost} above a normal year's, with {amount} more {reserve}.",
                cost=words.money(scenario, cost - normal_cost),
                amount=extra_oil,
                reserve=in_sentence(scenario.reserve.name),
            ),
            tr("The crisis comes without warning, and the policy does not know when it will end."),
        ]
        unit, x = words.energy_unit(scenario), weeks[0] + np.arange(len(weeks))
        top = unit.from_base(1.05 * max(stock.max(), runs.reserve.max()))
        traces = [
            *flat.band(
                tr("Crisis"), [x[crisis][0] - 0.5, x[crisis][-1] + 0.5], [0, 0], [top, top], MUTED
            ),
            flat.bars(
                scenario.reserve.name, x.tolist(), unit.from_base(runs.reserve[1]), RESERVE_COLOUR
            ),
            flat.line(
                tr("Stock in a normal year"), x, unit.from_base(stock[0]), MUTED, dash="dash"
            ),
            flat.line(tr("Stock"), x, unit.from_base(stock[1]), ACCENT, width=3),
        ]
        subtitle = tr(
            "Weeks {first}–{last} · {degrees} colder · {deliveries}",
            first=weeks[crisis][0],
            last=weeks[crisis][-1],
            degrees=words.degrees(self.colder),
            deliveries=Controls().deliveries.options[self.deliveries].lower(),
        )
        chart = Chart(
            tr("Through a crisis"),
            subtitle,
            f"{lead} {details[0]}",
            flat.chart(traces, flat.year_axis(int(x[0]), len(x)), unit.name),
        )
        shown = slice(crisis.start, crisis.stop + 2)
        names = (tr("Demand"), tr("In stock"), tr("Order"), scenario.reserve.name)
        by_week = (
            np.array(
                [runs.weather.demand[1], stock[1], orders[1], runs.reserve[1], runs.payments[1]]
            )
            .T[shown]
            .tolist()
        )
        columns = [
            Column(tr("Week")),
            *(Column(name, "MWh") for name in names),
            Column(tr("Payments"), scenario.money),
        ]
        return Report(
            scenario,
            lead,
            details,
            [chart],
            [
                Table(
                    tr("The crisis, week by week"),
                    columns,
                    [[str(each), *row] for each, row in zip(weeks[shown], by_week, strict=True)],
                )
            ],
        )
