"""How skewed is the weather, and how much of it lasts for a season? Smooth weather needs both."""

import numpy as np
import pandas as pd

from solver.data.fitting.regression import YEARLY_TERMS, yearly_weights
from solver.model import smooth_weather
from solver.model.equations import Floats, Ints, entry_means
from solver.rounding import to_decimals
from solver.scenario.specs import WEEKS

# The third moment of z + skew · √(1 + z²) is close to this many times the skew.
_SKEWNESS_PER_SKEW = 1.65
# Real skewness is largely a short mild tail. Taken in full, it gives twice the sudden cold spells
# that Swedish winters have; taken not at all, a quarter too few.
_SHARE_OF_SKEWNESS = 0.5
_LARGEST_SKEW = 0.5
_HEATED_SHARE_OF_YEAR = 0.75
_SHARES_TRIED = 200


def skew(stages: Ints, standardised: Floats) -> list[float]:
    """Return each month's skew, from standardised anomalies z and their stages.

    One month's skew is mostly luck, so the twelve are made to follow a sine over the year.
    """
    # Subtracting 3z leaves the mean of z³ as it is, and takes much of its noise away.
    skewness = YEARLY_TERMS @ yearly_weights(stages, standardised**3 - 3 * standardised)
    by_month = _SHARE_OF_SKEWNESS * entry_means(skewness, 12) / _SKEWNESS_PER_SKEW
    limited = np.clip(by_month, -_LARGEST_SKEW, _LARGEST_SKEW)
    return [to_decimals(month, 2) for month in limited.tolist()]


def lasting_share(
    standardised: "pd.Series[float]", spread: Floats, normal: Floats, persistence: float
) -> float:
    """Return the share at which a heating season's sum of anomalies varies as it really does.

    `standardised` is indexed by stages that run on from year to year. `spread` and `normal` are
    °C by stage.
    """
    is_heated = normal <= np.quantile(normal, _HEATED_SHARE_OF_YEAR)
    weight = spread * is_heated
    anomalies = standardised * weight[standardised.index.to_numpy() % WEEKS]
    lags = np.arange(1, WEEKS)
    # A year holds 52 − n pairs of weeks that are n apart.
    pairs = WEEKS - lags
    measured_covariance = np.nan_to_num(
        [(anomalies * anomalies.set_axis(anomalies.index + lag)).mean() for lag in lags]
    )
    covariance_per_correlation = np.array([np.mean(weight * np.roll(weight, lag)) for lag in lags])

    def error_in_variance(share: float) -> float:
        passing = smooth_weather.passing_persistence(persistence, share) ** lags
        correlation = (1 - share) * passing + share * smooth_weather.LASTING_PERSISTENCE**lags
        return abs(pairs @ (covariance_per_correlation * correlation - measured_covariance))

    best = min(np.linspace(0, persistence, _SHARES_TRIED), key=error_in_variance)
    return to_decimals(float(best), 3)
