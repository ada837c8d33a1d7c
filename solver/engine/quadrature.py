"""The weather as the kernels see it: a few *cases* a week, each a class and a demand on the grid.

With classes, each class is one case. With smooth weather each class holds several, and a demand
between two of them is shared between both so that its mean is kept.
"""

from typing import NamedTuple

import numpy as np

from solver.model import equations, smooth_weather
from solver.model.equations import Floats, Ints
from solver.rounding import nearest_steps
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.tolerances import NEGLIGIBLE_STEPS

_Z = np.arange(-45, 36) / 10
_DEVIATIONS = np.arange(-6, 7) / 2
# Spreads a week's cases about a third of a standard deviation apart.
_INTERVALS = 25


class Nodes(NamedTuple):
    """Cases by rising class, and in each class by falling demand. Unused ones weigh nothing."""

    demand: Ints  # (week, case) in steps
    class_index: Ints  # (week, case) the temperature class
    weights: Floats  # (week, belief, case) the chance, as seen from the week before

    def weeks(self, chosen: slice) -> "Nodes":
        """Return some of the weeks' cases."""
        return Nodes(self.demand[chosen], self.class_index[chosen], self.weights[chosen])

    def pooled(self, pool: Ints) -> "Nodes":
        """Order by each class's `pool` instead of by class, and in each pool by falling demand."""
        order = np.lexsort((-self.demand, pool[self.class_index]))
        return Nodes(
            np.take_along_axis(self.demand, order, 1),
            np.take_along_axis(self.class_index, order, 1),
            np.take_along_axis(self.weights, order[:, None], 2),
        )


def weather_states(scenario: Scenario) -> Ints:
    """Return each class's *belief*, what it says of next week: its own if the weather persists."""
    classes = np.arange(len(scenario.temperature.probabilities))
    return classes if scenario.temperature.persistence else np.zeros_like(classes)


def demand_steps(scenario: Scenario) -> Ints:
    """Return each class's own demand on the grid, by (week, class)."""
    return nearest_steps(equations.class_demand(scenario), scenario.grid_step_mwh).astype(np.int64)


def most_nodes(scenario: Scenario) -> int:
    """Return about how many cases a winter week has."""
    classes = len(scenario.temperature.probabilities)
    return classes + _INTERVALS if scenario.temperature.is_smooth else classes


def year_nodes(scenario: Scenario) -> Nodes:
    """Return the cases of all 52 weeks."""
    stage, count = np.arange(WEEKS), weather_states(scenario)[-1] + 1
    if scenario.temperature.is_smooth:
        before = np.roll(stage, 1)
        state_count = smooth_weather.next_week_given(
            scenario, before[:, None], equations.class_anomaly(scenario)[before]
        )
        return smooth_nodes(scenario, stage, _Z, state_count.chances(_Z)[:, :count])
    moves = equations.class_moves(scenario)[:count]
    return class_nodes(scenario, stage, np.tile(moves, (WEEKS, 1, 1)))


def unconditional_nodes(scenario: Scenario, stage: int) -> Nodes:
    """Return one week's cases when nothing is known of the week before; it counts from 0."""
    if scenario.temperature.is_smooth:
        chances = smooth_weather.STANDARD.chances(_Z)
        return smooth_nodes(scenario, np.array([stage]), _Z, chances[None, None])
    chances = equations.class_probabilities(scenario)
    return class_nodes(scenario, np.array([stage]), chances[None, None])


def class_nodes(scenario: Scenario, stage: Ints, chances: Floats) -> Nodes:
    """Return some weeks' classes as cases; `chances` is (week, belief, class)."""
    demand = demand_steps(scenario)[stage]
    return Nodes(demand, np.tile(np.arange(demand.shape[1]), (len(stage), 1)), chances)


def smooth_nodes(
    scenario: Scenario, stage: Ints, z: Floats, chances: Floats, intervals: int = _INTERVALS
) -> Nodes:
    """Return some weeks' cases; `chances` is (week, belief, score).

    A class's cases run from its lowest demand to its highest. All lie the same whole number of
    steps apart: the classes' ranges together, divided by `intervals` and rounded up.
    """
    weeks, classes = np.arange(len(stage))[:, None], len(scenario.temperature.probabilities)
    anomaly = smooth_weather.anomaly(scenario, stage[:, None], z)
    class_index = equations.nearest_class(scenario, stage[:, None], anomaly)
    on_line = equations.demand_line(
        scenario, equations.normal_temperature(scenario)[stage, None] + anomaly
    )
    deviations = _DEVIATIONS if scenario.demand.scatter else np.zeros(1)
    use = smooth_weather.scattered(scenario, on_line[..., None], deviations)
    steps = equations.after_other_heat(scenario, stage[:, None, None], use) / scenario.grid_step_mwh

    lowest, highest = np.full((len(stage), classes), np.inf), np.zeros((len(stage), classes))
    np.minimum.at(lowest, (weeks, class_index), np.floor(steps[..., 0] + NEGLIGIBLE_STEPS))
    np.maximum.at(highest, (weeks, class_index), np.ceil(steps[..., -1] - NEGLIGIBLE_STEPS))
    lowest = np.minimum(lowest, highest)
    stride = np.maximum(1, np.ceil((highest - lowest).sum(axis=1, keepdims=True) / intervals))
    counts = np.ceil((highest - lowest) / stride).astype(np.int64) + 1
    last = np.cumsum(counts, axis=1) - 1  # each class's case of least demand

    width = int(last.max()) + 1
    node_class = np.minimum((np.arange(width)[:, None] > last[:, None]).sum(axis=2), classes - 1)
    rungs = np.maximum(0, last[weeks, node_class] - np.arange(width))
    demand = lowest[weeks, node_class] + stride * rungs

    above_lowest = (steps - lowest[weeks, class_index, None]) / stride[..., None]
    place = last[weeks, class_index, None] - np.clip(
        above_lowest, 0, counts[weeks, class_index, None] - 1
    )
    shares = _shared_out(place, smooth_weather.STANDARD.chances(deviations), width)
    return Nodes(demand.astype(np.int64), node_class, chances @ shares)


def _shared_out(place: Floats, chances: Floats, width: int) -> Floats:
    """Share each chance between the whole places on either side; (…, chance) gives (…, place)."""
    rows = np.arange(place[..., 0].size).reshape(*place.shape[:-1], 1) * width
    below = np.floor(place)
    shares = sum(
        np.bincount(
            (rows + at).astype(np.int64).ravel(), (chances * share).ravel(), rows.size * width
        )
        for at, share in ((below, 1 - (place - below)), (np.ceil(place), place - below))
    )
    return np.reshape(shares, (*place.shape[:-1], width))
