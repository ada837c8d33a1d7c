"""How long does the stock last through a cold spell or a delivery stop, and at what cost?"""

from typing import NamedTuple

import numpy as np

from solver.analysis.answers import Answer, Numbers
from solver.analysis.outlook import opening_stock, simulate_along
from solver.analysis.studies.start import Start
from solver.analysis.studies.study import Study, StudyContext
from solver.calendar import stage_of
from solver.checks import arguments
from solver.errors import InputError
from solver.model import equations
from solver.model.equations import Floats
from solver.model.limits import mix_shares, usable_stock
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.simulation import sample_paths
from solver.simulation.sample_paths import SamplePaths
from solver.text import tr
from solver.tolerances import LEAST_WRITTEN_MWH

# The two runs have normal weather, and one of them has the crisis laid over it.
_NORMAL, _STRESSED = 0, 1
# The runs go on for at least this long after a crisis, or its cost would leave out refilling.
_WEEKS_TO_RECOVER = 13


class Shortage(NamedTuple):
    """When the stock runs out."""

    week: int
    weeks_lasted: float  # from the start of the crisis
    unusable_mwh: float  # in stock then, but beyond the limits on the mix


class StressAnswer(Answer):
    """The run with the crisis, by week, in MWh and money; and how it differs from a normal one."""

    weeks: list[int]  # their numbers
    crisis_start: int  # an index into the weeks
    crisis_end: int  # the index after its last week
    demand: Numbers
    stock: Numbers
    orders: Numbers
    reserve: Numbers
    payments: Numbers
    normal_stock: Numbers
    normal_reserve: Numbers
    extra_payments: float
    extra_closing_stock: float
    extra_cost: float  # in present value
    shortage: Shortage | None

    @property
    def crisis(self) -> slice:
        return slice(self.crisis_start, self.crisis_end)

    @property
    def extra_reserve(self) -> float:
        return float(self.reserve.sum() - self.normal_reserve.sum())


class Stress(Study[StressAnswer]):
    """One crisis, of which the policy gets no warning."""

    effort = "solve"
    start: Start
    first_week: int
    length: int  # in weeks
    colder: float  # °C below normal
    stops_deliveries: bool

    def answer(self, context: StudyContext) -> StressAnswer:
        solution = context.solution
        paths, crisis = self._paths(solution.scenario)
        mwh = [stock.mwh for stock in self.start.stock(solution)]
        opening = opening_stock(solution, self.start.week.stage, mwh)
        outlook = simulate_along(solution, paths, opening)
        runs = outlook.runs
        costs = outlook.accounting.present_values(runs)
        stock = runs.stock[:, :-1].sum(axis=2)
        usable = usable_stock(mix_shares(solution.scenario), runs.stock[_STRESSED, :-1])
        return StressAnswer(
            weeks=paths.week_numbers.tolist(),
            crisis_start=crisis.start,
            crisis_end=crisis.stop,
            demand=paths.demand[_STRESSED],
            stock=stock[_STRESSED],
            orders=runs.order[_STRESSED].sum(axis=1),
            reserve=runs.reserve[_STRESSED],
            payments=runs.payments[_STRESSED],
            normal_stock=stock[_NORMAL],
            normal_reserve=runs.reserve[_NORMAL],
            extra_payments=(runs.payments[_STRESSED] - runs.payments[_NORMAL]).sum(),
            extra_closing_stock=(runs.stock[_STRESSED, -1] - runs.stock[_NORMAL, -1]).sum(),
            extra_cost=costs[_STRESSED] - costs[_NORMAL],
            shortage=_first_shortage(paths, stock[_STRESSED], usable, crisis),
        )

    def _paths(self, scenario: Scenario) -> tuple[SamplePaths, slice]:
        """Return the two runs' weather, and which of their weeks the crisis takes."""
        start = self.start.week
        stages = sample_paths.horizon(scenario, start.stage)
        begins = (stage_of(self.first_week) - start.stage) % WEEKS
        if begins >= len(stages):
            raise InputError(
                tr(
                    "The crisis must begin between week {week} and the year's end.",
                    week=start.model_week,
                )
            )
        if scenario.year_end == "repeat":
            count = max(WEEKS, begins + self.length + _WEEKS_TO_RECOVER)
            stages = (start.stage + np.arange(count)) % WEEKS
        crisis = slice(begins, min(begins + self.length, len(stages)))
        celsius = np.tile(equations.normal_temperature(scenario)[stages], (2, 1))
        celsius[_STRESSED, crisis] -= arguments.checked(arguments.COLD, self.colder)
        paths = sample_paths.at_temperatures(scenario, stages, celsius)
        paths.delivers[_STRESSED, crisis] = not self.stops_deliveries
        return paths, crisis


def _first_shortage(
    paths: SamplePaths, stock: Floats, usable: Floats, crisis: slice
) -> Shortage | None:
    """Find the first week in which the usable stock holds less than the boiler would burn."""
    wanted = paths.most_burn[_STRESSED]
    # Orders that were stopped in the crisis's last week are missed in the week after.
    for index in range(crisis.start, min(crisis.stop + 1, len(stock))):
        if usable[index] < wanted[index] - LEAST_WRITTEN_MWH:
            weeks_lasted = index - crisis.start + usable[index] / wanted[index]
            unusable = stock[index] - usable[index]
            return Shortage(int(paths.week_numbers[index]), float(weeks_lasted), float(unusable))
    return None
