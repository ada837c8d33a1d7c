"""Which unit does a heading, a cell or a title state? The answer is a unit's name."""

import re

from solver.data.reading.questions import Subject
from solver.data.reading.spelling.cells import folded
from solver.data.units import ENERGY_AND_POWER_UNITS, TEMPERATURE_UNITS, TENTHS

# Volumes and weights of fuel, and how each is written.
AMOUNT_UNITS = {
    "m³s": r"\bm3 ?[sl]\b|\bsrm\b|\bi-m3\b",
    "m³": r"(?<!i-)\b[ns]?m3(?! ?[sl]\b)n?\b",
    "t": r"[(\[]t[)\]]|^t$| t$|\bton(n?e?s?|nia|nen)\b",
    "kg": r"\bkg\b",
    "l": r"[(\[]l[)\]]|\blit(er|re|ra)\w*|\bltr\b",
}
IN_TENTHS = r"(0[.,]1|1/10) ?(°|&#176;|deg|grad|c\b)|tenths|tiondel|zehntel"

_OFFERED_ENERGIES = ("kWh", "MWh", "GWh", "MJ", "GJ", "TJ", "Gcal")
_OFFERED_POWERS = ("kW", "MW", "MJ/s", "GJ/h", "Gcal/h", "MWh/d", "MWh/w")
_TEMPERATURES = {
    "°C": r"° ?c|deg(ree)?s? ?c\b|celsius|[(\[]c[)\]]|^c$|\btemp\w* c$",
    "°F": r"° ?f|deg(ree)?s? ?f\b|fahrenheit|[(\[]f[)\]]|^f$|\btemp\w* f$",
    "K": r"kelvin|[(\[]k[)\]]|^k$",
}
_ENERGIES_AND_POWERS = {
    name: rf"(?<![a-z]){name.lower()}(?![a-z]|/[a-z])" for name in ENERGY_AND_POWER_UNITS
}
# A longer text is a preamble, where tenths may be those of some other column.
_LONGEST_HEADING = 80

_UNIT = r"(?:[kmg]?wh|[km]w|[mgt]j|[mg]cal)"
_PERIODS = {
    "s": "s|sec|sek",
    "h": "h|hr|hour|timm(a|en?)|tim|timen?|std|stunde|tunti",
    "d": "d|day|dygn(et)?|dogn(et)?|dag|tag|vrk",
    "w": "w|v|week|vecka|uke|uge|woche|vko",
}
_MONTH_OR_YEAR = r"(man|mon|mnd|kk|kuu|year|jahr|vuosi)\w*|ar|aar|a|yr|mo"


def units_of(subject: Subject) -> list[str]:
    """Return the units to offer for a subject."""
    if subject == "temperature":
        return [*TEMPERATURE_UNITS]
    return [*_OFFERED_ENERGIES, *_OFFERED_POWERS, *AMOUNT_UNITS]


def has_unit(heading: str) -> bool:
    """Tell whether a heading has a unit of energy in it, whether or not `unit_in` can read it."""
    return _is_scaled(heading) or bool(re.search(rf"{_UNIT}(?<!w)\b", folded(heading)))


def unit_in(text: str, subject: Subject) -> str | None:
    """Return the unit that a text states, if it states exactly one and we know all of it."""
    words = folded(text).replace("_", " ")
    return _temperature_unit(words) if subject == "temperature" else _consumption_unit(words)


def _temperature_unit(words: str) -> str | None:
    if len(words) < _LONGEST_HEADING and re.search(IN_TENTHS, words):
        return TENTHS.name
    return _only(_found(_TEMPERATURES, words))


def _consumption_unit(words: str) -> str | None:
    words = re.sub(r"\b([kmg]wh?) ?th\b", r"\1", words)  # MWhth, which is thermal
    words = re.sub(r"\b([kmg]w)[ ·⋅*.-]h\b", r"\1h", words)  # MW·h
    if _is_scaled(words):
        return None
    # "25 MW" is a boiler's size, and "MWh/t" a fuel's heating value.
    words = re.sub(r"(?<!\d)\d{1,3} ?[km]w\b|(wh|j) ?/ ?(t|ton\w*|kg|m3s?)\b", "", words)
    words = _with_rates_spelled_alike(words)
    if found := _found(_ENERGIES_AND_POWERS, words):
        return _only(found)
    # Water's flow, and a price for each, are no amounts.
    return None if "/" in words else _only(_found(AMOUNT_UNITS, words))


def _with_rates_spelled_alike(words: str) -> str:
    """Rewrite "GJ per hour", "GJ h-1" and the like as gj/h."""
    words = re.sub(rf"({_UNIT}) ?(/|per\b|pr\b\.?|pro\b|(i|om)(?= tim| d[yo]gn)) ?", r"\1/", words)
    if re.search(r"dygnsmedel|dognmiddel|tagesmittel|daily (mean|av)", words):
        words = re.sub(r"(wh|j|cal)\b(?!/)", r"\1/d", words)
    words = re.sub(rf"({_UNIT})(?: ([hs])\b|[ ·]([hsd])\^?-1| a (?=day|week))", r"\1/\2\3", words)
    # With a rate per month or year, a row is that long, so the rate is the row's amount.
    words = re.sub(rf"({_UNIT})/({_MONTH_OR_YEAR})\b", r"\1", words)
    for meant, written in _PERIODS.items():
        words = re.sub(rf"({_UNIT})/({written})\b", rf"\1/{meant}", words)
    return re.sub(r"(?<=[km])wh/h\b", "w", words)  # MWh/h is MW


def _is_scaled(text: str) -> bool:
    """Tell whether a text counts in tenths, thousands or the like of a unit."""
    many = r"\b(1[ ,.]?00+|10(\^|\*\*)?-?\d?|1e\d|0[.,]0*1|tsd|tus|(tus|tuha|thous|mil+[ij]on)\w*)"
    unit = rf"({_UNIT}(?<!w)|m3|ton)"
    return bool(re.search(rf"{many}\.?( of| ?[x*])? ?{unit}|{unit} ?[x*×/] ?{many}", folded(text)))


def _found(patterns: dict[str, str], words: str) -> list[str]:
    return [unit for unit, pattern in patterns.items() if re.search(pattern, words)]


def _only(units: list[str]) -> str | None:
    return units[0] if len(units) == 1 else None
