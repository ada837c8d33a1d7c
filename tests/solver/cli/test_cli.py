"""What `fuelyard solve` prints and writes."""

import io

import pandas as pd
import pytest

from solver import cli


def read(text):
    return pd.read_csv(io.StringIO(text))


def test_solve_prints_weeks_1_and_26_at_full_precision(capsys, thesis_solution):
    assert cli.run(["solve", "thesis"]) == 0
    printed = capsys.readouterr()
    expected = pd.concat([thesis_solution.table(1), thesis_solution.table(26)], ignore_index=True)
    pd.testing.assert_frame_equal(read(printed.out), expected, check_exact=True)
    assert printed.out.startswith(
        "week,market,temperature_class,stock_1,stock_2,expected_cost,order_1,order_2,burn_1,burn_2,reserve\n"
    )
    assert "assumed" in printed.err


def test_solve_takes_weeks_a_step_and_a_file(tmp_path, capsys):
    out = tmp_path / "table.csv"
    options = ["--week", "52", "--week", "3", "--grid-step", "60000", "--out", str(out)]
    assert cli.run(["solve", "thesis", *options]) == 0
    table = read(out.read_text())
    assert list(table.week.unique()) == [52, 3]
    assert sorted(table.stock_1.unique()) == [0, 60000, 120000]
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["nowhere.toml"], "no file or preset called nowhere.toml"),
        (["thesis", "--week", "53"], "week: got 53"),
        (["thesis", "--grid-step", "nan"], "grid_step_mwh: got nan"),
        (["thesis", "--grid-step", "0.5"], "The finest step that fits"),
    ],
)
def test_bad_input_fails_with_a_message_and_spares_the_old_file(tmp_path, capsys, arguments, words):
    out = tmp_path / "table.csv"
    out.write_text("last week's")
    assert cli.run(["solve", *arguments, "--out", str(out)]) == 1
    assert words in capsys.readouterr().err
    assert out.read_text() == "last week's"


def test_an_unwritable_file_is_explained(tmp_path, capsys):
    assert cli.run(["solve", "thesis", "--out", str(tmp_path / "no" / "table.csv")]) == 1
    assert "Cannot write" in capsys.readouterr().err
