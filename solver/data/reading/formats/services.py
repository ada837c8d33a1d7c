"""Weather in formats of its own: SMHI's and Open-Meteo's JSON, and EnergyPlus's EPW."""

import datetime
import json
from typing import Any

from solver.data.reading.formats.sheet import Sheet
from solver.errors import InputError
from solver.text import tr


def from_json(text: str) -> Sheet:
    """Return the observations as a table."""
    try:
        data = json.loads(text)
        # Open-Meteo lists its places when it is asked for several.
        data = data[0] if isinstance(data, list) and len(data) == 1 else data
        if "timeSeries" in data or "timeseries" in data.get("properties", ()):
            raise InputError(tr("This is a forecast, not records. Drop it on This week."))
        rows = _smhi(data) if "value" in data else _open_meteo(data)
        return Sheet("", [[*map(_cell_text, row)] for row in rows], decimal_separator=".")
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
        raise InputError(
            tr("Only SMHI's and Open-Meteo's JSON can be read. Download the data as CSV.")
        ) from None


def from_epw(text: str) -> Sheet:
    """Return the hourly air temperatures."""
    rows = (line.split(",") for line in text.split("\n") if line[:4].isdecimal())
    headings = ["Year", "Month", "Day", "Hour", "Dry bulb temperature (°C)"]
    # The format puts the time in the first four fields, and the temperature in the seventh.
    return Sheet("", [headings, *(row[:4] + row[6:7] for row in rows)], decimal_separator=".")


def _smhi(data: Any) -> list[list[Any]]:
    def time_of(row: Any) -> Any:
        since_1970 = datetime.timedelta(milliseconds=row.get("date", 0))
        return row.get("ref") or datetime.datetime(1970, 1, 1) + since_1970

    heading = f"{data['parameter']['name']} ({data['parameter']['unit']})"
    rows = ([time_of(row), row["value"], row.get("quality")] for row in data["value"] or ())
    return [["Date", heading, "Quality"], *rows]


def _open_meteo(data: Any) -> list[list[Any]]:
    def has_temperature(name: str) -> bool:
        return any("temperature" in column for column in data[name])

    tables = [name for name in ("hourly", "daily") if name in data]
    name = max(tables, key=has_temperature)
    units = data.get(f"{name}_units", {})
    headings = [f"{column} ({units.get(column, '')})" for column in data[name]]
    return [headings, *map(list, zip(*data[name].values(), strict=True))]


def _cell_text(value: object) -> str:
    return "" if value is None else str(value).encode(errors="replace").decode()
