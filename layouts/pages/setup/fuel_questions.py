"""What does "Set up my plant" ask of each fuel, and which fuel do the answers make?"""

from dataclasses import replace

from layouts.components import field_text
from layouts.components.controls import InputBox, Options
from layouts.pages.setup.asking import given_or, question, required
from layouts.state import SetupAnswers
from solver.checks import arguments
from solver.errors import InputError
from solver.operations import set_up
from solver.operations.delivery_plan import following_demand
from solver.operations.fuel_kinds import FUEL_KINDS, FuelKind
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.typed_units import in_any_unit
from solver.text import number, short_number, tr
from solver.units import PER_CENT

# Unless the user says otherwise, twice the usual week costs this share more per MWh.
_USUAL_PRICE_RISE = 0.1
_WEEKLY_AMOUNT = replace(
    field_text.number_at(("fuels", 0, "max_order_mwh")), schedule=False, rounded=True
)


class FuelQuestions:
    """One fuel's questions, in the unit that it is counted in."""

    def __init__(self, index: int, answers: SetupAnswers) -> None:
        self._answers = answers
        kinds = {key: tr(kind.name) for key, kind in FUEL_KINDS.items()}
        self.kind = Options(
            f"kind_{index}", tr("Fuel"), kinds, role="setup", default=list(kinds)[index]
        )
        self.typical: FuelKind = FUEL_KINDS[self.kind.read(answers)]
        self.name = question(f"name_{index}", tr("Name"), "", default=tr(self.typical.name))
        units = {"MWh": "MWh", "m3": tr("Loose m³"), "tonne": tr("Tonnes")}
        self.unit = Options(f"unit_{index}", tr("Counted in"), units, role="setup")

        # So far the fuel has only what the other answers are converted by: a unit and its MWh.
        self.fuel = Fuel(
            name="-",
            price=0,
            water_share=self.typical.water_share,
            mwh_per_m3=self.typical.mwh_per_m3,
        ).but(unit=self.unit.read(answers))
        self.factor = _factor_question(index, self.fuel)
        if self.factor and self.factor.text(answers) and not self.factor.message(answers):
            self.fuel = self.fuel.but(**{f"mwh_per_{self.fuel.unit}": self.factor.number(answers)})

        price_spec = in_any_unit(arguments.PRICE, self.fuel)
        self.price = question(
            f"price_{index}", tr("Price"), tr("What a small spot order costs."), price_spec
        )
        self.large_order_price = question(
            f"doubled_{index}",
            tr("What would twice your usual week cost per {unit}?", unit=fuel_unit(self.fuel).name),
            tr("A large order must be fetched from further away."),
            price_spec,
            placeholder=f"+{number(PER_CENT.from_base(_USUAL_PRICE_RISE))} %",
        )
        self.supply = question(
            f"supply_{index}",
            tr("The most that you can get in a week"),
            tr("From all suppliers together, contract included."),
            in_any_unit(_WEEKLY_AMOUNT, self.fuel),
        )
        self.max_share = question(
            f"share_{index}",
            tr("The most that the boiler takes"),
            tr("As a share of the energy that the boiler needs in a week; 100 % is no limit."),
            field_text.number_at(("fuels", 0, "max_share")),
        )
        self.contract_supplier = question(
            f"supplier_{index}", tr("Supplier"), tr("Optional; the name on the contract's orders.")
        )
        self.contract_volume = question(
            f"volume_{index}",
            tr("Yearly volume"),
            tr("Add MWh, GWh, m³ or t to type it in that unit."),
            in_any_unit(arguments.STOCK, self.fuel),
            placeholder=tr("none"),
        )
        self.contract_price = question(
            f"contract_{index}",
            tr("Contract price"),
            tr("Add /MWh, /m³ or /t to type it in that unit."),
            price_spec,
        )

    def fuel_table(
        self, plant: Scenario, usual_week_mwh: float, typical_share: float
    ) -> dict[str, object]:
        """Return the fuel as a scenario's file has it, or raise `InputError`."""
        answers = self._answers
        price = required(self.price, answers)
        large_order_price = given_or(
            self.large_order_price, answers, price * (1 + _USUAL_PRICE_RISE)
        )
        if large_order_price < price:
            raise InputError(
                tr("Twice the usual week cannot be cheaper per unit than a small order.")
            )
        table = self.fuel.model_dump(exclude_defaults=True) | {
            "name": self.name.text(answers),
            "price": price,
            "price_slope": set_up.price_slope(price, large_order_price, 2 * usual_week_mwh),
            "loss_per_month": self.typical.loss_per_month,
            "max_share": given_or(self.max_share, answers, typical_share),
            "max_order_mwh": self.supply.number_if_given(answers),
        }
        # The boxes are drawn with the typical factor in place of a bad one, but it is not saved.
        if self.factor and (message := self.factor.message(answers)):
            raise InputError(message)
        table["contract_supplier"] = self.contract_supplier.text(answers)
        if volume := self.contract_volume.number_if_given(answers):
            table["contract_mwh"] = following_demand(plant, volume)
            table["contract_price"] = required(self.contract_price, answers)
        return table

    def assumed(self, fuel: Fuel) -> list[str]:
        """List the fields of the finished fuel that matter, and that no answer has given."""
        names = [] if self.supply.text(self._answers) else ["max_order_mwh"]
        if self.typical.max_share < 1 and not self.max_share.text(self._answers):
            names.append("max_share")
        names.append("loss_per_month")
        if self.factor and not self.factor.text(self._answers):
            if fuel.unit == "tonne":
                names.append("water_share")
            elif fuel.mwh_per_m3:
                names.append("mwh_per_m3")
        return names


def _factor_question(index: int, fuel: Fuel) -> InputBox | None:
    """Return the question of how many MWh one of the fuel's units holds, unless that is MWh."""
    if fuel.unit == "MWh":
        return None
    spec = field_text.number_at(("fuels", 0, f"mwh_per_{fuel.unit}"))
    typical = short_number(fuel_unit(fuel).size, 2)
    return question(
        f"{fuel.unit}_{index}", tr(spec.label), tr(spec.help), spec, placeholder=typical
    )
