"""A scenario as it is typed: each field's boxes as text, by the field's path name.

The form is drawn from the draft, so text that cannot be used yet is never thrown away.
"""

import re
from typing import Any

from layouts.components import field_text
from layouts.components.field_text import named_path, path_name
from layouts.pages.plant.scenario_form.cells import (
    PROBABILITY,
    for_any_language,
    read_cells,
    write_cells,
)
from layouts.pages.plant.scenario_form.pasting import misfit, pasted_cells
from layouts.state import Draft
from solver.model.schedules import resampled, resampled_offers, with_class_count
from solver.operations.plant import new_id
from solver.operations.set_up import TYPICAL_STOPS_A_YEAR, TYPICAL_WEEKS_OF_A_STOP, delivery_stops
from solver.scenario.contract import Contract
from solver.scenario.contract_list import contract_path
from solver.scenario.fields import MOST_FUELS, Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.parsing import (
    Problem,
    ScenarioError,
    changed,
    parse_scenario,
)
from solver.scenario.paths import FieldPath, all_fields, spec_at, specs_of, value_at
from solver.scenario.specs import SCHEDULE_LENGTHS, Number, Probabilities
from solver.text import tr

# A mean of several entries has endless decimals, of which a box gets this many.
_DECIMALS_OF_A_MEAN = 6


def of(scenario: Scenario) -> Draft:
    """Return the draft of a scenario."""
    fields = {
        path_name(path): write_cells(spec, value_at(scenario, path))
        for path, spec in all_fields(scenario)
    }
    # An id has no box, but must move with its fuel or contract.
    for index, fuel in enumerate(scenario.fuels):
        fields[f"fuels/{index}/id"] = [fuel.id]
        for place, terms in enumerate(fuel.contracts, 1):
            fields[_contract_field(index, place, "id")] = [terms.id]
    return fields


def fuel_count(draft: Draft) -> int:
    """Return how many fuels a draft has."""
    return sum(bool(re.fullmatch(r"fuels/\d/name", name)) for name in draft)


def contract_count(draft: Draft, fuel: int) -> int:
    """Return how many contracts one of a draft's fuels has, its first included."""
    return 1 + sum(bool(re.fullmatch(rf"fuels/{fuel}/contracts/\d+/id", name)) for name in draft)


def lacks_a_main_fuel(draft: Draft) -> bool:
    """Tell whether every fuel has a limit on its share of the mix."""
    no_limit = write_cells(field_text.number_at(("fuels", 0, "max_share")), 1.0)
    return all(draft[f"fuels/{index}/max_share"] != no_limit for index in range(fuel_count(draft)))


def read(draft: Draft, last_good: Scenario) -> tuple[Scenario, list[Problem]]:
    """Return the scenario and the problems in a draft. A bad field keeps its last good value."""
    fallback = of(last_good)
    if draft == fallback:
        return last_good, []
    usable = draft
    problems: list[Problem] = []
    # Some checks only run once others pass, so bad fields are put back until the rest can be read.
    while True:
        try:
            return _parsed(usable, last_good), problems
        except ScenarioError as error:
            reported = {problem.path for problem in problems}
            problems += [problem for problem in error.problems if problem.path not in reported]
            bad_names = {path_name(problem.path) for problem in error.problems}
            mended = usable | {name: fallback[name] for name in bad_names if name in fallback}
            if mended == usable:
                return last_good, problems
            usable = mended


def refused_part(draft: Draft, last_good: Scenario) -> Draft:
    """Return the fields of a draft that differ from its scenario's, for `restored`."""
    taken = of(last_good)
    return {
        name: for_any_language(named_path(name), cells)
        for name, cells in draft.items()
        if cells != taken.get(name)
    }


def restored(refused: Draft, scenario: Scenario) -> Draft | None:
    """Return a scenario's draft with `refused` in it again; None if nothing is wrong with that."""
    draft = of(scenario)
    # The plant may have been changed elsewhere since, and have lost a field.
    draft |= {name: cells for name, cells in refused.items() if name in draft}
    _, problems = read(draft, scenario)
    return draft if problems else None


def with_length(draft: Draft, name: str, length: int, last_good: Scenario) -> Draft:
    """Give a schedule or the probabilities another number of entries, keeping their meaning."""
    path = named_path(name)
    spec = spec_at(path)
    try:
        value = read_cells(path, draft[name])
    except ScenarioError:
        value = read_cells(path, of(last_good).get(name, [""]))
    if isinstance(spec, Probabilities):
        numbers = with_class_count(value, length)
    elif not isinstance(spec, Number) or value is None:
        return draft | {name: [""] * length}
    elif path[-1] == "contract_price" or path[2::2] == ("contracts", "price"):
        numbers = resampled_offers(value, length)
    else:
        numbers = resampled(value, length)
    return draft | {name: write_cells(spec, tuple(numbers.round(_DECIMALS_OF_A_MEAN)))}


def as_stored(scenario: Scenario, name: str, text: str) -> str:
    """Turn what is typed in a fuel's own unit into the draft's, which is MWh."""
    path = named_path(name)
    spec = spec_at(path)
    if not isinstance(spec, Number):
        return text
    return field_text.rewritten(text, field_text.as_shown(scenario, path), spec)


def with_value(draft: Draft, path: FieldPath, value: object) -> Draft:
    """Put a stored value in a number's boxes."""
    return draft | {path_name(path): write_cells(field_text.number_at(path), value)}


def with_pasted(draft: Draft, name: str, first_cell: int, text: str, scenario: Scenario) -> Draft:
    """Put a row or column from a spreadsheet in a schedule or the probabilities.

    It fills the boxes from the one that it is pasted in. Only a whole list that is pasted in the
    first box can change their number, and a schedule's never to fewer.
    """
    path = named_path(name)
    current = draft[name]
    spec = spec_at(path) or PROBABILITY
    cells = [as_stored(scenario, name, cell) for cell in pasted_cells(path, text)]
    if isinstance(spec, Probabilities):
        # There is always a middle class, and so an odd number of them.
        replaces_all = len(cells) % 2 == 1
    else:
        replaces_all = len(cells) in SCHEDULE_LENGTHS and len(cells) >= len(current)
    if replaces_all and first_cell == 0:
        return draft | {name: cells}
    if first_cell + len(cells) <= len(current):
        return draft | {name: current[:first_cell] + cells + current[first_cell + len(cells) :]}
    if first_cell == 0:
        raise misfit(path, len(cells), spec.allowed())
    room = len(current) - first_cell
    raise misfit(path, len(cells), tr("at most {count} from that box", count=room))


def with_added(draft: Draft, table: str, last_good: Scenario) -> Draft:
    """Add a fuel, a safety stock, a tight market or delivery stops, with values to start from."""
    if table == "fuels":
        return _with_another_fuel(draft, priced_as=last_good.fuels[0])
    start = {
        "safety_stock": {"level_mwh": round(last_good.demand.at_zero_c_mwh), "penalty": 5},
        "tight_market": {"start_probability": 0.02, "mean_weeks": 4, "price_factor": 1.3},
        "delivery_stops": delivery_stops(TYPICAL_STOPS_A_YEAR, TYPICAL_WEEKS_OF_A_STOP),
    }[table]
    if table == "delivery_stops":
        table = "tight_market"
    added = of(changed(last_good, {(table,): start}))
    return draft | {name: cells for name, cells in added.items() if name.startswith(f"{table}/")}


def without(draft: Draft, table: str) -> Draft:
    """Remove a table such as "tight_market" or "fuels/1"; later fuels move up."""
    removed = named_path(table)
    return _without_table(_with_fixed_ids(draft) if removed[0] == "fuels" else draft, removed)


def with_contract_added(draft: Draft, fuel: int, contract_id: str) -> Draft:
    """Add an empty contract after a fuel's others."""
    place = contract_count(draft, fuel)
    return (
        draft | _empty_contract(fuel, place) | {_contract_field(fuel, place, "id"): [contract_id]}
    )


def without_contract(draft: Draft, fuel: int, place: int) -> Draft:
    """Remove a contract; later ones move up. The first is part of its fuel, and is emptied."""
    if place == 0:
        return draft | _empty_contract(fuel, place)
    further = range(1, contract_count(draft, fuel))
    draft = _with_ids_written(draft, [_contract_field(fuel, other, "id") for other in further])
    return _without_table(draft, contract_path(fuel, place, "id")[:-1])


def _contract_field(fuel: int, place: int, name: str) -> str:
    return path_name(contract_path(fuel, place, name))


def _empty_contract(fuel: int, place: int) -> Draft:
    return {
        _contract_field(fuel, place, name): write_cells(spec, getattr(Contract(), name))
        for name, spec in specs_of(Contract)
    }


def _without_table(draft: Draft, removed: FieldPath) -> Draft:
    """Remove a table's fields. If it is one of a list, those after it move up."""
    parent, last = removed[:-1], removed[-1]
    depth = len(parent)
    kept = {}
    for name, cells in draft.items():
        path = named_path(name)
        if path[: len(removed)] == removed:
            continue
        if isinstance(last, int) and path[:depth] == parent and int(path[depth]) > last:
            path = (*parent, int(path[depth]) - 1, *path[depth + 1 :])
        kept[path_name(path)] = cells
    return kept


def _with_another_fuel(draft: Draft, priced_as: Fuel) -> Draft:
    index = fuel_count(draft)
    if index >= MOST_FUELS:
        return draft
    fuel = Fuel(
        name=tr("Fuel {number}", number=index + 1),
        price=priced_as.price,
        price_slope=priced_as.price_slope,
    )
    added = {f"fuels/{index}/id": [new_id()]}
    for name, spec in specs_of(Fuel):
        added[f"fuels/{index}/{name}"] = write_cells(spec, getattr(fuel, name))
    return _with_fixed_ids(draft) | added


def _with_fixed_ids(draft: Draft) -> Draft:
    return _with_ids_written(draft, [f"fuels/{index}/id" for index in range(fuel_count(draft))])


def _with_ids_written(draft: Draft, names: list[str]) -> Draft:
    """Write out the ids of fuels or contracts that go by their places, before those change."""
    return draft | {name: [draft[name][0] or str(place)] for place, name in enumerate(names, 1)}


def _parsed(draft: Draft, last_good: Scenario) -> Scenario:
    untouched = of(last_good)
    data: dict[Any, Any] = {
        "fuels": [
            {"contracts": [{} for _ in range(1, contract_count(draft, index))]}
            for index in range(fuel_count(draft))
        ]
    }
    problems: list[Problem] = []
    for name, cells in draft.items():
        path = named_path(name)
        table = data
        for step in path[:-1]:
            table = table[step] if isinstance(step, int) else table.setdefault(step, {})
        try:
            # A box shows ten digits, and reading those back would change a value that has more.
            is_untouched = cells == untouched.get(name)
            table[path[-1]] = value_at(last_good, path) if is_untouched else read_cells(path, cells)
        except ScenarioError as error:
            problems += error.problems
    if problems:
        raise ScenarioError(problems)
    return parse_scenario(data)
