"""How are weeks, weather, energy and money written in the planner's words?"""

from collections.abc import Sequence

from solver.analysis.policy.slices import ExogenousState
from solver.calendar import MONTHS, middle_day
from solver.model import equations
from solver.model.limits import StockLimits
from solver.operations.inputs import Stock
from solver.rounding import to_digits
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.presets import preset_named
from solver.scenario.specs import Schedule
from solver.text import N_, in_sentence, number, short_number, tr
from solver.units import GWH, MWH, PER_CENT, Unit

# A plant that can hold this much of one fuel counts in GWh.
_LARGE_STORE_MWH = 20_000
_MILLION = 1e6


def energy_unit(scenario: Scenario) -> Unit:
    """Return the unit that suits the plant's size."""
    is_large = StockLimits.of(scenario).largest_store >= _LARGE_STORE_MWH
    return GWH if is_large else MWH


def wood_unit(scenario: Scenario, fuel: int | None = None) -> Unit:
    """Return the unit of one fuel, or of all together. Several fuels are added up as energy."""
    own = _own_unit(scenario, fuel)
    return own or energy_unit(scenario)


def axis_unit(scenario: Scenario, *, with_reserve: bool) -> Unit:
    """Return the unit of an axis for all fuels. The reserve fuel is not counted as wood is."""
    return energy_unit(scenario) if with_reserve else wood_unit(scenario)


def _own_unit(scenario: Scenario, fuel: int | None) -> Unit | None:
    """Return the cubic metre or tonne that a fuel is counted in, or that a plant's only fuel is."""
    if fuel is None and len(scenario.fuels) > 1:
        return None
    counted = scenario.fuels[fuel or 0]
    return None if counted.unit == "MWh" else fuel_unit(counted)


def money_unit(scenario: Scenario, amount: float = _MILLION) -> Unit:
    """Return the unit that suits an amount of money."""
    if abs(amount) < _MILLION:
        return Unit(scenario.money)
    name = f"M{scenario.money}"
    if not scenario.has_currency_code:
        name = tr("million {currency}", currency=scenario.currency)
    return Unit(name, _MILLION, decimals=2)


def price_unit(scenario: Scenario) -> Unit:
    """Return the unit in which all fuels' prices can be compared."""
    return MWH.price_unit(scenario.money)


def wood_price_unit(scenario: Scenario, fuel: int | None = None) -> Unit:
    """Return the unit of one fuel's price, or of all the wood fuels' prices."""
    return (_own_unit(scenario, fuel) or MWH).price_unit(scenario.money)


def money(scenario: Scenario, amount: float) -> str:
    """Write an amount of money: millions to four digits, and less than a million to two."""
    digits = 2 if abs(amount) < _MILLION else 4
    return money_unit(scenario, amount).write(to_digits(amount, digits))


def more_or_less(scenario: Scenario, change: float) -> str:
    """Write a change in what is paid, as in "56,000 SEK more"."""
    amount = money(scenario, abs(change))
    return tr("{amount} more", amount=amount) if change >= 0 else tr("{amount} less", amount=amount)


def energy(scenario: Scenario, mwh: float) -> str:
    """Write an amount of energy to three digits. Less than a GWh is always in MWh."""
    unit = energy_unit(scenario) if abs(mwh) >= GWH.size else MWH
    return unit.write_roughly(mwh, digits=3)


def wood(scenario: Scenario, mwh: float, fuel: int | None = None) -> str:
    """Write an amount of one fuel, or of all together, to three digits and in its `wood_unit`."""
    own = _own_unit(scenario, fuel)
    return own.write_roughly(mwh, digits=3) if own else energy(scenario, mwh)


def fuel_amount(name: str, mwh: float, unit: Unit) -> str:
    """Write an amount of a fuel, as in "900 MWh of bark"."""
    return tr("{amount} of {fuel}", amount=unit.write(mwh), fuel=in_sentence(name))


def uncounted_stock(scenario: Scenario, stock: Sequence[Stock]) -> list[str]:
    """Say which stocks are implied by the log, and which are assumed."""
    sentences = {
        "implied": N_("Not counted, but worked out from the log: {stock}."),
        "assumed": N_("Not counted, but assumed: {stock}."),
    }
    remarks = []
    for origin, sentence in sentences.items():
        amounts = [
            fuel_amount(fuel.name, held.mwh, fuel_unit(fuel))
            for fuel, held in zip(scenario.fuels, stock, strict=True)
            if held.origin == origin
        ]
        if amounts:
            remarks.append(tr(sentence, stock=listed(amounts)))
    return remarks


def listed(items: list[str]) -> str:
    """Join items as in "a, b and c"."""
    if len(items) == 1:
        return items[0]
    return tr("{first} and {second}", first=", ".join(items[:-1]), second=items[-1])


def per_week(unit: Unit) -> str:
    """Label an axis of energy by the week."""
    return tr("{unit} a week", unit=unit.name)


def short_months() -> list[str]:
    """Return the months' names in three letters."""
    return [tr(month)[:3] for month in MONTHS]


def percent(share: float, decimals: int = 0) -> str:
    """Write a share; one that is small but not nil keeps a decimal."""
    if 0 < abs(share) < 0.01:
        decimals = max(decimals, 1)
    return f"{short_number(PER_CENT.from_base(share), decimals)}\u00a0%"


def degrees(temperature: float) -> str:
    """Write a temperature."""
    return f"{number(temperature)}\u00a0°C"


def season(week: int) -> str:
    """Place a week in the calendar, as in "late June"."""
    day = middle_day(week)
    month = tr(MONTHS[day.month - 1])
    if day.day <= 10:
        return tr("early {month}", month=month)
    if day.day <= 20:
        return tr("mid-{month}", month=month)
    return tr("late {month}", month=month)


def week_name(week: int) -> str:
    """Name a week, as in "Week 26, late June"."""
    return tr("Week {week}, {season}", week=week, season=season(week))


def class_name(scenario: Scenario, temperature_class: int) -> str:
    """Name a temperature class by how far it is from the middle one."""
    classes_on_each_side = len(scenario.temperature.probabilities) // 2
    distance = temperature_class - (classes_on_each_side + 1)
    if distance == 0:
        return tr("normal")
    # The outer half of each side is "very", but never the class next to the middle.
    if abs(distance) > max(1, classes_on_each_side / 2):
        return tr("very cold") if distance < 0 else tr("very mild")
    return tr("cold") if distance < 0 else tr("mild")


def weather(scenario: Scenario, exogenous: ExogenousState) -> str:
    """Describe a class in one week, as in "cold, −8 °C"."""
    temperature_class = exogenous.temperature_class
    celsius = equations.class_temperature(scenario)[exogenous.stage, temperature_class - 1]
    return f"{class_name(scenario, temperature_class)}, {degrees(celsius)}"


def duration(seconds: float) -> str:
    """Write a wait, no more exactly than it is known."""
    if seconds < 90:
        return tr("about {seconds} s", seconds=max(1, round(seconds)))
    return tr("about {minutes} min", minutes=number(seconds / 60))


def schedule_range(schedule: Schedule) -> str:
    """Write a schedule as its one value, or its lowest and highest."""
    values = equations.weekly(schedule)
    lowest, highest = (
        short_number(value, 3 if abs(value) < 10 else 1) for value in (values.min(), values.max())
    )
    return lowest if lowest == highest else f"{lowest}–{highest}"


def scenario_name(scenario: Scenario) -> str:
    """Return the name to show: a preset's is ours to word, any other is the user's text."""
    return tr(scenario.name) if preset_named(scenario.name) else scenario.name


def capitalised(text: str) -> str:
    """Make the first letter a capital, and leave the rest as it is."""
    return text[:1].upper() + text[1:]
