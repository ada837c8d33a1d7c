"""What smooth weather needs beyond the classes: its skew, and the share that lasts for seasons."""

import numpy as np
import pandas as pd

from solver.model import smooth_weather
from solver.model.equations import Floats, Ints, entry_means
from solver.scenario.specs import WEEKS

# The third moment of z + skew · √(1 + z²) is close to this many times the skew.
_SKEWNESS_PER_SKEW = 1.65
# Real skewness is largely a short mild tail. Taken in full, it gives twice the sudden cold spells
# that Swedish winters have; taken not at all, a quarter too few.
_SHARE_OF_SKEWNESS = 0.5
_LARGEST_SKEW = 0.5
_HEATED_SHARE_OF_YEAR = 0.75


def skew(week: Ints, standard: Floats) -> list[float]:
    """Return each month's skew. One month's is mostly luck, so they follow a sine over the year."""
    angle = 2 * np.pi * np.arange(1, WEEKS + 1) / WEEKS
    terms = np.column_stack([np.ones(WEEKS), np.sin(angle), np.cos(angle)])
    # Less 3z, which has no mean and takes much of the noise with it.
    skewness = terms @ np.linalg.lstsq(terms[week - 1], standard**3 - 3 * standard)[0]
    by_month = _SHARE_OF_SKEWNESS * entry_means(skewness, 12) / _SKEWNESS_PER_SKEW
    return (np.clip(by_month, -_LARGEST_SKEW, _LARGEST_SKEW).round(2) + 0).tolist()


def lasting_share(
    standard: "pd.Series[float]", spread: Floats, normal: Floats, persistence: float
) -> float:
    """Return the share at which a heating season's sum of anomalies varies as it really does.

    `standard` is indexed by a running count of weeks; `spread` and `normal` are by week.
    """
    weight = spread * (normal <= np.quantile(normal, _HEATED_SHARE_OF_YEAR))
    weighted = standard * weight[(standard.index.to_numpy() - 1) % WEEKS]
    lags = np.arange(1, WEEKS)
    # A year holds 52 − n pairs of weeks that are n apart.
    pairs = WEEKS - lags
    measured = [(weighted * weighted.set_axis(weighted.index + lag)).mean() for lag in lags]
    per_correlation = np.array([np.mean(weight * np.roll(weight, lag)) for lag in lags])

    def miss(share: float) -> float:
        passing = smooth_weather.passing_persistence(persistence, share) ** lags
        correlation = (1 - share) * passing + share * smooth_weather.LASTING_PERSISTENCE**lags
        return abs(pairs @ (per_correlation * correlation - np.nan_to_num(measured)))

    return round(float(min(np.linspace(0, persistence, 200), key=miss)), 3)
