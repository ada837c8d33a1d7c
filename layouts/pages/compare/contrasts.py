"""How Compare's two sides differ, in words."""

import numpy as np

from layouts.charts.policy.sentences import Decision, rule
from layouts.charts.quantities import Quantity
from solver.analysis.profiles import Profile
from solver.analysis.slices import Slice
from solver.text import N_, tr

_ORDERING = {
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
_ANY_OTHER = {
    "more": N_("“{quantity}” is up to {higher} higher {first} than {second}."),
    "less": N_("“{quantity}” is up to {lower} lower {first} than {second}."),
    "mixed": N_(
        "“{quantity}” is from {lower} lower to {higher} higher {first} than {second}, depending on "
        "the stock."
    ),
}


def contrast(quantity: Quantity, profiles: list[Profile], names: list[str]) -> str:
    """Say in one sentence how two sides differ. Each name completes "The policy orders more …"."""
    left, right = (quantity.values(each.results)[0] for each in profiles)
    # Yards of different sizes are compared when equally full.
    filled = np.unique([share for each in profiles for share in each.stock / (each.stock[-1] or 1)])
    change = np.subtract(
        *(
            np.interp(filled * each.stock[-1], each.stock, values)
            for each, values in zip(profiles, (left, right), strict=True)
        )
    ).round(6)
    is_order = quantity.measure == "order" and quantity.fuel is None
    if not change.any():
        same = tr("“{quantity}” is the same on both sides.", quantity=quantity.title)
        return tr("On both sides the policy {rule}.", rule=rule(profiles[0])) if is_order else same
    way = "more" if change.min() >= 0 else "less" if change.max() <= 0 else "mixed"
    first, second = names

    def against(on_the_left: float, on_the_right: float) -> str:
        bare = quantity.write(on_the_left).removesuffix(quantity.unit.name).strip()
        return tr("{left} against {right}", left=bare, right=quantity.write(on_the_right))

    if is_order and change[[0, -1]].any():
        empty, full = (against(left[at], right[at]) for at in (0, -1))
        return tr(_ORDERING[way], first=first, second=second, empty=empty, full=full)
    return tr(
        _ANY_OTHER[way],
        quantity=quantity.title,
        first=first,
        second=second,
        higher=quantity.write(change.max()),
        lower=quantity.write(-change.min()),
    )


def decisions(sides: list[tuple[str, Decision]], quantity: Quantity) -> list[str]:
    """Say in brief what each side decides at a chosen stock: its burns, or else its orders."""
    is_burning = quantity.measure in ("burn", "reserve")
    if len(stocks := {each.stock for _, each in sides}) > 1:
        stocks = set()
        sides = [
            (tr("{side}, with {stock} in stock", side=side, stock=each.stock), each)
            for side, each in sides
        ]
    return [
        *(tr("Chosen: {stock} in stock.", stock=each) for each in stocks),
        *(
            tr("{side}: burn {burns}.", side=side, burns=each.burns)
            if is_burning
            else tr("{side}: order {orders}.", side=side, orders=each.orders)
            for side, each in sides
        ),
    ]


def describe_difference(quantity: Quantity, left: Slice, right: Slice) -> str:
    """Say how the right side differs from the left, on one mesh."""
    change = (quantity.values(right) - quantity.values(left))[left.mesh.inside]
    unit = quantity.unit
    change = unit.to_base(np.round(unit.from_base(change), unit.decimals))
    least, most = unit.write(np.abs(change).min()), unit.write(np.abs(change).max())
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
