"""The boxes of one week's form, and what typing in them does."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from layouts.components import field_text
from layouts.components.controls import InputBox, Options
from layouts.components.pickers import market_picker
from layouts.state import FieldError, Form, State, View
from solver.calendar import Week
from solver.checks import arguments
from solver.data.forecasts.means import Means
from solver.errors import InputError
from solver.operations.given import Count, Given, known_stock, truckload_in_use
from solver.operations.inputs import Offer, Origin, Stock, Temperature
from solver.operations.plant import Plant, new_id
from solver.scenario.describing import unit_of
from solver.scenario.fuel_units import in_own_unit
from solver.scenario.parsing import validation_message
from solver.scenario.paths import spec_at
from solver.scenario.specs import NotAllowedError, Number, quote
from solver.text import N_, tr, typed_number

_STOCK_NOTES: dict[Origin, str] = {
    "counted": N_("Counted"),
    "implied": N_("Worked out from the log. Type a count, if you have one."),
    "assumed": N_("Assumed. Count it before you order."),
    "unknown": N_("As logged"),
}

_ROLE = "fact"


def form_for(state: State, plant: Plant, week: Week) -> Form:
    """Return what a week was recorded with, and what has been typed for it since."""
    entry = plant.log.entry(week) if plant.log else None
    logged = Given.from_entry(plant.scenario, entry) if entry else Given()
    form = state.form(week)
    if form is None:
        return Form(week=week, given=logged, logged=logged)
    given = form.given
    # The week may have been recorded, corrected or removed since, here or in another tab.
    if entry:
        given = given.following(form.logged, logged).but(ordered_offers=logged.ordered_offers)
    elif plant.log:
        given = given.unrecorded()
    return form.but(given=given, logged=logged)


class WeekForm:
    """One week's controls, for one plant. Their changes go to the action "fact"."""

    def __init__(self, plant: Plant, form: Form) -> None:
        self.plant = plant
        self.week = form.week
        self._form = form
        given = form.given
        plant_then = _as_logged(plant, form.week)
        scenario = plant_then.scenario
        self._fuels = dict(zip(scenario.fuel_ids, scenario.fuels, strict=True))
        known = known_stock(plant_then, form.week, given)
        self._known_stock = dict(zip(scenario.fuel_ids, known, strict=True))
        self.stocks = {fuel_id: self._stock_box(fuel_id) for fuel_id in self._fuels}

        self.temperature = self._box(
            "celsius",
            tr("Mean temperature"),
            arguments.TEMPERATURE,
            _celsius(given.temperature),
            placeholder=tr("normal"),
        )
        self.next_temperature = self._box(
            "celsius_next",
            tr("Next week's forecast"),
            arguments.NEXT_TEMPERATURE,
            _celsius(given.next_temperature),
            placeholder=tr("none"),
        )
        skill = self._box("skill", tr("Forecast skill"), arguments.SKILL, given.forecast_skill)
        self.skill = skill.with_help(
            tr("At 0 the forecast is ignored, and at 0.99 it is taken as nearly certain.")
        )
        self.truckload = self._box(
            "truckload", tr("Truckload"), arguments.TRUCKLOAD, truckload_in_use(plant_then, given)
        )
        self.market = replace(market_picker(scenario, ""), role=_ROLE)

        no_offer = Offer(fuel_id=scenario.fuel_ids[0], mwh=0).in_unit_of(scenario.fuels[0])
        offer = given.offer_for(scenario) or no_offer
        self._offer = offer
        offered = self._fuels[offer.fuel_id]
        names = {fuel_id: fuel.name for fuel_id, fuel in self._fuels.items()}
        self.offer_fuel = Options("offer_fuel", tr("A spot offer of"), names, _ROLE)
        self.offer_volume = self._box(
            "offer_volume", tr("Volume"), in_own_unit(arguments.VOLUME, offered), offer.mwh or None
        )
        self.offer_price = self._box(
            "offer_price", tr("Price"), in_own_unit(arguments.PRICE, offered), offer.price_per_mwh
        )
        self.offer_supplier = InputBox(
            "offer_supplier", tr("From"), "", default=offer.supplier, role=_ROLE
        )
        answers = {"no": tr("Not taken"), "yes": tr("Accepted")}
        self.offer_taken = Options("offer_taken", tr("The offer"), answers, _ROLE)

    @classmethod
    def of(cls, state: State, plant: Plant, week: Week) -> "WeekForm":
        """Return a week's form as a tab has it."""
        return cls(plant, form_for(state, plant, week))

    @property
    def view(self) -> View:
        """What the controls are drawn from: the choices, and any invalid text."""
        choices = {
            "market": self._form.given.market,
            "offer_fuel": self._offer.fuel_id,
            "offer_taken": "yes" if self._offer.is_accepted else "no",
        }
        return choices | {name: error.text for name, error in self._form.field_errors.items()}

    def checked(self) -> Given:
        """Return the figures, or raise `InputError` if a box holds invalid text."""
        for box in (*self._boxes(), self.offer_supplier):
            if field_error := self._form.field_errors.get(box.name):
                raise InputError(field_error.message)
        return self._form.given

    def stock_rows(self) -> list[Component]:
        """Draw each fuel's box, above where its figure comes from."""
        rows: list[Component] = []
        for fuel_id, box in self.stocks.items():
            stock = self._known_stock[fuel_id]
            origin = stock.origin if stock else "assumed"
            note = html.P(tr(_STOCK_NOTES[origin]), className=f"note origin {origin}")
            rows.append(html.Div([box.inline(self.view), note], className="stock"))
        return rows

    def typed(self, name: str, text: str) -> Form:
        """Return the form after a control has been changed. Text that cannot be used is kept."""
        errors = self._errors_except(name)
        box = next((box for box in self._boxes() if box.name == name), None)
        try:
            if box:
                given = self._with_number(name, box.number_if_given({name: text}))
            else:
                given = self._with_choice(name, text)
            return self._form.but(given=given, field_errors=errors)
        except InputError as error:
            errors[name] = FieldError(text=text, message=str(error))
            return self._form.but(field_errors=errors)

    def with_forecast(self, means: Means) -> Form:
        """Return the form with a forecast in its temperatures' boxes."""
        errors = self._errors_except(self.temperature.name, self.next_temperature.name)
        return self._form.but(given=self._form.given.with_forecast(means), field_errors=errors)

    def _errors_except(self, *names: str) -> dict[str, FieldError]:
        return {name: error for name, error in self._form.field_errors.items() if name not in names}

    def _with_number(self, name: str, number: float | None) -> Given:
        """Return the figures after a box has been typed in. An emptied box gives None."""
        given = self._form.given
        match name.split(":"):
            case ["stock", fuel_id]:
                return given.with_count(fuel_id, self._count(fuel_id, number))
            case ["celsius"]:
                return given.but(temperature=_temperature(number))
            case ["celsius_next"]:
                return given.but(next_temperature=_temperature(number))
            case ["skill"]:
                skill = arguments.DEFAULT_SKILL if number is None else number
                return given.but(forecast_skill=skill)
            case ["truckload"]:
                return given.but(truckload=number)
            case ["offer_volume"]:
                # An emptied offer is withdrawn, so that the next one does not begin as accepted.
                is_accepted = self._offer.is_accepted and bool(number)
                offer = self._offer.but(mwh=number or 0, is_accepted=is_accepted, id=new_id())
                return given.but(offer=offer)
            case ["offer_price"]:
                return given.but(offer=self._offer.but(price_per_mwh=number, id=new_id()))
        return given

    def _with_choice(self, name: str, chosen: str) -> Given:
        """Return the figures after a choice. A control that is no longer there changes nothing."""
        given = self._form.given
        if name == self.market.name:
            return given.but(market=chosen)
        if name == self.offer_fuel.name and chosen in self._fuels:
            offer = self._offer.with_same_numbers(chosen, self._fuels[chosen])
            return given.but(offer=offer.but(is_accepted=False, id=new_id()))
        if name == self.offer_supplier.name:
            return given.but(offer=self._offer.but(supplier=_supplier(chosen)))
        if name == self.offer_taken.name:
            return given.but(offer=self._offer.but(is_accepted=chosen == "yes"))
        return given

    def _count(self, fuel_id: str, mwh: float | None) -> Count | None:
        return None if mwh is None else Count.of(self._fuels[fuel_id], fuel_id, Stock(mwh=mwh))

    def _boxes(self) -> list[InputBox]:
        weather = [self.temperature, self.next_temperature, self.skill]
        return [
            *self.stocks.values(),
            *weather,
            self.truckload,
            self.offer_volume,
            self.offer_price,
        ]

    def _stock_box(self, fuel_id: str) -> InputBox:
        """Return a box that holds only a count. Any other figure is its grey placeholder."""
        fuel = self._fuels[fuel_id]
        stock = self._known_stock[fuel_id]
        name = f"stock:{fuel_id}"
        label = tr("{fuel} in stock", fuel=fuel.name)
        spec = in_own_unit(arguments.STOCK, fuel)
        if stock is None:
            return self._box(name, label, spec, None, placeholder=tr("usual"))
        if stock.stands:
            return self._box(name, label, spec, stock.mwh)
        uncounted = typed_number(round(spec.shown_in.from_base(stock.mwh)))
        return self._box(name, label, spec, None, placeholder=uncounted)

    def _box(
        self, name: str, label: str, spec: Number, value: float | None, placeholder: str = ""
    ) -> InputBox:
        return InputBox(
            name,
            label,
            help="",
            spec=spec,
            default=field_text.show_rounded(spec, value),
            unit=unit_of(self.plant.scenario, spec),
            placeholder=placeholder,
            role=_ROLE,
        )


def _as_logged(plant: Plant, week: Week) -> Plant:
    """Return the plant as it was when a week was logged, so that its boxes keep their units."""
    entry = plant.log.entry(week) if plant.log else None
    return plant.but(scenario=entry.scenario_then(plant.scenario)) if entry else plant


def _supplier(typed: str) -> str:
    spec = spec_at(("fuels", 0, "supplier"))
    assert spec
    try:
        return str(spec.check(typed))
    except NotAllowedError:
        problem = validation_message(quote(typed), spec.allowed())
        raise InputError(f"{tr('Supplier')}: {problem}.") from None


def _celsius(temperature: Temperature | None) -> float | None:
    return temperature.celsius if temperature else None


def _temperature(celsius: float | None) -> Temperature | None:
    return None if celsius is None else Temperature(celsius=celsius)
