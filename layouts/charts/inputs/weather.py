"""The charts "Temperature over the year", "Temperature classes" and "The spread of the weather"."""

from layouts import theme, words
from layouts.charts import plotting
from layouts.charts.plotting import WEEK_NUMBERS
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT
from solver.analysis.inputs import weather
from solver.calendar import week_of
from solver.model import equations
from solver.scenario.fields import Scenario
from solver.text import chance, tr
from solver.units import PER_CENT

# With more classes than this, their names do not fit under the bars.
_MOST_CLASSES_NAMED = 7
# The axis goes this much higher than the tallest bar, to leave room for its label.
_HEADROOM = 1.18


def over_the_year(scenario: Scenario) -> Chart:
    """Draw the normal temperature within its range."""
    normal = equations.normal_temperature(scenario)
    coldest, mildest = weather.temperature_range(scenario)
    stage = weather.coldest_stage(scenario)
    fields = {
        "season": words.season(week_of(stage)),
        "normal": words.degrees(normal[stage]),
        "lowest": words.degrees(coldest[stage]),
    }
    if scenario.temperature.is_smooth:
        band = tr("98 % of weeks")
        sentence = tr(
            "Coldest in {season}: normally {normal}, and below {lowest} one year in a hundred.",
            **fields,
        )
    else:
        band = tr("Coldest to mildest class")
        sentence = tr(
            "Coldest in {season}: normally {normal}, and {lowest} in the coldest class.", **fields
        )
    traces = [
        *plotting.band(band, WEEK_NUMBERS, coldest, mildest, ACCENT),
        plotting.line(tr("Normal"), WEEK_NUMBERS, normal, ACCENT),
    ]
    figure = plotting.chart(traces, plotting.year_axis(), "°C")
    return Chart(tr("Temperature over the year"), "", sentence, figure)


def distribution(scenario: Scenario) -> Chart:
    """Draw how often each class occurs; for smooth weather, the coldest week's density."""
    stage = weather.coldest_stage(scenario)
    return _density(scenario, stage) if weather.has_density(scenario, stage) else _classes(scenario)


def _classes(scenario: Scenario) -> Chart:
    probabilities = equations.class_probabilities(scenario)
    numbers = list(range(1, len(probabilities) + 1))
    if len(numbers) <= _MOST_CLASSES_NAMED:
        names = [f"{number}<br>{words.class_name(scenario, number)}" for number in numbers]
    else:
        names = [str(number) for number in numbers]
    per_cent = PER_CENT.from_base(probabilities)
    labels = [words.percent(probability) for probability in probabilities]
    figure = plotting.chart(
        [plotting.bars(tr("% of weeks"), numbers, per_cent, ACCENT, labels)],
        theme.axis("", tickvals=numbers, ticktext=names),
        tr("% of weeks"),
        range=[0, _HEADROOM * per_cent.max()],
    )
    cold = weather.cold_chances(scenario)
    sentence = tr(
        "Of all weeks, {share} are colder than normal; after one such week, {again} are.",
        share=words.percent(cold.any_week),
        again=words.percent(cold.after_a_cold_week),
    )
    return Chart(tr("Temperature classes"), "", sentence, figure)


def _density(scenario: Scenario, stage: int) -> Chart:
    density = weather.density(scenario, stage)
    pale = theme.mixed(ACCENT, "#ffffff", 0.7)
    traces = [
        plotting.bars(
            tr("Classes"),
            plotting.values(density.class_celsius),
            PER_CENT.from_base(density.by_class),
            pale,
        ),
        plotting.line(tr("Smooth"), density.celsius, PER_CENT.from_base(density.smooth), ACCENT),
    ]
    axis = theme.axis(tr("Weekly mean temperature, °C"), hoverformat=".1f")
    figure = plotting.chart(traces, axis, tr("% of weeks per °C"))
    sentence = tr(
        "The coldest class is at {degrees}; {share} of such weeks are colder still.",
        degrees=words.degrees(density.coldest_class_c),
        share=chance(density.chance_of_colder),
    )
    return Chart(tr("The spread of the weather"), words.week_name(week_of(stage)), sentence, figure)
