import re

import numpy as np
import pandas as pd
import pytest

import solver
from solver import cli
from solver.analysis.replay import demand_against_drawn
from solver.calendar import weeks_of_days
from solver.checks.warnings import scenario_warnings
from solver.data.fitting.climate import weekly_means
from solver.data.fitting.plant import fit
from solver.data.reading.files import read
from solver.model import equations
from solver.scenario.files import read_scenario
from solver.scenario.parsing import changed
from solver.simulation import sample_paths
from tests.support import synthetic
from tests.support.synthetic import csv

CELSIUS = synthetic.temperatures()
FUEL = synthetic.consumption(CELSIUS["2016":])
TRUE_DEMAND = [synthetic.AT_ZERO, synthetic.PER_DEGREE, synthetic.BASE_LOAD]


@pytest.fixture(scope="module")
def temperature():
    return read(csv(CELSIUS), "temperature").series


def assert_true_demand(result):
    # Periods that straddle the weather's spells round off the bend. That flattens the line a little
    # and lifts the base, most of all for months.
    assert demand_of(result)[0] == pytest.approx(TRUE_DEMAND[0], rel=0.01)
    assert demand_of(result)[1] == pytest.approx(TRUE_DEMAND[1], rel=0.015)
    assert demand_of(result)[2] == pytest.approx(TRUE_DEMAND[2], rel=0.06)


def demand_of(result):
    demand = result.scenario.demand
    return [demand.at_zero_c_mwh, demand.per_degree_mwh, demand.base_load_mwh]


@pytest.mark.parametrize(
    ("first", "last", "week"),
    [
        ("2021-01-01", "2021-01-07", 1),  # ISO 8601 has the first three in week 53 of 2020.
        ("2021-01-08", "2021-01-14", 2),
        ("2021-02-26", "2021-03-04", 9),
        ("2020-02-26", "2020-03-03", 9),  # This week has a leap day.
        ("2021-06-25", "2021-07-01", 26),
        ("2021-12-17", "2021-12-23", 51),
        ("2021-12-24", "2021-12-31", 52),
        ("2020-12-23", "2020-12-31", 52),
    ],
)
def test_which_days_make_a_week(first, last, week):
    year = int(first[:4])
    days = pd.date_range("2020-01-01", "2022-12-31")
    is_within = pd.Series(days.isin(pd.date_range(first, last)), days)
    assert set(weeks_of_days(days[is_within])) == {week}
    # A mean of 1 shows that the week has no other day.
    means = weekly_means(is_within.astype(float))
    assert means[means > 0].to_dict() == {(year, week): 1}


def test_the_climate_is_recovered(thesis, temperature):
    climate = fit(thesis, temperature).scenario.temperature
    assert (climate.mean_c, climate.amplitude_c) == pytest.approx(
        (synthetic.MEAN, synthetic.AMPLITUDE), abs=0.4
    )
    # The model counts a week's angle at its end, and the weather at its middle, half a week sooner.
    assert climate.phase == pytest.approx(synthetic.PHASE - 0.5 / 52, abs=0.006)
    # A week has a share a of one spell and 1 − a of the next, with a = 0, 1/7 … 6/7 equally often.
    # The mean of a(1 − a) is 8/49, so with a correlation of 0.5 between spells, a week keeps 41/49
    # of their variance, and has a covariance of 26.5/49 of it with the next week.
    assert climate.persistence == pytest.approx(26.5 / 41, abs=0.05)
    deviation = synthetic.DEVIATION * np.sqrt(41 / 49)
    assert np.mean(climate.class_width_c) == pytest.approx(1.1 * deviation, rel=0.06)
    assert climate.probabilities == pytest.approx([0.049, 0.242, 0.418, 0.242, 0.049], abs=0.025)


def test_the_fit_is_smooth_unless_it_follows_the_thesis(thesis, temperature):
    # Each week from Monday to Sunday uses 5 % more or less than the line, by the toss of a coin.
    week, _ = pd.factorize(FUEL.index.to_period("W-SUN"))
    factors = np.random.default_rng(1).choice([0.95, 1.05], week.max() + 1)
    fuel = read(csv(FUEL * factors[week]), "consumption").series
    fitted = fit(thesis, temperature, fuel).scenario
    assert fitted.temperature.model == "smooth"
    assert fitted.demand.scatter == pytest.approx(0.05, abs=0.003)
    assert np.abs(fitted.temperature.skew).max() < 0.12
    assert fitted.temperature.lasting_share < 0.04
    again = fit(fitted, temperature, fuel, method="thesis").scenario
    assert again.temperature.model == "classes"
    assert again.temperature.skew == 0
    assert again.demand.scatter == 0


def test_whole_cold_and_mild_years_are_drawn_as_widely_as_they_came(thesis, today):
    lasting = changed(today.scenario, {("temperature", "lasting_share"): 0.25})
    anomaly = sample_paths.sample(lasting, np.tile(np.arange(52), 30), 1, 0).anomaly.reshape(30, 52)
    weekly = equations.normal_temperature(lasting) + anomaly
    celsius = CELSIUS.copy()
    for year, weeks in enumerate(weekly, 1991):
        spare_days = len(celsius[str(year)]) - 364
        celsius[str(year)] = np.pad(weeks.repeat(7), (0, spare_days), "edge")
    result = fit(thesis, read(csv(celsius), "temperature").series)
    years = demand_against_drawn(result.scenario, result.climate.weeks)
    assert result.scenario.temperature.lasting_share == pytest.approx(0.25, abs=0.1)
    assert years.drawn.std() == pytest.approx(years.real.std(ddof=1), rel=0.15)


def test_the_last_30_years_are_the_default_and_a_trend_is_told(thesis, temperature):
    celsius = synthetic.temperatures(1951, 2020)
    warming = read(csv(celsius + 0.06 * (celsius.index.year - 2005.5)), "temperature").series
    result = fit(thesis, warming)
    assert result.scenario.fitted_years == "1991-2020"
    assert "last 30 years" in result.remarks[0]
    rate, share = map(
        float, re.search(r"warm by (\S+) .* about (\d+) %", result.remarks[-1]).groups()
    )
    assert (rate, share) == pytest.approx((0.6, 7), rel=0.4)
    assert fit(thesis, warming, years=(1951, 2020)).scenario.fitted_years == "1951-2020"
    steady = (
        CELSIUS - CELSIUS.groupby(CELSIUS.index.year).transform("mean") + CELSIUS.index.year % 2
    )
    assert fit(thesis, read(csv(steady), "temperature").series).warnings == []


@pytest.mark.parametrize("period", ["D", "W-SUN", "MS"])
def test_demand_is_recovered_from_any_period(thesis, temperature, period):
    series = read(csv(FUEL.resample(period).sum().iloc[1:-1]), "consumption").series
    result = fit(thesis, temperature, series)
    assert_true_demand(result)
    assert result.demand.r_squared > 0.999
    assert result.resized is None


def test_gaps_and_stops_do_not_lower_demand_and_heat_becomes_fuel(thesis, temperature):
    rng = np.random.default_rng(3).random(len(FUEL))
    holed = (0.9 * FUEL).mask(rng < 0.05, 0)[rng < 0.92]
    result = fit(thesis, temperature, read(csv(holed), "consumption").series, efficiency=0.9)
    assert_true_demand(result)


@pytest.mark.parametrize("factor", [0.02, 12])
def test_a_plant_of_another_size_gets_a_yard_and_step_to_suit(temperature, factor):
    own = {("demand", "other_heat_mwh"): 10, ("demand", "boiler_max_mwh"): 900_000}
    result = fit(
        changed(solver.load_scenario("terminal"), own),
        temperature,
        read(csv(factor * FUEL), "consumption").series,
    )
    assert 0.5 < result.resized.yard_capacity_mwh / 36000 / factor < 2
    assert result.resized.demand == result.scenario.demand
    assert scenario_warnings(result.resized) == []


@pytest.mark.parametrize(
    ("celsius", "fuel", "years", "words"),
    [
        (CELSIUS["2020-01":"2020-11"], None, None, "At least one full year"),
        (CELSIUS, None, (0, 1960), "no temperatures in the chosen years"),
        (CELSIUS.resample("MS").mean(), None, None, "needs daily temperatures"),
        (CELSIUS, FUEL[:40], None, "At least 12 are needed"),
        (CELSIUS, FUEL.max() + 1 - FUEL, None, "does not fall"),
    ],
)
def test_unfit_data_says_what_is_needed(thesis, celsius, fuel, years, words):
    consumption = None if fuel is None else read(csv(fuel), "consumption").series
    with pytest.raises(solver.InputError, match=words):
        fit(thesis, read(csv(celsius), "temperature").series, consumption, years=years)


def test_the_commands_take_one_file_with_both(tmp_path, capsys):
    path = tmp_path / "both.csv"
    path.write_bytes(csv(FUEL.to_frame().join(CELSIUS)))
    assert cli.run(["read", str(path), "--as", "consumption"]) == 0
    printed = capsys.readouterr()
    assert printed.out.splitlines()[:2] == ["date,value", f"2016-01-01,{round(FUEL.iloc[0], 2)}"]
    assert "Column Fuel MWh, in MWh, daily." in printed.err

    files = ["--temperature", str(path), "--consumption", str(path)]
    assert cli.run(["fit", *files, "--years", "2017-2020", "--base", "thesis"]) == 0
    scenario = read_scenario(capsys.readouterr().out.encode())
    assert (scenario.fitted_years, scenario.fuels[0].price) == ("2017-2020", 152)
    assert scenario.demand.at_zero_c_mwh == pytest.approx(synthetic.AT_ZERO, rel=0.01)

    assert cli.run(["read", str(path), "--as", "temperature", "--column", "x"]) == 1
    first_value = f"{CELSIUS['2016-01-01']:.2f}"
    assert f"Answer with --column:\n  Temperature °C: {first_value}; " in capsys.readouterr().err
