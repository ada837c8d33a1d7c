"""How does a contract year's cost so far stand against the budget?"""

from typing import NamedTuple, Self

import numpy as np

from solver.analysis.budget import Budget
from solver.model.equations import Floats
from solver.operations.accounts.ledger import Ledger


class AgainstBudget(NamedTuple):
    """The ledger, and the budget's mean payments by (week, fuel), with the reserve fuel last."""

    ledger: Ledger
    budget_so_far: Floats  # of the logged weeks
    budget: Floats  # of all the year's weeks

    @classmethod
    def of(cls, ledger: Ledger, budget: Budget) -> Self:
        """Pick the ledger's weeks from a budget that begins in week 1."""
        by_stage = np.column_stack([*(fuel.cost for fuel in budget.fuels), budget.reserve_cost])
        return cls(
            ledger,
            budget_so_far=by_stage[[week.stage for week in ledger.logged]],
            budget=by_stage[[week.stage for week in ledger.year.weeks()]],
        )
