"""How a study's answer looks once it is worded: a lead, some sentences, charts and tables."""

from collections.abc import Sequence
from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts.components import chart_cards
from layouts.components.chart_cards import Chart
from layouts.components.controls import button
from layouts.components.tables import table
from solver.data.export import Table
from solver.scenario.fields import Scenario


class Button(NamedTuple):
    """A button's label, and the action that it sends."""

    label: str
    action: str


class Report(NamedTuple):
    """An answer in the user's language. `scenario` is what its exports say that it is for."""

    scenario: Scenario
    lead: str
    details: Sequence[str]
    charts: Sequence[Chart] = ()
    tables: Sequence[Table] = ()
    warnings: Sequence[str] = ()
    remedy: Button | None = None  # beside the first warning
    buttons: Sequence[Button] = ()  # beside the lead
    small_print: str = ""

    def layout(self) -> list[Component]:
        """Draw the report."""
        warnings: list[list[str | Component]] = [[warning] for warning in self.warnings]
        if self.remedy:
            warnings[0] += [" ", button(self.remedy.label, self.remedy.action)]
        buttons = [button(label, action) for label, action in self.buttons]
        lead = [
            html.Header([html.H2(self.lead), *buttons]),
            html.Div([html.P(detail) for detail in self.details]),
            html.P(self.small_print, className="note"),
            html.Ul([html.Li(warning) for warning in warnings], className="warnings"),
        ]
        tables = [
            table(str(index), content, self.scenario) for index, content in enumerate(self.tables)
        ]
        return [
            html.Div(lead, id="lead", className="lead", role="status"),
            chart_cards.layout(chart_cards.separately(list(self.charts), self.scenario), "study"),
            html.Div(tables, className="tables"),
        ]
