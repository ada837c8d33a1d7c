"""How a study's answer looks once it is worded: a lead, some sentences, charts and tables."""

from collections.abc import Sequence
from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts.components import chart_cards
from layouts.components.chart_cards import Chart
from layouts.components.controls import button, folded, small_print
from layouts.components.tables import table
from solver.data.export import Table
from solver.scenario.fields import Scenario
from solver.text import tr


class Button(NamedTuple):
    """A button's label, and the action that it sends."""

    label: str
    action: str


class Report(NamedTuple):
    """An answer in the user's language. `scenario` is what its exports say that it is for.

    The lead is one headline, and the details are two sentences at most. Whatever else there is to
    say goes among the caveats, unless it calls for action and so is a warning.
    """

    scenario: Scenario
    lead: str
    details: Sequence[str]
    charts: Sequence[Chart] = ()
    tables: Sequence[Table] = ()
    warnings: Sequence[str] = ()
    remedy: Button | None = None  # beside the first warning
    buttons: Sequence[Button] = ()  # beside the lead
    caveats: Sequence[str] = ()  # one click down
    method_tables: Sequence[Table] = ()  # likewise
    kicker: str = ""  # a small line above the lead, which says what it is for

    def layout(self, *under_lead: Component) -> list[Component]:
        """Draw the report."""
        warnings: list[list[str | Component]] = [[warning] for warning in self.warnings]
        if self.remedy:
            warnings[0] += [" ", button(self.remedy.label, self.remedy.action)]
        buttons = [button(label, action) for label, action in self.buttons]
        header = [html.H2(self.lead), html.Div(buttons, className="row")]
        lead = [
            html.Header([html.P(self.kicker, className="kicker"), *header]),
            html.P(" ".join(self.details)),
            small_print(tr("What this rests on"), self.caveats),
            html.Ul([html.Li(warning) for warning in warnings], className="warnings"),
        ]
        tables = [
            table(str(index), content, self.scenario)
            for index, content in enumerate([*self.tables, *self.method_tables])
        ]
        in_sight, of_method = tables[: len(self.tables)], tables[len(self.tables) :]
        return [
            html.Div(lead, id="lead", className="lead", role="status"),
            *under_lead,
            chart_cards.layout(chart_cards.separately(list(self.charts), self.scenario), "study"),
            html.Div(in_sight, className="tables"),
            folded(tr("Tables behind the answer"), of_method),
        ]
