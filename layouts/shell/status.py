"""What the status line says of the results on the page."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts import words
from solver.text import short_number, tr


class Status(NamedTuple):
    """The state of the results. In any phase but "ready" they are old or a preview, and look so.

    - compiling: the solver is being compiled, at the first start.
    - busy: a job is working them out.
    - stopped: that job was cancelled or failed, or drawing met a fault of ours.
    - refused: something that the user typed gives no result.
    """

    phase: Literal["ready", "compiling", "busy", "stopped", "refused"] = "ready"
    text: str = ""
    is_preview: bool = False


def results(subject: str, drawn: Sequence[Component] | None, status: Status) -> Component:
    """Draw the place of some results, which is never blank."""
    is_on_its_way = status.phase in ("busy", "compiling")
    nothing = html.P("" if is_on_its_way else status.text, className="empty")
    text = ""
    if status.phase == "compiling":
        text = status.text
    elif is_on_its_way:
        text = tr("Rough figures so far.") if status.is_preview else tr("The result is on its way.")
    content = html.Div([*(drawn or [nothing])], id=f"results-{subject}", className="results")
    return html.Div([awaited(text), content], className="results")


def awaited(text: str) -> Component:
    """Draw the progress of a job, which assets/runtime/job.js fills in; unseen with no text."""
    box = html.Div([html.P(text), html.Progress(max="1"), html.P(className="note")])
    return html.Div(box, className="awaited", hidden=not text)


def waiting(preview_step: float | None, is_rough: bool, stopped_by: str | None) -> Status:
    """Return the status while a job is under way, or after it was stopped."""
    shown = tr("Anything shown is from before the change.")
    if preview_step:
        shown = tr("This is a preview, at a step of {step} MWh.", step=short_number(preview_step))
    elif is_rough:
        shown = tr("The figures are rough, from a few hundred simulated years.")
    is_preview = bool(preview_step) or is_rough
    if stopped_by is None:
        return Status("busy", shown, is_preview)
    return Status("stopped", f"{stopped_by} {shown}", is_preview)


def compiling() -> Status:
    """Return the status at the first start."""
    text = tr(
        "Fuelyard is getting ready for this computer. That takes under a minute, and happens once."
    )
    return Status("compiling", text)


def progress(share: float, seconds_left: float) -> str:
    """Say how far a job has come."""
    return tr(
        "Solving: {share} done, {left} left.",
        share=words.percent(round(share, 2)),
        left=words.duration(seconds_left),
    )
