"""What is the fit of a plant's uploads? It is cached, since every redraw asks for it again."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from layouts import words
from layouts.components.chart_cards import Chart
from layouts.pages.plant.fit_to_records import fit_charts
from layouts.stored import PlantFiles
from solver.data.fitting import plant
from solver.data.fitting.climate import Method
from solver.data.fitting.plant import Fit
from solver.data.reading.series import Series, merge
from solver.operations.uploads import Upload
from solver.scenario.fields import Scenario
from solver.text import language, tr


class Fitted(NamedTuple):
    """A fit with its charts, and what was noticed in merging its files."""

    fit: Fit
    charts: list[Chart]
    merges: list[str]


def merged(uploads: Sequence[Upload]) -> tuple[Series | None, list[str]]:
    """Merge files; name them, and remark on their overlaps."""
    parts = [upload.series for upload in uploads if upload.series]
    if not parts:
        return None, []
    series, remarks = merge(parts)
    names = words.listed([upload.name for upload in uploads])
    return series, [tr("From {files}.", files=names), *remarks]


def run(scenario: Scenario, files: PlantFiles) -> Fitted | None:
    """Fit a plant's files as its settings say; None without temperatures."""
    return _fitted(
        scenario,
        tuple(files.in_use("temperature")),
        tuple(files.in_use("consumption")),
        files.settings.years,
        files.settings.method,
        files.settings.efficiency,
        language.get(),
    )


@lru_cache(maxsize=8)
def _fitted(
    scenario: Scenario,
    temperatures: tuple[Upload, ...],
    consumptions: tuple[Upload, ...],
    years: plant.Years | None,
    method: Method,
    efficiency: float,
    _language: str,
) -> Fitted | None:
    """Cache a fit. The language is part of the key, since its remarks and charts are in words."""
    temperature, temperature_remarks = merged(temperatures)
    consumption, consumption_remarks = merged(consumptions)
    if temperature is None:
        return None
    fit = plant.fit(
        scenario, temperature, consumption, years=years, method=method, efficiency=efficiency
    )
    # Mixing files from two places is an easy mistake, so a merge is told beside the button. The
    # first remark only names the files.
    merges = [
        " ".join(remarks)
        for remarks in (temperature_remarks, consumption_remarks)
        if len(remarks) > 1
    ]
    return Fitted(fit, fit_charts.charts(fit, scenario), merges)
