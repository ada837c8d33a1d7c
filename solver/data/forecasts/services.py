"""The JSON forecasts of MET Norway, SMHI and Open-Meteo, as temperatures in local time."""

import datetime
import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from solver.checks.arguments import TEMPERATURE
from solver.data.units import FAHRENHEIT
from solver.errors import InputError
from solver.files.decoding import decode
from solver.text import tr

LARGEST_FILE_BYTES = 5_000_000
_HOUR = datetime.timedelta(hours=1)
_DEGREES_OF_LONGITUDE_AN_HOUR = 15
# A day's mean is held from its start to just before its end, in steps too short to be gaps.
_HOURS_OF_A_DAYS_MEAN = (0, 12, 23.99)

_Points = Iterable[tuple[datetime.datetime, Any]]


class Hourly(NamedTuple):
    """A service's temperatures in °C, by rising local time."""

    source: str
    points: list[tuple[datetime.datetime, float]]

    def days(self) -> list[datetime.date]:
        """Return the days that it touches."""
        return sorted({time.date() for time, _ in self.points})


def read_forecast(content: bytes) -> Hourly:
    """Read a forecast, or raise `InputError`. Missing values, such as SMHI's 9999, are left out."""
    if len(content) > LARGEST_FILE_BYTES:
        raise InputError(tr("The file is too large to be a forecast."))
    try:
        source, points = _points(json.loads(decode(content)))
        known = {time: float(value) for time, value in points if TEMPERATURE.accepts(value)}
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        OverflowError,
        OSError,
        RecursionError,
    ):
        raise InputError(
            tr("This is not a JSON forecast of temperature from MET Norway, SMHI or Open-Meteo.")
        ) from None
    if len(known) < 2:
        raise InputError(tr("The forecast holds no temperatures."))
    return Hourly(source, sorted(known.items()))


def _points(data: Any) -> tuple[str, _Points]:
    """Tell the service by the reply's shape; return its name and its temperatures."""
    if "properties" in data:
        steps = data["properties"]["timeseries"]
        details = ((step["time"], step["data"]["instant"]["details"]) for step in steps)
        return "MET Norway", _in_solar_time(data, details)
    if "timeSeries" in data:
        details = ((step["time"], step["data"]) for step in data["timeSeries"])
        return "SMHI", _in_solar_time(data, details)
    return "Open-Meteo", _open_meteo(data)


def _in_solar_time(data: Any, steps: Iterable[tuple[str, Any]]) -> _Points:
    """Use the longitude's time zone, which is near enough to tell where a week ends."""
    longitude = data["geometry"]["coordinates"][0]
    zone = datetime.timezone(_HOUR * round(longitude / _DEGREES_OF_LONGITUDE_AN_HOUR))
    for time, values in steps:
        local = datetime.datetime.fromisoformat(time).astimezone(zone)
        yield local.replace(tzinfo=None), values.get("air_temperature")


def _open_meteo(data: Any) -> _Points:
    def local(time: str | int) -> datetime.datetime:
        if isinstance(time, str):
            return datetime.datetime.fromisoformat(time).replace(tzinfo=None)
        since_1970 = datetime.timedelta(seconds=time + data["utc_offset_seconds"])
        return datetime.datetime(1970, 1, 1) + since_1970

    def column(table: str, name: str) -> _Points:
        is_fahrenheit = "F" in data[f"{table}_units"][name]
        for time, value in zip(data[table]["time"], data[table][name], strict=True):
            if value is not None:
                yield local(time), FAHRENHEIT.to_base(value) if is_fahrenheit else value

    if "temperature_2m" in data.get("hourly", ()):
        return column("hourly", "temperature_2m")
    if "temperature_2m_mean" in data["daily"]:
        means = dict(column("daily", "temperature_2m_mean"))
    else:
        low = dict(column("daily", "temperature_2m_min"))
        high = dict(column("daily", "temperature_2m_max"))
        means = {day: (low[day] + high[day]) / 2 for day in low.keys() & high.keys()}
    return (
        (day + hour * _HOUR, mean) for day, mean in means.items() for hour in _HOURS_OF_A_DAYS_MEAN
    )
