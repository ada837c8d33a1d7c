"""How long the search for the best contract volumes takes, against one solve. Prints Markdown."""

from functools import partial

import solver
from benchmarks.measuring import (
    MILLISECONDS,
    best_cpu_seconds,
    cpu_seconds,
    print_heading,
    print_row,
)
from solver.analysis.tender.search import best_volumes
from solver.scenario.parsing import changed

# Each fuel's contract is a little dearer than its first spot purchase, on Baltpool's terms.
_MARKUP = 1.1
_TERMS = {"contract_flex": 0.2, "contract_penalty": 0.2}


def with_contracts(scenario: solver.Scenario) -> solver.Scenario:
    """Offer a contract for every fuel."""
    fuels = [
        fuel | _TERMS | {"contract_price": _MARKUP * fuel["price"]}
        for fuel in scenario.to_dict()["fuels"]
    ]
    return changed(scenario, {("fuels",): fuels})


def print_search(preset: str) -> None:
    """Search for a preset's volumes, at its own step."""
    scenario = with_contracts(solver.load_scenario(preset))
    (one_solve,) = best_cpu_seconds([partial(solver.solve, scenario)])
    search = cpu_seconds(partial(best_volumes, scenario))
    print_row(
        f"`{preset}`",
        f"{scenario.grid_step_mwh:,.0f}",
        f"{MILLISECONDS.from_base(one_solve):.0f} ms",
        f"{search:.1f} s",
        f"{search / one_solve:,.0f}×",
    )


def main() -> None:
    """Print the table."""
    print_heading("Preset", "Step, MWh", "One solve", "The search", "Ratio")
    print_search("thesis")
    print_search("today")


if __name__ == "__main__":
    main()
