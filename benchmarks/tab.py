"""A browser tab on the Explore page, reduced to the requests that it sends."""

import secrets
import time
from collections.abc import Callable
from typing import Any

import solver
from solver.scenario.fields import MOST_FUELS

# Takes a path and a JSON body (None for GET), and returns the JSON answer.
Send = Callable[[str, Any], Any]


class Tab:
    """Keeps the shell's stores, and calls the server's callbacks as Dash's renderer would."""

    def __init__(self, send: Send) -> None:
        self._send = send
        self._callbacks = send("/_dash-dependencies", None)
        thesis = solver.load_scenario("thesis").to_dict()
        self.stores: dict[str, Any] = {
            "base": thesis,
            "scenario": thesis,
            "url": "/",
            "tab": secrets.token_hex(8),
        }
        while self.move({}) is None:
            time.sleep(0.5)

    def move(self, typed: dict[str, str]) -> Any:
        """Set the sliders' boxes; return the charts, or None if the solve is not quick."""
        self.stores["tweaks"] = typed
        self.call("refusal.children", "tweaks")
        self.call("shown.data", "scenario")
        return self.draw() if self.stores["status"]["state"] == "ready" else None

    def wait_in_line(self, deadline: float) -> bool:
        """Start the job that was just planned and follow it; return whether it ended in time."""
        started = self.call("job-result.data", "job-request")
        self.stores["job-result"] = None
        while self.stores["job-result"] is None and time.monotonic() < deadline:
            time.sleep(0.15)
            self.call(
                "job-result.data",
                "job-request",
                f"?cacheKey={started['cacheKey']}&job={started['job']}",
            )
        if self.stores["job-result"] is None:
            return False
        self.stores["status"], self.stores["shown"] = (
            self.stores["job-result"],
            self.stores["job-request"]["wanted"],
        )
        return True

    def draw(self) -> Any:
        """Ask for the charts of the scenario on show."""
        cards = [
            {"id": {"index": index, "page": "explore", "role": "chart"}, "property": "data"}
            for index in range(MOST_FUELS + 1)
        ]
        answer = self.call('"page":"explore"', "shown", outputs=cards)
        return [card["data"] for card in answer.get("response", {}).values() if "data" in card]

    def call(self, output: str, changed: str, query: str = "", outputs: Any = None) -> Any:
        """Run the callback that has this output and this input, and keep what it returns."""
        callback = next(
            each for each in self._callbacks
            if output in each["output"] and any(given["id"] == changed for given in each["inputs"])
        )  # fmt: skip
        listed = [
            dict(zip(("id", "property"), each.split(".", 1), strict=True))
            for each in callback["output"].strip(".").split("...")
        ]
        body = {
            "output": callback["output"],
            "outputs": outputs or (listed if len(listed) > 1 else listed[0]),
            "changedPropIds": [f"{changed}.data"],
            **{
                kind: [each | {"value": self.stores.get(each["id"])} for each in callback[kind]]
                for kind in ("inputs", "state")
            },
        }
        answer = self._send(f"/_dash-update-component{query}", body) or {}
        for name, properties in (answer.get("response", {}) | answer.get("sideUpdate", {})).items():
            (self.stores[name],) = properties.values()
        return answer
