"""What a study is given and returns, and the inputs that several share."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from layouts import words
from layouts.state import Record
from layouts.widgets.charts import Chart
from layouts.widgets.controls import Entry, Range, View
from solver.engine.solution import Solution
from solver.model.weeks import this_week
from solver.planning import inputs
from solver.planning.policy import usual_stock, within_room
from solver.results.export import Table
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS
from solver.text import tr


class Material(NamedTuple):
    """What a study works from."""

    solution: Solution
    view: View
    records: Sequence[Record] = ()
    progress: Callable[[float], None] = lambda share: None


class Report(NamedTuple):
    """A study's answer. One of `variants`, if there are any, is shown after the other charts."""

    lead: str
    details: list[str]
    charts: list[Chart]
    tables: Sequence[Table] = ()
    variants: Mapping[str, Chart] = {}
    warnings: Sequence[str] = ()
    offers_smooth: bool = False

    @classmethod
    def from_plain(cls, data: Sequence[Any]) -> "Report":
        """Read a report that has been through JSON."""
        lead, details, charts, tables, variants, *rest = data
        named = {name: Chart(*chart) for name, chart in variants.items()}
        return cls(
            lead,
            details,
            [Chart(*each) for each in charts],
            [*map(Table.from_plain, tables)],
            named,
            *rest,
        )


def stock_entries(scenario: Scenario) -> list[Entry]:
    """Return a box for each fuel's actual stock."""
    return [
        Entry(
            f"stock_{index}",
            tr("{fuel} in stock", fuel=fuel.name),
            "",
            inputs.STOCK,
            unit="MWh",
            placeholder=tr("usual"),
        )
        for index, fuel in enumerate(scenario.fuels)
    ]


def stock_in(material: Material, week: int) -> tuple[list[float], list[str]]:
    """Return the stock in the boxes, with the usual one for any that is empty, and say so."""
    scenario, view = material.solution.scenario, material.view
    typed = np.array(
        [entry.number(view) if entry.text(view) else np.nan for entry in stock_entries(scenario)]
    )
    is_empty, stock = np.isnan(typed), np.nan_to_num(typed)
    if not is_empty.any():
        return stock.tolist(), []
    stock += within_room(scenario, stock, is_empty * usual_stock(material.solution, week))
    if not stock.any() and is_empty.all():
        return stock.tolist(), [
            tr(
                "The yard starts empty, as it usually does here, so the first week burns "
                "{reserve}. Enter your own stock to change that.",
                reserve=scenario.reserve.name,
            )
        ]
    assumed = [
        words.fuel_amount(fuel.name, mwh)
        for mwh, fuel, empty in zip(stock, scenario.fuels, is_empty, strict=True)
        if empty
    ]
    return stock.tolist(), [
        tr(
            "Where a stock box is empty, the usual stock is assumed: {stock}.",
            stock=words.listed(assumed),
        )
    ]


def first_week(scenario: Scenario) -> Range:
    """Return the choice of where an outlook starts: now, unless the year is about to end."""
    default = this_week() if scenario.year_end == "repeat" else 1
    return Range("first_week", tr("From week"), tr("of {count}", count=WEEKS), 1, WEEKS, default)
