"""A plant's contract year: the whole weeks of twelve months, from one that it has chosen."""

from typing import NamedTuple, Self

from solver.calendar import Week, weeks_in


class ContractYear(NamedTuple):
    """It is known by the calendar year and the month, from 1, in which it begins."""

    year: int
    first_month: int

    @classmethod
    def containing(cls, week: Week, first_month: int) -> Self:
        """Return the contract year that a week is in."""
        return cls(week.year if week.month >= first_month else week.year - 1, first_month)

    @property
    def first_week(self) -> Week:
        return Week.numbered(weeks_in(self.first_month)[0], self.year)

    def shifted(self, years: int) -> Self:
        """Return a later or an earlier contract year."""
        return self._replace(year=self.year + years)

    def weeks(self) -> list[Week]:
        """List its 52 or 53 weeks."""
        return self.first_week.until(self.shifted(1).first_week)

    def name(self) -> str:
        """Write it as "2026", or as "2026/27" if it runs over New Year."""
        return (
            str(self.year) if self.first_month == 1 else f"{self.year}/{(self.year + 1) % 100:02}"
        )
