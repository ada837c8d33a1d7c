"""The Bellman backup: from a stage's cost-to-go to that of the stage before it.

The planner sees the stock s, the demand d and the market. With C the cost-to-go, which is the
expected cost from the next stage on, the least cost from this stage on is

    V(s) = min over burns b and orders q of
           burn_cost · b + reserve_cost · (d − Σb) + order_cost(q) + holding(y) + C(y after losses)

where y = s − b + q. Trying every b and q for every s would take time cubic in the number of stocks.
But the terms separate, so the stage is solved from its end in passes that are each nearly linear:

    hold     W(y) = holding(y) + C(y after losses)
    order    G(x) = min over q of order_cost(q) + W(x + q)
    burn     F(s) = min over b of G(s − b) − saving · b,  where saving = reserve_cost − burn_cost
    expect   the stage before's C(s) = the mean of V(s) = F(s) + reserve_cost · d

The mean is over the quadrature nodes, each a temperature class with a demand, and over the markets.
passes/ has a module for each pass. All amounts are in grid steps, and a function of the stock is
an array over the packed stocks of grid.py. The workers of a thread pool share each pass.
"""

from solver.engine.arrays import Arrays
from solver.engine.compiled.compiling import inlined, kernel
from solver.engine.compiled.passes.burn import burn, copy_range
from solver.engine.compiled.passes.expect import add_to_means, average_over_markets
from solver.engine.compiled.passes.hold import hold
from solver.engine.compiled.passes.order import order
from solver.engine.compiled.thread_pool import Worker, barrier, own_range
from solver.engine.grid import Grid
from solver.engine.quadrature import Nodes
from solver.model.equations import Floats, Ints

# Each node's F goes into every weather state's mean. Adding a batch of nodes at once makes fewer
# trips through those means' memory.
_NODES_IN_A_BATCH = 8


def work_rows(weather_state_count: int) -> int:
    """Return how many rows the `work` of `bellman_backup` should have: a spare one and a batch.

    With one weather state a batch saves nothing, and would crowd the processor's cache.
    """
    return 1 + (_NODES_IN_A_BATCH if weather_state_count > 1 else 1)


@kernel
def bellman_backup(
    worker: Worker,
    grid: Grid,
    arrays: Arrays,
    first_stage: int,
    nodes: Nodes,
    windows: Ints,  # (stage, node, slice) from `burn_windows`
    cost_to_go: Floats,  # (stage, market, weather state, stock)
    means: Floats,  # (stage, market, weather state, stock), filled in
    work: Floats,  # (`work_rows`, stock), scratch space that the workers share
) -> None:
    """Back up some consecutive stages, the last first, and fill in each one's mean V.

    `nodes`, `windows`, `cost_to_go` and `means` hold only the stages from `first_stage` on. A mean
    is conditional on the market and weather state of the stage before, so it is that stage's
    cost-to-go. To chain the stages, pass two views of one array, a stage apart.
    """
    first_row, stop_row = own_range(worker, grid.row_start, 0, len(grid.row_key))
    own_stocks = grid.row_start[first_row], grid.row_start[stop_row]
    spare = work[0]
    batch = work[1:]
    # The passes turn this row from W into G and then F, in place.
    value = batch[0]
    market_count = cost_to_go.shape[1]
    for index in range(len(cost_to_go) - 1, -1, -1):
        stage = first_stage + index
        demand = nodes.demand[index]
        weights = nodes.weights[index]
        for market in range(market_count):
            # `value` holds the F of this node, which has this weather state and cost curve.
            value_node, value_state, value_curve = 0, -1, -1
            batch_size = 0
            is_first_batch = True
            # The nodes are taken from warm to cold, so that demand mostly rises.
            for node in range(len(demand) - 1, -1, -1):
                if not _is_possible(weights, node):
                    continue
                window = windows[index, node]
                last_window = windows[index, value_node]
                class_index = nodes.class_index[index, node]
                state = arrays.class_weather_state[class_index]
                curve = arrays.class_curve[class_index]

                # G does not depend on the demand. So a node can go on from the last one's F,
                # unless it has another cost-to-go or other prices, or must burn less.
                has_other_costs = state != value_state or curve != value_curve
                starts_over = has_other_costs or _is_narrower(window, last_window)
                if starts_over:
                    hold(
                        worker,
                        grid,
                        arrays.share_kept,
                        arrays.storage_cost[stage],
                        arrays.total_stock_cost[stage],
                        cost_to_go[index, market, state],
                        value,
                    )
                    for fuel in range(len(grid.key_stride) - 1, -1, -1):
                        order_cost = arrays.order_cost[stage, market, curve, fuel]
                        most_order = arrays.most_order[stage, market, fuel]
                        order(worker, grid, fuel, order_cost[: most_order + 1], value)
                for part in range(len(window)):
                    burned = 0 if starts_over else last_window[part]
                    saving = arrays.slice_saving[stage, part]
                    burn(worker, grid, saving, burned, window[part], value, spare)
                value_node, value_state, value_curve = node, state, curve

                # A batch is a run of consecutive nodes. If the next can join, this F is set aside.
                batch_size += 1
                if batch_size < len(batch) and node > 0 and _is_possible(weights, node - 1):
                    copy_range(value, batch[batch_size], *own_stocks)
                else:
                    add_to_means(
                        batch[:batch_size],
                        node,
                        weights,
                        demand,
                        arrays.reserve_cost[stage],
                        own_stocks,
                        is_first_batch,
                        means[index, market],
                    )
                    batch_size = 0
                    is_first_batch = False
        if market_count == 2:
            average_over_markets(arrays.market_transitions, means[index], *own_stocks)
        barrier(worker)


@inlined
def _is_possible(weights: Floats, node: int) -> bool:
    """Tell whether a node can follow any weather state; `weights` is (weather state, node)."""
    for state in range(len(weights)):  # noqa: SIM110, as numba has no generators
        if weights[state, node] > 0:
            return True
    return False


@inlined
def _is_narrower(window: Ints, other: Ints) -> bool:
    """Tell whether any slice of a window is narrower than the other window's."""
    for part in range(len(window)):  # noqa: SIM110, as numba has no generators
        if window[part] < other[part]:
            return True
    return False
