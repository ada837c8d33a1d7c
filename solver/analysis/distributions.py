"""What many simulated years look like, in few enough numbers to store and draw."""

from typing import Self

import numpy as np

from solver.analysis.answers import Answer, Numbers
from solver.model.equations import Floats

_RARE_QUANTILE = 0.99


class Histogram(Answer):
    """The share of a sample in each of some bins of equal width."""

    edges: Numbers  # one more than there are bins
    shares: Numbers

    @classmethod
    def of(cls, sample: Floats, bins: int, low: float, high: float) -> Self:
        """Count a sample. Values outside `low` to `high` are in no bin."""
        counts, edges = np.histogram(sample, bins, (low, high))
        return cls(edges=edges, shares=counts / len(sample))

    @property
    def middles(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def width(self) -> float:
        return float(self.edges[1] - self.edges[0])


class Fan(Answer):
    """A weekly amount over many runs: its mean, and the ranges that hold 80 % and 99 % of them."""

    mean: Numbers
    low_80: Numbers
    high_80: Numbers
    low_99: Numbers
    high_99: Numbers

    @classmethod
    def of(cls, amounts: Floats) -> Self:
        """Summarise amounts that are by (run, week)."""
        low_99, low_80, high_80, high_99 = np.quantile(amounts, [0.005, 0.1, 0.9, 0.995], axis=0)
        mean = amounts.mean(axis=0)
        return cls(mean=mean, low_80=low_80, high_80=high_80, low_99=low_99, high_99=high_99)


def one_in_a_hundred(yearly: Floats) -> float:
    """Return the amount that one year in a hundred reaches."""
    return float(np.quantile(yearly, _RARE_QUANTILE))
