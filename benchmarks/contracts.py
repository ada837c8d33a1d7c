"""How long `fuelyard contracts` takes, against one solve. Prints Markdown."""

import contextlib
import io
import tempfile
from functools import partial
from pathlib import Path

import solver
from benchmarks.measuring import best_cpu_seconds, cpu_seconds, print_heading, print_row
from solver import cli
from solver.model.schedules import mean_price
from solver.scenario.contract import Contract
from solver.scenario.files import scenario_toml

# An offer's price as a multiple of the fuel's first spot purchase, its band and its penalty. The
# first is on Baltpool's terms.
_TERMS = [(1.1, 0.2, 0.2), (1.06, 0, 1), (1.08, 0.1, 0.5), (1.14, 0.4, 0.2), (1.07, 0.2, 1)]


def with_offers(scenario: solver.Scenario, for_each_fuel: int) -> solver.Scenario:
    """Give every fuel so many offers."""
    fuels = [
        fuel.with_contracts(
            [
                Contract(price=markup * mean_price(fuel.price), flex=band, penalty=penalty)
                for markup, band, penalty in _TERMS[:for_each_fuel]
            ]
        )
        for fuel in scenario.fuels
    ]
    return scenario.but(fuels=tuple(fuels))


def run_command(scenario: solver.Scenario, *flags: str) -> None:
    """Run the whole command, from reading the file to printing."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "offers.toml"
        path.write_text(scenario_toml(scenario), encoding="utf-8")
        printed = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
            if cli.run(["contracts", str(path), *flags]):
                raise RuntimeError("The command failed")


def main() -> None:
    """Print the table."""
    today = solver.load_scenario("today")
    two, ten = with_offers(today, 1), with_offers(today, len(_TERMS))
    # This loads the kernels and the command's modules.
    run_command(with_offers(solver.load_scenario("thesis"), 1))
    cases = {
        "Two offers": partial(run_command, two),
        "Ten offers": partial(run_command, ten),
        "Two offers, with a price spread of 0.15": partial(
            run_command, two.but(spot_price_spread=0.15)
        ),
        "Two offers, with `--table all`": partial(run_command, two, "--table", "all"),
        "Ten offers, with `--table all`": partial(run_command, ten, "--table", "all"),
    }
    print_heading("`today`", "One solve", "The command", "Ratio")
    for name, command in cases.items():
        # The solve is timed beside each command, so that both are as disturbed.
        (one_solve,) = best_cpu_seconds([partial(solver.solve, two)], rounds=10)
        seconds = cpu_seconds(command)
        print_row(name, f"{one_solve:.2f} s", f"{seconds:.1f} s", f"{seconds / one_solve:,.0f}×")


if __name__ == "__main__":
    main()
