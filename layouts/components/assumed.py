"""How is an assumed figure worded? In the units that set-up asks for it in."""

from solver.operations import set_up
from solver.scenario.describing import label, written_value
from solver.scenario.fields import Scenario
from solver.scenario.paths import FieldPath, value_at
from solver.text import short_number, tr


def in_words(scenario: Scenario, path: FieldPath, boiler_efficiency: float) -> str:
    """Name a field and write its value."""
    match path:
        case ("demand", "boiler_max_mwh"):
            capacity = set_up.boiler_unit(boiler_efficiency).write(value_at(scenario, path))
            return f"{tr('Boiler capacity')}: {capacity}"
        case ("tight_market", "start_probability") if scenario.tight_market:
            times = short_number(set_up.stops_a_year(scenario.tight_market), 1)
            return tr("Delivery stops a year: {times}", times=times)
        case ("tight_market", "mean_weeks"):
            return tr(
                "Weeks that a stop lasts: {weeks}", weeks=short_number(value_at(scenario, path))
            )
    decimals = 0 if path[-1] == "max_order_mwh" else 2
    value = written_value(scenario, path, in_fuels_unit=True, decimals=decimals)
    return f"{label(scenario, path)}: {value}"
