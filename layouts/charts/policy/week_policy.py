"""One moment's policy, read once for all the charts that show it."""

from collections.abc import Sequence
from typing import NamedTuple

from layouts.charts.policy import annotations, draw, sentences, surfaces
from layouts.charts.quantities import Quantity
from layouts.components.chart_cards import Chart, situation
from layouts.components.pickers import PlanePicker, chosen_stock
from layouts.state import View
from solver.analysis.profiles import Profile, read_profile
from solver.analysis.slices import ExogenousState, Plane, Slice, build_mesh, read_slice
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.policies.usual_stock import usual_stock


class Policy(NamedTuple):
    """The results over a plane of stocks and along the total stock, and any chosen stock."""

    results: Slice
    profile: Profile
    chosen: Floats | None

    @classmethod
    def read(cls, solution: Solution, exogenous: ExogenousState, view: View) -> "Policy":
        """Derive it from a solution, on the plane and with the stock that a view chooses."""
        plane, chosen = plane_in(solution, exogenous, view), chosen_stock(solution.scenario, view)
        results = read_slice(solution, exogenous, build_mesh(plane, [solution.scenario]))
        return cls(results, read_profile(solution, exogenous), chosen)

    def chart(self, quantity: Quantity, shape: str, scaled_with: Sequence[Floats] = ()) -> Chart:
        """Draw one quantity, on a scale that also holds the values in `scaled_with`."""
        surface = surfaces.surface_of(quantity, self.results, scaled_with)
        marked = surface._replace(annotations=annotations.on_slice(quantity, *self))
        sentence = sentences.describe(quantity, self.results, self.profile)
        return Chart(quantity.heading, situation(self.results), sentence, draw.draw(marked, shape))

    def value(self, quantity: Quantity) -> float:
        """Return a quantity at the chosen stock, or else at the usual one."""
        if self.chosen is None:
            return float(quantity.values(self.profile.results)[0, self.profile.usual])
        return float(quantity.values(self.results)[annotations.nearest(self.results, self.chosen)])

    def chosen_point(self, quantity: Quantity) -> tuple[float, float] | None:
        """Return the chosen stock's total, and a quantity there."""
        if self.chosen is None:
            return None
        place = annotations.nearest(self.results, self.chosen)
        return self.results.mesh.stock[place].sum(), quantity.values(self.results)[place]

    def decision(self) -> sentences.Decision | None:
        """Say what is decided at the chosen stock, if there is one."""
        if self.chosen is None:
            return None
        return sentences.decision(self.results, annotations.nearest(self.results, self.chosen))


def plane_in(solution: Solution, exogenous: ExogenousState, view: View) -> Plane:
    """Return the plane of stocks that a view chooses."""
    return PlanePicker(solution.scenario).read(view, usual_stock(solution, exogenous.stage))
