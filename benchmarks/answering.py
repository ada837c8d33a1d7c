"""How long the server works on a slider move, through the same requests that a browser sends."""

import os
import statistics
import tempfile
import time

from app import ASSETS
from benchmarks.tab import Tab
from callbacks.dashboard import create_app

_MOVES = 30


def main() -> None:
    """Print the median time from a new price to the three surfaces, as Markdown."""
    with tempfile.TemporaryDirectory() as home:
        os.environ["FUELYARD_HOME"] = home
        client = create_app(ASSETS).server.test_client()
        tab = Tab(
            lambda path, body: client.open(path, method="POST" if body else "GET", json=body).json
        )
        print("| Step, MWh | Slider move, median |\n|---|---|")
        for step in (6000, 1000):
            times = []
            for move in range(_MOVES):
                started = time.perf_counter()
                tab.move({"grid_step_mwh": str(step), "fuels/0/price": str(160 + move)})
                times.append(time.perf_counter() - started)
            print(f"| {step:,} | {statistics.median(times) * 1000:.0f} ms |")


if __name__ == "__main__":
    main()
