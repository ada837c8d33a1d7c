"""Every page must draw for any scenario, whatever the view holds."""

import json
import re
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from callbacks.runtime.page_context import PageContext
from callbacks.storage.folders import open_storage
from layouts.charts.policy.week_policy import WeekPolicy
from layouts.components.pickers import ExogenousPicker
from layouts.components.pictures import file_name
from layouts.pages.compare import page as compare
from layouts.pages.explore import page as explore
from layouts.pages.outlook import comparison, stress, year
from layouts.pages.outlook.start import read_start
from layouts.pages.plant.scenario_form.groups import GROUPS
from layouts.pages.thesis.findings import findings_table
from layouts.pages.week import order
from layouts.routes import PAGES
from layouts.shell.screen import screen
from layouts.state import State
from solver.analysis.policy.profiles import read_profile
from solver.analysis.policy.slices import ExogenousState
from solver.analysis.thesis import findings
from solver.scenario.parsing import changed
from solver.text import in_sentence
from tests.support.clock import TODAY
from tests.support.screen import tab_on
from tests.support.strategies import one_of, scenarios

VIEWS = st.fixed_dictionaries(
    {},
    optional={
        "topic": one_of("weather", "burning", "worth", 7),
        "shape": one_of("map", "surface"),
        "week": one_of(52, 0, "7", 2.4),
        "class": one_of(1, 15),
        "market": one_of("tight"),
        "axes": one_of("02", "13", "23"),
        "fixed_0": one_of(1000, 1e9),
        "fixed_2": one_of(2000),
        "quantity": one_of("order_2", "worth_4", "reserve", "burn_1"),
        "point": one_of("1000 0", "x", "1e99"),
        "large": one_of("cost", "reserve", "order_1"),
        "arrangement": one_of("difference"),
    },
)


@settings(max_examples=60)
@given(scenarios(), scenarios(), VIEWS)
def test_any_scenario_and_view_can_be_drawn(first, second, view):
    left = solver.solve(first)
    right = solver.solve(changed(second, {("grid_step_mwh",): 700}))
    charts = [
        card.chart
        for card in (
            *explore.cards(
                left, WeekPolicy.read(left, ExogenousPicker(first).read(view), view), view
            ),
            *compare.cards(left, right, view),
        )
    ]
    charts += [
        chart(first) for chart in {chart for group in GROUPS.values() for chart in group.charts}
    ]
    assert all(chart.sentence and "nan" not in chart.sentence for chart in charts)
    storage = open_storage()
    warm = SimpleNamespace(is_compiling=lambda: False)
    for route in PAGES.keys() - {"outlook"}:
        state = State(
            base=first,
            scenario=first,
            others={"right": right.scenario},
            view=view,
            route=route,
            today=TODAY,
        )
        context = PageContext(storage, warm, state, {})
        screen(state, context, context.status)
        assert context.status().phase == "ready"


@settings(max_examples=25)
@given(scenarios(), st.sampled_from([order, year, comparison, stress]), st.integers(1, 52))
def test_any_scenario_can_be_studied(scenario, topic, week):
    view = {
        "this_week": week,
        "period": "week" if week % 2 else "year",
        "first_week": week,
        "crisis_week": 52,
        "offer_volume": "700",
        "offer_price": "100",
    }
    state, backend = tab_on(scenario, view)
    if topic is order:
        question = order.read_order(state, backend.plant().plant)
        report = order.report(question, backend.answer(scenario, question)[1])
    else:
        report = topic.report(state, backend)
    assert report.charts[0].figure
    assert report.tables or report.method_tables
    assert len(report.details) <= 2
    assert not any(re.search(r"\. [A-Z]", sentence) for sentence in report.details)
    assert report.layout()
    # This raises an error for a number that a browser could not be sent.
    json.dumps([report.charts, report.tables], allow_nan=False)
    sentences = [report.lead, *report.details, *(chart.sentence for chart in report.charts)]
    assert not re.search(r"\b(nan|inf)\b", " ".join(sentences))


def test_the_findings_are_worded_with_the_solutions_numbers(thesis, thesis_solution):
    ours = [row[1] for row in findings_table(thesis, findings(thesis_solution)).rows]
    assert "24,000 MWh in normal weather, 36,000 in cold and 18,000" in ours[0]
    assert "8,242 in cold weather and 9,084" in ours[5]


def test_a_difference_between_steps_is_taken_at_the_same_stocks(thesis, thesis_solution):
    finer = solver.solve(changed(thesis, {("grid_step_mwh",): 4000}))
    card, _ = compare.cards(
        thesis_solution, finer, {"arrangement": "difference", "right_week": 1, "quantity": "cost"}
    )

    def millions(solution):
        rows = solution.table(1).query("temperature_class == 3 and stock_2 == 0")
        return rows.set_index("stock_1").expected_cost / 1e6

    coarse = millions(thesis_solution)
    fine = millions(finer)
    heights = card.chart.figure["data"][0]["z"][0]
    assert heights[2] == round(fine[12000] - coarse[12000], 4)
    assert heights[1] == round((fine[4000] + fine[8000]) / 2 - coarse[6000], 4)


def test_a_changed_preset_is_not_passed_off_as_the_source(thesis):
    smaller = solver.solve(changed(thesis, {("yard_capacity_mwh",): 60000}))
    footer = compare.cards(smaller, smaller, {})[0].picture.footer
    assert "Changed from the preset" in footer[0]


def test_an_empty_stock_box_means_the_usual_stock_and_says_so(thesis, thesis_solution):
    def tab(view):
        return tab_on(thesis, view | {"period": "week", "first_week": 45}, "outlook")

    def stock(view):
        return [stock.mwh for stock in read_start(*tab(view)).stock(thesis_solution)]

    usual = stock({})
    assert usual[1] > 0
    assert stock({"stock_0": "20,000"}) == [20000, usual[1]]
    caveats = " ".join(year.report(*tab({"stock_0": "20,000"})).caveats)
    assert (
        f"{usual[1]:,.0f}\u00a0MWh of by-products. Where none is known, it is the usual" in caveats
    )
    assert stock({"stock_0": "120000"}) == [120000, 0]


def test_two_versions_of_a_plant_are_told_apart_at_one_moment(thesis, thesis_solution):
    dearer = solver.solve(changed(thesis, {("fuels", 0, "price"): 200}))
    left, _, right = compare.cards(thesis_solution, dearer, compare.in_one_exogenous_state({}))
    assert [left.chart.title, right.chart.title] == [
        f"Forest fuel, price {price} SEK/MWh" for price in (152, 200)
    ]
    assert right.chart.subtitle.startswith("Week 1,")


def test_a_profile_repeats_the_table_where_only_the_total_stock_matters(thesis_solution):
    profile = read_profile(thesis_solution, ExogenousState(1, 3))
    rows = thesis_solution.table(1).query("temperature_class == 3 and stock_2 == 0")
    assert profile.stock.tolist() == rows.stock_1.tolist()
    assert profile.order.tolist() == (rows.order_1 + rows.order_2).tolist()


@pytest.mark.parametrize(
    ("name", "inside"),
    [
        ("Oil", "oil"),
        ("Bioolja", "bioolja"),
        ("Forest chips", "forest chips"),
        ("GROT", "GROT"),
        ("Södra flis", "Södra flis"),
    ],
)
def test_a_common_fuel_is_not_capitalised_inside_a_sentence(name, inside):
    assert in_sentence(name) == inside


def test_any_text_gives_a_safe_file_name():
    assert (
        file_name("../Borås: <b>2026</b>", "−8 °C", suffix=".png")
        == "fuelyard-borås-b-2026-b-minus-8-c.png"
    )
    assert len(file_name("å" * 500, suffix=".png").encode()) <= 124


def test_on_compare_the_hover_box_has_the_value_that_is_drawn(thesis_solution):
    left, *_ = compare.cards(thesis_solution, thesis_solution, {"quantity": "worth_1"})
    assert "Value of more forest fuel" in left.chart.figure["data"][0]["hovertemplate"]
