"""A solved scenario, and its table of decisions."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solver.calendar import check_model_week, stage_of
from solver.engine.arrays import Arrays, build_arrays, burn_windows
from solver.engine.compiled import kernels
from solver.engine.compiled.interpolation import Triangulation
from solver.engine.compiled.thread_pool import single_worker
from solver.engine.grid import build_grid
from solver.engine.grid_limits import GridLimits
from solver.engine.quadrature import Nodes
from solver.engine.stage_problem import StageProblem
from solver.model import equations
from solver.model.equations import Floats, next_stage
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS

# Loading pandas takes as long as loading numba, and only tables need it.
if TYPE_CHECKING:
    import pandas as pd


class SolvedStage(NamedTuple):
    """A stage, and the solution that holds its terms and its cost-to-go."""

    solution: "Solution"
    stage: int

    def cost_to_go_before(self, stage_before: int, nodes: Nodes) -> Floats:
        """Return the cost-to-go of the week before, over some quadrature nodes of this one.

        It is by (that week's market, the nodes' weather state, stock).
        """
        scenario = self.solution.scenario
        by_own_market = self.solution.expected_costs(self.stage, nodes)
        costs = np.tensordot(self.solution.arrays.market_transitions, by_own_market, 1)
        if self.stage > stage_before:
            return costs
        # The model's year is over, so its terminal condition applies.
        if scenario.year_end == "worthless":
            return np.zeros_like(costs)
        if self.stage == stage_before:
            # A week 53 repeats the last stage, a week later.
            return math.exp(-scenario.interest_rate / WEEKS) * costs
        from_empty = costs[..., :1]
        return math.exp(-scenario.interest_rate) * (costs - from_empty)


class Solution:
    """The best policy for a scenario. `scenario` and `table` are its public face.

    Only `cost_to_go` is kept: the expected cost from the next stage on, by (stage, market, weather
    state, stock). A stage's decisions are derived from it when they are asked for.
    """

    def __init__(
        self, scenario: Scenario, cost_to_go: Floats, arrays: Arrays | None = None
    ) -> None:
        self.scenario = scenario
        self.cost_to_go = cost_to_go
        self.limits = GridLimits.of(scenario)
        self.grid = build_grid(self.limits)
        self.triangulation = Triangulation.of(self.limits, self.grid)
        self.arrays = arrays or build_arrays(scenario)

    def after(self, stage: int) -> SolvedStage:
        """Return the week that follows a stage."""
        return SolvedStage(self, next_stage(stage))

    def stage_problem(
        self, stage: int, market: int, class_index: int, cost_to_go: Floats | None = None
    ) -> StageProblem:
        """Return the problem of one stage, market and class. `cost_to_go` replaces the class's."""
        if cost_to_go is None:
            weather_state = self.arrays.class_weather_state[class_index]
            cost_to_go = self.cost_to_go[stage, market, weather_state]
        return StageProblem(
            self.limits, self.grid, self.arrays, cost_to_go, stage, market, class_index
        )

    def mean_cost_to_go(self, stage: int) -> Floats:
        """Return the cost-to-go by stock, in a normal market and averaged over the weather."""
        class_probabilities = equations.class_probabilities(self.scenario)
        state_probabilities = np.bincount(self.arrays.class_weather_state, class_probabilities)
        return state_probabilities @ self.cost_to_go[stage, 0]

    def expected_costs(self, stage: int, nodes: Nodes) -> Floats:
        """Back up one stage over any quadrature nodes, such as those of a forecast.

        The result is the expected cost from that stage on, by (its own market, the nodes' weather
        state, stock).
        """
        # numba would compile anew for arrays that are read-only or not contiguous.
        cost_to_go = np.array(self.cost_to_go[stage : stage + 1])
        nodes = Nodes._make(map(np.ascontiguousarray, nodes))
        market_count = cost_to_go.shape[1]
        state_count = nodes.weights.shape[1]
        stock_count = len(self.grid.levels)
        means = np.empty((1, market_count, state_count, stock_count))
        work = np.empty((kernels.work_rows(state_count), stock_count))
        # The stage's own market is known, so the markets are not averaged.
        arrays = self.arrays._replace(market_transitions=np.eye(market_count))
        windows = burn_windows(arrays, stage, nodes.demand)
        worker = single_worker(self.grid)
        kernels.bellman_backup(
            worker, self.grid, arrays, stage, nodes, windows, cost_to_go, means, work
        )
        return means[0]

    def table(self, week: int) -> "pd.DataFrame":
        """Return a week's decisions: one row per market, temperature class and feasible stock.

        The columns are week, market, temperature_class, stock_1…, expected_cost, order_1…,
        burn_1… and reserve. Energy is in MWh, and cost in start-of-year money.
        """
        import pandas as pd

        chunks = [dict(chunk.items()) for chunk in self.table_chunks(week)]
        # Each column leaves the chunks as it is joined, so that a fine grid is not held twice.
        columns = {}
        for name in list(chunks[0]):
            columns[name] = pd.concat([chunk.pop(name) for chunk in chunks], ignore_index=True)
        return pd.DataFrame(columns, copy=False)

    def table_chunks(self, week: int) -> Iterator["pd.DataFrame"]:
        """Yield `table` one market and class at a time."""
        import pandas as pd

        check_model_week(week)
        step = self.scenario.grid_step_mwh
        stocks = np.arange(len(self.grid.levels))

        def by_fuel(name: str, steps: equations.Ints) -> dict[str, Floats]:
            return {f"{name}_{fuel}": column * step for fuel, column in enumerate(steps.T, 1)}

        for market, market_name in enumerate(equations.markets(self.scenario)):
            for class_index in range(len(self.scenario.temperature.probabilities)):
                best = self.stage_problem(stage_of(week), market, class_index).choices(stocks)
                columns = {
                    "week": week,
                    "market": market_name,
                    "temperature_class": class_index + 1,
                    **by_fuel("stock", self.grid.levels),
                    "expected_cost": best.cost,
                    **by_fuel("order", best.order),
                    **by_fuel("burn", best.burn),
                    "reserve": best.reserve * step,
                }
                yield pd.DataFrame(columns, copy=False)
