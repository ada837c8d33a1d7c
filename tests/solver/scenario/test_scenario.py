"""Reading scenarios, and refusing bad ones."""

import doctest
import math
import re

import pytest

import solver
from solver.engine.size import check_fits, estimate, workable_step
from solver.model.equations import weekly
from solver.scenario.parsing import changed
from solver.scenario.presets import PRESETS, preset_file

THESIS_TEXT = preset_file("thesis").read_text()


def error_message(scenario, changes):
    with pytest.raises(solver.InputError) as caught:
        changed(scenario, changes)
    return str(caught.value)


def test_the_example_in_the_package_docstring_runs():
    assert doctest.testmod(solver) == (0, 3)


@pytest.mark.parametrize("key", PRESETS)
def test_a_preset_bears_its_name_and_survives_a_round_trip(key):
    scenario = solver.load_scenario(key)
    assert scenario.name == PRESETS[key].name
    assert solver.parse_scenario(scenario.to_dict()) == scenario


def test_one_message_names_every_bad_field(tmp_path):
    path = tmp_path / "bad.toml"
    path.write_text(
        THESIS_TEXT.replace("interest_rate = 0.05", "interest_rate = 5")
        .replace("mean_c", "meen_c")
        .replace("price = 135", "price = nan")
    )
    with pytest.raises(solver.InputError) as caught:
        solver.load_scenario(path)
    assert str(caught.value).splitlines() == [
        "The scenario cannot be used:",
        "  interest_rate: got 5 (5 % is written 0.05); allowed: a number from 0 to 1",
        "  temperature.mean_c: missing; needs a number from −30 to 40",
        "  temperature.meen_c: no such field (set to 8.0); did you mean mean_c?",
        "  fuels[2].price: got nan; allowed: a number from 0 to 1,000,000, or a list of 4, 12 or "
        "52 of them",
    ]


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (("grid_step_mwh",), 0, "grid_step_mwh: got 0; allowed: a number from 0.01"),
        (("grid_step_mwh",), 130000, "one step must fit in the store of 120,000 MWh"),
        (("yard_capacity_mwh",), math.inf, "yard_capacity_mwh: got inf"),
        (("yard_capacity_mwh",), 10**400, "yard_capacity_mwh: got 1000"),
        (("interest_rate",), True, "interest_rate: got true"),
        (("interest_rate",), "0.05", 'interest_rate: got "0.05"'),
        (("year_end",), "Repeat", 'allowed: "worthless" or "repeat"'),
        (("name",), " ", "text of 1 to 80 characters"),
        (("format",), 2, "from a newer Fuelyard"),
        (("format",), 0, "format: got 0; allowed: 1"),
        (("fuels",), [], "fuels: got []; allowed: 1 to 4 [[fuels]] tables"),
        (("fuels",), [{"name": "Peat", "price": 1}] * 5, "fuels: got 5"),
        (("fuels", 0, "price"), [1, 2, 3], "the list has 3 entries"),
        (("fuels", 0, "price"), [1, 2, -3, 4], "entry 3 is -3"),
        (("fuels", 0, "at_terminal"), True, "a terminal needs its largest stock"),
        (("fuels", 0, "at_terminal"), 1, "allowed: false or true"),
        (("fuels", 0, "loss_per_month"), 1.5, "1.5 % is written 0.015"),
        (("temperature", "probabilities"), [0.5, 0.5], "the list has 2 entries"),
        (("temperature", "probabilities"), [0.5, 0.3, 0.1], "they sum to 0.9"),
        (("reserve",), 1000, "a table with the fields name, price"),
        (("zzz",), 1, "zzz: no such field (set to 1); allowed: format, name"),
    ],
)
def test_a_bad_value_is_explained(thesis, path, value, words):
    assert words in error_message(thesis, {path: value})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_file_saved_by_notepad_opens_the_same(tmp_path, thesis, encoding, newline):
    path = tmp_path / "plant.toml"
    path.write_text(
        THESIS_TEXT.replace("Thesis plant", "Borås – Ryaverket"), encoding, newline=newline
    )
    assert solver.load_scenario(path) == changed(thesis, {("name",): "Borås – Ryaverket"})


def test_an_unreadable_file_is_explained(tmp_path):
    (tmp_path / "broken.toml").write_text("name = 'x'\nprice = 1,5")
    for name, words in [
        ("thesi", "The presets are: thesis"),
        (tmp_path, "Cannot read"),
        (tmp_path / "broken.toml", "not valid TOML.*line 2"),
    ]:
        with pytest.raises(solver.InputError, match=words):
            solver.load_scenario(name)


def test_schedules_spread_over_the_weeks():
    assert weekly((1.0, 2.0, 3.0, 4.0)).tolist() == [1] * 13 + [2] * 13 + [3] * 13 + [4] * 13
    assert weekly(tuple(range(12)))[:10].tolist() == [0, 0, 0, 0, 1, 1, 1, 1, 1, 2]
    assert weekly(tuple(range(52))).tolist() == list(range(52))


def test_too_large_a_scenario_is_refused_with_the_finest_step_that_fits(thesis, monkeypatch):
    monkeypatch.setenv("FUELYARD_MEMORY_GB", "1")
    with pytest.raises(solver.InputError, match="7,200,180,001 stocks") as caught:
        solver.solve(changed(thesis, {("grid_step_mwh",): 1}))
    step = int(re.search(r"finest step that fits is (\d+) MWh", str(caught.value))[1])
    check_fits(changed(thesis, {("grid_step_mwh",): step}))
    with pytest.raises(solver.InputError):
        check_fits(changed(thesis, {("grid_step_mwh",): step - 1}))


def test_the_finest_slider_step_is_estimated_within_a_gigabyte(thesis):
    size = estimate(changed(thesis, {("grid_step_mwh",): 100}))
    assert size.stocks == 721_801
    assert size.memory_bytes < 1e9


@pytest.mark.parametrize("week", [0, 53, 1.5, "1", True])
def test_a_week_outside_the_year_is_refused(thesis_solution, week):
    with pytest.raises(solver.InputError, match="a whole number from 1 to 52"):
        thesis_solution.table(week)


def test_more_fuels_get_a_step_that_solves_in_seconds():
    today = solver.load_scenario("today")
    four = changed(today, {("fuels",): today.to_dict()["fuels"] * 2})
    assert workable_step(today) == 1000
    coarser = changed(four, {("grid_step_mwh",): workable_step(four)})
    assert estimate(coarser).seconds < 2 < estimate(four).seconds
