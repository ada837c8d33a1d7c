"""Fetching weather, from a stand-in on loopback."""

import re
import socket

import pytest

from callbacks.services import fetching
from tests.support import stand_in, synthetic

FORECAST = stand_in.met(lambda hour: -6)


@pytest.fixture
def service(monkeypatch):
    fetching._replies.clear()
    fetching._throttled_until.clear()
    with stand_in.serving() as server:
        for name, value in server.environment.items():
            monkeypatch.setenv(name, value)
        yield server


@pytest.fixture
def tab(new_plant, service):
    return new_plant(place="57.72139, 12.94011")


def next_weeks_range(tab):
    found = re.search(r"between (\S+) and (\S+) °C", tab.text("lead").replace("−", "-"))
    return int(found[2]) - int(found[1])


def celsius(tab):
    return tab.props({"role": "fact", "name": "celsius"})["value"]


def test_only_a_press_asks_and_the_reply_is_kept_until_it_expires(tab, service):
    assert service.asked == []
    assert "sends 57.72 °N, 12.94 °E to MET Norway" in tab.text()
    past = "Mon, 01 Jan 2024 00:00:00 GMT"
    service.replies["compact"] = 200, {"Expires": past, "Last-Modified": past}, FORECAST
    assert celsius(tab.send("fetch-forecast")) == "-6"
    assert "MET Norway (CC BY 4.0) covers 7 days of this week and 3" in tab.text("lead")
    from_three_days = next_weeks_range(tab)
    service.replies["compact"] = 304, {"Expires": "Fri, 01 Jan 2100 00:00:00 GMT"}, b""
    tab.send("fact", "celsius", "").send("fetch-forecast").send("fetch-forecast")
    assert celsius(tab) == "-6"
    (path, first), (_, second) = service.asked
    assert (path, second["If-Modified-Since"]) == ("/compact?lat=57.72&lon=12.94", past)
    assert first["User-Agent"].startswith("Fuelyard/")
    # A typed forecast is for all seven days, and so says more.
    assert next_weeks_range(tab.send("fact", "celsius_next", "-9")) < from_three_days
    assert celsius(tab.send("step-week", "1")) == ""
    assert celsius(tab.send("step-week", "-1")) == "-6"


def test_each_failure_names_its_cause_and_the_manual_way(tab, service):
    for reply, words in (
        ((404, {}, b""), "(404)"),
        ((500, {}, b""), "error 500"),
        ((407, {}, b""), "A proxy"),
        ((200, {"Content-Type": "text/html"}, b"<h1>Sign in"), "A proxy"),
        ((302, {"Location": "file:///elsewhere"}, b""), "A proxy"),
        ((200, {}, b'{"forecast": []}'), "may have changed"),
        ((200, {}, b" " * 5_000_001), "too large"),
        ((429, {}, b""), "(429)"),
        ((200, {}, FORECAST), "(429)"),
    ):
        service.replies["compact"] = reply
        notice = tab.send("fetch-forecast").text("notice-text")
        assert words in notice
        assert "type the temperatures" in notice
        assert celsius(tab) == ""


def test_a_retiring_version_still_gives_its_forecast(tab, service):
    service.replies["compact"] = 203, {}, FORECAST
    assert celsius(tab.send("fetch-forecast")) == "-6"
    assert "(203)" in tab.text("notice-text")


def test_silence_and_no_connection(tab, monkeypatch):
    monkeypatch.setattr(fetching, "_SILENCE_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        monkeypatch.setenv("FUELYARD_MET_URL", f"http://127.0.0.1:{ours.getsockname()[1]}")
        assert "no connection" in tab.send("fetch-forecast").text("notice-text")
        ours.listen()
        assert "not answer in time" in tab.send("fetch-forecast").text("notice-text")


def test_the_setting_hides_the_buttons_and_refuses_their_actions(tab, service, monkeypatch):
    monkeypatch.setenv("FUELYARD_OFFLINE", "1")
    assert "Fetch the" not in tab.send("retry").text()
    tab.send("setup", "place", "58 15")
    for event in (("fetch-forecast",), ("fetch-stations",), ("fetch-history", "2")):
        assert "turned off" in tab.send("notice").send(*event).text("notice-text")
    assert service.asked == []


def test_a_lasting_station_is_offered_first_and_its_history_is_fitted(new_tab, service):
    service.replies["1.json"] = 200, {}, stand_in.stations()
    service.replies["station/2/"] = 200, {}, synthetic.csv(synthetic.temperatures(2010, 2013))
    tab = new_tab("setup").send("setup", "place", "58, 15").send("fetch-stations")
    assert [*tab.answer["state"]["stations"]] == ["2", "1"]
    assert "Lasting, 22 km, 1990" in tab.text()
    tab.send("fetch-history", "2")
    for name, text in (("use", "40000"), ("price_0", "375"), ("yard", "6000")):
        tab.send("setup", name, text)
    assert tab.send("save-setup").answer["state"]["scenario"]["fitted_years"] == "2010-2013"
    assert not any("58" in path for path, _ in service.asked)


def test_the_stations_of_one_place_are_not_offered_for_another(new_tab, service):
    service.replies["1.json"] = 200, {}, stand_in.stations()
    tab = new_tab("setup").send("setup", "place", "58, 15").send("fetch-stations")
    assert "Lasting" in tab.send("setup", "name", "Ås").text()
    assert "Lasting" not in tab.send("setup", "place", "66, 15").text()
