"""Made-up measurements with known parameters.

The weather follows the real date and knows nothing of the product's calendar, so a day that the
product puts in the wrong week gives a wrong fit.
"""

import numpy as np
import pandas as pd

# The normal °C is MEAN + AMPLITUDE · sin(2π · (years since a New Year + PHASE)).
MEAN = 6.0
AMPLITUDE = 10.0
PHASE = 0.7
# The standard deviation of a spell's anomaly, and its correlation with the spell before.
DEVIATION = 3.0
PERSISTENCE = 0.5
# The demand line, in MWh a week.
AT_ZERO = 21000
PER_DEGREE = 1100
BASE_LOAD = 4000

_SPELL_DAYS = 7
_YEAR_DAYS = 365.25
# Spells are counted both ways from this New Year, so in any other year they start on other dates.
_ORIGIN = pd.Timestamp("2019-01-01")


def temperatures(first=1991, last=2020):
    """Return daily °C for some years. The weather holds for a spell from Tuesday to Monday."""
    days = pd.date_range(f"{first}-01-01", f"{last}-12-31")
    spell = (days - _ORIGIN).days.to_numpy() // _SPELL_DAYS
    # A spell that the last year would cut short does not begin; the one before goes on instead.
    is_cut_short = np.count_nonzero(spell == spell[-1]) < _SPELL_DAYS
    if is_cut_short:
        spell = spell.clip(max=spell[-1] - 1)
    years_at_middle = (spell + 0.5) * _SPELL_DAYS / _YEAR_DAYS
    normal = MEAN + AMPLITUDE * np.sin(2 * np.pi * (years_at_middle + PHASE))
    anomalies = _anomalies(count=spell[-1] - spell[0] + 1)
    return pd.Series(normal + anomalies[spell - spell[0]], days, name="Temperature °C")


def consumption(celsius):
    """Return the daily MWh that lie exactly on the demand line."""
    return (np.maximum(BASE_LOAD, AT_ZERO - PER_DEGREE * celsius) / 7).rename("Fuel MWh")


def csv(series):
    return series.to_csv(index_label="Date", float_format="%.2f").encode()


def _anomalies(count):
    anomalies = np.random.default_rng(7).normal(0, DEVIATION, count)
    for spell in range(1, count):
        fresh = np.sqrt(1 - PERSISTENCE**2) * anomalies[spell]
        anomalies[spell] = PERSISTENCE * anomalies[spell - 1] + fresh
    return anomalies
