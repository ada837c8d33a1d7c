"""How long the search for the best contract volumes takes, against one solve. Prints Markdown."""

import time
from functools import partial

import solver
from benchmarks.measuring import best_in_turn
from solver.analysis.tender.search import best_volumes
from solver.scenario.parsing import changed

# Each fuel's contract is a little dearer than its first spot purchase, on Baltpool's terms.
_MARKUP, _TERMS = 1.1, {"contract_flex": 0.2, "contract_penalty": 0.2}


def main() -> None:
    """Search for both fuels of two presets, at their own steps."""
    print("| Preset | Step, MWh | One solve | The search | Ratio |\n|---|---|---|---|---|")
    for key in ("thesis", "today"):
        scenario = solver.load_scenario(key)
        for index, fuel in enumerate(scenario.to_dict()["fuels"]):
            terms = _TERMS | {"contract_price": _MARKUP * fuel["price"]}
            scenario = changed(scenario, {("fuels", index, name): terms[name] for name in terms})
        one = best_in_turn([partial(solver.solve, scenario)])[0]
        started = time.process_time()
        best_volumes(scenario)
        seconds = time.process_time() - started
        print(
            f"| `{key}` | {scenario.grid_step_mwh:,.0f} | {1000 * one:.0f} ms | {seconds:.1f} s "
            f"| {seconds / one:,.0f}× |"
        )


if __name__ == "__main__":
    main()
