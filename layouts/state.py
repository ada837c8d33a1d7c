"""What is a page drawn from? A tab's state, which the browser keeps and sends with each request.

`Link` is the part that the address holds, and `State` adds what belongs to one tab alone. A state
is never changed in place: an action returns the next one.
"""

import datetime
from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import Annotated, Literal, Self

from pydantic import Field

from solver.base_models import FrozenModel
from solver.calendar import Week
from solver.operations.assumptions import Assumption
from solver.operations.dated_exceptions import DatedException
from solver.operations.given import Given
from solver.operations.plant import new_id
from solver.scenario.fields import Scenario
from solver.scenario.files import StoredScenario

Side = Literal["left", "right"]
# A finite number. The bounds keep out NaN and infinity, which JSON cannot carry back.
Coordinate = Annotated[float, Field(gt=-1e15, lt=1e15)]
# What is being looked at: the value of each control, by its name. A control that has no entry is
# at its default. What a user states as a fact is data, and has a field of its own.
View = Mapping[str, str | int | Coordinate]
# The answers in "Set up my plant" as they were typed, by the question's name.
SetupAnswers = Mapping[str, str | int | Coordinate]
# The Plant page's boxes as text, by the field's path.
Draft = dict[str, list[str]]
PlantId = Annotated[str, Field(max_length=200)]

# The controls that choose a stock or a starting week, which mean nothing for another plant.
_CONTROLS_OF_ONE_PLANT = ("point", "fixed_*", "first_week", "start_*")


class Point(FrozenModel):
    """A place or a direction in a 3D scene."""

    x: Coordinate
    y: Coordinate
    z: Coordinate


class Camera(FrozenModel):
    """The one camera that all surfaces share. It always looks at their middle, and upright."""

    eye: Point
    zoom: Coordinate = 1


class FieldError(FrozenModel):
    """What was given to a control and could not be used, and why."""

    text: str
    message: str


class Form(FrozenModel):
    """What has been typed for one week, and is not recorded yet."""

    week: Week
    given: Given
    logged: Given = Given()  # what the log had for the week when this was last typed in
    field_errors: Mapping[str, FieldError] = {}  # by the box's name


class Link(FrozenModel):
    """The part of the state that an address holds, and so the part that can be shared."""

    base: StoredScenario  # before the sliders; Reset returns to it
    scenario: StoredScenario
    others: Mapping[Side, StoredScenario] = {}  # held on Compare's sides
    view: View = Field(default_factory=dict)
    camera: Camera | None = None
    plant: PlantId = ""  # in an address, only that of a saved plant
    week: Week | None = None  # on This week; None for today's
    forms: tuple[Form, ...] = ()  # at most one for each week
    setup_answers: SetupAnswers = Field(default_factory=dict)  # until that plant is saved
    is_first_visit: bool = False  # the plant is the thesis's, only because none has been chosen


class SharedLink(Link):
    """A link as it is written in an address."""

    # The scenario was the saved one, so a bookmark of This week may follow later saves.
    is_as_saved: bool = False
    # The week as the plant's log fills it in, for a computer that does not have that log.
    from_log: Form | None = None
    # Likewise the marked weeks that the order depends on, and which figures are assumed.
    exceptions: tuple[DatedException, ...] = ()
    assumptions: tuple[Assumption, ...] = ()


class Previous(FrozenModel):
    """What a tab held before the last opening, or before a change that can be taken back."""

    scenario: StoredScenario
    plant: PlantId
    revision: str | None


class Undo(FrozenModel):
    """The button that takes back what a notice tells of."""

    notice: str  # the button shows only while this is the state's notice
    action: str
    name: str  # of the event that the button sends


class Menu(FrozenModel):
    """The scenario menu, while it is in use."""

    message: str = ""
    is_error: bool = False
    conflict: str = ""  # the revision that saving would overwrite
    renaming: str = ""  # a saved scenario's key


class Browser(FrozenModel):
    """What a tab has found out about its browser."""

    has_webgl: bool = True
    decimal_comma: bool = False  # its Excel then wants semicolons, whatever our language


class State(Link):
    """The link, and what belongs to this tab alone."""

    today: datetime.date  # set by the server for each request
    plant: PlantId = Field(default_factory=new_id)
    new_plant: PlantId = Field(default_factory=new_id)  # the one that is being set up
    log_week: Week | None = None  # the one that is open in the log
    route: str = ""  # the page, as it is named in the address
    browser: Browser = Browser()
    field_errors: Mapping[str, FieldError] = {}  # by the control's name
    draft: Draft | None = None  # only while it holds something that cannot be used
    previous: Previous | None = None
    revision: str | None = None  # the saved version that this tab has seen
    log_revision: str = ""  # and the version of its log
    stations: Mapping[str, str] = {}  # those near the plant being set up, by their number
    menu: Menu | None = None
    notice: str = ""  # the message above the page
    undo: Undo | None = None
    has_played: bool = False  # after Play, every week is drawn on the year's scale
    awaits_slides: bool = False  # the meeting's, which are pinned once their results are final
    stopped: Mapping[str, str] = {}  # why a job gave no result, by its key

    @property
    def current_week(self) -> Week:
        """The week that today is in."""
        return Week.containing(self.today)

    @property
    def chosen_week(self) -> Week:
        """The week that This week shows."""
        return self.week or self.current_week

    @property
    def owner_of_files(self) -> str:
        """The plant whose uploads the page shows."""
        return self.new_plant if self.route == "setup" else self.plant

    def form(self, week: Week) -> Form | None:
        """Return what has been typed for a week, if anything."""
        return next((form for form in self.forms if form.week == week), None)

    def without_form(self, week: Week) -> Self:
        """Return the state with nothing typed for a week."""
        return self.but(forms=tuple(form for form in self.forms if form.week != week))

    def with_form(self, form: Form) -> Self:
        """Return the state with a week's form set."""
        return self.but(forms=(*self.without_form(form.week).forms, form))

    def with_undoable_notice(self, notice: str, undo_action: str, undo_name: str = "") -> Self:
        """Return the state with a notice, and the action that undoes what it tells of."""
        return self.but(notice=notice, undo=Undo(notice=notice, action=undo_action, name=undo_name))

    def with_previous_kept(self) -> Self:
        """Return the state with its scenario kept in `previous`, for the user to go back to."""
        return self.but(
            previous=Previous(scenario=self.scenario, plant=self.plant, revision=self.revision)
        )

    def on_plant(self, plant: str, scenario: Scenario, revision: str | None = None) -> Self:
        """Return the state on a plant. What was typed or chosen for another plant is dropped."""
        state = self.working_on(scenario).but(plant=plant, revision=revision, is_first_visit=False)
        if plant == self.plant:
            return state
        state = state.without_view(*_CONTROLS_OF_ONE_PLANT)
        state = state.but(undo=None, awaits_slides=False)
        return state.but(week=self.current_week, log_week=None, forms=())

    def on_side(self, side: Side) -> Scenario:
        """Return the scenario on one side of Compare."""
        return self.others.get(side, self.scenario)

    def with_view(self, choices: View) -> Self:
        """Return the state with some controls set."""
        return self.but(view={**self.view, **choices})

    def drawable(self) -> Self:
        """Return the state with maps for surfaces, if the browser cannot draw those."""
        return self if self.browser.has_webgl else self.with_view({"shape": "map"})

    def without_view(self, *names: str) -> Self:
        """Return the state with some controls back at their defaults.

        A name with a * stands for a family of controls: "fixed_*" has one for each fuel.
        """
        kept = {
            control: value
            for control, value in self.view.items()
            if not any(fnmatchcase(control, name) for name in names)
        }
        return self.but(view=kept)

    def with_setup_answer(self, question: str, answer: str | float) -> Self:
        """Return the state with one question of "Set up my plant" answered."""
        return self.but(setup_answers={**self.setup_answers, question: answer})

    def working_on(self, scenario: Scenario) -> Self:
        """Return the state with another scenario, from which the sliders start afresh."""
        return self.but(
            base=scenario, scenario=scenario, field_errors={}, draft=None, has_played=False
        )

    def with_field_error(self, name: str, field_error: FieldError | None) -> Self:
        """Return the state with a control's error set, or with None cleared."""
        errors = {control: error for control, error in self.field_errors.items() if control != name}
        if field_error:
            errors[name] = field_error
        return self.but(field_errors=errors)
