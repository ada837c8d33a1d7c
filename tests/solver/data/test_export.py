import io
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from solver import cli
from solver.data.export import Column, Table, write_csv
from solver.scenario.files import scenario_toml
from solver.scenario.parsing import changed


def test_a_workbook_has_units_the_scenario_and_no_formulas(tmp_path, thesis, thesis_solution):
    plant, out = tmp_path / "plant.toml", tmp_path / "out.XLSX"
    plant.write_text(
        scenario_toml(changed(thesis, {("name",): "=1+1", ("fuels", 0, "name"): "=A1"}))
    )
    assert cli.run(["solve", str(plant), "--out", str(out)]) == 0
    book = CalamineWorkbook.from_filelike(io.BytesIO(out.read_bytes()))
    assert book.sheet_names == ["Week 1", "Week 26", "Scenario"]
    headings, *rows = book.get_sheet_by_name("Week 26").to_python()[2:]
    assert headings[3:6] == [
        "Stock: =A1, MWh",
        "Stock: By-products, MWh",
        "Expected cost (present value), SEK",
    ]
    assert [row[5] for row in rows] == pytest.approx(
        thesis_solution.table(26).expected_cost.tolist(), rel=1e-14
    )
    assert ["Scenario name", "", "=1+1"] in book.get_sheet_by_name("Scenario").to_python()
    archive = zipfile.ZipFile(out)
    assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


def test_too_many_rows_for_a_sheet_are_refused_before_solving(tmp_path, capsys):
    assert (
        cli.run(["solve", "thesis", "--grid-step", "100", "--out", str(tmp_path / "a.xlsx")]) == 1
    )
    assert "3,609,005 rows" in capsys.readouterr().err


def test_csv_keeps_text_as_text_and_numbers_as_numbers():
    file = io.BytesIO()
    write_csv(
        file, Table("", [Column("=x"), Column("Värme", "MWh", 1)], [["@a, b", -1.5], ["-c", None]])
    )
    assert file.getvalue().decode() == '\ufeff\'=x,"Värme, MWh"\r\n"\'@a, b",-1.5\r\n\'-c,\r\n'
