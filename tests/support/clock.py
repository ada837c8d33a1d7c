"""The tests' clock. Run as a program, it is `fuelyard` with the date read from a file."""

import datetime
import os
import sys
from pathlib import Path

# The Monday of week 52, in a year that has a week 53.
TODAY = datetime.date(2026, 12, 21)


def date_file(home):
    return Path(home) / "today.txt"


def _today():
    path = date_file(os.environ["FUELYARD_HOME"])
    return datetime.date.fromisoformat(path.read_text()) if path.exists() else TODAY


if __name__ == "__main__":
    import app
    from solver import calendar

    calendar.today = _today
    sys.exit(app.main())
