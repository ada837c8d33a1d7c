"""What does "Set up my plant" ask, and which scenario do the answers make?"""

import re
from dataclasses import replace

from layouts.components import field_text
from layouts.components.controls import InputBox, Options, Range
from layouts.pages.plant.fit_to_records import fitting
from layouts.state import SetupAnswers
from layouts.stored import PlantFiles
from solver.checks import arguments
from solver.errors import InputError
from solver.model.equations import expected_demand
from solver.operations import set_up
from solver.operations.delivery_plan import following_demand
from solver.scenario.describing import unit_of
from solver.scenario.fields import MOST_FUELS, Scenario
from solver.scenario.files import load_scenario
from solver.scenario.fuel import Fuel
from solver.scenario.fuel_units import fuel_unit, in_own_unit, typical_mwh
from solver.scenario.parsing import ScenarioError, changed, validation_message
from solver.scenario.paths import FieldPath
from solver.scenario.presets import preset_named
from solver.scenario.specs import WEEKS, Number, quote
from solver.text import number, short_number, tr
from solver.units import PER_CENT

# Its climate, the shape of its demand, its losses and its reserve stand in for what is not asked.
_TYPICAL_PLANT = load_scenario("town")
_UNNAMED_PLANT = changed(_TYPICAL_PLANT, {("name",): "-"})
# Unless the user says otherwise, twice the usual week costs this share more per MWh.
_USUAL_PRICE_RISE = 0.1
# The price's slope is divided by the usual week, which must not be zero even if the demand is.
_LEAST_USUAL_WEEK_MWH = 1e-3
_POSITIVE_VOLUME = replace(arguments.VOLUME, low=1, excluded=None)
# Latitude and longitude as maps write them: "57.72, 12.94", "57,72 12,94" or "57.72°N 12.94°E".
_DEGREES = r"(-?\d++(?:[.,]\d++)?+)"
_COORDINATES = re.compile(rf"{_DEGREES}[\s°N]*[,;\s]\s*{_DEGREES}[\s°E]*")

FUEL_COUNT = Range("fuels", "", "", low=1, high=MOST_FUELS, default=1)
PLACE = "place"


def _question(
    name: str,
    label: str,
    help: str,
    spec: Number | None = None,
    *,
    default: str = "",
    placeholder: str = "",
) -> InputBox:
    """Return a question's box: for a number if it has a `spec`, and otherwise for text."""
    unit = unit_of(_TYPICAL_PLANT, spec) if spec else ""
    return InputBox(
        name, label, help, spec, default=default, unit=unit, placeholder=placeholder, role="setup"
    )


def _required(question: InputBox, answers: SetupAnswers) -> float:
    """Return the number that answers a question, or raise `InputError` if there is none."""
    if not question.text(answers):
        raise InputError(tr("Still to fill in: {question}.", question=question.label))
    return question.number(answers)


class FuelQuestions:
    """One fuel's questions, in the unit that it is counted in."""

    def __init__(self, index: int, answers: SetupAnswers) -> None:
        self._answers = answers
        usual_names = (tr("Forest chips"), tr("Bark"), tr("Residues"), tr("By-products"))
        self.name = _question(f"name_{index}", tr("Name"), "", default=usual_names[index])
        units = {"MWh": "MWh", "m3": tr("Loose m³"), "tonne": tr("Tonnes")}
        self.unit = Options(f"unit_{index}", tr("Counted in"), units, role="setup")

        # So far the fuel has only what the other answers are converted by: a unit and its MWh.
        self.fuel = Fuel.model_validate({"name": "-", "price": 0, "unit": self.unit.read(answers)})
        self.factor = _factor_question(index, self.fuel)
        if self.factor and not self.factor.message(answers):
            factor = {f"mwh_per_{self.fuel.unit}": self.factor.number_if_given(answers)}
            self.fuel = self.fuel.model_copy(update=factor)

        price_spec = in_own_unit(arguments.PRICE, self.fuel)
        self.price = _question(
            f"price_{index}", tr("Price"), tr("What a small spot order costs."), price_spec
        )
        self.large_order_price = _question(
            f"doubled_{index}",
            tr("What would twice your usual week cost per {unit}?", unit=fuel_unit(self.fuel).name),
            tr("A large order must be fetched from further away."),
            price_spec,
            placeholder=f"+{number(PER_CENT.from_base(_USUAL_PRICE_RISE))} %",
        )
        self.contract_volume = _question(
            f"volume_{index}",
            tr("Yearly volume"),
            tr("Delivered as the demand goes, and paid for in full."),
            in_own_unit(arguments.STOCK, self.fuel),
            placeholder=tr("none"),
        )
        self.contract_price = _question(f"contract_{index}", tr("Contract price"), "", price_spec)

    def fuel_table(self, plant: Scenario, usual_week_mwh: float) -> dict[str, object]:
        """Return the fuel as a scenario's file has it, or raise `InputError`."""
        answers = self._answers
        price = _required(self.price, answers)
        large_order_price = self.large_order_price.number_if_given(answers)
        if large_order_price is None:
            large_order_price = price * (1 + _USUAL_PRICE_RISE)
        elif large_order_price < price:
            raise InputError(
                tr("Twice the usual week cannot be cheaper per unit than a small order.")
            )
        table = self.fuel.model_dump(exclude_defaults=True) | {
            "name": self.name.text(answers),
            "price": price,
            "price_slope": set_up.price_slope(price, large_order_price, 2 * usual_week_mwh),
            "loss_per_month": _TYPICAL_PLANT.fuels[0].loss_per_month,
        }
        # The boxes are drawn with the typical factor in place of a bad one, but it is not saved.
        if self.factor and (message := self.factor.message(answers)):
            raise InputError(message)
        if volume := self.contract_volume.number_if_given(answers):
            table["contract_mwh"] = following_demand(plant, volume)
            table["contract_price"] = _required(self.contract_price, answers)
        return table


def _factor_question(index: int, fuel: Fuel) -> InputBox | None:
    """Return the question of how many MWh one of the fuel's units holds, unless that is MWh."""
    if fuel.unit == "MWh":
        return None
    spec = field_text.number_at(("fuels", 0, f"mwh_per_{fuel.unit}"))
    typical = f"{tr(spec.blank)} {short_number(typical_mwh(fuel, fuel.unit), 2)}"
    return _question(
        f"{fuel.unit}_{index}", tr(spec.label), tr(spec.help), spec, placeholder=typical
    )


class Questions:
    """All the questions. An uploaded file takes the place of the mean temperature, or the use."""

    def __init__(self, answers: SetupAnswers, files: PlantFiles) -> None:
        self.answers = answers
        self._files = files
        self.has_weather_file = bool(files.in_use("temperature"))
        self.has_use_file = bool(files.in_use("consumption"))
        self.name = _question("name", tr("The plant's name"), "", default=tr("My plant"))
        self.place = _question(
            PLACE,
            tr("Coordinates"),
            tr("Optional; for fetching weather."),
            placeholder="57.72, 12.94",
        )
        self.mean_temperature = _question(
            "mean",
            tr("Or the year's mean temperature"),
            tr("Without a file, the weather of Borås is moved to this mean."),
            field_text.number_at(("temperature", "mean_c")),
            placeholder=short_number(_TYPICAL_PLANT.temperature.mean_c, 1),
        )
        self.yearly_use = _question(
            "use",
            tr("Fuel used in a year"),
            tr("Shared among the weeks as at a typical plant."),
            _POSITIVE_VOLUME,
        )
        fuel_count = int(FUEL_COUNT.position(answers))
        self.fuels = [FuelQuestions(index, answers) for index in range(fuel_count)]
        self.yard = _question(
            "yard",
            tr("Yard capacity"),
            tr("Shared by all fuels."),
            in_own_unit(_POSITIVE_VOLUME, self.fuels[0].fuel),
        )

    def coordinates(self) -> tuple[float, float] | None:
        """Return the latitude and longitude if they are given, or raise `InputError`."""
        text = self.place.text(self.answers)
        if not text:
            return None
        if found := _COORDINATES.fullmatch(text.replace("−", "-")):
            latitude, longitude = (float(degrees.replace(",", ".")) for degrees in found.groups())
            if abs(latitude) <= 90 and abs(longitude) <= 180:
                return latitude, longitude
        allowed = tr("latitude and longitude, such as 57.72, 12.94")
        raise InputError(f"{self.place.label}: {validation_message(quote(text), allowed)}.")

    def plant_with_demand(self) -> Scenario:
        """Return the typical plant with this one's weather and demand, or raise `InputError`."""
        if self.has_use_file and not self.has_weather_file:
            raise InputError(tr("A file of fuel use needs the same years' temperatures."))
        plant = _UNNAMED_PLANT
        if fitted := fitting.run(plant, self._files):
            plant = fitted.fit.scenario
        elif (mean := self.mean_temperature.number_if_given(self.answers)) is not None:
            plant = changed(plant, {("temperature", "mean_c"): mean, ("fitted_years",): ""})
        if self.has_use_file:
            return plant
        return set_up.with_yearly_use(plant, _required(self.yearly_use, self.answers))

    def remarks_on_fit(self) -> list[str]:
        """Say which years the files' fit is of, and what should be known of it."""
        fitted = fitting.run(_UNNAMED_PLANT, self._files)
        if not fitted:
            return []
        years = tr("The climate is that of {years}.", years=fitted.fit.scenario.fitted_years)
        return [years, *fitted.merges, *fitted.fit.warnings]

    def usual_week_mwh(self, plant: Scenario) -> float:
        """Return one fuel's use in a mean week, if the fuels share the demand evenly."""
        mean_week = float(expected_demand(plant).sum()) / WEEKS
        return max(_LEAST_USUAL_WEEK_MWH, mean_week / len(self.fuels))

    def scenario(self) -> Scenario:
        """Return the whole plant, or raise `InputError` about the first answer that is amiss."""
        latitude, longitude = self.coordinates() or (None, None)
        name = self.name.text(self.answers)
        if preset_named(name):
            raise InputError(tr("That name is a preset's. Choose another."))
        plant = self.plant_with_demand()
        fuels = [fuel.fuel_table(plant, self.usual_week_mwh(plant)) for fuel in self.fuels]
        yard_mwh = _required(self.yard, self.answers)
        changes: dict[FieldPath, object] = {
            ("name",): name,
            ("latitude",): latitude,
            ("longitude",): longitude,
            ("reserve", "name"): tr("Oil"),
            ("fuels",): fuels,
            ("yard_capacity_mwh",): yard_mwh,
            # The coarsest step passes every check; a suitable one is chosen below.
            ("grid_step_mwh",): yard_mwh,
        }
        try:
            return set_up.with_suitable_step(changed(plant, changes))
        except ScenarioError as error:
            raise InputError(field_text.error_messages(plant, error.problems)) from None
