"""What does the hover box of a surface say?"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from layouts import words
from layouts.charts.policy.quantities import Quantity, quantities
from layouts.theme import plain
from solver.analysis.policy.slices import Slice
from solver.model.equations import Floats
from solver.text import tr
from solver.units import Unit

# Plotly would show the template's own field in place of an empty text.
_NO_REMARK = " "


class Hover(NamedTuple):
    """A Plotly hover template, and what it is filled in with."""

    template: str
    data: Floats  # (row, column, line of the box)
    remarks: NDArray[Any]  # (row, column) text


class _Line(NamedTuple):
    """One line of the box."""

    label: str
    values: Floats  # (row, column) MWh or money
    unit: Unit


def for_decision(shown: Quantity, results: Slice) -> Hover:
    """List the cost and all that is decided, and a marginal value only if it is the one shown."""
    lines = [
        _Line(quantity.title, quantity.values(results), quantity.unit)
        for quantity in quantities(results.scenario).values()
        if quantity.measure != "marginal_value" or quantity.key == shown.key
    ]
    tie = "<br><i>" + tr("Other mixes cost the same") + "</i>"
    return _under_the_stocks(results, lines, np.where(results.tied, tie, _NO_REMARK))


def for_difference(quantity: Quantity, left: Slice, right: Slice) -> Hover:
    """List a quantity on each side, and right minus left."""
    on_the_left = quantity.values(left)
    on_the_right = quantity.values(right)
    lines = [
        _Line(tr("Left"), on_the_left, quantity.unit),
        _Line(tr("Right"), on_the_right, quantity.unit),
        _Line(tr("Difference"), on_the_right - on_the_left, quantity.unit),
    ]
    return _under_the_stocks(left, lines, np.full(left.cost.shape, _NO_REMARK))


def _under_the_stocks(results: Slice, lines: list[_Line], remarks: NDArray[Any]) -> Hover:
    """Return a box that starts with each fuel's stock, in bold."""
    stocks = [
        _Line(
            tr("{fuel} in stock", fuel=fuel.name),
            results.mesh.stock[..., index],
            words.wood_unit(results.scenario, index),
        )
        for index, fuel in enumerate(results.scenario.fuels)
    ]
    data = np.empty((*results.cost.shape, len(stocks) + len(lines)))
    texts = []
    for index, line in enumerate(stocks + lines):
        data[..., index] = line.unit.from_base(line.values).round(line.unit.decimals)
        text = f"{plain(line.label)}  %{{customdata[{index}]:,}} {plain(line.unit.name)}"
        texts.append(f"<b>{text}</b>" if index < len(stocks) else text)
    return Hover("<br>".join(texts) + "%{text}<extra></extra>", data, remarks)
