"""Real years as dots over the sampled ones, which shows whether the model's weather is fair."""

import numpy as np

from layouts import theme, words
from layouts.charts import plotting
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT, INK, RESERVE_COLOUR, Figure
from solver.analysis.replay import YearlyTotals
from solver.scenario.fields import Scenario
from solver.text import tr
from solver.units import GWH, PER_CENT, Unit

# Fewer years say too little about a standard deviation.
_YEARS_FOR_A_SPREAD = 5


def yearly_demand(scenario: Scenario, totals: YearlyTotals) -> Chart:
    """Draw the yearly demand."""
    sentence = tr(
        "Real years use {real} on average, and simulated ones {drawn}.",
        real=words.energy(scenario, totals.real.mean()),
        drawn=words.energy(scenario, totals.drawn_mean),
    )
    if len(totals.years) >= _YEARS_FOR_A_SPREAD:
        sentence += " " + tr(
            "They typically stray from that by {real} and {drawn}.",
            real=words.energy(scenario, totals.real.std(ddof=1)),
            drawn=words.energy(scenario, totals.drawn_deviation),
        )
    figure = _dots_over_bars(totals, GWH, ACCENT)
    return Chart(tr("Yearly demand, real and simulated"), _period(totals), sentence, figure)


def yearly_reserve(scenario: Scenario, totals: YearlyTotals) -> Chart:
    """Draw the yearly reserve fuel."""
    sentence = tr(
        "Real years burn {real} on average, and simulated ones {drawn}. The worst real year burns "
        "{worst}, and one simulated in a hundred {rare} or more.",
        real=words.energy(scenario, totals.real.mean()),
        drawn=words.energy(scenario, totals.drawn_mean),
        worst=words.energy(scenario, totals.real.max()),
        rare=words.energy(scenario, totals.drawn_rare),
    )
    title = tr("{fuel} a year, real and simulated", fuel=scenario.reserve_name)
    figure = _dots_over_bars(totals, words.energy_unit(scenario), RESERVE_COLOUR)
    return Chart(title, _period(totals), sentence, figure)


def _period(totals: YearlyTotals) -> str:
    return tr("One dot for each year, {first}–{last}", first=totals.years[0], last=totals.years[-1])


def _dots_over_bars(totals: YearlyTotals, unit: Unit, colour: str) -> Figure:
    """Stack the dots that fall in one bar, each as high as its share of the real years."""
    bars = plotting.bars(
        tr("Simulated years"),
        plotting.values(unit.from_base(totals.drawn.middles)),
        PER_CENT.from_base(totals.drawn.shares),
        theme.mixed(colour, "#ffffff", 0.6),
    )
    bars["hoverinfo"] = "skip"

    bins = np.searchsorted(totals.drawn.edges, totals.real, "right").tolist()
    dots_below = np.array([bins[:index].count(own_bin) for index, own_bin in enumerate(bins)])
    heights = PER_CENT.from_base((dots_below + 0.5) / len(bins))
    dots = plotting.points(tr("Real years"), unit.from_base(totals.real), heights, INK)
    dots["marker"] = {"color": INK, "size": 8}
    dots["text"] = [str(year) for year in totals.years]
    dots["hoverinfo"] = "text+x"

    figure = plotting.chart(
        [bars, dots], theme.axis(unit.name, hoverformat=",.3~r"), tr("% of years")
    )
    figure["layout"] |= {"hovermode": "closest", "bargap": 0.06}
    return figure
