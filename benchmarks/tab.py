"""A browser tab reduced to the requests that it sends, as assets/cycle.js would."""

import secrets
import time
from collections.abc import Callable, Iterator
from typing import Any

# Takes a path and a JSON body, and returns the JSON answer.
Post = Callable[[str, Any], Any]


class Tab:
    """Keeps a state and a screen, and changes them by events."""

    def __init__(self, post: Post, route: str = "", link: str = "", **known: Any) -> None:
        """`known` is what else the browser remembers, such as the `plant` that it used last."""
        self._post, self.name = post, secrets.token_hex(8)
        self.answer: dict[str, Any] = {"state": None, "drawn": ""}
        self.screen: dict[str, Any] = {"props": {}}
        self.send("start", route, {"link": link, "revision": None} | known)
        while self.phase() == "compiling":
            time.sleep(0.2)
            self.send("retry")

    def send(self, action: str, name: str = "", value: Any = None) -> "Tab":
        """Send one event, and apply the answer."""
        request = {"tab": self.name, "state": self.answer["state"], "drawn": self.answer["drawn"]}
        request["events"] = [{"action": action, "name": name, "value": value}]
        self.answer = self._call("request", "answer", request)["response"]["answer"]["data"]
        for path, patch in self.answer["patches"]:
            held: Any = self.screen
            for step in path[:-1]:
                held = held[step]
            held[path[-1]] = patch
        return self

    def wait_for_job(self) -> "Tab":
        """Submit the job that the page waits for, follow it to its end, and draw again."""
        job = {"tab": self.name, "task": self.answer["job"]}
        started, polled = self._call("job", "job-result", job), dict[str, Any]()
        while not polled.get("response"):
            time.sleep(0.1)
            query = f"?cacheKey={started['cacheKey']}&job={started['job']}"
            polled = self._call("job", "job-result", job, query)
        result = polled["response"]["job-result"]["data"]
        return self.send("job-ended", result["key"], result["failure"])

    def props(self, id: object) -> dict[str, Any]:
        """Return the properties of the component with this id."""
        return next(each for each in components(self.screen) if each.get("id") == id)

    def text(self, id: str = "main") -> str:
        """Return all the text in a component."""
        children = (each.get("children") for each in components({"props": self.props(id)}))
        return " ".join(
            part for each in children for part in _listed(each) if isinstance(part, str) and part
        )

    def phase(self) -> str:
        """Return how the results stand."""
        return self.props("main")["className"]

    def _call(self, given: str, output: str, value: object, query: str = "") -> Any:
        body = {
            "output": f"{output}.data",
            "outputs": {"id": output, "property": "data"},
            "inputs": [{"id": given, "property": "data", "value": value}],
            "changedPropIds": [f"{given}.data"],
        }
        return self._post(f"/_dash-update-component{query}", body)


def _listed(children: Any) -> list[Any]:
    return children if isinstance(children, list) else [children]


def components(node: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield the properties of a component and of all within it."""
    yield node["props"]
    for child in _listed(node["props"].get("children")):
        if isinstance(child, dict):
            yield from components(child)
