"""Time and memory to read a large file. Prints Markdown."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from solver.units import Unit
from tests.support.paths import ROOT

_MEGABYTE = Unit("MB", 1_000_000)
# Linux counts a process's peak memory in kB.
_KILOBYTE = Unit("kB", 1000)
# This runs in a fresh process, so that the peak is the reader's own.
_MEASURE = """
import sys, time
from solver.data.reading.reading import read

content = open(sys.argv[1], "rb").read()
started = time.process_time()
days = len(read(content, "consumption").series.periods)
seconds = time.process_time() - started
peak_kb = next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1]
print(days, seconds, peak_kb)
"""


def write_readings(path: Path) -> None:
    """Write sixteen years of made-up five-minute readings."""
    times = pd.date_range("2008-01-01", "2023-12-31 23:55", freq="5min")
    season = 12 + 8 * np.cos(2 * np.pi * times.day_of_year.to_numpy() / 365)
    power = (season + np.random.default_rng(1).normal(0, 0.5, len(times))).round(1)
    table = pd.DataFrame({"Time": times.astype(str), "Heat (MW)": power})
    table.to_csv(path, sep=";", index=False)


def main() -> None:
    """Write the file, and measure the reading of it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "readings.csv")
        write_readings(path)
        file_mb = _MEGABYTE.from_base(path.stat().st_size)
        printed = subprocess.check_output([sys.executable, "-c", _MEASURE, str(path)], cwd=ROOT)
    days, seconds, peak_kb = map(float, printed.split())
    peak_mb = _MEGABYTE.from_base(_KILOBYTE.to_base(peak_kb))
    print("| File | Days | Processor time | Peak memory |\n|---|---|---|---|")
    print(f"| {file_mb:.0f} MB | {days:,.0f} | {seconds:.1f} s | {peak_mb:.0f} MB |")


if __name__ == "__main__":
    main()
