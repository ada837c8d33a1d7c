"""Made-up measurements with known parameters."""

import numpy as np
import pandas as pd

MEAN, AMPLITUDE, PHASE, DEVIATION, PERSISTENCE = 6.0, 10.0, 0.69, 3.0, 0.5
AT_ZERO, PER_DEGREE, BASE_LOAD = 21000, 1100, 4000


def temperatures(first=1991, last=2020):
    days = pd.date_range(f"{first}-01-01", f"{last}-12-31")
    week = np.minimum((days.day_of_year - 1) // 7, 51)
    swings = np.random.default_rng(7).normal(0, DEVIATION, 52 * (last - first + 1))
    for index in range(1, len(swings)):
        swings[index] = (
            PERSISTENCE * swings[index - 1] + np.sqrt(1 - PERSISTENCE**2) * swings[index]
        )
    normal = MEAN + AMPLITUDE * np.sin(2 * np.pi * ((week + 1) / 52 + PHASE))
    return pd.Series(normal + swings[(days.year - first) * 52 + week], days, name="Temperature °C")


def consumption(celsius):
    return (np.maximum(BASE_LOAD, AT_ZERO - PER_DEGREE * celsius) / 7).rename("Fuel MWh")


def csv(series):
    return series.to_csv(index_label="Date", float_format="%.2f").encode()
