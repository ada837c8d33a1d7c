import datetime
import json
import os
from pathlib import Path

import pytest

import solver
from solver import cli
from solver.calendar import Week
from solver.data.forecasts.means import covered_mean, weekly_means
from solver.data.forecasts.services import read_forecast
from solver.model.equations import normal_temperature
from tests.support import stand_in
from tests.support.stand_in import MONDAY

WEEK = datetime.timedelta(days=7)


@pytest.mark.parametrize("service", [stand_in.met, stand_in.smhi, stand_in.open_meteo])
def test_a_week_is_weighted_by_time_and_uncovered_days_are_nearer_normal(today, service):
    # It falls by a degree a day, so the many early hours are warmer than the week.
    means = weekly_means(
        today.scenario, read_forecast(service(lambda hour: -10 - hour / 24)), Week(MONDAY)
    )
    assert (*means.this, means.next.days) == (-13.5, 7, 3)
    # The next week is week 53, which has the last stage's weather.
    normal = normal_temperature(today.scenario)[51]
    assert means.next.celsius == pytest.approx(
        normal + (3 + 4 * 0.42) / 7 * (-18.5 - normal), abs=0.01
    )
    assert means.next.skill(0.7) == pytest.approx(0.458, abs=0.001)


def test_a_daily_forecast_in_fahrenheit_gives_the_midpoint_in_celsius():
    names = ["temperature_2m_min", "temperature_2m_max"]
    reply = {
        "daily_units": dict.fromkeys(names, "°F"),
        "daily": {"time": ["2026-12-21"], names[0]: [5], names[1]: [23]},
    }
    mean, days = covered_mean(read_forecast(json.dumps(reply).encode()), MONDAY, 7)
    assert (mean, days) == pytest.approx((-10, 1), abs=0.001)


def test_missing_values_leave_a_gap():
    forecast = read_forecast(stand_in.smhi(lambda hour: 9999 if 48 < hour < 96 else 2))
    assert covered_mean(forecast, MONDAY, 7) == (pytest.approx(2), pytest.approx(5))


@pytest.mark.parametrize(
    "content", [b"", b"[]", b"date,temp\n", b'{"timeSeries": 5}', b"[" * 10**5]
)
def test_another_kind_of_file_is_named_as_such(content):
    with pytest.raises(solver.InputError, match="not a JSON forecast"):
        read_forecast(content)


def test_the_command_takes_both_weeks_from_a_file_and_refuses_other_dates(tmp_path, capsys):
    path = tmp_path / "forecast.json"
    arguments = ["advise", "thesis", "--stock", "40000", "0", "--json", "--forecast", str(path)]
    path.write_bytes(stand_in.met(lambda hour: -6))
    assert cli.run(arguments) == 0
    printed = capsys.readouterr()
    advice = json.loads(printed.out)
    assert advice["forecast_skill"] == pytest.approx(0.458, abs=0.001)
    assert advice["temperature"] == -6
    assert "MET Norway (CC BY 4.0)" in printed.err
    path.write_bytes(stand_in.met(lambda hour: -6, MONDAY - 5 * WEEK))
    assert cli.run(arguments) == 1
    assert "week 52 is 21–27 December 2026" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "mean"), [("met-norway", -5.58), ("smhi", 4.71), ("open-meteo", -7.34)]
)
def test_real_replies(name, mean):
    path = Path(os.environ.get("FUELYARD_REAL_DATA", "none"), f"../services/{name}-forecast.json")
    if not path.exists():
        pytest.skip("FUELYARD_REAL_DATA does not lie beside the services' real replies")
    forecast = read_forecast(path.read_bytes())
    assert covered_mean(forecast, forecast.days()[0], 30)[0] == pytest.approx(mean, abs=0.015)
