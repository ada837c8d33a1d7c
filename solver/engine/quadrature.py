"""How the expectation over a stage's weather becomes a finite sum.

    E[V | weather state w] = Σ over the quadrature nodes n: weight(n | w) · V(class_n, demand_n)

A *node* is a temperature class, which sets the prices and cost-to-go, with a demand on the grid.
The *weather state* is what the stage before tells of this one's weather: its class if the weather
persists, and otherwise nothing, so that there is only one state.

With weather in classes, each class is one node. With smooth weather each class has several, evenly
spaced. The distribution is first tabulated finely, and each demand's probability is then split
between the nodes on either side, so that the mean demand is kept. docs/model.md has the figures.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model import equations, smooth_weather
from solver.model.equations import STAGES, Floats, Ints
from solver.rounding import nearest_steps, steps_within
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS

# The standardised anomalies at which smooth weather is tabulated, reaching further into the cold.
_Z = np.arange(-45, 36) / 10
# Likewise for the scatter of demand around its line, in standard deviations.
_SCATTER_DEVIATIONS = np.arange(-6, 7) / 2
# This puts a stage's nodes about a third of a standard deviation apart.
_INTERVALS = 25


class Nodes(NamedTuple):
    """Some stages' quadrature nodes, by rising class and in each class by falling demand.

    A stage with fewer nodes than the others is padded with nodes that weigh nothing.
    """

    demand: Ints  # (stage, node) in steps
    class_index: Ints  # (stage, node) the temperature class
    weights: Floats  # (stage, weather state, node) the probability, given the stage before's state

    def of_stages(self, stages: slice) -> "Nodes":
        """Return the nodes of some of the stages."""
        return Nodes(self.demand[stages], self.class_index[stages], self.weights[stages])

    def sorted_by(self, class_key: Ints) -> "Nodes":
        """Sort by a key for each class instead of by the class, and then by falling demand."""
        order = np.lexsort((-self.demand, class_key[self.class_index]))
        return Nodes(
            np.take_along_axis(self.demand, order, axis=1),
            np.take_along_axis(self.class_index, order, axis=1),
            np.take_along_axis(self.weights, order[:, None], axis=2),
        )


def weather_states(scenario: Scenario) -> Ints:
    """Return the weather state that each temperature class leads to."""
    classes = np.arange(len(scenario.temperature.probabilities))
    return classes if scenario.temperature.persistence else np.zeros_like(classes)


def weather_state_count(scenario: Scenario) -> int:
    """Return how many weather states there are."""
    return int(weather_states(scenario)[-1]) + 1


def demand_steps(scenario: Scenario) -> Ints:
    """Return each class's own demand on the grid, by (stage, class)."""
    return nearest_steps(equations.class_demand(scenario), scenario.grid_step_mwh).astype(np.int64)


def most_nodes(scenario: Scenario) -> int:
    """Return about how many nodes a stage in winter has."""
    class_count = len(scenario.temperature.probabilities)
    return class_count + _INTERVALS if scenario.temperature.is_smooth else class_count


def year_nodes(scenario: Scenario) -> Nodes:
    """Return the nodes of all 52 stages."""
    # Without persistence every class leads to the same distribution, so the first stands for all.
    state_count = weather_state_count(scenario)
    if scenario.temperature.is_smooth:
        stage_before = np.roll(STAGES, 1)
        anomaly_before = equations.class_anomaly(scenario)[stage_before]
        conditional = smooth_weather.next_week_given(
            scenario, stage_before[:, None], anomaly_before
        )
        return smooth_nodes(scenario, STAGES, _Z, conditional.chances(_Z)[:, :state_count])
    transitions = equations.class_transitions(scenario)[:state_count]
    return class_nodes(scenario, STAGES, np.tile(transitions, (WEEKS, 1, 1)))


def unconditional_nodes(scenario: Scenario, stage: int) -> Nodes:
    """Return one stage's nodes when nothing is known of the stage before."""
    stages = np.array([stage])
    if scenario.temperature.is_smooth:
        probabilities = smooth_weather.STANDARD.chances(_Z)
        return smooth_nodes(scenario, stages, _Z, probabilities[None, None])
    return class_nodes(scenario, stages, equations.class_probabilities(scenario)[None, None])


def class_nodes(scenario: Scenario, stages: Ints, probabilities: Floats) -> Nodes:
    """Return a node for each class; `probabilities` is (stage, weather state, class)."""
    demand = demand_steps(scenario)[stages]
    class_index = np.tile(np.arange(demand.shape[1]), (len(stages), 1))
    return Nodes(demand, class_index, probabilities)


def smooth_nodes(
    scenario: Scenario, stages: Ints, z: Floats, probabilities: Floats, intervals: int = _INTERVALS
) -> Nodes:
    """Return the nodes for smooth weather that is tabulated at the standardised anomalies `z`.

    `probabilities` is (stage, weather state, z). A class's nodes run from its lowest demand to its
    highest. All of a stage's nodes have the same spacing: the classes' ranges together, divided by
    `intervals` and rounded up to whole steps.
    """
    class_count = len(scenario.temperature.probabilities)
    # With an array of classes as the second index, this picks each stage's own entries.
    by_stage = np.arange(len(stages))[:, None]

    # Tabulate the class by (stage, z), and the demand by (stage, z, deviation).
    anomaly = smooth_weather.anomaly(scenario, stages[:, None], z)
    z_class = equations.nearest_class(scenario, stages[:, None], anomaly)
    deviations = _SCATTER_DEVIATIONS if scenario.demand.scatter else np.zeros(1)
    demand = _tabulated_demand(scenario, stages, anomaly, deviations)

    # Give each class enough nodes to span its demands. All but `spacing` are by (stage, class).
    lowest, highest = _demand_ranges(demand, z_class, class_count)
    spacing = np.maximum(1, np.ceil((highest - lowest).sum(axis=1, keepdims=True) / intervals))
    node_counts = np.ceil((highest - lowest) / spacing).astype(np.int64) + 1
    last_node = np.cumsum(node_counts, axis=1) - 1  # the one with the class's lowest demand

    # List the nodes by (stage, node). The padding repeats the last class's last node.
    nodes = np.arange(int(last_node.max()) + 1)
    classes_passed = (nodes[:, None] > last_node[:, None]).sum(axis=2)
    node_class = np.minimum(classes_passed, class_count - 1)
    nodes_above_lowest = np.maximum(0, last_node[by_stage, node_class] - nodes)
    node_demand = lowest[by_stage, node_class] + spacing * nodes_above_lowest

    # Find where each tabulated demand falls among the nodes: at 2.5 it is midway from 2 to 3.
    above_lowest = (demand - lowest[by_stage, z_class, None]) / spacing[..., None]
    above_lowest = np.clip(above_lowest, 0, node_counts[by_stage, z_class, None] - 1)
    position = last_node[by_stage, z_class, None] - above_lowest
    given_z = _split_between_nodes(
        position, smooth_weather.STANDARD.chances(deviations), len(nodes)
    )
    return Nodes(node_demand.astype(np.int64), node_class, weights=probabilities @ given_z)


def _tabulated_demand(
    scenario: Scenario, stages: Ints, anomaly: Floats, deviations: Floats
) -> Floats:
    """Return the demand in steps, not rounded, by (stage, z, deviation)."""
    temperature = equations.normal_temperature(scenario)[stages, None] + anomaly
    on_line = equations.demand_line(scenario, temperature)
    use = smooth_weather.scattered(scenario, on_line[..., None], deviations)
    return equations.after_other_heat(scenario, stages[:, None, None], use) / scenario.grid_step_mwh


def _demand_ranges(demand: Floats, z_class: Ints, class_count: int) -> tuple[Floats, Floats]:
    """Return each class's lowest and highest demand, rounded outward, by (stage, class)."""
    stage_count = len(demand)
    stage_and_class = np.arange(stage_count)[:, None], z_class
    # Demand rises with the deviation, so the extremes are at its ends.
    rounded_down = steps_within(demand[..., 0], 1)
    rounded_up = -steps_within(-demand[..., -1], 1)
    lowest = np.full((stage_count, class_count), np.inf)
    np.minimum.at(lowest, stage_and_class, rounded_down)
    highest = np.zeros((stage_count, class_count))
    np.maximum.at(highest, stage_and_class, rounded_up)
    # A class that no z falls in gets the range from 0 to 0.
    return np.minimum(lowest, highest), highest


def _split_between_nodes(position: Floats, probabilities: Floats, node_count: int) -> Floats:
    """Split each outcome's probability between the nodes on either side of its position.

    `position` is (…, outcome) and `probabilities` is (outcome,). The result is (…, node).
    """
    leading_shape = position.shape[:-1]
    # `bincount` sums into a flat array, in which each distribution has `node_count` entries.
    offsets = np.arange(position[..., 0].size).reshape(*leading_shape, 1) * node_count

    def summed_at(node: Floats, share: Floats) -> NDArray[Any]:
        flat_index = (offsets + node).astype(np.int64).ravel()
        return np.bincount(flat_index, (probabilities * share).ravel(), offsets.size * node_count)

    below = np.floor(position)
    share_above = position - below
    weights = summed_at(below, 1 - share_above) + summed_at(np.ceil(position), share_above)
    return weights.reshape(*leading_shape, node_count)
