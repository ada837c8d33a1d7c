"""The fields of a fuel, each with its unit, range and description."""

from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator

from solver.base_models import StoredModel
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


class Fuel(StoredModel):
    """A fuel that is ordered, stored and burned."""

    # What the log knows the fuel by, whatever its name or place; see `Scenario.fuel_ids`.
    id: Annotated[str, Field(pattern=r"^[0-9a-z]{0,16}$")] = ""
    name: Annotated[str, Text(N_("Name"), N_("What the fuel is called in charts and tables."), 40)]
    price: Annotated[
        Schedule,
        price_of(N_("Price"), N_("What a small spot order costs."), schedule=True),
    ]
    price_slope: Annotated[
        float,
        price_of(
            N_("Price slope"),
            N_("Price rise per GWh bought in a week."),
            unit=N_("{currency}/MWh per GWh"),
        ),
    ] = 0.0
    price_exponent: Annotated[
        float,
        Number(
            N_("Price curve"),
            N_("The volume's exponent: 1 is a straight line, more bends up."),
            "",
            0.1,
            10,
        ),
    ] = 1.0
    cold_premium: Annotated[
        float, price_of(N_("Cold premium"), N_("Price rise for each °C below normal."))
    ] = 0.0
    contract_mwh: Annotated[
        Schedule,
        per_week(N_("Contract volume"), N_("The middle of each week's band."), schedule=True),
    ] = 0.0
    contract_price: Annotated[
        Schedule,
        price_of(N_("Contract price"), N_("The price of the contract volume."), schedule=True),
    ] = 0.0
    contract_flex: Annotated[
        float,
        share(N_("Band"), N_("How far a week's call-off may fall below or rise above the volume.")),
    ] = 0.0
    contract_penalty: Annotated[
        float,
        share(
            N_("Penalty for refusing"),
            N_("The share of the price paid for fuel refused below the band; all is take-or-pay."),
        ),
    ] = 1.0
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
            N_("The most of a week's wood that the boiler takes as this fuel."),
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
            N_("As delivered. Softwood typically has 5.2 (1 − w) − 0.68 w, at a water share w."),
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

    @property
    def has_contract(self) -> bool:
        volume = self.contract_mwh
        return any(volume) if isinstance(volume, tuple) else volume > 0

    @property
    def has_mix_limit(self) -> bool:
        return self.max_share < 1

    @property
    def is_free_to_refuse(self) -> bool:
        return self.contract_penalty == 0 or self.contract_flex == 1
