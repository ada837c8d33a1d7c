"""How do a contract year's ledger and cost so far stand against the budget?"""

import threading
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from solver.analysis.outlook import simulate_along
from solver.analysis.studies.study import Study, StudyContext
from solver.calendar import Week
from solver.engine.solution import Solution
from solver.model.equations import STAGES, Floats
from solver.operations.accounts.ledger import Ledger, ledger
from solver.operations.contract_year import ContractYear
from solver.operations.plant import Plant
from solver.policies.usual_stock import usual_stock
from solver.simulation import sample_paths

_RUNS = 1000


class AccountsAnswer(NamedTuple):
    """The ledger, and the budget's mean payments by (week, fuel), with the reserve fuel last."""

    ledger: Ledger
    budget_so_far: Floats  # of the logged weeks
    budget: Floats  # of all the year's weeks


class Accounts(Study[AccountsAnswer]):
    """A plant's contract year, as it stands in the current week."""

    effort = "none"
    plant: Plant
    year: ContractYear
    current_week: Week

    def answer(self, context: StudyContext) -> AccountsAnswer:
        found = ledger(self.plant, self.year, self.current_week)
        by_stage = _mean_payments(context.solution)
        return AccountsAnswer(
            found,
            budget_so_far=by_stage[[week.stage for week in found.logged]],
            budget=by_stage[[week.stage for week in self.year.weeks()]],
        )


# Cached apart from the study, since it stays the same through every correction of the log.
@cached(LRUCache(16), lambda solution: solution.scenario, threading.Lock())
def _mean_payments(solution: Solution) -> Floats:
    """Simulate a calendar year from the usual stock, at the prices as they are entered."""
    paths = sample_paths.sample(solution.scenario, STAGES, _RUNS, seed=0)
    runs = simulate_along(solution, paths, usual_stock(solution, 0)).runs
    return np.column_stack([runs.fuel_cost.mean(axis=0), runs.reserve_cost.mean(axis=0)])
