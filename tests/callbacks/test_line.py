import pickle
from types import SimpleNamespace

import diskcache
import pytest

from callbacks.jobs.disk import open_cache
from callbacks.jobs.line import TAB_SECONDS, TICKET_SECONDS, Line


@pytest.fixture
def clock():
    return SimpleNamespace(now=1000.0)


@pytest.fixture
def line(tmp_path, clock):
    def tick():
        clock.now += 0.001
        return clock.now

    return Line(open_cache(tmp_path), 2, tick)


def test_places_go_in_the_order_of_asking_whichever_process_starts_first(line):
    tickets = [line.issue(tab) for tab in "abcd"]
    assert [line.renew(ticket) for ticket in reversed(tickets)] == [False, False, True, True]
    assert [line.visit(tab) for tab in "abcd"] == [None, None, 1, 2]
    line.leave(tickets[0])
    assert [line.renew(ticket) for ticket in (tickets[3], tickets[2])] == [False, True]


def test_a_job_waits_for_another_with_the_same_result(line):
    first, same = line.issue("a", ["x"]), line.issue("b", ["x", "y"])
    assert [line.renew(first), line.renew(same)] == [True, False]
    assert line.renew(line.issue("c", ["z"])) is True
    line.leave(first)
    assert line.renew(same) is True


def test_a_newer_ticket_voids_the_older_and_outlives_its_leaving(line):
    older, newer = line.issue("a"), line.issue("a")
    assert line.renew(older) is None
    line.leave(older)
    assert line.renew(newer) is True
    line.withdraw("a")
    assert line.renew(newer) is None


def test_a_dead_job_loses_its_place(line, clock):
    tickets = [line.issue(tab) for tab in "abc"]
    assert [line.renew(ticket) for ticket in tickets] == [True, True, False]
    clock.now += TICKET_SECONDS
    assert line.renew(tickets[2]) is True
    assert [line.is_alive(ticket) for ticket in tickets] == [False, False, True]


def test_a_closed_tab_loses_its_ticket(line, clock):
    closed, still_open = line.issue("closed"), line.issue("open")
    clock.now += TAB_SECONDS - 1
    line.visit("open")
    clock.now += 2
    assert (line.renew(closed), line.renew(still_open)) == (None, True)


def test_the_mailbox_never_unpickles(tmp_path, monkeypatch):
    diskcache.Cache(str(tmp_path)).set("planted", {"pickled": True})
    monkeypatch.setattr(pickle, "load", lambda *_: pytest.fail("unpickled"))
    mailbox = open_cache(tmp_path)
    mailbox.set("ours", {"share": [0.5, None]})
    assert (mailbox.get("planted"), mailbox.get("ours")) == (None, {"share": [0.5, None]})
