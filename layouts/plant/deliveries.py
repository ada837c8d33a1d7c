"""A contract's volume as it is written: by the year, with a delivery plan by month."""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.plant.draft import pasted_cells
from layouts.state import State
from layouts.widgets import controls, entries
from layouts.widgets.controls import button, part
from solver.contracts import deliveries
from solver.planning.inputs import STOCK
from solver.scenario.fields import Scenario
from solver.scenario.kinds import Schedule
from solver.scenario.parsing import Problem, ScenarioError, refusal
from solver.scenario.units import in_own_unit, measure
from solver.text import tr, typed_number


def rows(state: State, index: int) -> list[Component]:
    """Draw one fuel's yearly volume and its months."""
    scenario = state.scenario
    if index >= len(scenario.fuels):
        return []
    volume, unit = scenario.fuels[index].contract_mwh, measure(scenario.fuels[index])

    def box(name: object, mwh: float) -> Component:
        refused = state.refusals.get(f"{index}:{name}")
        text = refused.text if refused else typed_number(round(mwh / unit.mwh))
        return controls.box(part("delivery", f"{index}:{name}"), text)

    total = deliveries.yearly(volume)
    share = words.percent(deliveries.share_of_demand(scenario, total))
    year = controls.field(
        tr("Yearly volume"),
        tr("That is {share} of the expected demand.", share=share),
        box("year", total),
        html.Span(tr("{unit} a year", unit=unit.name), className="unit"),
    )
    plan = controls.field(
        tr("Delivery plan"),
        tr("{unit} a month. Type, or paste from Excel.", unit=unit.name),
        button(tr("Follow demand"), "profile", f"{index}:demand"),
        button(tr("Even"), "profile", f"{index}:even"),
    )
    months = enumerate(zip(words.short_months(), deliveries.by_month(volume), strict=True))
    cells = [html.Label([html.Span(name), box(month, mwh)]) for month, (name, mwh) in months]
    refused = (each for name, each in state.refusals.items() if name.startswith(f"{index}:"))
    complaints = html.P("\n".join(each.complaint for each in refused), className="refusal")
    planned = html.Div([plan, html.Div(cells, className="cells")], className="listed")
    return [year, planned, complaints] if total or state.refusals else [year]


def typed(scenario: Scenario, index: int, box: str, text: str) -> Schedule:
    """Return the weekly volumes after typing or pasting in a box, or raise `ScenarioError`."""
    path, volume = ("fuels", index, "contract_mwh"), scenario.fuels[index].contract_mwh
    cells = pasted_cells(path, text) if {"\t", "\n", ";"} & {*text} else [text]
    kind = in_own_unit(STOCK, scenario.fuels[index])
    given = [entries.read(path, kind, cell.strip() or "0") for cell in cells]
    if box == "year" and len(given) == 1:
        if deliveries.yearly(volume):
            return deliveries.scaled(volume, given[0])
        return deliveries.following_demand(scenario, given[0])
    months = deliveries.by_month(volume)
    first = 0 if box == "year" or len(given) == len(months) else int(box)
    if first + len(given) > len(months):
        pasted = tr("{count} pasted values", count=len(given))
        raise ScenarioError([Problem(path, refusal(pasted, tr("one for each month")))])
    months[first : first + len(given)] = given
    return deliveries.from_months(months, volume)


def shaped(scenario: Scenario, index: int, profile: str) -> Schedule:
    """Return the same yearly volume, spread evenly or as the demand is."""
    total = deliveries.yearly(scenario.fuels[index].contract_mwh)
    if profile == "even":
        return deliveries.scaled(1.0, total)
    return deliveries.following_demand(scenario, total)
