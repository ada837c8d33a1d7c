"""How does a browser call one of Dash's callbacks? This is what Dash's renderer sends.

Dash does not document it. tests/callbacks/runtime/test_dash_adapters.py checks it against the
installed version. Both of our callbacks have one store as their input and one as their output.
"""

import time
from collections.abc import Callable
from typing import Any

CALLBACK_PATH = "/_dash-update-component"
_POLL_SECONDS = 0.1

# Takes a path and a JSON body, and returns the JSON answer.
Post = Callable[[str, Any], Any]


def call(post: Post, input_store: str, output_store: str, data: object) -> Any:
    """Put data in a callback's input, and return what it puts in its output."""
    reply = post(CALLBACK_PATH, _body(input_store, output_store, data))
    return reply["response"][output_store]["data"]


def call_in_background(post: Post, input_store: str, output_store: str, data: object) -> Any:
    """Do the same for a background callback, which is started and then polled."""
    body = _body(input_store, output_store, data)
    started = post(CALLBACK_PATH, body)
    poll_path = f"{CALLBACK_PATH}?cacheKey={started['cacheKey']}&job={started['job']}"
    while True:
        time.sleep(_POLL_SECONDS)
        reply = post(poll_path, body)
        if reply.get("response"):
            return reply["response"][output_store]["data"]


def _body(input_store: str, output_store: str, data: object) -> dict[str, object]:
    return {
        "output": f"{output_store}.data",
        "outputs": {"id": output_store, "property": "data"},
        "inputs": [{"id": input_store, "property": "data", "value": data}],
        "changedPropIds": [f"{input_store}.data"],
    }
