"""A scenario as it is typed: each field's boxes as text, by the field's path name.

The form is drawn from the draft, so text that cannot be used yet is never thrown away.
"""

import re
from typing import Any

import numpy as np

from layouts.components import entries
from layouts.components.entries import named_path, path_name
from layouts.state import Draft
from solver.model.equations import Floats, entry_means, weekly
from solver.operations.plant import new_id
from solver.scenario.fields import (
    MOST_FUELS,
    FieldPath,
    Scenario,
    all_fields,
    spec_at,
    specs_of,
    value_at,
)
from solver.scenario.fuel import Fuel
from solver.scenario.parsing import (
    Problem,
    ScenarioError,
    changed,
    parse_scenario,
    validation_message,
)
from solver.scenario.specs import SCHEDULE_LENGTHS, Choice, FieldSpec, Number, Probabilities, quote
from solver.text import N_, short_number, tr

_PER_CENT = Number(N_("Probability"), "", "%", 0, 1, share=True)


def of(scenario: Scenario) -> Draft:
    """Return the draft of a scenario."""
    fields = {
        path_name(path): _cells(spec, value_at(scenario, path))
        for path, spec in all_fields(scenario)
    }
    # An id has no box, but must move with its fuel.
    return fields | {f"fuels/{index}/id": [fuel.id] for index, fuel in enumerate(scenario.fuels)}


def fuel_count(draft: Draft) -> int:
    """Return how many fuels a draft has."""
    return sum(bool(re.fullmatch(r"fuels/\d/name", name)) for name in draft)


def read(draft: Draft, last_good: Scenario) -> tuple[Scenario, list[Problem]]:
    """Return the scenario and the problems in a draft. A bad field keeps its last good value."""
    fallback, usable = of(last_good), dict(draft)
    problems: list[Problem] = []
    if draft == fallback:
        return last_good, []
    while True:
        try:
            return _parsed(usable, last_good), problems
        except ScenarioError as error:
            problems += [each for each in error.problems if each.path not in dict(problems)]
            names = {path_name(each.path) for each in error.problems} & fallback.keys()
            mended = usable | {name: fallback[name] for name in names}
            if mended == usable:
                return last_good, problems
            usable = mended


def with_length(draft: Draft, name: str, length: int, last_good: Scenario) -> Draft:
    """Give a schedule or the probabilities another number of entries, keeping their meaning."""
    spec = spec_at(named_path(name))
    try:
        value = _value(named_path(name), draft[name])
    except ScenarioError:
        value = _value(named_path(name), of(last_good).get(name, [""]))
    if isinstance(spec, Probabilities):
        # New classes are empty; dropped ones are folded into the outermost that stay.
        places = np.clip(np.arange(len(value)) + (length - len(value)) // 2, 0, length - 1)
        spread: Floats = np.bincount(places, value, length).astype(float)
    elif isinstance(spec, Number) and value is not None:
        spread = entry_means(weekly(value), length)
        if name.endswith("/contract_price"):
            # A 0 means that no price is offered then, and must not pull the others down.
            priced = entry_means(1.0 * (weekly(value) > 0), length)
            spread = np.divide(spread, priced, out=np.zeros(length), where=priced > 0)
    else:
        return draft | {name: [""] * length}
    return draft | {name: _cells(spec, tuple(spread.round(6)))}


def as_stored(scenario: Scenario, name: str, text: str) -> str:
    """Turn what is typed in a fuel's own unit into the draft's, which is MWh."""
    spec = spec_at(path := named_path(name))
    if not isinstance(spec, Number):
        return text
    return entries.rewritten(text, entries.as_shown(scenario, path), spec)


def with_value(draft: Draft, path: FieldPath, value: object) -> Draft:
    """Put a stored value in a number's boxes."""
    return draft | {path_name(path): _cells(entries.number_at(path), value)}


def pasted_cells(path: FieldPath, text: str) -> list[str]:
    """Return the cells of one row or column from a spreadsheet. A blank one keeps its place."""
    rows = [re.split(r"[\t;]", line) for line in text.splitlines()]
    if any(len(row) > 1 for row in rows):
        # An empty line beside a row of cells is no cell.
        rows = [row for row in rows if row != [""]]
    cells = [cell.strip() for row in rows for cell in row]
    if len(rows) > 1 and len(cells) > len(rows):
        shape = tr("{rows} rows of several cells", rows=len(rows))
        raise ScenarioError([Problem(path, validation_message(shape, tr("one row or one column")))])
    return cells[1:] if cells and _is_heading(cells[0]) else cells


def _is_heading(cell: str) -> bool:
    """Tell a heading from a number, and from a dash that stands for nothing."""
    return bool(re.search(r"[^\W\d]", cell)) and not re.match(r"[-−+]?[\d.,]", cell)


def with_pasted(draft: Draft, name: str, first_cell: int, text: str, scenario: Scenario) -> Draft:
    """Put a row or column from a spreadsheet in a schedule or the probabilities.

    It fills the boxes from the one that it is pasted in. Only a whole list that is pasted in the
    first box can change their number, and a schedule's never to fewer.
    """
    path, current = named_path(name), draft[name]
    spec = spec_at(path) or _PER_CENT
    cells = [as_stored(scenario, name, cell) for cell in pasted_cells(path, text)]
    if isinstance(spec, Probabilities):
        replaces_all = len(cells) % 2 == 1
    else:
        replaces_all = len(cells) in SCHEDULE_LENGTHS and len(cells) >= len(current)
    if replaces_all and first_cell == 0:
        return draft | {name: cells}
    if first_cell + len(cells) <= len(current):
        return draft | {name: current[:first_cell] + cells + current[first_cell + len(cells) :]}
    given = tr("{count} pasted values", count=len(cells))
    allowed = spec.allowed()
    if first_cell:
        allowed = tr("at most {count} from that box", count=len(current) - first_cell)
    raise ScenarioError([Problem(path, validation_message(given, allowed))])


def with_added(draft: Draft, table: str, last_good: Scenario) -> Draft:
    """Add a fuel, a safety stock or a tight market, with values to start from."""
    count, first = fuel_count(draft), last_good.fuels[0]
    if table == "fuels" and count >= MOST_FUELS:
        return draft
    if table == "fuels":
        fuel = Fuel(
            name=tr("Fuel {number}", number=count + 1),
            price=first.price,
            price_slope=first.price_slope,
        )
        return (
            _with_fixed_ids(draft)
            | {f"fuels/{count}/id": [new_id()]}
            | {
                f"fuels/{count}/{name}": _cells(spec, getattr(fuel, name))
                for name, spec in specs_of(Fuel)
            }
        )
    start = {
        "safety_stock": {"level_mwh": round(last_good.demand.at_zero_c_mwh), "penalty": 5},
        "tight_market": {"start_probability": 0.02, "mean_weeks": 4, "price_factor": 1.3},
    }
    added = of(changed(last_good, {(table,): start[table]}))
    return draft | {name: cells for name, cells in added.items() if name.startswith(f"{table}/")}


def without(draft: Draft, table: str) -> Draft:
    """Remove a table such as "tight_market" or "fuels/1"; later fuels move up."""
    removed, kept = named_path(table), {}
    if removed[0] == "fuels":
        draft = _with_fixed_ids(draft)
    for name, cells in draft.items():
        path = named_path(name)
        if path[: len(removed)] == removed:
            continue
        if path[0] == removed[0] == "fuels" and int(path[1]) > int(removed[1]):
            path = ("fuels", int(path[1]) - 1, *path[2:])
        kept[path_name(path)] = cells
    return kept


def _with_fixed_ids(draft: Draft) -> Draft:
    """Write out the ids of fuels that are known by their places, before those change."""
    names = [f"fuels/{index}/id" for index in range(fuel_count(draft))]
    return draft | {name: [draft[name][0] or str(place)] for place, name in enumerate(names, 1)}


def _cells(spec: FieldSpec, value: Any) -> list[str]:
    if isinstance(spec, Number | Probabilities):
        number = spec if isinstance(spec, Number) else _PER_CENT
        return [
            entries.show(number, each) for each in (value if isinstance(value, tuple) else [value])
        ]
    return [quote(value) if isinstance(value, bool) else value]


def _parsed(draft: Draft, last_good: Scenario) -> Scenario:
    untouched = of(last_good)
    data: dict[Any, Any] = {"fuels": [{} for _ in range(fuel_count(draft))]}
    problems: list[Problem] = []
    for name, cells in draft.items():
        path, table = named_path(name), data
        for step in path[:-1]:
            table = table[step] if isinstance(step, int) else table.setdefault(step, {})
        try:
            # A box shows ten digits, and reading those back would change a value that has more.
            is_untouched = cells == untouched.get(name)
            table[path[-1]] = value_at(last_good, path) if is_untouched else _value(path, cells)
        except ScenarioError as error:
            problems += error.problems
    if problems:
        raise ScenarioError(problems)
    return parse_scenario(data)


def _value(path: FieldPath, cells: list[str]) -> Any:
    spec = spec_at(path)
    if isinstance(spec, Choice):
        return next((value for value, _ in spec.options if _cells(spec, value) == cells), cells[0])
    if isinstance(spec, Probabilities):
        shares = _numbers(path, _PER_CENT, cells)
        if not spec.sums_to_one(shares):
            total = tr("a sum of {total} %", total=short_number(100 * sum(shares)))
            raise ScenarioError([Problem(path, validation_message(total, tr("a sum of 100 %")))])
        return shares
    if not isinstance(spec, Number):
        return cells[0]
    if spec.optional and not "".join(cells).strip():
        return None
    numbers = _numbers(path, spec, cells)
    return numbers if len(numbers) > 1 else numbers[0]


def _numbers(path: FieldPath, spec: Number, cells: list[str]) -> tuple[float, ...]:
    numbers = []
    for position, cell in enumerate(cells, 1):
        try:
            numbers.append(entries.read(path, spec, cell))
        except ScenarioError as error:
            if len(cells) == 1:
                raise
            message = tr(
                "entry {position} {message}",
                position=position,
                message=error.problems[0].message,
            )
            raise ScenarioError([Problem(path, message)]) from None
    return tuple(numbers)
