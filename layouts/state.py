"""What a page is drawn from."""

from collections.abc import Mapping
from typing import NamedTuple

from layouts.controls import View
from solver.scenario.fields import Scenario


class PageState(NamedTuple):
    """The scenario being worked on, the view, and the scenarios that Compare's sides hold."""

    scenario: Scenario
    view: View
    others: Mapping[str, Scenario]

    def on_side(self, side: str) -> Scenario:
        """Return the scenario on the "left" or "right" of Compare."""
        return self.others.get(side, self.scenario)
