"""Units and rounding."""

import pytest

from solver import rounding
from solver.units import GWH, MWH, PER_CENT, Unit


def test_an_amount_and_its_price_convert_in_opposite_ways():
    tonne = Unit("t", 2.5)
    assert (tonne.from_base(1000), tonne.to_base(400)) == (400, 1000)
    assert tonne.price_unit("SEK").write(200) == "500\u00a0SEK/t"


def test_a_unit_may_have_another_zero():
    fahrenheit = Unit("°F", count=1.8, zero=32)
    assert (fahrenheit.to_base(-40), fahrenheit.from_base(100)) == (-40, 212)


def test_a_percentage_is_stored_as_the_share_that_a_file_would_give():
    assert PER_CENT.to_base(35) == 0.35


def test_amounts_are_written_to_their_units_decimals_or_to_some_digits():
    assert GWH.write(12_345) == "12.35\u00a0GWh"
    assert GWH.write_roughly(12_345, digits=2) == "12\u00a0GWh"


@pytest.mark.parametrize(
    ("amount", "within", "nearest"), [(0.3, 3, 3), (0.25, 2, 3), (0.35, 3, 4), (0.249, 2, 2)]
)
def test_steps_are_counted_as_if_floats_were_exact(amount, within, nearest):
    assert rounding.steps_within(amount, 0.1) == within
    assert rounding.nearest_steps(amount, 0.1) == nearest


def test_a_rough_amount_is_rounded_once():
    assert [MWH.write_roughly(mwh, 3)[:-4] for mwh in (54.51, 1234)] == ["55", "1,230"]
