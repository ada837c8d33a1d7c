"""A week's sheet as one order for each supplier, with its loads spread over the receiving days."""

import datetime
import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.calendar import Week
from solver.operations.order.loads import Line
from solver.scenario.fields import Scenario


class Drop(NamedTuple):
    """What one of the sheet's lines delivers on one day."""

    day: datetime.date
    line: Line
    whole_loads: int
    has_part_load: bool
    mwh: float


class SupplierOrder(NamedTuple):
    """All that one supplier is asked for. A line with no supplier's name is an order by itself."""

    key: str  # the same every week
    supplier: str
    lines: list[Line]
    drops: list[Drop]  # line by line, and for each by date


def delivery_days(
    week: Week, receiving_days: Sequence[int], ordered_on: datetime.date
) -> list[datetime.date]:
    """List the week's receiving days from the day of the order; all of them if none is left."""
    days = [week.monday + datetime.timedelta(days=weekday) for weekday in sorted(receiving_days)]
    return [day for day in days if day >= ordered_on] or days


def supplier_orders(
    scenario: Scenario, lines: Sequence[Line], days: Sequence[datetime.date]
) -> list[SupplierOrder]:
    """Sort a sheet's lines by supplier."""
    # One turn of the days serves all lines, so that the yard gets as many trucks on each day.
    turns = itertools.cycle(days)
    orders: dict[str, SupplierOrder] = {}
    for place, line in enumerate(lines):
        key = _key(scenario, line, place)
        order = orders.setdefault(key, SupplierOrder(key, line.supplier, [], []))
        order.lines.append(line)
        order.drops.extend(_drops(line, turns))
    return list(orders.values())


def _key(scenario: Scenario, line: Line, place: int) -> str:
    if line.supplier:
        return f"supplier:{line.supplier.casefold()}"
    which = str(place) if line.source == "offer" else line.contract_id
    return f"{line.source}:{scenario.fuel_ids[line.fuel]}:{which}"


def _drops(line: Line, turns: Iterator[datetime.date]) -> list[Drop]:
    """Give each truck the next day in turn. A part load comes with the line's last day."""
    trucks = Counter(itertools.islice(turns, line.whole_loads + line.has_part_load))
    last_day = max(trucks)
    drops = []
    for day in sorted(trucks):
        has_part_load = line.has_part_load and day == last_day
        whole_loads = trucks[day] - has_part_load
        loads = whole_loads + (line.loads - line.whole_loads if has_part_load else 0)
        drops.append(Drop(day, line, whole_loads, has_part_load, line.mwh * loads / line.loads))
    return drops
