"""How the time to read a file grows with its size."""

import io
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.measuring import best_seconds
from solver.measurements.reading import read


def hourly_file(years: int, kind: str) -> bytes:
    """Return made-up hourly temperatures as CSV or xlsx."""
    times = pd.date_range("1990-01-01", periods=8766 * years, freq="h")
    celsius = np.random.default_rng(1).normal(7, 8, len(times)).round(1)
    table, content = pd.DataFrame({"Datum": times, "Temperatur": celsius}), io.BytesIO()
    if kind == "csv":
        table.to_csv(content, sep=";", decimal=",", index=False)
    else:
        table.to_excel(content, index=False, engine="xlsxwriter")
    return content.getvalue()


def main() -> None:
    """Print Markdown."""
    print("| Hourly rows | 3 years | 30 years | Ratio |\n|---|---|---|---|")
    for kind in ("csv", "xlsx"):
        short, long = (
            best_seconds(partial(read, hourly_file(years, kind), "temperature"))
            for years in (3, 30)
        )
        print(f"| {kind} | {short:.2f} s | {long:.1f} s | {long / short:.1f}× |")


if __name__ == "__main__":
    main()
