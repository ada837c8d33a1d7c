"""The units that records come in, and how they are written."""

import re

from solver.data.reading.questions import Subject
from solver.data.reading.spelling.cells import folded

TENTHS = "0.1 °C"
# Each temperature unit as (zero, size) in its own degrees; each energy unit in MWh or MW.
TEMPERATURE_UNITS = {"°C": (0.0, 1.0), "°F": (32.0, 1.8), "K": (273.15, 1.0), TENTHS: (0.0, 10.0)}
_WATT_HOURS = {"Wh": 1e-6, "kWh": 1e-3, "MWh": 1.0, "GWh": 1e3}
_OTHER_ENERGY = {"MJ": 1 / 3600, "GJ": 1 / 3.6, "TJ": 1000 / 3.6, "Mcal": 1.163e-3, "Gcal": 1.163}
_HOURS_IN = {"s": 1 / 3600, "h": 1, "d": 24, "w": 168}
POWER_UNITS = {"kW": 1e-3, "MW": 1.0} | {
    f"{unit}/{period}": mwh / hours
    for period, hours in _HOURS_IN.items()
    for unit, mwh in (_WATT_HOURS | _OTHER_ENERGY).items()
}
ENERGY_UNITS = _WATT_HOURS | _OTHER_ENERGY | POWER_UNITS
# These need a factor.
AMOUNT_UNITS = {
    "m³s": r"\bm3 ?[sl]\b|\bsrm\b|\bi-m3\b",
    "m³": r"(?<!i-)\b[ns]?m3(?! ?[sl]\b)n?\b",
    "t": r"[(\[]t[)\]]|^t$| t$|\bton(n?e?s?|nia|nen)\b",
    "kg": r"\bkg\b",
    "l": r"[(\[]l[)\]]|\blit(er|re|ra)\w*|\bltr\b",
}
_OFFERED = (
    "kWh",
    "MWh",
    "GWh",
    "MJ",
    "GJ",
    "TJ",
    "Gcal",
    "kW",
    "MW",
    "MJ/s",
    "GJ/h",
    "Gcal/h",
    "MWh/d",
    "MWh/w",
)

_PERIODS = {
    "s": "s|sec|sek",
    "h": "h|hr|hour|timm(a|en?)|tim|timen?|std|stunde|tunti",
    "d": "d|day|dygn(et)?|dogn(et)?|dag|tag|vrk",
    "w": "w|v|week|vecka|uke|uge|woche|vko",
}
_UNIT = r"(?:[kmg]?wh|[km]w|[mgt]j|[mg]cal)"
# A row is then that long, so the rate is its amount.
_MONTH_OR_YEAR = r"(man|mon|mnd|kk|kuu|year|jahr|vuosi)\w*|ar|aar|a|yr|mo"
IN_TENTHS = r"(0[.,]1|1/10) ?(°|&#176;|deg|grad|c\b)|tenths|tiondel|zehntel"
_TEMPERATURES = {
    "°C": r"° ?c|deg(ree)?s? ?c\b|celsius|[(\[]c[)\]]|^c$|\btemp\w* c$",
    "°F": r"° ?f|deg(ree)?s? ?f\b|fahrenheit|[(\[]f[)\]]|^f$|\btemp\w* f$",
    "K": r"kelvin|[(\[]k[)\]]|^k$",
}


def units_of(subject: Subject) -> list[str]:
    """Return the units to offer for a subject."""
    return [*TEMPERATURE_UNITS] if subject == "temperature" else [*_OFFERED, *AMOUNT_UNITS]


def is_scaled(text: str) -> bool:
    """Tell whether a text counts in tenths, thousands or the like of a unit."""
    many = r"\b(1[ ,.]?00+|10(\^|\*\*)?-?\d?|1e\d|0[.,]0*1|tsd|tus|(tus|tuha|thous|mil+[ij]on)\w*)"
    unit = rf"({_UNIT}(?<!w)|m3|ton)"
    return bool(re.search(rf"{many}\.?( of| ?[x*])? ?{unit}|{unit} ?[x*×/] ?{many}", folded(text)))


def has_unit(heading: str) -> bool:
    """Tell whether a heading has a unit of energy in it, whether or not `unit_in` can read it."""
    return is_scaled(heading) or bool(re.search(rf"{_UNIT}(?<!w)\b", folded(heading)))


def unit_in(text: str, subject: Subject) -> str | None:
    """Return the unit that a text states, if it states exactly one and we know all of it."""
    words = folded(text).replace("_", " ")
    if subject == "temperature":
        if len(words) < 80 and re.search(IN_TENTHS, words):
            return TENTHS
        return _only(_TEMPERATURES, words)
    words = re.sub(r"\b([kmg]w)[ ·⋅*.-]h\b", r"\1h", re.sub(r"\b([kmg]wh?) ?th\b", r"\1", words))
    if is_scaled(words):
        return None
    # "25 MW" is a boiler's size, and "MWh/t" a fuel's heating value.
    words = re.sub(r"(?<!\d)\d{1,3} ?[km]w\b|(wh|j) ?/ ?(t|ton\w*|kg|m3s?)\b", "", words)
    words = re.sub(rf"({_UNIT}) ?(/|per\b|pr\b\.?|pro\b|(i|om)(?= tim| d[yo]gn)) ?", r"\1/", words)
    if re.search(r"dygnsmedel|dognmiddel|tagesmittel|daily (mean|av)", words):
        words = re.sub(r"(wh|j|cal)\b(?!/)", r"\1/d", words)
    words = re.sub(rf"({_UNIT})(?: ([hs])\b|[ ·]([hsd])\^?-1| a (?=day|week))", r"\1/\2\3", words)
    words = re.sub(rf"({_UNIT})/({_MONTH_OR_YEAR})\b", r"\1", words)
    for meant, written in _PERIODS.items():
        words = re.sub(rf"({_UNIT})/({written})\b", rf"\1/{meant}", words)
    words = re.sub(r"(?<=[km])wh/h\b", "w", words)
    patterns = {unit: rf"(?<![a-z]){unit.lower()}(?![a-z]|/[a-z])" for unit in ENERGY_UNITS}
    if any(re.search(pattern, words) for pattern in patterns.values()):
        return _only(patterns, words)
    # Water's flow, and a price for each, are no amounts.
    return None if "/" in words else _only(AMOUNT_UNITS, words)


def _only(patterns: dict[str, str], words: str) -> str | None:
    found = [unit for unit, pattern in patterns.items() if re.search(pattern, words)]
    return found[0] if len(found) == 1 else None
