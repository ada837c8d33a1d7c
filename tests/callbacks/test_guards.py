import http.client
from urllib.parse import urlsplit

import pytest
from werkzeug.test import Client

import solver
from app import ASSETS
from benchmarks.dash_protocol import CALLBACK_PATH
from benchmarks.tab import Tab
from callbacks.serving.guards import Guard
from tests.support.driving import running_server

STYLESHEET = f"/assets/{min(ASSETS.rglob('*.css')).relative_to(ASSETS).as_posix()}"


@pytest.fixture
def client(monkeypatch, new_server):
    def guarded(host="127.0.0.1", proxy_signs_in=False, **environment):
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        return Client(Guard(host, proxy_signs_in).around(new_server()))

    return guarded


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "plant.example"])
def test_listening_beyond_loopback_needs_a_password_or_a_proxy(host):
    with pytest.raises(solver.InputError, match="FUELYARD_PASSWORD"):
        Guard(host, proxy_signs_in=False)
    Guard(host, proxy_signs_in=True)


def test_the_password_covers_every_route(client):
    server = client(FUELYARD_PASSWORD="lösen")
    for path in ("/", "/plant", "/healthz", "/_dash-layout", "/_dash-dependencies", STYLESHEET):
        statuses = [
            server.get(path, auth=auth).status_code for auth in (None, ("a", "fel"), ("a", "lösen"))
        ]
        assert statuses == [401, 401, 200]
    # Dash answers any unknown path with its page, so make sure that this was a stylesheet.
    assert server.get(STYLESHEET, auth=("a", "lösen")).mimetype == "text/css"
    assert [server.post(path, json={}).status_code for path in (CALLBACK_PATH, "/leave/x")] == [
        401,
        401,
    ]


def test_the_host_header_is_checked(client):
    def statuses(server):
        hosts = ("localhost:8050", "[::1]:1", "192.0.2.7", "fuel.example", "other.example", "[")
        return [server.get("/healthz", headers={"Host": host}).status_code for host in hosts]

    assert statuses(client()) == [200, 200, 400, 400, 400, 400]
    public = client("0.0.0.0", proxy_signs_in=True, FUELYARD_HOSTS="Fuel.example")
    assert statuses(public) == [200, 200, 200, 200, 400, 400]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 204),
        ({"Origin": "http://localhost"}, 204),
        ({"Origin": "https://fuel.example"}, 204),
        ({"Origin": "http://localhost:9999"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
    ],
)
def test_posts_from_other_sites_are_refused(client, headers, status):
    server = client(FUELYARD_HOSTS="fuel.example")
    assert server.post("/leave/x", headers=headers).status_code == status


def test_what_the_browser_sends_is_checked(client):
    server = client()
    for body in ({}, [], {"output": "x.y"}):
        assert server.post(CALLBACK_PATH, json=body).status_code == 400
    responses = []

    def post(path, body):
        responses.append(server.post(path, json=body))
        return responses[-1].json or responses[-2].json

    tab = Tab(post)
    tab.answer["state"]["scenario"]["interest_rate"] = "__import__"
    tab.send("retry")
    assert [response.status_code for response in responses[-2:]] == [200, 400]


def test_an_oversized_request_is_refused_unread(tmp_path):
    with running_server(tmp_path) as server:
        connection = http.client.HTTPConnection(urlsplit(server.url).netloc)
        connection.request("POST", CALLBACK_PATH, headers={"Content-Length": str(10**9)})
        assert connection.getresponse().status == 413
