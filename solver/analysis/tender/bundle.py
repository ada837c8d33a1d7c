"""Which volumes minimise (1 − caution) · expected cost + caution · a bad year's cost?

A proximal bundle method. The cost is nearly convex in the volumes, so each plan that is tried gives
a *cut*: a plane that touches the cost there, with the marginal worths as its slope. The next plan
is the lowest point above all the cuts, with a charge for moving far from the best plan so far.
One trial gives the slope for every offer, so the number of trials hardly grows with theirs.
"""

from typing import NamedTuple

import highspy
import numpy as np

from solver.analysis.progress import Progress, part_of
from solver.analysis.tender.appraisal import Years
from solver.analysis.tender.offers import QUARTERS, Offers
from solver.model.equations import Floats, entry_means, weekly
from solver.model.limits import expected_wood
from solver.tolerances import NEGLIGIBLE_SHARE

RUNS_IN_A_TRIAL = 200
# The search ends when the cuts promise less than this share of the cost.
_LEAST_GAIN_SHARE = 2e-6
# At first, an offer that is this share too cheap is raised by a whole week's demand.
_FIRST_STIFFNESS = 0.2
# A move that gains this share of what was promised makes the next one longer.
_GOOD_GAIN_SHARE = 0.6
_STIFFNESS_FACTOR = 2
# A cost may miss what two slopes predict together by this share of their disagreement.
_LEEWAY_SHARE = 0.2
# Offers of one fuel replace each other almost freely, so moving one costs only this share of the
# charge for moving their sum.
_CHARGE_FOR_ONE_OFFER = 0.1
# The charge is a parabola, drawn straight between these moves, in weeks of the quarter's demand.
_MOVES = np.array([0, *2.0 ** np.arange(-8, 2)])
# A quarter with little demand still moves by this share of the largest quarter's.
_LEAST_SCALE = 0.2


class Cut(NamedTuple):
    """A plan that has been tried. Costs and slopes are of the expected year and of a bad one."""

    volumes: Floats
    costs: Floats  # (2,)
    slopes: Floats  # (2, offer, quarter)

    def cost(self, caution: float) -> float:
        return float((1 - caution) * self.costs[0] + caution * self.costs[1])

    def slope(self, caution: float) -> Floats:
        return (1 - caution) * self.slopes[0] + caution * self.slopes[1]

    def smoothed(self, other: "Cut") -> "Cut":
        """Return the cut with costs that agree with its slopes and another cut's.

        A coarse grid makes the costs ragged, and the slopes much less so. From one plan to another,
        a smooth cost changes by about the mean of what the two ends' slopes predict.
        """
        move = self.volumes - other.volumes
        by_own, by_other = ((cut.slopes * move).sum(axis=(1, 2)) for cut in (self, other))
        predicted = other.costs + (by_own + by_other) / 2
        leeway = _LEEWAY_SHARE * np.abs(by_own - by_other)
        return self._replace(costs=np.clip(self.costs, predicted - leeway, predicted + leeway))


class Bundle:
    """The cuts so far. They serve every degree of caution."""

    def __init__(self, offers: Offers) -> None:
        self._offers = offers
        self._cuts: list[Cut] = []
        demand = entry_means(expected_wood(offers.scenario), QUARTERS)
        least_scale = max(_LEAST_SCALE * demand.max(), offers.scenario.grid_step_mwh)
        # The program counts in these units, which suit its tolerances.
        self._week_mwh = np.maximum(demand, least_scale)
        lowest_price = min(weekly(offer.terms.price).max() for offer in offers.listed)
        spot_price = min(weekly(fuel.price).max() for fuel in offers.scenario.fuels)
        self._money = max(lowest_price, spot_price) * self._week_mwh.mean() * offers.weeks.max()

    def descend(self, start: Floats, caution: float, most_trials: int, progress: Progress) -> Cut:
        """Return the best plan that is found within the offers' limits."""
        # The least volumes make the problem lumpy, so they wait until the rest is nearly settled.
        within_most = self._offers.fitted(start)
        relaxed, rest = part_of(progress, 0, 2 / 3), part_of(progress, 2 / 3, 1)
        best = self._descend(within_most, caution, most_trials, relaxed, keeps_least=False)
        if self._offers.allows(best.volumes):
            return best
        allowed, _ = self._next_plan(best, caution, _FIRST_STIFFNESS, keeps_least=True)
        return self._descend(allowed, caution, most_trials // 2, rest, keeps_least=True)

    def _descend(
        self, start: Floats, caution: float, most_trials: int, progress: Progress, keeps_least: bool
    ) -> Cut:
        best = self._tried(start)
        stiffness = _FIRST_STIFFNESS
        for done in range(most_trials):
            progress(done / most_trials)
            volumes, promised = self._next_plan(best, caution, stiffness, keeps_least)
            if promised <= _LEAST_GAIN_SHARE * abs(best.cost(caution)):
                break
            trial = self._tried(volumes, beside=best)
            gain = best.cost(caution) - trial.cost(caution)
            if gain > 0:
                best = trial
            if gain > _GOOD_GAIN_SHARE * promised:
                stiffness /= _STIFFNESS_FACTOR
            elif gain < -promised:
                stiffness *= _STIFFNESS_FACTOR
        return best

    def _tried(self, volumes: Floats, beside: Cut | None = None) -> Cut:
        """Solve and simulate a plan, and keep its cut."""
        for cut in self._cuts:
            if np.array_equal(cut.volumes, volumes):
                return cut
        years = Years(self._offers.signed(volumes), RUNS_IN_A_TRIAL)
        outcome = years.outcome()
        values = years.marginal_values()
        by_run = np.stack(
            [values[offer.fuel].cost_of_more(offer.terms) for offer in self._offers.listed], axis=1
        )
        slopes = np.tensordot([years.chances, years.chances_if_bad()], by_run, axes=1)
        cut = Cut(volumes, np.array([outcome.expected, outcome.worst]), slopes)
        self._cuts.append(cut.smoothed(beside) if beside else cut)
        return self._cuts[-1]

    def _next_plan(
        self, best: Cut, caution: float, stiffness: float, keeps_least: bool
    ) -> tuple[Floats, float]:
        """Return the volumes to try next, and the gain that the cuts promise for them."""
        offers = self._offers
        program = _Program()
        centre = best.volumes / self._week_mwh
        volumes = program.variables(np.zeros(centre.shape), 0, offers.largest / self._week_mwh)
        change = program.variables(np.ones(1), -np.inf, np.inf)

        for cut in self._cuts:
            slope = cut.slope(caution)
            at_best = cut.cost(caution) + (slope * (best.volumes - cut.volumes)).sum()
            # The grid and the sampling can lift a cut above the best plan. It is put as far below.
            gap = abs(best.cost(caution) - at_best)
            at_nothing = -gap - (slope * best.volumes).sum()
            program.require(
                [change, volumes],
                [1, -slope * self._week_mwh / self._money],
                at_least=at_nothing / self._money,
            )

        fuels = np.array([offer.fuel for offer in offers.listed])
        for quarter, size in enumerate(self._week_mwh / self._week_mwh.mean()):
            for fuel in np.unique(fuels):
                own = fuels == fuel, quarter
                program.charge_for_moving(volumes[own], centre[own].sum(), stiffness * size)
            for column, now in zip(volumes[:, quarter], centre[:, quarter], strict=True):
                program.charge_for_moving(column, now, _CHARGE_FOR_ONE_OFFER * stiffness * size)

        self._limit_years(program, volumes, keeps_least)
        found = program.minimise()
        in_weeks = np.where(found[volumes] > NEGLIGIBLE_SHARE, found[volumes], 0)
        plan = in_weeks * self._week_mwh
        return offers.fitted(plan) if keeps_least else plan, -found[change][0] * self._money

    def _limit_years(self, program: "_Program", volumes: np.ndarray, keeps_least: bool) -> None:
        offers = self._offers
        unit = self._week_mwh.mean()
        mosts = np.minimum(offers.most, offers.yearly(offers.largest)) / unit
        for columns, weeks, least, most in zip(
            volumes, offers.weeks, offers.least / unit, mosts, strict=True
        ):
            yearly = weeks * self._week_mwh / unit
            if keeps_least and least:
                is_signed = program.yes_or_no()
                program.require([columns, is_signed], [yearly, -least], at_least=0)
                program.require([columns, is_signed], [yearly, -most], at_most=0)
            else:
                program.require([columns], [yearly], at_most=most)


class _Program:
    """A mixed-integer linear program. A variable is known by its column."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)

    def variables(self, cost: Floats, low: float, high: Floats | float) -> np.ndarray:
        """Add a variable for each cost, and return their columns."""
        first = self._highs.getNumCol()
        lower, upper = (np.full(cost.shape, bound, np.float64).ravel() for bound in (low, high))
        no_entries = 0, np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0)
        self._highs.addCols(cost.size, cost.astype(np.float64).ravel(), lower, upper, *no_entries)
        return first + np.arange(cost.size).reshape(cost.shape)

    def yes_or_no(self) -> np.ndarray:
        """Add a variable that is 0 or 1."""
        column = self.variables(np.zeros(1), 0, 1)
        self._highs.changeColIntegrality(int(column[0]), highspy.HighsVarType.kInteger)
        return column

    def require(
        self,
        columns: list[np.ndarray],
        coefficients: list[Floats | float],
        at_least: float = -np.inf,
        at_most: float = np.inf,
    ) -> None:
        """Bound the sum of some groups of variables, each times its coefficients."""
        indexes = np.concatenate([np.ravel(group) for group in columns]).astype(np.int32)
        values = np.concatenate(
            [
                np.full(np.shape(group), factors, float).ravel()
                for group, factors in zip(columns, coefficients, strict=True)
            ]
        )
        self._highs.addRow(at_least, at_most, len(indexes), indexes, values)

    def charge_for_moving(self, columns: np.ndarray, start: float, stiffness: float) -> None:
        """Add stiffness · move² / 2 to the cost, where the variables' sum moves from `start`."""
        slopes = stiffness * (_MOVES[:-1] + _MOVES[1:]) / 2
        lengths = np.append(np.diff(_MOVES)[:-1], np.inf)
        up, down = (self.variables(slopes, 0, lengths) for _ in range(2))
        self.require([columns, up, down], [1, -1, 1], at_least=start, at_most=start)

    def minimise(self) -> Floats:
        """Return the best value of every variable, by its column."""
        self._highs.run()
        status = self._highs.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            raise ArithmeticError(f"The tender's program ended as {status}")
        return np.array(self._highs.getSolution().col_value)
