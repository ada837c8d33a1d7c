"""Which columns may be added up to a plant's whole use, with nothing counted twice?"""

import numpy as np

from solver.data.reading.questions import QuestionError
from solver.data.reading.spelling import cells, numbers, vocabulary
from solver.data.reading.spelling.unit_names import unit_in
from solver.data.reading.spelling.vocabulary import Fitness
from solver.data.reading.tables.table import Table
from solver.data.units import ENERGY_AND_POWER_UNITS
from solver.model.equations import Floats
from solver.text import tr

# Subtotals are looked for among at most this many columns.
_MOST_PARTS = 20
# A subtotal may be off by this share, since its parts are rounded.
_SUBTOTAL_ROUNDING = 0.005
# A meter's readings go one way at least this many times, and 20 more for each step the other way.
_FEWEST_METER_STEPS = 7
_METER_STEPS_PER_TURN = 20


def parts_of_the_use(table: Table, numeric: list[str]) -> list[str]:
    """Return the columns that may add up to the whole use; a fuel's in energy if it has that."""
    possible = [name for name in numeric if vocabulary.could_be_fuel(name)]
    units = {name: unit_in(name, "consumption") for name in possible}
    fuels = {name: vocabulary.fuel_in(name) for name in possible}
    in_energy = [name for name in possible if units[name] in ENERGY_AND_POWER_UNITS]
    fuels_in_energy = {fuels[name] for name in in_energy}
    units_of_known_fuels = {units[name] for name in possible if fuels[name]}

    def is_part(name: str) -> bool:
        if fuels[name]:
            return name in in_energy or fuels[name] not in fuels_in_energy
        if vocabulary.is_meter(name) or not any(fuels.values()):
            return vocabulary.fitness(name, "consumption") >= Fitness.FITS
        if vocabulary.names_any_use(name):
            return False
        # A fuel that we do not know is written like those that we do.
        return name in in_energy or units[name] in units_of_known_fuels

    return _without_subtotals(table, [*filter(is_part, possible)])


def check_can_be_added(columns: dict[str, Floats]) -> None:
    """Ask for another choice if some of the columns are a meter's readings and others are not."""
    meters = []
    has_plain_column = False
    for name, values in columns.items():
        changes = np.diff(values[np.isfinite(values)])
        # A file may have its newest row first, so either direction can be the usual one.
        rare, usual = sorted([int((changes > 0).sum()), int((changes < 0).sum())])
        if usual >= _FEWEST_METER_STEPS + _METER_STEPS_PER_TURN * rare:
            meters.append(name)
        has_plain_column |= rare > usual / 4
    if meters and has_plain_column:
        question = tr(
            "The column {column} looks like a meter's readings, and cannot be added to the "
            "others. Choose one column, and add the file again for the next.",
            column=meters[0],
        )
        raise QuestionError("column", question, [*columns])


def _without_subtotals(table: Table, parts: list[str]) -> list[str]:
    """Drop a column that is the sum of two or more that stand just before it, or just after."""
    if not 2 < len(parts) <= _MOST_PARTS or len(table.lines) < 3:
        return parts
    samples = (cells.sample(table.columns[name], 40) for name in parts)
    values = np.nan_to_num(
        [numbers.read_numbers(sample, settle=numbers.own_separator) for sample in samples]
    )

    def is_subtotal(place: int) -> bool:
        before = values[:place][::-1]
        after = values[place + 1 :]
        return _is_sum_of_nearest(values[place], before) or _is_sum_of_nearest(values[place], after)

    return [name for place, name in enumerate(parts) if not is_subtotal(place)]


def _is_sum_of_nearest(column: Floats, neighbours: Floats) -> bool:
    """Try the sums of the first two, three and so on of some columns, by (column, row)."""
    for count in range(2, len(neighbours) + 1):
        terms = neighbours[:count]
        has_several_in_use = terms.any(axis=1).sum() > 1
        if has_several_in_use and np.allclose(terms.sum(axis=0), column, rtol=_SUBTOTAL_ROUNDING):
            return True
    return False
