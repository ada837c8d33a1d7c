"""Exports from SMHI, FMI, Open-Meteo and Helen, in the folder that FUELYARD_REAL_DATA names."""

import os
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import solver
from benchmarks.replays import STATIONS, in_sample, temperatures
from solver.analysis.replay import records_used, replay
from solver.data.fitting.plant import fit
from solver.data.reading.files import read
from solver.data.reading.series import merge
from solver.reports.replay import remarks

FOLDER = os.environ.get("FUELYARD_REAL_DATA")
pytestmark = pytest.mark.skipif(
    not FOLDER, reason="FUELYARD_REAL_DATA does not name the real files"
)


@cache
def reading(pattern, subject="temperature"):
    (path,) = Path(FOLDER).glob(pattern)
    return read(path.read_bytes(), subject)


@pytest.mark.parametrize(
    ("pattern", "year", "mean"),
    [
        ("*71420_corrected*", "2007", 9.505),
        ("*71420_corrected*", "2010", 6.721),
        ("*Boras*", "2007", 7.499),
        ("*Boras*", "2010", 4.584),
        ("*71380*", "2024", 10.129),
        ("fmi-*", "2021", 6.59),
        ("open-meteo-*", "2023", 8.085),
    ],
)
def test_yearly_means(pattern, year, mean):
    # The means are over rows. Ours are over days, which differs where FMI lacks some hours.
    tolerance = 0.02 if pattern == "fmi-*" else 0.001
    assert reading(pattern).series.daily()[year].mean() == pytest.approx(mean, abs=tolerance)


def test_overlapping_exports_merge():
    parts = [reading(f"*71420_{kind}*").series for kind in ("corrected", "latest")]
    assert [len(series.periods) for series in (*parts, merge(parts)[0])] == [18625, 130, 18717]


def test_what_falls_short_is_said(thesis):
    assert "midpoint" in reading("*71380*").remarks[1]
    with pytest.raises(solver.InputError, match="headings but no rows"):
        reading("*188800*")
    with pytest.raises(solver.InputError, match="At least one full year"):
        fit(thesis, reading("open-meteo-*").series)


def test_the_thesis_method_finds_the_thesis_probabilities(thesis):
    climate = fit(
        thesis, reading("*Boras*").series, years=(2005, 2008), method="thesis"
    ).scenario.temperature
    assert climate.probabilities == pytest.approx(thesis.temperature.probabilities, abs=0.01)
    assert (climate.mean_c, climate.amplitude_c, climate.phase) == pytest.approx(
        (7.3, 9.3, 0.68), rel=0.01
    )


def test_the_today_preset_has_the_climate_of_its_source(thesis):
    climate = fit(thesis, reading("*Boras*").series, years=(1991, 2020)).scenario.temperature
    for name, value in solver.load_scenario("today").temperature:
        tolerance = 0.06 if name.endswith("_c") else 0.002
        assert getattr(climate, name) == pytest.approx(value, abs=tolerance)


def test_helsinkis_heat(thesis):
    heat = reading("helen*", "consumption").series
    assert heat.daily()["2021"].sum() == pytest.approx(7_471_438, abs=1)
    result = fit(thesis, reading("fmi-*").series, heat)
    in_mw = [mwh / 168 for mwh in result.demand.fields.values()]
    assert in_mw == pytest.approx([234 + 58.7 * 16.5, 58.7, 234], rel=0.03)
    assert result.demand.r_squared == pytest.approx(0.994, abs=0.001)


def test_drawn_years_are_like_the_fitted_ones():
    real_spread, drawn_spread, real_oil, drawn_oil = np.mean(
        [in_sample(station, station.fitted) for station in STATIONS.values()], axis=0
    )
    assert drawn_spread == pytest.approx(real_spread, rel=0.15)
    assert 1 / 3 < drawn_oil / real_oil < 3


def test_uppsalas_fit_is_of_its_last_30_years_and_tells_of_warming(thesis):
    result = fit(thesis, temperatures(STATIONS["Uppsala"]))
    assert result.scenario.fitted_years == "1991-2020"
    assert "These years warm by" in result.remarks[-1]


def test_the_policy_in_25_real_years_that_it_was_not_fitted_to():
    weather = reading("*Boras*").series
    solution = solver.solve(
        fit(solver.load_scenario("today"), weather, years=(1971, 1995)).scenario
    )
    outlook = replay(solution, weather, (1996, 2020))
    cost = {name: score.cost for name, score in solver.compare(solution, outlook).scores.items()}
    assert cost["foresight"] < cost["policy"] < cost["cover_rule"] < cost["mean_weather"]
    assert cost["policy"] < 1.01 * cost["foresight"]
    records = records_used(solution.scenario, weather, (1996, 2020), None)
    assert remarks(solution.scenario, records) == [
        "None of these years was used for the fit (1971-1995)."
    ]
