"""Each kind of misreading, in several spellings: the right series, or a question."""

import numpy as np
import pandas as pd
import pytest

import solver
from solver.data.reading.files import read
from solver.data.reading.questions import QuestionError
from solver.data.reading.series import merge
from solver.data.reading.spelling.unit_names import unit_in
from tests.solver.data.made_up_files import values, zipped

T, C = "temperature", "consumption"
DAYS = pd.date_range("2021-01-01", "2022-12-31")
HOURS = pd.date_range("2022-01-01", "2022-03-31 23:00", freq="h")
RNG = np.random.default_rng(3)
CELSIUS = pd.Series(6 - 11 * np.cos(DAYS.day_of_year / 58) + RNG.normal(0, 2, 730), DAYS).round(1)
MWH = ((25 + 9 * (15 - CELSIUS).clip(0)) * RNG.normal(1, 0.03, 730)).round(1)
HOURLY = pd.Series(RNG.normal(8, 0.3, len(HOURS)), HOURS).round(2)


def reading(series, heading, subject=C, **answers):
    return read(series.rename(heading).to_csv(index_label="Date").encode(), subject, answers)


def assert_right(found, truth, missing=0, rel=0.001):
    found = found.series.periods["value"]
    assert found.tolist() == pytest.approx(truth[found.index].tolist(), rel=rel)
    assert len(truth) - len(found) == missing


def changed(series, first, last, new):
    series = series.copy()
    series[first:last] = new(series[first:last]) if callable(new) else new
    return series


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        *((heading, "MWh") for heading in ("MW·h", "MW h", "MWhth", "MWh/månad", "Panna 2 MWh")),
        *((heading, "GJ/h") for heading in ("GJ/Std", "GJ_h", "GJ h-1", "GJ pr. time", "gj_per_h")),
        *(
            (heading, None)
            for heading in ("kWh x 1000", "10^3 kWh", "Tsd. kWh", "0,1 MWh", "GJ/min")
        ),
        ("Olja (liter)", "l"),
        ("Naturgas (Nm3)", "m³"),
        ("Flis (m3s)", "m³s"),
    ],
)
def test_a_unit_is_taken_only_if_all_of_it_is_understood(heading, unit):
    assert unit_in(heading, C) == unit


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Datum;MWh|2021-01-13;0,958", 0.958),
        ("MWh|Datum;Hackschnitzel;Rinde;Erdgas|2021-01-13;6;3;1", 10),
        ("Datum;Flis (t);Energi (MWh)|2021-01-13;10;25", 25),
        ("Datum;Flis MWh;Flislager MWh;Heizöl EL (MWh);Wheat straw MWh|2021-01-13;7;900;2;1", 10),
        ("Datum;MWh;Status|2021-01-13;5;Fehlerfrei", 5),
        ("Datum;Flis MWh;varav grot MWh;Olja MWh|2021-01-13;7;2;3", 10),
        ("Datum;Flis MWh;Fukthalt bark;Drifttid oljepanna (h)|2021-01-13;7;45;12", 7),
        ("Datum;Flis MWh;Olja MWh|2021-01-13;7;-|2021-01-14;#N/A;1|2021-01-15;-9999;1", 7),
        ("Datum;MWh;Qualität|2021-01-13;5;Gut|2021-01-14;6;Gestört", 5),
        ("Datum;MWh;Quality|2021-01-13;5;192|2021-01-14;6;0", 5),
        ("Datum;MWh|Mittwoch, 13.01.2021;5", 5),
        ("Aika;MWh|13.1.2021 0.00;2|13.1.2021 klo 12:00;3", 5),
        ("Aasta;Kuu;Päev;MWh|2021;jaanuar;13;5", 5),
    ],
)
def test_one_day(text, expected):
    assert values(text, C) == {"2021-01-13": expected}


@pytest.mark.parametrize(
    ("text", "subject", "topic", "first_option"),
    [
        (
            "MWh|Datum;Flis;Olivkärnor;Olja|2021-01-13;6;3;1",
            C,
            "column",
            "Flis + Olivkärnor + Olja",
        ),
        ("Datum;Flis (MWh);Olja (liter)|2021-01-13;7;300", C, "factor", "0.01"),
        ("Datum;Flis (MWh);Pellets (säckar)|2021-01-13;7;30", C, "unit", "kWh"),
        ("Datum;Flis MWh;Levererad olja MWh|2021-01-13;7;3", C, "column", "Flis MWh"),
        (
            "Datum;Flis MWh;Olja MWh"
            + "".join(f"|2021-01-1{n};{5 + n % 2};{90 + n}" for n in range(9)),
            C,
            "column",
            "Flis MWh",
        ),
        ("Fakturadatum;MWh|2021-02-15;1|2021-03-15;2", C, "stamp", "own"),
        ("Time;MWh|2021-01-31 23:00;1|2021-02-28 23:00;2", C, "stamp", "own"),
        ("Dato;Middel;Højeste vindstød|2021-01-13;4;14", T, "column", "Middel"),
    ],
)
def test_what_is_not_known_is_asked(text, subject, topic, first_option):
    with pytest.raises(QuestionError) as question:
        values(text, subject)
    assert (question.value.topic, next(iter(question.value.options))) == (topic, first_option)


@pytest.mark.parametrize(
    "text",
    [
        "Ablesedatum;Von;Bis;MWh|2021-02-12;2021-01-01;2021-01-31;1|2021-03-12;2021-02-01;2021-02-28;2",
        "Från;Till;MWh|2020-12-31;2021-01-31;1|2021-01-31;2021-02-28;2",
        "Zeitraum;MWh|01.01.2021-31.01.2021;1|01.02.2021-28.02.2021;2",
        "Jahr;Monat;MWh|2021;Jänner;1|2021;Feber;2",
    ],
)
def test_months_land_where_they_belong(text):
    assert values(text, C) == {"2021-01-01": 1, "2021-02-01": 2}


@pytest.mark.parametrize("top", ["Bränsle 2027|Vecka;MWh", "MWh|Vecka;2027"])
def test_a_few_weeks_may_open_with_last_years(top):
    expected = {"2026-12-28": 1, "2027-01-04": 2, "2027-01-11": 3}
    assert values(f"{top}|53;1|1;2|2;3", C) == expected


def test_a_subtotal_is_known_by_its_values():
    rows = "".join(f"|2021-01-1{day};{day};2;{day + 2}" for day in (3, 4, 5))
    expected = {"2021-01-13": 5, "2021-01-14": 6, "2021-01-15": 7}
    assert values(f"Datum;Flis MWh;Rinde MWh;Holz MWh{rows}", C) == expected


def test_dew_point_is_no_air_temperature_and_minus_99_tenths_is():
    long = "".join(f"|2021-01-{day},temp_dry,1|2021-01-{day},temp_dew,0.5" for day in (13, 14))
    assert values(f"observed,parameterId,value{long}", T) == {"2021-01-13": 1, "2021-01-14": 1}
    assert values("Date,T (°C),Td mean (°C)|2021-01-13,1,-2", T) == {"2021-01-13": 1}
    assert values("Date,Temp (0.1 °C)|2021-01-13,-99", T) == {"2021-01-13": -9.9}


def test_days_down_and_months_across():
    rows = "".join(f"|{day};{day};{day if day < 29 else ''};1;1;1;1" for day in range(1, 32))
    found = read(
        f"Temp 2022|Dag;jan;feb;mar;maj;jul;aug{rows}".replace("|", "\n").encode(),
        T,
        {"doubtful": "keep"},
    )
    assert found.series.periods["value"]["2022-01-31":"2022-02-02"].tolist() == [31, 1, 2]


def test_a_rare_blank_in_fixed_widths_shifts_nothing():
    days = pd.date_range("2005-01-01", periods=6000)
    cells = (f"{at % 17},5" if at != 401 else "" for at in range(6000))
    rows = (f"{day:%Y-%m-%d}  {cell:>8}    14,2" for day, cell in zip(days, cells, strict=True))
    found = read(
        "\n".join(["Datum        Utetemp    Vind", *rows]).encode(), T, {"doubtful": "keep"}
    )
    assert days.difference(found.series.periods.index).tolist() == [days[401]]


def test_files_of_different_fuels_are_added_and_an_answered_unit_overrules_no_other():
    chips = "Datum;Flis MWh\n2021-01-13;7\n2021-01-14;6"
    oil = "Datum;Olja MWh\n2021-01-13;3"
    assert values(zipped(a=chips, b=oil), C, sheet="all") == {"2021-01-13": 10, "2021-01-14": 6}
    assert "are added" in merge([read(text.encode(), C).series for text in (chips, oil)])[1][0]
    years = zipped(a="Datum;Bränsle\n2021-01-13;7", b="Datum;Bränsle kWh\n2022-01-13;6000")
    assert values(years, C, unit="MWh") == {"2021-01-13": 7, "2022-01-13": 6}


@pytest.mark.parametrize("faulty", ["Flis MWh", "Bark MWh"])
def test_a_day_that_is_left_out_for_one_fuel_has_no_total(faulty):
    day = "2021-02-10"
    fuels = {"Flis MWh": MWH, "Bark MWh": (MWH / 2).round(1)}
    total = sum(fuels.values())
    fuels[faulty] = changed(fuels[faulty], day, day, 9000)
    merged, _ = merge([reading(use, heading).series for heading, use in fuels.items()])
    assert merged.periods["value"].to_dict() == pytest.approx(total.drop(day).to_dict())
    assert merged.left_out.to_dict() == {pd.Timestamp(day): sum(fuels.values())[day]}


def test_a_fuel_that_is_renamed_or_named_with_its_year_loses_no_year():
    renamed = zipped(a="Datum;Flis MWh\n2021-01-13;7", b="Datum;Skogsflis MWh\n2022-01-13;6")
    assert values(renamed, C) == {"2021-01-13": 7, "2022-01-13": 6}
    files = {
        f"{fuel}{year}": f"Datum;MWh\n{year}-01-13;{mwh}"
        for fuel, mwh in (("flis", 7), ("olja", 2))
        for year in (2021, 2022)
    }
    assert values(zipped(**files), C, sheet="all") == {"2021-01-13": 9, "2022-01-13": 9}


def test_meters_of_every_habit():
    def metered(series):
        return reading(series, "Meter MWh", meter="yes")

    by_day = HOURLY.resample("D").sum()
    months = MWH.resample("MS").sum()
    running = 5000 + HOURLY.cumsum() - HOURLY
    assert_right(metered(running.where(HOURS.hour == 0, 0)), by_day, missing=1)
    daily = HOURLY.groupby(HOURS.date).cumsum()
    assert_right(metered(changed(daily, "2022-02-10 12:00", "2022-02-10 12:00", 0)), by_day)
    assert_right(metered(daily.drop(daily["2022-02-10 15:00":"2022-02-11 18:00"].index)), by_day, 2)
    assert_right(metered(MWH.groupby(DAYS.to_period("M")).cumsum()), MWH)
    assert_right(metered((900 + months.cumsum()).to_period("M")), months, missing=1)
    counter = 5000 + MWH.cumsum() - MWH
    frozen = changed(counter, "2022-02-10", "2022-02-12", counter["2022-02-09"])
    assert_right(metered(frozen), MWH, missing=5)


@pytest.mark.parametrize(
    ("first", "last", "new", "missing"),
    [
        ("2021-03-01", "2022-12-31", lambda part: 1000 * part, 0),
        ("2022-01-01", "2022-06-30", lambda part: 1000 * part, 0),
        ("2022-01-10", "2022-01-19", 0, 10),
        ("2022-01-10", "2022-01-30", 123.4, 21),
        ("2022-07-10", "2022-07-10", lambda part: 10 * part, 1),
    ],
)
def test_faults_in_consumption(first, last, new, missing):
    found = reading(changed(MWH, first, last, new), "Fuel MWh")
    assert_right(found, MWH, missing)
    assert first in " ".join(found.remarks)


@pytest.mark.parametrize(
    "sound",
    [
        changed(MWH, "2021-05-10", "2021-10-02", 0.1),
        MWH.where(DAYS.day_of_week != 6, 0),
        MWH.clip(upper=np.where(DAYS < "2022-07-01", 150, 250)),
        HOURLY.where(HOURS.hour != 5, 0),
    ],
    ids=["idles", "rests on Sundays", "at a limit that is raised", "rests each morning"],
)
def test_a_boilers_habits_are_no_faults(sound):
    assert_right(reading(sound, "Fuel MWh"), sound.resample("D").sum())


@pytest.mark.parametrize("month", range(2, 23, 2))
def test_a_change_of_unit_is_found_in_any_month(month):
    months = MWH.resample("MS").sum()
    assert_right(reading(changed(months, month, None, lambda part: 1000 * part), "MWh"), months)


def test_a_change_to_gigajoules_is_pointed_out_and_a_peak_boiler_keeps_its_zeros():
    remarks = reading(changed(MWH, "2022-01-01", None, lambda part: 3.6 * part), "MWh").remarks
    assert "From 2022-01 the values are about 3." in " ".join(remarks)
    peaks = (8 * (-3 - CELSIUS).clip(0)).round(1)
    assert_right(reading(peaks, "Oil MWh"), peaks)


@pytest.mark.parametrize(
    ("first", "last", "new"),
    [
        ("2022-10-10", "2022-10-20", lambda part: -40 + np.arange(len(part)) % 2 / 10),
        ("2022-12-31", "2022-12-31", -50),
        ("2022-07-10", "2022-07-13", 0),
        ("2022-07-01", "2022-12-31", lambda part: 32 + 1.8 * part),
        ("2022-09-01", "2022-12-31", lambda part: 10 * part),
    ],
)
def test_faults_in_temperature(first, last, new):
    found = reading(changed(CELSIUS, first, last, new), "Temp °C", T)
    assert_right(found, CELSIUS, missing=len(CELSIUS[first:last]))


def test_loggers_that_are_not_on_the_clock():
    by_day = HOURLY.resample("D").sum()
    jitter = pd.to_timedelta(np.random.default_rng(0).integers(-40, 40, len(HOURS)), "s")
    assert_right(reading(HOURLY.set_axis(HOURS + jitter), "MWh"), by_day)
    steps = np.random.default_rng(0).integers(10, 240, 1100).cumsum()
    on_change = HOURLY.reindex(HOURS[0] + pd.to_timedelta([0, *steps], "min"), method="ffill")
    assert_right(reading(on_change[: HOURS[-1]], "MW"), by_day, rel=0.05)
    twice_a_minute = HOURLY[:49].resample("30s").ffill()[:-1] + np.resize([0.1, -0.1], 5760)
    assert_right(reading(twice_a_minute, "MW"), by_day[:2])


def test_weeks_among_days_are_refused():
    weeks = MWH[:70].resample("7D").sum()
    with pytest.raises(solver.InputError, match="a week or a month apart"):
        reading(pd.concat([weeks, MWH[70:]]), "MWh")
