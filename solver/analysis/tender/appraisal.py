"""What does a plan cost, on average and in a bad year, over the weather and the price levels?"""

from typing import NamedTuple

import numpy as np

from solver.analysis.sensitivity import cost_from_empty, yearly_cost
from solver.analysis.tender.marginal_worth import MarginalValue, marginal_values
from solver.engine.induction import solve
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import STAGES, Floats
from solver.model.price_levels import at_level, price_levels
from solver.operations import delivery_plan
from solver.policies.optimal import policy_by_class
from solver.policies.usual_stock import usual_stock
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario
from solver.simulation import sample_paths
from solver.simulation.accounting import Accounting, terminal_value
from solver.simulation.runs import Runs, simulate_strategy

RUNS = 1000  # at each price level
_SHARE_OF_BAD_YEARS = 0.05


class Outcome(NamedTuple):
    """A plan's share of the expected demand, and its year's present value."""

    share: float
    expected: float
    worst: float  # the mean of the worst 5 % of years
    due_to_prices: float  # the price level's share of the variance; the rest is the weather's


class Years:
    """A plan's simulated years, one price level's after another's. All meet the same weather."""

    def __init__(self, plan: Scenario, runs: int) -> None:
        self._plan = plan
        self._by_level: list[tuple[Solution, Runs]] = []
        levels = price_levels(plan)
        paths = sample_paths.sample(plan, STAGES, runs, seed=0)
        costs = []
        for level in levels:
            solution = solve(at_level(plan, level.factor))
            # Deciding by the temperature class, as the engine does, is many times quicker.
            policy = policy_by_class(solution, paths)
            years = simulate_strategy(solution.scenario, policy, paths, usual_stock(solution, 0))
            self._by_level.append((solution, years))
            costs.append(_present_values(solution, years))
        self._costs = np.array(costs)  # (level, run)
        self._level_chances = np.array([level.chance for level in levels])
        self.chances = np.repeat(self._level_chances / runs, runs)

    def outcome(self) -> Outcome:
        """Sum the years up."""
        level_means = np.array([cost_from_empty(solution) for solution, _ in self._by_level])
        expected = float(self._level_chances @ level_means)
        between_levels = float(self._level_chances @ (level_means - expected) ** 2)
        variance = between_levels + float(self._level_chances @ self._costs.var(axis=1))
        return Outcome(
            share=share_under_contract(self._plan),
            expected=expected,
            worst=float(self.chances_if_bad() @ self._costs.ravel()),
            due_to_prices=between_levels / variance if variance else 0.0,
        )

    def chances_if_bad(self) -> Floats:
        """Return each year's chance, given that it is among the dearest 5 %."""
        dearest_first = np.argsort(-self._costs.ravel(), kind="stable")
        so_far = np.minimum(1, np.cumsum(self.chances[dearest_first]) / _SHARE_OF_BAD_YEARS)
        chances = np.empty(len(so_far))
        chances[dearest_first] = np.diff(so_far, prepend=0)
        return chances

    def marginal_values(self) -> list[MarginalValue]:
        """Return each fuel's marginal value along all the years."""
        by_level = [marginal_values(solution, years) for solution, years in self._by_level]
        return [
            MarginalValue._make(np.concatenate(parts) for parts in zip(*levels, strict=True))
            for levels in zip(*by_level, strict=True)
        ]


def outcome(plan: Scenario) -> Outcome:
    """Solve a plan at each price level, and simulate its years."""
    return Years(plan, RUNS).outcome()


def expected_cost(plan: Scenario) -> float:
    """Return the solver's present value for a year, as a mean over the price levels."""
    return sum(
        level.chance * yearly_cost(at_level(plan, level.factor)) for level in price_levels(plan)
    )


def share_under_contract(scenario: Scenario) -> float:
    """Return all the contracts' volume as a share of the expected demand."""
    contracts = listed_contracts(scenario)
    volume = sum(delivery_plan.yearly(contract.terms.mwh) for contract in contracts)
    return delivery_plan.share_of_demand(scenario, volume)


def _present_values(solution: Solution, years: Runs) -> Floats:
    closing_value = terminal_value(solution, int(STAGES[-1]), years.stock[:, -1].mean(axis=0))
    discount = equations.discount(solution.scenario)
    accounting = Accounting(discount, closing_value, periods=1, charges_opening=False)
    costs = accounting.present_values(years)
    # The runs start from the usual stock and not from none, so only their spread is used.
    return cost_from_empty(solution) + costs - costs.mean()
