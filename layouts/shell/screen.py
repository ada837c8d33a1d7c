"""The whole screen for a state: the top bar, the side panel, the page and the status line."""

from collections.abc import Callable

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components.controls import attributes, button, folded
from layouts.errors import error_boundary
from layouts.pages.base import Backend, Page
from layouts.routes import PAGES, page_for
from layouts.shell import menu, sliders, slides
from layouts.shell.status import Status
from layouts.state import State
from solver.errors import InputError
from solver.scenario.describing import provenance
from solver.scenario.fields import Scenario
from solver.scenario.presets import preset_named
from solver.text import LANGUAGES, language, tr


def screen(state: State, backend: Backend, status: Callable[[], Status]) -> list[Component]:
    """Draw everything.

    `status` is called after the page is drawn, since only then is it known which of the page's
    results are not ready.
    """
    state = state.drawable()
    page = page_for(state)
    body = _or_error(lambda: page.body(state, backend))
    panel = _or_error(lambda: _panel(page, state, backend))
    phase, text, is_preview = status()
    main = [
        html.H1(tr(page.title), className="unseen"),
        html.P(words.scenario_name(state.scenario), id="presented-plant"),
        html.Div(body, id=f"page-{state.route}", className="page"),
        html.Footer([_messages(state, text), _sources(page, state.scenario), _presenting_keys()]),
    ]
    return [
        html.Header(_top_bar(state, backend), className="top-bar"),
        html.Aside(panel, id="panel", className="panel"),
        html.Main(main, id="main", className=f"{phase} preview" if is_preview else phase),
    ]


def _or_error(draw: Callable[[], list[Component]]) -> list[Component]:
    """Draw a part, or an error in its place, so that the top bar still leads to other pages."""
    try:
        with error_boundary("Drawing the page"):
            return draw()
    except InputError as error:
        return [html.P(str(error), className="empty error", role="alert")]


def _top_bar(state: State, backend: Backend) -> list[Component]:
    other_language = next(code for code in LANGUAGES if code != language.get())
    links = [
        html.A(
            tr(page.title),
            href=f"./{route}",
            className="current" if route == state.route else "",
            **attributes(action="go", name=route),
        )
        for route, page in PAGES.items()
        if page.is_in_bar
    ]
    return [
        html.Span("Fuelyard", className="brand"),
        html.Nav(links),
        menu.layout(state, backend),
        slides.layout(state),
        html.Button(
            tr("Present"), id="present", title=tr("Show only the charts and their sliders (P)")
        ),
        html.Button(
            [html.Span(tr("Share")), html.Span(tr("Copied"))],
            id="share",
            className="two-faced",
            title=tr("Copy a link to exactly this picture"),
        ),
        html.Button(
            other_language.upper(),
            id="language",
            lang=other_language,
            title=LANGUAGES[other_language],
            className="quiet",
        ),
    ]


def _panel(page: Page, state: State, backend: Backend) -> list[Component]:
    if page.panel is None:
        return []
    set_up = button(tr("Set up my plant"), "go", "setup", "primary")
    reset = button(tr("Reset"), "reset", hint=tr("Put the sliders and the camera back"))
    offered = [set_up] if preset_named(state.scenario.name) else []
    own = html.Section(page.panel(state, backend), className="own")
    if not page.uses_saved_plant:
        return [html.Div([*offered, reset], className="row offered"), own, *sliders.layout(state)]
    # The page shows the plant as it is saved, so the sliders would move nothing once it is.
    settings = [] if backend.plant().is_saved else [*sliders.layout(state), reset]
    return [
        html.Div(offered, className="row offered"),
        own,
        folded(tr("Prices and settings"), settings),
    ]


def _messages(state: State, status: str) -> Component:
    """Draw every message and button. The stylesheet shows those that suit the phase."""
    notice = [html.P(state.notice, id="notice-text", role="alert"), button(tr("Close"), "notice")]
    if state.undo and state.undo.notice == state.notice:
        notice.insert(1, button(tr("Undo"), state.undo.action, state.undo.name))
    # A running job fills in its own text and share, which job.js copies to the results' place.
    line = [
        html.P([html.Span(id="job-text"), html.Span(status, id="status-text")], role="status"),
        html.Progress(id="job-share", max="1"),
        button(tr("Cancel"), "cancel", sends="job"),
        button(tr("Solve again"), "retry"),
    ]
    return html.Div(
        [
            html.Div(notice, className="notice"),
            html.P(sliders.error_messages(state), id="error", className="error", role="alert"),
            html.Div(line, className="status"),
        ],
        className="messages",
    )


def _sources(page: Page, scenario: Scenario) -> Component:
    """Say which of a preset's numbers are sourced and which are assumed."""
    preset = preset_named(scenario.name)
    if preset is None or not page.shows_scenario:
        return html.Div([], id="sources")
    lines = [
        html.Summary(f"{words.scenario_name(scenario)}: {provenance(scenario)}"),
        html.P([html.B(tr("Sourced")), " ", tr(preset.sourced)]),
        html.P([html.B(tr("Assumed")), " ", tr(preset.assumed)]),
    ]
    return html.Div([html.Details(lines)], id="sources")


def _presenting_keys() -> Component:
    """Draw the reminder of the keys, which is seen only while presenting and then ends that."""
    text = tr("← → week · ↑ ↓ temperature · Space plays · Esc returns")
    return html.Button(text, id="stop-presenting", className="quiet")
