"""What the server and its jobs share, opened from the user's data folder."""

import math
import os
from typing import NamedTuple

import diskcache

from callbacks import home
from callbacks.jobs.disk import open_cache
from callbacks.jobs.line import Line
from callbacks.library import Library
from callbacks.records import Records
from callbacks.solutions import Solutions
from solver.settings import number_setting


class Services(NamedTuple):
    """The jobs' mailbox and line, and what is stored."""

    mailbox: diskcache.Cache
    line: Line
    solutions: Solutions
    library: Library
    records: Records


def open_services() -> Services:
    """Open everything as the environment sets it."""
    mailbox = open_cache(home.folder("jobs"))
    # One core is left for the sliders.
    most_running = number_setting("FUELYARD_JOBS", 2 if (os.cpu_count() or 1) > 2 else 1)
    return Services(
        mailbox,
        Line(mailbox, math.ceil(most_running)),
        Solutions(home.folder("solutions"), number_setting("FUELYARD_CACHE_GB", 2) * 1e9),
        Library(home.folder("scenarios"), mailbox.transact),
        Records(home.folder("records")),
    )
