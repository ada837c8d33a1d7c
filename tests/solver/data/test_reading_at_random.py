"""A known series, written in random layouts, units and faults, is read right or asked about."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.data.reading.files import read
from solver.data.reading.questions import QuestionError
from tests.support.strategies import one_of

DATES = ("%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M", "%Y-%m-%dT%H:%M:%S", "%m/%d/%Y %H:%M", "parts")
# A heading, its unit, and how many of that there are in one MWh.
ENERGIES = [
    ("Förbrukning (MWh)", "MWh", 1),
    ("Energy kWh", "kWh", 1000),
    ("Heat [GJ]", "GJ", 3.6),
    ("Wärme (Gcal)", "Gcal", 1 / 1.163),
    ("Flis (m3s)", "m³s", 1 / 0.8),
    ("Fuel", "MWh", 1),
]
RATES = [("Effekt (MW)", "MW", 1), ("Heat (GJ/h)", "GJ/h", 3.6), ("Load MJ/s", "MJ/s", 1)]
DEGREES = [
    ("Utetemp (°C)", "C", lambda celsius: celsius),
    ("Temperature (°F)", "F", lambda celsius: 32 + 1.8 * celsius),
    ("TG", "tenths", lambda celsius: (10 * celsius).round()),
    ("Air temp (K)", "K", lambda celsius: celsius + 273.15),
]
layouts = st.fixed_dictionaries(
    {
        "dates": one_of(*DATES),
        "separators": one_of((";", ","), (";", "."), (",", "."), ("\t", ",")),
        "preamble": one_of("", "Export, made 2024-02-01\nPlant; Småstad\n\n", "# Report\n"),
        "is_reversed": st.booleans(),
        "other": one_of(None, "Nedbør (1 t)", "Returtemp °C", "Pris kr/MWh"),
        "encoding": one_of("utf-8", "utf-16", "cp1252"),
    }
)


def weather(seed, hourly):
    """Return 40 days of °C, and a row in their midst at which to put a fault."""
    rng = np.random.default_rng(seed)
    days = pd.date_range(pd.Timestamp("2022-11-05") + pd.Timedelta(days=seed % 60), periods=40)
    celsius = pd.Series(np.cumsum(rng.normal(0, 2.5, 40)).clip(-14, 9), days) + rng.normal(0, 1, 40)
    if hourly:
        celsius = celsius.repeat(24).set_axis(pd.date_range(days[0], periods=960, freq="h"))
        celsius += rng.normal(0, 0.7, 960)
    return celsius.round(1), int(rng.integers(8, 25)) * (24 if hourly else 1) + 9 * hourly


def written(values, heading, layout):
    times = values.index
    separator, decimal = layout["separators"]
    if layout["dates"] == "parts":
        columns = {"Year": times.year, "Month": times.month, "Day": times.day}
        columns |= {"Hour": times.hour} if times.hour.any() else {}
    else:
        columns = {"Date": times.strftime(layout["dates"])}
    if layout["other"]:
        columns[layout["other"]] = np.arange(len(times)) % 7 + 40.5
    table = pd.DataFrame(columns | {heading: values.to_numpy().round(4)})
    text = table[:: -1 if layout["is_reversed"] else 1].to_csv(
        sep=separator, decimal=decimal, index=False
    )
    return (layout["preamble"] + text).encode(layout["encoding"])


def answered(content, subject, truth):
    """Read, answering each question truthfully; the same one twice is a failure."""
    answers = {}
    while True:
        try:
            return read(content, subject, answers).series.periods["value"]
        except QuestionError as question:
            if question.topic in answers:
                raise
            answers[question.topic] = truth[question.topic]


def check(found, expected, tolerance):
    # The days around a fault may be gaps.
    assert len(found) >= len(expected) - 9
    assert found.tolist() == pytest.approx(expected[found.index].tolist(), **tolerance)


@settings(max_examples=150)
@given(
    layouts,
    one_of(*ENERGIES, *RATES),
    one_of(None, "spike", "sentinel", "zeros", "unit", "meter", "swap", "dropout", "restart"),
    st.booleans(),
    st.integers(0, 10_000),
)
def test_consumption(layout, column, fault, hourly, seed):
    heading, unit, per_mwh = column
    celsius, at = weather(seed, hourly)
    mwh = (180 - 9 * celsius) / (24 if hourly else 1)
    values = mwh * per_mwh / (24 if column in RATES and not hourly else 1)
    is_meter = fault in ("meter", "swap", "dropout", "restart") and column in ENERGIES
    if is_meter and fault == "restart" and hourly:
        values = values.groupby(values.index.date).cumsum()
    elif is_meter:
        values = 5000 * per_mwh + values.cumsum() - values
        values.iloc[at:] -= values.iloc[at] * (fault == "swap")
        values.iloc[at : at + 1 + 3 * hourly] *= fault != "dropout"
    elif fault in ("spike", "sentinel"):
        values.iloc[at] = values.iloc[at] * 40 if fault == "spike" else 9_999_999
    elif fault == "zeros":
        values.iloc[at : at + (9 if hourly else 2)] = 0
    elif fault == "unit":
        values.iloc[-len(values) // 4 :] *= 1000
    truth = {
        "unit": unit,
        "factor": "0.8",
        "column": heading,
        "meter": "yes" if is_meter else "no",
        "decimal": "comma" if layout["separators"][1] == "," else "point",
    }
    found = answered(written(values, heading, layout), "consumption", truth)
    # A bridged reading is a guess, and a day that lacks an hour is scaled up.
    check(found, mwh.resample("D").sum(), {"rel": 0.25 if fault == "dropout" else 0.02})


@settings(max_examples=100)
@given(
    layouts,
    one_of(*DEGREES),
    one_of(None, "stuck", "fault", "sentinel"),
    st.booleans(),
    st.integers(0, 10_000),
)
def test_temperature(layout, column, fault, hourly, seed):
    heading, unit, convert = column
    celsius, at = weather(seed, hourly)
    sensed = celsius.copy()
    if fault == "stuck":
        sensed.iloc[at : at + (60 if hourly else 7)] = celsius.iloc[at] + 2.3
    elif fault == "fault":
        sensed.iloc[at : at + 3] = -50
    values = convert(sensed)
    if fault == "sentinel":
        values.iloc[at] = -9999
    found = answered(written(values, heading, layout), "temperature", {"unit": unit})
    check(found, celsius.resample("D").mean(), {"abs": 0.4})
