"""The questions of "Set up my plant", and the scenario that their answers make."""

import re
from dataclasses import replace

from layouts.components import entries
from layouts.components.controls import Entry, Options, Range
from layouts.pages.plant import fitting
from layouts.state import View
from layouts.stored import PlantFiles
from solver.checks import arguments
from solver.errors import InputError
from solver.model.equations import expected_demand
from solver.operations import set_up
from solver.operations.delivery_plan import following_demand
from solver.scenario.describing import unit_of
from solver.scenario.fields import MOST_FUELS, FieldPath, Scenario
from solver.scenario.files import load_scenario
from solver.scenario.fuel import Fuel
from solver.scenario.fuel_units import fuel_unit, in_own_unit, typical_mwh
from solver.scenario.parsing import ScenarioError, changed, validation_message
from solver.scenario.presets import preset_named
from solver.scenario.specs import WEEKS, Number, quote
from solver.text import number, short_number, tr

# Its climate, the shape of its demand, its losses and its reserve stand in for what is not asked.
_START = load_scenario("town")
_UNNAMED = changed(_START, {("name",): "-"})
_USUAL_RISE = 0.1
_POSITIVE = replace(arguments.VOLUME, low=1, excluded=None)
_DEGREES = r"(-?\d++(?:[.,]\d++)?+)"
_COORDINATES = re.compile(rf"{_DEGREES}[\s°N]*[,;\s]\s*{_DEGREES}[\s°E]*")
FUEL_COUNT = Range("setup_fuels", "", "", 1, MOST_FUELS, 1)


def _entry(name: str, label: str, help: str, spec: Number | None = None, **more: str) -> Entry:
    unit = {"unit": unit_of(_START, spec)} if spec else {}
    return Entry(f"setup_{name}", label, help, spec, **unit | more)


def _needed(entry: Entry, view: View) -> float:
    if not entry.text(view):
        raise InputError(tr("Still to fill in: {question}.", question=entry.label))
    return entry.number(view)


class FuelQuestions:
    """One fuel's questions, in the unit that it is counted in."""

    def __init__(self, index: int, view: View) -> None:
        usual_name = (tr("Forest chips"), tr("Bark"), tr("Residues"), tr("By-products"))[index]
        self.name = _entry(f"name_{index}", tr("Name"), "", default=usual_name)
        units = {"MWh": "MWh", "m3": tr("Loose m³"), "tonne": tr("Tonnes")}
        self.unit = Options(f"setup_unit_{index}", tr("Counted in"), units)
        unit = self.unit.read(view)
        self.fuel = Fuel.model_validate({"name": "-", "price": 0, "unit": unit})
        self.factor: Entry | None = None
        if unit != "MWh":
            spec = entries.number_at(("fuels", 0, f"mwh_per_{unit}"))
            typical = f"{tr(spec.blank)} {short_number(typical_mwh(self.fuel, unit), 2)}"
            self.factor = _entry(
                f"{unit}_{index}", tr(spec.label), tr(spec.help), spec, placeholder=typical
            )
            if not self.factor.message(view):
                factor = {f"mwh_per_{unit}": self.factor.number_if_given(view)}
                self.fuel = self.fuel.model_copy(update=factor)
        price, amount = (
            in_own_unit(each, self.fuel) for each in (arguments.PRICE, arguments.STOCK)
        )
        self.price = _entry(
            f"price_{index}", tr("Price"), tr("What a small spot order costs."), price
        )
        self.doubled = _entry(
            f"doubled_{index}",
            tr("What would twice your usual week cost per {unit}?", unit=fuel_unit(self.fuel).name),
            tr("A large order must be fetched from further away."),
            price,
            placeholder=f"+{number(100 * _USUAL_RISE)} %",
        )
        self.volume = _entry(
            f"volume_{index}",
            tr("Yearly volume"),
            tr("Delivered as the demand goes, and paid for in full."),
            amount,
            placeholder=tr("none"),
        )
        self.contract_price = _entry(f"contract_{index}", tr("Contract price"), "", price)

    def answered(self, view: View, plant: Scenario, usual_week: float) -> dict[str, object]:
        """Return the fuel's table, or raise `InputError`."""
        price, doubled = _needed(self.price, view), self.doubled.number_if_given(view)
        if doubled is not None and doubled < price:
            raise InputError(
                tr("Twice the usual week cannot be cheaper per unit than a small order.")
            )
        doubled = price * (1 + _USUAL_RISE) if doubled is None else doubled
        table = self.fuel.model_dump(exclude_defaults=True) | {
            "name": self.name.text(view),
            "price": price,
            "price_slope": set_up.price_slope(price, doubled, 2 * usual_week),
            "loss_per_month": _START.fuels[0].loss_per_month,
        }
        if self.factor:
            self.factor.number_if_given(view)
        if volume := self.volume.number_if_given(view):
            table["contract_mwh"] = following_demand(plant, volume)
            table["contract_price"] = _needed(self.contract_price, view)
        return table


class Questions:
    """All of them."""

    def __init__(self, view: View, files: PlantFiles) -> None:
        self._view, self._files = view, files
        self.has_weather = bool(files.in_use("temperature"))
        self.has_use = bool(files.in_use("consumption"))
        self.name = _entry("name", tr("The plant's name"), "", default=tr("My plant"))
        self.place = _entry(
            "place",
            tr("Coordinates"),
            tr("Optional; for fetching weather."),
            placeholder="57.72, 12.94",
        )
        self.mean = _entry(
            "mean",
            tr("Or the year's mean temperature"),
            tr("Without a file, the weather of Borås is moved to this mean."),
            entries.number_at(("temperature", "mean_c")),
            placeholder=short_number(_START.temperature.mean_c, 1),
        )
        self.use = _entry(
            "use",
            tr("Fuel used in a year"),
            tr("Shared among the weeks as at a typical plant."),
            _POSITIVE,
        )
        self.fuels = [FuelQuestions(index, view) for index in range(int(FUEL_COUNT.position(view)))]
        self.yard = _entry(
            "yard",
            tr("Yard capacity"),
            tr("Shared by all fuels."),
            in_own_unit(_POSITIVE, self.fuels[0].fuel),
        )

    def coordinates(self) -> tuple[float, float] | None:
        """Read the place as a map gives it, or raise `InputError`."""
        if not (text := self.place.text(self._view)):
            return None
        if found := _COORDINATES.fullmatch(text.replace("−", "-")):
            north, east = (float(each.replace(",", ".")) for each in found.groups())
            if abs(north) <= 90 and abs(east) <= 180:
                return north, east
        allowed = tr("latitude and longitude, such as 57.72, 12.94")
        raise InputError(f"{self.place.label}: {validation_message(quote(text), allowed)}.")

    def with_demand(self) -> Scenario:
        """Return the starting plant with this one's weather and demand, or raise `InputError`."""
        view, plant = self._view, _UNNAMED
        if self.has_use and not self.has_weather:
            raise InputError(tr("A file of fuel use needs the same years' temperatures."))
        if fitted := fitting.run(plant, self._files):
            plant = fitted.fit.scenario
        elif (mean := self.mean.number_if_given(view)) is not None:
            plant = changed(plant, {("temperature", "mean_c"): mean, ("fitted_years",): ""})
        return plant if self.has_use else set_up.with_yearly_use(plant, _needed(self.use, view))

    def about_the_fit(self) -> list[str]:
        """Say which years the files' fit is of, and what should be known of it."""
        if not (fitted := fitting.run(_UNNAMED, self._files)):
            return []
        years = tr("The climate is that of {years}.", years=fitted.fit.scenario.fitted_years)
        return [years, *fitted.merges, *fitted.fit.warnings]

    def usual_week(self, plant: Scenario) -> float:
        """Return the MWh of one fuel in a mean week."""
        return max(1e-3, float(expected_demand(plant).sum()) / WEEKS / len(self.fuels))

    def scenario(self) -> Scenario:
        """Return the whole plant, or raise `InputError` about the first answer that is amiss."""
        view, (north, east) = self._view, self.coordinates() or (None, None)
        if preset_named(self.name.text(view)):
            raise InputError(tr("That name is a preset's. Choose another."))
        plant = self.with_demand()
        fuels = [each.answered(view, plant, self.usual_week(plant)) for each in self.fuels]
        changes: dict[FieldPath, object] = {
            ("name",): self.name.text(view),
            ("latitude",): north,
            ("longitude",): east,
            ("reserve", "name"): tr("Oil"),
            ("fuels",): fuels,
            ("yard_capacity_mwh",): (yard := _needed(self.yard, view)),
            ("grid_step_mwh",): yard,
        }
        try:
            return set_up.with_suitable_step(changed(plant, changes))
        except ScenarioError as error:
            raise InputError(entries.error_messages(plant, error.problems)) from None
