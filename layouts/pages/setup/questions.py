"""What does "Set up my plant" ask, and which scenario do the answers make?"""

import re
from dataclasses import replace

from layouts import words
from layouts.components import field_text
from layouts.components.controls import InputBox, Range
from layouts.pages.plant.fit_to_records import fitting
from layouts.pages.setup.asking import TYPICAL_PLANT, given_or, question, required
from layouts.pages.setup.fuel_questions import FuelQuestions
from layouts.state import SetupAnswers
from layouts.stored import PlantFiles
from solver.checks import arguments
from solver.errors import InputError
from solver.model.equations import expected_demand
from solver.model.schedules import mean_price
from solver.operations import set_up
from solver.scenario.fields import MOST_FUELS, Scenario
from solver.scenario.parsing import ScenarioError, changed, validation_message
from solver.scenario.paths import FieldPath
from solver.scenario.presets import preset_named
from solver.scenario.specs import WEEKS, Number, quote
from solver.scenario.typed_units import in_any_unit, with_own_name
from solver.text import N_, short_number, tr

_UNNAMED_PLANT = changed(TYPICAL_PLANT, {("name",): "-"})
# The price's slope is divided by the usual week, which must not be zero even if the demand is.
_LEAST_USUAL_WEEK_MWH = 1e-3
_POSITIVE_VOLUME = replace(arguments.VOLUME, low=1, excluded=None)
_STOPS_A_YEAR = Number("", "", N_("times a year"), 0, 12)
_WEEKS_OF_A_STOP = Number("", "", N_("weeks"), 1, 12)
# With more weeks than this in a year, the stops would be the rule and not the exception.
_MOST_STOPPED_WEEKS = WEEKS / 2
_MOST_BOILER_MW = 2000
_PRICE_SPREAD: FieldPath = ("spot_price_spread",)
# Latitude and longitude as maps write them: "57.72, 12.94", "57,72 12,94" or "57.72°N 12.94°E".
_DEGREES = r"(-?\d++(?:[.,]\d++)?+)"
_COORDINATES = re.compile(rf"{_DEGREES}[\s°N]*[,;\s]\s*{_DEGREES}[\s°E]*")

FUEL_COUNT = Range("fuels", "", "", low=1, high=MOST_FUELS, default=1)
PLACE = "place"


class Questions:
    """All the questions. An uploaded file takes the place of the mean temperature, or the use."""

    def __init__(self, answers: SetupAnswers, files: PlantFiles) -> None:
        self.answers = answers
        self._files = files
        self.has_weather_file = bool(files.in_use("temperature"))
        self.has_use_file = bool(files.in_use("consumption"))
        self.name = question("name", tr("The plant's name"), "", default=tr("My plant"))
        self.place = question(
            PLACE,
            tr("Coordinates"),
            tr("Optional; for fetching weather."),
            placeholder="57.72, 12.94",
        )
        self.mean_temperature = question(
            "mean",
            tr("Or the year's mean temperature"),
            tr("Without a file, the weather of Borås is moved to this mean."),
            field_text.number_at(("temperature", "mean_c")),
            placeholder=short_number(TYPICAL_PLANT.temperature.mean_c, 1),
        )
        self.yearly_use = question(
            "use",
            tr("Fuel used in a year"),
            tr("Such as 85 GWh. It is shared among the weeks as at a typical plant."),
            in_any_unit(_POSITIVE_VOLUME),
        )
        fuel_count = int(FUEL_COUNT.position(answers))
        self.fuels = [FuelQuestions(index, answers) for index in range(fuel_count)]
        self.price_spread = question(
            "spread",
            tr("How uncertain is a year's level of spot prices?"),
            tr("Two years in three are within this. It is for budgets and tenders."),
            field_text.number_at(_PRICE_SPREAD),
        )
        self.yard = question(
            "yard",
            tr("Yard capacity"),
            tr("Shared by all fuels."),
            in_any_unit(_POSITIVE_VOLUME, self.fuels[0].fuel),
        )
        self.boiler = _boiler_question(files.settings.boiler_efficiency)
        self.oil_price = question(
            "oil",
            tr("Price of oil"),
            tr("Or of whatever you burn when wood runs short, with taxes."),
            in_any_unit(replace(arguments.PRICE, rounded=True)),
        )
        self.stops = question(
            "stops",
            tr("How often do all deliveries stop?"),
            tr("Without warning, as in snow, thaw or a strike. Mark holidays on This week."),
            _STOPS_A_YEAR,
            placeholder=short_number(set_up.TYPICAL_STOPS_A_YEAR),
        )
        self.stop_weeks = question(
            "stop_weeks",
            tr("For how long?"),
            tr("On average. Count two stops of half a week as one of a week."),
            _WEEKS_OF_A_STOP,
            placeholder=short_number(set_up.TYPICAL_WEEKS_OF_A_STOP),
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
        for upload in self._files.own:
            if upload.series is None and upload.options:
                raise InputError(
                    tr(
                        "The file {name} has an open question. Answer it under the file's name, or "
                        "remove the file.",
                        name=upload.name,
                    )
                )
        if self.has_use_file and not self.has_weather_file:
            raise InputError(tr("A file of fuel use needs the same years' temperatures."))
        plant = _UNNAMED_PLANT
        if fitted := fitting.run(plant, self._files):
            plant = fitted.fit.scenario
        elif (mean := self.mean_temperature.number_if_given(self.answers)) is not None:
            plant = changed(plant, {("temperature", "mean_c"): mean, ("fitted_years",): ""})
        if self.has_use_file:
            return plant
        return set_up.with_yearly_use(plant, required(self.yearly_use, self.answers))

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

    def typical_shares(self) -> list[float]:
        """Return each fuel's typical limit on the mix. If all have one, the first is the main."""
        shares = [fuel.typical.max_share for fuel in self.fuels]
        if 1 not in shares:
            shares[0] = 1
        return shares

    def typical_boiler_mwh(self, plant: Scenario) -> float:
        """Return the boiler's limit that is assumed of a plant with this demand."""
        return set_up.typical_boiler_mwh(plant, self._files.settings.boiler_efficiency)

    def scenario(self) -> Scenario:
        """Return the whole plant, or raise `InputError` about the first answer that is amiss."""
        answers = self.answers
        latitude, longitude = self.coordinates() or (None, None)
        name = self.name.text(answers)
        if preset_named(name):
            raise InputError(tr("That name is a preset's. Choose another."))
        plant = self.plant_with_demand()
        fuels = [
            fuel.fuel_table(plant, self.usual_week_mwh(plant), share)
            for fuel, share in zip(self.fuels, self.typical_shares(), strict=True)
        ]
        if all(fuel["max_share"] != 1 for fuel in fuels):
            raise InputError(
                tr("One fuel must be able to burn alone. Let the boiler take 100 % of that one.")
            )
        yard_mwh = required(self.yard, answers)
        boiler_mwh = given_or(self.boiler, answers, self.typical_boiler_mwh(plant))
        changes: dict[FieldPath, object] = {
            ("name",): name,
            ("latitude",): latitude,
            ("longitude",): longitude,
            ("demand", "boiler_max_mwh"): round(boiler_mwh, 1),
            ("reserve", "name"): tr("Oil"),
            ("reserve", "price"): given_or(
                self.oil_price, answers, mean_price(plant.reserve.price)
            ),
            ("tight_market",): self._delivery_stops(),
            ("fuels",): fuels,
            _PRICE_SPREAD: given_or(self.price_spread, answers, plant.spot_price_spread),
            ("yard_capacity_mwh",): yard_mwh,
            # The coarsest step passes every check; a suitable one is chosen below.
            ("grid_step_mwh",): yard_mwh,
        }
        try:
            return set_up.with_typical_supply(set_up.with_suitable_step(changed(plant, changes)))
        except ScenarioError as error:
            raise InputError(field_text.error_messages(plant, error.problems)) from None

    def assumed(self, plant: Scenario) -> list[FieldPath]:
        """List the finished plant's fields that have a typical value, for want of an answer."""
        asked: dict[FieldPath, InputBox] = {
            ("demand", "boiler_max_mwh"): self.boiler,
            ("reserve", "price"): self.oil_price,
            _PRICE_SPREAD: self.price_spread,
        }
        if plant.tight_market:
            asked["tight_market", "start_probability"] = self.stops
            asked["tight_market", "mean_weeks"] = self.stop_weeks
        paths = [path for path, box in asked.items() if not box.text(self.answers)]
        for index, (questions, fuel) in enumerate(zip(self.fuels, plant.fuels, strict=True)):
            paths += [("fuels", index, name) for name in questions.assumed(fuel)]
        return [*paths, ("interest_rate",)]

    def _delivery_stops(self) -> dict[str, float] | None:
        times = given_or(self.stops, self.answers, set_up.TYPICAL_STOPS_A_YEAR)
        weeks = given_or(self.stop_weeks, self.answers, set_up.TYPICAL_WEEKS_OF_A_STOP)
        if times * weeks > _MOST_STOPPED_WEEKS:
            raise InputError(
                tr(
                    "Deliveries would stop for {weeks} weeks a year, which is over half of it. "
                    "Is the length in days?",
                    weeks=short_number(times * weeks, 1),
                )
            )
        return set_up.delivery_stops(times, weeks) if times else None


def _boiler_question(efficiency: float) -> InputBox:
    unit = set_up.boiler_unit(efficiency)
    most_mwh = unit.to_base(_MOST_BOILER_MW)
    spec = Number("", "", unit.name, 0, most_mwh, excluded="low", fuel_unit=unit)
    help = tr(
        "The heat that your wood boilers can give, at an efficiency of {efficiency}.",
        efficiency=words.percent(efficiency),
    )
    return question("boiler", tr("Boiler capacity"), help, with_own_name(spec))
