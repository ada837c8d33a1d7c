"""How many MWh are there in a cubic metre or a tonne of each column's fuel?

Only the user knows, so they are asked. Typical values are offered, and catch a slip.
"""

import re
from typing import NamedTuple

from solver.data.reading.listing import without_repeats
from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling.cells import folded
from solver.data.reading.values.choosing import AND
from solver.text import read_number, short_number, tr
from solver.units import TYPICAL_MWH_PER_M3, Unit


class _HeatingValue(NamedTuple):
    mwh_per_m3: float
    mwh_per_tonne: float

    def unit(self, name: str) -> Unit:
        """Return a volume or a weight of this fuel as a unit of energy."""
        size = self.mwh_per_tonne if name in ("t", "kg") else self.mwh_per_m3
        return Unit(name, size, count=1000 if name in ("kg", "l") else 1)


# By what a heading names. Any other fuel is taken to be like chips.
_TYPICAL = {
    r"ol[ji][ae]|\boil|oljy|heizol|\beo\d": _HeatingValue(10, 11.9),
    r"gas\b|kaasu|gaas": _HeatingValue(0.011, 13),
    r"pellet|brikett|granul": _HeatingValue(3.1, 4.8),
}
_CHIPS = _HeatingValue(TYPICAL_MWH_PER_M3, 2.55)
# A factor this many times off the typical is a slip, such as kWh for MWh.
_MOST_TIMES_OFF = 20


def sized_units(
    unit_names: dict[str, str], answers: Answers, remarks: list[str]
) -> dict[str, Unit]:
    """Give each column's unit of volume or weight the size that the user has answered, or ask."""
    if not unit_names:
        return {}
    answer = answers.get("factor", "")
    factors = _factors_in(answer, [*unit_names.values()])
    typical = [_typical_factor(column, unit) for column, unit in unit_names.items()]
    if len(factors) != len(typical) or not all(map(_is_near, factors, typical)):
        raise _question(unit_names, typical, answer)
    units = {}
    for (column, name), factor in zip(unit_names.items(), factors, strict=True):
        units[column] = Unit(name, size=factor)
        remarks.append(
            tr(
                "Counted at {factor} MWh/{unit}: {column}.",
                factor=short_number(factor, 6),
                unit=name,
                column=column,
            )
        )
    return units


def _factors_in(answer: str, unit_names: list[str]) -> list[float]:
    """Read "0.85 + 0.6". A single factor serves all the columns, if they share their unit."""
    texts = [text.strip().replace(",", ".") for text in re.split(r"[+;]", answer)]
    factors = [read_number(text) or 0 for text in texts]
    if len(factors) == 1 and len(set(unit_names)) == 1:
        return factors * len(unit_names)
    return factors


def _typical_factor(heading: str, unit_name: str) -> float:
    named = (value for fuel, value in _TYPICAL.items() if re.search(fuel, folded(heading)))
    return next(named, _CHIPS).unit(unit_name).to_base(1)


def _is_near(factor: float, typical: float) -> bool:
    return typical / _MOST_TIMES_OFF <= factor <= typical * _MOST_TIMES_OFF


def _question(unit_names: dict[str, str], typical: list[float], answer: str) -> QuestionError:
    question = tr(
        "How many MWh per {units} are there in {columns}? For several, write as 0.85 + 0.6.",
        units=", ".join(without_repeats(unit_names.values())),
        columns=AND.join(unit_names),
    )
    if answer:
        unlikely = tr(
            "The answer {answer} is not a likely number for each column.", answer=answer[:40]
        )
        question = f"{unlikely} {question}"
    suggestion = AND.join(f"{factor:g}" for factor in typical)
    return QuestionError("factor", question, {suggestion: tr("Typical, not the plant's own")})
