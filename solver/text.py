"""Every sentence and number that a user reads passes through here, into the user's language."""

import re
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from solver.rounding import to_decimals

LANGUAGES = {"en": "English", "sv": "Svenska"}
CATALOGUES = Path(__file__).with_name("locale")

# Set for each request and each job. The command line stays in English.
language = ContextVar("language", default="en")

# How the names of ordinary fuels begin or end, in English and Swedish. They take no capital.
_COMMON_FUEL_WORD = re.compile(
    r"^(forest|wood|recycled|bio|fuel|reserve|natural|waste|by-|skogs|retur|såg|stam|trä|el$)"
    r"|(oil|gas|chips|bark|residues|dust|pellets|peat|straw|coal|electricity|olja|flis|spån|grot"
    r"|torv|ved|halm|kol|gasol|bränslen?|briketter|produkter)$",
    re.IGNORECASE,
)
# The decimal separator, and that of thousands.
_SEPARATORS = {"en": (".", ","), "sv": (",", "\u00a0")}


def tr(message: str, /, **values: object) -> str:
    """Return a message in the user's language, with `values` put in its {fields}."""
    return catalogue(language.get()).get(message, message).format(**values)


def N_(message: str) -> str:  # noqa: N802, as gettext names it
    """Put a message in the catalogue, and leave it to be passed to `tr` when it is shown."""
    return message


@cache
def catalogue(code: str) -> dict[str, str]:
    """Return a language's translations, by their English."""
    if code == "en":
        return {}
    from babel.messages.pofile import read_po

    with (CATALOGUES / f"{code}.po").open("rb") as file:
        return {
            str(message.id): str(message.string)
            for message in read_po(file)
            if message.id and message.string and not message.fuzzy
        }


def separators() -> tuple[str, str]:
    """Return the language's decimal separator and thousands separator."""
    return _SEPARATORS[language.get()]


def number(value: float, decimals: int = 0) -> str:
    """Write a number with thousands separators and a fixed count of decimals."""
    decimal, thousands = separators()
    written = f"{to_decimals(value, decimals):,.{decimals}f}"
    return written.translate({ord("-"): "−", ord("."): decimal, ord(","): thousands})


def short_number(value: float, decimals: int = 3) -> str:
    """Write a number like `number`, without trailing zeros."""
    while decimals and round(value, decimals) == round(value, decimals - 1):
        decimals -= 1
    return number(value, decimals)


def in_sentence(fuel: str) -> str:
    """Write a fuel's name inside a sentence. One that may be a proper name is left as it is."""
    first_word = fuel.split()[0]
    is_common = first_word[1:].islower() and _COMMON_FUEL_WORD.search(first_word)
    return fuel[0].lower() + fuel[1:] if is_common else fuel


def chance(probability: float) -> str:
    """Write a probability. No model can promise that a thing will not happen, so never as 0 %."""
    if probability < 0.001:
        return tr("under {share} %", share=number(0.1, 1)).replace(" %", "\u00a0%")
    decimals = 0 if 0.1 <= probability <= 0.99 else 1
    return f"{short_number(100 * probability, decimals)}\u00a0%"


def read_number(typed: str, is_large: bool = False) -> float | None:
    """Read a number as people type it, or return None if it is not one.

    Spaces may group thousands, and a comma or a point may mark decimals. Raises `ValueError` for
    one comma before exactly three digits, which in English could be either, unless the number
    `is_large` by nature.
    """
    text = re.sub(r"[\s']", "", typed).replace("−", "-").removesuffix("%")
    if separators()[0] == "." and re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        if is_large:
            return float(text.replace(",", ""))
        raise ValueError(
            tr(
                "write {whole} or {decimal}",
                whole=text.replace(",", ""),
                decimal=text.replace(",", "."),
            )
        )
    # A separator groups thousands if it comes twice, or before the other separator.
    if re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+\.\d+|[-+]?\d{1,3}(,\d{3}){2,}", text):
        text = text.replace(",", "")
    elif re.fullmatch(r"[-+]?\d{1,3}(\.\d{3})+,\d+|[-+]?\d{1,3}(\.\d{3}){2,}", text):
        text = text.replace(".", "")
    text = text.replace(",", ".")
    return float(text) if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", text) else None


def doubt_about_thousands(typed: str) -> str:
    """Say how to write a number like 2.300, whose point may group thousands; else nothing."""
    found = re.fullmatch(rf"([1-9]\d{{0,2}})[.{separators()[0]}](\d{{3}})", typed.strip())
    if not found:
        return ""
    decimal = short_number(float(f"{found[1]}.{found[2]}"), 2)
    return tr("write {whole} or {decimal}", whole=found[1] + found[2], decimal=decimal)


def typed_number(value: float) -> str:
    """Write a number for a box that `read_number` will read."""
    return f"{value:.10g}".replace(".", separators()[0])
