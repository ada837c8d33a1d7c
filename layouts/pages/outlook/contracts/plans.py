"""A tender's answer: the plans from the cheapest to the safest, and the one that is picked."""

from typing import NamedTuple

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts import theme, words
from layouts.charts import plotting
from layouts.components.chart_cards import Chart
from layouts.components.controls import Options
from layouts.components.report import Button, Report
from layouts.differences import changes_in_words
from layouts.pages.base import Backend
from layouts.state import State, View
from solver.analysis.studies.tender import Alternatives, Plan, Tender, TenderAnswer
from solver.analysis.tender.appraisal import Outcome
from solver.analysis.tender.offers import listed_offers
from solver.data.export import Column, Table
from solver.operations import delivery_plan
from solver.reports import tender
from solver.scenario.contract_list import ListedContract, with_contracts_of
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.text import in_sentence, tr
from solver.units import PER_CENT

# The name of the control that picks a plan.
PLAN = "plan"
# The ring lets the pointer through to the plan beneath it.
_NO_HOVER = {"hoverinfo": "skip", "hovertemplate": None}


class PlanReport(NamedTuple):
    """A report under the controls that pick its plan and its tables."""

    choices: list[Component]
    report: Report

    def layout(self) -> list[Component]:
        """Draw both."""
        return [html.Div(self.choices, className="toolbar plan-choice"), *self.report.layout()]


def study(view: View) -> Tender:
    """Return the question that the page asks."""
    return Tender(with_alternatives=_extent().read(view) == "all")


def chosen_plan(answer: TenderAnswer, view: View) -> int:
    """Return the index of the plan that is picked; by default today's, or else the cheapest."""
    return int(_choice(answer).read(view)) - 1


def report(state: State, backend: Backend) -> Report | PlanReport:
    """Ask for the plans, and word the one that is picked."""
    if not listed_offers(state.scenario):
        lead = tr("Enter the contract price that a supplier offers, above.")
        detail = tr(
            "Fuelyard chooses the volume of each adjustable contract that has a price. Prices by "
            "season and a fixed contract's volume are under Plant, Contracts."
        )
        return Report(state.scenario, lead, [detail])
    scenario, answer = backend.answer(state.scenario, study(state.view))
    chosen = chosen_plan(answer, state.view)
    plan = answer.plans[chosen]
    signed = plan.signed(scenario)

    details = [_against_today(scenario, answer, plan)]
    if not plan.is_todays:
        details.append(tr("Apply takes effect at once, with this week's order."))
    tables = [
        tender.offer_table(scenario, answer, chosen),
        tender.volume_table(scenario, answer, chosen),
    ]
    if alternatives := answer.alternatives:
        tables.append(_share_table(scenario, answer, alternatives))
        if alternatives.band_worths:
            tables.append(tender.band_table(scenario, alternatives))
    worded = Report(
        scenario,
        _lead(signed, plan),
        details,
        [_chart(scenario, answer, chosen)],
        tables,
        buttons=[] if plan.is_todays else [Button(tr("Apply"), "sign")],
        warnings=_not_saved(state, backend),
        caveats=_caveats(signed, answer, chosen),
        method_tables=[tender.plan_table(scenario, answer)],
    )
    return PlanReport([_choice(answer).buttons(state.view), _extent().buttons(state.view)], worded)


def _caveats(signed: Scenario, answer: TenderAnswer, chosen: int) -> list[str]:
    alternatives = answer.alternatives
    spread = tender.sources_of_spread(signed, answer.plans[chosen].outcome)
    return [
        f"{tender.plan_name(answer, chosen)}: {spread}",
        *(tender.caveats(signed, answer.share_due_to_grid) if chosen == 0 else []),
        *([_nearly_as_good(signed, alternatives)] if alternatives else []),
        tr(
            "For next year's contracts, apply the plan to a duplicate of the plant, or when the "
            "year begins."
        ),
        tr(
            "The differences count interest and the stock that is left. The budget counts only a "
            "year's payments, and so changes by another amount."
        ),
        tr(
            "Below its break-even price an offer lowers the expected cost, if the cheapest plan's "
            "other contracts stay as they are. Just below it, the gain can be too small for the "
            "search to find."
        ),
    ]


def _share_table(scenario: Scenario, answer: TenderAnswer, alternatives: Alternatives) -> Table:
    """Return what less or more of the cheapest plan costs above today's contracts."""
    today = answer.today
    columns = [
        Column(tr("Of the demand"), "%"),
        Column(tr("Normal year"), scenario.money),
        Column(tr("A bad year"), scenario.money),
    ]
    rows = [
        [PER_CENT.from_base(plan.share), plan.expected - today.expected, plan.worst - today.worst]
        for plan in alternatives.curve
    ]
    return Table(tr("Other shares, against today's contracts"), columns, rows)


def _not_saved(state: State, backend: Backend) -> list[str]:
    """Warn if the plans rest on a moved slider, which Apply does not save."""
    stored = backend.plant()
    saved, tried = stored.plant.scenario, state.scenario
    if not stored.is_saved or saved.fuel_ids != tried.fuel_ids:
        return []
    saved = with_contracts_of(tried, saved)
    if saved == tried:
        return []
    return [
        tr(
            "These plans rest on changes that Apply does not save: {changes}.",
            changes=changes_in_words(saved, tried),
        )
    ]


def _extent() -> Options:
    extents = {"plans": tr("Plans only"), "all": tr("Also other shares and bands")}
    return Options("tender_tables", tr("What to work out"), extents)


def _choice(answer: TenderAnswer) -> Options:
    names = {str(index + 1): tender.plan_name(answer, index) for index in range(len(answer.plans))}
    todays = [name for name, plan in zip(names, answer.plans, strict=True) if plan.is_todays]
    return Options(PLAN, tr("Plan"), names, default=todays[0] if todays else "1")


def _lead(signed: Scenario, plan: Plan) -> str:
    share = words.percent(plan.outcome.share)
    if plan.is_todays:
        return tr("Keep today's contracts, for {share} of the demand.", share=share)
    volumes = [_volume(signed, offer) for offer in listed_offers(signed) if offer.terms.has_volume]
    if not volumes:
        return tr("Sign for nothing.")
    return tr(
        "Sign for {volumes}, so that contracts cover {share} of the demand.",
        volumes=words.listed(volumes),
        share=share,
    )


def _volume(scenario: Scenario, offer: ListedContract) -> str:
    fuel = scenario.fuels[offer.fuel]
    mwh = delivery_plan.yearly(offer.terms.mwh)
    in_own_unit = fuel_unit(fuel).write_roughly(mwh, digits=3)
    amount = words.energy(scenario, mwh) if fuel.unit == "MWh" else in_own_unit
    name = in_sentence(fuel.name)
    if supplier := offer.terms.supplier:
        return tr("{amount} of {fuel} from {supplier}", amount=amount, fuel=name, supplier=supplier)
    return tr("{amount} of {fuel}", amount=amount, fuel=name)


def _against_today(scenario: Scenario, answer: TenderAnswer, plan: Plan) -> str:
    if plan.is_todays:
        return tr("No plan by quarter was found that is notably cheaper and as safe.")
    return tr(
        "Against today's contracts, a normal year then costs {normal}, and a bad year {bad}.",
        normal=words.more_or_less(scenario, -answer.saving(plan)),
        bad=words.more_or_less(scenario, plan.outcome.worst - answer.today.worst),
    )


def _nearly_as_good(scenario: Scenario, alternatives: Alternatives) -> str:
    low, high = alternatives.nearly_as_good
    return tr(
        "The cheapest plan, scaled to anything from {low} to {high} of the demand, costs at most "
        "{slack} a year more.",
        low=words.percent(low),
        high=words.percent(high),
        slack=words.money(scenario, alternatives.slack),
    )


def _chart(scenario: Scenario, answer: TenderAnswer, chosen: int) -> Chart:
    outcomes = [plan.outcome for plan in answer.plans]
    today = answer.today
    unit = words.money_unit(scenario, max(abs(plan.worst - today.worst) for plan in outcomes))

    def points(name: str, plans: list[Outcome], colour: str, **marker: object) -> plotting.Trace:
        expected = unit.from_base(np.array([plan.expected - today.expected for plan in plans]))
        worst = unit.from_base(np.array([plan.worst - today.worst for plan in plans]))
        style = {"mode": "markers", "marker": {"color": colour, "size": 14, **marker}}
        hover = f"{tr('Normal year')} %{{x}}<br>{tr('A bad year')} %{{y}}<extra></extra>"
        line = plotting.line(name, expected, worst, colour)
        return line | style | {"cliponaxis": False, "hovertemplate": hover}

    numbers = list(_choice(answer).options)
    frontier = points(tr("Plans"), outcomes, theme.ACCENT) | {
        "mode": "lines+markers+text",
        "text": numbers,
        "textposition": "top right",
        # picking.js sends a point's `customdata` to the control that `meta` names.
        "customdata": numbers,
    }
    ring = {"symbol": "circle-open", "size": 24, "line": {"width": 3}}
    traces = [
        points(tr("Today"), [today], theme.RESERVE_COLOUR, symbol="diamond"),
        frontier,
        points(tr("Picked"), [outcomes[chosen]], theme.INK, **ring) | _NO_HOVER,
    ]
    figure = theme.figure(
        traces,
        xaxis=theme.axis(tr("A normal year, {unit}", unit=unit.name), hoverformat=",.3~r"),
        yaxis=theme.axis(tr("A bad year, {unit}", unit=unit.name), hoverformat=",.3~r"),
        hovermode="closest",
        meta={"control": PLAN},
    )
    return Chart(
        tr("From the cheapest plan to the safest"),
        tr("Cost above that of today's contracts; a bad year is the mean of the dearest 5 %"),
        _price_of_safety(scenario, outcomes, chosen),
        figure,
    )


def _price_of_safety(scenario: Scenario, outcomes: list[Outcome], chosen: int) -> str:
    """Set the picked plan against the cheapest; or the safest, if the cheapest is picked."""
    if len(outcomes) == 1:
        return tr("No plan was found that is notably safer than the cheapest.")
    safer = chosen or len(outcomes) - 1
    return tr(
        "Plan {number} costs {more} a year more than the cheapest, and {less} less in a bad year.",
        number=safer + 1,
        more=words.money(scenario, outcomes[safer].expected - outcomes[0].expected),
        less=words.money(scenario, outcomes[0].worst - outcomes[safer].worst),
    )
