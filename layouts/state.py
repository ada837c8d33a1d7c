"""A tab's state: all that its page is drawn from. The browser keeps it, and sends it each time."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer

from solver.scenario.fields import Scenario

Side = Literal["left", "right"]
Coordinate = Annotated[float, Field(gt=-1e15, lt=1e15)]
StoredScenario = Annotated[Scenario, PlainSerializer(Scenario.to_dict)]
# What has been chosen or typed, by the control's name. Each control reads its own entry.
View = Mapping[str, str | int | Coordinate]
# The Plant page's boxes as text, by the field's path.
Draft = dict[str, list[str]]


class Model(BaseModel):
    """Checked when it arrives from the browser, and never changed in place."""

    model_config = ConfigDict(frozen=True)

    def but(self, **changes: Any) -> Self:
        """Return a copy with some fields replaced."""
        return self.model_copy(update=changes)


class Point(Model):
    """A place or a direction in a 3D scene."""

    x: Coordinate
    y: Coordinate
    z: Coordinate


class Camera(Model):
    """The one camera that all surfaces share. It always looks at their middle, and upright."""

    eye: Point
    zoom: Coordinate = 1


class Link(Model):
    """The part of the state that an address holds, and so the part that can be shared."""

    base: StoredScenario  # before the sliders; Reset returns to it
    scenario: StoredScenario
    others: Mapping[Side, StoredScenario] = {}  # held on Compare's sides
    view: View = {}
    camera: Camera | None = None


class Refusal(Model):
    """What was given to a control and could not be used, and why."""

    text: str
    complaint: str


class Menu(Model):
    """The scenario menu, while it is in use."""

    message: str = ""
    is_refusal: bool = False
    conflict: str = ""  # the revision that saving would overwrite
    renaming: str = ""  # a saved scenario's key


class Browser(Model):
    """What a tab has found out about its browser."""

    has_webgl: bool = True
    decimal_comma: bool = False  # its Excel then wants semicolons, whatever our language


class State(Link):
    """The link, and what belongs to this tab alone."""

    route: str = ""
    browser: Browser = Browser()
    refusals: Mapping[str, Refusal] = {}  # by the slider's or the upload's name
    draft: Draft | None = None  # only while it holds something that cannot be used
    previous: StoredScenario | None = None  # before the last one was opened
    revision: str | None = None  # the saved version that this tab has seen
    log_revision: str = ""  # and the version of its log
    stations: Mapping[str, str] = {}  # those near the plant being set up, by their number
    menu: Menu | None = None
    notice: str = ""
    has_played: bool = False  # every week then keeps the year's scale
    stopped: Mapping[str, str] = {}  # why a job gave no result, by its key

    def on_side(self, side: Side) -> Scenario:
        """Return the scenario on one side of Compare."""
        return self.others.get(side, self.scenario)

    def viewing(self, choices: View) -> Self:
        """Return the state with some controls set."""
        return self.but(view={**self.view, **choices})

    def drawable(self) -> Self:
        """Return the state with maps for surfaces, if the browser cannot draw those."""
        return self if self.browser.has_webgl else self.viewing({"shape": "map"})

    def without_view(self, *prefixes: str) -> Self:
        """Return the state with some controls, named by how they begin, back at their defaults."""
        kept = {name: each for name, each in self.view.items() if not name.startswith(prefixes)}
        return self.but(view=kept)

    def working_on(self, scenario: Scenario) -> Self:
        """Return the state with another scenario, from which the sliders start afresh."""
        return self.but(base=scenario, scenario=scenario, refusals={}, draft=None, has_played=False)

    def refusing(self, name: str, refusal: Refusal | None) -> Self:
        """Return the state with a control's refusal set or cleared."""
        others = {each: kept for each, kept in self.refusals.items() if each != name}
        return self.but(refusals=others | ({name: refusal} if refusal else {}))
