"""The groups of controls that pick a moment, and a plane of stocks."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components.chart_cards import Card
from layouts.components.controls import Entry, Options, Range, attributes, box, part
from layouts.state import State, View
from solver.analysis.slices import ExogenousState, Plane
from solver.checks import arguments
from solver.engine.grid_limits import GridLimits
from solver.engine.quadrature import demand_steps
from solver.model import equations
from solver.model.equations import Floats
from solver.scenario.describing import MARKETS
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, number, tr


class ExogenousPicker:
    """Week, temperature class and, where there is a choice, market."""

    def __init__(self, scenario: Scenario, prefix: str = "", first_week: int = 1) -> None:
        self._scenario, self._prefix = scenario, prefix
        classes = len(scenario.temperature.probabilities)
        self._week = Range(
            f"{prefix}week", tr("Week"), tr("of {count}", count=WEEKS), 1, WEEKS, first_week
        )
        self._class = Range(
            f"{prefix}class",
            tr("Temperature"),
            "°C",
            1,
            classes,
            classes // 2 + 1,
        )
        self._market = market_picker(scenario, prefix)

    def read(self, view: View) -> ExogenousState:
        return ExogenousState(
            int(self._week.read(view)), int(self._class.read(view)), self._market.read(view)
        )

    def nearest_class(self, view: View, typed: str) -> View:
        """Return the choice of the class that is nearest to a typed temperature."""
        celsius = Entry("", self._class.label, "", arguments.TEMPERATURE, typed).number({})
        classes = equations.class_temperature(self._scenario)[int(self._week.position(view)) - 1]
        return {self._class.name: int(np.abs(classes - celsius).argmin()) + 1}

    def controls(self, view: View) -> list[Component]:
        scenario = self._scenario
        week, temperature_class = (int(each.position(view)) for each in (self._week, self._class))
        demand = demand_steps(scenario)[week - 1, temperature_class - 1] * scenario.grid_step_mwh
        celsius = equations.class_temperature(scenario)[week - 1, temperature_class - 1]
        weather = tr(
            "{weather}, {share} of weeks, uses {demand}",
            weather=words.class_name(scenario, temperature_class),
            share=words.percent(scenario.temperature.probabilities[temperature_class - 1]),
            demand=words.energy_unit(scenario).write(demand),
        )
        return [
            self._week.slider(view, words.capitalised(words.season(week))),
            self._class.slider(
                view,
                words.capitalised(weather),
                box(part("degrees", self._prefix), number(celsius)),
            ),
            *([self._market.buttons(view)] if scenario.tight_market else []),
        ]


class PlanePicker:
    """With three or four fuels: which two the axes show, and the others' stocks."""

    def __init__(self, scenario: Scenario) -> None:
        names = [fuel.name for fuel in scenario.fuels]
        pairs = {
            f"{first}{second}": tr(
                "{first} and {second}", first=names[first], second=in_sentence(names[second])
            )
            for first in range(len(names))
            for second in range(first + 1, len(names))
        }
        self._axes = Options("axes", tr("Axes"), pairs or {"0": names[0]})
        step = scenario.grid_step_mwh
        self._fixed = [
            Range(
                f"fixed_{fuel}",
                tr("{fuel} in stock", fuel=names[fuel]),
                "MWh",
                0,
                most * step,
                0,
                step,
            )
            for fuel, most in enumerate(GridLimits.of(scenario).most)
        ]
        self._at_terminals = [
            stock
            for stock, fuel in zip(self._fixed, scenario.fuels, strict=True)
            if fuel.at_terminal
        ]

    def read(self, view: View, usual: Floats) -> Plane:
        """Return the plane, given each fuel's usual stock."""
        axes = tuple(map(int, self._axes.read(view)))
        fixed = (
            0 if fuel in axes else usual[fuel] if self._is_usual(stock, view) else stock.read(view)
            for fuel, stock in enumerate(self._fixed)
        )
        return Plane(axes, tuple(fixed))

    def _is_usual(self, stock: Range, view: View) -> bool:
        """Only at a terminal, since a usual stock in the yard would take the axes' room."""
        return stock in self._at_terminals and view.get(stock.name, "") == ""

    def controls(self, view: View) -> list[Component]:
        if len(self._fixed) <= 2:
            return []
        axes = tuple(map(int, self._axes.read(view)))
        off_axis = [stock for fuel, stock in enumerate(self._fixed) if fuel not in axes]
        sliders = (
            stock.slider(view, "", box(part("view-box", stock.name), "", placeholder=tr("usual")))
            if self._is_usual(stock, view)
            else stock.slider(view)
            for stock in off_axis
        )
        return [self._axes.menu(view), *sliders]


def market_picker(scenario: Scenario, prefix: str) -> Options:
    """Return the choice among a scenario's markets."""
    markets = {market: tr(MARKETS[market]) for market in equations.markets(scenario)}
    return Options(f"{prefix}market", tr("Market"), markets)


def shape_picker() -> Options:
    """Return the choice between a surface and a flat map."""
    return Options("shape", tr("Chart type"), {"surface": tr("3D"), "map": tr("Map")})


def shape_controls(scenario: Scenario, state: State) -> list[Component]:
    """Draw that choice, where there is one, or say why there is none."""
    if len(scenario.fuels) == 1:
        return []
    if state.browser.has_webgl:
        return [shape_picker().buttons(state.view)]
    why = tr("Maps are shown, since 3D needs WebGL, which this browser or remote desktop lacks.")
    return [html.P(why, className="note")]


def camera_buttons() -> list[Component]:
    """Draw the buttons that assets/camera.js answers."""
    views = {"standard": tr("↺ Reset view"), "side": tr("Side"), "above": tr("Above")}
    hint = tr("Drag a surface to turn it, and zoom with Ctrl and the wheel")
    return [
        html.Button(label, title=hint, **attributes(camera=key)) for key, label in views.items()
    ]


def chosen_stock(scenario: Scenario, view: View) -> Floats | None:
    """Return the stock that was clicked, unless that was in a plant with other fuels."""
    try:
        stock = np.array(str(view.get("point", "")).split(), float)
    except ValueError:
        return None
    return stock if len(stock) == len(scenario.fuels) and (np.abs(stock) < 1e9).all() else None


def remarks(cards: list[Card], decisions: list[str], others: list[str]) -> Component:
    """Draw what stands under charts of stocks."""
    has_scene = any(each.chart.figure and "scene" in each.chart.figure["layout"] for each in cards)
    if decisions:
        clear = html.Button(
            tr("Clear"), className="link", **attributes(action="view", name="point", value="")
        )
        first = html.P([" ".join(decisions), clear], className="chosen")
    else:
        first = html.P(
            tr("Click a point to keep its decision on show."),
            className="note",
        )
    return html.Div(
        [
            html.Div(camera_buttons() if has_scene else [], className="tools"),
            first,
            *map(html.P, others),
        ],
        className="under-charts",
    )
