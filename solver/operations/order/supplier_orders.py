"""A week's sheet as one order for each supplier, with its loads spread over the receiving days."""

import datetime
import math
import random
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from solver.operations.log.deliveries import Placing
from solver.operations.order.loads import Line, count_loads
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


def supplier_orders(
    scenario: Scenario, lines: Sequence[Line], days: Sequence[datetime.date]
) -> list[SupplierOrder]:
    """Sort a sheet's lines by supplier. `days` are the week's open ones, past or not."""
    orders: dict[str, SupplierOrder] = {}
    for place, line in enumerate(lines):
        key = _key(scenario, line, place)
        order = orders.setdefault(key, SupplierOrder(key, line.supplier, [], []))
        order.lines.append(line)
        order.drops.extend(_drops(line, _truck_days(line, days, _phase(scenario, line))))
    return list(orders.values())


def _key(scenario: Scenario, line: Line, place: int) -> str:
    if line.supplier:
        return f"supplier:{line.supplier.casefold()}"
    which = str(place) if line.source == "offer" else line.contract_id
    return f"{line.source}:{scenario.fuel_ids[line.fuel]}:{which}"


def _phase(scenario: Scenario, line: Line) -> float:
    """Return a share from 0 to 1 that is the line's own, so that not all begin on Monday."""
    name = f"{scenario.fuel_ids[line.fuel]}:{line.source}:{line.contract_id}"
    return random.Random(name).random()


def _truck_days(line: Line, days: Sequence[datetime.date], phase: float) -> list[datetime.date]:
    """Date each truck. No other line counts, so a change to one moves no order that has been sent.

    When an amount is changed, the trucks that have been stay, and the rest are spread anew.
    """
    placings = line.placings or (Placing(day=days[0], mwh=line.mwh),)
    load_mwh = line.mwh / line.loads
    counts = [math.ceil(count_loads(placing.mwh, load_mwh)) for placing in placings[:-1]]
    # The last amount may have been corrected in the log since.
    counts.append(math.ceil(line.loads))
    trucks: list[datetime.date] = []
    for placing, count in zip(placings, counts, strict=True):
        days_left = [day for day in days if day >= placing.day] or days
        trucks = [day for day in trucks if day < days_left[0]][:count]
        more = count - len(trucks)
        trucks += [days_left[int((truck + phase) * len(days_left) / more)] for truck in range(more)]
    return trucks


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
