"""What does a schedule, or a list of classes, become with another number of entries?"""

from collections.abc import Sequence

import numpy as np

from solver.model.equations import Floats, entry_means, weekly
from solver.scenario.specs import Schedule


def resampled(schedule: Schedule, length: int) -> Floats:
    """Return a schedule with `length` entries, each the mean of its weeks."""
    return entry_means(weekly(schedule), length)


def resampled_offers(prices: Schedule, length: int) -> Floats:
    """Resample prices in which 0 means that none is offered, and so must not lower the mean."""
    is_offered = weekly(prices) > 0
    share_offered = entry_means(is_offered.astype(float), length)
    return np.divide(
        resampled(prices, length), share_offered, out=np.zeros(length), where=share_offered > 0
    )


def mean_price(prices: Schedule) -> float:
    """Return a price's mean over the weeks that have one. A 0 means that none is offered then."""
    if not isinstance(prices, tuple):
        return prices
    by_week = weekly(prices)
    return float(by_week[by_week > 0].mean()) if by_week.any() else 0.0


def with_class_count(probabilities: Sequence[float], count: int) -> Floats:
    """Add empty classes at both ends, or fold the outermost ones into those that stay."""
    added_at_each_end = (count - len(probabilities)) // 2
    new_index = np.clip(np.arange(len(probabilities)) + added_at_each_end, 0, count - 1)
    return np.bincount(new_index, probabilities, count).astype(float)
