"""Fuel planning for wood-fired heating plants, by stochastic dynamic programming.

    >>> import solver
    >>> solution = solver.solve(solver.load_scenario("thesis"))
    >>> solution.table(week=1).shape
    (1155, 11)

The names in `__all__` are the public API, and are kept working from release to release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.files import load_scenario
from solver.scenario.parsing import parse_scenario

if TYPE_CHECKING:
    from solver.analysis.comparison import compare
    from solver.analysis.outlook import simulate
    from solver.engine.induction import solve
    from solver.engine.solution import Solution
    from solver.operations.order.advice import Advice, advise
    from solver.operations.order.offers import judge_offer

__all__ = [
    "Advice",
    "InputError",
    "Scenario",
    "Solution",
    "advise",
    "compare",
    "judge_offer",
    "load_scenario",
    "parse_scenario",
    "simulate",
    "solve",
]

# These are imported when they are first used. Loading numba and pandas takes most of a second,
# and a message about bad input need not wait for that.
_LOADED_ON_USE = {
    "solve": "solver.engine.induction",
    "Solution": "solver.engine.solution",
    "Advice": "solver.operations.order.advice",
    "advise": "solver.operations.order.advice",
    "judge_offer": "solver.operations.order.offers",
    "simulate": "solver.analysis.outlook",
    "compare": "solver.analysis.comparison",
}


def __getattr__(name: str) -> object:
    if name not in _LOADED_ON_USE:
        raise AttributeError(f"module 'solver' has no attribute {name!r}")
    return getattr(import_module(_LOADED_ON_USE[name]), name)
