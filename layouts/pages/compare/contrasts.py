"""How do the two sides differ, in words?"""

from collections.abc import Sequence

import numpy as np

from layouts.charts.policy.quantities import Quantity
from layouts.charts.policy.sentences import Decision, ordering_rule
from solver.analysis.policy.equally_full import difference_when_equally_full
from solver.analysis.policy.profiles import Profile
from solver.analysis.policy.slices import Slice
from solver.model.equations import Floats
from solver.text import N_, tr

# The sentences are by the direction in which the left side differs from the right.
_OF_THE_TOTAL_ORDER = {
    "more": N_(
        "The policy orders more {first} than {second}: {empty} for an empty yard, and {full} for "
        "a full one."
    ),
    "less": N_(
        "The policy orders less {first} than {second}: {empty} for an empty yard, and {full} for "
        "a full one."
    ),
    "mixed": N_(
        "The policy orders more at some stocks and less at others, {first} than {second}: {empty} "
        "for an empty yard, and {full} for a full one."
    ),
}
_OF_ANY_QUANTITY = {
    "more": N_("“{quantity}” is up to {higher} higher {first} than {second}."),
    "less": N_("“{quantity}” is up to {lower} lower {first} than {second}."),
    "mixed": N_(
        "“{quantity}” is from {lower} lower to {higher} higher {first} than {second}, depending on "
        "the stock."
    ),
}


def contrast(quantity: Quantity, left: Profile, right: Profile, phrases: Sequence[str]) -> str:
    """Say in one sentence how two sides differ. A phrase completes "The policy orders more …"."""
    left_values = quantity.along(left)
    right_values = quantity.along(right)
    change = difference_when_equally_full(left.stock, left_values, right.stock, right_values)
    is_total_order = quantity.measure == "order" and quantity.fuel is None
    if not change.any():
        if is_total_order:
            return tr("On both sides the policy {rule}.", rule=ordering_rule(left))
        return tr("“{quantity}” is the same on both sides.", quantity=quantity.title)
    first, second = phrases
    differs_when_empty_or_full = change[0] or change[-1]
    if is_total_order and differs_when_empty_or_full:
        return tr(
            _OF_THE_TOTAL_ORDER[_direction(change)],
            first=first,
            second=second,
            empty=_against(quantity, left_values[0], right_values[0]),
            full=_against(quantity, left_values[-1], right_values[-1]),
        )
    return tr(
        _OF_ANY_QUANTITY[_direction(change)],
        quantity=quantity.title,
        first=first,
        second=second,
        higher=quantity.write(change.max()),
        lower=quantity.write(-change.min()),
    )


def _direction(change: Floats) -> str:
    if change.min() >= 0:
        return "more"
    return "less" if change.max() <= 0 else "mixed"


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
