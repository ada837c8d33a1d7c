"""Each generated sentence is read back, and held against the numbers that its own chart draws."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from layouts.charts.policy.quantities import quantities
from layouts.charts.policy.week_policy import WeekPolicy
from layouts.pages.compare import page as compare
from layouts.pages.outlook import stress
from layouts.pages.outlook.year_charts import YearCharts
from solver.analysis.policy.slices import ExogenousState
from solver.analysis.studies.start import Start
from solver.analysis.studies.study import StudyContext
from solver.analysis.studies.year import RoughYear
from solver.calendar import Week
from solver.model import equations, limits
from solver.reports.budget import Months
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.parsing import changed
from tests.support.screen import tab_on
from tests.support.strategies import one_of, scenarios

NUMBER = r"−?\d[\d,]*(?:\.\d+)?"
WEEK_NUMBERS = st.integers(1, 52)


@st.composite
def plants(draw):
    """Draw a scenario whose fuels are counted in any unit."""
    scenario = draw(scenarios())
    units = {
        ("fuels", index, "unit"): draw(one_of("MWh", "m3", "tonne"))
        for index in range(len(scenario.fuels))
    }
    return changed(scenario, units)


def as_float(written):
    return float(written.replace(",", "").replace("−", "-"))


def figures(sentence):
    """Return the numbers that have a unit, in that unit."""
    return [as_float(found) for found in re.findall(f"({NUMBER})\u00a0(?!%)", sentence)]


def in_base_units(scenario, sentence):
    """Return the amounts of money, and of all fuels together, in SEK and MWh."""
    own = fuel_unit(scenario.fuels[0])
    sizes = {own.name: own.size, "MWh": 1, "GWh": 1000, "SEK": 1, "MSEK": 1e6}
    found = re.findall(f"({NUMBER})\u00a0([\\w³]+)", sentence)
    return [as_float(written) * sizes[unit] for written, unit in found]


def as_written(value, unit=None):
    """Match a value that is written to one decimal, or to none if its unit has none."""
    return pytest.approx(value, abs=0.501 if unit and not unit.decimals else 0.0501)


def drawn_values(figure):
    """Return a map's or a curve's values, with the empty yard's first."""
    trace = figure["data"][0]
    values = np.array(trace.get("z", trace["y"]), float).ravel()
    return values[~np.isnan(values)]


def check_one_quantity(quantity, chart, fuel_count):
    values = drawn_values(chart.figure)
    first, least, most = values[0], values.min(), values.max()
    sentence = chart.sentence
    # What each form of sentence quotes, in order. None is a value that the chart need not have.
    forms = {
        r"^No ": [],
        r"^The order is": [least],
        r"falls from": [most, least],
        r"runs from": [least, most, first],
        r"at the least": [first, least],
        r"already paid for": [first, None],
        r"as the stock allows": [most],
        r"from the usual stock": [None, most],
        r"never under": [first, least],
        r"none with enough wood": [first],
    }
    (form,) = [form for form in forms if re.search(form, sentence)]
    for written, value in zip(figures(sentence), forms[form], strict=True):
        assert value is None or written == as_written(value, quantity.unit), sentence
    if form.startswith("^"):
        assert ("whatever the stock" in sentence) == (fuel_count <= 2), sentence
        assert sum(figures(sentence)) == as_written(most, quantity.unit), sentence
    if form == "falls from":
        assert figures(sentence)[0] == as_written(first, quantity.unit), sentence
    if form == "none with enough wood":
        assert least == 0, sentence


def check_total_order(policy, sentence):
    scenario, exogenous = policy.scenario, policy.exogenous
    clause, _, rounding = sentence.partition(". The week really")
    amounts = in_base_units(scenario, clause)
    if "ordering nothing" in clause:
        amounts.insert(2, 0)
    stock, burn, order, leaving = amounts if len(amounts) == 4 else (0, 0, *amounts, *amounts)
    assert stock - burn + order == pytest.approx(leaving, abs=2 + 0.01 * sum(amounts)), sentence

    real_demand = equations.class_demand(scenario)[exogenous.stage, exogenous.class_index]
    if rounding:
        assert in_base_units(scenario, rounding)[0] == pytest.approx(real_demand, rel=0.01, abs=2)
    else:
        assert burn <= 1.11 * real_demand + 2, sentence
    if cover := re.search(f"enough for the next ({NUMBER})", clause):
        coming = np.roll(limits.expected_wood(scenario), -exogenous.week).cumsum()
        weeks = as_float(cover[1]) + np.array([-0.05, 0.05])
        low, high = np.interp(weeks, range(53), [0, *coming])
        assert low <= 1.01 * leaving + 2, sentence
        assert scenario.has_mix_limits or 0.99 * leaving - 2 <= high, sentence


@settings(max_examples=50)
@given(plants(), WEEK_NUMBERS, st.floats(0, 1, exclude_max=True))
def test_a_sentence_under_a_surface_has_its_numbers(scenario, week, coldness):
    temperature_class = 1 + int(coldness * len(scenario.temperature.probabilities))
    policy = WeekPolicy.read(solver.solve(scenario), ExogenousState(week, temperature_class), {})
    for key, quantity in quantities(scenario).items():
        chart = policy.chart(quantity, "map")
        if key == "order":
            check_total_order(policy, chart.sentence)
        else:
            check_one_quantity(quantity, chart, len(scenario.fuels))


@settings(max_examples=50)
@given(
    plants(),
    one_of(("interest_rate", 0.3), ("yard_capacity_mwh", 2000), ("name", "Other")),
    WEEK_NUMBERS,
    st.booleans(),
    one_of("order", "order", "cost", "order_1", "worth_1"),
)
def test_compares_headline_claims_only_what_its_lines_show(scenario, change, week, same_week, key):
    field, value = change
    view = {"left_week": week, "right_week": week if same_week else 26, "quantity": key}
    sides = [solver.solve(side) for side in (scenario, changed(scenario, {(field,): value}))]
    _, lines, _ = compare.cards(*sides, view | {"shape": "map"})
    headline = lines.picture.subtitle
    left, left_dot, right, right_dot = lines.chart.figure["data"]
    unit = quantities(scenario)[key].unit
    pairs = [map(as_float, pair) for pair in re.findall(f"({NUMBER}) against ({NUMBER})", headline)]

    if headline.startswith("The usual stock"):
        stocks = figures(headline)[:2]
        assert stocks[0] != stocks[1]
        assert stocks == pytest.approx([left_dot["x"][0], right_dot["x"][0]], rel=0.005, abs=0.51)
        orders = list(pairs[0]) if pairs else figures(headline)[2:] * 2
        assert orders == as_written([left_dot["y"][0], right_dot["y"][0]], unit)
    elif pairs:
        ends = [end for end, yard in ((0, "empty"), (-1, "full")) if yard in headline]
        for (on_left, on_right), end in zip(pairs, ends, strict=True):
            assert on_left > on_right if "larger" in headline else on_left < on_right
            assert [on_left, on_right] == as_written([left["y"][end], right["y"][end]], unit)
    else:
        shares = [np.divide(side["x"], side["x"][-1] or 1) for side in (left, right)]
        at = np.union1d(*shares)
        change = np.interp(at, shares[0], left["y"]) - np.interp(at, shares[1], right["y"])
        for direction, largest in (("higher", change.max()), ("lower", -change.min())):
            claimed = re.search(f"({NUMBER})\u00a0\\S+ {direction}", headline)
            assert not claimed or as_float(claimed[1]) > 0
            assert (as_float(claimed[1]) if claimed else 0) == as_written(max(0, largest), unit)


def test_where_two_plants_order_alike_the_headline_is_their_stock(thesis, thesis_solution):
    dearer_money = solver.solve(changed(thesis, {("interest_rate",): 0.2}))
    view = {"left_week": 40, "right_week": 40}
    headline = compare.cards(thesis_solution, dearer_money, view)[0].picture.subtitle
    left_stock, right_stock, *_ = figures(headline)
    assert headline.startswith("The usual stock is")
    assert left_stock > right_stock


def test_weeks_of_cover_are_not_quoted_beside_a_burn_that_the_grid_has_doubled(thesis_solution):
    policy = WeekPolicy.read(thesis_solution, ExogenousState(26, 3), {})
    sentence = policy.chart(quantities(policy.scenario)["order"], "map").sentence
    assert "burning 6\u00a0GWh" in sentence
    assert re.search(r"really uses 3\.\d+\u00a0GWh", sentence)
    assert "weeks" not in sentence


@settings(max_examples=25)
@given(plants(), WEEK_NUMBERS, one_of(0, 0.15))
def test_a_years_sentences_add_up_their_charts(scenario, week, spread):
    scenario = changed(scenario, {("spot_price_spread",): spread})
    start = Start(week=Week.numbered(week, 2027), known=(None,) * len(scenario.fuels))
    answer = RoughYear(start=start).answer(StudyContext(solver.solve(scenario)))
    charts = YearCharts(scenario, answer, Months(start.week, answer.sample.weeks), "2027")

    def heights(chart):
        """Return each trace's heights, in SEK or MWh."""
        unit = chart.figure["layout"]["yaxis"]["title"]["text"]
        (size,) = in_base_units(scenario, f"1\u00a0{unit}")
        return [size * np.array(trace["y"]) for trace in chart.figure["data"]]

    def assert_quotes(chart, expected):
        for quoted, drawn in zip(in_base_units(scenario, chart.sentence), expected, strict=True):
            # Money under a million is written to two digits, and all else to three.
            has_two_digits = "SEK" in chart.sentence and quoted <= 1e6
            assert quoted == pytest.approx(drawn, rel=0.05 if has_two_digits else 0.0051, abs=2)

    *bars, cold, dear = heights(charts.budget())
    assert_quotes(charts.budget(), [np.sum(bars), cold.sum(), dear.sum()])
    mean_stock = heights(charts.stock())[-1]
    is_level = "throughout" in charts.stock().sentence
    assert_quotes(charts.stock(), [mean_stock.max(), mean_stock.min()][: 1 if is_level else 2])
    *_, reserve, _payments = charts.all()[:5]
    assert " 0\u00a0MWh or more" not in reserve.sentence
    if "on average" in reserve.sentence:
        mean_reserve = in_base_units(scenario, reserve.sentence)[0]
        assert mean_reserve == pytest.approx(heights(reserve)[-1].sum(), rel=0.0051, abs=2)
    for chart in charts.contracts():
        call_off, spot = np.sum(heights(chart), axis=1)
        share = as_float(re.search(f"({NUMBER})\u00a0%", chart.sentence)[1])
        assert share == pytest.approx(100 * call_off / (call_off + spot), abs=0.51)
        assert in_base_units(scenario, chart.sentence)[0] == pytest.approx(
            call_off, rel=0.01, abs=2
        )


@settings(max_examples=25)
@given(plants(), WEEK_NUMBERS, one_of("stop", "go"))
def test_a_crisis_sentences_follow_its_chart_and_a_repeating_year_shows_it_whole(
    scenario, week, deliveries
):
    view = {"crisis_week": week, "crisis_stop": deliveries}
    report = stress.report(*tab_on(scenario, view, "outlook"))
    (chart,) = report.charts
    *_, reserve, normal, stock = chart.figure["data"]
    (size,) = in_base_units(scenario, f"1\u00a0{chart.figure['layout']['yaxis']['title']['text']}")
    if named := re.search(r"in week (\d+)", chart.sentence):
        place = week - 1 + (int(named[1]) - week) % 52
        drawn = [size * trace["y"][place] for trace in (stock, normal)]
        quoted = in_base_units(scenario, chart.sentence)
        assert quoted == pytest.approx(drawn, rel=0.0051, abs=2)
        assert quoted[0] != quoted[1]
    else:
        felt = slice(week - 1, week + 3)
        assert stock["y"][felt] == pytest.approx(normal["y"][felt], rel=0.01, abs=1)
    if "runs out" in report.lead:
        assert any(reserve["y"][week - 1 : week + 3])
    is_whole = len(stock["y"]) >= week + 3
    assert is_whole or scenario.year_end == "worthless"
    assert bool(report.warnings) != is_whole


def test_a_repeating_years_cost_is_that_above_the_best_stock_in_the_weeks_own_money(today):
    table = today.table(52).query("temperature_class == 3")
    assert table.expected_cost.min() < 0, "the thesis's measure, net of the stock at New Year"
    policy = WeekPolicy.read(today, ExogenousState(52, 3), {})
    values = drawn_values(policy.chart(quantities(today.scenario)["cost"], "map").figure)
    in_week_52 = np.exp(today.scenario.interest_rate * 52 / 52)
    spread = table.expected_cost.iloc[0] - table.expected_cost.min()
    assert values[0] == pytest.approx(spread * in_week_52 / 1e6, rel=1e-4)
    assert 0 <= values.min() < 0.01 * values[0]


def test_a_fuels_axis_and_its_order_are_in_its_own_unit():
    town = solver.solve(solver.load_scenario("town"))
    policy = WeekPolicy.read(town, ExogenousState(1, 3), {})
    chart = policy.chart(quantities(town.scenario)["order_1"], "surface")
    chips, bark, height = (axis["title"] for axis in chart.figure["layout"]["meta"]["axes"])
    assert (chips, bark) == ("Forest chips in stock,\u00a0m³s", "Bark in stock,\u00a0t")
    assert height == "Order, m³s"
    roof = chart.figure["data"][0]
    assert roof["x"].max() == pytest.approx(6000 / 0.83)
    assert roof["z"][0, 0] == pytest.approx(policy.results.order[0, 0, 0] / 0.83)
