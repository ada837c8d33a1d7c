"""Time and memory to read a large file, beside the first release. Prints Markdown."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.waiting import release
from tests.support.paths import ROOT

# Linux counts a process's peak in kB.
_MEASURE = """
import sys, time
from solver.measurements.reading import read
content, started = open(sys.argv[1], "rb").read(), time.process_time()
days = len(read(content, "consumption").series.periods)
peak = next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1]
print(days, time.process_time() - started, int(peak) / 1000)
"""


def write_readings(path: Path) -> None:
    """Write sixteen years of made-up five-minute readings."""
    times = pd.date_range("2008-01-01", "2023-12-31 23:55", freq="5min")
    season = 12 + 8 * np.cos(2 * np.pi * times.day_of_year.to_numpy() / 365)
    power = (season + np.random.default_rng(1).normal(0, 0.5, len(times))).round(1)
    table = pd.DataFrame({"Time": times.astype(str), "Heat (MW)": power})
    table.to_csv(path, sep=";", index=False)


def main() -> None:
    """Read it in a fresh process of each version."""
    with tempfile.TemporaryDirectory() as folder, release() as old_root:
        write_readings(path := Path(folder, "readings.csv"))
        print(f"| {path.stat().st_size / 1e6:.0f} MB | d32c7ec | Now | Ratio |\n|---|---|---|---|")
        command = [sys.executable, "-c", _MEASURE, str(path)]
        old, new = (
            [*map(float, subprocess.check_output(command, cwd=root).split())]
            for root in (old_root, ROOT)
        )
    for name, before, now in zip(("Days", "Seconds", "Peak MB"), old, new, strict=True):
        print(f"| {name} | {before:,.1f} | {now:,.1f} | {now / before:.2f} |")


if __name__ == "__main__":
    main()
