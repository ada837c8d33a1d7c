"""The command line prints and writes every table of Outlook's studies."""

import csv

import pytest
from python_calamine import CalamineWorkbook

from benchmarks.tab import components
from solver import cli
from solver.data.export import Table, as_text
from solver.scenario.files import scenario_toml
from solver.scenario.parsing import changed, parse_scenario
from tests.support.screen import refined

# The command line has these tables' figures in MWh and as totals, as programs expect them.
IN_A_PLANNERS_TERMS = ("Budget", "Other shares, against today's contracts")


@pytest.fixture
def on_offer(thesis, tmp_path):
    """Write the thesis plant with a contract on offer, and return the file's name."""
    path = tmp_path / "offer.toml"
    path.write_text(scenario_toml(changed(thesis, {("fuels", 0, "contract_price"): 150})))
    return str(path)


def tables_on(tab):
    stores = [part.get("data") for part in components(tab.screen)]
    return [
        Table.from_plain(data["table"])
        for data in stores
        if isinstance(data, dict) and "table" in data
    ]


@pytest.mark.parametrize(
    ("study", "command", "titles"),
    [
        ("stress", ["stress"], ["The crisis, week by week"]),
        ("sensitivity", ["sensitivity"], ["What matters most", "Sweep"]),
        (
            "contracts",
            ["contracts", "--table", "all"],
            ["The offers", "Volumes by quarter", "What a wider band is worth", "The plans"],
        ),
        ("year", ["simulate", "--table", "all"], ["From payments to present value"]),
        ("rivals", ["simulate"], ["Strategies"]),
    ],
)
def test_a_command_prints_the_pages_tables(new_tab, tmp_path, capsys, study, command, titles):
    tab = new_tab("outlook").send("offer", "0/0:price", "150")
    tab.send("offer", "0/0:supplier", "North").send("view", "tender_tables", "all")
    refined(tab.send("view", "study", study))
    tables = [table for table in tables_on(tab) if table.title not in IN_A_PLANNERS_TERMS]
    assert [table.title for table in tables] == titles

    path = tmp_path / "shown.toml"
    path.write_text(scenario_toml(parse_scenario(tab.answer["state"]["scenario"])))
    assert cli.run([command[0], str(path), *command[1:]]) == 0
    printed = [line.split() for line in capsys.readouterr().out.splitlines()]
    for table in tables:
        assert table.rows
        for row in as_text(table):
            assert " ".join(row).split() in printed


def test_the_options_of_stress_describe_the_crisis(capsys):
    crisis = [
        "--week",
        "10",
        "--stock",
        "0",
        "0",
        "--starts",
        "10",
        "--lasts",
        "2",
        "--colder",
        "0",
    ]

    def orders(*more):
        assert cli.run(["stress", "thesis", *crisis, *more]) == 0
        summary, _, _, *lines = capsys.readouterr().out.splitlines()
        assert summary.startswith("The stock lasts 0.0 weeks, and runs out in week 10.")
        return {week: order for week, _, _, order, _, _ in map(str.split, lines)}

    stopped = orders()
    assert list(stopped) == ["10", "11", "12", "13"]
    assert stopped["10"] == stopped["11"] == "0" != stopped["12"]
    assert orders("--deliveries")["10"] != "0"


def test_a_csv_file_holds_the_chosen_table_and_a_workbook_all(tmp_path, on_offer):
    sweep = ["sensitivity", "thesis", "--sweep", "fuels[2].price", "--out", str(tmp_path / "a.csv")]

    def first_column(*more):
        assert cli.run([*sweep, *more]) == 0
        with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
            return [row[0] for row in csv.reader(file)]

    assert first_column()[:3] == ["By-products, price, SEK/MWh", "94.5", "108.0"]
    assert first_column("--table", "tornado")[:2] == ["Parameter", "Forest fuel, price"]

    workbook = tmp_path / "tender.xlsx"
    assert cli.run(["contracts", on_offer, "--table", "costs", "--out", str(workbook)]) == 0
    with workbook.open("rb") as file:
        assert CalamineWorkbook.from_filelike(file).sheet_names == [
            "Volumes by quarter",
            "The years cost",
            "What a wider band is worth",
            "Scenario",
        ]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("stress thesis --lasts 0", "--lasts: got 0"),
        ("stress thesis --starts 53", "--starts: got 53"),
        ("stress thesis --week 0", "week: got 0"),
        ("stress thesis --colder nan", "Colder than normal: got nan"),
        ("stress thesis --stock 1", "one number for each fuel"),
        ("stress thesis --week 30 --starts 5", "must begin between week 30 and the year's end"),
        ("sensitivity thesis --sweep fuels[3].price", "allowed: yard_capacity_mwh, interest_rate"),
        ("contracts thesis --plan best", "allowed: cheapest, safest or a number"),
        ("contracts thesis --table all", "No fuel has a contract price"),
    ],
)
def test_bad_input_fails_with_a_message_and_spares_the_old_file(tmp_path, capsys, command, words):
    out = tmp_path / "table.csv"
    out.write_text("last week's")
    assert cli.run([*command.split(), "--out", str(out)]) == 1
    assert words in capsys.readouterr().err
    assert out.read_text() == "last week's"


def test_a_table_that_the_result_lacks_is_refused(thesis, tmp_path, capsys):
    path = tmp_path / "dear.toml"
    path.write_text(scenario_toml(changed(thesis, {("fuels", 0, "contract_price"): 2000})))
    assert cli.run(["contracts", str(path), "--table", "bands"]) == 1
    assert "no table bands, only: volumes, costs" in capsys.readouterr().err
