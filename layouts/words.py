"""The planner's words for weeks, weather, energy and money."""

from collections.abc import Sequence

from solver.calendar import MONTHS, middle_day
from solver.model import equations
from solver.model.limits import StockLimits
from solver.operations.inputs import Stock
from solver.rounding import to_digits
from solver.scenario.describing import provenance, written_value
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.presets import preset_named
from solver.scenario.specs import Schedule
from solver.text import N_, in_sentence, number, short_number, tr
from solver.units import GWH, MWH, Unit


def energy_unit(scenario: Scenario) -> Unit:
    """Return the unit that suits the plant's size."""
    is_large = StockLimits.of(scenario).largest_store >= 20_000
    return GWH if is_large else MWH


def money_unit(scenario: Scenario, amount: float = 1e6) -> Unit:
    """Return the unit that suits an amount of money."""
    currency = scenario.currency
    if abs(amount) < 1e6:
        return Unit(scenario.money)
    is_code = len(currency) == 3 and currency.isupper()
    return Unit(
        f"M{scenario.money}" if is_code else tr("million {currency}", currency=currency),
        1e6,
        decimals=2,
    )


def money(scenario: Scenario, amount: float) -> str:
    """Write an amount of money, to about three digits."""
    unit = money_unit(scenario, amount)
    return unit.write(to_digits(amount, 4 if unit.size > 1 else 2))


def energy(scenario: Scenario, mwh: float) -> str:
    """Write an amount of energy, to about three digits."""
    unit = energy_unit(scenario) if abs(mwh) >= 1000 else MWH
    return unit.write(to_digits(mwh, 3))


def fuel_amount(name: str, mwh: float, unit: Unit) -> str:
    """Write an amount of a fuel, as in "900 MWh of bark"."""
    return tr("{amount} of {fuel}", amount=unit.write(mwh), fuel=in_sentence(name))


def uncounted_stock(scenario: Scenario, stock: Sequence[Stock]) -> list[str]:
    """Say which stocks are implied by the log, and which are assumed."""
    sentences = {
        "implied": N_("Not counted, but implied by the log: {stock}."),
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
    return (
        tr("{first} and {second}", first=", ".join(items[:-1]), second=items[-1])
        if len(items) > 1
        else items[0]
    )


def price_unit(scenario: Scenario) -> Unit:
    """Return the unit of prices."""
    return MWH.price_unit(scenario.money)


def per_week(unit: Unit) -> str:
    """Label an axis of energy by the week."""
    return tr("{unit} a week", unit=unit.name)


def short_months() -> list[str]:
    """Return the months' names in three letters."""
    return [tr(month)[:3] for month in MONTHS]


def percent(share: float, decimals: int = 0) -> str:
    """Write a share; one that is small but not nil keeps a decimal."""
    return f"{short_number(100 * share, max(decimals, int(0 < abs(share) < 0.01)))}\u00a0%"


def degrees(temperature: float) -> str:
    """Write a temperature."""
    return f"{number(temperature)}\u00a0°C"


def season(week: int) -> str:
    """Place a week in the calendar, as in "late June"."""
    day = middle_day(week)
    month = tr(MONTHS[day.month - 1])
    if day.day <= 10:
        return tr("early {month}", month=month)
    return tr("mid-{month}", month=month) if day.day <= 20 else tr("late {month}", month=month)


def week_name(week: int) -> str:
    """Name a week, as in "Week 26, late June"."""
    return tr("Week {week}, {season}", week=week, season=season(week))


def class_name(scenario: Scenario, temperature_class: int) -> str:
    """Name a temperature class by how far it is from the middle one."""
    middle = len(scenario.temperature.probabilities) // 2 + 1
    distance = temperature_class - middle
    if distance == 0:
        return tr("normal")
    if abs(distance) > max(1, (middle - 1) / 2):
        return tr("very cold") if distance < 0 else tr("very mild")
    return tr("cold") if distance < 0 else tr("mild")


def weather(scenario: Scenario, week: int, temperature_class: int) -> str:
    """Describe a class in one week, as in "cold, −8 °C"."""
    temperature = equations.class_temperature(scenario)[week - 1, temperature_class - 1]
    return f"{class_name(scenario, temperature_class)}, {degrees(temperature)}"


def duration(seconds: float) -> str:
    """Write a wait, no more exactly than it is known."""
    if seconds < 90:
        return tr("about {seconds} s", seconds=max(1, round(seconds)))
    return tr("about {minutes} min", minutes=number(seconds / 60))


def schedule_range(schedule: Schedule) -> str:
    """Write a schedule as its one value, or its lowest and highest."""
    values = equations.weekly(schedule)
    return "–".join(
        dict.fromkeys(
            short_number(each, 3 if abs(each) < 10 else 1) for each in (values.min(), values.max())
        )
    )


def scenario_name(scenario: Scenario) -> str:
    """Return the name to show: a preset's is ours to word, any other is the user's text."""
    return tr(scenario.name) if preset_named(scenario.name) else scenario.name


def parameters(scenario: Scenario) -> str:
    """List what a reader of an exported picture needs to know of its scenario."""
    unit, fuels = price_unit(scenario).name, []
    for fuel in scenario.fuels:
        terms = [
            tr(
                "{fuel} spot {price} {unit}, rising {slope} per GWh",
                fuel=fuel.name,
                price=schedule_range(fuel.price),
                unit=unit,
                slope=short_number(fuel.price_slope, 2),
            )
        ]
        if fuel.loss_per_month:
            terms.append(tr("loss {share} a month", share=percent(fuel.loss_per_month, 1)))
        if yearly := equations.weekly(fuel.contract_mwh).sum():
            terms.append(
                tr(
                    "call-off {volume} a year ±{band} at {price} {unit}, penalty {penalty}",
                    volume=energy(scenario, yearly),
                    band=percent(fuel.contract_flex),
                    price=schedule_range(fuel.contract_price),
                    unit=unit,
                    penalty=percent(fuel.contract_penalty),
                )
            )
        fuels.append(", ".join(terms))
    other_heat = equations.weekly(scenario.demand.other_heat_mwh).sum()
    parts = [
        scenario_name(scenario),
        tr("interest {rate}", rate=percent(scenario.interest_rate, 2)),
        *fuels,
        f"{scenario.reserve.name} {schedule_range(scenario.reserve.price)} {unit}",
        tr("yard {size}", size=energy_unit(scenario).write(scenario.yard_capacity_mwh)),
        tr("other heat {volume} a year", volume=energy(scenario, other_heat)) if other_heat else "",
        tr("smooth weather") if scenario.temperature.is_smooth else "",
        tr("step {step} MWh", step=short_number(scenario.grid_step_mwh)),
        provenance(scenario),
    ]
    return " · ".join(filter(None, parts))


def assumptions(scenario: Scenario) -> list[str]:
    """List a scenario's parameters and, for a preset, what is sourced and what is assumed."""
    climate, demand, preset = scenario.temperature, scenario.demand, preset_named(scenario.name)
    plant = tr(
        "Temperature {mean} ± {swing} °C over the year, {weather}; demand {at_zero} "
        "MWh a week at 0 °C, falling {slope} per degree to at least {base}. After week 52: "
        "{year_end}.",
        mean=short_number(climate.mean_c),
        swing=short_number(climate.amplitude_c),
        weather=tr("with smooth weather")
        if climate.is_smooth
        else tr("in {classes} classes", classes=len(climate.probabilities)),
        at_zero=number(demand.at_zero_c_mwh),
        slope=number(demand.per_degree_mwh),
        base=number(demand.base_load_mwh),
        year_end=written_value(scenario, ("year_end",)).lower(),
    )
    sources = (
        [f"{tr('Sourced')}: {tr(preset.sourced)}", f"{tr('Assumed')}: {tr(preset.assumed)}"]
        if preset
        else []
    )
    return [parameters(scenario), plant, *sources]


def capitalised(text: str) -> str:
    """Make the first letter a capital, and leave the rest as it is."""
    return text[:1].upper() + text[1:]
