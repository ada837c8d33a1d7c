"""The sentence under a chart of stocks, computed from the stocks that are drawn."""

import numpy as np

from layouts import words
from layouts.figures.quantities import Quantity
from solver.model.equations import Floats
from solver.results.slices import Slice
from solver.text import tr


def describe(quantity: Quantity, results: Slice) -> str:
    """Say what there is to see."""
    inside = results.mesh.inside
    values, stock = quantity.values(results)[inside], results.mesh.stock[inside].sum(axis=1)
    low, high = quantity.unit.write(values.min()), quantity.unit.write(values.max())
    if quantity.measure == "cost":
        return " ".join([_cost(quantity, results, values), *_discounting(results)])
    if quantity.measure == "worth":
        if low == high:
            return tr("One more MWh in stock saves {high} at every stock.", high=high)
        return tr(
            "One more MWh in stock saves between {low} and {high}, in this week's money.",
            low=low,
            high=high,
        )
    if values.max() == 0:
        return (
            tr("None is ordered at any stock.")
            if quantity.measure == "order"
            else tr("None is burned at any stock.")
        )
    if quantity.measure == "burn":
        tied = results.tied[inside].mean()
        if tied == 0:
            return tr("Up to {high} is burned.", high=high)
        return tr(
            "Up to {high} is burned. At {share} of the stocks the mix is a tie: other mixes cost "
            "the same.",
            high=high,
            share=words.percent(tied),
        )
    if values.min() > 0:
        if low == high:
            return tr("{high} at every stock.", high=high)
        return tr("Between {low} and {high}, depending on the stock.", low=low, high=high)
    limit = _none_from(values, stock, results)
    if quantity.measure == "reserve":
        if limit is None:
            return tr("Up to {high} is burned; this week's orders arrive next week.", high=high)
        return tr(
            "Up to {high}, and none from {limit} in stock. Orders cannot replace it: they arrive "
            "next week.",
            high=high,
            limit=limit,
        )
    if limit is None:
        return tr(
            "Order up to {high}; at {share} of the stocks, nothing.",
            high=high,
            share=words.percent((values == 0).mean()),
        )
    return tr(
        "Order up to {high}. With {limit} or more in stock, order none.", high=high, limit=limit
    )


def describe_difference(quantity: Quantity, left: Slice, right: Slice) -> str:
    """Say how the right side differs from the left, on one mesh."""
    change = (quantity.values(right) - quantity.values(left))[left.mesh.inside]
    unit = quantity.unit
    change = np.round(change / unit.size, unit.decimals) * unit.size
    least, most = unit.write(np.abs(change).min()), unit.write(np.abs(change).max())
    if not change.any():
        return tr("The two sides are the same at every stock.")
    if change.max() <= 0:
        return tr("The right side is lower by {least} to {most}.", least=least, most=most)
    if change.min() >= 0:
        return tr("The right side is higher by {least} to {most}.", least=least, most=most)
    return tr(
        "The right side is from {lower} lower to {higher} higher.",
        lower=unit.write(-change.min()),
        higher=unit.write(change.max()),
    )


def _cost(quantity: Quantity, results: Slice, values: Floats) -> str:
    unit = quantity.unit._replace(decimals=1)
    first, best = unit.write(values[0]), unit.write(values.min())
    if results.scenario.year_end == "repeat":
        return tr(
            "The rest of the year, less the closing stock's worth, costs {first} from the lowest "
            "stock and {best} at best.",
            first=first,
            best=best,
        )
    return tr(
        "The rest of the year costs {first} from the lowest stock and {best} at best.",
        first=first,
        best=best,
    )


def _discounting(results: Slice) -> list[str]:
    if not (rate := results.scenario.interest_rate):
        return []
    return [
        tr(
            "It is discounted at {rate}: a higher rate sinks the surface, but saves nothing.",
            rate=words.percent(rate, 2),
        )
    ]


def _none_from(values: Floats, stock: Floats, results: Slice) -> str | None:
    """Return the total stock from which the values are all zero, if there is one."""
    above = stock[stock > stock[values > 0].max() * (1 + 1e-9)]
    return words.energy_unit(results.scenario).write(above.min()) if len(above) else None
