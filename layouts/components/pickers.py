"""The controls that choose what a chart of a policy shows: week, weather, stocks and shape."""

import itertools
from collections.abc import Sequence

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components.chart_cards import Card
from layouts.components.controls import (
    InputBox,
    Options,
    Range,
    attributes,
    box,
    control_id,
    small_print,
)
from layouts.state import State, View
from solver.analysis.inputs.demand import class_demand_on_grid
from solver.analysis.policy.slices import ExogenousState, Plane
from solver.calendar import stage_of
from solver.checks import arguments
from solver.engine.grid_limits import GridLimits
from solver.model import equations
from solver.model.equations import Floats
from solver.scenario.describing import market_name
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, number, tr

# No yard holds this much, so a larger stock in a link did not come from a click.
_MOST_CHOSEN_MWH = 1e9


class ExogenousPicker:
    """Week, temperature class and, where there is a choice, market."""

    def __init__(self, scenario: Scenario, prefix: str = "", first_week: int = 1) -> None:
        """`prefix` starts the controls' names, so that a page can have several pickers."""
        self._scenario = scenario
        self._prefix = prefix
        of_weeks = tr("of {count}", count=WEEKS)
        self._week = Range(
            f"{prefix}week", tr("Week"), of_weeks, low=1, high=WEEKS, default=first_week
        )
        classes = len(scenario.temperature.probabilities)
        self._class = Range(
            f"{prefix}class", tr("Temperature"), "°C", low=1, high=classes, default=classes // 2 + 1
        )
        self._market = market_picker(scenario, prefix)

    def read(self, view: View) -> ExogenousState:
        return ExogenousState(
            int(self._week.read(view)), int(self._class.read(view)), self._market.read(view)
        )

    def nearest_class(self, view: View, typed: str) -> View:
        """Return the choice of the class that is nearest to a typed temperature."""
        typed_in = InputBox("", self._class.label, "", arguments.TEMPERATURE, default=typed)
        stage = stage_of(int(self._week.position(view)))
        class_celsius = equations.class_temperature(self._scenario)[stage]
        distance = np.abs(class_celsius - typed_in.number({}))
        return {self._class.name: int(distance.argmin()) + 1}

    def controls(self, view: View) -> list[Component]:
        week = int(self._week.position(view))
        controls = [
            self._week.slider(view, words.capitalised(words.season(week))),
            self._class_slider(view, stage_of(week)),
        ]
        if self._scenario.tight_market:
            controls.append(self._market.buttons(view))
        return controls

    def _class_slider(self, view: View, stage: int) -> Component:
        """Draw a slider that moves by class, with a box that shows the class's temperature."""
        scenario = self._scenario
        temperature_class = int(self._class.position(view))
        index = temperature_class - 1
        note = tr(
            "{weather}, {share} of weeks, uses {demand}",
            weather=words.class_name(scenario, temperature_class),
            share=words.percent(scenario.temperature.probabilities[index]),
            demand=words.energy_unit(scenario).write(class_demand_on_grid(scenario)[stage, index]),
        )
        celsius = equations.class_temperature(scenario)[stage, index]
        degrees_box = box(control_id("degrees", self._prefix), number(celsius))
        return self._class.slider(view, words.capitalised(note), degrees_box)


class PlanePicker:
    """With three or four fuels: which two the axes show, and the others' stocks."""

    def __init__(self, scenario: Scenario) -> None:
        self._fuels = scenario.fuels
        names = [fuel.name for fuel in scenario.fuels]
        # An option's value has a digit for each fuel on the axes, such as "02".
        pairs = {
            f"{first}{second}": tr(
                "{first} and {second}", first=names[first], second=in_sentence(names[second])
            )
            for first, second in itertools.combinations(range(len(names)), 2)
        }
        self._axes = Options("axes", tr("Axes"), pairs or {"0": names[0]})
        step = scenario.grid_step_mwh
        self._stocks = []
        for fuel, most_steps in enumerate(GridLimits.of(scenario).most):
            label = tr("{fuel} in stock", fuel=names[fuel])
            most = most_steps * step
            self._stocks.append(
                Range(f"fixed_{fuel}", label, "MWh", low=0, high=most, default=0, step=step)
            )

    def read(self, view: View, usual: Floats) -> Plane:
        """Return the plane, given each fuel's usual stock."""
        axes = self._fuels_on_axes(view)
        fixed: list[float] = []
        for fuel, stock in enumerate(self._stocks):
            if fuel in axes:
                fixed.append(0)
            else:
                fixed.append(usual[fuel] if self._has_usual_stock(fuel, view) else stock.read(view))
        return Plane(axes, tuple(fixed))

    def controls(self, view: View) -> list[Component]:
        if len(self._fuels) <= 2:
            return []
        controls = [self._axes.menu(view)]
        for fuel, stock in enumerate(self._stocks):
            if fuel in self._fuels_on_axes(view):
                continue
            own_box = None
            if self._has_usual_stock(fuel, view):
                own_box = box(control_id("view-box", stock.name), "", placeholder=tr("usual"))
            controls.append(stock.slider(view, self._in_own_unit(fuel, view), own_box))
        return controls

    def _in_own_unit(self, fuel: int, view: View) -> str:
        """Write a slider's stock in its fuel's unit. The slider is in MWh, as links are."""
        mwh = self._stocks[fuel].position(view)
        has_own_unit = self._fuels[fuel].unit != "MWh"
        return fuel_unit(self._fuels[fuel]).write(mwh) if has_own_unit and mwh else ""

    def _fuels_on_axes(self, view: View) -> tuple[int, ...]:
        return tuple(int(digit) for digit in self._axes.read(view))

    def _has_usual_stock(self, fuel: int, view: View) -> bool:
        """Tell whether a fuel off the axes follows its usual stock, as none is chosen for it.

        Only one at a terminal does, since a usual stock in the yard would take the axes' room.
        """
        return self._fuels[fuel].at_terminal and view.get(self._stocks[fuel].name, "") == ""


def market_picker(scenario: Scenario, prefix: str) -> Options:
    """Return the choice among a scenario's markets."""
    markets = {market: market_name(scenario, market) for market in equations.markets(scenario)}
    return Options(f"{prefix}market", tr("Market"), markets)


def shape_picker() -> Options:
    """Return the choice between a surface and a flat map."""
    return Options("shape", tr("Chart type"), {"surface": tr("3D"), "map": tr("Map")})


def shape_controls(scenario: Scenario, state: State) -> list[Component]:
    """Draw the `shape_picker` for a plant with several fuels, or say why there are only maps."""
    if len(scenario.fuels) == 1:
        return []
    if state.browser.has_webgl:
        return [shape_picker().buttons(state.view)]
    why = tr("Maps are shown, since 3D needs WebGL, which this browser or remote desktop lacks.")
    return [html.P(why, className="note")]


def camera_buttons() -> list[Component]:
    """Draw the buttons that move the camera. The browser answers them by itself."""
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
    is_usable = len(stock) == len(scenario.fuels) and (np.abs(stock) < _MOST_CHOSEN_MWH).all()
    return stock if is_usable else None


def under_charts(
    cards: Sequence[Card], decisions: Sequence[str], caveats: Sequence[str] = ()
) -> Component:
    """Draw the camera's buttons, what is decided at any chosen stock, and any caveats, folded."""
    figures = [card.chart.figure for card in cards if card.chart.figure]
    has_3d = any("scene" in figure["layout"] for figure in figures)
    tools = html.Div(camera_buttons() if has_3d else [], className="tools")
    if decisions:
        click = attributes(action="view", name="point", value="")
        clear = html.Button(tr("Clear"), className="link", **click)
        chosen = html.P([" ".join(decisions), clear], className="chosen")
    else:
        chosen = html.P(
            tr("Click a point to see what is ordered and burned there."), className="note"
        )
    folded = small_print(tr("About these charts"), caveats)
    return html.Div([tools, chosen, folded], className="under-charts")
