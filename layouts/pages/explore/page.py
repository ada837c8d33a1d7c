"""Explore: what do orders, cost and burning look like for every stock?"""

from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts.charts.policy import sentences, total_stock
from layouts.charts.policy.week_policy import Policy, plane_in
from layouts.charts.quantities import quantities
from layouts.components import chart_cards, pickers
from layouts.components.chart_cards import Card
from layouts.components.controls import Options, attributes
from layouts.components.pickers import ExogenousPicker, PlanePicker
from layouts.components.tables import save_buttons
from layouts.pages.base import Backend, Page
from layouts.pages.explore import year_map
from layouts.state import State, View
from solver.analysis.slices import build_mesh, read_slice, year_extremes
from solver.engine.solution import Solution
from solver.model.limits import StockLimits
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import N_, tr

_MEASURES = {
    "orders": ("order", "cost"),
    "burning": ("burn", "reserve"),
    "worth": ("marginal_value",),
}


def _body(state: State, backend: Backend) -> list[Component]:
    view, is_year = state.view, _topic().read(state.view) == "year"
    for_a_week = [] if is_year else [*pickers.shape_controls(state.scenario, state), _player()]
    toolbar = [
        _topic().buttons(view),
        html.Div(for_a_week, className="toolbar for-a-week"),
        save_buttons("save-decisions"),
    ]

    def draw() -> list[Component]:
        solution = backend.solution(state.scenario)
        if is_year:
            return [chart_cards.layout(_year(solution, view), "stocks")]
        policy = Policy.read(solution, ExogenousPicker(solution.scenario).read(view), view)
        shown = cards(solution, policy, view, state.has_played)
        return [
            chart_cards.layout(shown, "stocks focus", _tiles(policy, view)),
            pickers.remarks(shown, _decided(policy), sentences.year_end(state.scenario)),
        ]

    return [html.Div(toolbar, className="toolbar"), backend.results("explore", draw)]


def _panel(state: State, backend: Backend) -> list[Component]:
    shown = (ExogenousPicker(state.scenario), PlanePicker(state.scenario))
    return [control for picker in shown for control in picker.controls(state.view)]


PAGE = Page(N_("Explore"), _body, _panel)


def cards(
    solution: Solution, policy: Policy, view: View, on_year_scale: bool = False
) -> list[Card]:
    """Return the large chart and the slice beside it, which are saved together."""
    scenario, exogenous = solution.scenario, policy.results.exogenous
    quantity = quantities(scenario)[_large(scenario, view).read(view)]
    scale = []
    if on_year_scale:
        # The usual stock off the axes moves with the week, between none and the most.
        ends = np.outer([0, 1], StockLimits.of(scenario).most)
        scale = [
            year_extremes(
                solution, exogenous._replace(week=1), plane, quantity.measure, quantity.fuel
            )
            for plane in {PlanePicker(scenario).read(view, each) for each in ends}
        ]
    large = policy.chart(quantity, pickers.shape_picker().read(view), scale)
    beside = total_stock.by_temperature(
        solution, policy.profile, policy.chosen_point(quantities(scenario)["order"])
    )
    notes = [*_decided(policy), *sentences.year_end(scenario)]
    return chart_cards.together(
        [large._replace(width=1.6), beside], large.title, large.subtitle, notes, [scenario]
    )


def _year(solution: Solution, view: View) -> list[Card]:
    scenario, exogenous = solution.scenario, ExogenousPicker(solution.scenario).read(view)
    weeks = []
    for week in range(1, WEEKS + 1):
        plane = plane_in(solution, then := exogenous._replace(week=week), view)
        line = build_mesh(plane._replace(axes=plane.axes[:1]), [scenario])
        weeks.append(read_slice(solution, then, line))
    chart = year_map.year_map(weeks)
    sentence = " ".join([chart.sentence, *sentences.year_end(scenario)])
    return chart_cards.separately([chart._replace(sentence=sentence)], scenario)


def _decided(policy: Policy) -> list[str]:
    return [decision.in_full()] if (decision := policy.decision()) else []


def _tiles(policy: Policy, view: View) -> Component:
    """Draw each quantity small, against the total stock. A click makes it the large one."""
    scenario, profile = policy.results.scenario, policy.profile
    large, known, tiles = _large(scenario, view), quantities(scenario), []
    for key, title in large.options.items():
        quantity = known[key]
        values = quantity.values(profile.results)[0]
        alike = [
            known[each].values(profile.results)
            for each in large.options
            if known[each].unit == quantity.unit
        ]
        low = values.min() if quantity.measure == "cost" else 0
        shape = total_stock.silhouette(
            values, profile.stock, low, max(each.max() for each in alike)
        )
        picture = html.Span(
            className="silhouette", style={"clipPath": shape, "background": quantity.colour}
        )
        attrs: dict[str, Any] = {"aria-pressed": str(key == large.read(view)).lower()}
        tiles.append(
            html.Button(
                [html.Span(title), html.B(quantity.write(policy.value(quantity))), picture],
                title=title,
                **attrs | attributes(action="view", name=large.name, value=key),
            )
        )
    heading = tr("At the usual stock") if policy.chosen is None else tr("At the chosen stock")
    note = html.P(f"{heading} · {tr('click one to show it large')}", className="note")
    return html.Div([note, html.Div(tiles, className="tiles")], className="others")


def _large(scenario: Scenario, view: View) -> Options:
    measures, known = _MEASURES.get(_topic().read(view), ()), quantities(scenario)
    titles = {key: each.title for key, each in known.items() if each.measure in measures}
    return Options("large", tr("Show"), titles)


def _player() -> Component:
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


def _topic() -> Options:
    topics = {
        "orders": tr("Orders and cost"),
        "burning": tr("Burning"),
        "worth": tr("Value of stock"),
        "year": tr("Whole year"),
    }
    return Options("topic", tr("What to show"), topics)
