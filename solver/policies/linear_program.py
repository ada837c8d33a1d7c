"""A thin layer over HiGHS, for programs that have the same variables and constraints each week."""

import highspy
import numpy as np

from solver.model.equations import Floats, Ints

# A coefficient and the variable that it multiplies, each for all weeks or by week.
Term = tuple[Floats | float, Ints]


class WeeklyProgram:
    """A linear program whose variables and constraints come one for each week.

    Amounts are in MWh. HiGHS sees them in multiples of `unit`, which suits its tolerances.
    """

    def __init__(self, weeks: int, unit: float) -> None:
        self._weeks, self._unit = weeks, unit
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")

    def variable(self, cost: Floats, at_most: Floats | float = np.inf) -> Ints:
        """Add a non-negative variable for each cost, by (…, week), and return their columns."""
        first_column = self._highs.getNumCol()
        lower = np.zeros(cost.size)
        upper = np.full(cost.shape, at_most / self._unit).ravel()
        # The new columns are in no constraint yet.
        no_entries = 0, np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0)
        self._highs.addCols(cost.size, cost.astype(np.float64).ravel(), lower, upper, *no_entries)
        return first_column + np.arange(cost.size).reshape(cost.shape)

    def require(
        self, *terms: Term, at_least: Floats | float = -np.inf, at_most: Floats | float = np.inf
    ) -> None:
        """Bound each week's sum of the terms."""
        columns = np.column_stack([variable for _, variable in terms])
        coefficients = np.empty(columns.shape)
        for place, (coefficient, _) in enumerate(terms):
            coefficients[:, place] = coefficient
        # HiGHS takes the rows in compressed sparse form.
        is_entry = coefficients != 0
        row_lengths = is_entry.sum(axis=1)
        row_starts = np.cumsum(row_lengths) - row_lengths
        self._highs.addRows(
            self._weeks,
            np.full(self._weeks, at_least / self._unit),
            np.full(self._weeks, at_most / self._unit),
            int(row_lengths.sum()),
            row_starts.astype(np.int32),
            columns[is_entry].astype(np.int32),
            coefficients[is_entry],
        )

    def minimise(self) -> Floats:
        """Return the best value of every variable, by its column."""
        self._highs.run()
        status = self._highs.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            raise ArithmeticError(f"The linear program ended as {status}")
        return np.maximum(0, self._highs.getSolution().col_value) * self._unit
