"""Each pass against its own equation, on values of any shape, and the limit on fuels."""

import runpy

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.engine.compiled.passes import burn, hold, order
from solver.engine.compiled.thread_pool import single_worker
from solver.engine.grid import build_grid
from solver.engine.grid_limits import GridLimits
from solver.scenario import fields


def yard_grid(fuel_count, steps):
    return build_grid(GridLimits((steps,) * fuel_count, (True,) * fuel_count, steps))


@settings(max_examples=200)
@given(
    st.lists(st.integers(-50, 50), min_size=1, max_size=30),
    st.lists(st.integers(-10, 30), max_size=30),
)
def test_ordering_is_exact_whatever_the_shape_of_the_value(values, marginal_costs):
    cost = np.cumsum([3.0, *sorted(marginal_costs)])
    expected = [
        min(map(sum, zip(cost, values[level:], strict=False))) for level in range(len(values))
    ]
    value = np.array(values, float)
    grid = yard_grid(1, len(values) - 1)
    order.order(single_worker(grid), grid, 0, cost, value)
    assert value.tolist() == expected


@pytest.mark.parametrize("fuel_count", range(1, fields.MOST_FUELS + 1))
def test_burning_is_exact_for_every_allowed_number_of_fuels(fuel_count):
    grid = yard_grid(fuel_count, steps=9)
    window = 6
    rng = np.random.default_rng(0)
    after_burning = rng.integers(-50, 50, len(grid.levels)).astype(float)
    saving = rng.integers(1, 10, fuel_count).astype(float)
    burns = grid.levels[:, None] - grid.levels  # by (stock, stock left, fuel)
    is_allowed = (burns >= 0).all(axis=2) & (burns.sum(axis=2) <= window)
    expected = np.where(is_allowed, after_burning - burns @ saving, np.inf).min(axis=1)

    value = after_burning.copy()
    burn.burn(single_worker(grid), grid, saving, 0, window, value, np.empty_like(value))
    assert value.tolist() == expected.tolist()


def test_allowing_more_fuels_than_can_be_burned_fails_at_import_with_the_remedy(monkeypatch):
    monkeypatch.setattr(fields, "MOST_FUELS", fields.MOST_FUELS + 1)
    with pytest.raises(NotImplementedError, match=r"burn\.py, let _shift_row read one more row"):
        runpy.run_path(burn.__file__)


@pytest.mark.parametrize("fuel_count", [1, fields.MOST_FUELS, fields.MOST_FUELS + 3])
def test_holding_has_room_for_the_corners_of_any_number_of_fuels(fuel_count):
    # One step of each fuel, at terminals: the most corners, and the shortest lines.
    grid = build_grid(GridLimits((1,) * fuel_count, (False,) * fuel_count, 0))
    worker = single_worker(grid)
    # A kernel checks no bounds, so too little room must be caught before it runs.
    assert worker.int_buffers.shape[1] >= 2 ** (fuel_count - 1)

    share_kept = np.linspace(0.5, 0.9, fuel_count)
    slopes = np.arange(1.0, fuel_count + 1)
    no_storage_cost = np.zeros(fuel_count)
    no_penalty = np.zeros(fuel_count + 1)
    value = np.empty(len(grid.levels))
    hold.hold(worker, grid, share_kept, no_storage_cost, no_penalty, grid.levels @ slopes, value)
    # Interpolation is exact for a linear cost-to-go.
    np.testing.assert_allclose(value, (grid.levels * share_kept) @ slopes)
