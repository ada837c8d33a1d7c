"""A plant: its scenario, its log, its dated exceptions, and its uploads."""

import secrets
from typing import Annotated, Literal

from pydantic import Field

from solver.base_models import StoredModel
from solver.operations.assumptions import Assumption
from solver.operations.dated_exceptions import DatedException
from solver.operations.log.entries import Log
from solver.operations.ordering import Ordering
from solver.scenario.fields import Scenario

# The heat that a boiler gives for each MWh of fuel.
TYPICAL_EFFICIENCY = 0.88


class FitSettings(StoredModel):
    """How a plant's uploads are fitted and replayed."""

    years: tuple[int, int] | None = None  # None for the latest ones
    method: Literal["weekly", "thesis"] = "weekly"
    measured: Literal["fuel", "heat"] = "fuel"
    boiler_efficiency: Annotated[float, Field(gt=0)] = TYPICAL_EFFICIENCY
    skipped: tuple[str, ...] = ()  # the keys of uploads that are kept but not used

    @property
    def efficiency(self) -> float:
        """The measured MWh for each MWh of fuel."""
        return self.boiler_efficiency if self.measured == "heat" else 1


class Plant(StoredModel):
    """A plant keeps its id when it is renamed or its scenario is changed."""

    id: str = ""
    scenario: Scenario
    log: Log | None = None  # only a saved plant has one
    exceptions: tuple[DatedException, ...] = ()  # in the order of their dates
    assumptions: tuple[Assumption, ...] = ()
    ordering: Ordering = Ordering()
    uploads: tuple[str, ...] = ()  # their keys
    fit: FitSettings = FitSettings()


def new_id() -> str:
    """Return an id for a plant, a fuel or an offer."""
    return secrets.token_hex(6)


def with_fuel_ids_of(saved: Scenario, newcomer: Scenario) -> Scenario:
    """Prepare a scenario from elsewhere to take a saved one's place, and with that its log.

    A fuel is the same if its name is. Any other gets a new id, so that it inherits no stock.
    """
    ids_by_name = {
        fuel.name: fuel_id for fuel, fuel_id in zip(saved.fuels, saved.fuel_ids, strict=True)
    }
    ids = tuple(ids_by_name.pop(fuel.name, "") or new_id() for fuel in newcomer.fuels)
    if ids == newcomer.fuel_ids:
        return newcomer
    fuels = (fuel.but(id=fuel_id) for fuel, fuel_id in zip(newcomer.fuels, ids, strict=True))
    return newcomer.but(fuels=tuple(fuels))
