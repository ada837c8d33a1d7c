"""The numbers behind the charts, against values that are worked out by hand."""

import numpy as np
import pytest

from solver.analysis.inputs import demand, prices, weather
from solver.analysis.policy.equally_full import difference_when_equally_full
from solver.analysis.policy.places import demand_contour, nearest_place
from solver.analysis.policy.slices import ExogenousState, Plane, build_mesh, read_slice
from solver.scenario.parsing import changed

# The 99th percentile of the standard normal distribution.
Z_99 = 2.3263


@pytest.fixture
def steady(thesis):
    """A plant at 0 °C all year, or 4 °C colder or milder in a quarter of the weeks each."""
    climate = {
        "mean_c": 0,
        "amplitude_c": 0,
        "class_width_c": 4,
        "probabilities": (0, 0.25, 0.5, 0.25, 0),
        "persistence": 0.6,
    }
    use = {"at_zero_c_mwh": 20_000, "per_degree_mwh": 1000, "base_load_mwh": 0}
    return changed(
        thesis,
        {("temperature", name): value for name, value in climate.items()}
        | {("demand", name): value for name, value in use.items()},
    )


def test_the_ranges_leave_out_classes_that_never_occur(steady):
    celsius = weather.temperature_range(steady)
    assert (celsius.coldest[0], celsius.mildest[0]) == (-4, 4)
    mwh = demand.demand_range(steady)
    assert (mwh.least[0], mwh.most[0]) == (16_000, 24_000)


def test_smooth_weathers_range_holds_98_per_cent(steady):
    smooth = changed(steady, {("temperature", "model"): "smooth"})
    deviation = 8**0.5
    celsius = weather.temperature_range(smooth)
    assert celsius.coldest[0] == pytest.approx(-Z_99 * deviation, abs=0.001)
    assert celsius.mildest[0] == pytest.approx(Z_99 * deviation, abs=0.001)
    # −4 °C is √2 standard deviations below the mean.
    assert weather.density(smooth, 0).chance_of_colder == pytest.approx(0.0786, abs=0.0001)


def test_a_cold_week_makes_another_more_likely(steady):
    assert weather.cold_chances(steady) == pytest.approx((0.25, 0.6 + 0.4 * 0.25))


def test_a_tight_market_is_dearer_and_sells_less(thesis):
    tight = {"start_probability": 0.1, "mean_weeks": 2, "price_factor": 2, "max_order_mwh": 1000}
    scenario = changed(
        thesis,
        {("tight_market",): tight, ("fuels", 0, "price"): 100, ("fuels", 0, "price_slope"): 10},
    )
    by_market = prices.prices_by_market(scenario, scenario.fuels[0], np.array([0, 1000, 2000]))
    assert by_market.tolist() == [[100, 110, 120], [200, 220, np.inf]]


def test_yards_of_different_sizes_are_compared_when_equally_full():
    small = np.array([0, 10])
    large = np.array([0, 50, 100])
    change = difference_when_equally_full(small, np.array([8, 0]), large, np.array([5, 5, 1]))
    assert change.tolist() == [3, -1, -1]


def test_the_demand_contour_runs_from_one_axis_to_the_other(thesis, thesis_solution):
    mesh = build_mesh(Plane(axes=(0, 1), fixed=(0, 0)), [thesis])
    results = read_slice(thesis_solution, ExogenousState(1, 3), mesh)
    first_fuel = mesh.stock[..., 0]
    contour = demand_contour(results, values=first_fuel)
    assert contour[0].tolist() == [0, 24_000, 0]
    assert contour[1].tolist() == [6000, 18_000, 6000]
    assert contour[-1].tolist() == [24_000, 0, 24_000]
    assert mesh.stock[nearest_place(mesh, np.array([7000, 11_000]))].tolist() == [6000, 12_000]
