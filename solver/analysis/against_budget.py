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
    budget: Floats  # of the year's 52 weeks, as on Outlook
    weekly: Floats  # (week,) of all fuels in all the year's weeks, with week 53 as week 52

    @classmethod
    def of(cls, ledger: Ledger, budget: Budget, first_stage: int) -> Self:
        """Pick the ledger's weeks from a whole year's budget that begins in a stage."""
        by_week = np.column_stack([*(fuel.cost for fuel in budget.fuels), budget.reserve_cost])
        by_stage = np.roll(by_week, first_stage, axis=0)
        return cls(
            ledger,
            budget_so_far=by_stage[[week.stage for week in ledger.logged]],
            budget=by_stage,
            weekly=by_stage[[week.stage for week in ledger.year.weeks()]].sum(axis=1),
        )
