"""The common wood fuels, and what is assumed of each until a plant gives its own figures."""

from typing import NamedTuple

from solver.text import N_


class FuelKind(NamedTuple):
    """A fuel's typical figures, under the names of a scenario's fields."""

    name: str
    loss_per_month: float
    water_share: float
    max_share: float
    mwh_per_m3: float | None = None  # None for that of chips


# The losses of chips and bark are from section 4.2 of the thesis. All else is our assumption.
FUEL_KINDS = {
    "chips": FuelKind(N_("Forest chips"), loss_per_month=0.015, water_share=0.45, max_share=1),
    "bark": FuelKind(
        N_("Bark"), loss_per_month=0.045, water_share=0.55, max_share=0.4, mwh_per_m3=0.65
    ),
    "sawdust": FuelKind(
        N_("Sawdust"), loss_per_month=0.02, water_share=0.5, max_share=0.3, mwh_per_m3=0.65
    ),
    "recycled": FuelKind(
        N_("Recycled wood"), loss_per_month=0.005, water_share=0.25, max_share=0.2, mwh_per_m3=0.75
    ),
}
