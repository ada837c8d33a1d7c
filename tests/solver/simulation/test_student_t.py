"""The margin's t against the usual table, and against the two cases with a closed form."""

import math

import pytest

from solver.simulation.statistics import student_t

TABLE = {1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776, 5: 2.571, 10: 2.228, 29: 2.045, 1000: 1.962}


@pytest.mark.parametrize(("freedom", "listed"), TABLE.items())
def test_table_values(freedom, listed):
    assert student_t(freedom, 0.95) == pytest.approx(listed, abs=5e-4)


@pytest.mark.parametrize("confidence", [0.5, 0.95, 0.99])
def test_closed_forms(confidence):
    assert student_t(1, confidence) == pytest.approx(math.tan(confidence * math.pi / 2), rel=1e-12)
    assert student_t(2, confidence) == pytest.approx(
        confidence * math.sqrt(2 / (1 - confidence**2)), rel=1e-12
    )
