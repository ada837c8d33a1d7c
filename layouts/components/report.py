"""What a study is given and returns, and how its report is drawn."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, Literal, NamedTuple, Self

from dash import html
from dash.development.base_component import Component

from layouts.components import chart_cards
from layouts.components.chart_cards import Chart
from layouts.components.controls import button
from layouts.components.tables import table
from layouts.state import State
from layouts.stored import Stored
from solver.base_models import FrozenModel
from solver.data.export import Table
from solver.engine.solution import Solution
from solver.operations.uploads import Upload
from solver.scenario.fields import Scenario


class Report(NamedTuple):
    """A study's answer. One of `variants`, if there are any, is shown after the other charts."""

    scenario: Scenario
    lead: str
    details: list[str]
    charts: list[Chart]
    tables: Sequence[Table] = ()
    variants: Mapping[str, Chart] = {}
    warnings: Sequence[str] = ()
    remedy: tuple[str, str] | None = None  # a button's label and action, beside the first warning
    buttons: Sequence[tuple[str, str]] = ()  # label and action, beside the lead
    small_print: str = ""
    best_volumes: Sequence[Sequence[float]] = ()  # by (fuel, quarter), for Apply to sign for

    @classmethod
    def from_plain(cls, scenario: Scenario, data: Sequence[Any]) -> "Report":
        """Read what follows the scenario in a report that has been through JSON."""
        lead, details, drawn, tables, variants, *rest = data
        named = {name: Chart(*chart) for name, chart in variants.items()}
        drawn, tables = [Chart(*each) for each in drawn], [*map(Table.from_plain, tables)]
        return cls(scenario, lead, details, drawn, tables, named, *rest)

    def layout(self, variant: str = "") -> list[Component]:
        """Draw the report."""
        chosen = [
            self.variants[name] for name in (variant, *self.variants) if name in self.variants
        ]
        notes: list[list[Any]] = [[each] for each in self.warnings]
        if self.remedy:
            notes[0] += [" ", button(*self.remedy)]
        lead = [
            html.Header([html.H2(self.lead), *(button(*each) for each in self.buttons)]),
            html.Div([*map(html.P, self.details)]),
            html.P(self.small_print, className="note"),
            html.Ul([*map(html.Li, notes)], className="warnings"),
        ]
        tables = [table(str(index), each, self.scenario) for index, each in enumerate(self.tables)]
        return [
            html.Div(lead, id="lead", className="lead", role="status"),
            chart_cards.layout(
                chart_cards.separately([*self.charts, *chosen[:1]], self.scenario), "study"
            ),
            html.Div(tables, className="tables"),
        ]


class StudyContext(NamedTuple):
    """What a study works from, beside its own fields."""

    solution: Solution
    uploads: Callable[[], Sequence[Upload]] = list
    progress: Callable[[float], None] = lambda share: None


class Study(FrozenModel):
    """A question to a solution. Its fields are all else that the answer depends on."""

    # It takes no time, about as long as a solve, or many times that.
    effort: ClassVar[Literal["none", "solve", "many"]]

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        """Return the question that the controls ask, or raise `InputError`."""
        raise NotImplementedError

    def report(self, context: StudyContext) -> Report:
        """Work out the answer."""
        raise NotImplementedError
