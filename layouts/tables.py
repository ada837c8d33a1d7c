"""Tables on the page."""

from collections.abc import Iterable, Sequence

from dash import html
from dash.development.base_component import Component


def text_table(headings: Sequence[str], rows: Iterable[Sequence[str]], look: str = "") -> Component:
    """Draw text in a table whose first column names the rows."""
    body = [html.Tr([html.Th(row[0], scope="row"), *map(html.Td, row[1:])]) for row in rows]
    return html.Table(
        [html.Thead(html.Tr([html.Th(each) for each in headings])), html.Tbody(body)],
        className=look,
    )
