"""Actions: each takes a state and an event's name and value, and returns the next state."""

from callbacks.actions import files, log, plant, scenarios, setup, sliders, tab, uploads, week
from callbacks.actions.registry import Event, perform

# Importing the modules registers their actions.
__all__ = [
    "Event",
    "files",
    "log",
    "perform",
    "plant",
    "scenarios",
    "setup",
    "sliders",
    "tab",
    "uploads",
    "week",
]
