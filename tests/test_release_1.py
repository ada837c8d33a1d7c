"""The two promises: what release 1 stored opens whole, and what was written against it runs."""

import csv
import io
import json
import shutil
import tomllib

import pytest

import solver
from callbacks.links import encoding
from callbacks.storage.folders import open_storage
from solver import cli
from tests.support import synthetic
from tests.support.driving import RELEASE

SMASTAD = RELEASE / "home" / "scenarios" / "f3efa1139a08.toml"


def contents(folder):
    stored = (path for name in ("scenarios", "records") for path in (folder / name).rglob("*.*"))
    return {path.relative_to(folder): path.read_bytes() for path in stored}


def test_its_data_folder_opens_whole_and_is_left_unchanged(home):
    shutil.copytree(RELEASE / "home", home, copy_function=shutil.copyfile)
    storage = open_storage(repair=True)
    assert [saved.name for saved in storage.library.saved()] == ["Småstad", "Terminal 2026"]
    for saved in (*storage.library.saved(), *storage.library.deleted()):
        stored = next((home / "scenarios").rglob(saved.key)).read_text(encoding="utf-8")
        assert saved.scenario.to_dict() == tomllib.loads(stored)
    assert (len(storage.library.deleted()), len(storage.uploads.listed())) == (1, 2)
    for record in storage.uploads.listed():
        stored = json.loads((home / "records" / f"{record.key}.json").read_bytes())
        assert (record.series.periods["value"].tolist(), record.answers) == (
            stored["values"],
            stored["answers"],
        )
    assert contents(home) == contents(RELEASE / "home")


def test_its_links_open_as_they_were(new_tab):
    addresses = [
        line.rpartition("/")[2].split("#") for line in (RELEASE / "links.txt").read_text().split()
    ]
    explore, compare, week = (new_tab(*address) for address in addresses)
    first = encoding.read(addresses[0][1])
    assert (first.base.interest_rate, first.scenario.interest_rate) == (0.05, 0.08)
    assert first.camera is not None
    assert "Week 26," in explore.text()
    assert [
        compare.props({"role": "view", "name": name})["value"] for name in ("shape", "quantity")
    ] == ["map", "cost"]
    assert "Småstad · order for week 3" in week.text()
    assert "Week 3, mid-January · −4 °C" in week.text()
    assert all(tab.phase() == "ready" for tab in (explore, compare, week))


def test_a_program_written_against_its_docs_runs():
    scenario = solver.parse_scenario(solver.load_scenario(SMASTAD).to_dict())
    solution = solver.solve(scenario, progress=lambda share: None, threads=1)
    columns = (
        "week market temperature_class stock_1 stock_2 expected_cost order_1 order_2 burn_1 burn_2"
    )
    assert [*solution.table(week=3)] == [*columns.split(), "reserve"]
    advice = solver.advise(solution, 3, [2300, 450], -4, market="normal")
    assert sum(advice.burn) + advice.reserve == pytest.approx(advice.demand)
    assert sum(advice.leaving_stock) == pytest.approx(2750 - sum(advice.burn) + sum(advice.order))
    assert advice.weeks_of_cover > 1 > advice.chance_of_reserve_next_week
    verdict = solver.judge_offer(solution, advice, 1, 200, 100)
    assert (verdict.take, verdict.gain) == (
        True,
        pytest.approx(200 * (verdict.break_even_price - 100)),
    )
    assert len(verdict.other_orders) == 2
    outlook = solver.simulate(solution, week=1, stock=None, runs=20, seed=0)
    assert {
        getattr(outlook.runs, name).shape[0]
        for name in ("stock", "burn", "order", "reserve", "cost")
    } == {20}
    comparison = solver.compare(solution, outlook, weeks_of_cover=2)
    assert (comparison.weeks_of_cover, len(comparison.scores)) == (2, 4)
    with pytest.raises(ValueError, match="no file or preset"):
        solver.load_scenario("nothing")


def test_its_commands_run(tmp_path, capsys):
    celsius = synthetic.temperatures(2018, 2020)
    weather = tmp_path / "t.csv"
    weather.write_bytes(synthetic.csv(celsius))
    fuel = tmp_path / "c.csv"
    fuel.write_bytes(synthetic.csv(synthetic.consumption(celsius)))

    def printed(*arguments):
        assert cli.run([*map(str, arguments)]) == 0
        return capsys.readouterr().out

    rows = [
        *csv.DictReader(io.StringIO(printed("solve", "thesis", "--week", 26, "--grid-step", 6000)))
    ]
    assert (len(rows), rows[0]["week"], rows[0]["market"]) == (1155, "26", "normal")
    assert printed(
        "read", weather, "--as", "temperature", "--column", "temp", "--unit", "C"
    ).startswith("date,value\n2018-01-01,")
    fitting = ("--years", "2018-2020", "--method", "thesis", "--base", "thesis")
    fitting += ("--efficiency", 0.9)
    fitted = tomllib.loads(
        printed("fit", "--temperature", weather, "--consumption", fuel, *fitting)
    )
    assert solver.parse_scenario(fitted).fitted_years == "2018-2020"
    facts = ("--week", 3, "--stock", "2300.125", "4.5e2", "--temperature", -4, "--json")
    advice = json.loads(printed("advise", SMASTAD, *facts, "--out", tmp_path / "advice.xlsx"))
    assert advice.pop("truckloads") == pytest.approx([mwh / 85 for mwh in advice["order"]])
    assert advice.pop("sheet")
    assert solver.Advice(**advice).stock == [2300.125, 450]
    replay = ("--stock", 30000, 0, "--cover", 2, "--weather", weather, "--years", "2019-2020")
    strategies = json.loads(printed("simulate", "thesis", *replay, "--json"))["strategies"]
    assert [*strategies] == ["policy", "cover_rule", "mean_weather", "foresight"]
    assert strategies["foresight"].keys() >= {"cost", "reserve_mwh", "extra_cost", "margin"}
