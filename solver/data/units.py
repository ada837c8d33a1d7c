"""Which units can records and forecasts come in? Their bases are °C, MWh and MW."""

from solver.units import GWH, MWH, Unit

CELSIUS = Unit("°C")
FAHRENHEIT = Unit("°F", count=1.8, zero=32)
KELVIN = Unit("K", zero=273.15)
TENTHS = Unit("0.1 °C", count=10)

_ENERGIES = (
    Unit("Wh", size=1e-6),
    Unit("kWh", size=1e-3),
    MWH,
    GWH,
    Unit("MJ", size=1 / 3600),
    Unit("GJ", size=1 / 3.6),
    Unit("TJ", size=1000 / 3.6),
    Unit("Mcal", size=1.163e-3),
    Unit("Gcal", size=1.163),
)
# The hours in a second, an hour, a day and a week.
_HOURS_IN = {"s": 1 / 3600, "h": 1, "d": 24, "w": 168}
_POWERS = (
    Unit("kW", size=1e-3),
    Unit("MW"),
    *(
        Unit(f"{energy.name}/{period}", size=energy.to_base(1) / hours)
        for period, hours in _HOURS_IN.items()
        for energy in _ENERGIES
    ),
)

# Each kind, by name. Fuel by volume or weight has no fixed size; see `heating_values.py`.
TEMPERATURE_UNITS = {unit.name: unit for unit in (CELSIUS, FAHRENHEIT, KELVIN, TENTHS)}
POWER_UNITS = {unit.name: unit for unit in _POWERS}
ENERGY_AND_POWER_UNITS = {unit.name: unit for unit in (*_ENERGIES, *_POWERS)}
