"""How a plant deals with its suppliers: who they reach, when they may come, and the year."""

import datetime
from typing import Annotated, Self

from pydantic import Field

from solver.base_models import StoredModel
from solver.calendar import Week

Weekday = Annotated[int, Field(ge=0, le=6)]  # Monday is 0
Month = Annotated[int, Field(ge=1, le=12)]


class ReceivingDays(StoredModel):
    """When trucks may come."""

    weekdays: Annotated[tuple[Weekday, ...], Field(min_length=1)] = (0, 1, 2, 3, 4)
    closed_dates: tuple[datetime.date, ...] = ()  # such as public holidays

    def usual_days(self, week: Week) -> list[datetime.date]:
        """List the dates of a week's receiving days, closed or not."""
        return [week.monday + datetime.timedelta(days=day) for day in sorted(self.weekdays)]

    def open_days(self, week: Week) -> list[datetime.date]:
        """List the dates on which the plant receives in a week."""
        return [day for day in self.usual_days(week) if day not in self.closed_dates]


class Ordering(StoredModel):
    """These change no advice, and so are kept beside the scenario and not in it or in a link."""

    contact: str = ""  # at the plant
    receiving: ReceivingDays = ReceivingDays()
    # Each day on which that was changed, and what it was before. It keeps sent orders' dates.
    receiving_before: tuple[tuple[datetime.date, ReceivingDays], ...] = ()
    mail_addresses: tuple[tuple[str, str], ...] = ()  # an order's `key`, and where it is sent
    first_month: Month = 1  # of the contract year

    def receiving_on(self, day: datetime.date) -> ReceivingDays:
        """Return the receiving days as they were set at the end of a day."""
        later = (before for changed_on, before in self.receiving_before if changed_on > day)
        return next(later, self.receiving)

    def with_receiving(self, receiving: ReceivingDays, today: datetime.date) -> Self:
        """Return the details with other receiving days from today."""
        before = {today: self.receiving} | dict(self.receiving_before)
        in_order = tuple((day, before[day]) for day in sorted(before))
        return self.but(receiving=receiving, receiving_before=in_order)

    def mail_address(self, key: str) -> str:
        """Return a supplier's address; empty if there is none."""
        return dict(self.mail_addresses).get(key, "")

    def with_mail_address(self, key: str, address: str) -> Self:
        """Return the details with a supplier's address set or emptied."""
        addresses = dict(self.mail_addresses) | {key: address}
        return self.but(mail_addresses=tuple(item for item in addresses.items() if item[1]))
