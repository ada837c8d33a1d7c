"""The boxes of one week's form, and what typing in them does."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from layouts.components import entries
from layouts.components.controls import Entry, Options
from layouts.components.pickers import market_picker
from layouts.state import FieldError, Form, State, View
from solver.calendar import Week
from solver.checks import arguments
from solver.data.forecasts.means import Means
from solver.errors import InputError
from solver.operations.given import Count, Given, known_stock, truckload_in_use
from solver.operations.inputs import Offer, Origin, Stock, Temperature
from solver.operations.plant import Plant
from solver.scenario.describing import unit_of
from solver.scenario.fuel import Fuel
from solver.scenario.fuel_units import in_own_unit
from solver.scenario.specs import Number
from solver.text import N_, tr, typed_number

_STOCK_NOTES: dict[Origin, str] = {
    "counted": N_("Counted"),
    "implied": N_("Implied by the log. Type a count, if you have one."),
    "assumed": N_("Assumed. Count it before you order."),
    "unknown": N_("As logged"),
}


def form_for(state: State, plant: Plant, week: Week) -> Form:
    """Return what a week was recorded with, and what has been typed for it since."""
    entry = plant.log.entry(week) if plant.log else None
    logged = Given.from_entry(plant.scenario, entry) if entry else Given()
    form = state.form(week)
    if form is None:
        return Form(week=week, given=logged, logged=logged)
    # The week may have been recorded or corrected since, here or in another tab.
    given = form.given.following(form.logged, logged) if entry else form.given
    return form.but(given=given, logged=logged)


class WeekForm:
    """One week's controls, for one plant. Their changes go to the action "fact"."""

    def __init__(self, plant: Plant, form: Form) -> None:
        self.plant, self.week, self._form = plant, form.week, form
        if plant.log and (entry := plant.log.entry(form.week)):
            # A logged week's boxes are in the units that it was logged in.
            plant = plant.but(scenario=entry.scenario_then(plant.scenario))
        scenario, given = plant.scenario, form.given
        self._fuels = dict(zip(scenario.fuel_ids, scenario.fuels, strict=True))
        self._known = dict(zip(self._fuels, known_stock(plant, form.week, given), strict=True))
        self.stocks = {fuel_id: self._stock(fuel_id, fuel) for fuel_id, fuel in self._fuels.items()}

        this, following = given.temperature, given.next_temperature
        self.temperature = self._entry(
            "celsius",
            tr("Mean temperature"),
            arguments.TEMPERATURE,
            this.celsius if this else None,
            tr("normal"),
        )
        self.next_temperature = self._entry(
            "celsius_next",
            tr("Next week's forecast"),
            arguments.NEXT_TEMPERATURE,
            following.celsius if following else None,
            tr("none"),
        )
        self.skill = self._entry(
            "skill", tr("Forecast skill"), arguments.SKILL, given.forecast_skill
        ).with_help(
            tr("How well forecasts correlate with what comes: 0 not at all, 0.99 nearly fully.")
        )
        self.truckload = self._entry(
            "truckload", tr("Truckload"), arguments.TRUCKLOAD, truckload_in_use(plant, given)
        )
        self.market = replace(market_picker(scenario, ""), role="fact")

        no_offer = Offer(fuel_id=scenario.fuel_ids[0], mwh=0).in_unit_of(scenario.fuels[0])
        offer = given.offer_for(scenario) or no_offer
        self._offer, offered = offer, self._fuels[offer.fuel_id]
        names = {fuel_id: fuel.name for fuel_id, fuel in self._fuels.items()}
        self.offer_fuel = Options("offer_fuel", tr("A spot offer of"), names, "fact")
        self.offer_volume = self._entry(
            "offer_volume", tr("Volume"), in_own_unit(arguments.VOLUME, offered), offer.mwh or None
        )
        self.offer_price = self._entry(
            "offer_price", tr("Price"), in_own_unit(arguments.PRICE, offered), offer.price_per_mwh
        )
        answers = {"no": tr("Not taken"), "yes": tr("Accepted")}
        self.offer_taken = Options("offer_taken", tr("The offer"), answers, "fact")

    @classmethod
    def of(cls, state: State, plant: Plant, week: Week) -> "WeekForm":
        """Return a week's form as a tab has it."""
        return cls(plant, form_for(state, plant, week))

    @property
    def view(self) -> View:
        """What the controls are drawn from: the choices, and any text that was refused."""
        choices = {
            "market": self._form.given.market,
            "offer_fuel": self._offer.fuel_id,
            "offer_taken": "yes" if self._offer.is_accepted else "no",
        }
        return choices | {
            name: field_error.text for name, field_error in self._form.field_errors.items()
        }

    def checked(self) -> Given:
        """Return the figures, or raise `InputError` if a box holds something that is none."""
        for box in self._boxes():
            if field_error := self._form.field_errors.get(box.name):
                raise InputError(field_error.message)
        return self._form.given

    def stock_rows(self) -> list[Component]:
        """Draw each fuel's box, above where its figure comes from."""
        rows: list[Component] = []
        for fuel_id, box in self.stocks.items():
            origin = stock.origin if (stock := self._known[fuel_id]) else "assumed"
            note = html.P(tr(_STOCK_NOTES[origin]), className=f"note origin {origin}")
            rows.append(html.Div([box.inline(self.view), note], className="stock"))
        return rows

    def typed(self, name: str, text: str) -> Form:
        """Return the form after a control has been changed. Text that cannot be used is kept."""
        field_errors = {
            box: field_error for box, field_error in self._form.field_errors.items() if box != name
        }
        try:
            return self._form.but(given=self._with(name, text), field_errors=field_errors)
        except InputError as error:
            return self._form.but(
                field_errors=field_errors | {name: FieldError(text=text, message=str(error))}
            )

    def with_forecast(self, means: Means) -> Form:
        """Return the form with a forecast in its temperatures' boxes."""
        boxes = (self.temperature.name, self.next_temperature.name)
        field_errors = {
            name: kept for name, kept in self._form.field_errors.items() if name not in boxes
        }
        return self._form.but(
            given=self._form.given.with_forecast(means), field_errors=field_errors
        )

    def _with(self, name: str, text: str) -> Given:
        given, offer = self._form.given, self._offer
        box = next((box for box in self._boxes() if box.name == name), None)
        number = box.number_if_given({name: text}) if box else None
        match name.split(":"):
            case ["stock", fuel_id] if box:
                return given.with_count(fuel_id, self._count(fuel_id, number))
            case ["celsius"]:
                return given.but(temperature=_temperature(number))
            case ["celsius_next"]:
                return given.but(next_temperature=_temperature(number))
            case ["skill"]:
                return given.but(
                    forecast_skill=arguments.DEFAULT_SKILL if number is None else number
                )
            case ["truckload"]:
                return given.but(truckload=number)
            case ["market"]:
                return given.but(market=text)
            case ["offer_fuel"] if text in self._fuels:
                return given.but(offer=offer.with_same_numbers(text, self._fuels[text]))
            case ["offer_volume"]:
                # An emptied offer is withdrawn, so that the next one does not begin as accepted.
                is_accepted = offer.is_accepted and bool(number)
                return given.but(offer=offer.but(mwh=number or 0, is_accepted=is_accepted))
            case ["offer_price"]:
                return given.but(offer=offer.but(price_per_mwh=number))
            case ["offer_taken"]:
                return given.but(offer=offer.but(is_accepted=text == "yes"))
        return given

    def _count(self, fuel_id: str, mwh: float | None) -> Count | None:
        return None if mwh is None else Count.of(self._fuels[fuel_id], fuel_id, Stock(mwh=mwh))

    def _boxes(self) -> list[Entry]:
        weather = [self.temperature, self.next_temperature, self.skill]
        return [
            *self.stocks.values(),
            *weather,
            self.truckload,
            self.offer_volume,
            self.offer_price,
        ]

    def _stock(self, fuel_id: str, fuel: Fuel) -> Entry:
        """Only a count stands in the box. Any other figure is its grey placeholder."""
        stock, spec = self._known[fuel_id], in_own_unit(arguments.STOCK, fuel)
        name, label = f"stock:{fuel_id}", tr("{fuel} in stock", fuel=fuel.name)
        if stock is None:
            return self._entry(name, label, spec, None, tr("usual"))
        if stock.stands:
            return self._entry(name, label, spec, stock.mwh)
        return self._entry(
            name, label, spec, None, typed_number(round(spec.shown_in.from_base(stock.mwh)))
        )

    def _entry(
        self, name: str, label: str, spec: Number, value: float | None, placeholder: str = ""
    ) -> Entry:
        unit = unit_of(self.plant.scenario, spec)
        return Entry(
            name, label, "", spec, entries.show_rounded(spec, value), unit, placeholder, "fact"
        )


def _temperature(celsius: float | None) -> Temperature | None:
    return None if celsius is None else Temperature(celsius=celsius)
