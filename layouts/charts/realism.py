"""Real years as dots over the drawn ones: the check on Outlook's weather."""

import numpy as np

from layouts import theme, words
from layouts.charts import flat
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT, INK, RESERVE_COLOUR, Figure
from solver.analysis.replay import RealAndDrawn
from solver.scenario.fields import Scenario
from solver.text import tr
from solver.units import GWH, Unit

_BINS = 16
_YEARS_FOR_A_SPREAD = 5


def demand(scenario: Scenario, totals: RealAndDrawn) -> Chart:
    """Draw the yearly demand."""
    real, drawn = totals.real, totals.drawn
    sentence = tr(
        "Real years use {real} on average, and drawn ones {drawn}.",
        real=words.energy(scenario, real.mean()),
        drawn=words.energy(scenario, drawn.mean()),
    )
    if len(real) >= _YEARS_FOR_A_SPREAD:
        sentence += " " + tr(
            "Their standard deviations are {real} and {drawn}.",
            real=words.energy(scenario, real.std(ddof=1)),
            drawn=words.energy(scenario, drawn.std()),
        )
    figure = _dots_over_bars(totals, GWH, ACCENT)
    return Chart(tr("Yearly demand, real and drawn"), _period(totals), sentence, figure)


def reserve(scenario: Scenario, totals: RealAndDrawn) -> Chart:
    """Draw the yearly reserve fuel."""
    sentence = tr(
        "Real years burn {real} on average, and drawn ones {drawn}. The worst real year burns "
        "{worst}, and one drawn year in a hundred {rare} or more.",
        real=words.energy(scenario, totals.real.mean()),
        drawn=words.energy(scenario, totals.drawn.mean()),
        worst=words.energy(scenario, totals.real.max()),
        rare=words.energy(scenario, float(np.quantile(totals.drawn, 0.99))),
    )
    title = tr("{fuel} a year, real and drawn", fuel=scenario.reserve.name)
    figure = _dots_over_bars(totals, words.energy_unit(scenario), RESERVE_COLOUR)
    return Chart(title, _period(totals), sentence, figure)


def _period(totals: RealAndDrawn) -> str:
    return tr("One dot for each year, {first}–{last}", first=totals.years[0], last=totals.years[-1])


def _dots_over_bars(totals: RealAndDrawn, unit: Unit, colour: str) -> Figure:
    """Dots in one bar are stacked, each as high as its share of the real years."""
    real, drawn = unit.from_base(totals.real), unit.from_base(totals.drawn)
    shown = np.append(real, np.quantile(drawn, [0.001, 0.999]))
    counts, edges = np.histogram(drawn, _BINS, (shown.min(), shown.max() + 1e-6))
    bins = np.searchsorted(edges, real, "right")
    below = np.array([(bins[:index] == each).sum() for index, each in enumerate(bins)])
    middles, shares = flat.values((edges[1:] + edges[:-1]) / 2), 100 * counts / len(drawn)
    traces = [
        flat.bars(tr("Drawn years"), middles, shares, theme.mixed(colour, "#ffffff", 0.6))
        | {"hoverinfo": "skip"},
        flat.points(tr("Real years"), real, 100 * (below + 0.5) / len(real), INK)
        | {
            "marker": {"color": INK, "size": 8},
            "text": [*map(str, totals.years)],
            "hoverinfo": "text+x",
        },
    ]
    figure = flat.chart(traces, theme.axis(unit.name, hoverformat=",.3~r"), tr("% of years"))
    figure["layout"] |= {"hovermode": "closest", "bargap": 0.06}
    return figure
