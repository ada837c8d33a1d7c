"""Explore's controls, and which charts they choose."""

from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts.charts.policy.quantities import Quantity, quantities
from layouts.charts.policy.week_policy import WeekPolicy, plane_in
from layouts.components import chart_cards, pickers
from layouts.components.chart_cards import Card
from layouts.components.controls import Options
from layouts.components.pickers import ExogenousPicker, PlanePicker
from layouts.components.tables import save_buttons
from layouts.pages.base import Backend, Page
from layouts.pages.explore.order_by_temperature import order_by_temperature
from layouts.pages.explore.tiles import tiles
from layouts.pages.explore.year_map import year_map
from layouts.state import State, View
from solver.analysis.policy.slices import ExogenousState, year_extremes
from solver.analysis.policy.whole_year import year_of_orders
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.model.limits import StockLimits
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import N_, tr

_MEASURES_BY_TOPIC = {
    "orders": ("order",),
    "weather": ("order",),
    "burning": ("burn", "reserve"),
    "worth": ("marginal_value",),
}


def _body(state: State, backend: Backend) -> list[Component]:
    view = state.view
    is_year = _topic_picker().read(view) == "year"
    for_a_week = [] if is_year else [*pickers.shape_controls(state.scenario, state), _player()]
    toolbar = [
        _topic_picker().buttons(view),
        html.Div(for_a_week, className="toolbar for-a-week"),
        save_buttons("save-decisions"),
    ]

    def draw() -> list[Component]:
        solution = backend.solution(state.scenario)
        return _whole_year(solution, view) if is_year else _one_week(solution, state)

    return [html.Div(toolbar, className="toolbar"), backend.results("explore", draw)]


def _panel(state: State, backend: Backend) -> list[Component]:
    return [
        *ExogenousPicker(state.scenario).controls(state.view),
        *PlanePicker(state.scenario).controls(state.view),
    ]


PAGE = Page(N_("Explore"), _body, _panel)


def cards(
    solution: Solution, policy: WeekPolicy, view: View, on_year_scale: bool = False
) -> list[Card]:
    """Return the page's two charts, which are saved together."""
    scenario = solution.scenario
    shown = _surfaces_shown(scenario, view)
    charts = []
    for quantity in shown:
        scale = _year_scale(solution, policy.exogenous, quantity, view) if on_year_scale else []
        charts.append(policy.chart(quantity, pickers.shape_picker().read(view), scale))
    title = tr("Cost and order for every stock")
    if len(charts) == 1:
        title = charts[0].title
        charts = [charts[0]._replace(width=1.6), order_by_temperature(solution, policy)]
    notes = [*_chosen_decision(policy), *policy.caveats(shown)]
    return chart_cards.together(charts, title, charts[0].subtitle, notes, [scenario])


def _surfaces_shown(scenario: Scenario, view: View) -> list[Quantity]:
    """Return the chosen quantity. The first tab has the cost before it, as the thesis does."""
    by_key = quantities(scenario)
    chosen = by_key[_large_picker(scenario, view).read(view)]
    return [by_key["cost"], chosen] if _topic_picker().read(view) == "orders" else [chosen]


def _one_week(solution: Solution, state: State) -> list[Component]:
    view = state.view
    scenario = solution.scenario
    policy = WeekPolicy.read(solution, ExogenousPicker(scenario).read(view), view)
    surfaces = _surfaces_shown(scenario, view)
    shown = cards(solution, policy, view, on_year_scale=state.has_played)
    return [
        chart_cards.layout(shown, "stocks twins" if len(surfaces) == 2 else "stocks pair"),
        tiles(policy, _large_picker(scenario, view), view),
        pickers.under_charts(shown, _chosen_decision(policy), policy.caveats(surfaces)),
    ]


def _whole_year(solution: Solution, view: View) -> list[Component]:
    scenario = solution.scenario
    exogenous = ExogenousPicker(scenario).read(view)
    planes = [
        plane_in(solution, exogenous._replace(week=week), view) for week in range(1, WEEKS + 1)
    ]
    year = year_of_orders(solution, exogenous, planes)
    chart = year_map(scenario, exogenous.temperature_class, year)
    return [chart_cards.layout(chart_cards.separately([chart], scenario), "stocks")]


def _year_scale(
    solution: Solution, exogenous: ExogenousState, quantity: Quantity, view: View
) -> list[Floats]:
    """Return a quantity's extremes over the year, so that its scale stands still during play."""
    picker = PlanePicker(solution.scenario)
    # The usual stock off the axes moves with the week, between none and the most.
    most = np.array(StockLimits.of(solution.scenario).most)
    planes = {picker.read(view, usual=np.zeros_like(most)), picker.read(view, usual=most)}
    # Asking with the same week every time lets all weeks share one cached answer.
    any_week = exogenous._replace(week=1)
    return [
        year_extremes(solution, any_week, plane, quantity.measure, quantity.fuel)
        for plane in planes
    ]


def _chosen_decision(policy: WeekPolicy) -> list[str]:
    decision = policy.decision()
    return [decision.in_full()] if decision else []


def _large_picker(scenario: Scenario, view: View) -> Options:
    """Return the choice of which of the topic's quantities is drawn."""
    measures = _MEASURES_BY_TOPIC.get(_topic_picker().read(view), ())
    titles = {
        key: quantity.title
        for key, quantity in quantities(scenario).items()
        if quantity.measure in measures
    }
    if len(scenario.fuels) == 1:
        # An only fuel's order is the whole order.
        titles.pop("order_1", None)
    return Options("large", tr("Show"), titles)


def _player() -> Component:
    """Draw the buttons that step through the weeks, and play them."""

    def step(symbol: str, weeks: int, hint: str) -> Component:
        attrs: dict[str, Any] = {"data-step": weeks, "aria-label": hint}
        return html.Button(symbol, title=hint, **attrs)

    play = html.Button(
        [html.Span(tr("▶ Play the year")), html.Span(tr("❚❚ Pause"))], className="play two-faced"
    )
    return html.Div(
        [step("‹", -1, tr("Previous week")), play, step("›", 1, tr("Next week"))],
        className="row player",
    )


def _topic_picker() -> Options:
    topics = {
        "orders": tr("Cost and order"),
        "weather": tr("Cold or mild"),
        "burning": tr("Burning"),
        "worth": tr("Value of stock"),
        "year": tr("Whole year"),
    }
    return Options("topic", tr("What to show"), topics)
