"""The one way to convert between units.

The model and the stored files count in *base units*: MWh, MW, °C, the scenario's currency, and
shares of 1. Any other unit is a `Unit`, whether it is read from a file, typed in a box or drawn.
"""

from dataclasses import dataclass, replace
from typing import Any, Self

from solver.rounding import to_digits
from solver.text import short_number

# The middle of Baltpool's 0.78 to 0.89 for chips.
TYPICAL_MWH_PER_M3 = 0.83


@dataclass(frozen=True)
class Unit:
    """`count` of this unit make `size` base units. One of the two is usually 1.

    With both, a hundredth is divided by 100. Multiplying by 0.01, which no float is, would make
    7 % come back as 7.000000000000001.
    """

    name: str
    size: float = 1
    count: float = 1
    zero: float = 0  # what this unit reads at the base unit's zero
    decimals: int = 0  # the most that are written

    def from_base(self, amount: Any) -> Any:
        """Convert a number, an array or a series to this unit."""
        return amount * self.count / self.size + self.zero

    def to_base(self, amount: Any) -> Any:
        """Convert a number, an array or a series from this unit."""
        return (amount - self.zero) * self.size / self.count

    def write(self, amount: float) -> str:
        """Write an amount, given in base units, in this unit and with its name."""
        return f"{short_number(self.from_base(amount), self.decimals)}\u00a0{self.name}"

    def write_roughly(self, amount: float, digits: int) -> str:
        """Write an amount like `write`, to so many significant digits."""
        if not self.decimals and abs(self.from_base(amount)) < 10**digits:
            # Rounding twice would make 54.51 into 54.5, and that into 54.
            return self.write(amount)
        return self.write(self.to_base(to_digits(self.from_base(amount), digits)))

    def with_decimals(self, decimals: int) -> Self:
        """Return the same unit, written with at most so many decimals."""
        return replace(self, decimals=decimals)

    def price_unit(self, money: str = "{currency}") -> "Unit":
        """Return the unit of a price per this unit. Its base is money per MWh."""
        return Unit(f"{money}/{self.name}", size=self.count, count=self.size, decimals=1)


MWH = Unit("MWh")
GWH = Unit("GWh", 1000, decimals=2)
PER_CENT = Unit("%", count=100)
