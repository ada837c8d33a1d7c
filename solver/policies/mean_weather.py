"""A benchmark policy: planning as if every week had its normal weather and market."""

from solver.engine.induction import solve
from solver.model.price_levels import at_level
from solver.policies.optimal import optimal_policy
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed
from solver.scenario.paths import FieldPath
from solver.simulation.runs import Strategy
from solver.simulation.sample_paths import SamplePaths

_WITHOUT_UNCERTAINTY: dict[FieldPath, object] = {
    ("temperature", "model"): "classes",
    ("temperature", "probabilities"): [1],
    ("temperature", "persistence"): 0,
    ("tight_market",): None,
}


def mean_weather_policy(scenario: Scenario, paths: SamplePaths, price_level: float) -> Strategy:
    """Return the strategy that would be optimal if the future were certain, at one price level."""
    certain = at_level(changed(scenario, _WITHOUT_UNCERTAINTY), price_level)
    return optimal_policy(solve(certain), paths)
