"""One line of a logged week's order: from whom, on which terms, and what came of it."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import Field

from solver.base_models import StoredModel
from solver.model.equations import weekly
from solver.operations.inputs import Amount
from solver.scenario.contract import Contract
from solver.text import N_
from solver.tolerances import LEAST_WRITTEN_MWH

Share = Annotated[float, Field(ge=0, le=1)]
Source = Literal["call_off", "spot", "offer"]
SOURCES: dict[Source, str] = {
    "call_off": N_("Call-off"),
    "spot": N_("Spot"),
    "offer": N_("Offer"),
}


class ContractWeek(StoredModel):
    """A contract's terms in one week."""

    id: str
    agreed_mwh: Amount = 0
    flex: Share = 0
    penalty: Share = 1
    # The least that it asked for, and the part of that which earlier weeks had left.
    due_mwh: Amount = 0
    carried_in_mwh: Amount = 0
    # The part of the agreed volume that a stop, a marked week or the largest order ruled out.
    undeliverable_mwh: Amount = 0


class Placing(StoredModel):
    """A day on which a line was ordered or changed, and its whole amount from then on."""

    day: datetime.date
    mwh: Amount


class Delivery(StoredModel):
    """A call-off, a spot purchase or an offer."""

    source: Source
    supplier: str = ""
    contract: ContractWeek | None = None  # of a call-off
    offer_id: str = ""  # of the `Offer` that was accepted
    advised_mwh: Amount = 0
    ordered_mwh: Amount = 0
    placings: tuple[Placing, ...] = ()  # oldest first; its deliveries are dated from these
    delivered_mwh: Amount | None = None  # None until the planner says
    # Of the order, in a week with a stop or a mark. It is worked out, and never stored.
    share_that_can_come: Annotated[Share, Field(exclude=True)] = 1
    quoted_per_mwh: Amount | None = None  # the contract's price, or the estimate of a spot price
    price_per_mwh: Amount | None = None  # None until the planner says

    @classmethod
    def of_contract(cls, terms: Contract, stage: int, agreed_mwh: float) -> Self:
        """Return a contract's line in one week, with nothing ordered."""
        week = ContractWeek(
            id=terms.id, agreed_mwh=agreed_mwh, flex=terms.flex, penalty=terms.penalty
        )
        price = float(weekly(terms.price)[stage])
        return cls(source="call_off", supplier=terms.supplier, contract=week, quoted_per_mwh=price)

    @property
    def contract_id(self) -> str:
        return self.contract.id if self.contract else ""

    @property
    def arrived_mwh(self) -> float:
        """What was delivered: by the log, or else all of the order that could come."""
        if self.delivered_mwh is None:
            return self.ordered_mwh * self.share_that_can_come
        return self.delivered_mwh

    @property
    def stopped_mwh(self) -> float:
        """The part of the order that did not come because of a stop or a mark."""
        could_not_come = self.ordered_mwh * (1 - self.share_that_can_come)
        return min(could_not_come, max(0.0, self.ordered_mwh - self.arrived_mwh))

    @property
    def best_known_price(self) -> float | None:
        return self.quoted_per_mwh if self.price_per_mwh is None else self.price_per_mwh

    @property
    def is_blank(self) -> bool:
        """Whether nothing was advised, ordered or entered on it."""
        is_entered = self.delivered_mwh is not None or self.price_per_mwh is not None
        return not (self.advised_mwh or self.ordered_mwh or self.placings or is_entered)

    def placed_on(self, day: datetime.date) -> Self:
        """Return the line with its amount noted as ordered on a day, unless it was so before."""
        before = self.placings[-1].mwh if self.placings else 0.0
        if abs(self.ordered_mwh - before) < LEAST_WRITTEN_MWH:
            return self
        return self.but(placings=(*self.placings, Placing(day=day, mwh=self.ordered_mwh)))

    def as_contract(self) -> Contract:
        """Return a call-off's contract, as if every week had this one's terms."""
        assert self.contract
        return Contract(id=self.contract.id).but(
            supplier=self.supplier,
            mwh=self.contract.agreed_mwh,
            price=self.quoted_per_mwh or 0.0,
            flex=self.contract.flex,
            penalty=self.contract.penalty,
        )

    def scaled(self, ratio: float) -> Self:
        """Return the same tonnes or m³, and their price, with so many times the energy in each."""
        contract = self.contract and self.contract.but(
            agreed_mwh=self.contract.agreed_mwh * ratio,
            due_mwh=self.contract.due_mwh * ratio,
            undeliverable_mwh=self.contract.undeliverable_mwh * ratio,
        )
        return self.but(
            contract=contract,
            advised_mwh=self.advised_mwh * ratio,
            ordered_mwh=self.ordered_mwh * ratio,
            placings=tuple(placing.but(mwh=placing.mwh * ratio) for placing in self.placings),
            delivered_mwh=self.delivered_mwh and self.delivered_mwh * ratio,
            quoted_per_mwh=self.quoted_per_mwh and self.quoted_per_mwh / ratio,
            price_per_mwh=self.price_per_mwh and self.price_per_mwh / ratio,
        )
