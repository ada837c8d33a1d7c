import pytest

from layouts.common import sliders
from layouts.widgets.charts import file_name
from solver.scenario.parsing import changed


def test_boxes_are_read_in_their_own_units(thesis):
    typed = {"interest_rate": "7", "fuels/1/price_slope": "1,5", "grid_step_mwh": "1 000"}
    expected = {
        ("interest_rate",): 0.07,
        ("fuels", 1, "price_slope"): 1.5,
        ("grid_step_mwh",): 1000,
    }
    assert sliders.apply(thesis, typed) == changed(thesis, expected)


def test_a_price_slider_scales_a_schedule_and_leaves_it_alone_at_its_mean(thesis):
    seasonal = changed(thesis, {("fuels", 0, "price"): [160, 140, 120.01, 180]})
    assert sliders.apply(seasonal, {"fuels/0/price": "150"}) == seasonal
    doubled = sliders.apply(seasonal, {"fuels/0/price": "300"}).fuels[0].price
    assert doubled == pytest.approx((320, 280, 240, 360), abs=0.02)


def test_the_step_slider_runs_from_6000_down_to_100(thesis):
    stops = sliders.layout(thesis, thesis)[-1].children[-1].children[-1].data
    assert (stops[0], stops[-1]) == (6000, 100)
    assert 1000 in stops


def test_any_text_gives_a_safe_file_name():
    assert (
        file_name("../Borås: <b>2026</b>", "−8 °C", suffix=".png")
        == "fuelyard-borås-b-2026-b-minus-8-c.png"
    )
    assert len(file_name("å" * 500, suffix=".png").encode()) <= 124
