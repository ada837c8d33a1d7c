"""The hold pass: what it costs to leave a stage with each stock y.

    W(y) = storage_cost · y + total_stock_cost(Σy) + C(y · share_kept)

After losses a stock falls between grid points, so the cost-to-go C is interpolated multilinearly.
That is done a row at a time: first between whole rows, for every fuel but the last, and then along
the row. No corner holds more of any fuel than y does, so every corner is a feasible stock.
"""

from numba import int64, uint64

from solver.engine.compiled.compiling import inlined, kernel
from solver.engine.compiled.intrinsics.simd import WIDTH, load, load_up_to, store, store_up_to
from solver.engine.compiled.thread_pool import Worker, barrier, own_range
from solver.engine.grid import Grid
from solver.model.equations import Floats, Ints


@kernel
def hold(
    worker: Worker,
    grid: Grid,
    share_kept: Floats,  # (fuel,)
    storage_cost: Floats,  # (fuel,) per step
    total_stock_cost: Floats,  # (total stock,)
    cost_to_go: Floats,  # (stock,)
    value: Floats,  # (stock,), filled in
) -> None:
    """Fill `value` with W."""
    last_fuel = len(share_kept) - 1
    last_share_kept = share_kept[last_fuel]
    # These four are by the level of the last fuel.
    interpolated = worker.float_buffers[0]
    last_storage_cost = worker.float_buffers[1]
    level_below = worker.int_buffers[0]
    weight_above = worker.float_buffers[2]
    # These two are by corner.
    corner_start = worker.int_buffers[1]
    corner_weight = worker.float_buffers[3]

    # The last fuel's terms are the same in every row, and the first row is the longest.
    for level in range(grid.row_start[1]):
        last_storage_cost[level] = level * storage_cost[last_fuel]
        level_below[level] = int64(level * last_share_kept)
        weight_above[level] = level * last_share_kept - level_below[level]

    first_row, stop_row = own_range(worker, grid.row_start, 0, len(grid.row_key))
    for row in range(first_row, stop_row):
        start = grid.row_start[row]
        length = grid.row_start[row + 1] - start

        # Interpolate between rows, for the losses of every fuel but the last.
        corner_count = _rows_after_losses(grid, share_kept, start, corner_start, corner_weight)
        for level in range(0, length, WIDTH):
            count = length - level
            total = load_up_to(cost_to_go, corner_start[0] + level, count) * corner_weight[0]
            for corner in range(1, corner_count):
                at_corner = load_up_to(cost_to_go, corner_start[corner] + level, count)
                total = total + at_corner * corner_weight[corner]
            store(interpolated, level, total)

        # Interpolate along the row. A level reads none above itself, so this can go down in place.
        if last_share_kept < 1:
            for level in range(length - 1, 0, -1):
                below = level_below[uint64(level)]
                low, high = interpolated[uint64(below)], interpolated[uint64(below + 1)]
                interpolated[uint64(level)] = low + weight_above[uint64(level)] * (high - low)

        # Add the holding costs. The other fuels' levels are the same all along the row.
        others_total = 0
        others_storage_cost = 0.0
        for fuel in range(last_fuel):
            others_total += grid.levels[start, fuel]
            others_storage_cost += grid.levels[start, fuel] * storage_cost[fuel]
        for level in range(0, length, WIDTH):
            count = length - level
            holding = load(last_storage_cost, level)
            holding = holding + load_up_to(total_stock_cost, others_total + level, count)
            total = load(interpolated, level) + holding + others_storage_cost
            store_up_to(value, start + level, count, total)
    barrier(worker)


@inlined
def _rows_after_losses(
    grid: Grid, share_kept: Floats, row_start: int, starts: Ints, weights: Floats
) -> int:
    """Find the rows that a row falls between after losses, and return how many they are.

    Each one's first stock goes in `starts` and its weight in `weights`. A fuel that falls between
    two levels doubles the corners, so there are at most 2^(fuels − 1).
    """
    corner_count = 1
    starts[0] = 0
    weights[0] = 1.0
    for fuel in range(len(share_kept) - 1):
        kept = grid.levels[row_start, fuel] * share_kept[fuel]
        below = int64(kept)
        weight_above = kept - below
        # Each corner so far takes the level below, and gets a twin at the level above.
        for corner in range(corner_count):
            twin = corner_count + corner
            starts[corner] += below * grid.key_stride[fuel]
            starts[twin] = starts[corner] + grid.key_stride[fuel]
            weights[twin] = weights[corner] * weight_above
            weights[corner] *= 1 - weight_above
        # Twins that weigh nothing are dropped, since they may be beyond a limit.
        if weight_above > 0:
            corner_count *= 2
    # The loop above left row keys in `starts`; turn them into the rows' first stocks.
    for corner in range(corner_count):
        starts[corner] = grid.key_start[starts[corner]]
    return corner_count
