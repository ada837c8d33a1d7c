"""The scenarios that come with Fuelyard, and where their numbers are from."""

from pathlib import Path
from typing import NamedTuple

from solver.text import mark


class Preset(NamedTuple):
    """A preset's name, and which of its numbers have a source and which are assumed."""

    name: str
    brief: str
    sourced: str
    assumed: str


PRESETS = {
    "thesis": Preset(
        mark("Thesis plant"),
        mark("Climate, demand and yard from Aggeryd (2009); fuel prices and slopes are assumed."),
        mark(
            "From Aggeryd (2009): the temperature curve and classes, the demand line, 5 % "
            "interest, the 6,000 MWh step, the yard, oil at 1,000 SEK/MWh, and worthless stock "
            "after week 52."
        ),
        mark(
            "Fuel prices and slopes, chosen so that the thesis's findings hold; that demand never "
            "falls below zero; that nothing is burned beyond demand."
        ),
    ),
}


def preset_file(key: str) -> Path:
    """Return the TOML file of one of `PRESETS`."""
    return Path(__file__).with_name(f"{key}.toml")


def preset_named(name: str) -> Preset | None:
    """Return the preset whose name a scenario bears, so that its sources can be shown with it."""
    return next((preset for preset in PRESETS.values() if preset.name == name), None)
