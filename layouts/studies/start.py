"""The week and the stock that a study starts from."""

from typing import Self

import numpy as np

from layouts import words
from layouts.state import Model, State
from layouts.widgets.controls import Entry, Range
from solver.engine.solution import Solution
from solver.model.weeks import model_week, this_week
from solver.planning import inputs
from solver.planning.policy import usual_stock, within_room
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS
from solver.text import in_sentence, tr


class Start(Model):
    """A week, and each fuel's stock in MWh; None where its box is empty."""

    week: int
    typed: tuple[float | None, ...]

    @classmethod
    def read(cls, state: State, week: Range | None = None) -> Self:
        """Read the boxes, and Outlook's first week unless another control is given."""
        chosen = int((week or first_week(state.scenario)).read(state.view))
        typed = (entry.number_if_given(state.view) for entry in stock_entries(state.scenario))
        return cls(week=model_week(chosen), typed=tuple(typed))

    def stock(self, solution: Solution) -> tuple[list[float], list[str]]:
        """Return the stock, with the usual one for any box that is empty, and say so."""
        scenario, typed = solution.scenario, np.array(self.typed, float)
        is_empty, stock = np.isnan(typed), np.nan_to_num(typed)
        if not is_empty.any():
            return stock.tolist(), []
        stock += within_room(scenario, stock, is_empty * usual_stock(solution, self.week))
        if not stock.any() and is_empty.all():
            remark = tr(
                "The yard starts empty, as it usually does here, so the first week burns "
                "{reserve}. Enter your own stock to change that.",
                reserve=in_sentence(scenario.reserve.name),
            )
            return stock.tolist(), [remark]
        assumed = [
            words.fuel_amount(fuel.name, mwh)
            for mwh, fuel, empty in zip(stock, scenario.fuels, is_empty, strict=True)
            if empty
        ]
        remark = tr(
            "Where a stock box is empty, the usual stock is assumed: {stock}.",
            stock=words.listed(assumed),
        )
        return stock.tolist(), [remark]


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


def first_week(scenario: Scenario) -> Range:
    """Return the choice of where an outlook starts: now, unless the year is about to end."""
    default = this_week() if scenario.year_end == "repeat" else 1
    return Range("first_week", tr("From week"), tr("of {count}", count=WEEKS), 1, WEEKS, default)
