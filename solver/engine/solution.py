"""A solved scenario, and its table of decisions."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from solver.calendar import check_model_week, stage_of
from solver.engine.arrays import Arrays, build_arrays
from solver.engine.compiled import kernels
from solver.engine.compiled.interpolation import Space
from solver.engine.compiled.thread_pool import alone
from solver.engine.grid import build_grid
from solver.engine.grid_limits import GridLimits
from solver.engine.quadrature import Nodes
from solver.engine.stage_problem import StageProblem
from solver.model import equations
from solver.model.equations import Floats
from solver.scenario.fields import Scenario

# Loading pandas takes as long as loading numba, and only tables need it.
if TYPE_CHECKING:
    import pandas as pd


class Solution:
    """The best policy for a scenario. `scenario` and `table` are its public face.

    Only `cost_to_go` is kept: the expected cost from the next week on, by (stage, market, weather
    state, stock). A week's decisions are derived from it when they are asked for.
    """

    def __init__(
        self, scenario: Scenario, cost_to_go: Floats, arrays: Arrays | None = None
    ) -> None:
        self.scenario = scenario
        self.cost_to_go = cost_to_go
        self.limits = GridLimits.of(scenario)
        self.grid = build_grid(self.limits)
        self.space = Space.of(self.limits, self.grid)
        self.arrays = arrays or build_arrays(scenario)

    def stage_problem(
        self, stage: int, market: int, class_index: int, cost_to_go: Floats | None = None
    ) -> StageProblem:
        """Work out one stage, market and class. `cost_to_go` replaces that of the class."""
        if cost_to_go is None:
            weather_state = self.arrays.class_weather_state[class_index]
            cost_to_go = self.cost_to_go[stage, market, weather_state]
        return StageProblem(
            self.limits, self.grid, self.arrays, cost_to_go, stage, market, class_index
        )

    def mean_cost_to_go(self, stage: int) -> Floats:
        """Return the cost-to-go by stock, in a normal market and averaged over the weather."""
        class_chances = equations.class_probabilities(self.scenario)
        state_chances = np.bincount(self.arrays.class_weather_state, class_chances)
        return state_chances @ self.cost_to_go[stage, 0]

    def expected_costs(self, stage: int, nodes: Nodes) -> Floats:
        """Return the cost from a stage on, by (market, weather state, stock), over its nodes."""
        cost_to_go = np.array(self.cost_to_go[stage : stage + 1])
        (_, markets, _, stocks), state_count = cost_to_go.shape, nodes.weights.shape[1]
        means = np.empty((1, markets, state_count, stocks))
        work = np.empty((kernels.work_rows(state_count), stocks))
        # The week's own market is known.
        arrays = self.arrays._replace(market_moves=np.eye(markets))
        nodes = Nodes._make(map(np.ascontiguousarray, nodes))
        kernels.bellman_backup(
            alone(self.grid), self.grid, arrays, stage, nodes, cost_to_go, means, work
        )
        return means[0]

    def table(self, week: int) -> "pd.DataFrame":
        """Return a week's decisions: one row per market, temperature class and feasible stock.

        The columns are week, market, temperature_class, stock_1…, expected_cost, order_1…,
        burn_1… and reserve. Energy is in MWh, and cost in start-of-year money.
        """
        import pandas as pd

        parts = [dict(part.items()) for part in self.table_parts(week)]
        # Column by column, letting go of the parts, so that a fine grid is not held twice.
        columns = {
            name: pd.concat([part.pop(name) for part in parts], ignore_index=True)
            for name in list(parts[0])
        }
        return pd.DataFrame(columns, copy=False)

    def table_parts(self, week: int) -> Iterator["pd.DataFrame"]:
        """Yield `table` one market and class at a time."""
        import pandas as pd

        check_model_week(week)
        step, stocks = self.scenario.grid_step_mwh, np.arange(len(self.grid.levels))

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
