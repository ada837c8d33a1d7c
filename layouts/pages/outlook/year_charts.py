"""The charts of a simulated year: its budget, stock, purchases, reserve fuel and spread."""

from typing import NamedTuple

import numpy as np

from layouts import theme, words
from layouts.charts import plotting
from layouts.charts.plotting import Trace
from layouts.components.chart_cards import WHOLE_ROW, Chart
from layouts.pages.outlook.start import sample_in_words
from layouts.theme import ACCENT, FUEL_COLOURS, RESERVE_COLOUR, Figure
from solver.analysis.distributions import Fan
from solver.analysis.studies.year import YearAnswer
from solver.calendar import stage_of, week_of
from solver.model.equations import Floats
from solver.reports.budget import Months
from solver.rounding import to_digits
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, tr
from solver.tolerances import LEAST_WRITTEN_MWH
from solver.units import PER_CENT, Unit

# A rough answer's mean is within about half a per cent.
_ROUGH_DIGITS = 3
_SPOT_COLOUR = theme.mixed(ACCENT, "#ffffff", 0.6)


class YearCharts(NamedTuple):
    """A year's answer, with its months and the name of its period."""

    scenario: Scenario
    answer: YearAnswer
    months: Months
    period: str

    def all(self) -> list[Chart]:
        """Draw every chart that the plant has."""
        return [
            self.budget(),
            self.stock(),
            self._orders(),
            self._reserve(),
            self._payments(),
            *self.contracts(),
        ]

    def money(self, amount: float) -> str:
        """Write one of the year's totals, no more exactly than it is known."""
        if self.answer.is_rough:
            amount = to_digits(amount, _ROUGH_DIGITS)
        return words.money(self.scenario, amount)

    def budget(self) -> Chart:
        """Draw a normal year's payments by month and fuel, under a cold and a dear year's."""
        scenario, budget, hard_years = self.scenario, self.answer.budget, self.answer.hard_years
        unit = words.money_unit(scenario, self.months.sums(hard_years.dear).max())
        traces = [
            self._bars(fuel.name, bought.cost, unit, colour)
            for fuel, bought, colour in zip(
                scenario.fuels, budget.fuels, FUEL_COLOURS, strict=False
            )
        ]
        traces += [
            self._bars(scenario.reserve_name, budget.reserve_cost, unit, RESERVE_COLOUR),
            self._line(tr("Cold year"), hard_years.cold, unit, ACCENT, "solid"),
            self._line(tr("Dear year"), hard_years.dear, unit, theme.INK, "dot"),
        ]
        sentence = tr(
            "A normal year costs {normal}, a cold one {cold} and a dear one {dear}.",
            normal=self.money(self.answer.payments.mean),
            cold=self.money(hard_years.cold.sum()),
            dear=self.money(hard_years.dear.sum()),
        )
        title = tr("Budget for {period}", period=self.period)
        return Chart(title, self._three_years(), sentence, self._by_month(traces, unit), WHOLE_ROW)

    def contracts(self) -> list[Chart]:
        """Draw a normal year's call-offs and spot purchases by month, if it has any call-off."""
        scenario, fuels = self.scenario, self.answer.budget.fuels
        call_off = np.sum([fuel.call_off for fuel in fuels], axis=0)
        spot = np.sum([fuel.spot for fuel in fuels], axis=0)
        if call_off.sum() < LEAST_WRITTEN_MWH:
            return []
        unit = words.wood_unit(scenario)
        traces = [
            self._bars(tr("Called off on contract"), call_off, unit, ACCENT),
            self._bars(tr("Bought spot"), spot, unit, _SPOT_COLOUR),
        ]
        sentence = tr(
            "Contracts bring {share} of the wood that is bought, or {amount}, for {paid}.",
            share=words.percent(call_off.sum() / (call_off + spot).sum()),
            amount=words.wood(scenario, call_off.sum()),
            paid=self.money(sum(fuel.call_off_cost.sum() for fuel in fuels)),
        )
        title = tr("Contracts and spot purchases for {period}", period=self.period)
        return [Chart(title, tr("In a normal year"), sentence, self._by_month(traces, unit))]

    def stock(self) -> Chart:
        """Draw the stock through the year."""
        title = tr("The stock through {period}", period=self.period)
        return self._wood_fan(title, self.answer.stock, ACCENT)

    def _orders(self) -> Chart:
        return self._wood_fan(tr("Each week's order"), self.answer.orders, FUEL_COLOURS[0])

    def _wood_fan(self, title: str, fan: Fan, colour: str) -> Chart:
        fields = {
            "most": words.wood(self.scenario, fan.mean.max()),
            "least": words.wood(self.scenario, fan.mean.min()),
        }
        sentence = tr("On average it is {most} throughout.", **fields)
        if fields["most"] != fields["least"]:
            sentence = tr(
                "On average it is highest in {high}, at {most}, and lowest in {low}, at {least}.",
                high=self._season(int(fan.mean.argmax())),
                low=self._season(int(fan.mean.argmin())),
                **fields,
            )
        figure = self._fan(fan, words.wood_unit(self.scenario), colour)
        return Chart(title, self._sample(), sentence, figure)

    def _reserve(self) -> Chart:
        scenario, answer = self.scenario, self.answer
        reserve = in_sentence(scenario.reserve_name)
        sentence = tr("No simulated year burns any {reserve}.", reserve=reserve)
        if answer.mean_reserve:
            sentence = tr("At most one year in a hundred burns any {reserve}.", reserve=reserve)
        if answer.rare_reserve >= LEAST_WRITTEN_MWH:
            sentence = tr(
                "A year burns {amount} on average, and one year in a hundred {rare} or more.",
                amount=words.energy(scenario, answer.mean_reserve),
                rare=words.energy(scenario, answer.rare_reserve),
            )
        figure = self._fan(answer.reserve, words.energy_unit(scenario), RESERVE_COLOUR)
        return Chart(tr("Each week's {reserve}", reserve=reserve), self._sample(), sentence, figure)

    def _payments(self) -> Chart:
        scenario, payments = self.scenario, self.answer.payments
        unit = words.money_unit(scenario, payments.mean)
        histogram = payments.histogram
        middles = unit.from_base(histogram.middles)
        shares = PER_CENT.from_base(histogram.shares)
        is_dearest = histogram.middles >= payments.value_at_risk
        groups = (tr("Years"), ~is_dearest, ACCENT), (tr("Dearest 5 %"), is_dearest, RESERVE_COLOUR)
        traces = [
            plotting.bars(name, plotting.values(middles[own]), shares[own], colour)
            | {"width": 0.9 * unit.from_base(histogram.width)}
            for name, own, colour in groups
        ]
        mean = unit.from_base(payments.mean)
        top = 1.05 * shares.max()
        traces.append(plotting.line(tr("Mean"), [mean, mean], [0, top], theme.INK, dash="dash"))
        axis = theme.axis(unit.name, hoverformat=",.4~r")
        figure = plotting.chart(traces, axis, tr("% of years"))
        figure["layout"]["barmode"] = "overlay"
        sentence = tr(
            "Nine years in ten cost between {low} and {high}; the dearest 5 % average {dearest}.",
            low=self.money(payments.low_90),
            high=self.money(payments.high_90),
            dearest=self.money(payments.cvar),
        )
        return Chart(tr("What a year may cost"), self._sample(), sentence, figure)

    def _three_years(self) -> str:
        """Say what the bars and the two lines stand for."""
        levels = self.answer.spread.by_level
        dear = tr("dear: the dearest 5 %")
        if len(levels) > 1:
            change = words.percent(levels[-1].factor - 1)
            dear = tr("dear: spot prices {change} higher", change=change)
        return f"{tr('Bars: a normal year · cold: the coldest tenth of years')} · {dear}"

    def _sample(self) -> str:
        return sample_in_words(self.scenario, self.answer.sample)

    def _season(self, place: int) -> str:
        stage = (stage_of(self.answer.sample.first_week) + place) % WEEKS
        return words.season(week_of(stage))

    def _fan(self, fan: Fan, unit: Unit, colour: str) -> Figure:
        sample = self.answer.sample
        shown = unit.from_base
        x = sample.first_week + np.arange(sample.weeks)
        traces = [
            *plotting.band(tr("99 % of years"), x, shown(fan.low_99), shown(fan.high_99), colour),
            *plotting.band(
                tr("80 % of years"), x, shown(fan.low_80), shown(fan.high_80), colour, "55"
            ),
            plotting.line(tr("Mean"), x, shown(fan.mean), colour),
        ]
        axis = plotting.year_axis(sample.first_week, sample.weeks)
        return plotting.chart(traces, axis, unit.name, rangemode="tozero")

    def _places(self) -> list[int]:
        return list(range(len(self.months.weeks)))

    def _bars(self, name: str, by_week: Floats, unit: Unit, colour: str) -> Trace:
        amounts = unit.from_base(self.months.sums(by_week))
        return plotting.bars(name, self._places(), amounts, colour)

    def _line(self, name: str, by_week: Floats, unit: Unit, colour: str, dash: str) -> Trace:
        amounts = unit.from_base(self.months.sums(by_week))
        return plotting.line(name, self._places(), amounts, colour, width=3, dash=dash)

    def _by_month(self, traces: list[Trace], unit: Unit) -> Figure:
        """Stack the bars. A month's label counts its weeks, since five make a taller bar."""
        labels = [
            f"{words.short_months()[weeks[0].month - 1]}<br>{tr('{count} wk', count=len(weeks))}"
            for weeks in self.months.weeks
        ]
        axis = theme.axis("", tickvals=self._places(), ticktext=labels, tickangle=0)
        axis |= {"showgrid": False, "zeroline": False}
        figure = plotting.chart(traces, axis, unit.name, rangemode="tozero")
        figure["layout"]["barmode"] = "stack"
        return figure
