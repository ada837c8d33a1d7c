"""On which days do a line's trucks come?

No other line counts, so a change to one moves no order that has been sent. When the line's amount
or the plant's days are changed, as few trucks as possible are moved, and none into the past.
"""

import datetime
import math
import random
from typing import NamedTuple

from solver.calendar import Week
from solver.operations.order.loads import Line, count_loads
from solver.operations.ordering import Ordering


class Booking(NamedTuple):
    """A day for each truck, and whether the line has been changed since it was first ordered."""

    days: list[datetime.date]
    is_changed: bool


def book(line: Line, fuel_id: str, ordering: Ordering, week: Week) -> Booking:
    """Go through the days on which a line was placed or the receiving days were changed."""
    # A share from 0 to 1 that is the line's own, so that not all lines begin on Monday.
    phase = random.Random(f"{fuel_id}:{line.source}:{line.contract_id}").random()
    counts = _truck_counts(line, week)
    first_day = min(counts)
    changes = [day for day, _ in ordering.receiving_before if first_day < day <= week.sunday]

    trucks: list[datetime.date] = []
    first_booking = None
    count = 0
    for today in sorted({*counts, *changes}):
        count = counts.get(today, count)
        receiving = ordering.receiving_on(today)
        days = receiving.open_days(week) or receiving.usual_days(week)
        trucks = [day for day in trucks if day < today or day in days][:count]
        days_left = [day for day in days if day >= today] or (days[-1:] if trucks else days)
        more = count - len(trucks)
        trucks += [days_left[int((truck + phase) * len(days_left) / more)] for truck in range(more)]
        trucks.sort()
        first_booking = first_booking or list(trucks)
    return Booking(trucks, is_changed=len(line.placings) > 1 or trucks != first_booking)


def _truck_counts(line: Line, week: Week) -> dict[datetime.date, int]:
    """Return how many trucks the line had at the end of each day on which it was placed."""
    load_mwh = line.mwh / line.loads
    counts = {
        placing.day: math.ceil(count_loads(placing.mwh, load_mwh)) for placing in line.placings
    }
    last_day = max(counts, default=week.monday)
    return counts | {last_day: math.ceil(line.loads)}
