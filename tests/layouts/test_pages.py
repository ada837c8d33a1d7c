"""Every page must draw for any scenario, whatever the view holds."""

import json
import re
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from callbacks.links.old_links import with_week_from_view
from callbacks.runtime.page_context import PageContext
from callbacks.storage.folders import open_storage
from layouts.charts.inputs import CHARTS
from layouts.charts.policy import Policy
from layouts.components.chart_cards import file_name
from layouts.components.pickers import ExogenousPicker
from layouts.components.report import Report, StudyContext
from layouts.pages.compare import page as compare
from layouts.pages.explore import page as explore
from layouts.pages.outlook.start import Start
from layouts.pages.outlook.studies import STUDIES
from layouts.pages.week.order import Order
from layouts.routes import PAGES
from layouts.shell.screen import screen
from layouts.state import State
from layouts.stored import StoredPlant
from solver.analysis.profiles import read_profile
from solver.analysis.slices import ExogenousState
from solver.operations.plant import Plant
from solver.scenario.parsing import changed
from solver.text import in_sentence
from tests.support.clock import TODAY
from tests.support.strategies import one_of, scenarios

VIEWS = st.fixed_dictionaries(
    {},
    optional={
        "topic": one_of("burning", "worth", 7),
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
    left, right = solver.solve(first), solver.solve(changed(second, {("grid_step_mwh",): 700}))
    charts = [
        card.chart
        for card in (
            *explore.cards(left, Policy.read(left, ExogenousPicker(first).read(view), view), view),
            *compare.cards(left, right, view),
        )
    ]
    charts += [chart(first) for chart in CHARTS.values()]
    assert all(chart.sentence and "nan" not in chart.sentence for chart in charts)
    storage, warm = open_storage(), SimpleNamespace(is_compiling=lambda: False)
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


def tab_on(scenario, view, route="week"):
    """Return a state with a week's figures as an old link gives them, and its unsaved plant."""
    state = State(base=scenario, scenario=scenario, view=view, route=route, today=TODAY)
    stored = SimpleNamespace(plant=lambda: StoredPlant(Plant(scenario=scenario)))
    return with_week_from_view(state, Plant(scenario=scenario)), stored


@settings(max_examples=25)
@given(scenarios(), one_of("Order", "Year", "Rivals", "Stress"), st.integers(1, 52))
def test_any_scenario_can_be_studied(scenario, topic, week):
    view = {
        "this_week": week,
        "first_week": week,
        "crisis_week": 52,
        "offer_volume": "700",
        "offer_price": "100",
    }
    study = (STUDIES | {"Order": Order})[topic].read(*tab_on(scenario, view))
    report = study.report(StudyContext(solver.solve(scenario)))
    stored = Report.from_plain(scenario, json.loads(json.dumps(report[1:], allow_nan=False)))
    assert stored.charts[0].figure
    assert stored.tables
    assert stored.layout()
    assert not re.search(
        r"\b(nan|inf)\b",
        " ".join([report.lead, *report.details, *(each.sentence for each in report.charts)]),
    )


def test_a_difference_between_steps_is_taken_at_the_same_stocks(thesis, thesis_solution):
    finer = solver.solve(changed(thesis, {("grid_step_mwh",): 4000}))
    card, _ = compare.cards(
        thesis_solution, finer, {"arrangement": "difference", "right_week": 1, "quantity": "cost"}
    )
    coarse, fine = (
        each.table(1)
        .query("temperature_class == 3 and stock_2 == 0")
        .set_index("stock_1")
        .expected_cost
        / 1e6
        for each in (thesis_solution, finer)
    )
    heights = card.chart.figure["data"][0]["z"][0]
    assert heights[2] == round(fine[12000] - coarse[12000], 4)
    assert heights[1] == round((fine[4000] + fine[8000]) / 2 - coarse[6000], 4)


def test_a_changed_preset_is_not_passed_off_as_the_source(thesis):
    smaller = solver.solve(changed(thesis, {("yard_capacity_mwh",): 60000}))
    footer = compare.cards(smaller, smaller, {})[0].picture.footer
    assert "Changed from the preset" in footer[0]


def test_an_empty_stock_box_means_the_usual_stock_and_says_so(thesis, thesis_solution):
    def stock(view):
        return Start.read(*tab_on(thesis, view | {"first_week": 45}, "outlook")).stock(
            thesis_solution
        )

    usual, _ = stock({})
    assert usual[1] > 0
    typed, (remark,) = stock({"stock_0": "20,000"})
    assert typed == [20000, usual[1]]
    assert f"{usual[1]:,.0f}\u00a0MWh of by-products" in remark
    assert stock({"stock_0": "120000"})[0] == [120000, 0]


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
