"""Files in the shapes of real exports and faults. All values are made up."""

import datetime
import io
import re
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xlsxwriter

import solver
from solver import cli
from solver.data.fitting.plant import fit
from solver.data.reading.files import read
from solver.data.reading.questions import QuestionError
from solver.scenario.files import read_scenario
from tests.solver.data.made_up_files import values, workbook, zipped
from tests.support import synthetic

INPUTS = Path(__file__).with_name("inputs")
T, C = "temperature", "consumption"


def reading(name, subject, **answers):
    return read((INPUTS / name).read_bytes(), subject, answers)


@pytest.mark.parametrize(
    ("name", "subject", "asked", "first", "count", "figure"),
    [
        ("tonnes_beside_temperature.csv", T, {}, "2023-01-10", 30, -3.570),
        ("rain_beside_temperature.csv", T, {}, "2023-01-16", 2, -3.842),
        ("sensor_stuck_at_zero.csv", T, {}, "2023-06-20", 25, 16.732),
        ("tenths_winter_only.csv", T, {"unit": "tenths"}, "2023-01-10", 30, -3.570),
        ("knmi_tenths_stated.txt", T, {}, "2023-01-10", 30, 0.923),
        ("eca_d_with_preamble.txt", T, {}, "2023-01-10", 30, -3.570),
        ("frost_long_air_and_dew_point.csv", T, {}, "2023-01-16", 1, -4.417),
        ("ghcn_fixed_width.txt", T, {"unit": "F"}, "2023-01-10", 30, -3.574),
        ("day_of_year_beside_day_of_month.csv", T, {}, "2023-01-25", 40, -2.305),
        ("nasa_power_year_doy.csv", T, {}, "2023-01-10", 30, -3.570),
        ("headless_year_month_day.txt", T, {"column": "6"}, "2023-01-10", 30, -3.570),
        ("weather.epw", T, {}, "2023-01-16", 2, -3.842),
        ("smhi.json", T, {}, "2023-01-16", 2, -3.842),
        ("open_meteo.json", T, {}, "2023-01-10", 30, -3.570),
        ("three_years.zip", T, {}, "2019-01-01", 1096, None),
        ("meter_readings_daily.csv", C, {"meter": "yes"}, "2023-01-10", 30, 7290),
        ("meter_readings_with_reset.csv", C, {"meter": "yes"}, "2023-01-10", 29, 7051),
        ("daily_meter_in_hourly_log.csv", C, {"meter": "yes"}, "2023-01-16", 2, 480),
        ("spike.csv", C, {}, "2023-01-10", 29, 7116),
        ("old_excel.xls", C, {}, "2021-01-01", 2, 16.5),
        ("unit_changes_to_kwh.csv", C, {}, "2023-01-10", 30, 7290),
        ("unit_gj_per_h.csv", C, {}, "2023-01-10", 30, 7290),
        ("unit_mj.csv", C, {}, "2023-01-10", 30, 7290),
        ("unit_gcal.csv", C, {}, "2023-01-10", 30, 7290),
        ("month_dated_at_its_end.csv", C, {}, "2022-01-01", 24, None),
        ("month_to_before_from.csv", C, {}, "2022-01-01", 24, None),
        ("month_utc_midnight.csv", C, {}, "2022-01-01", 24, None),
        ("weeks_from_last_year.csv", C, {}, "2021-12-27", 53, None),
        ("historian_extra_samples_mw.csv", C, {}, "2023-01-16", 2, 480),
        ("day_count_from_1970.csv", C, {"dates": "unix"}, "2023-01-10", 30, 7290),
        ("wide_day_by_hour_clock.csv", C, {}, "2023-01-10", 20, 4788.5),
    ],
)
def test_a_file_is_read_right_after_any_question(name, subject, asked, first, count, figure):
    for topic in asked:
        with pytest.raises(QuestionError) as question:
            reading(name, subject)
        assert question.value.topic == topic
    found = reading(name, subject, **asked).series.periods["value"]
    assert (str(found.index[0].date()), len(found)) == (first, count)
    if figure is not None:
        assert (found.mean() if subject == T else found.sum()) == pytest.approx(figure, abs=0.01)


@pytest.mark.parametrize(
    "name",
    ["rain_per_hour_as_temperature.csv", "fuel_tonnes_as_temperature.csv", "three_header_rows.csv"],
)
def test_a_file_without_outdoor_temperature_asks_and_shows_first_values(name):
    with pytest.raises(QuestionError, match="outdoor temperature") as question:
        reading(name, T)
    descriptions = question.value.options.values()
    assert descriptions
    assert all(re.search(r": [\d.,]+; ", description) for description in descriptions)


@pytest.mark.parametrize(
    ("name", "subject", "dates"),
    [
        ("spike.csv", C, "2023-01-21"),
        ("unit_changes_to_kwh.csv", C, "2023-01-30"),
        ("zeros_for_missing_hours.csv", C, "zeros: 2023-01-16"),
        ("sensor_stuck_at_zero.csv", T, "2023-07-05 – 2023-07-24"),
    ],
)
def test_what_is_left_out_is_named_and_can_be_put_back(name, subject, dates):
    found = reading(name, subject)
    kept = reading(name, subject, doubtful="keep").series
    assert dates in " ".join(found.remarks)
    left_out = found.series.left_out
    assert kept.periods["value"][left_out.index].tolist() == left_out.tolist() != []


def test_fuels_in_cubic_metres_are_added_with_their_factors_and_the_sum_stays_on_offer():
    with pytest.raises(QuestionError, match="MWh per m³s"):
        reading("loose_cubic_metres.xlsx", C)
    both = reading("loose_cubic_metres.xlsx", C, factor="0,85 + 0.6")
    assert both.series.periods["value"].iloc[0] == pytest.approx(4468 * 0.85 + 2504 * 0.6)
    chips = reading("loose_cubic_metres.xlsx", C, column="flis", factor="0.85")
    assert both.chosen["column"] in chips.options["column"]


def test_one_bad_day_does_not_steepen_the_line_and_a_warm_wall_is_doubted(thesis):
    def fitted(name):
        return fit(thesis, reading(name, T).series, reading(name, C).series)

    assert reading("fit_one_day_999.csv.gz", T).series.left_out is None
    found = fitted("fit_one_day_999.csv.gz").demand
    assert [*found.fields.values()] == pytest.approx([307.97, 16.687, 61.005], rel=0.005)
    assert found.left_out["measured"].to_dict() == {pd.Timestamp("2022-01-21"): 7 * 999}
    assert "unlikely at a heating plant" in fitted("fit_sensor_on_warm_wall.csv.gz").warnings[0]


def test_the_fit_leaves_out_weeks_far_off_the_line_unless_told_not_to(thesis):
    celsius = synthetic.temperatures(2019, 2020)
    fuel = synthetic.consumption(celsius)
    fuel["2020-01-06":"2020-01-19"] *= 0.3
    weather = read(synthetic.csv(celsius), T).series
    robust, plain = (
        fit(thesis, weather, read(synthetic.csv(fuel), C, {"doubtful": answer}).series).demand
        for answer in ("drop", "keep")
    )
    assert robust.fields["per_degree_mwh"] == pytest.approx(synthetic.PER_DEGREE, rel=0.005)
    assert plain.fields["per_degree_mwh"] < 0.95 * synthetic.PER_DEGREE
    assert "2020-01-06, 2020-01-13" in robust.remarks[-1]


def test_a_cold_snap_and_a_summer_stop_survive():
    days = pd.date_range("2023-01-01", "2023-12-31")
    celsius = 6 - 10 * np.cos(days.day_of_year / 58) + np.random.default_rng(0).normal(0, 2, 365)
    celsius = pd.Series(celsius, days, name="Temperature °C")
    celsius["2023-02-01":"2023-02-03"] = [-21, -31, -24]
    for idle in (0, 0.02):
        fuel = synthetic.consumption(celsius)
        fuel["2023-07-01":"2023-07-28"] = idle
        for series, subject in ((celsius, T), (fuel, C)):
            found = read(synthetic.csv(series), subject).series
            assert found.periods["value"].tolist() == pytest.approx(series.tolist(), abs=0.01)


@pytest.mark.parametrize(
    ("text", "answers", "expected"),
    [
        ("Datum;Flis MWh;Bark MWh;Summa MWh|2021-01-13;5;1;6", {}, {"2021-01-13": 6}),
        (";Flis;Bark|Datum;MWh;MWh|2021-01-13;5;1", {}, {"2021-01-13": 6}),
        ("Datum;Flis (t);Olja (MWh)|2021-01-13;10;1", {"factor": "2.5"}, {"2021-01-13": 26}),
        ("Datum;Effekt (MJ/s)|2021-01-13;10", {}, {"2021-01-13": 240}),
        ("Datum;MWh;Status|2021-01-13;5;OK|2021-01-14;6;Bad", {}, {"2021-01-13": 5}),
        ("År;Vecka;MWh|2027;53;1|2027;1;2", {}, {"2026-12-28": 1, "2027-01-04": 2}),
        (
            "År;Vecka;MWh|2024;51;1|2024;52;2|2024;1;3",
            {},
            {"2024-12-16": 1, "2024-12-23": 2, "2024-12-30": 3},
        ),
        (
            "Avläst;MWh|2022-02-02;1|2022-03-02;2",
            {"stamp": "before"},
            {"2022-01-01": 1, "2022-02-01": 2},
        ),
        (
            "Datum;Mätarställning MWh|2022-01-31;10|2022-02-28;38",
            {"meter": "yes"},
            {"2022-02-01": 28},
        ),
        (
            "Station     Date        Rain  MWh|Old Town    2021-01-13   0.5    5|"
            "Old Town    2021-01-14          6",
            {},
            {"2021-01-13": 5, "2021-01-14": 6},
        ),
    ],
)
def test_more_of_each_kind(text, answers, expected):
    for topic in answers:
        with pytest.raises(QuestionError) as question:
            values(text, C)
        assert question.value.topic == topic
    assert values(text, C, **answers) == expected


def test_files_in_an_archive_that_tell_of_the_same_days_are_not_merged_unasked():
    with pytest.raises(QuestionError, match="Several sheets"):
        values(zipped(north="Date;Temp\n2021-01-13;-9", south="Date;Temp\n2021-01-13;2"), T)


def test_an_absurd_date_is_a_message_and_a_styled_blank_cell_is_nothing():
    def book(write):
        content = io.BytesIO()
        with xlsxwriter.Workbook(content) as made:
            sheet = made.add_worksheet()
            for row in range(2000):
                day = datetime.date(2015, 1, 1) + datetime.timedelta(row)
                sheet.write_row(row, 0, [str(day), 5] if row else ["Date", "MWh"])
            write(sheet, made.add_format({"num_format": "yyyy-mm-dd"}))
        return content.getvalue()

    styled = book(lambda sheet, style: sheet.write_blank(900_000, 16_000, None, style))
    assert len(read(styled, C).series.periods) == 1999
    for number in (1e300, -1e18, 3e6):
        try:
            days = read(book(lambda sheet, style, n=number: sheet.write(5, 0, n, style)), C).series
        except solver.InputError as error:
            assert "absurd date" in str(error)  # noqa: PT017
        else:
            assert len(days.periods) == 1998


def test_an_open_document_sheet_is_read():
    def row(*cells):
        written = (
            f'<table:table-cell office:value-type="string"><text:p>{cell}</text:p>'
            "</table:table-cell>"
            for cell in cells
        )
        return f"<table:table-row>{''.join(written)}</table:table-row>"

    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        rows = row("Date", "MWh") + row("2021-01-13", 5)
        archive.writestr(
            "content.xml", f'<body><table:table table:name="A">{rows}</table:table></body>'
        )
    assert values(content.getvalue(), C) == {"2021-01-13": 5}


@pytest.mark.parametrize(
    ("content", "as_records", "as_scenario"),
    [
        (b"%PDF-1.7", "a PDF", "a PDF"),
        (b"<!DOCTYPE html><p>1,2", "a web page", "a web page"),
        (b'format = 1\nname = "x"', "a Fuelyard scenario", "missing"),
        (b'[[fuels]]\nname = "x"', "a Fuelyard scenario", "missing"),
        (b"Datum;Regn\n2021-01-13;1\n2021-01-14;2", "Which column", "a table of records"),
        (workbook(A=[["x"]]), "No table", "a workbook"),
        (b'{"timeSeries": []}', "a forecast", "a JSON file"),
    ],
    ids=range(7),
)
def test_a_wrong_kind_of_file_is_named(content, as_records, as_scenario):
    with pytest.raises(solver.InputError, match=as_records):
        read(content, T)
    with pytest.raises(solver.InputError, match=as_scenario):
        read_scenario(content)


def test_a_long_list_of_candidates_says_that_it_is_cut(tmp_path, capsys):
    (path := tmp_path / "wide.csv").write_text("2021-01-13" + ";1.5" * 150)
    assert cli.run(["read", str(path), "--as", T]) == 1
    assert capsys.readouterr().err.endswith("Column 21: 1.5 …\n  … and 130 more\n")
