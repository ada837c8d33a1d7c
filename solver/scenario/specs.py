"""Field specs: what a scenario's field may hold, be it a number, probabilities, text or a choice.

A spec both checks a value and says what it allows, so forms, errors and the reference page agree.
"""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from numbers import Real
from typing import Any, Literal

from pydantic_core import CoreSchema, core_schema

from solver.text import N_, short_number, tr
from solver.units import PER_CENT, Unit

WEEKS = 52
SCHEDULE_LENGTHS = (4, 12, WEEKS)
MOST_CLASSES = 15
MOST_MWH = 1e8
# Published probabilities are rounded, so they rarely sum to exactly 1.
PROBABILITY_SLACK = 0.005
_LONGEST_QUOTE = 60

# One number for the whole year, or one for each quarter, month or week.
Schedule = float | tuple[float, ...]


class NotAllowedError(ValueError):
    """A refused value; the message, if any, says what is wrong beyond the field's own rule."""


@dataclass(frozen=True)
class FieldSpec:
    """A field's label and one-line help. Pydantic finds it in the field's `Annotated` type."""

    label: str
    help: str

    def check(self, value: object) -> object:
        """Return the value in its stored form, or raise `NotAllowedError`."""
        raise NotImplementedError

    def allowed(self) -> str:
        """Say what `check` accepts."""
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.check)


@dataclass(frozen=True)
class Number(FieldSpec):
    """A finite number in a range. `unit` may hold {currency}; a share is shown as a percentage."""

    unit: str
    low: float
    high: float
    excluded: Literal["low", "high"] | None = None  # an end of the range that is not allowed
    share: bool = False
    schedule: bool = False  # it may be a list, and so vary over the year
    optional: bool = False
    blank: str = N_("no limit")  # what leaving it out means
    fuel_unit: Unit | None = None  # if it is shown in a fuel's own unit
    rounded: bool = False  # it never has three decimals, so a typed 1.500 may well mean 1500
    # Reads text that names its unit into base units, or gives None; see typed_units.py.
    read_with_unit: Callable[[str], float | None] | None = field(default=None, compare=False)

    def check(self, value: object) -> Schedule | None:
        if value is None and self.optional:
            return None
        if self.schedule and isinstance(value, list | tuple):
            if len(value) not in SCHEDULE_LENGTHS:
                raise NotAllowedError(tr("the list has {count} entries", count=len(value)))
            for position, entry in enumerate(value, 1):
                if not self.accepts(entry):
                    raise NotAllowedError(
                        tr("entry {position} is {entry}", position=position, entry=quote(entry))
                    )
            return tuple(map(_stored, value))
        if self.accepts(value):
            return _stored(value)
        if self.share and _is_finite(value):
            # The likeliest mistake is to write a share in per cent.
            meant = PER_CENT.to_base(_stored(value))
            if self.accepts(meant):
                raise NotAllowedError(
                    tr("{value} % is written {share}", value=value, share=f"{meant:g}")
                )
        raise NotAllowedError

    @property
    def shown_in(self) -> Unit:
        """The unit that the page shows and takes. The stored value is in its base unit."""
        if self.share:
            return PER_CENT
        return self.fuel_unit or Unit(self.unit)

    def accepts(self, value: object) -> bool:
        """Tell whether `value` is one number within the range."""
        if not _is_finite(value):
            return False
        excluded_end = {"low": self.low, "high": self.high, None: None}[self.excluded]
        return self.low <= _stored(value) <= self.high and value != excluded_end

    def allowed(self) -> str:
        if self.schedule:
            return tr("{one}, or a list of 4, 12 or 52 of them", one=self.allowed_number())
        return self.allowed_number()

    def allowed_number(self, unit: Unit | None = None) -> str:
        """Say what one number may be: in some unit, or else as it is stored."""
        unit = unit or Unit(self.unit)
        low, high = short_number(unit.from_base(self.low)), short_number(unit.from_base(self.high))
        if self.excluded == "low":
            return tr("a number above {low}, up to {high}", low=low, high=high)
        if self.excluded == "high":
            return tr("a number from {low} to below {high}", low=low, high=high)
        return tr("a number from {low} to {high}", low=low, high=high)


@dataclass(frozen=True)
class Probabilities(FieldSpec):
    """One probability for each temperature class."""

    def check(self, value: object) -> tuple[float, ...]:
        if not isinstance(value, list | tuple):
            raise NotAllowedError
        if len(value) % 2 == 0 or len(value) > MOST_CLASSES:
            raise NotAllowedError(tr("the list has {count} entries", count=len(value)))
        if not all(_is_finite(entry) and 0 <= entry <= 1 for entry in value):
            raise NotAllowedError
        if not self.sums_to_one(value):
            raise NotAllowedError(tr("they sum to {total}", total=short_number(sum(value), 4)))
        return tuple(map(_stored, value))

    def sums_to_one(self, shares: Sequence[float]) -> bool:
        return abs(sum(shares) - 1) <= PROBABILITY_SLACK

    def allowed(self) -> str:
        return tr("a list of 1, 3, 5 … 15 numbers from 0 to 1 that sum to 1")


@dataclass(frozen=True)
class Text(FieldSpec):
    """One line of the user's own text."""

    longest: int = 80
    optional: bool = False

    def check(self, value: object) -> str:
        if not isinstance(value, str):
            raise NotAllowedError
        line = " ".join(value.split())
        is_missing = not line and not self.optional
        if is_missing or len(line) > self.longest or any(map(_is_unwritable, line)):
            raise NotAllowedError
        return line

    def allowed(self) -> str:
        shortest = 0 if self.optional else 1
        return tr(
            "text of {shortest} to {longest} characters", shortest=shortest, longest=self.longest
        )


@dataclass(frozen=True)
class Choice(FieldSpec):
    """One of a few values, given as pairs of value and label."""

    options: tuple[tuple[str | bool, str], ...]

    def check(self, value: object) -> object:
        # The types must match too, since 1 == True in Python.
        if not any(value == option and type(value) is type(option) for option, _ in self.options):
            raise NotAllowedError
        return value

    def allowed(self) -> str:
        *others, last = (quote(option) for option, _ in self.options)
        return tr("{first} or {second}", first=", ".join(others), second=last)


# Shorthands for the commonest numbers.
energy = partial(Number, unit="MWh", low=0, high=MOST_MWH)
per_week = partial(Number, unit=N_("MWh a week"), low=0, high=MOST_MWH)
price_of = partial(Number, unit="{currency}/MWh", low=0, high=1e6)
share = partial(Number, unit="%", low=0, high=1, share=True)
degrees = partial(Number, unit="°C")


def quote(value: object) -> str:
    """Write a value as it stands in a scenario file, cut short if it is long."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        text = "".join("?" if _is_unwritable(character) else character for character in value)
        written = f'"{text}"'
    else:
        written = str(list(value) if isinstance(value, tuple) else value)
    return written if len(written) <= _LONGEST_QUOTE else written[: _LONGEST_QUOTE - 1] + "…"


def _is_finite(value: Any) -> bool:
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    # `math.isfinite` would raise for an integer too large for a float. NaN fails this test too.
    return is_number and abs(value) <= sys.float_info.max


def _stored(value: Any) -> float:
    # Adding zero turns -0.0 into 0.0, so that equal scenarios are written alike.
    return float(value) + 0.0


def _is_unwritable(character: str) -> bool:
    """Tell whether it is a control character or a surrogate, which break workbooks and UTF-8."""
    return character < " " or "\x7f" <= character <= "\x9f" or "\ud800" <= character <= "\udfff"
