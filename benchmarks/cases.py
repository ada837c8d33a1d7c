"""The scenarios that are measured."""

from typing import Any

import solver
from solver.scenario.parsing import changed
from solver.scenario.paths import FieldPath

_MORE_FUELS = [
    {"name": "Sawdust", "price": 145, "price_slope": 1.5, "loss_per_month": 0.005},
    {"name": "Recycled wood", "price": 110, "price_slope": 4, "handling_cost": 15},
]
LOSSES: dict[FieldPath, Any] = {
    ("fuels", 0, "loss_per_month"): 0.015,
    ("fuels", 1, "loss_per_month"): 0.045,
}
EVERYTHING: dict[FieldPath, Any] = {
    **LOSSES,
    ("year_end",): "repeat",
    ("temperature", "persistence"): 0.45,
    ("tight_market",): {
        "start_probability": 0.02,
        "mean_weeks": 4,
        "price_factor": 1.3,
        "max_order_mwh": 6000,
    },
}


def plant(
    step: float, changes: dict[FieldPath, Any] | None = None, fuels: int = 2
) -> solver.Scenario:
    """Return the thesis's plant with another step, some changes, and perhaps more fuels."""
    thesis = solver.load_scenario("thesis")
    extra_count = fuels - len(thesis.fuels)
    listed = thesis.to_dict()["fuels"] + _MORE_FUELS[:extra_count]
    return changed(thesis, {("grid_step_mwh",): step, ("fuels",): listed, **(changes or {})})
