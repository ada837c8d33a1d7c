"""What all of set-up's questions share: their boxes, and the plant that stands in for the rest."""

from layouts.components.controls import InputBox
from layouts.state import SetupAnswers
from solver.errors import InputError
from solver.scenario.describing import unit_of
from solver.scenario.files import load_scenario
from solver.scenario.specs import Number
from solver.text import tr

# Its climate, the shape of its demand, its interest, oil price and price spread are typical.
TYPICAL_PLANT = load_scenario("town")


def question(
    name: str,
    label: str,
    help: str,
    spec: Number | None = None,
    *,
    default: str = "",
    placeholder: str = "",
) -> InputBox:
    """Return a question's box: for a number if it has a `spec`, and otherwise for text."""
    unit = unit_of(TYPICAL_PLANT, spec) if spec else ""
    return InputBox(
        name, label, help, spec, default=default, unit=unit, placeholder=placeholder, role="setup"
    )


def required(box: InputBox, answers: SetupAnswers) -> float:
    """Return the number that answers a question, or raise `InputError` if there is none."""
    if not box.text(answers):
        raise InputError(tr("Still to fill in: {question}.", question=box.label))
    return box.number(answers)


def given_or(box: InputBox, answers: SetupAnswers, typical: float) -> float:
    """Return the number that answers a question, or else the typical one."""
    given = box.number_if_given(answers)
    return typical if given is None else given
