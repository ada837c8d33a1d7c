"""Made-up replies in the weather services' formats, and a server on loopback that gives them."""

import datetime
import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.support.clock import TODAY

# An address without a host, to which nothing can be sent.
NO_SERVICES = {"FUELYARD_MET_URL": "http://", "FUELYARD_SMHI_URL": "http://"}
MONDAY = TODAY
# Hourly for two days and then every six hours, to Thursday of the next week.
HOURS = [*range(48), *range(48, 241, 6)]


def _times(first, hours_ahead_of_utc):
    """Pair each of `HOURS`, counted from local midnight, with its time as the service writes it."""
    midnight = datetime.datetime.combine(first, datetime.time())
    start = midnight - datetime.timedelta(hours=hours_ahead_of_utc)
    return [(hour, f"{start + datetime.timedelta(hours=hour):%Y-%m-%dT%H:%M}") for hour in HOURS]


def met(celsius, first=MONDAY):
    steps = [
        {
            "time": f"{time}:00Z",
            "data": {"instant": {"details": {"air_temperature": celsius(hour)}}},
        }
        for hour, time in _times(first, 1)
    ]
    place = {"coordinates": [15.0, 58.0, 20]}
    return json.dumps({"geometry": place, "properties": {"timeseries": steps}}).encode()


def smhi(celsius, first=MONDAY):
    steps = [
        {"time": f"{time}:00Z", "data": {"air_temperature": celsius(hour)}}
        for hour, time in _times(first, 1)
    ]
    return json.dumps({"geometry": {"coordinates": [15.0, 58.0]}, "timeSeries": steps}).encode()


def open_meteo(celsius, first=MONDAY):
    hours, times = zip(*_times(first, 0), strict=True)
    hourly = {"time": times, "temperature_2m": [32 + 1.8 * celsius(hour) for hour in hours]}
    return json.dumps({"hourly": hourly, "hourly_units": {"temperature_2m": "°F"}}).encode()


def stations():
    def milliseconds(year):
        return int(datetime.datetime(year, 1, 12, tzinfo=datetime.UTC).timestamp() * 1000)

    def station(number, name, latitude, first_year, last_year):
        span = {"from": milliseconds(first_year), "to": milliseconds(last_year)}
        return {"id": number, "name": name, "latitude": latitude, "longitude": 15.0} | span

    listed = [
        station(1, "Brief", 58.01, MONDAY.year - 1, MONDAY.year),
        station(2, "Lasting", 58.2, 1990, MONDAY.year),
        station(3, "Far", 66.0, 1990, MONDAY.year),
    ]
    return json.dumps({"station": listed}).encode()


@contextmanager
def serving():
    """Yield a server whose `replies` are (status, headers, body), by a part of the path."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append((self.path, self.headers))
            matching = (reply for part, reply in server.replies.items() if part in self.path)
            status, headers, body = next(matching, (404, {}, b""))
            self.send_response(status)
            for header in (headers | {"Content-Length": len(body)}).items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked = []
        server.replies = {}
        address = f"http://127.0.0.1:{server.server_port}"
        server.environment = {
            "FUELYARD_MET_URL": address,
            "FUELYARD_SMHI_URL": address,
            "no_proxy": "127.0.0.1",
        }
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
