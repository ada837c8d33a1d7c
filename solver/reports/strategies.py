"""The names of the policy and the benchmark policies, and the table of their scores."""

from collections.abc import Mapping, Sequence

from solver.analysis.comparison import Score
from solver.data.export import Cell, Column, Table
from solver.scenario.fields import Scenario
from solver.text import N_, short_number, tr
from solver.units import PER_CENT

_NAMES = {
    "policy": N_("Fuelyard's policy"),
    "mean_weather": N_("Planning for mean weather"),
    "foresight": N_("Perfect foresight"),
}


def name(key: str, weeks_of_cover: float) -> str:
    """Name a strategy."""
    if key == "cover_rule":
        return tr("{weeks} weeks of cover", weeks=short_number(weeks_of_cover, 2))
    return tr(_NAMES[key])


def table(scenario: Scenario, scores: Mapping[str, Score], weeks_of_cover: float) -> Table:
    """Return each strategy's score."""
    columns = [
        Column(tr("Strategy")),
        Column(tr("Present value"), scenario.money),
        Column(tr("Above the policy"), scenario.money),
        Column(tr("95 % margin"), scenario.money),
        Column(tr("Above foresight"), "%", 2),
        Column(scenario.reserve_name, "MWh"),
    ]
    bound = scores["foresight"].cost
    rows: list[Sequence[Cell]] = [
        [
            name(key, weeks_of_cover),
            score.cost,
            None if key == "policy" else score.extra_cost,
            None if key == "policy" else score.margin,
            PER_CENT.from_base(score.cost / bound - 1) if bound > 0 else None,
            score.reserve_mwh,
        ]
        for key, score in scores.items()
    ]
    return Table(tr("Strategies"), columns, rows)
