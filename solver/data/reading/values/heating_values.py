"""The MWh in a cubic metre or tonne of each column's fuel, which only the user knows."""

import re

from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling.cells import folded
from solver.data.reading.values.choosing import AND
from solver.text import read_number, short_number, tr

# MWh per m³ and per tonne, by what a heading names. The last is chips, and fits any.
_TYPICAL = {
    r"ol[ji][ae]|\boil|oljy|heizol|\beo\d": (10, 11.9),
    r"gas\b|kaasu|gaas": (0.011, 13),
    r"pellet|brikett|granul": (3.1, 4.8),
    r"": (0.83, 2.55),
}
# A factor this many times off the typical is a slip, such as kWh for MWh.
_MOST_TIMES_OFF = 20


def mwh_per_unit(units: dict[str, str], answers: Answers, remarks: list[str]) -> dict[str, float]:
    """Return the factor of each column, given its unit: one answer for all, or one for each."""
    if not units:
        return {}
    given, typical = answers.get("factor", ""), [_typical(*each) for each in units.items()]
    typed = [each.strip().replace(",", ".") for each in re.split(r"[+;]", given)]
    typed *= len(units) if len(typed) == 1 and len({*units.values()}) == 1 else 1
    factors = [read_number(each) or 0 for each in typed]
    if len(factors) != len(units) or not all(map(_is_near, factors, typical)):
        question = tr(
            "How many MWh per {units} are there in {columns}? For several, write as 0.85 + 0.6.",
            units=", ".join(dict.fromkeys(units.values())),
            columns=AND.join(units),
        )
        refusal = tr(
            "The answer {answer} is not a likely number for each column.", answer=given[:40]
        )
        raise QuestionError(
            "factor",
            f"{refusal} {question}" if given else question,
            {AND.join(f"{each:g}" for each in typical): tr("Typical, not the plant's own")},
        )
    remarks += [
        tr(
            "Counted at {factor} MWh/{unit}: {column}.",
            factor=short_number(factor, 6),
            unit=unit,
            column=name,
        )
        for (name, unit), factor in zip(units.items(), factors, strict=True)
    ]
    return dict(zip(units, factors, strict=True))


def _typical(heading: str, unit: str) -> float:
    per_m3, per_tonne = next(
        factors for fuel, factors in _TYPICAL.items() if re.search(fuel, folded(heading))
    )
    return {"t": per_tonne, "kg": per_tonne / 1000, "l": per_m3 / 1000}.get(unit, per_m3)


def _is_near(factor: float, typical: float) -> bool:
    return typical / _MOST_TIMES_OFF <= factor <= typical * _MOST_TIMES_OFF
