import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

import solver
from solver.calendar import Week, dated_stages, weeks_in

WEEK_52 = Week(datetime.date(2026, 12, 21))


def test_new_year_with_a_week_53():
    weeks = WEEK_52.until(WEEK_52 + 3)
    assert [(week.year, week.number, week.model_week, week.month) for week in weeks] == [
        (2026, 52, 52, 12),
        (2026, 53, 52, 12),
        (2027, 1, 1, 1),
    ]
    assert [week.stage for week in weeks] == [51, 51, 0]
    assert Week.containing(datetime.date(2027, 1, 3)) == weeks[1]
    assert weeks[1].dates() == "28 December – 3 January 2027"
    assert dated_stages(WEEK_52, 2) == [weeks[0], weeks[2]]
    with pytest.raises(solver.InputError, match="no week 53 in 2027"):
        Week.numbered(53, 2027)


@pytest.mark.parametrize(
    ("today", "number", "year"),
    [(WEEK_52, 20, 2026), (WEEK_52, 1, 2027), (WEEK_52, 53, 2026), (WEEK_52 + 3, 51, 2026)],
)
def test_a_bare_number_is_a_past_week_or_one_of_the_next_few(today, number, year):
    assert today.meant_by(number) == Week.numbered(number, year)


def test_months_are_whole_weeks_and_make_the_models_quarters():
    months = [weeks_in(month) for month in range(1, 13)]
    assert [week for month in months for week in month] == [*range(1, 53)]
    assert [month[0] for month in months] == [1, 5, 10, 14, 18, 23, 27, 31, 36, 40, 44, 49]


@given(st.dates(datetime.date(1990, 1, 1), datetime.date(2100, 1, 1)))
def test_any_day_has_a_week_that_survives_json(day):
    week, adapter = Week.containing(day), TypeAdapter(Week)
    assert week.monday <= day <= week.sunday
    assert Week.numbered(week.number, week.year) == week
    assert adapter.validate_json(adapter.dump_json(week)) == week
    with pytest.raises(ValidationError):
        adapter.validate_python(str(week.sunday))
