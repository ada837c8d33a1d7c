"""Actions: each takes a state and an event's name and value, and returns the next state."""

from callbacks.actions import files, plant, records, scenarios, setup, sliders, tab, week
from callbacks.actions.registry import Event, perform

# Importing the modules registers their actions.
__all__ = [
    "Event",
    "files",
    "perform",
    "plant",
    "records",
    "scenarios",
    "setup",
    "sliders",
    "tab",
    "week",
]
