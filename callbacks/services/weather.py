"""What is fetched from whom? MET Norway's forecast, and SMHI's stations and their history."""

import datetime
import json
import math
from typing import Any, NamedTuple

from callbacks.services.fetching import Service
from solver import calendar
from solver.data.forecasts import services
from solver.data.forecasts.services import Hourly
from solver.data.reading.formats.unpacking import LARGEST_FILE_BYTES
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

# SMHI's parameter 1 is the air temperature.
_STATIONS_PATH = "/parameter/1.json"
_LARGEST_LIST_BYTES = 10_000_000
_STATIONS_OFFERED = 5
_FARTHEST_KM = 150
_KM_PER_DEGREE = 111.2  # of latitude
# A fit needs many years, and recent ones. Stations that fall short of either are offered last.
_FEWEST_YEARS = 8
_MOST_YEARS_CLOSED = 15


class _Station(NamedTuple):
    """A weather station. The fields are in the order of sorting, which puts the best first."""

    has_poor_record: bool
    distance_km: float
    number: str
    label: str


def forecast(latitude: float, longitude: float) -> tuple[Hourly, bool]:
    """Return the forecast for a place, and whether the service says that it will close."""
    # Two decimals are a kilometre: as fine as the forecast, and within the four that are allowed.
    path = f"/compact?lat={latitude:.2f}&lon={longitude:.2f}"
    reply = MET.get(path, services.LARGEST_FILE_BYTES)
    try:
        return services.read_forecast(reply.content), reply.is_retiring
    except InputError:
        raise _changed_reply(MET, path) from None


def nearby_stations(latitude: float, longitude: float) -> dict[str, str]:
    """Describe the best stations for a place, by their numbers. The place is not sent."""
    content = SMHI.get(_STATIONS_PATH, _LARGEST_LIST_BYTES).content
    try:
        listed = json.loads(content)["station"]
        stations = sorted(_station(listing, latitude, longitude) for listing in listed)
    except (ValueError, LookupError, TypeError, OverflowError, OSError):
        raise _changed_reply(SMHI, _STATIONS_PATH) from None
    near = [station for station in stations if station.distance_km <= _FARTHEST_KM]
    if not near:
        raise InputError(
            tr(
                "SMHI has no station within {distance} km. Give the latitude first, or drop a file "
                "from your own weather service.",
                distance=_FARTHEST_KM,
            )
        )
    return {station.number: station.label for station in near[:_STATIONS_OFFERED]}


def history(station: int) -> bytes:
    """Return a station's checked temperatures, as a CSV file."""
    path = f"/parameter/1/station/{station}/period/corrected-archive/data.csv"
    return SMHI.get(path, LARGEST_FILE_BYTES).content


def _changed_reply(service: Service, path: str) -> InputError:
    """Return the error for a reply that cannot be read."""
    service.forget(path)
    return service.failure(tr("Its reply is not as expected; the service may have changed."))


def _station(listing: Any, latitude: float, longitude: float) -> _Station:
    """Read one of SMHI's listings, as seen from a place."""
    # At these distances the earth can be taken as flat.
    degrees_north = listing["latitude"] - latitude
    degrees_east = (listing["longitude"] - longitude) * math.cos(math.radians(latitude))
    distance_km = _KM_PER_DEGREE * math.hypot(degrees_north, degrees_east)
    first_year = _year_of(listing["from"])
    last_year = _year_of(listing["to"])
    is_brief = last_year - first_year < _FEWEST_YEARS
    is_long_closed = calendar.today().year - last_year > _MOST_YEARS_CLOSED
    return _Station(
        has_poor_record=is_brief or is_long_closed,
        distance_km=distance_km,
        number=str(int(listing["id"])),
        label=f"{str(listing['name'])[:60]}, {number(distance_km)} km, {first_year}–{last_year}",
    )


def _year_of(milliseconds_since_1970: float) -> int:
    # Many stations are older than that, and on Windows `fromtimestamp` refuses such times.
    elapsed = datetime.timedelta(milliseconds=milliseconds_since_1970)
    return (datetime.date(1970, 1, 1) + elapsed).year
