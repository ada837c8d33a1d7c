"""MET Norway's forecast, and SMHI's stations and their history."""

import datetime
import json
import math
from typing import Any

from callbacks.services.fetching import Service
from solver import calendar
from solver.data.forecasts import files
from solver.data.forecasts.files import Hourly
from solver.data.reading.sources import LARGEST_FILE_BYTES
from solver.errors import InputError
from solver.text import N_, number, tr

MET = Service(
    "MET Norway",
    "FUELYARD_MET_URL",
    "https://api.met.no/weatherapi/locationforecast/2.0",
    N_("Drop a forecast file here instead, or type the temperatures."),
)
SMHI = Service(
    "SMHI",
    "FUELYARD_SMHI_URL",
    "https://opendata-download-metobs.smhi.se/api/version/1.0",
    N_("Download a station's air temperature from smhi.se instead, and drop the file here."),
)

_STATIONS = "/parameter/1.json"
_LARGEST_LIST_BYTES = 10_000_000
_OFFERED, _FARTHEST_KM, _KM_A_DEGREE = 5, 150, 111.2
# A fit needs years, and recent ones; other stations come last.
_FEWEST_YEARS, _MOST_YEARS_CLOSED = 8, 15


def forecast(latitude: float, longitude: float) -> tuple[Hourly, bool]:
    """Return the forecast for a place, and whether the service says that it will close."""
    # Two decimals are a kilometre: as fine as the forecast, and within the four that are allowed.
    path = f"/compact?lat={latitude:.2f}&lon={longitude:.2f}"
    reply = MET.get(path, files.LARGEST_FILE_BYTES)
    try:
        return files.read_forecast(reply.content), reply.is_retiring
    except InputError:
        raise _changed_reply(MET, path) from None


def nearby_stations(latitude: float, longitude: float) -> dict[str, str]:
    """Describe the best stations for a place, by their numbers. The place is not sent."""
    content = SMHI.get(_STATIONS, _LARGEST_LIST_BYTES).content
    try:
        listed = json.loads(content)["station"]
        ranked = sorted(_ranked(each, latitude, longitude) for each in listed)
    except (ValueError, LookupError, TypeError, OverflowError, OSError):
        raise _changed_reply(SMHI, _STATIONS) from None
    near = [(key, label) for _, km, key, label in ranked if km <= _FARTHEST_KM]
    if not near:
        raise InputError(
            tr(
                "SMHI has no station within {distance} km. Give the latitude first, or drop a file "
                "from your own weather service.",
                distance=_FARTHEST_KM,
            )
        )
    return dict(near[:_OFFERED])


def history(station: int) -> bytes:
    """Return a station's checked temperatures, as a CSV file."""
    path = f"/parameter/1/station/{station}/period/corrected-archive/data.csv"
    return SMHI.get(path, LARGEST_FILE_BYTES).content


def _changed_reply(service: Service, path: str) -> InputError:
    """Return the error for a reply that cannot be read."""
    service.forget(path)
    return service.failure(tr("Its reply is not as expected; the service may have changed."))


def _ranked(station: Any, latitude: float, longitude: float) -> tuple[bool, float, str, str]:
    east = (station["longitude"] - longitude) * math.cos(math.radians(latitude))
    km = _KM_A_DEGREE * math.hypot(station["latitude"] - latitude, east)
    epoch = datetime.date(1970, 1, 1)
    first, last = (
        (epoch + datetime.timedelta(milliseconds=station[end])).year for end in ("from", "to")
    )
    is_poor = last - first < _FEWEST_YEARS or calendar.today().year - last > _MOST_YEARS_CLOSED
    label = f"{str(station['name'])[:60]}, {number(km)} km, {first}–{last}"
    return is_poor, km, str(int(station["id"])), label
