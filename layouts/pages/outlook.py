"""Outlook: what will the year cost, what can go wrong, and is this better than our rule?"""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.state import PageState
from layouts.studies import catalogue, frame, rivals, sensitivity, stress
from layouts.studies.report import first_week, stock_entries
from layouts.widgets.controls import Options
from solver.text import tr


def layout(state: PageState) -> list[Component]:
    """Draw the page. The styleslice shows each topic's controls only when it is chosen."""
    view, crisis = state.view, stress.Inputs()
    controls = {
        "for-rivals for-replay": [rivals.cover_entry().inline(view)],
        "for-replay": [rivals.replay_years().inline(view), _winter(state).menu(view)],
        "for-stress": [
            *(each.slider(view) for each in (crisis.first, crisis.length, crisis.colder)),
            crisis.deliveries.buttons(view),
        ],
        "for-sensitivity": [sensitivity.parameter_picker(state.scenario).menu(view)],
    }
    toolbar = [
        _topic().buttons(view),
        *(html.Div(each, className=f"topical {look}") for look, each in controls.items()),
    ]
    return [html.Div(toolbar, className="toolbar"), *frame.layout()]


def panel(state: PageState) -> list[Component]:
    """Draw the starting point in the side panel."""
    week = first_week(state.scenario)
    return [
        week.slider(state.view, notes(state)[week.name]),
        *(box.inline(state.view) for box in stock_entries(state.scenario)),
    ]


def notes(state: PageState) -> dict[str, str]:
    """Return the lines under the page's sliders."""
    week = first_week(state.scenario)
    return {week.name: words.capitalised(words.season(int(week.read(state.view))))}


def study(state: PageState) -> catalogue.Request:
    """Return the study that the page shows."""
    return catalogue.request(_topic().read(state.view), state)


def _topic() -> Options:
    topics = {
        "year": tr("The year"),
        "rivals": tr("Rivals"),
        "replay": tr("Real weather"),
        "stress": tr("Stress test"),
        "sensitivity": tr("Sensitivity"),
    }
    return Options("study", tr("What to show"), topics)


def _winter(state: PageState) -> Options:
    series = (
        each.series for each in state.records if each.series and each.subject == "temperature"
    )
    years = sorted({day.year for each in series for day in each.periods.index[::28]}, reverse=True)
    return Options(
        "winter",
        tr("Winter"),
        {rivals.COLDEST: tr("The coldest")} | {str(year): f"{year}–{year + 1}" for year in years},
    )
