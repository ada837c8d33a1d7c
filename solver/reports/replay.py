"""What should be said beside a replay of measured years."""

from solver.analysis.replay import Records
from solver.data.fitting.plant import read_years
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import number, tr


def remarks(scenario: Scenario, records: Records) -> list[str]:
    """Say what the replay rests on, and what may flatter or distort it."""
    sentences = []
    if records.years_left_out:
        sentences.append(
            tr("Years left out for lack of data: {count}.", count=records.years_left_out)
        )
    sentences.append(_overlap_with_fit(scenario, records.years))
    if scenario.has_delivery_stops:
        sentences.append(tr("Delivery stops are drawn at random, the same for every strategy."))
    elif scenario.tight_market:
        sentences.append(
            tr("Spells of tight market are drawn at random, the same for every strategy.")
        )
    sentences += another_climate(records)
    if records.weeks_with_consumption is not None:
        sentences.append(
            tr(
                "Measured consumption is used in {count} of the {weeks} weeks, and the demand line "
                "in any others.",
                count=number(records.weeks_with_consumption),
                weeks=number(WEEKS * len(records.years)),
            )
        )
    return sentences


def another_climate(records: Records) -> list[str]:
    """Warn if the replayed years are not like the scenario's climate."""
    if not records.is_another_climate:
        return []
    return [
        tr(
            "These years average {real} °C, and the scenario's climate {own} °C. Is the file from "
            "the same place and time?",
            real=number(records.mean_celsius, 1),
            own=number(records.climate_celsius, 1),
        )
    ]


def _overlap_with_fit(scenario: Scenario, years: list[int]) -> str:
    fitted = scenario.fitted_years
    try:
        first, last = read_years(fitted)
    except InputError:
        return tr("The scenario does not say which years its climate was fitted to.")
    shared = sum(first <= year <= last for year in years)
    if not shared:
        return tr("None of these years was used for the fit ({fitted}).", fitted=fitted)
    return tr(
        "Years also used for the fit ({fitted}): {shared} of {count}. That flatters the policy.",
        fitted=fitted,
        shared=shared,
        count=len(years),
    )
