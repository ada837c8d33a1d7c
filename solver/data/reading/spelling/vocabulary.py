"""What does a heading mean, in the Nordic and Baltic languages, German or English?

The patterns are matched against folded text: in lower case, and without accents.
"""

import re
from enum import IntEnum

from solver.data.reading.questions import Subject
from solver.data.reading.spelling.cells import folded
from solver.data.reading.spelling.unit_names import AMOUNT_UNITS, unit_in
from solver.data.units import ENERGY_AND_POWER_UNITS

_DATE_ROLES = {
    "year": r"year|yr|yyyy|ar|aar|vuosi|jahr|aasta|gads|metai",
    "month": r"month|mon|mo|mm|m|manad|man|maned|kuukausi|kk|monat|kuu|menesis|menuo",
    "day": r"day|dd|dy|d|dag|dagur|dygn|paiva|paev|diena|pv|tag|day (of )?month|dom",
    "day of year": r"doy|yday|jday|day of year|julian day|dagnummer|dagnr",
    "week": (
        r"(iso|ar|year|kalender)?\W?(week|vecka|uke|uge|viikko|woche)( ?(nr|no|nummer|number))?"
        r"|v|kw|vko"
    ),
    "quarter": r"kvartal|quarter|quartal",
    "hour": r"hour|hr|hh|timme|tunti|stunde|klst",
    "date": (
        r"(.* )?(\w*dat(e|o|ums?)|datetime|time|timestamp|tid|tids?punkt|tidsstampel|timi|aika|klo"
        r"|kl|klockslag|kell|\w*pvm|paivamaara|kuupaev|zeit|zeitstempel|zeitraum|uhrzeit|periode?"
        r"|referencetime|representativt?|fran|from|start|yyyymmdd\w*|avlast)( .*)?"
        r"|fra|von|fr\.?o\.?m|alkaen|algus|till?|to|bis|end|slut|t\.?o\.?m|asti|lopp"
    ),
}
_TEMPERATURE = (
    r"temp|lampotila|° ?[cf]\b|deg ?[cf]|celsius|fahrenheit"
    # A lone t after another word is tonnes or hours.
    r"|^((air|luft|mean|medel|avg|min|max|outdoor) )?t\b"
    r"|\b(t2m|tt|tm|ta|tg|tam|tmk|tavg|tmean|tmin|tmax|txk|tnk|tn|tx|tdry)\b"
    r"|\b(hiti|ute|middel|laveste|hojeste)\b"
)
_OTHER_WEATHER = r"nedb|neder|rain|precip|regn|vind|wind|fukt|humid|tryc?k|pressure|sno|\bsol|\bsun"
_FUEL = (
    r"\w*(flis|bark|grot|span|returtra|salix|halm|avfall|affald|torv|olja|olie|olje|brikett"
    r"|biprodukt|nebenprodukt|by-product"
    r"|chips|wood|dust|residue|straw|peat|pellet|\boil|gas\b|gasol|\brt\b|\beo\d"
    r"|schnitzel|hackgut|rinde|holz|heizol|stroh|hake|kuori|puru|turve|oljy|kaasu"
    r"|hakk?puit|turvas|gaas|skelda|granul|gaze|biokuras|durpes|dujos)\w*"
)
_METER = (
    r"matarstall|\bstallning|meter ?read|reading|zahlerstand|malerstand"
    r"|lukema|a[ck]+umul|cumul|counter"
)
_NOT_OUTDOOR = (
    r"dew|dagg|dugg|\btau|\btd\b|kaste|\bras(os|as)\b|chill|dampad|apparent|feel|kanns|wet|vat\b|feucht"
    r"|soil|\bmark|ground|boden|maanpinta|surface"
    r"|water|vatten|vann|vand|wasser|\bvesi|\bhavs|\bsea\b"
    r"|\bfram|retur|supply|flow|vorlauf|rucklauf|\bmeno|paluu|rokgas|flue|panna|boiler"
    r"|tillopp|fremlob|turtemp|kessel|\bvl\b|\d{4} ?- ?\d{4}|inomhus"
    r"|\binne|indoor|innen|\brum|room|\bsisa|avvik|anomal|normal\b|graddag|degree days"
)
_FLAG = r"kvalitet|qualit|laatu|\bq\b|flag|status|^valid|^g[iuy]l[dt]ig"
_ABOUT_A_VALUE = rf"{_FLAG}|\bqn\b|source|\bid\b|station|stasjon|nummer"
_LOWEST = r"(\b|temp)min|mii?nimum|\b(tmin|tnk|tn|alin|laveste|lagsta?|lowest|low)\b"
_HIGHEST = r"(\b|temp)ma(x|ks)|maximum|\b(tmax|txk|tx|ylin|hojeste|hoyeste|hogsta?|highest|high)\b"
_OUTDOOR_MEAN = (
    r"mean|avg|average|medel|middel|mittel|keski|\btmk\b|\bute|outdoor|outside|aussen|ulko"
)
_CONSUMPTION = (
    r"forbruk|forbrug|consum|verbrauch|kulutus|bransle|fuel|energ|varme|heat"
    r"|\blast\b|\bload\b|effekt|produ|demand|lever|\bdh\b"
)
_NOT_FUEL = (
    r"\b(kr|sek|eur|nok|dkk)\b|pris|price|preis|cost|kostnad|hinta|€|varmevarde|heating value"
    r"|budget|asche"
    r"|lager(\b|niva|saldo|stand)|bestand|behold|varasto|\bstock\b|(wh|j) ?/ ?(t|ton\w*|kg|m3s?)\b"
)
# These hold no fuel unless they have a unit of it.
_SELDOM_FUEL = (
    r"%|fukt|fugt|moist|feucht|kosteus|\baska?\b|\bash\b"
    r"|drift|timmar|hours|stunden|antal|[(\[]h[)\]]"
)
_NOT_ENERGY = rf"{_NOT_FUEL}|{_SELDOM_FUEL}|\b(m3|m3s|ton|tonn|kg|el)\b|\belf|electric|strom"
# A fuel, but perhaps not what was burned.
_BOUGHT_OR_MADE = r"ink[ou]p|kopt|bestall|purchas|bought|order|einkauf|\b(ut|out|output)\b"
_TOTAL = r"summ[ae]|total|gesamt|yhteensa|kokku|\b(sum|tot|i ?alt|yht|kopa|s:a)\b"
_RECOVERED = r"r[oa]u?[kgc]h?gas|abgas|flue|kondens"
_PART_OF_ANOTHER = r"\b(varav|hvorav|heraf|davon|of which|josta)\b"
_UNNAMED = r"(value|values|varde|verdi|vardi|wert|arvo|column \d+|kolumn \d+)\b.*"


class Fitness(IntEnum):
    """How well a heading fits a subject. Only the lowest is false."""

    NONE = 0  # it names something else
    POSSIBLE = 1  # it says nothing, as "Value", or it names a meter
    FITS = 2
    BEST = 3  # it names the outdoor or the mean temperature


def date_role(heading: str) -> str | None:
    """Return which part of a date a heading names, if any."""
    text = re.sub(r"[(\[].*", "", _words(heading)).strip(" .:")
    if len(text) > 40 or re.search(r"zone|zon\b|vyohyke|(wh|j) p(er|r)\b", text):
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
        len(text) <= 12 and not re.search(r"dat|tid|time", folded(text)) for text in headings
    )


def is_year_heading(rest: str, subject: Subject) -> bool:
    """Tell whether a heading is that of a year's values, given what is left without the year."""
    other: Subject = "consumption" if subject == "temperature" else "temperature"
    is_derived = re.search(r"budget|prognos|forecast|plan|summ|total|snitt|normal", folded(rest))
    return (
        len(rest) < 30
        and not is_derived
        and fitness(rest, other) < Fitness.FITS
        and not re.search(_NOT_ENERGY, _words(rest))
    )


def is_heat(heading: str) -> bool:
    """Tell whether a heading speaks of heat delivered rather than fuel used."""
    return bool(
        re.search(r"varme|warme|\bheat\b|lever|(?<!by-)\bprodu|\bdh\b|lampo\b", _words(heading))
    )


def date_edge(heading: str) -> str | None:
    """Return "start", "end" or "reading" if a heading says which moment its dates are."""
    edges = {
        "start": r"\b(fran|from|fra|von|fr\.?o\.?m)\b|start|begin|alk[ua]|algus|representativ",
        "end": r"\b(till?|to|bis|end(ing)?|t\.?o\.?m)\b|slut|ende\b|lopp|asti",
        "reading": r"avl[ae]s|afl[ae]s|\bread|ables|faktur|invoice|rechnung|luku",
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
    return bool(re.search(_FLAG, _words(heading)))


def is_vague(heading: str) -> bool:
    """Tell whether a heading could be that of any measurement."""
    return is_unnamed(heading) or _words(heading) in ("middel", "laveste", "hojeste")


def is_of_something_else(text: str) -> bool:
    """Tell whether a text speaks of wind, energy or the like, and not of temperature."""
    words = _words(text)
    is_other = re.search(f"{_OTHER_WEATHER}|{_CONSUMPTION}", words) or unit_in(text, "consumption")
    return bool(is_other) and not re.search(r"temp|lampotila|°", words)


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


def could_be_fuel(heading: str) -> bool:
    """Tell whether a column may be one of the parts of a plant's use, whatever it is called."""
    text = _words(heading)
    others = [_NOT_FUEL, _ABOUT_A_VALUE, _PART_OF_ANOTHER, _BOUGHT_OR_MADE, _RECOVERED, "temp|°"]
    if not (re.search(_FUEL, text) and unit_in(heading, "consumption")):
        others += [_SELDOM_FUEL, _OTHER_WEATHER, r"grad|^ute$|\bel\b"]
    return not (re.search("|".join(others), text) or names_a_total(heading) or is_heat(heading))


def is_fuel_in_doubt(heading: str) -> bool:
    """Tell whether a heading names a fuel, but as delivered, bought or the like."""
    text = _words(heading)
    is_plainly_other = re.search(f"{_NOT_FUEL}|{_PART_OF_ANOTHER}|{_RECOVERED}", text)
    is_amount = re.search(_FUEL, text) and unit_in(heading, "consumption")
    return bool(is_amount and not is_plainly_other and not could_be_fuel(heading))


def fuel_in(heading: str) -> str | None:
    """Return the fuel that a heading names an amount of, if it is one that we know."""
    # A year is no part of the name, as in flis2021.
    found = re.search(_FUEL, re.sub(r"\d{4,}", " ", _words(heading)))
    return found[0] if found and could_be_fuel(heading) else None


def names_any_use(heading: str) -> bool:
    """Tell whether a heading speaks of energy or fuel in general."""
    return bool(re.search(_CONSUMPTION, _words(heading)))


def is_part_of_another(heading: str) -> bool:
    """Tell whether a heading says that another column includes its values."""
    return bool(re.search(_PART_OF_ANOTHER, _words(heading)))


def names_a_total(heading: str) -> bool:
    """Tell whether a heading is that of other columns' sum."""
    return bool(re.search(_TOTAL, _words(heading)))


def is_total(cell: str) -> bool:
    """Tell whether a cell labels a total."""
    return bool(re.fullmatch(r"(summa|summe|sum|total|totalt|yhteensa|i ?alt)\W*", folded(cell)))


def extreme(heading: str) -> str | None:
    """Return "min" or "max" if a heading names a day's lowest or highest."""
    text = _words(heading)
    if re.search(_HIGHEST, text):
        return "max"
    # "10 min" is a length of time.
    return "min" if re.search(_LOWEST, text) and not re.search(r"\d ?min", text) else None


def fitness(heading: str, subject: Subject) -> Fitness:
    """Rate how well a heading fits a subject."""
    if is_about_a_value(heading):
        return Fitness.NONE
    if subject == "temperature":
        return _fitness_for_temperature(heading)
    return _fitness_for_consumption(heading)


def _fitness_for_temperature(heading: str) -> Fitness:
    text = _words(heading)
    unit = unit_in(heading, "consumption")
    if _names_a_temperature(text, unit) and not re.search(f"{_NOT_OUTDOOR}|{_FUEL}", text):
        is_outdoor_mean = re.search(_OUTDOOR_MEAN, text) and not extreme(heading)
        return Fitness.BEST if is_outdoor_mean else Fitness.FITS
    return Fitness.POSSIBLE if is_unnamed(heading) and not unit else Fitness.NONE


def _fitness_for_consumption(heading: str) -> Fitness:
    text = _words(heading)
    unit = unit_in(heading, "consumption")
    if unit in ENERGY_AND_POWER_UNITS and fuel_in(heading) and not is_meter(heading):
        return Fitness.FITS
    if _names_a_temperature(text, unit) or unit in AMOUNT_UNITS or re.search(_NOT_ENERGY, text):
        return Fitness.NONE
    if is_meter(heading):
        # A meter is used only if the file has no column of the use itself.
        return Fitness.POSSIBLE
    if unit or re.search(f"{_CONSUMPTION}|{_FUEL}", text):
        return Fitness.FITS
    return Fitness.POSSIBLE if is_unnamed(heading) else Fitness.NONE


def _names_a_temperature(text: str, consumption_unit: str | None) -> bool:
    """Tell whether a heading is that of any temperature, outdoors or not."""
    # A lone t could be tonnes, but is more often a temperature.
    if not re.search(_TEMPERATURE, text) or (consumption_unit and text != "t"):
        return False
    says_so_plainly = re.search(r"temp|lampotila", text)
    return bool(says_so_plainly or not re.search(f"{_OTHER_WEATHER}|{_FUEL}", text))


def _words(heading: str) -> str:
    return folded(heading).replace("_", " ")
