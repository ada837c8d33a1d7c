"""How do the two sides differ, in words?"""

from collections.abc import Sequence

import numpy as np

from layouts import words
from layouts.charts.policy.quantities import Quantity
from layouts.charts.policy.sentences import Decision
from solver.analysis.policy.equally_full import difference_when_equally_full
from solver.analysis.policy.profiles import Profile
from solver.analysis.policy.slices import Slice
from solver.model.equations import Floats
from solver.text import N_, tr
from solver.units import Unit

# By the direction in which the left side differs from the right.
_AT_SOME_STOCKS = {
    "more": N_("“{quantity}” is up to {higher} higher {first} than {second}."),
    "less": N_("“{quantity}” is up to {lower} lower {first} than {second}."),
    "mixed": N_(
        "“{quantity}” is from {lower} lower to {higher} higher {first} than {second}, depending on "
        "the stock."
    ),
}
_ORDER_AT_THE_ENDS = {
    "more": N_("The order is larger {first} than {second}: {amounts}."),
    "less": N_("The order is smaller {first} than {second}: {amounts}."),
}


def contrast(quantity: Quantity, left: Profile, right: Profile, phrases: Sequence[str]) -> str:
    """Say in one sentence how two sides differ. A phrase completes "The order is larger …".

    Only what differs as it is written counts as a difference.
    """
    where = dict(zip(("first", "second"), phrases, strict=True))
    is_total_order = quantity.measure == "order" and quantity.fuel is None
    if is_total_order and (sentence := _usual_stocks(quantity, left, right, where)):
        return sentence

    left_values = quantity.along(left)
    right_values = quantity.along(right)
    change = difference_when_equally_full(left.stock, left_values, right.stock, right_values)
    higher = quantity.rounded(max(0, change.max()))
    lower = quantity.rounded(max(0, -change.min()))
    if not higher and not lower:
        return tr("“{quantity}” is the same on both sides.", quantity=quantity.title)

    direction = "mixed" if higher and lower else "more" if higher else "less"
    if is_total_order and direction != "mixed":
        ends = _differing_ends(quantity, left_values, right_values, 1 if higher else -1)
        if ends:
            return tr(_ORDER_AT_THE_ENDS[direction], amounts=words.listed(ends), **where)
    return tr(
        _AT_SOME_STOCKS[direction],
        quantity=quantity.title,
        higher=quantity.write(higher),
        lower=quantity.write(lower),
        **where,
    )


def usual_stock(profile: Profile, unit: Unit) -> str:
    """Write a side's usual stock."""
    return unit.write_roughly(profile.stock[profile.usual], digits=3)


def _usual_stocks(order: Quantity, left: Profile, right: Profile, where: dict[str, str]) -> str:
    """Give the stocks that two scenarios hold in the same week, if those differ.

    That is then the news, since orders soon make up for whatever is burned.
    """
    left_stock, right_stock = (usual_stock(side, order.unit) for side in (left, right))
    if left.results.exogenous.week != right.results.exogenous.week or left_stock == right_stock:
        return ""
    fields = where | {"left": left_stock, "right": right_stock}
    left_order, right_order = (side.order[side.usual] for side in (left, right))
    if order.write(left_order) == order.write(right_order):
        return tr(
            "The usual stock is {left} {first} and {right} {second}; both then order {order}.",
            order=order.write(left_order),
            **fields,
        )
    return tr(
        "The usual stock is {left} {first} and {right} {second}; the order is then {orders}.",
        orders=_against(order, left_order, right_order),
        **fields,
    )


def _differing_ends(order: Quantity, left: Floats, right: Floats, sign: int) -> list[str]:
    """Give the orders for an empty and for a full yard, where they differ with this sign."""
    ends = {0: N_("{orders} with an empty yard"), -1: N_("{orders} with a full yard")}
    return [
        tr(phrase, orders=_against(order, left[end], right[end]))
        for end, phrase in ends.items()
        if np.sign(order.rounded(left[end]) - order.rounded(right[end])) == sign
    ]


def _against(quantity: Quantity, left: float, right: float) -> str:
    """Write two values with the unit once, as in "12 against 8 GWh"."""
    without_unit = quantity.write(left).removesuffix(quantity.unit.name).strip()
    return tr("{left} against {right}", left=without_unit, right=quantity.write(right))


def decisions(sides: Sequence[tuple[str, Decision]], quantity: Quantity) -> list[str]:
    """Say in brief what each side decides at a chosen stock: its burns, or else its orders."""
    stocks = {decision.stock for _, decision in sides}
    # The sides' grids may differ, and then so may the stocks that are nearest to the click.
    is_one_stock = len(stocks) == 1
    sentences = [tr("Chosen: {stock} in stock.", stock=stocks.pop())] if is_one_stock else []
    for label, decision in sides:
        side = label
        if not is_one_stock:
            side = tr("{side}, with {stock} in stock", side=label, stock=decision.stock)
        if quantity.measure in ("burn", "reserve"):
            sentences.append(tr("{side}: burn {burns}.", side=side, burns=decision.burns))
        else:
            sentences.append(tr("{side}: order {orders}.", side=side, orders=decision.orders))
    return sentences


def describe_difference(quantity: Quantity, left: Slice, right: Slice) -> str:
    """Say how the right side differs from the left, on one mesh."""
    unit = quantity.unit
    exact = (quantity.values(right) - quantity.values(left))[left.mesh.inside]
    # A change that would be written as 0 counts as none.
    change = unit.to_base(np.round(unit.from_base(exact), unit.decimals))
    least = unit.write(np.abs(change).min())
    most = unit.write(np.abs(change).max())
    if not change.any():
        return tr("The two sides are the same at every stock.")
    if change.max() <= 0:
        return tr("The right side is between {least} and {most} lower.", least=least, most=most)
    if change.min() >= 0:
        return tr("The right side is between {least} and {most} higher.", least=least, most=most)
    return tr(
        "The right side is from {lower} lower to {higher} higher.",
        lower=unit.write(-change.min()),
        higher=unit.write(change.max()),
    )
