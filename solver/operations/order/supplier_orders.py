"""A week's sheet as one order for each supplier, with its loads spread over the receiving days."""

import datetime
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from solver.calendar import Week
from solver.operations.order.loads import Line
from solver.operations.order.truck_days import book
from solver.operations.ordering import Ordering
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
    is_changed: bool  # since it was first recorded


def supplier_orders(
    scenario: Scenario, ordering: Ordering, week: Week, lines: Sequence[Line]
) -> list[SupplierOrder]:
    """Sort a sheet's lines by supplier."""
    orders: dict[str, SupplierOrder] = {}
    for place, line in enumerate(lines):
        key = _key(scenario, line, place)
        order = orders.setdefault(key, SupplierOrder(key, line.supplier, [], [], is_changed=False))
        booking = book(line, scenario.fuel_ids[line.fuel], ordering, week)
        order.lines.append(line)
        order.drops.extend(_drops(line, booking.days))
        orders[key] = order._replace(is_changed=order.is_changed or booking.is_changed)
    return list(orders.values())


def _key(scenario: Scenario, line: Line, place: int) -> str:
    if line.supplier:
        return f"supplier:{line.supplier.casefold()}"
    which = str(place) if line.source == "offer" else line.contract_id
    return f"{line.source}:{scenario.fuel_ids[line.fuel]}:{which}"


def _drops(line: Line, truck_days: Sequence[datetime.date]) -> list[Drop]:
    """Sum up a line's trucks by day. A part load comes on the last."""
    trucks = Counter(truck_days)
    last_day = max(trucks)
    drops = []
    for day in sorted(trucks):
        has_part_load = line.has_part_load and day == last_day
        whole_loads = trucks[day] - has_part_load
        loads = whole_loads + (line.loads - line.whole_loads if has_part_load else 0)
        drops.append(Drop(day, line, whole_loads, has_part_load, line.mwh * loads / line.loads))
    return drops
