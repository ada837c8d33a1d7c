"""What the tables of a scenario are made of."""

from functools import partial
from typing import Any, Self

from pydantic import BaseModel, ConfigDict

from solver.scenario.specs import Number
from solver.text import mark

MOST_MWH = 1e8

energy = partial(Number, unit="MWh", low=0, high=MOST_MWH)
per_week = partial(Number, unit=mark("MWh a week"), low=0, high=MOST_MWH)
price_of = partial(Number, unit="{currency}/MWh", low=0, high=1e6)
share = partial(Number, unit="%", low=0, high=1, share=True)
degrees = partial(Number, unit="°C")


class Part(BaseModel):
    """A table of a stored file. Frozen, so that it can key a cache."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    def but(self, **changes: Any) -> Self:
        """Return a copy with some fields replaced. They are not checked."""
        return self.model_copy(update=changes)
