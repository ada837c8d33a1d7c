"""What is pointed out on a surface: the week's demand, the usual stock and any chosen stock."""

from typing import NamedTuple

import numpy as np

from layouts import theme, words
from layouts.charts.policy.quantities import Quantity
from solver.analysis.policy.places import demand_contour, nearest_place
from solver.analysis.policy.profiles import Profile
from solver.analysis.policy.slices import Slice
from solver.model.equations import Floats
from solver.text import in_sentence, tr


class Annotation(NamedTuple):
    """A point or a line: each row of `points` is every fuel's stock, and then a value."""

    text: str
    colour: str
    points: Floats
    is_line: bool = False


def on_slice(
    quantity: Quantity, results: Slice, profile: Profile, chosen: Floats | None
) -> list[Annotation]:
    """Return the annotations that fall on a slice, in MWh or money."""
    scenario = results.scenario
    values = quantity.values(results)

    def point_near(stock: Floats) -> Floats:
        place = nearest_place(results.mesh, stock)
        return np.array([[*results.mesh.stock[place], values[place]]])

    annotations = []
    contour = demand_contour(results, values)
    if len(contour):
        text = tr(
            "{reserve} burns below {demand}",
            demand=words.wood(scenario, results.demand),
            reserve=scenario.reserve_name,
        )
        if scenario.has_mix_limits:
            # The line then bends, and no one total says where it runs.
            text = tr("Less stock needs {reserve}", reserve=in_sentence(scenario.reserve_name))
        annotations.append(Annotation(text, theme.RESERVE_COLOUR, contour, is_line=True))
    usual = profile.results.mesh.stock[0, profile.usual]
    annotations.append(Annotation(_usual_stock_label(results, usual), theme.INK, point_near(usual)))
    if chosen is not None:
        value = quantity.write(values[nearest_place(results.mesh, chosen)])
        text = tr("{quantity} here: {value}", quantity=quantity.axis_label, value=value)
        annotations.append(Annotation(text, theme.CHOSEN_COLOUR, point_near(chosen)))
    return annotations


def _usual_stock_label(results: Slice, usual: Floats) -> str:
    scenario = results.scenario
    axes = list(results.mesh.axes)
    distance_off_the_axes = np.abs(np.delete(usual - results.mesh.stock[0, 0], axes))
    if (distance_off_the_axes > scenario.grid_step_mwh).any():
        on_the_axes = words.energy(scenario, usual[axes].sum())
        return tr("Usual stock of these two: {stock}", stock=on_the_axes)
    if results.exogenous.week == 1 and scenario.year_end == "worthless":
        return tr("The year starts empty")
    total = words.wood(scenario, usual.sum()) if usual.any() else tr("empty")
    return tr("Usual stock: {stock}", stock=total)
