"""The axes and dots that Explore's and Compare's charts against the total stock share."""

from typing import NamedTuple

from layouts import theme
from layouts.charts import plotting
from layouts.charts.plotting import Trace
from layouts.charts.policy.quantities import Quantity
from layouts.charts.policy.week_policy import WeekPolicy
from layouts.theme import Figure
from solver.model.equations import Floats
from solver.text import tr
from solver.units import Unit


class TotalStockChart(NamedTuple):
    """Draws one quantity against the total stock. What it is given is in MWh or money."""

    quantity: Quantity
    stock_unit: Unit

    def line(self, name: str, stock: Floats, values: Floats, colour: str, width: float) -> Trace:
        x = self.stock_unit.from_base(stock)
        return plotting.line(name, x, self.quantity.unit.from_base(values), colour, width=width)

    def dots(self, policy: WeekPolicy, usual_colour: str) -> list[Trace]:
        """Draw a dot at the usual stock, and one at any chosen stock."""
        profile = policy.profile
        usual_value = self.quantity.along(profile)[profile.usual]
        dots = [self._dot(profile.stock[profile.usual], usual_value, usual_colour)]
        if policy.chosen_place is not None:
            total = policy.results.mesh.stock[policy.chosen_place].sum()
            dots.append(self._dot(total, policy.value(self.quantity), theme.CHOSEN_COLOUR))
        return dots

    def figure(self, traces: list[Trace]) -> Figure:
        axis = theme.axis(tr("Total stock, {unit}", unit=self.stock_unit.name), hoverformat=",.3~r")
        rangemode = "tozero" if self.quantity.starts_at_zero else "normal"
        return plotting.chart(traces, axis, self.quantity.axis_title, rangemode=rangemode)

    def _dot(self, stock: float, value: float, colour: str) -> Trace:
        x = [self.stock_unit.from_base(stock)]
        y = [self.quantity.unit.from_base(value)]
        return plotting.annotation("", x, y, colour, is_line=False) | {"showlegend": False}
