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


def results(subject: str, drawn: Sequence[Component] | None) -> Component:
    """Draw the place of some results, which is never blank."""
    nothing = html.P(tr("No result yet; the line below says why."), className="empty")
    return html.Div([*(drawn or [nothing])], id=f"results-{subject}", className="results")


def waiting(preview_step: float | None, stopped_by: str | None) -> Status:
    """Return the status while a job is under way, or after it was stopped."""
    if preview_step:
        shown = tr("This is a preview, at a step of {step} MWh.", step=short_number(preview_step))
    else:
        shown = tr("Anything shown is from before the change.")
    if stopped_by is None:
        return Status("busy", shown, is_preview=bool(preview_step))
    return Status("stopped", f"{stopped_by} {shown}", is_preview=bool(preview_step))


def compiling() -> Status:
    """Return the status at the first start."""
    text = tr(
        "First start: compiling the solver for this computer. It takes under a minute, and happens "
        "once."
    )
    return Status("compiling", text)


def progress(share: float, seconds_left: float) -> str:
    """Say how far a job has come."""
    return tr(
        "Solving: {share} done, {left} left.",
        share=words.percent(round(share, 2)),
        left=words.duration(seconds_left),
    )
