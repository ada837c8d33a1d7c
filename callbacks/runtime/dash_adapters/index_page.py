"""How does the first HTML page get the user's language, and our icon?

Overriding `interpolate_index` is documented. We also rely on two pieces of text in Dash's own
page, in dash/dash.py: a bare "<html>", and the "Loading..." that shows until the scripts have run.
"""

from typing import Any

from dash import Dash

from solver.text import language, tr

# Inline, since a browser asks for an icon's file again whenever the address changes.
_ICON = (
    '<link rel="icon" href="data:image/svg+xml,'
    "%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E"
    "%3Cpath d='M0 14 6 3l4 7 2-3 4 7z' fill='%231f5fa8'/%3E%3C/svg%3E\">"
)


class TranslatedDash(Dash):
    """A Dash app whose first page is in the language of the request."""

    def interpolate_index(self, *parts: Any, **named_parts: Any) -> str:
        page = super().interpolate_index(*parts, **named_parts | {"favicon": _ICON})
        page = page.replace("<html>", f'<html lang="{language.get()}">')
        return page.replace("Loading...", tr("Loading…"))
