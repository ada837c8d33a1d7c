"""This week's tabs, and the panel beside each."""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.components.controls import Options, attributes, box, button, control_id, folded
from layouts.pages.base import Backend, Page
from layouts.pages.week import ledger, order, season, suppliers
from layouts.pages.week.alerts import alerts
from layouts.pages.week.form import WeekForm
from layouts.pages.week.log import editor
from layouts.pages.week.order import WEEK_BOXES
from layouts.pages.week.strip import strip
from layouts.state import State
from solver.analysis.studies.order import Order, OrderAnswer
from solver.data.forecasts.services import LARGEST_FILE_BYTES
from solver.scenario.fields import Scenario
from solver.settings import is_offline
from solver.text import N_, number, tr


def _tabs() -> Options:
    titles = {
        "order": tr("Order"),
        "suppliers": tr("Send to suppliers"),
        "log": tr("Log and season"),
        "ledger": tr("Ledger"),
    }
    return Options("part", tr("What to show"), titles)


def _body(state: State, backend: Backend) -> list[Component]:
    part = _tabs().read(state.view)
    tools = _forecast_tools(backend.plant().plant.scenario) if part == "order" else []
    top = [_tabs().buttons(state.view), html.Div(tools, className="toolbar tools")]
    draw = {"order": _order, "suppliers": _suppliers, "log": _log, "ledger": _ledger}[part]
    return [html.Div(top, className="toolbar above-lead"), *draw(state, backend)]


def _suppliers(state: State, backend: Backend) -> list[Component]:
    stored = backend.plant()

    def draw_orders() -> list[Component]:
        question = order.read_order(state, stored.plant)
        _, answer = backend.answer(stored.plant.scenario, question)
        return suppliers.orders(state, question, answer.sheets)

    return [
        html.Div(alerts(state, stored), id="alerts", className="alerts", role="status"),
        backend.results("suppliers", draw_orders),
    ]


def _ledger(state: State, backend: Backend) -> list[Component]:
    if damage := backend.plant().log_damage:
        return [html.P(damage, className="empty")]
    return [backend.results("ledger", lambda: ledger.report(state, backend).layout())]


def _order(state: State, backend: Backend) -> list[Component]:
    stored = backend.plant()
    # The offer's boxes and the strip stand outside the results, but tell of them if there are any.
    answered: list[tuple[Order, OrderAnswer]] = []

    def draw_report() -> list[Component]:
        question = order.read_order(state, stored.plant)
        _, answer = backend.answer(stored.plant.scenario, question)
        answered.append((question, answer))
        remarks = [html.P(text) for text in order.ahead(question, answer)]
        return order.report(question, answer).layout(
            html.Div(remarks, id="ahead", className="ahead")
        )

    results = backend.results("week", draw_report)
    verdict = order.about_the_offer(*answered[0]) if answered else []
    return [
        # Outside the results, since dropping a change must be possible when there are none.
        html.Div(alerts(state, stored), id="alerts", className="alerts", role="status"),
        _offer(WeekForm.of(state, stored.plant, state.chosen_week), verdict),
        strip(state, stored.plant, answered[0][1] if answered else None),
        results,
    ]


def _offer(form: WeekForm, verdict: list[str]) -> Component:
    """Draw the boxes of a spot offer, and the verdict beside them."""
    view = form.view
    has_volume = bool(form.offer_volume.text(view))
    parts = [
        form.offer_fuel.menu(view),
        form.offer_volume.inline(view),
        form.offer_price.inline(view),
        html.Div([form.offer_supplier.inline(view)] if has_volume else []),
        html.P(" ".join(verdict), id="verdict", className="verdict", role="status"),
        html.Div([form.offer_taken.buttons(view)] if has_volume else []),
    ]
    return html.Div(parts, className="toolbar under-lead")


def _log(state: State, backend: Backend) -> list[Component]:
    stored = backend.plant()
    log = stored.plant.log
    week = editor.open_week(state, stored)
    if log is None or week is None:
        nothing = tr(
            "Nothing is logged yet. Save the plant, and press Record this week under Order."
        )
        return [html.P(stored.log_damage or nothing, className="empty")]
    opened = editor.editor(state, stored, week)
    if not log.entries:
        return [opened]
    return [opened, backend.results("season", lambda: season.report(log, backend).layout())]


def _forecast_tools(scenario: Scenario) -> list[Component]:
    choose = html.Button(
        tr("Read a forecast file"), title=tr("JSON from MET Norway, SMHI or Open-Meteo")
    )
    upload = html.Div(
        dcc.Upload(choose, id=control_id("upload-forecast", ""), max_size=LARGEST_FILE_BYTES),
        id="forecast-file",
        **attributes(
            largest=LARGEST_FILE_BYTES, too_large=tr("The file is too large to be a forecast.")
        ),
    )
    if scenario.latitude is None or scenario.longitude is None or is_offline():
        return [upload]
    label = tr(
        "Fetch the forecast (sends {latitude} °N, {longitude} °E to MET Norway)",
        latitude=number(scenario.latitude, 2),
        longitude=number(scenario.longitude, 2),
    )
    return [button(label, "fetch-forecast", look="fetch"), upload]


def _panel(state: State, backend: Backend) -> list[Component]:
    stored = backend.plant()
    match _tabs().read(state.view):
        case "suppliers":
            return [
                _week_chooser(state),
                *suppliers.panel(stored.plant.ordering, state.chosen_week),
            ]
        case "log":
            return [editor.week_list(state, stored)]
        case "ledger":
            return ledger.panel(state, stored.plant)
    scenario = stored.plant.scenario
    form = WeekForm.of(state, stored.plant, state.chosen_week)
    boxes = [form.temperature, form.next_temperature]
    if not all(fuel.load_mwh for fuel in scenario.fuels):
        boxes.append(form.truckload)
    skill_help = html.P(form.skill.help, className="note")
    return [
        _week_chooser(state),
        *form.stock_rows(),
        *(entry.inline(form.view) for entry in boxes),
        *([form.market.buttons(form.view)] if scenario.tight_market else []),
        folded(tr("Trust in the forecast"), [form.skill.inline(form.view), skill_help]),
    ]


def _week_chooser(state: State) -> Component:
    week = state.chosen_week
    boxes = []
    for name, label, value in zip(
        WEEK_BOXES, (tr("Week"), tr("Year")), (week.number, week.year), strict=True
    ):
        field_error = state.field_errors.get(name)
        typed = box(
            control_id("choose-week", name), field_error.text if field_error else str(value)
        )
        boxes.append(html.Label([html.Span(label), typed]))
    earlier = button("‹", "step-week", "-1", hint=tr("The week before"))
    later = button("›", "step-week", "1", hint=tr("The week after"))
    row = html.Div([earlier, *boxes, later], className="row")
    return html.Div([row, html.P(week.dates(), className="note")], className="week-chooser")


PAGE = Page(N_("This week"), _body, _panel, uses_saved_plant=True, needs_a_plant=True)
