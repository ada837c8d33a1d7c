"""What we rely on in the private parts of Dash and Plotly. Each failure names what to look at."""

import inspect
import re
from importlib import resources
from types import SimpleNamespace

import dash
import pytest
from dash import Dash, Input, Output, dcc, html
from dash.background_callback.managers import BaseBackgroundCallbackManager

from benchmarks import dash_protocol
from callbacks.jobs.manager import Outcome, Progress
from callbacks.runtime.dash_adapters import components
from callbacks.runtime.dash_adapters.background import BackgroundManager, never_called
from callbacks.serving import endpoints
from solver.errors import InputError

BACKGROUND = "callbacks/runtime/dash_adapters/background.py"
COMPONENTS = "callbacks/runtime/dash_adapters/components.py"
INDEX_PAGE = "callbacks/runtime/dash_adapters/index_page.py"
PROTOCOL = "benchmarks/dash_protocol.py"
SUBMISSION = {"tab": "a", "task": None}


def changed(what, adapter):
    return f"Dash {dash.__version__} has changed {what}. Bring {adapter} up to date."


def source_in_dash(path):
    return (resources.files("dash") / path).read_text(encoding="utf-8")


class FakeJobs:
    """A `JobManager` whose one job is a quarter done at the first poll, and over at the second."""

    def __init__(self, submit_error=""):
        self.submit_error = submit_error
        self.calls = []

    def submit(self, submission):
        self.calls.append(f"submit {submission.tab}")
        if self.submit_error:
            raise InputError(self.submit_error)

    def progress(self, key):
        self.calls.append(f"progress {key}")
        return Progress("Solving", 0.25)

    def outcome(self, key, submit_error):
        is_first_poll = f"outcome {key}" not in self.calls
        self.calls.append(f"outcome {key}")
        return None if is_first_poll else Outcome(key, submit_error)

    def lasting_secret(self, name, generate):
        return b"the same after a restart"


def small_server(jobs):
    """Return a client of an app that has only a background callback like the dashboard's."""
    app = Dash(__name__, background_callback_manager=BackgroundManager(jobs))
    app.layout = html.Div([dcc.Store("job"), dcc.Store("result"), html.P(id="text")])
    progress = [Output("text", "children"), Output("text", "title")]
    app.callback(
        Output("result", "data"), Input("job", "data"), progress=progress, background=True
    )(never_called)
    return app.server.test_client()


def follow_job(first_server, later_server=None):
    """Start a job and poll to its end, without the risk of polling for ever."""
    replies = []

    def post(path, body):
        if len(replies) > 5:
            pytest.fail(changed(f"when a job counts as ended: {replies[-1]}", BACKGROUND))
        server = later_server if replies and later_server else first_server
        response = server.post(path, json=body)
        assert response.status_code == 200, changed("its requests", f"{PROTOCOL} or {BACKGROUND}")
        assert "error" not in response.json, changed("how it starts a job", BACKGROUND)
        replies.append(response.json)
        return response.json

    result = dash_protocol.call_in_background(post, "job", "result", SUBMISSION)
    return SimpleNamespace(result=result, replies=replies)


def test_dash_calls_no_method_of_a_manager_that_ours_lacks():
    source = source_in_dash("_callback.py") + source_in_dash("dash.py")
    called = set(re.findall(r"manager\.(\w+)\(", source))
    ours = {name for name in vars(BackgroundManager) if not name.startswith("_")}
    assert called == ours - {"make_job_fn"}, changed("which methods it calls", BACKGROUND)


@pytest.mark.parametrize(
    ("method", "parameters"),
    [
        ("__init__", "cache_by"),
        ("build_cache_key", "fn args cache_args_to_ignore triggered callback_key"),
        ("call_job_fn", "key job_fn args context"),
        ("get_or_create_signing_secret", "generate"),
        ("get_progress", "key"),
        ("get_result", "key job"),
        ("get_updated_props", "key"),
        ("job_running", "job"),
        ("make_job_fn", "fn progress key"),
        ("terminate_job", "job"),
    ],
)
def test_a_managers_methods_take_what_we_expect(method, parameters):
    signature = inspect.signature(getattr(BaseBackgroundCallbackManager, method))
    assert [*signature.parameters] == ["self", *parameters.split()], changed(method, BACKGROUND)


def test_a_job_is_submitted_once_and_polled_until_it_has_an_outcome():
    jobs = FakeJobs()
    job = follow_job(small_server(jobs))
    one_poll = ["progress none", "outcome none"]
    assert jobs.calls == ["submit a", *one_poll, *one_poll], changed("its calls", BACKGROUND)
    progress = {"text.children": "Solving", "text.title": "0.25"}
    assert job.replies[1].get("progress") == progress, changed("how progress is sent", BACKGROUND)
    assert job.result == {"key": "none", "failure": ""}, changed("how a job ends", BACKGROUND)


def test_an_error_at_submitting_comes_back_whole_in_the_job_id():
    message = "Ingen plats: 100 % full & låst ~ se /var?#"
    job = follow_job(small_server(FakeJobs(submit_error=message)))
    assert job.result["failure"] == message, changed("how a job's id travels", BACKGROUND)


def test_a_job_can_be_polled_after_a_restart():
    job = follow_job(small_server(FakeJobs()), later_server=small_server(FakeJobs()))
    assert job.result["key"] == "none", changed("where its signing secret is from", BACKGROUND)


@pytest.mark.parametrize(
    "words", ["_dash-update-component", "addArg('cacheKey'", "addArg('job'", "changedPropIds"]
)
def test_the_renderer_asks_as_our_tab_does(words):
    is_there = words in source_in_dash("dash-renderer/build/dash_renderer.dev.js")
    assert is_there, changed(f"its renderer, which no longer has {words}", PROTOCOL)


@pytest.mark.parametrize(
    ("kind", "given"),
    [
        (html.Button, {"children": "Save", "id": "save", "data-action": "save", "title": "Keep"}),
        (dcc.Dropdown, {"options": ["a"], "value": "a", "clearable": False}),
        (dcc.Input, {"value": "7", "type": "text", "debounce": True}),
        (dcc.RadioItems, {"options": ["a"], "value": "a", "inline": True}),
        (dcc.Slider, {"min": 0, "max": 9, "value": 3}),
        (dcc.Store, {"id": "card", "data": {"figure": None}}),
        (dcc.Upload, {"children": "Drop files", "multiple": True}),
    ],
)
def test_a_components_attributes_are_the_properties_that_it_was_given(kind, given):
    component = kind(**given)
    differing = components.differing_properties(html.Div(), component)
    found = {name: new for name, (_old, new) in differing.items()}
    # Dash's own attributes differ between kinds of component, and must not be among these.
    assert found == given, changed("where a component keeps its properties", COMPONENTS)
    assert components.id_of(component) == given.get("id"), changed("its ids", COMPONENTS)


def test_the_plain_form_is_what_the_browser_draws():
    paragraph = {"type": "P", "namespace": "dash_html_components", "props": {"children": "Hi"}}
    assert components.plain(html.Div([html.P("Hi"), "there"], id="a")) == {
        "type": "Div",
        "namespace": "dash_html_components",
        "props": {"children": [paragraph, "there"], "id": "a"},
    }, changed("a component's plain form", COMPONENTS)


@pytest.mark.parametrize("words", ['<html lang="sv">', "Läser in…", '<link rel="icon" href="data:'])
def test_the_first_page_is_in_the_users_language_and_has_our_icon(new_server, words):
    page = new_server().test_client().get("/", headers={"Accept-Language": "sv-SE"}).text
    assert words in page, changed("its first page", INDEX_PAGE)


def test_plotlys_script_is_where_we_serve_it_from(new_server):
    response = new_server().test_client().get(endpoints.PLOTLY)
    assert b"plotly.js v" in response.data[:200], (
        "Plotly has moved its script. Bring callbacks/serving/endpoints.py up to date."
    )
