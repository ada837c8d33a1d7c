"""Tables on the page, each with buttons that save it."""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.components.controls import button
from solver.data.export import Table, as_text
from solver.scenario.fields import Scenario
from solver.text import tr

# A table with more columns takes the page's whole width.
_MOST_COLUMNS_IN_HALF = 4


def table(name: str, content: Table, scenario: Scenario) -> Component:
    """Draw a table whose first column names the rows. `name` must be unique on the page."""
    rows = [list(row) for row in content.rows]
    header = html.Header([html.H2(content.title), save_buttons("save-table", f"table-{name}")])
    drawn = html.Div(html_table(content._replace(rows=rows)), className="scrolls", tabIndex=0)
    # The buttons send this back to the server, which writes the file from it.
    to_save = {
        "table": [content.title, [list(column) for column in content.columns], rows],
        "scenario": scenario.to_dict(),
    }
    return html.Div(
        [header, drawn, dcc.Store(f"table-{name}", data=to_save)],
        className="table wide" if len(content.columns) > _MOST_COLUMNS_IN_HALF else "table",
    )


def html_table(content: Table) -> Component:
    """Draw a table alone, whose rows can be gone through more than once."""
    looks = [_look_of_column(content, index) for index in range(len(content.columns))]
    headings = []
    for column, look in zip(content.columns, looks, strict=True):
        unit = html.Span(column.unit, className="unit")
        headings.append(html.Th([column.name, unit], className=look, scope="col"))
    body = []
    for name, *texts in as_text(content):
        cells = [html.Td(text, className=look) for text, look in zip(texts, looks[1:], strict=True)]
        body.append(html.Tr([html.Th(name, className=looks[0], scope="row"), *cells]))
    return html.Table([html.Thead(html.Tr(headings)), html.Tbody(body)])


def _look_of_column(content: Table, index: int) -> str:
    has_numbers = any(isinstance(row[index], float | int) for row in content.rows)
    return "figure" if has_numbers else ""


def save_buttons(action: str, sends: str = "") -> Component:
    """Draw the buttons for Excel and CSV."""
    buttons = [
        button(
            "Excel", action, "xlsx", hint=tr("Save as a workbook, with the scenario"), sends=sends
        ),
        button("CSV", action, "csv", hint=tr("Save as CSV"), sends=sends),
    ]
    return html.Div(buttons, className="tools")
