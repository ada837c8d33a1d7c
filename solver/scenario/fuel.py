"""The fields of a fuel, each with its unit, range and description."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import ValidationInfo, field_validator

from solver.base_models import StoredModel
from solver.scenario import contract
from solver.scenario.contract import MOST_CONTRACTS, Contract
from solver.scenario.specs import (
    Choice,
    NotAllowedError,
    Number,
    Schedule,
    Text,
    energy,
    per_week,
    price_of,
    share,
)
from solver.text import N_, tr

UnitKey = Literal["MWh", "m3", "tonne"]
# The id of a fuel's first contract. A further one without an id is known by its place, from 1.
FIRST_CONTRACT_ID = "0"
_TERMS = [name for name in Contract.model_fields if name != "id"]


class Fuel(StoredModel):
    """A fuel that is ordered, stored and burned."""

    id: contract.Id = ""  # see `Scenario.fuel_ids`
    name: Annotated[str, Text(N_("Name"), N_("What the fuel is called in charts and tables."), 40)]
    price: Annotated[
        Schedule,
        price_of(N_("Price"), N_("What a small spot order costs."), schedule=True),
    ]
    price_slope: Annotated[
        float,
        price_of(
            N_("Price slope"),
            N_("How much the spot price rises for each GWh that is bought in one week."),
            unit=N_("{currency}/MWh per GWh"),
        ),
    ] = 0.0
    price_exponent: Annotated[
        float,
        Number(
            N_("Price curve"),
            N_("At 1 the price rises evenly with the volume; above 1, ever faster."),
            "",
            0.1,
            10,
        ),
    ] = 1.0
    cold_premium: Annotated[
        float, price_of(N_("Cold premium"), N_("Price rise for each °C below normal."))
    ] = 0.0
    supplier: Annotated[
        str, Text(N_("Spot supplier"), N_("Who gets the spot orders."), 40, optional=True)
    ] = ""
    contract_supplier: contract.Supplier = ""
    contract_mwh: contract.Volume = 0.0
    contract_price: contract.Price = 0.0
    contract_flex: contract.Flex = 0.0
    contract_penalty: contract.Penalty = 1.0
    contract_least_mwh: contract.LeastVolume = 0.0
    contract_most_mwh: contract.MostVolume = None
    contract_is_fixed: contract.IsFixed = False
    contracts: tuple[Contract, ...] = ()  # beside the first
    max_order_mwh: Annotated[
        Schedule | None,
        per_week(
            N_("Largest order"),
            N_("The most that can be delivered, contract included."),
            schedule=True,
            optional=True,
        ),
    ] = None
    max_share: Annotated[
        float,
        share(
            N_("Largest share of the mix"),
            N_("The most of the boiler's weekly need that this fuel may cover."),
        ),
    ] = 1.0
    loss_per_month: Annotated[
        float,
        share(N_("Loss per month"), N_("Energy lost in storage, net of drying."), excluded="high"),
    ] = 0.0
    handling_cost: Annotated[
        float,
        price_of(N_("Handling cost"), N_("Chipping, loading and haulage, per MWh burned.")),
    ] = 0.0
    storage_cost: Annotated[
        float, price_of(N_("Storage cost"), N_("Per MWh and week in stock."))
    ] = 0.0
    max_stock_mwh: Annotated[
        float | None,
        energy(
            N_("Largest stock"),
            N_("This fuel's own limit, if it is not the yard's."),
            optional=True,
        ),
    ] = None
    at_terminal: Annotated[
        bool,
        Choice(
            N_("Stored at"),
            N_("A terminal takes no yard space, and needs a largest stock."),
            ((False, N_("The yard")), (True, N_("A terminal"))),
        ),
    ] = False

    unit: Annotated[
        UnitKey,
        Choice(
            N_("Shown in"),
            N_("The unit of this fuel's stock, orders and prices on the page."),
            (("MWh", "MWh"), ("m3", N_("Loose m³")), ("tonne", N_("Tonnes"))),
        ),
    ] = "MWh"
    mwh_per_m3: Annotated[
        float | None,
        Number(
            N_("Energy per loose m³"),
            N_("Chips typically have 0.78–0.89, by Baltpool's count."),
            N_("MWh/m³s"),
            0.01,
            20,
            optional=True,
            blank=N_("typical"),
        ),
    ] = None
    mwh_per_tonne: Annotated[
        float | None,
        Number(
            N_("Energy per tonne"),
            N_("As delivered. Left empty, it is worked out from the water share, as for softwood."),
            N_("MWh/t"),
            0.01,
            20,
            optional=True,
            blank=N_("typical"),
        ),
    ] = None
    water_share: Annotated[
        float,
        share(
            N_("Water share"),
            N_("Of the weight. It sets the typical energy per tonne."),
            high=0.8,
        ),
    ] = 0.45
    load_mwh: Annotated[
        float | None,
        energy(
            N_("Load size"),
            N_("One delivery; the order sheet counts whole ones."),
            low=0.1,
            optional=True,
            blank=N_("a truck"),
        ),
    ] = None

    @field_validator("at_terminal")
    @classmethod
    def _terminal_has_a_limit(cls, at_terminal: bool, info: ValidationInfo) -> bool:
        # A largest stock that failed its own check is missing here, and has been reported already.
        has_no_limit = "max_stock_mwh" in info.data and info.data["max_stock_mwh"] is None
        if at_terminal and has_no_limit:
            raise NotAllowedError(tr("a terminal needs its largest stock, max_stock_mwh"))
        return at_terminal

    @field_validator("contracts")
    @classmethod
    def _contracts_can_be_told_apart(
        cls, further: tuple[Contract, ...], info: ValidationInfo
    ) -> tuple[Contract, ...]:
        first = Contract.model_construct(**_first_contracts_terms(info.data))
        count = len(further) + first.is_in_use
        if count > MOST_CONTRACTS:
            raise NotAllowedError(
                tr("{count} contracts; a fuel may have {most}", count=count, most=MOST_CONTRACTS)
            )
        if len(set(_ids_of(further))) < len(further) + 1:
            raise NotAllowedError(tr("two contracts have the same id"))
        return further

    @property
    def all_contracts(self) -> tuple[Contract, ...]:
        """The first contract, even if it is empty, and the further ones. Each has its id."""
        first = Contract.model_construct(**_first_contracts_terms(self.__dict__))
        ids = _ids_of(self.contracts)
        return tuple(
            terms if terms.id == own_id else terms.but(id=own_id)
            for terms, own_id in zip((first, *self.contracts), ids, strict=True)
        )

    def with_contracts(self, contracts: Sequence[Contract]) -> Self:
        """Return the fuel with these as its `all_contracts`. They are not checked."""
        first, *further = contracts
        own_fields = {f"contract_{name}": getattr(first, name) for name in _TERMS}
        # An id that only repeats the place is left out, so that a file stays as it was written.
        further = [
            terms.but(id="") if terms.id == str(place) else terms
            for place, terms in enumerate(further, 1)
        ]
        return self.but(**own_fields, contracts=tuple(further))

    @property
    def has_contract(self) -> bool:
        return any(terms.has_volume for terms in self.all_contracts)

    @property
    def has_mix_limit(self) -> bool:
        return self.max_share < 1

    @property
    def is_free_to_refuse(self) -> bool:
        """Whether the first contract is. Programs written for one contract a fuel ask this."""
        return self.all_contracts[0].is_free_to_refuse


def _first_contracts_terms(fields: Mapping[str, Any]) -> dict[str, Any]:
    # A field that failed its own check is missing here, and has been reported already.
    return {name: fields[f"contract_{name}"] for name in _TERMS if f"contract_{name}" in fields}


def _ids_of(further: tuple[Contract, ...]) -> list[str]:
    return [FIRST_CONTRACT_ID, *(terms.id or str(place) for place, terms in enumerate(further, 1))]
