"""What does an event do? Each action takes a tab's state, and returns the next one.

There is a module for each page that has actions of its own. `shell/` has those of all pages.
"""

from callbacks.actions import compare, fitting, log, marks, plant, setup, suppliers, tender, week
from callbacks.actions.registry import Effect, Event, perform
from callbacks.actions.shell import exports, navigation, scenario_menu, sliders, status, view

# Importing a module registers its actions, so a new one must be listed here.
__all__ = [
    "Effect",
    "Event",
    "compare",
    "exports",
    "fitting",
    "log",
    "marks",
    "navigation",
    "perform",
    "plant",
    "scenario_menu",
    "setup",
    "sliders",
    "status",
    "suppliers",
    "tender",
    "view",
    "week",
]
