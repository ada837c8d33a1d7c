"""Tables on the page, each with buttons that save it."""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.components.controls import button
from solver.data.export import Table, as_text
from solver.scenario.fields import Scenario
from solver.text import tr

_MOST_COLUMNS_IN_HALF = 4


def table(name: str, content: Table, scenario: Scenario) -> Component:
    """Draw a table whose first column names the rows. `name` must be its own on the page."""
    rows = [list(row) for row in content.rows]
    looks = [
        "figure" if any(isinstance(row[index], float | int) for row in rows) else ""
        for index in range(len(content.columns))
    ]
    headings = [
        html.Th(
            [column.name, html.Span(column.unit, className="unit")], className=look, scope="col"
        )
        for column, look in zip(content.columns, looks, strict=True)
    ]
    body = [
        html.Tr(
            [
                html.Th(row[0], className=looks[0], scope="row"),
                *(
                    html.Td(cell, className=look)
                    for cell, look in zip(row[1:], looks[1:], strict=True)
                ),
            ]
        )
        for row in as_text(content._replace(rows=rows))
    ]
    return html.Div(
        [
            html.Header([html.H2(content.title), save_buttons("save-table", f"table-{name}")]),
            html.Div(
                html.Table([html.Thead(html.Tr(headings)), html.Tbody(body)]),
                className="scrolls",
                tabIndex=0,
            ),
            dcc.Store(
                f"table-{name}",
                data={
                    "table": [content.title, [*map(list, content.columns)], rows],
                    "scenario": scenario.to_dict(),
                },
            ),
        ],
        className="table wide" if len(content.columns) > _MOST_COLUMNS_IN_HALF else "table",
    )


def save_buttons(action: str, sends: str = "") -> Component:
    """Draw the buttons for Excel and CSV."""
    buttons = [
        button(
            "Excel", action, "xlsx", hint=tr("Save as a workbook, with the scenario"), sends=sends
        ),
        button("CSV", action, "csv", hint=tr("Save as CSV"), sends=sends),
    ]
    return html.Div(buttons, className="tools")
