"""What does a browser tab send and show? This one does the same without a browser."""

import secrets
import time
from collections.abc import Iterator
from typing import Any

from benchmarks.dash_protocol import Post, call, call_in_background

_COMPILING_POLL_SECONDS = 0.2


class Tab:
    """Keeps the server's last answer and the screen, and changes them by events."""

    def __init__(self, post: Post, route: str = "", link: str = "", **known: Any) -> None:
        """`known` is what else the browser remembers, such as the `plant` that it used last."""
        self._post = post
        self.name = secrets.token_hex(8)
        self.answer: dict[str, Any] = {"state": None, "drawn": ""}
        self.screen: dict[str, Any] = {"props": {}}
        self.send("start", route, {"link": link, "revision": None} | known)
        while self.phase() == "compiling":
            time.sleep(_COMPILING_POLL_SECONDS)
            self.send("retry")

    def send(self, action: str, name: str = "", value: Any = None) -> "Tab":
        """Send one event, and apply the answer."""
        request = {
            "tab": self.name,
            "state": self.answer["state"],
            "drawn": self.answer["drawn"],
            "events": [{"action": action, "name": name, "value": value}],
        }
        self.answer = call(self._post, "request", "answer", request)
        for (*way_there, key), new_value in self.answer["patches"]:
            parent: Any = self.screen
            for step in way_there:
                parent = parent[step]
            parent[key] = new_value
        return self

    def wait_for_job(self) -> "Tab":
        """Submit the job that the page waits for, follow it to its end, and draw again."""
        submission = {"tab": self.name, "task": self.answer["job"]}
        outcome = call_in_background(self._post, "job", "job-result", submission)
        return self.send("job-ended", outcome["key"], outcome["failure"])

    def props(self, id: object) -> dict[str, Any]:
        """Return the properties of the component with this id."""
        return next(props for props in components(self.screen) if props.get("id") == id)

    def text(self, id: str = "main") -> str:
        """Return all the text in a component."""
        texts = []
        for props in components({"props": self.props(id)}):
            texts += [child for child in _children(props) if isinstance(child, str) and child]
        return " ".join(texts)

    def phase(self) -> str:
        """Return how the results stand, such as "ready" or "busy preview"."""
        return self.props("main")["className"]


def components(node: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield the properties of a component and of all within it."""
    yield node["props"]
    for child in _children(node["props"]):
        if isinstance(child, dict):
            yield from components(child)


def _children(props: dict[str, Any]) -> list[Any]:
    children = props.get("children")
    return children if isinstance(children, list) else [children]
