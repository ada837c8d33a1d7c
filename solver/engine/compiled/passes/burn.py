"""The burn pass: the best burn for every stock s.

With a *window* of w steps, which is the most that may be burned of all fuels together,

    F_w(s) = min over b ≤ s with Σb ≤ w of G(s − b) − saving · b

F_0 is G. The window is widened by a shift h at a time, with e_i one step of fuel i:

    F_{w+h}(s) = min(F_w(s), min over fuels i of F_w(s − h · e_i) − h · saving_i)

That is exact for any h ≤ w // fuels + 1, because a burn of more than w steps takes at least so much
of some one fuel. So the window grows geometrically, and a demand takes logarithmically many shifts.

A fuel whose saving is −∞ is shut out, and does not count among the fuels. burn_slices.py uses that
for limits on the mix.
"""

import numpy as np

from solver.engine.compiled.compiling import inlined, kernel
from solver.engine.compiled.intrinsics.simd import (
    WIDTH,
    load_up_to,
    load_within,
    minimum,
    store_up_to,
)
from solver.engine.compiled.thread_pool import Worker, barrier, own_range
from solver.engine.grid import Grid
from solver.model.equations import Floats
from solver.scenario.fields import MOST_FUELS

# `_shift_row` is written out fuel by fuel, so that its innermost loop need not loop over fuels.
# It would never burn a further fuel, and the costs would be silently wrong.
_FUELS_WRITTEN_OUT = 4
if MOST_FUELS > _FUELS_WRITTEN_OUT:
    raise NotImplementedError(
        f"MOST_FUELS is {MOST_FUELS}, but the burn pass handles {_FUELS_WRITTEN_OUT} fuels. In "
        "solver/engine/compiled/passes/burn.py, let _shift_row read one more row for each further "
        "fuel, as it reads the third, and then raise _FUELS_WRITTEN_OUT."
    )


@kernel
def burn(
    worker: Worker,
    grid: Grid,
    saving: Floats,  # (fuel,) per step
    window: int,
    new_window: int,
    value: Floats,  # (stock,), changed in place
    spare: Floats,  # (stock,) scratch space that the workers share; a single worker needs none
) -> None:
    """Widen the window of the F in `value` from `window` steps to `new_window`.

    A stock reads only stocks before it in the array, so each worker goes backward through its own
    rows in place. It first copies those that later workers read to `spare`, where they stay as F_w.
    """
    first_row, stop_row = own_range(worker, grid.row_start, 0, len(grid.row_key))
    own_start, own_stop = grid.row_start[first_row], grid.row_start[stop_row]
    open_fuels = 0
    for fuel in range(len(saving)):
        open_fuels += saving[fuel] > -np.inf
    while window < new_window:
        shift = min(window // open_fuels + 1, new_window - window)
        if own_stop < len(value):
            # Stocks are sorted by the first fuel, so a shift of that one reaches furthest back.
            lowest_level = max(0, grid.levels[own_stop, 0] - shift)
            first_read = grid.key_start[lowest_level * grid.key_stride[0]]
            copy_range(value, spare, max(own_start, first_read), own_stop)
        barrier(worker)
        for row in range(stop_row - 1, first_row - 1, -1):
            _shift_row(grid, saving, shift, row, own_start, value, spare)
        barrier(worker)
        window += shift


@inlined
def copy_range(source: Floats, target: Floats, start: int, stop: int) -> None:
    """Set target[start:stop] to source[start:stop]."""
    for stock in range(start, stop, WIDTH):
        store_up_to(target, stock, stop - stock, load_up_to(source, stock, stop - stock))


@inlined
def _shift_row(
    grid: Grid, saving: Floats, shift: int, row: int, own_start: int, value: Floats, spare: Floats
) -> None:
    """Let each stock of a row burn `shift` more steps of any one fuel, or none."""
    start, stop = grid.row_start[row], grid.row_start[row + 1]
    # Burning the last fuel leads to a stock in this row. Each other fuel leads to an earlier row,
    # which is at least as long, and is read from `spare` if it is another worker's.
    last_saved = shift * saving[-1]
    first_back, first_saved = _row_with_less(grid, saving, row, 0, shift)
    second_back, second_saved = _row_with_less(grid, saving, row, 1, shift)
    third_back, third_saved = _row_with_less(grid, saving, row, 2, shift)
    first_source = value if start - first_back >= own_start else spare
    second_source = value if start - second_back >= own_start else spare
    third_source = value if start - third_back >= own_start else spare

    last_vector = stop - 1 - (stop - 1 - start) % WIDTH
    for stock in range(last_vector, start - 1, -WIDTH):
        count = stop - stock
        best = load_up_to(value, stock, count)
        if stock - shift >= start:
            best = minimum(best, load_up_to(value, stock - shift, count) - last_saved)
        elif stock - shift + WIDTH > start:
            # Only the later lanes hold enough of the last fuel.
            best = minimum(best, load_within(value, stock - shift, start, stop) - last_saved)
        if first_back:
            best = minimum(best, load_up_to(first_source, stock - first_back, count) - first_saved)
        if second_back:
            best = minimum(
                best, load_up_to(second_source, stock - second_back, count) - second_saved
            )
        if third_back:
            best = minimum(best, load_up_to(third_source, stock - third_back, count) - third_saved)
        store_up_to(value, stock, count, best)


@inlined
def _row_with_less(
    grid: Grid, saving: Floats, row: int, fuel: int, shift: int
) -> tuple[int, float]:
    """Return how many stocks back the row with `shift` less of a fuel is, and what that saves.

    Both are 0 if the fuel is the last or beyond it, is shut out, or the row has too little of it.
    """
    start = grid.row_start[row]
    if fuel >= len(saving) - 1 or saving[fuel] == -np.inf or grid.levels[start, fuel] < shift:
        return 0, 0.0
    key = grid.row_key[row] - shift * grid.key_stride[fuel]
    return start - grid.key_start[key], shift * saving[fuel]
