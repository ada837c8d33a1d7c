"""What stays put between pages: the top bar, the side panel, the status line and the stores."""

import secrets
from typing import Any

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from layouts import words
from layouts.common import menu, sliders, slides
from layouts.routes import Page
from layouts.state import PageState
from solver.measurements.sources import LARGEST_FILE_BYTES
from solver.scenario.describing import provenance
from solver.scenario.fields import Scenario
from solver.scenario.presets import preset_named
from solver.text import LANGUAGES, language, tr

# The largest upload, in base64, and room for the rest of the request.
LARGEST_REQUEST_BYTES = LARGEST_FILE_BYTES * 4 // 3 + 2_000_000
# docs/architecture.md says what each holds.
_STORES = (
    "base", "scenario", "others", "view", "camera", "redraw", "tweaks", "axes",
    "shown", "status", "job-request", "job-progress", "job-result", "solve-again",
    "opened-link", "link", "previous", "film-request", "film",
)  # fmt: skip


def layout() -> Component:
    """Draw the shell for a new tab."""
    other = next(code for code in LANGUAGES if code != language.get())
    top_bar = [
        html.Span("Fuelyard", className="brand"),
        html.Nav(id="links"),
        menu.layout(),
        slides.layout(),
        html.Button(
            tr("Present"), id="present", title=tr("Hide the controls and enlarge the charts (P)")
        ),
        html.Button(
            [html.Span(tr("Share")), html.Span(tr("Copied"))],
            id="share",
            className="two-faced",
            title=tr("Copy a link to exactly this picture"),
        ),
        html.Button(
            other.upper(), id="language", lang=other, title=LANGUAGES[other], className="quiet"
        ),
    ]
    status = [
        html.Span(tr("Loading…"), id="status-text", role="status"),
        html.Progress(id="status-share", max="1"),
        html.Button(tr("Cancel"), id="cancel"),
        html.Button(tr("Solve again"), id="retry"),
    ]
    main = [
        html.H1(id="page-title", className="unseen"),
        html.Div(id="page", className="page"),
        html.Div(
            [
                html.Div(
                    [
                        html.P(id="notice-text", role="alert"),
                        html.Button(tr("Close"), id="dismiss"),
                    ],
                    className="notice",
                ),
                html.P(id="refusal", className="refusal", role="alert"),
                html.Div(status, className="status"),
            ],
            className="messages",
        ),
        html.Footer(
            [
                html.Div(id="sources"),
                html.Button(
                    tr("← → week · ↑ ↓ temperature · Space plays · Esc returns"),
                    id="stop-presenting",
                    className="quiet",
                ),
            ]
        ),
    ]
    tab = secrets.token_hex(8)
    for_the_script: dict[str, Any] = {
        "data-leave": get_relative_path(f"/leave/{tab}"),
        "data-largest-request": LARGEST_REQUEST_BYTES,
        "data-too-large": tr("That is too much to send at once. Add fewer files at a time."),
        "data-unreachable": tr(
            "The server does not answer. Your scenario is safe in this tab and in its address."
        ),
    }
    return html.Div(
        [
            html.Header(top_bar, className="top-bar"),
            html.Aside(id="panel", className="panel"),
            html.Main(main, id="main", className="busy"),
            dcc.Location("url", refresh=False),
            dcc.Download("download"),
            dcc.Store("revision", storage_type="session"),
            dcc.Store("tab", data=tab),
            dcc.Interval("pulse", interval=500, disabled=True),
            *(dcc.Store(name) for name in _STORES),
        ],
        className="shell",
        **for_the_script,
    )


def panel(page: Page, state: PageState, base: Scenario) -> list[Component]:
    """Draw the side panel for a page."""
    if page.panel is None:
        return []
    own = page.panel(state)
    reset = html.Button(
        tr("Reset"),
        id={"role": "reset", "name": "all"},
        title=tr("Put the sliders and the camera back"),
    )
    return [
        *([html.Section(own, className="own")] if own else []),
        *sliders.layout(base, state.scenario),
        reset,
    ]


def sources(scenario: Scenario) -> Component | None:
    """Say which of a preset's numbers are sourced and which are assumed."""
    preset = preset_named(scenario.name)
    if preset is None:
        return None
    return html.Details(
        [
            html.Summary(f"{words.scenario_name(scenario)}: {provenance(scenario)}"),
            html.P([html.B(tr("Sourced")), " ", tr(preset.sourced)]),
            html.P([html.B(tr("Assumed")), " ", tr(preset.assumed)]),
        ]
    )
