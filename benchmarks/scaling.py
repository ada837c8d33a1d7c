"""How time and memory grow with the stocks, what a second thread gives, and where the time goes."""

import mmap
import time
from functools import partial
from typing import Any

import numba
import numpy as np

import solver
from benchmarks.cases import LOSSES, plant
from benchmarks.measuring import best_in_turn, best_seconds, measure_alone
from solver.engine.compiled import kernels
from solver.engine.compiled.thread_pool import alone
from solver.engine.size import cost_to_go_shape
from solver.model.equations import Floats
from solver.scenario.specs import WEEKS

_STEPS = (1000, 316, 250, 100)
_TENFOLD = ((1000, 316), (316, 100))
_IDLE_SECONDS = 5


def pass_seconds(solution: solver.Solution) -> list[float]:
    """Return a year's time in the hold, order and burn passes."""
    grid, arrays, member = solution.grid, solution.arrays, alone(solution.grid)
    value: Floats = np.zeros(len(grid.levels))
    spare, clock = value.copy(), []
    for week in range(WEEKS):
        holding = arrays.share_kept, arrays.storage_cost[week], arrays.total_stock_cost[week]
        started = time.process_time()
        kernels.hold(member, grid, holding, solution.cost_to_go[week, 0, 0], value)
        held = time.process_time()
        for fuel in (1, 0):
            kernels.order(member, grid, fuel, arrays.order_cost[week, 0, 0, fuel], value)
        ordered, window = time.process_time(), 0
        saving = arrays.burn_saving[week]
        for goal in arrays.demand[week, arrays.nodes.weights[week, 0] > 0][::-1]:
            kernels.burn(member, grid, saving, window, goal, value, spare)
            window = goal
        clock.append([started, held, ordered, time.process_time()])
    return np.diff(clock).sum(axis=0).tolist()


def paging_seconds(values: int) -> tuple[float, float]:
    """Return the least and the most time that the system takes to supply memory for a solution."""
    times = []
    for _ in range(3):
        # A virtual machine may hand idle memory back to its host, and is then slow to get it.
        time.sleep(_IDLE_SECONDS)
        for _ in range(2):
            started = time.process_time()
            np.zeros(values)[:: mmap.PAGESIZE // 8] = 1
            times.append(time.process_time() - started)
    return min(times), max(times)


def vector_instructions() -> str:
    """Say how the burn and order passes' minima were compiled."""
    counts = []
    compiled: tuple[Any, ...] = (kernels.order, kernels.burn)
    for kernel in compiled:
        # A kernel read from the cache cannot show its code, so compile it again.
        fresh = numba.njit(error_model="numpy")(kernel.py_func)
        fresh.compile(kernel.signatures[0])
        code = fresh.inspect_llvm(fresh.signatures[0])
        counts.append(f"{code.count('<8 x double>')} in `{kernel.__name__}`")
    return f"Instructions on eight floats at once: {' and '.join(counts)}."


def main() -> None:
    """Print Markdown."""
    print("| Step, MWh | Stocks | Solve | Hold, order, burn | Copy | Solve / copy | Two threads |")
    print("|---" * 7 + "|")
    solves = {step: partial(solver.solve, plant(step, LOSSES)) for step in _STEPS}
    times = best_in_turn([partial(solve, threads=1) for solve in solves.values()])
    seconds = dict(zip(_STEPS, times, strict=True))
    memory = {step: measure_alone(plant(step, LOSSES)).added_bytes for step in _STEPS}
    for step in _STEPS:
        scenario = plant(step, LOSSES)
        stocks, solution = cost_to_go_shape(scenario)[-1], solver.solve(scenario)
        one, two = (best_seconds(partial(solves[step], threads=count)) for count in (1, 2))
        nanoseconds, copy = 1e9 / WEEKS / stocks, best_seconds(solution.cost_to_go.copy)
        passes = np.min([pass_seconds(solution) for _ in range(3)], axis=0) * nanoseconds
        print(
            f"| {step:,} | {stocks:,} | {seconds[step] * nanoseconds:.1f} "
            f"| {', '.join(f'{each:.1f}' for each in passes)} | {copy * nanoseconds:.1f} "
            f"| {seconds[step] / copy:.0f}× | {one / two:.2f}× |"
        )
    print("\n| Steps, MWh | Stocks | Time | Memory |\n|---|---|---|---|")
    for coarse, fine in _TENFOLD:
        more = cost_to_go_shape(plant(fine))[-1] / cost_to_go_shape(plant(coarse))[-1]
        print(
            f"| {coarse:,} to {fine} | {more:.1f}× "
            f"| {seconds[fine] / seconds[coarse]:.1f}× "
            f"| {memory[fine] / memory[coarse]:.1f}× |"
        )
    values = WEEKS * cost_to_go_shape(plant(_STEPS[-1]))[-1]
    least, most = (each * 1e9 / values for each in paging_seconds(values))
    print(f"\nNew memory at {_STEPS[-1]} MWh takes {least:.1f} to {most:.1f} ns a stock and week.")
    print(f"\n{vector_instructions()}")


if __name__ == "__main__":
    main()
