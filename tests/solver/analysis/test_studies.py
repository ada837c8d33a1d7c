"""A study's answer is numbers only: the same in any language, under any names, and through JSON."""

import json

import pytest

import solver
from solver.analysis.studies.benchmarks import Benchmarks, Replay
from solver.analysis.studies.catalogue import STUDIES
from solver.analysis.studies.sensitivity import Sensitivity
from solver.analysis.studies.start import Start
from solver.analysis.studies.stress import Stress
from solver.analysis.studies.study import StudyContext
from solver.analysis.studies.tender import Tender
from solver.analysis.studies.year import Year
from solver.calendar import Week
from solver.data.reading.files import read
from solver.operations.inputs import Stock
from solver.operations.uploads import Upload
from solver.scenario.parsing import changed
from solver.text import language
from tests.support import synthetic

START = Start(week=Week.numbered(1, 2026), known=(Stock(mwh=30000), None))
QUESTIONS = {
    "Year": Year(start=START),
    "Benchmarks": Benchmarks(start=START, cover=2),
    "Replay": Replay(files=(("key", "{}"),), years=None, efficiency=1, cover=2),
    "Stress": Stress(start=START, first_week=5, length=3, colder=8, stops_deliveries=True),
    "Tender": Tender(),
    "Sensitivity": Sensitivity(swept=("fuels", 0, "price")),
}
OTHER_LABELS = {
    ("name",): "Ås",
    ("currency",): "EUR",
    ("fitted_years",): "2010-2011",
    ("reserve", "name"): "Gasol",
    ("fuels", 0, "name"): "Flis",
    ("fuels", 0, "unit"): "m3",
}


def upload_of(celsius):
    series = read(synthetic.csv(celsius), "temperature").series
    return Upload("key", "weather.csv", "temperature", series, [], {}, {}, {})


def answer_to(study, scenario, celsius=None):
    celsius = synthetic.temperatures(2010, 2012) if celsius is None else celsius
    return study.answer(StudyContext(solver.solve(scenario), lambda: [upload_of(celsius)]))


@pytest.mark.parametrize("name", STUDIES)
def test_an_answer_is_a_small_summary_that_no_name_or_language_changes(thesis, name):
    study = QUESTIONS[name]
    assert type(study).__name__ == name
    assert STUDIES[name].model_validate_json(study.model_dump_json()) == study
    scenario = changed(thesis, {("fuels", 0, "contract_price"): 150, ("grid_step_mwh",): 12000})
    stored = answer_to(study, scenario).model_dump_json()
    assert len(stored) < 50_000
    assert study.answer_type().model_validate_json(stored).model_dump_json() == stored

    token = language.set("sv")
    try:
        relabelled = answer_to(study, changed(scenario, OTHER_LABELS))
    finally:
        language.reset(token)
    assert json.loads(relabelled.model_dump_json()) == json.loads(stored)


def test_the_stock_runs_out_when_its_weeks_of_demand_are_burned(thesis):
    steady = {("demand", "at_zero_c_mwh"): 12000, ("demand", "per_degree_mwh"): 0}
    scenario = changed(thesis, steady)
    stop = Stress(
        start=START.but(known=(Stock(mwh=30000), Stock(mwh=0))),
        first_week=1,
        length=4,
        colder=0,
        stops_deliveries=True,
    )
    answer = answer_to(stop, scenario)
    assert answer.shortage == (3, 2.5, 0)
    # The first delivery is ordered in week 5, and can be burned in week 6.
    assert answer.reserve[:6].tolist() == [0, 0, 6000, 12000, 12000, 0]
    assert answer.extra_reserve == 30000
    assert answer_to(stop.but(length=1), scenario).shortage is None


def test_a_stock_that_the_boiler_cannot_take_does_not_see_a_crisis_out(thesis):
    steady = {("demand", "at_zero_c_mwh"): 12000, ("demand", "per_degree_mwh"): 0}
    scenario = changed(thesis, steady | {("fuels", 1, "max_share"): 0.5})
    start = START.but(known=(Stock(mwh=15000), Stock(mwh=90000)))
    stop = Stress(start=start, first_week=1, length=4, colder=0, stops_deliveries=True)
    answer = answer_to(stop, scenario)
    # Half of each week is forest fuel, of which week 3 has 3,000 MWh beside 78,000 of the other.
    assert answer.shortage == (3, 2.5, 75000)
    assert answer.reserve[:4].tolist() == [0, 0, 3000, 6000]


def test_a_crisis_after_new_year_is_found_in_a_year_that_repeats(today):
    start = Start(week=Week.numbered(50, 2025), known=(Stock(mwh=60000), Stock(mwh=0)))
    stop = Stress(start=start, first_week=2, length=4, colder=5, stops_deliveries=True)
    answer = stop.answer(StudyContext(today))
    assert answer.weeks[answer.crisis] == [2, 3, 4, 5]
    assert answer.orders[answer.crisis].sum() == answer.normal_reserve.sum() == 0
    oil = answer.demand[4:9].sum() - answer.stock[4]
    assert answer.extra_reserve == pytest.approx(oil, rel=0.01)
    assert answer.extra_cost > 800 * oil


def test_the_coldest_winter_goes_by_the_year_in_which_it_begins(thesis):
    celsius = synthetic.temperatures(2010, 2013)
    celsius["2012-01":"2012-02"] -= 12
    answer = answer_to(QUESTIONS["Replay"], thesis, celsius)
    assert answer.coldest_winter == 2011
    lengths = {year: len(winter.stock["policy"]) for year, winter in answer.winters.items()}
    assert lengths == {2010: 52, 2011: 52, 2012: 52, 2013: 26}
    assert answer.winters[2011].first_week == 27
