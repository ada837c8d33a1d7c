"""Files as weather services export them and as people save them. All samples are made up."""

import datetime
import gzip
import io
import zipfile

import pandas as pd
import pytest

import solver
from solver.calendar import MONTHS
from solver.data.reading.files import read
from solver.data.reading.questions import QuestionError
from solver.data.reading.series import merge
from solver.data.templates import template
from tests.solver.data.made_up_files import values, workbook, zipped

TWO_DAYS = {"2021-01-13": -1.5, "2021-01-14": 2.0}


@pytest.mark.parametrize(
    "text",
    [
        "STATIONS_ID;MESS_DATUM;QN_4; TMK; TXK; TNK; TGK;eor|  44;20210113;  3; -1.5; 1; -4; "
        "-6;eor|"
        "  44;20210114;  3; 2.0; 4; 0; -1;eor|  44;20210115;  3; -999; 4; 0; -1;eor",
        "STATIONS_ID;MESS_DATUM;TT_TU;RF_TU|44;2021011300;-1;90|44;2021011301;-2;90|"
        "44;2021011400;1;90|44;2021011401;3;90",
        "Navn;Stasjon;Tid(norsk normaltid);Maksimumstemperatur (døgn);Middeltemperatur (døgn)|"
        "Ås;SN1;13.01.2021;3;-1,5|Ås;SN1;14.01.2021;5;2|Data er gyldig per 01.02.2021 (CC BY "
        "4.0);;;;",
        '"DateTime";"Laveste";"Middel";"Højeste"|"2021-01-13 00:00:00";-3;-1,5;0|'
        '"2021-01-14 00:00:00";1;2;4',
        "Vuosi,Kk,Pv,Klo,Aikavyöhyke,Ilman lämpötila "
        "(degC)|2021,1,13,00:00,UTC,-1.5|2021,1,14,00:00,UTC,2",
        "date,tavg,tmin,tmax,prcp|2021-01-13,-1.5,-3,0,|2021-01-14,2.0,1,4,0.2",
        "year,month,day,hour,temp,temp_source,dwpt|2021,1,13,0,-1,a,-4|2021,1,13,12,-2,a,-4|"
        "2021,1,14,0,2,a,0|2021,1,14,12,2,a,0",
        "time,temperature_2m (°F),apparent_temperature (°F)|1610496000,29.3,20|1610582400,35.6,30",
        "date,tmin,tmax|2021-01-13,-3,0|2021-01-14,1,3",
        "Väder, januari||Datum\tFramledning °C\tUtetemp|\t\t°C|13 januari 2021\t88\t−1,5|tors 14 "
        "jan. 2021\t85\t2|Medel\t86\t0,25",
        "Date,Temp|1/13/2021 12:00 PM,(1.5)|1/14/2021 12:00 PM,2",
        "Datum  Temp|21-01-13  -1,5|21-01-14  2",
        "sep=;|Datum;Temp|44209;-1,5|44210;2",
        "20210113 -1.5|20210114 2",
        '"Datum;Temp"|"2021-01-13;-1,5"|"2021-01-14;2"',
        "Datum;Temp|2021-01-14;2|Obs;ny givare from this "
        "date|Datum;Temp|2021-01-13;-1,5|2021-01-14;2",
    ],
)
def test_temperature_layouts(text):
    assert values(text, "temperature") == TWO_DAYS


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman", "cp850"]
)
def test_encodings(encoding):
    text = "År;Månad;Förbrukning MWh;Bränslepris\r\n2021;maj;1 200,5;300\r\n;juni;900;310\r\n"
    assert values(text.encode(encoding), "consumption") == {"2021-05-01": 1200.5, "2021-06-01": 900}


def test_archives():
    text = "Datum;Temp\n2021-01-13;-1,5\n2021-01-14;2"
    assert values(gzip.compress(text.encode()), "temperature") == TWO_DAYS
    assert values(zipped(about="x", produkt=text), "temperature") == TWO_DAYS


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Vecka;GWh|2026-W53;1,5|2027-W01;2", {"2026-12-28": 1500, "2027-01-04": 2000}),
        ("Bränsle 2020|Vecka;MWh|v. 53;10|v. 1;20|Summa;30", {"2020-12-28": 10, "2021-01-04": 20}),
        ("År;Vecka;Medeleffekt MW|2024;9;10|2024;10;-", {"2024-02-26": 1680}),
        ("Datum;MWh|2024-03-03;7|2024-03-10;8", {"2024-02-26": 7, "2024-03-04": 8}),
        ("Period,Fuel (MW)|2024M02,10|2024M03,1", {"2024-02-01": 6960, "2024-03-01": 744}),
        ("Månad;kWh|jan-24;1.200.000|feb-24;-999", {"2024-01-01": 1200}),
        (
            "Panna 2 (25 MW), MWh|Månad;Utfall 2022;2023 (prel.);Budget 2024|jan;1;2;9|feb;3;;9",
            {"2022-01-01": 1, "2022-02-01": 3, "2023-01-01": 2},
        ),
        ("MWh|Månad;2021/22|dec;1|jan;2", {"2021-12-01": 1, "2022-01-01": 2}),
        ("MWh|Vecka;2021/22|52;1|1;2", {"2021-12-27": 1, "2022-01-03": 2}),
        ("MWh|KW;2023|1;700|2;800", {"2023-01-02": 700, "2023-01-09": 800}),
        ("Kalenderwoche;MWh|01/2023;1|02/2023;2", {"2023-01-02": 1, "2023-01-09": 2}),
        ("Period;MWh|202312;1|202313;2", {"2023-03-20": 1, "2023-03-27": 2}),
        ("Vecka;Förbrukning (MWh/dygn)|2023-W01;10", {"2023-01-02": 70}),
        ("År;Månad;MWh|2022;dec;1|;jan;2", {"2022-12-01": 1, "2023-01-01": 2}),
        ("År;Månad;Dag;MWh|2022;maj;1;1|;;2;2", {"2022-05-01": 1, "2022-05-02": 2}),
        (
            "År;Månad;Avläst datum;MWh|2022;1;2022-02-02;1|2022;2;2022-03-02;2",
            {"2022-01-01": 1, "2022-02-01": 2},
        ),
        (
            "Datum;Tid;MWh|2022-01-01;00:00;1|;12:00;2|2022-01-02;00:00;3|;12:00;4",
            {"2022-01-01": 3, "2022-01-02": 7},
        ),
        (
            "Datum;Utetemp;;Datum;MWh|2022-01-01;1;;2022-01-01;5|2022-01-02;2;;2022-02-01;6",
            {"2022-01-01": 5, "2022-02-01": 6},
        ),
        ("Datum;MWh|2024-01-31;5|2024-02-29;6", {"2024-01-01": 5, "2024-02-01": 6}),
        (
            "Förbrukning i GWh||;2023;2024;Summa|Jan;1;2;3|Feb;3;;3|Totalt;4;2;6",
            {"2023-01-01": 1000, "2023-02-01": 3000, "2024-01-01": 2000},
        ),
        ("MWh;jan;feb;mar;apr;maj;jun|2024;1;2;;;;", {"2024-01-01": 1, "2024-02-01": 2}),
        (
            "Datum;Värde;Enhet|2024-02-28;5;MWh|2024-02-29;6;MWh|feb 2024;11;MWh",
            {"2024-02-28": 5, "2024-02-29": 6},
        ),
    ],
)
def test_consumption_layouts(text, expected):
    assert values(text, "consumption") == expected


def hourly(start, end, zone=None):
    times = pd.date_range(start, end, freq="h", tz=zone, inclusive="left")
    return ["Tid;MWh", *(f"{time:%Y-%m-%d %H:%M};10" for time in times)]


def test_gaps_never_read_as_low_consumption():
    rows = hourly("2024-01-01", "2024-01-04 06:00")
    del rows[50:60], rows[30]
    assert values("|".join(rows), "consumption") == {"2024-01-01": 240, "2024-01-02": 240}


@pytest.mark.parametrize(("day", "hours"), [("2024-03-31", 23), ("2024-10-27", 25)])
def test_a_change_of_clocks_loses_nothing(day, hours):
    rows = hourly(day, pd.Timestamp(day) + pd.Timedelta(days=1), "Europe/Stockholm")
    assert values("|".join(rows), "consumption") == {day: 10 * hours}


@pytest.mark.parametrize(
    ("text", "subject", "topic", "answer", "expected"),
    [
        (
            "Date,Temp|01/02/2021,1|01/03/2021,2",
            "temperature",
            "dates",
            "mdy",
            {"2021-01-02": 1, "2021-01-03": 2},
        ),
        ("Date,Temp|2021-01-13,29.3|2021-01-14,35.6", "temperature", "unit", "F", TWO_DAYS),
        (
            "Date,Temp A,Temp B|2021-01-13,9,-1.5|2021-01-14,9,2",
            "temperature",
            "column",
            "temp b",
            TWO_DAYS,
        ),
        ("Date,Returtemp|2021-01-13,-1.5|2021-01-14,2", "temperature", "column", "retur", TWO_DAYS),
        (
            "Datum;P1 MWh;P2 MWh|2021-01-13;5;1|2021-01-14;5;",
            "consumption",
            "column",
            "P1 MWh + P2 MWh",
            {"2021-01-13": 6, "2021-01-14": 5},
        ),
        (
            "Datum;Energi (1000 MWh)|2021-01-13;5",
            "consumption",
            "unit",
            "GWh",
            {"2021-01-13": 5000},
        ),
        ("Datum;Energi panna 25 MW|2021-01-13;5", "consumption", "unit", "MWh", {"2021-01-13": 5}),
        (
            "Datum;Temperatur inomhus|2021-01-13;-1,5|2021-01-14;2",
            "temperature",
            "column",
            "inom",
            TWO_DAYS,
        ),
        (
            "datetime,tempmin,precip|2021-01-13,-1.5,0|2021-01-14,2,0",
            "temperature",
            "column",
            "tempmin",
            TWO_DAYS,
        ),
        (
            "MWh|År;Slag;jan;feb;mar;apr;maj;jun|2021;Flis;4;;;;;|;Bark;2;;;;;|;Summa;6;;;;;",
            "consumption",
            "repeats",
            "sum",
            {"2021-01-01": 6},
        ),
        ("Date,Fuel|2021-01-13,5", "consumption", "unit", "gwh", {"2021-01-13": 5000}),
        ("Date\tMWh|2021-01-13\t1,234", "consumption", "decimal", "point", {"2021-01-13": 1234}),
        ("Vecka;MWh|v. 3;5", "consumption", "year", "2021", {"2021-01-18": 5}),
        (
            "Date,Kind,MWh|2021-01-13,a,5|2021-01-13,b,6",
            "consumption",
            "repeats",
            "sum",
            {"2021-01-13": 11},
        ),
    ],
)
def test_an_ambiguous_file_asks_and_takes_the_answer(text, subject, topic, answer, expected):
    with pytest.raises(QuestionError) as question:
        values(text, subject)
    assert question.value.topic == topic
    assert values(text, subject, **{topic: answer}) == expected


@pytest.mark.parametrize("hourly_days", [4, 20])
def test_a_meter_may_go_from_hours_to_quarters(hourly_days):
    change = pd.Timestamp("2024-01-01") + pd.Timedelta(days=hourly_days)
    times = [
        *pd.date_range("2024-01-01", change, freq="h")[:-1],
        *pd.date_range(change, periods=3 * 96, freq="15min"),
    ]
    found = read("\n".join(["Tid;MW", *(f"{time};10" for time in times)]).encode(), "consumption")
    assert found.series.periods["value"].tolist() == pytest.approx([240] * (hourly_days + 3))


@pytest.mark.parametrize(
    ("text", "subject", "words"),
    [
        ("MWh|Månad;2021|jan;1|feb;2|jan;3", "consumption", "Line 5 starts the year's periods"),
        ("Kvartal;MWh|2021-1;1|2021-2;2", "consumption", "by quarter"),
        (
            "Datum;MWh|"
            + "".join(f"2021-{month}-01;900|" for month in range(1, 6))
            + "".join(f"2021-05-{day};30|" for day in range(2, 12)),
            "consumption",
            "a month apart",
        ),
        ("Datum;MWh|2021-01-01;1" + "|;1" * 9, "consumption", "no date that can be read"),
        ("Stasjon;Dato;Temp|A;2021-01-13;-2|B;2021-01-13;-20", "temperature", "several stations"),
    ],
)
def test_what_would_be_misread_is_refused(text, subject, words):
    with pytest.raises(solver.InputError, match=words):
        values(text, subject)


def test_water_temperatures_are_questioned_even_in_celsius():
    with pytest.raises(QuestionError, match="water"):
        values("Date,Temp °C|2021-07-13,78|2021-07-14,81", "temperature")


def test_workbooks():
    def rows(day):
        return [["Bränsle"], [], ["Datum", "MWh"], [datetime.date(2021, 1, day), 1.234]]

    assert values(workbook(Info=[["Läs mig"]], Data=rows(1)), "consumption") == {
        "2021-01-01": 1.234
    }
    both = workbook(A=rows(1), B=rows(2))
    with pytest.raises(QuestionError, match="Several sheets"):
        values(both, "consumption")
    assert values(both, "consumption", sheet="B") == {"2021-01-02": 1.234}
    assert values(both, "consumption", sheet="all") == {"2021-01-01": 1.234, "2021-01-02": 1.234}


@pytest.mark.parametrize(("subject", "cell"), [("temperature", 2), ("consumption", 4)])
def test_a_template_can_be_read_once_a_value_is_filled_in(subject, cell):
    filled = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(template(subject, MONTHS))) as empty,
        zipfile.ZipFile(filled, "w") as archive,
    ):
        for name in empty.namelist():
            next_row = f'</row><row r="{cell + 1}"'.encode()
            archive.writestr(
                name,
                empty.read(name).replace(
                    next_row, f'<c r="B{cell}"><v>3</v></c>'.encode() + next_row
                ),
            )
    # The tests' clock is in 2026, so the last five whole years begin with 2021.
    assert values(filled.getvalue(), subject) == {"2021-01-01": 3}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: b"", "No table"),
        (lambda: b"Datum;Temp\n", "headings but no rows"),
        (lambda: b"Datum,Temp\n2021-01-13,-1,5\n2021-01-14,2,5", "Line 2 has more values"),
        (lambda: b"a;b\n1;2", "No column of dates"),
        (lambda: b"%PDF-1.7", "Save it as CSV or xlsx"),
        (lambda: workbook(A=[[1]])[:900], "damaged"),
        (lambda: b"0" * 50_000_001, "over 50 MB"),
        (lambda: zipped(big=b" " * 250_000_001), "unpacks to over"),
        (lambda: workbook(A={0: [1] * 9000, 1_000_000: [1]}), "too many cells"),
    ],
)
def test_a_useless_file_is_refused_with_its_cause(content, words):
    with pytest.raises(solver.InputError, match=words):
        read(content(), "temperature")


def test_what_was_understood_is_told():
    text = "Datum;Temp\n2021-01-13;1\n2021-01-14;-\n2021-01-15;2\n2021-01-16;3\nMedel;2"
    assert read(text.encode(), "temperature").remarks == [
        "Column Temp, in °C, daily.",
        "Rows left out for no date (totals or notes): 1, the first on line 6.",
        "Rows left out for a missing or impossible value: 1, the first on line 3.",
        "Days: 3, from 2021-01-13 to 2021-01-16. Gaps: 1, of 1 days in all; the longest, of 1, is "
        "after 2021-01-13.",
    ]


def test_overlapping_files_merge_and_a_disagreement_is_noticed():
    texts = (b"Datum;Temp\n2021-01-14;9", b"Datum;Temp\n2021-01-13;1\n2021-01-14;2")
    merged, remarks = merge([read(text, "temperature").series for text in texts])
    assert merged.periods["value"].tolist() == [1, 2]
    assert "disagree" in remarks[1]


@pytest.mark.parametrize(
    ("unit", "written", "mwh"),
    [
        ("Wh", 5_000_000, 5),
        ("kWh", 5000, 5),
        ("GWh", 2, 2000),
        ("MJ", 7200, 2),
        ("GJ", 36, 10),
        ("TJ", 9, 2500),
        ("Mcal", 10_000, 11.63),
        ("Gcal", 100, 116.3),
        ("kW", 500, 12),
        ("MJ/s", 2, 48),
        ("GJ/h", 36, 240),
        ("MWh/d", 5, 5),
        ("MWh/week", 70, 10),
    ],
)
def test_a_day_in_each_unit_of_consumption(unit, written, mwh):
    assert values(f"Date;Fuel ({unit})|2021-01-13;{written}", "consumption") == {"2021-01-13": mwh}


@pytest.mark.parametrize(("unit", "written"), [("°F", 14), ("K", 263.15), ("0.1 °C", -100)])
def test_minus_ten_in_each_unit_of_temperature(unit, written):
    assert values(f"Date;Temp ({unit})|2021-01-13;{written}", "temperature") == {"2021-01-13": -10}


@pytest.mark.parametrize(
    ("heading", "typical"),
    [
        ("Flis (m3s)", "0.83"),
        ("Flis (t)", "2.55"),
        ("Pellets (kg)", "0.0048"),
        ("Olja (l)", "0.01"),
    ],
)
def test_a_typical_heating_value_is_offered(heading, typical):
    with pytest.raises(QuestionError) as question:
        values(f"Datum;{heading}|2021-01-13;5", "consumption")
    assert [*question.value.options] == [typical]


@pytest.mark.parametrize(("usual", "days_kept"), [(500, 2), (900, 3)])
def test_999_is_a_sentinel_only_where_the_plant_uses_far_less(usual, days_kept):
    text = f"Date;MWh\n2021-01-13;{usual}\n2021-01-14;999\n2021-01-15;{usual + 10}"
    assert len(read(text.encode(), "consumption").series.periods) == days_kept
