"""The expectation pass: the mean of V over the quadrature nodes, and then over the markets.

    mean(s | weather state) = Σ over nodes n of weight(n | state) · (Fₙ(s) + reserve_cost · dₙ)

Each worker reads and writes its own stocks only, so this pass needs no barrier.
"""

from numba import uint64

from solver.engine.compiled.compiling import inlined
from solver.engine.compiled.intrinsics.simd import WIDTH, load_up_to, store_up_to
from solver.model.equations import Floats, Ints

# So many stocks of a batch stay in the processor's cache while every weather state reads them.
_STOCKS_IN_A_BLOCK = 256


@inlined
def add_to_means(
    batch: Floats,  # (slot, stock)
    node: int,
    weights: Floats,  # (weather state, node)
    demand: Ints,  # (node,)
    reserve_cost: float,
    own_stocks: tuple[int, int],
    is_first_batch: bool,
    means: Floats,  # (weather state, stock), overwritten by the first batch
) -> None:
    """Add the terms of some consecutive nodes, from `node` on, to each weather state's mean.

    Slot 0 of `batch` holds the F of `node`, which was solved last. The other slots were filled as
    the nodes were solved, so they run from the highest node down to `node` + 1.
    """
    batch_size, stock_count = batch.shape
    own_start, own_stop = own_stocks
    for block_start in range(own_start, own_stop, _STOCKS_IN_A_BLOCK):
        block_stop = min(block_start + _STOCKS_IN_A_BLOCK, own_stop)
        for state in range(len(weights)):
            weight = weights[state]
            # F leaves out the cost of meeting all demand with the reserve, the same for all stocks.
            all_reserve = 0.0
            for batch_node in range(node, node + batch_size):
                all_reserve += (
                    weight[uint64(batch_node)] * demand[uint64(batch_node)] * reserve_cost
                )
            for stock in range(block_start, block_stop, WIDTH):
                count = own_stop - stock
                total = load_up_to(batch, stock, count) * weight[uint64(node)] + all_reserve
                for slot in range(1, batch_size):
                    value = load_up_to(batch, slot * stock_count + stock, count)
                    total = total + value * weight[uint64(node + batch_size - slot)]
                flat_index = state * stock_count + stock
                if not is_first_batch:
                    total = total + load_up_to(means, flat_index, count)
                store_up_to(means, flat_index, count, total)


@inlined
def average_over_markets(transitions: Floats, means: Floats, start: int, stop: int) -> None:
    """Turn means given a stage's own market into means given the market of the stage before.

    `transitions` is (market before, market), and `means` is (market, weather state, stock).
    """
    for state in range(means.shape[1]):
        normal, tight = means[0, state], means[1, state]
        for stock in range(start, stop, WIDTH):
            count = stop - stock
            if_normal = load_up_to(normal, stock, count)
            if_tight = load_up_to(tight, stock, count)
            after_normal = if_normal * transitions[0, 0] + if_tight * transitions[0, 1]
            store_up_to(normal, stock, count, after_normal)
            after_tight = if_normal * transitions[1, 0] + if_tight * transitions[1, 1]
            store_up_to(tight, stock, count, after_tight)
