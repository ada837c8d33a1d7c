"""What a planner who follows the order sheet pays, against the simulated policy, in real years.

It needs the stations' files in the folder that FUELYARD_REAL_DATA names. Prints Markdown.
"""

import os
from pathlib import Path
from typing import NamedTuple

import numpy as np

import solver
from benchmarks.measuring import print_heading, print_row
from benchmarks.replays import STATIONS, temperatures
from solver.analysis.replay import replay
from solver.calendar import Week
from solver.data.reading.series import Series
from solver.model.equations import weekly
from solver.operations.order.loads import call_offs_by_contract
from solver.operations.rehearsal import as_run, rehearse
from solver.scenario.contract_list import listed_contracts
from solver.scenario.specs import WEEKS
from solver.units import PER_CENT

_ALVBY = Path(__file__).parents[1] / "tests/release-2/home/scenarios/c7b52fc715a4.toml"
# The simulation has no week 53, so the Mondays are dated in a run of years that have none.
_YEARS_OF_52_WEEKS = range(2027, 2032)


class Score(NamedTuple):
    """A rehearsal against the policy in the same weather. Costs are a year's present value."""

    policy_cost: float
    sheet_cost: float
    contract_mwh: float  # the least that the contracts ask for in a year
    untaken_mwh: float  # what the sheets leave of that in a mean year
    smallest_part_load: float  # as a share of a load


def score(solution: solver.Solution, weather: Series, years: tuple[int, int]) -> Score:
    """Rehearse up to five measured years, end to end."""
    outlook = replay(solution, weather, years)
    paths = outlook.runs.weather
    first = Week.numbered(1, _YEARS_OF_52_WEEKS[0])
    weeks = first.until(first + len(paths.stage))
    rehearsal = rehearse(solution, weeks, paths, outlook.runs.stock[0, 0].tolist())
    run = as_run(solution, rehearsal, paths)
    year_count = len(weeks) / WEEKS

    # This is counted from the scenario's plan, and not by the sheets' own account of it.
    scenario = solution.scenario
    contracts = [listed.terms for listed in listed_contracts(scenario)]
    by_contract = [weekly(terms.mwh) * (1 - terms.flex) for terms in contracts]
    least_call_off = np.transpose(by_contract)[paths.stage]
    if scenario.has_delivery_stops:
        least_call_off[paths.market[0] == 1] = 0
    call_offs = [call_offs_by_contract(scenario, sheet.lines) for sheet in rehearsal.sheets]
    shortfall = least_call_off - call_offs
    # A later week can make up for a shortfall only in a rigid contract.
    is_rigid = np.array([not terms.flex for terms in contracts])
    untaken = np.where(is_rigid, shortfall, np.maximum(0, shortfall))

    part_loads = [line.loads % 1 for sheet in rehearsal.sheets for line in sheet.lines]
    return Score(
        policy_cost=float(outlook.accounting.present_values(outlook.runs).mean()),
        sheet_cost=float(outlook.accounting.present_values(run).mean()),
        contract_mwh=float(least_call_off.sum()) / year_count,
        untaken_mwh=float(untaken.sum()) / year_count,
        smallest_part_load=min((share for share in part_loads if share > 0), default=1),
    )


def print_plant(name: str, scenario: solver.Scenario, place: str) -> None:
    """Rehearse a station's replayed years, five at a time, and print the means."""
    solution = solver.solve(scenario)
    weather = temperatures(STATIONS[place])
    first, last = STATIONS[place].replayed
    span = len(_YEARS_OF_52_WEEKS)
    scores = [
        score(solution, weather, (year, min(last, year + span - 1)))
        for year in range(first, last + 1, span)
    ]
    mean = Score(*np.mean(scores, axis=0))
    print_row(
        name,
        f"{place}, {first}–{last}",
        f"{mean.policy_cost:,.0f}",
        f"{mean.sheet_cost:,.0f}",
        f"{PER_CENT.from_base(mean.sheet_cost / mean.policy_cost - 1):+.3f} %",
        f"{mean.untaken_mwh:z.1f} of {mean.contract_mwh:,.0f} MWh",
    )


def main() -> None:
    """Print a row for each plant."""
    if not os.environ.get("FUELYARD_REAL_DATA"):
        print("The rehearsal is skipped: FUELYARD_REAL_DATA does not name the stations' files.")
        return
    print_heading(
        "Plant", "Weather", "Policy, SEK", "Sheets, SEK", "Difference", "Contract volume not taken"
    )
    print_plant("`town`", solver.load_scenario("town"), "Borås")
    print_plant("Älvby", solver.load_scenario(_ALVBY), "Uppsala")


if __name__ == "__main__":
    main()
