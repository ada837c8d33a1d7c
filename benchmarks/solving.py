"""The solver against its rivals, and its time and memory on large cases. Prints Markdown."""

from collections.abc import Callable
from functools import partial

import numpy as np

import solver
from benchmarks import other_solvers
from benchmarks.cases import EVERYTHING, LOSSES, plant
from benchmarks.measuring import best_in_turn, best_seconds, measure_alone
from solver.engine.size import estimate
from solver.scenario.fields import FieldPath
from solver.scenario.parsing import changed

Rival = Callable[[solver.Scenario], other_solvers.Result]


def race(name: str, rival: Rival, scenario: solver.Scenario, target: int) -> None:
    """Check that a rival finds the same costs, and print how much longer it takes."""
    rival(plant(30000))  # compiles it
    their_costs, their_seconds, in_loops = rival(scenario)
    our_seconds = best_seconds(lambda: solver.solve(scenario))
    our_costs = solver.solve(scenario).table(1).expected_cost.to_numpy().reshape(their_costs.shape)
    occurs = np.array(scenario.temperature.probabilities) > 0
    np.testing.assert_allclose(our_costs[occurs], their_costs[occurs], rtol=1e-9)
    print(
        f"| {name} | {scenario.grid_step_mwh:,.0f} | {their_seconds:.1f} s ({in_loops:.1f}) "
        f"| {our_seconds * 1000:.2f} ms "
        f"| {their_seconds / our_seconds:,.0f}× ({in_loops / our_seconds:,.0f}×) | {target:,}× |"
    )


def size_up(name: str, scenario: solver.Scenario) -> None:
    """Print a case's time and peak memory, beside what the product estimates."""
    measured, size = measure_alone(scenario), estimate(scenario)
    (seconds,) = best_in_turn([partial(solver.solve, scenario, threads=1)], rounds=3)
    print(
        f"| {name} | {scenario.grid_step_mwh:,.0f} | {size.stocks:,} "
        f"| {seconds:.2f} s ({size.seconds:.2f}) "
        f"| {measured.peak_bytes / 1e6:,.0f} MB ({size.memory_bytes / 1e6:,.0f}) |"
    )


def weathers(key: str, step: float) -> None:
    """Print a preset's time with classes, and what smooth weather and a repeating year add."""
    preset = changed(solver.load_scenario(key), {("grid_step_mwh",): step})
    variants: list[dict[FieldPath, object]] = [
        {("temperature", "model"): "classes"},
        {},
        {("demand", "scatter"): 0.05},
        {("year_end",): "worthless"},
    ]
    classes, smooth, scattered, one_year = best_in_turn(
        [partial(solver.solve, changed(preset, changes), threads=1) for changes in variants]
    )
    print(
        f"| `{key}` | {step:,} | {classes:.2f} s | {smooth / classes:.2f}× "
        f"| {scattered / classes:.2f}× | {smooth / one_year:.2f}× "
        f"| {smooth:.2f} s ({estimate(preset).seconds:.2f}) |"
    )


def main() -> None:
    """Run everything."""
    print(
        "| Rival | Step, MWh | Its time (without set-up) | Fuelyard's | Ratio | Target |\n"
        + "|---" * 6
        + "|"
    )
    race("The listing's loops, under numba", other_solvers.listing, plant(6000), 500)
    race("QuantEcon's DiscreteDP", other_solvers.discrete_dp, plant(1000), 1000)
    race("The same, with different losses", other_solvers.discrete_dp, plant(1000, LOSSES), 3000)

    print("\n| Case | Step, MWh | Stocks | Time (estimate) | Peak memory (estimate) |")
    print("|---" * 5 + "|")
    size_up("Thesis plant", plant(100))
    size_up("Losses, persistence, tight market, repeating year", plant(1000, EVERYTHING))
    size_up("Three fuels with losses", plant(2000, LOSSES, fuels=3))
    size_up("Four fuels with losses", plant(4000, LOSSES, fuels=4))
    size_up("Three fuels with all of the above", plant(2000, EVERYTHING, fuels=3))
    size_up("Four fuels with all of the above", plant(4000, EVERYTHING, fuels=4))

    print(
        "\n| Preset | Step, MWh | Five classes | Smooth | With 5 % scatter "
        "| Settled / one year | Smooth (estimate) |"
    )
    print("|---" * 7 + "|")
    for key, step in (("today", 1000), ("today", 250), ("terminal", 3000)):
        weathers(key, step)

    today = solver.solve(solver.load_scenario("today"))
    seconds = best_in_turn([lambda: solver.simulate(today, runs=10_000)], rounds=3)[0]
    print(f"\nSimulating 10,000 years of the `today` preset takes {seconds:.2f} s.")


if __name__ == "__main__":
    main()
