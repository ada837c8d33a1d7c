"""Can these numbers be outdoor temperatures in their unit, and what are they in °C?"""

import numpy as np
import pandas as pd

from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling.unit_names import units_of
from solver.data.units import TENTHS
from solver.model.equations import Floats
from solver.text import number, tr
from solver.units import Unit

# What weather services write for a missing value. In tenths, the small ones are real temperatures.
_LARGE_SENTINELS = (-9999, -999.9, -999, 999, 999.9, 9999, 9999.9)
_SMALL_SENTINELS = (-99.9, -99, 99.9)
_COLDEST_CELSIUS = -70
_WARMEST_CELSIUS = 55
# Impossible values on no more levels than this are a sensor's fault, and say nothing of the unit.
_MOST_FAULT_LEVELS = 5


def to_celsius(
    columns: list[Floats], times: pd.DatetimeIndex, name: str, unit: Unit, answers: Answers
) -> tuple[Floats, pd.DatetimeIndex]:
    """Return the columns' mean in °C, and the days whose values suggest another unit.

    Missing and impossible values become NaN. If the whole looks wrong, the user is asked.
    """
    sentinels = _LARGE_SENTINELS if unit == TENTHS else _LARGE_SENTINELS + _SMALL_SENTINELS
    as_written = np.where(np.isin(columns, sentinels), np.nan, columns).mean(axis=0)
    if "unit" not in answers:
        has_decimals = bool((np.array(columns) % 1 > 0).any())
        _ask_if_unlikely(as_written, times, name, unit, has_decimals)
    celsius = unit.to_base(as_written)
    is_impossible = (celsius <= _COLDEST_CELSIUS) | (celsius >= _WARMEST_CELSIUS)
    are_varied = len(np.unique(celsius[is_impossible].round())) > _MOST_FAULT_LEVELS
    suspect_days = times[is_impossible & are_varied].dropna().normalize().unique()
    return np.where(is_impossible, np.nan, celsius), suspect_days


def _ask_if_unlikely(
    as_written: Floats, times: pd.DatetimeIndex, column: str, unit: Unit, has_decimals: bool
) -> None:
    is_known = np.isfinite(as_written) & times.notna()
    if not is_known.any():
        return
    celsius = unit.to_base(as_written[is_known])
    # Tenths of a degree are written as whole numbers.
    if not has_decimals and _swing_too_widely(celsius, times[is_known]):
        question = tr(
            "The values in {column} swing too widely for {unit}. Are they tenths of a degree, or "
            "Fahrenheit?",
            column=column,
            unit=unit.name,
        )
    elif _are_too_warm(celsius, times[is_known]):
        question = tr(
            "The values in {column} are typically {typical}, too warm for outdoor {unit}. Are "
            "they Fahrenheit, or tenths? If they are water temperatures, choose another column.",
            column=column,
            typical=number(float(np.median(as_written[is_known]))),
            unit=unit.name,
        )
    else:
        return
    raise QuestionError("unit", question, units_of("temperature"))


def _swing_too_widely(celsius: Floats, times: pd.DatetimeIndex) -> bool:
    """Tell whether a fifth are below −40 °C, or a day usually differs by 7 °C from the last."""
    daily = pd.Series(celsius).groupby(times.normalize()).mean()
    is_restless = len(daily) > 5 and daily.diff().abs().median() > 7
    return bool(is_restless or np.quantile(celsius, 0.2) < -40)


def _are_too_warm(celsius: Floats, times: pd.DatetimeIndex) -> bool:
    """Tell whether half are above 30 °C, a fifth above 40 °C, or half the winter's above 17 °C."""
    midwinter = celsius[np.isin(times.month, (12, 1, 2))]
    is_winter_warm = len(midwinter) > 0 and np.median(midwinter) > 17
    return bool(is_winter_warm or np.median(celsius) > 30 or np.quantile(celsius, 0.8) > 40)
