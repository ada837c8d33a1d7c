"""What a planner who follows the order sheet pays, against the simulated policy, in real years.

It needs the stations' files in the folder that FUELYARD_REAL_DATA names. Prints Markdown.
"""

import os
from pathlib import Path
from typing import NamedTuple

import numpy as np

import solver
from benchmarks.replays import STATIONS, temperatures
from solver.analysis.replay import replay, whole_years
from solver.calendar import Week
from solver.data.reading.series import Series
from solver.model.equations import weekly
from solver.operations.rehearsal import as_run, rehearse
from solver.scenario.specs import WEEKS

_ALVBY = Path(__file__).parents[1] / "tests/release-2/home/scenarios/c7b52fc715a4.toml"
# The simulation has no week 53, so the Mondays are dated in a run of years that have none.
_YEARS_OF_52_WEEKS = range(2027, 2032)


class Score(NamedTuple):
    """A rehearsal against the policy in the same weather. Costs are a year's present value."""

    policy_cost: float
    sheet_cost: float
    contract_mwh: float  # the least that the contracts ask for in a year
    untaken_mwh: float  # in a mean year, by the sheets
    refused_mwh: float  # and by the advice before rounding
    smallest_part_load: float  # as a share of a load


def score(solution: solver.Solution, weather: Series, years: tuple[int, int]) -> Score:
    """Rehearse up to five measured years, end to end."""
    outlook = replay(solution, weather, years)
    celsius = whole_years(weather, years).to_numpy().ravel().tolist()
    first = Week.numbered(1, _YEARS_OF_52_WEEKS[0])
    weeks = first.until(first + len(celsius))
    rehearsal = rehearse(solution, weeks, celsius, outlook.runs.stock[0, 0].tolist())
    run = as_run(solution, rehearsal, outlook.runs.weather)
    sheets, count = rehearsal.sheets, len(celsius) / WEEKS

    # Counted from the scenario's plan, and not by the sheets' own account of what they carry.
    fuels = solution.scenario.fuels
    least = np.array([weekly(fuel.contract_mwh) * (1 - fuel.contract_flex) for fuel in fuels]).T
    least = least[outlook.runs.weather.stage]
    is_rigid = np.array([not fuel.contract_flex for fuel in fuels])

    def untaken(call_offs: list[list[float]]) -> float:
        """Add up the shortfalls. A later week can make up for one only in a rigid contract."""
        short = least - call_offs
        return float(np.where(is_rigid, short, np.maximum(0, short)).sum()) / count

    parts = [line.loads % 1 for sheet in sheets for line in sheet.lines if line.loads % 1]
    return Score(
        policy_cost=float(outlook.accounting.present_values(outlook.runs).mean()),
        sheet_cost=float(outlook.accounting.present_values(run).mean()),
        contract_mwh=float(least.sum()) / count,
        untaken_mwh=untaken([sheet.outcome.call_off for sheet in sheets]),
        refused_mwh=untaken([sheet.advice.call_off for sheet in sheets]),
        smallest_part_load=min(parts, default=1),
    )


def main() -> None:
    """Print a row for each plant."""
    if not os.environ.get("FUELYARD_REAL_DATA"):
        print("The rehearsal is skipped: FUELYARD_REAL_DATA does not name the stations' files.")
        return
    print(
        "| Plant | Weather | Policy, SEK | Sheets, SEK | Difference | Contract, MWh "
        "| Not taken | Refused by the advice | Smallest part load |\n" + "|---" * 9 + "|"
    )
    span = len(_YEARS_OF_52_WEEKS)
    for source, place in (("town", "Borås"), (_ALVBY, "Uppsala")):
        solution = solver.solve(solver.load_scenario(source))
        weather, (first, last) = temperatures(STATIONS[place]), STATIONS[place].replayed
        scores = [
            score(solution, weather, (year, min(last, year + span - 1)))
            for year in range(first, last + 1, span)
        ]
        mean = Score(*np.mean(scores, axis=0))
        smallest = min(each.smallest_part_load for each in scores)
        print(
            f"| {solution.scenario.name} | {place}, {first}–{last} | {mean.policy_cost:,.0f} "
            f"| {mean.sheet_cost:,.0f} | {100 * (mean.sheet_cost / mean.policy_cost - 1):+.3f} % "
            f"| {mean.contract_mwh:,.0f} | {mean.untaken_mwh:z.1f} "
            f"| {mean.refused_mwh:z.1f} "
            f"| {'none' if smallest == 1 else f'{smallest:.2f}'} |"
        )


if __name__ == "__main__":
    main()
