"""The policy in one exogenous state, read once for all the charts that show it."""

from collections.abc import Sequence
from typing import NamedTuple

from layouts.charts.policy import annotations, sentences
from layouts.charts.policy.draw import draw
from layouts.charts.policy.quantities import Quantity
from layouts.charts.policy.surfaces import surface_of
from layouts.components.chart_cards import Chart
from layouts.components.pickers import PlanePicker, chosen_stock
from layouts.state import View
from solver.analysis.policy.places import Place, nearest_place
from solver.analysis.policy.profiles import Profile, read_profile
from solver.analysis.policy.slices import ExogenousState, Plane, Slice, build_mesh, read_slice
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.policies.usual_stock import usual_stock
from solver.scenario.fields import Scenario


class WeekPolicy(NamedTuple):
    """The results over a plane of stocks and along the total stock, and any chosen stock."""

    results: Slice
    profile: Profile
    chosen: Floats | None  # each fuel's MWh where the user has clicked

    @classmethod
    def read(cls, solution: Solution, exogenous: ExogenousState, view: View) -> "WeekPolicy":
        """Derive it from a solution, on the plane and with the stock that a view chooses."""
        mesh = build_mesh(plane_in(solution, exogenous, view), [solution.scenario])
        return cls(
            results=read_slice(solution, exogenous, mesh),
            profile=read_profile(solution, exogenous),
            chosen=chosen_stock(solution.scenario, view),
        )

    @property
    def scenario(self) -> Scenario:
        return self.results.scenario

    @property
    def exogenous(self) -> ExogenousState:
        return self.results.exogenous

    @property
    def chosen_place(self) -> Place | None:
        """Where on the mesh the chosen stock is, if there is one."""
        return None if self.chosen is None else nearest_place(self.results.mesh, self.chosen)

    def chart(self, quantity: Quantity, shape: str, scaled_with: Sequence[Floats] = ()) -> Chart:
        """Draw one quantity's surface, on a scale that also holds the values in `scaled_with`."""
        surface = surface_of(quantity, self.results, scaled_with)._replace(
            annotations=annotations.on_slice(quantity, self.results, self.profile, self.chosen)
        )
        return Chart(
            title=quantity.heading,
            subtitle=sentences.subtitle(self.results),
            sentence=sentences.describe(quantity, self.results, self.profile),
            figure=draw(surface, shape),
        )

    def caveats(self, shown: Sequence[Quantity]) -> list[str]:
        """Say what else a reader of these quantities' charts may need to know."""
        own = [text for quantity in shown for text in sentences.caveats(quantity, self.results)]
        return [*own, *sentences.year_end(self.scenario)]

    def value(self, quantity: Quantity) -> float:
        """Return a quantity at the chosen stock, or else at the usual one."""
        if self.chosen_place is None:
            return float(quantity.along(self.profile)[self.profile.usual])
        return float(quantity.values(self.results)[self.chosen_place])

    def decision(self) -> sentences.Decision | None:
        """Say what is decided at the chosen stock, if there is one."""
        if self.chosen_place is None:
            return None
        return sentences.decision(self.results, self.chosen_place)


def plane_in(solution: Solution, exogenous: ExogenousState, view: View) -> Plane:
    """Return the plane of stocks that a view chooses."""
    return PlanePicker(solution.scenario).read(view, usual_stock(solution, exogenous.stage))
