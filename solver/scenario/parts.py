"""What the tables of a scenario are made of."""

from functools import partial

from pydantic import BaseModel, ConfigDict

from solver.scenario.kinds import (
    Number,
)
from solver.text import mark

MOST_MWH = 1e8

energy = partial(Number, unit="MWh", low=0, high=MOST_MWH)
per_week = partial(Number, unit=mark("MWh a week"), low=0, high=MOST_MWH)
price_of = partial(Number, unit="{currency}/MWh", low=0, high=1e6)
share = partial(Number, unit="%", low=0, high=1, share=True)
degrees = partial(Number, unit="°C")


class Part(BaseModel):
    """A table of a scenario file. Frozen, so that a scenario can key a cache."""

    model_config = ConfigDict(frozen=True, extra="forbid")
