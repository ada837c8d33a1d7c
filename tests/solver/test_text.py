import pytest

from solver.text import number, read_number, short_number


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("1.5", 1.5), ("1,5", 1.5), (" 12 000 ", 12000), ("12\u00a0000,25", 12000.25), ("−3", -3),
        ("1,200.5", 1200.5), ("1.200,5", 1200.5), ("1,200,000", 1.2e6), ("0,125", 0.125),
        ("4,5 %", 4.5), ("1e3", 1000), ("", None), ("nan", None), ("inf", None), ("1_0", None),
    ],
)  # fmt: skip
def test_numbers_are_read_as_people_type_them(typed, value):
    assert read_number(typed) == value


def test_a_comma_that_could_be_either_is_not_guessed():
    with pytest.raises(ValueError, match=r"write 6000 or 6\.000"):
        read_number("6,000")
    assert read_number("6,000", is_large=True) == 6000


def test_numbers_are_written_without_a_negative_zero():
    assert [number(-0.2), number(-1234.56, 1), short_number(2.50)] == ["0", "−1,234.6", "2.5"]
