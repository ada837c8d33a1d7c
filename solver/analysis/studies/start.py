"""Where does a study of the weeks ahead start: in which week, and with what stock?"""

import numpy as np

from solver.analysis.answers import Answer
from solver.analysis.outlook import Outlook, simulate
from solver.analysis.progress import Progress, unwatched
from solver.base_models import FrozenModel
from solver.calendar import Week
from solver.engine.solution import Solution
from solver.operations.dated_exceptions import DatedException
from solver.operations.given import whole_stock
from solver.operations.inputs import Stock
from solver.operations.order.expected_stock import expected_stock
from solver.simulation.runs import Runs


class Sample(Answer):
    """How many years were simulated, and from where."""

    runs: int
    weeks: int
    first_week: int
    opening: tuple[Stock, ...]


class EarlierStock(FrozenModel):
    """What is known of each fuel's stock in a week before the start, and the marks in between."""

    week: Week
    known: tuple[Stock | None, ...]
    exceptions: tuple[DatedException, ...] = ()


class Start(FrozenModel):
    """The first week, and each fuel's stock; None where nothing is known of it."""

    week: Week
    known: tuple[Stock | None, ...]
    earlier: EarlierStock | None = None

    def stock(self, solution: Solution) -> tuple[Stock, ...]:
        """Return the opening stock. One that is not known is expected, or else the usual one."""
        expected = self._expected(solution)
        known = [own or other for own, other in zip(self.known, expected, strict=True)]
        return whole_stock(solution, self.week.stage, known)

    def simulate(self, solution: Solution, progress: Progress = unwatched) -> Outlook:
        """Follow the policy from here through sampled years."""
        mwh = [stock.mwh for stock in self.stock(solution)]
        return simulate(solution, self.week.model_week, mwh, progress=progress)

    def sample(self, solution: Solution, runs: Runs) -> Sample:
        """Describe some runs that start here."""
        count, weeks = runs.reserve.shape
        opening = self.stock(solution)
        return Sample(runs=count, weeks=weeks, first_week=self.week.model_week, opening=opening)

    def _expected(self, solution: Solution) -> list[Stock | None]:
        """Follow the policy from the earlier stock to the start, in normal weather."""
        earlier = self.earlier
        if earlier is None:
            return [None] * len(self.known)
        then = whole_stock(solution, earlier.week.stage, list(earlier.known))
        held = np.array([stock.mwh for stock in then])
        mwh = expected_stock(solution, earlier.exceptions, earlier.week.until(self.week), held)
        return [Stock(mwh=amount, origin="assumed") for amount in mwh.tolist()]
