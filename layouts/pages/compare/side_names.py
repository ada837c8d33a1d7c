"""What are the two sides called? They are named by the first thing that tells them apart."""

import textwrap
from typing import NamedTuple

from layouts import words
from layouts.differences import Difference, differences
from solver.analysis.policy.slices import Slice
from solver.text import tr

_LONGEST_LABEL = 50


class SideNames(NamedTuple):
    """The names of the left side and the right."""

    labels: list[str]  # for titles and legends
    phrases: list[str]  # each completes "The order is larger …"


def side_names(left: Slice, right: Slice) -> SideNames:
    """Name the sides by their plants, or else by a field, by their weeks or by their weather."""
    if left.scenario.name != right.scenario.name:
        plants = [words.scenario_name(side.scenario) for side in (left, right)]
        return SideNames(plants, [tr("for {plant}", plant=plant) for plant in plants])
    fields = differences(left.scenario, right.scenario, in_fuels_unit=True)
    if fields:
        return _labelled(_field_labels(fields))
    if left.exogenous.week != right.exogenous.week:
        return _by_week([left.exogenous.week, right.exogenous.week])
    weathers = [words.weather(side.scenario, side.exogenous) for side in (left, right)]
    return _labelled([words.capitalised(weather) for weather in weathers])


def _field_labels(fields: list[Difference]) -> list[str]:
    """Label each side with its value of the first field that differs."""
    field = fields[0]
    more = " …" if len(fields) > 1 else ""
    return [
        textwrap.shorten(f"{field.label} {value}", _LONGEST_LABEL, placeholder=" …") + more
        for value in (field.first, field.second)
    ]


def _by_week(weeks: list[int]) -> SideNames:
    labels = [words.week_name(week) for week in weeks]
    seasons = [words.season(week) for week in weeks]
    if seasons[0] == seasons[1]:
        return _labelled(labels)
    return SideNames(labels, [tr("in {season}", season=season) for season in seasons])


def _labelled(labels: list[str]) -> SideNames:
    """Use labels that do not fit in a sentence, unless they are the same."""
    if labels[0] == labels[1]:
        labels = [tr("Left"), tr("Right")]
    return SideNames(labels, [tr("on the left"), tr("on the right")])
