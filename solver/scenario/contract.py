"""The fields of a contract, each with its unit, range and description.

A fuel's first contract has the same fields in the fuel's own table, with `contract_` before their
names. So the types are stated here, and fuel.py uses them too.
"""

from typing import Annotated

from pydantic import Field

from solver.base_models import StoredModel
from solver.scenario.specs import Choice, Schedule, Text, energy, per_week, price_of, share
from solver.text import N_

MOST_CONTRACTS = 12  # for each fuel
# What the log knows a fuel or a contract by, whatever its name or place.
Id = Annotated[str, Field(pattern=r"^[0-9a-z]{0,16}$")]

Supplier = Annotated[
    str, Text(N_("Supplier"), N_("Who gets the contract's orders."), 40, optional=True)
]
Volume = Annotated[
    Schedule, per_week(N_("Contract volume"), N_("The middle of each week's band."), schedule=True)
]
Price = Annotated[
    Schedule, price_of(N_("Contract price"), N_("The price of the contract volume."), schedule=True)
]
Flex = Annotated[
    float,
    share(N_("Band"), N_("How far a week's call-off may fall below or rise above the volume.")),
]
Penalty = Annotated[
    float,
    share(
        N_("Penalty for refusing"),
        N_("The share of the price paid for fuel refused below the band; all is take-or-pay."),
    ),
]
LeastVolume = Annotated[
    float,
    energy(N_("Least volume"), N_("In a tender: the least for a year, if anything is signed.")),
]
MostVolume = Annotated[
    float | None,
    energy(N_("Most volume"), N_("In a tender: the most for a year."), optional=True),
]
IsFixed = Annotated[
    bool,
    Choice(
        N_("In a tender"),
        N_("A contract that runs on keeps its volume."),
        ((False, N_("Adjustable")), (True, N_("Fixed"))),
    ),
]


class Contract(StoredModel):
    """A further contract for a fuel. One with a price and no volume is an offer in a tender."""

    id: Id = ""
    supplier: Supplier = ""
    mwh: Volume = 0.0
    price: Price = 0.0
    flex: Flex = 0.0
    penalty: Penalty = 1.0
    least_mwh: LeastVolume = 0.0
    most_mwh: MostVolume = None
    is_fixed: IsFixed = False

    @property
    def has_volume(self) -> bool:
        return _is_ever_positive(self.mwh)

    @property
    def has_price(self) -> bool:
        return _is_ever_positive(self.price)

    @property
    def is_in_use(self) -> bool:
        """Whether anything has been entered for it."""
        return self.has_volume or self.has_price or bool(self.supplier)

    @property
    def is_free_to_refuse(self) -> bool:
        return self.penalty == 0 or self.flex == 1


def _is_ever_positive(schedule: Schedule) -> bool:
    return any(schedule) if isinstance(schedule, tuple) else schedule > 0
