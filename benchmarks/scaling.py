"""How time and memory grow with the stocks, what a second thread gives, and where the time goes."""

import mmap
import time
from functools import partial

import numpy as np

import solver
from benchmarks.cases import LOSSES, plant
from benchmarks.measuring import (
    NANOSECONDS,
    best_cpu_seconds,
    best_wall_seconds,
    print_heading,
    print_row,
    solve_memory,
)
from solver.engine.compiled.compiling import llvm_code
from solver.engine.compiled.passes.burn import burn
from solver.engine.compiled.passes.hold import hold
from solver.engine.compiled.passes.order import order
from solver.engine.compiled.thread_pool import single_worker
from solver.engine.size import cost_to_go_shape
from solver.model.equations import Floats
from solver.scenario.specs import WEEKS

_STEPS_MWH = (1000, 316, 250, 100)
# From the first step of a pair to the second, the stocks grow tenfold.
_TENFOLD_STEPS_MWH = ((1000, 316), (316, 100))
_IDLE_SECONDS = 5


def stock_count(step: int) -> int:
    """Return how many stocks the plant has at a grid step."""
    return cost_to_go_shape(plant(step)).stocks


def nanoseconds_each(seconds: float, step: int) -> str:
    """Write a year's time as nanoseconds for each stock and week."""
    return f"{NANOSECONDS.from_base(seconds) / WEEKS / stock_count(step):.1f}"


def pass_seconds(solution: solver.Solution) -> Floats:
    """Return a year's time in the hold, order and burn passes, with one market and curve."""
    grid, arrays = solution.grid, solution.arrays
    worker = single_worker(grid)
    value: Floats = np.zeros(len(grid.levels))
    spare = value.copy()
    seconds = np.zeros(3)
    for stage in range(WEEKS):
        storage_cost, total_stock_cost = arrays.storage_cost[stage], arrays.total_stock_cost[stage]
        cost_to_go = solution.cost_to_go[stage, 0, 0]
        class_occurs = arrays.nodes.weights[stage, 0] > 0
        rising_demands = arrays.demand[stage, class_occurs][::-1]

        started = time.process_time()
        hold(worker, grid, arrays.share_kept, storage_cost, total_stock_cost, cost_to_go, value)
        held = time.process_time()
        for fuel in (1, 0):
            order(worker, grid, fuel, arrays.order_cost[stage, 0, 0, fuel], value)
        ordered = time.process_time()
        window = 0
        for demand in rising_demands:
            burn(worker, grid, arrays.slice_saving[stage, 0], window, demand, value, spare)
            window = demand
        seconds += np.diff([started, held, ordered, time.process_time()])
    return seconds


def print_step(step: int, solve_seconds: float) -> None:
    """Print where a solve's time goes, beside the time to copy its result."""
    scenario = plant(step, LOSSES)
    solution = solver.solve(scenario)
    one_thread = best_wall_seconds(partial(solver.solve, scenario, threads=1))
    two_threads = best_wall_seconds(partial(solver.solve, scenario, threads=2))
    copy_seconds = best_wall_seconds(solution.cost_to_go.copy)
    by_pass = np.min([pass_seconds(solution) for _ in range(3)], axis=0)
    print_row(
        f"{step:,}",
        f"{stock_count(step):,}",
        nanoseconds_each(solve_seconds, step),
        ", ".join(nanoseconds_each(seconds, step) for seconds in by_pass),
        nanoseconds_each(copy_seconds, step),
        f"{solve_seconds / copy_seconds:.0f}×",
        f"{one_thread / two_threads:.2f}×",
    )


def print_paging(step: int) -> None:
    """Print the least and the most time that the system takes to supply a solution's memory."""
    floats_in_a_page = mmap.PAGESIZE // np.dtype(float).itemsize
    float_count = WEEKS * stock_count(step)
    times = []
    for _ in range(3):
        # A virtual machine may hand idle memory back to its host, and is then slow to get it.
        time.sleep(_IDLE_SECONDS)
        for _ in range(2):
            started = time.process_time()
            np.zeros(float_count)[::floats_in_a_page] = 1
            times.append(time.process_time() - started)
    least, most = nanoseconds_each(min(times), step), nanoseconds_each(max(times), step)
    print(f"\nNew memory at {step} MWh takes {least} to {most} ns a stock and week.")


def print_vector_instructions() -> None:
    """Print how often the order and burn passes' code mentions a SIMD vector."""
    in_order, in_burn = (llvm_code(kernel).count("<8 x double>") for kernel in (order, burn))
    print(f"\nSIMD vectors in the LLVM code: {in_order} in `order` and {in_burn} in `burn`.")


def main() -> None:
    """Print Markdown."""
    scenarios = {step: plant(step, LOSSES) for step in _STEPS_MWH}
    solves = [partial(solver.solve, scenario, threads=1) for scenario in scenarios.values()]
    seconds = dict(zip(_STEPS_MWH, best_cpu_seconds(solves), strict=True))
    memory = {step: solve_memory(scenario).added_bytes for step, scenario in scenarios.items()}

    print_heading(
        "Step, MWh", "Stocks", "Solve", "Hold, order, burn", "Copy", "Solve / copy", "Two threads"
    )
    for step in _STEPS_MWH:
        print_step(step, seconds[step])

    print_heading("Steps, MWh", "Stocks", "Time", "Memory")
    for coarse, fine in _TENFOLD_STEPS_MWH:
        print_row(
            f"{coarse:,} to {fine}",
            f"{stock_count(fine) / stock_count(coarse):.1f}×",
            f"{seconds[fine] / seconds[coarse]:.1f}×",
            f"{memory[fine] / memory[coarse]:.1f}×",
        )
    print_paging(min(_STEPS_MWH))
    print_vector_instructions()


if __name__ == "__main__":
    main()
