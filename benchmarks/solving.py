"""The solver against other methods, and its time and memory on large cases. Prints Markdown."""

from collections.abc import Callable
from functools import partial

import numpy as np

import solver
from benchmarks.cases import EVERYTHING, LOSSES, plant
from benchmarks.measuring import (
    MEGABYTES,
    MILLISECONDS,
    best_cpu_seconds,
    best_wall_seconds,
    print_heading,
    print_row,
    solve_memory,
)
from benchmarks.other_solvers import Result, discrete_dp, thesis_loops
from solver.engine.size import estimate
from solver.scenario.parsing import changed
from solver.tolerances import NEGLIGIBLE_SHARE
from solver.units import PER_CENT

# A grid of 15 stocks, on which another method is compiled before it is timed.
_WARM_UP_STEP_MWH = 30_000


def print_comparison(
    name: str, method: Callable[[solver.Scenario], Result], scenario: solver.Scenario
) -> None:
    """Check that another method finds the same costs, and print how much longer it takes."""
    method(plant(_WARM_UP_STEP_MWH))
    theirs = method(scenario)
    our_seconds = best_wall_seconds(partial(solver.solve, scenario))
    week_1 = solver.solve(scenario).table(1)
    our_costs = week_1.expected_cost.to_numpy().reshape(theirs.costs.shape)
    occurs = np.array(scenario.temperature.probabilities) > 0
    np.testing.assert_allclose(our_costs[occurs], theirs.costs[occurs], rtol=NEGLIGIBLE_SHARE)
    print_row(
        name,
        f"{scenario.grid_step_mwh:,.0f}",
        f"{estimate(scenario).stocks:,}",
        f"{theirs.seconds:.1f} s ({theirs.seconds_in_loops:.1f})",
        f"{MILLISECONDS.from_base(our_seconds):.2f} ms",
        f"{theirs.seconds / our_seconds:,.0f}× ({theirs.seconds_in_loops / our_seconds:,.0f}×)",
    )


def print_large_case(name: str, scenario: solver.Scenario) -> None:
    """Print a case's time and peak memory, beside what the product estimates."""
    estimated = estimate(scenario)
    peak_mb = MEGABYTES.from_base(solve_memory(scenario).peak_bytes)
    (seconds,) = best_cpu_seconds([partial(solver.solve, scenario, threads=1)], rounds=3)
    print_row(
        name,
        f"{scenario.grid_step_mwh:,.0f}",
        f"{estimated.stocks:,}",
        f"{seconds:.2f} s ({estimated.seconds:.2f})",
        f"{peak_mb:,.0f} MB ({MEGABYTES.from_base(estimated.memory_bytes):,.0f})",
    )


def print_weather_models(preset: str, step: float) -> None:
    """Print a preset's time with classes, and what smooth weather and a repeating year add."""
    scenario = changed(solver.load_scenario(preset), {("grid_step_mwh",): step})
    variants = [
        changed(scenario, {("temperature", "model"): "classes"}),
        scenario,
        changed(scenario, {("demand", "scatter"): 0.05}),
        changed(scenario, {("year_end",): "worthless"}),
    ]
    classes, smooth, scattered, one_year = best_cpu_seconds(
        [partial(solver.solve, variant, threads=1) for variant in variants]
    )
    print_row(
        f"`{preset}`",
        f"{step:,}",
        f"{classes:.2f} s",
        f"{smooth / classes:.2f}×",
        f"{scattered / classes:.2f}×",
        f"{smooth / one_year:.2f}×",
        f"{smooth:.2f} s ({estimate(scenario).seconds:.2f})",
    )


def print_mix_limits() -> None:
    """Print what a limit on the mix adds to the time of the `today` preset."""
    today = solver.load_scenario("today")
    shares = (0.2, 0.4, 0.7)
    limited = [changed(today, {("fuels", 1, "max_share"): share}) for share in shares]
    without, *with_limits = best_cpu_seconds(
        [partial(solver.solve, variant, threads=1) for variant in (today, *limited)]
    )
    print_heading("Limit on by-products", "Time, against none")
    for share, seconds in zip(shares, with_limits, strict=True):
        print_row(f"{PER_CENT.from_base(share):.0f} %", f"{seconds / without:.2f}×")


def main() -> None:
    """Print the four tables, and the time of a simulation."""
    print_heading(
        "Method", "Step, MWh", "Stocks", "Its time (without set-up)", "Fuelyard's", "Ratio"
    )
    print_comparison("The thesis's loops, under numba", thesis_loops, plant(6000))
    print_comparison("QuantEcon's DiscreteDP", discrete_dp, plant(1000))
    print_comparison("The same, with different losses", discrete_dp, plant(1000, LOSSES))

    print_heading("Case", "Step, MWh", "Stocks", "Time (estimate)", "Peak memory (estimate)")
    print_large_case("Thesis plant", plant(100))
    print_large_case("Losses, persistence, tight market, repeating year", plant(1000, EVERYTHING))
    print_large_case("Three fuels with losses", plant(2000, LOSSES, fuels=3))
    print_large_case("Four fuels with losses", plant(4000, LOSSES, fuels=4))
    print_large_case("Three fuels with all of the above", plant(2000, EVERYTHING, fuels=3))
    print_large_case("Four fuels with all of the above", plant(4000, EVERYTHING, fuels=4))

    print_heading(
        "Preset",
        "Step, MWh",
        "Five classes",
        "Smooth",
        "With 5 % scatter",
        "Repeating / one year",
        "Smooth (estimate)",
    )
    print_weather_models("today", 1000)
    print_weather_models("today", 250)
    print_weather_models("terminal", 3000)
    print_mix_limits()

    today = solver.solve(solver.load_scenario("today"))
    (seconds,) = best_cpu_seconds([partial(solver.simulate, today, runs=10_000)], rounds=3)
    print(f"\nSimulating 10,000 years of the `today` preset takes {seconds:.1f} s.")


if __name__ == "__main__":
    main()
