"""What headings mean, in the Nordic languages, German and English. Patterns see folded text."""

import re

from solver.measurements.questions import Subject
from solver.measurements.spelling.cells import folded

# Each temperature unit as (zero, size) in its own degrees; each energy unit in MWh or MW.
TEMPERATURE_UNITS = {"°C": (0.0, 1.0), "°F": (32.0, 1.8), "K": (273.15, 1.0), "0.1 °C": (0.0, 10.0)}
_ENERGY = {"kWh": 1e-3, "MWh": 1.0, "GWh": 1e3}
POWER_UNITS = {"kW": 1e-3, "MW": 1.0} | {
    f"{unit}/{period}": mwh / hours
    for period, hours in (("d", 24), ("w", 168))
    for unit, mwh in _ENERGY.items()
}
ENERGY_UNITS = _ENERGY | {"GJ": 1 / 3.6, "TJ": 1000 / 3.6} | POWER_UNITS

_DATE_ROLES = {
    "year": r"year|yr|yyyy|ar|aar|vuosi|jahr",
    "month": r"month|mon|mm|m|manad|man|maned|kuukausi|kk|monat",
    "day": r"day|dd|d|dag|dagur|dygn|paiva|pv|tag",
    "week": (
        r"(iso|ar|year|kalender)?\W?(week|vecka|uke|uge|viikko|woche)( ?(nr|no|nummer|number))?"
        r"|v|kw|vko"
    ),
    "quarter": r"kvartal|quarter|quartal",
    "hour": r"hour|hr|hh|timme|tunti|stunde|klst",
    "date": (
        r"(.* )?(\w*dat(e|o|um)|datetime|time|timestamp|tid|tids?punkt|tidsstampel|timi|aika|klo"
        r"|kl|klockslag|pvm|paivamaara|zeit|zeitstempel|uhrzeit|periode?|referencetime"
        r"|representativt?|fran|from|start)( .*)?"
    ),
}
_TEMPERATURE = (
    r"temp|lampotila|° ?[cf]\b|deg ?[cf]|celsius|fahrenheit"
    r"|\b(t|t2m|tt|tm|ta|tg|tam|tmk|tavg|tmean|tmin|tmax|txk|tnk|tn|tx)\b"
    r"|\b(hiti|ute|middel|laveste|hojeste)\b"
)
_NOT_OUTDOOR = (
    r"dew|dagg|dugg|\btau|kaste|apparent|feel|kanns|wet|vat\b|feucht"
    r"|soil|\bmark|ground|boden|maanpinta|surface"
    r"|water|vatten|vann|vand|wasser|\bvesi|\bhavs|\bsea\b"
    r"|\bfram|retur|supply|flow|vorlauf|rucklauf|\bmeno|paluu|rokgas|flue|panna|boiler"
    r"|\d{4} ?- ?\d{4}|inomhus"
    r"|\binne|indoor|innen|\brum|room|\bsisa|avvik|anomal|normal\b|graddag|degree days"
)
_ABOUT_A_VALUE = (
    r"kvalitet|quality|qualitaet|\bqn\b|\bq\b|flag|source|status|\bid\b|station|stasjon|nummer"
)
_LOWEST = r"(\b|temp)min|minimum|\b(tmin|tnk|tn|alin|laveste|lagsta?|lowest|low)\b"
_HIGHEST = r"(\b|temp)ma(x|ks)|maximum|\b(tmax|txk|tx|ylin|hojeste|hoyeste|hogsta?|highest|high)\b"
_OUTDOOR_MEAN = (
    r"mean|avg|average|medel|middel|mittel|keski|\btmk\b|\bute|outdoor|outside|aussen|ulko"
)
_CONSUMPTION = (
    r"forbruk|forbrug|consum|verbrauch|kulutus|bransle|fuel|energ|varme|heat"
    r"|\blast\b|\bload\b|effekt|produ|demand|lever|\bdh\b"
    r"|flis|bark|grot|span|pellet|chips|wood|torv"
)
_NOT_ENERGY = (
    r"\b(kr|sek|eur|nok|dkk|m3|m3s|ton|tonn|kg)\b|pris|price|preis|cost|kostnad|%|€"
    r"|\bel\b|\belf|electric|strom|matarstallning|meter reading|zahlerstand|ackumul|cumul"
)
_RATES = {"h|hour|timme": "w", "d|day|dygn|dag|tag": "wh/d", "w|v|week|vecka|uke|uge": "wh/w"}
_UNNAMED = r"(value|values|varde|verdi|vardi|wert|arvo|column \d+|kolumn \d+)\b.*"


def date_role(heading: str) -> str | None:
    """Return which part of a date a heading names, if any."""
    text = re.sub(r"[(\[].*", "", _words(heading)).strip(" .:")
    if len(text) > 40 or re.search(r"zone|zon\b|vyohyke", text):
        return None
    return next(
        (role for role, pattern in _DATE_ROLES.items() if re.fullmatch(pattern, text)), None
    )


def is_station_detail(heading: str) -> bool:
    """Tell whether a heading is from the lines that SMHI and Open-Meteo put above their data."""
    return bool(re.match(r"tidsperiod \(fr|utc offset|mathojd|parameternamn", _words(heading)))


def is_unit_row(headings: list[str]) -> bool:
    """Tell whether a row just below the headings adds to them, rather than replaces them."""
    return all(
        len(each) <= 12 and not re.search(r"dat|tid|time", folded(each)) for each in headings
    )


def is_year_heading(rest: str, subject: Subject) -> bool:
    """Tell whether a heading is that of a year's values, given what is left without the year."""
    other: Subject = "consumption" if subject == "temperature" else "temperature"
    is_derived = re.search(r"budget|prognos|forecast|plan|summ|total|snitt|normal", folded(rest))
    return (
        len(rest) < 30
        and not is_derived
        and fitness(rest, other) < 2
        and not re.search(_NOT_ENERGY, _words(rest))
    )


def is_heat(heading: str) -> bool:
    """Tell whether a heading speaks of heat delivered rather than fuel used."""
    return bool(re.search(r"varme|heat|lever|\bdh\b|lampo\b", _words(heading)))


def is_scaled(text: str) -> bool:
    """Tell whether a text counts in thousands or millions of a unit."""
    return bool(
        re.search(r"(\b1[ ,.]?000|tusen\w*|thousands?|mil+[ij]on\w*)( of)? ?[kmg]wh", _words(text))
    )


def is_total(cell: str) -> bool:
    """Tell whether a cell labels a total."""
    return bool(re.fullmatch(r"(summa|summe|sum|total|totalt|yhteensa|i ?alt)\W*", folded(cell)))


def extreme(heading: str) -> str | None:
    """Return "min" or "max" if a heading names a day's lowest or highest."""
    text = _words(heading)
    lowest, highest = (re.search(pattern, text) for pattern in (_LOWEST, _HIGHEST))
    # "10 min" is a length of time.
    return "max" if highest else "min" if lowest and not re.search(r"\d ?min", text) else None


def fitness(heading: str, subject: Subject) -> int:
    """Rate a heading for a subject: 0 is something else, 1 says nothing, 2 fits, 3 fits best."""
    text = _words(heading)
    if re.search(_ABOUT_A_VALUE, text):
        return 0
    is_temperature = re.search(_TEMPERATURE, text) and not unit_in(heading, "consumption")
    if subject == "temperature":
        if is_temperature and not re.search(_NOT_OUTDOOR, text):
            return 3 if re.search(_OUTDOOR_MEAN, text) and not extreme(heading) else 2
    elif is_temperature or re.search(_NOT_ENERGY, text):
        return 0
    elif unit_in(heading, subject) or re.search(_CONSUMPTION, text):
        return 2
    return int(bool(re.fullmatch(_UNNAMED, text)))


def unit_in(text: str, subject: Subject) -> str | None:
    """Return the unit that a text states, if it states exactly one."""
    words = _words(text)
    if subject == "temperature":
        patterns = {
            "°C": r"° ?c|deg(ree)?s? ?c\b|celsius|[(\[]c[)\]]|^c$|\btemp\w* c$",
            "°F": r"° ?f|deg(ree)?s? ?f\b|fahrenheit|[(\[]f[)\]]|^f$|\btemp\w* f$",
            "K": r"kelvin|[(\[]k[)\]]|^k$",
        }
    else:
        if is_scaled(text):
            return None
        # "25 MW" is a boiler's size.
        words = re.sub(r"(?<!\d)\d{1,3} ?[km]w\b", "", words)
        for written, meant in _RATES.items():
            words = re.sub(rf"wh ?(/|per|a) ?({written})\b", meant, words)
        patterns = {unit: rf"(?<![a-z]){unit.lower()}(?![a-z]|/[dw]\b)" for unit in ENERGY_UNITS}
    found = [unit for unit, pattern in patterns.items() if re.search(pattern, words)]
    return found[0] if len(found) == 1 else None


def _words(heading: str) -> str:
    return folded(heading).replace("_", " ")
