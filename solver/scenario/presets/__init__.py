"""The scenarios that come with Fuelyard, and where their numbers are from."""

from pathlib import Path
from typing import NamedTuple

from solver.text import N_


class Preset(NamedTuple):
    """A preset's name, and which of its numbers have a source and which are assumed."""

    name: str
    brief: str  # the two below, in one line
    sourced: str
    assumed: str


PRESETS = {
    "thesis": Preset(
        N_("Thesis plant"),
        N_("Climate, demand and yard from Aggeryd (2009); fuel prices and slopes are assumed."),
        N_(
            "From Aggeryd (2009): the temperature curve and classes, the demand line, 5 % "
            "interest, the 6,000 MWh step, the yard, oil at 1,000 SEK/MWh, and worthless stock "
            "after week 52."
        ),
        N_(
            "Fuel prices and slopes, chosen so that the thesis's findings hold; that demand never "
            "falls below zero; that nothing is burned beyond demand."
        ),
    ),
    "today": Preset(
        N_("Borås today"),
        N_(
            "Climate from SMHI, demand from Aggeryd (2009), prices near 2025's; the rest is "
            "assumed."
        ),
        N_(
            "The climate is fitted to SMHI's readings at Borås, 1991–2020. The demand line, yard, "
            "interest and losses are from Aggeryd (2009). Fuel prices are near Sweden's averages "
            "of 2025."
        ),
        N_(
            "The base load, the price slopes, the oil price, and that by-products lose as much as "
            "bark."
        ),
    ),
    "town": Preset(
        N_("Small town plant"),
        N_(
            "A made-up plant of 40 GWh a year, in the climate of Borås; its limit on bark, "
            "delivery stops and price spread are assumed."
        ),
        N_(
            "The climate is fitted to SMHI's readings at Borås, 1991–2020. The demand line's "
            "shape, interest and losses are from Aggeryd (2009)."
        ),
        N_(
            "The plant's size, its yard, all prices and slopes, the contract, the load sizes, that "
            "the boiler takes at most 40 % bark, that deliveries stop for one week in a year, and "
            "that a year's spot prices have a spread of 15 %."
        ),
    ),
    "terminal": Preset(
        N_("Town yard and terminal"),
        N_(
            "Climate from SMHI; demand, losses and handling from Aggeryd (2009); the rest is "
            "assumed."
        ),
        N_(
            "The climate is fitted to SMHI's readings at Borås, 1991–2020. The demand line, "
            "interest, losses and the terminal's handling cost (in 2009's money) are from Aggeryd "
            "(2009)."
        ),
        N_(
            "The sizes of the yard and the terminal, the base load, all prices and slopes, the "
            "contract and the tight market."
        ),
    ),
}


# The names in the presets' files, which follow the user's language.
FUEL_NAMES = (
    N_("Forest fuel"),
    N_("By-products"),
    N_("Forest chips"),
    N_("Bark"),
    N_("Residues"),
    N_("Oil"),
)


def preset_file(key: str) -> Path:
    """Return the TOML file of one of `PRESETS`."""
    return Path(__file__).with_name(f"{key}.toml")


def preset_named(name: str) -> Preset | None:
    """Return the preset whose name a scenario bears, so that its sources can be shown with it."""
    return next((preset for preset in PRESETS.values() if preset.name == name), None)
