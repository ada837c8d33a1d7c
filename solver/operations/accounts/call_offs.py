"""How much of a contract has been called off and delivered in the logged weeks?"""

from collections.abc import Sequence
from typing import NamedTuple

from solver.operations.accounts.balances import WeekBalance
from solver.scenario.fuel import Fuel


class CallOffs(NamedTuple):
    """One contract's sums over some weeks, in MWh."""

    agreed: float
    ordered: float
    delivered: float

    @property
    def surplus(self) -> float:
        """What has been delivered less what was agreed; negative if the contract is behind."""
        return self.delivered - self.agreed


def call_offs(fuel: Fuel, fuel_id: str, weeks: Sequence[WeekBalance]) -> CallOffs:
    """Sum the weeks that have a fuel, with each week's volumes at today's energy content."""
    logged = [week.fuels[fuel_id].entry.in_unit_of(fuel) for week in weeks if fuel_id in week.fuels]
    return CallOffs(
        agreed=sum(entry.agreed_mwh for entry in logged),
        ordered=sum(entry.delivery("call_off").ordered_mwh for entry in logged),
        delivered=sum(entry.delivery("call_off").arrived_mwh for entry in logged),
    )
