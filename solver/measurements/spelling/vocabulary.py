"""What headings mean, in the Nordic languages, German and English. Patterns see folded text."""

import re

from solver.measurements.questions import Subject
from solver.measurements.spelling.cells import folded
from solver.measurements.spelling.unit_names import AMOUNT_UNITS, unit_in

_DATE_ROLES = {
    "year": r"year|yr|yyyy|ar|aar|vuosi|jahr",
    "month": r"month|mon|mo|mm|m|manad|man|maned|kuukausi|kk|monat",
    "day": r"day|dd|dy|d|dag|dagur|dygn|paiva|pv|tag|day (of )?month|dom",
    "day of year": r"doy|yday|jday|day of year|julian day|dagnummer|dagnr",
    "week": (
        r"(iso|ar|year|kalender)?\W?(week|vecka|uke|uge|viikko|woche)( ?(nr|no|nummer|number))?"
        r"|v|kw|vko"
    ),
    "quarter": r"kvartal|quarter|quartal",
    "hour": r"hour|hr|hh|timme|tunti|stunde|klst",
    "date": (
        r"(.* )?(\w*dat(e|o|um)|datetime|time|timestamp|tid|tids?punkt|tidsstampel|timi|aika|klo"
        r"|kl|klockslag|pvm|paivamaara|zeit|zeitstempel|uhrzeit|periode?|referencetime"
        r"|representativt?|fran|from|start|yyyymmdd\w*|avlast)( .*)?|till|to|end|slut|t\.?o\.?m"
    ),
}
_TEMPERATURE = (
    r"temp|lampotila|° ?[cf]\b|deg ?[cf]|celsius|fahrenheit"
    # A lone t after another word is tonnes or hours.
    r"|^((air|luft|mean|medel|avg|min|max|outdoor) )?t\b"
    r"|\b(t2m|tt|tm|ta|tg|tam|tmk|tavg|tmean|tmin|tmax|txk|tnk|tn|tx)\b"
    r"|\b(hiti|ute|middel|laveste|hojeste)\b"
)
_OTHER_WEATHER = r"nedb|neder|rain|precip|regn|vind|wind|fukt|humid|tryc?k|pressure|sno|\bsol|\bsun"
_FUEL = (
    r"\w*(flis|bark|grot|span|pellet|chips|wood|torv|peat|olja|olie|olje|\boil|dust|residue|brikett"
    r"|hake|turve|\brt\b|\beo\d|gas\b)\w*"
)
_METER = (
    r"matarstall|\bstallning|meter ?read|reading|zahlerstand|malerstand"
    r"|lukema|a[ck]+umul|cumul|counter"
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
)
_NOT_ENERGY = (
    r"\b(kr|sek|eur|nok|dkk|m3|m3s|ton|tonn|kg)\b|pris|price|preis|cost|kostnad|%|€"
    r"|\bel\b|\belf|electric|strom|\blager|stock|varmevarde|(wh|j) ?/ ?(t|ton\w*|kg|m3s?)\b"
)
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


def date_edge(heading: str) -> str | None:
    """Return "start", "end" or "reading" if a heading says which moment its dates are."""
    edges = {
        "start": r"\b(fran|from|fra|von|fr\.?o\.?m)\b|start|begin|alku|representativ",
        "end": r"\b(till?|to|bis|end(ing)?|t\.?o\.?m)\b|slut|ende\b|loppu",
        "reading": r"avl[ae]s|afl[ae]s|\bread|ables|faktur|invoice",
    }
    return next(
        (edge for edge, pattern in edges.items() if re.search(pattern, _words(heading))), None
    )


def is_unnamed(heading: str) -> bool:
    """Tell whether a heading says nothing of what its column holds."""
    return bool(re.fullmatch(_UNNAMED, _words(heading)))


def is_about_a_value(heading: str) -> bool:
    """Tell whether a heading is that of a value's quality, source or station."""
    return bool(re.search(_ABOUT_A_VALUE, _words(heading)))


def is_flag_column(heading: str) -> bool:
    """Tell whether a heading is that of quality flags."""
    return bool(re.search(r"kvalitet|quality|\bq\b|flag|status", _words(heading)))


def is_bad_flag(heading: str, cell: str) -> bool:
    """Tell whether a flag condemns its value. SMHI's Y, unchecked, is most of its history."""
    numbered = {r"^q ": ("1", "9"), r"quality ?code": ("6", "7")}
    bad = next((codes for name, codes in numbered.items() if re.search(name, _words(heading))), ())
    words = (
        r"r|bad.*|invalid|error|err|fault\w*|fail\w*|fel\w*|feil|ogiltig\w*|missing|saknas|suspect"
    )
    return folded(cell) in bad or bool(re.fullmatch(words, folded(cell)))


def is_unit_column(heading: str) -> bool:
    """Tell whether a heading is that of each row's unit."""
    return folded(heading) in ("unit", "units", "enhet", "einheit", "yksikko")


def is_only_a_unit(heading: str) -> bool:
    """Tell whether a heading is a unit and nothing else."""
    is_unit = unit_in(heading, "temperature") or unit_in(heading, "consumption") or "%" in heading
    return bool(is_unit) and len(heading.strip("()[]")) <= 4


def is_element_column(heading: str) -> bool:
    """Tell whether a heading is that of a long table's names of what each row measures."""
    names = r"(element|parameter|variable|datatype|storhet|signal|tag|matpunkt) ?(id|name|namn)?"
    return bool(re.fullmatch(names, _words(heading)))


def is_meter(heading: str) -> bool:
    """Tell whether a heading speaks of a meter's readings."""
    return bool(re.search(_METER, _words(heading)))


def fuel_in(heading: str) -> str | None:
    """Return a heading without its unit, if it names an amount of one fuel."""
    text = _words(heading)
    found = re.search(_FUEL, text)
    is_other = re.search(
        r"pris|price|kostnad|cost|%|\bkr\b|\bsek\b|lager|stock|temp|°|rokgas|flue", text
    )
    return found[0] if found and not is_other and not names_a_total(heading) else None


def names_a_total(heading: str) -> bool:
    """Tell whether a heading is that of other columns' sum."""
    return bool(re.search(r"summ[ae]|\bsum\b|total|\btot\b|yhteensa|\bi ?alt\b", _words(heading)))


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
    unit = unit_in(heading, "consumption")
    is_other = re.search(f"{_OTHER_WEATHER}|{_FUEL}", text) and not re.search(
        r"temp|lampotila", text
    )
    is_temperature = (
        re.search(_TEMPERATURE, text) and (unit is None or text == "t") and not is_other
    )
    if subject == "temperature":
        if is_temperature and not re.search(f"{_NOT_OUTDOOR}|{_FUEL}", text):
            return 3 if re.search(_OUTDOOR_MEAN, text) and not extreme(heading) else 2
    elif is_temperature or unit in AMOUNT_UNITS or re.search(_NOT_ENERGY, text):
        return 0
    elif is_meter(heading):
        # Only if the file has no column of the use itself.
        return 1
    elif unit or re.search(f"{_CONSUMPTION}|{_FUEL}", text):
        return 2
    return int(is_unnamed(heading) and not (subject == "temperature" and unit))


def _words(heading: str) -> str:
    return folded(heading).replace("_", " ")
