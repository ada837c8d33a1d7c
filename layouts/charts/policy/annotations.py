"""What a room should see on a chart of stocks: the week's demand, the usual stock, a chosen one."""

from typing import NamedTuple

import numpy as np

from layouts import theme, words
from layouts.charts.quantities import Quantity
from solver.analysis.profiles import Profile
from solver.analysis.slices import Slice
from solver.model.equations import Floats
from solver.text import tr

Place = tuple[int, int]


class Annotation(NamedTuple):
    """A point or a line: each row of `points` is every fuel's stock, and then a value."""

    text: str
    colour: str
    points: Floats
    is_line: bool = False


def nearest(results: Slice, stock: Floats) -> Place:
    """Return the row and column of the drawn stock that is nearest to any other."""
    distance = np.square(results.mesh.stock - stock).sum(axis=-1)
    row, column = np.unravel_index(
        np.where(results.mesh.inside, distance, np.inf).argmin(), distance.shape
    )
    return int(row), int(column)


def on_slice(
    quantity: Quantity, results: Slice, profile: Profile, chosen: Floats | None
) -> list[Annotation]:
    """Return the marks that fall on a slice, in MWh or money."""
    scenario, values = results.scenario, quantity.values(results)
    found = []
    if len(line := _demand_line(results, values)):
        text = tr(
            "{reserve} burns below {demand}",
            demand=words.energy(scenario, results.demand),
            reserve=scenario.reserve.name,
        )
        found.append(Annotation(text, theme.RESERVE_COLOUR, line, is_line=True))
    usual = profile.results.mesh.stock[0, profile.usual]
    text = tr(
        "Usual stock: {stock}",
        stock=words.energy(scenario, usual.sum()) if usual.any() else tr("empty"),
    )
    if results.exogenous.week == 1 and scenario.year_end == "worthless":
        text = tr("The year starts empty")
    off_axes = np.delete(usual - results.mesh.stock[0, 0], results.mesh.axes)
    if (np.abs(off_axes) > scenario.grid_step_mwh).any():
        on_axes = words.energy(scenario, usual[[*results.mesh.axes]].sum())
        text = tr("Usual stock of these two: {stock}", stock=on_axes)
    points = [(usual, text, theme.INK)]
    if chosen is not None:
        value = quantity.write(values[nearest(results, chosen)])
        text = tr("{quantity} here: {value}", quantity=quantity.axis_label, value=value)
        points.append((chosen, text, theme.CHOSEN_COLOUR))
    for stock, text, colour in points:
        place = nearest(results, stock)
        found.append(
            Annotation(text, colour, np.append(results.mesh.stock[place], values[place])[None])
        )
    return found


def _demand_line(results: Slice, values: Floats) -> Floats:
    """Follow the stocks whose total is the demand: across each column, and to the first row."""
    table = np.concatenate([results.mesh.stock, values[..., None]], axis=-1)
    columns = [*table.swapaxes(0, 1)] if len(table) > 1 else []
    points = [
        [np.interp(results.demand, totals, each) for each in line.T]
        for line in (*columns, table[0])
        if (totals := line[:, :-1].sum(axis=1))[0] <= results.demand <= totals[-1]
    ]
    return np.array(points if results.demand else [])
