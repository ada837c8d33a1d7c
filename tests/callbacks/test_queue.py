"""The queue of jobs, its workers, and the answers that they leave."""

import contextvars
import json
import pickle
import subprocess
import sys
from types import SimpleNamespace

import diskcache
import pytest

import solver
from benchmarks.tab import Tab
from callbacks.jobs import pool, task, worker
from callbacks.jobs.queue import SILENT_SECONDS, Queue
from callbacks.storage.cache.json_cache import open_cache
from callbacks.storage.folders import open_storage
from solver.analysis.studies.sensitivity import Sensitivity
from solver.analysis.studies.study import StudyContext
from solver.analysis.studies.tender import Tender
from solver.scenario.parsing import changed
from tests.support.paths import ROOT


@pytest.fixture
def clock():
    return SimpleNamespace(now=1000.0)


@pytest.fixture
def queue(tmp_path, clock):
    return Queue(open_cache(tmp_path / "queue"), lambda: clock.now)


def submit(queue, *jobs):
    """Submit jobs that are written as "a1xy": tab a asks for job 1, which solves x and y."""
    for tab, key, *solves in jobs:
        queue.submit(tab, key, key, solves)


def test_jobs_are_taken_in_the_order_of_asking(queue):
    submit(queue, "a1", "b2", "c3")
    assert [queue.look(key)[1] for key in "123"] == [1, 2, 3]
    assert queue.take().task == "1"
    assert [queue.look(key)[1] for key in "123"] == [0, 1, 2]


def test_identical_requests_share_a_job_until_the_last_tab_leaves(queue):
    submit(queue, "a1", "b1")
    job = queue.take()
    assert queue.take() is None
    queue.withdraw("a")
    assert queue.report(job)
    queue.withdraw("b")
    assert not queue.report(job)


def test_a_job_waits_for_another_that_needs_the_same_solution(queue):
    submit(queue, "a1x", "b2xy", "c3z")
    first, second = queue.take(), queue.take()
    assert (first.task, second.task, queue.take()) == ("1", "3", None)
    queue.finish(first)
    assert (queue.look("1")[0], queue.take().task) == (None, "2")


def test_a_newer_request_replaces_the_older_even_if_that_is_asked_for_again(queue):
    submit(queue, "a1")
    older = queue.take()
    submit(queue, "a2", "a1")
    assert not queue.report(older)
    queue.finish(older)
    assert [queue.look(key)[1] for key in "12"] == [1, 0]


def test_a_silent_worker_fails_its_job_and_frees_its_solution(queue, clock):
    submit(queue, "a1x", "b2x")
    queue.take()
    for _ in range(2):
        clock.now += 1.1 * SILENT_SECONDS
        job, _ = queue.look("1")
    assert "ended unexpectedly" in job.failure
    assert queue.take().task == "2"
    submit(queue, "a1")
    assert queue.look("1")[1] == 1


def test_a_job_outlives_a_closed_lid(queue, clock):
    submit(queue, "a1", "b2")
    job = queue.take()
    clock.now += 3 * 3600
    assert queue.look("1")[0].failure == ""
    assert queue.report(job)
    clock.now += SILENT_SECONDS / 2
    assert (queue.look("1")[0].failure, queue.look("2")[1]) == ("", 1)


def test_a_worker_solves_each_scenario_once_and_outlives_a_failure(queue, thesis, monkeypatch):
    storage = open_storage()
    solved = []

    def solve(scenario, **named):
        solved.append(scenario.interest_rate)
        if scenario.interest_rate == 0.2:
            raise MemoryError
        return solver.solve(scenario, **named)

    monkeypatch.setattr(task, "solve", solve)
    dear = changed(thesis, {("interest_rate",): 0.2})
    renamed = changed(thesis, {("name",): "B"})
    tasks = [task.Task.of([scenario], None) for scenario in (dear, thesis, renamed)]
    for tab, wanted in zip("abc", tasks, strict=True):
        queue.submit(tab, wanted.key, wanted.model_dump_json(), wanted.solves())
    worker.drain(queue, storage, 1)
    assert solved == [0.2, 0.05]
    assert "out of memory" in queue.look(tasks[0].key)[0].failure
    assert storage.solutions.find(renamed).scenario == renamed


@pytest.mark.parametrize(
    ("command", "cause"), [([sys.executable, "-c", "exit(1)"], "ends at once"), (["/none"], "file")]
)
def test_a_worker_that_cannot_start_fails_the_job_with_the_cause(
    new_tab, monkeypatch, command, cause
):
    monkeypatch.setattr(pool.Pool, "_started", lambda self: subprocess.Popen(command))
    tab = new_tab().send("tweak", "grid_step_mwh", "60").wait_for_job()
    assert tab.phase() == "stopped preview"
    assert "A worker cannot be started" in tab.text("status-text")
    assert cause in tab.text("status-text").lower()


def test_the_queue_never_unpickles(tmp_path, monkeypatch):
    diskcache.Cache(str(tmp_path)).set("planted", {"pickled": True})
    monkeypatch.setattr(pickle, "load", lambda *_: pytest.fail("unpickled"))
    cache = open_cache(tmp_path)
    cache.set("ours", {"share": [0.5, None]})
    assert (cache.get("planted"), cache.get("ours")) == (None, {"share": [0.5, None]})


def test_a_worker_imports_nothing_that_words_or_draws_a_page():
    program = "import sys, callbacks.jobs.worker; print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True
    )
    modules = set(done.stdout.split())
    assert "solver.analysis.studies.tender" in modules
    assert modules.isdisjoint({"layouts", "plotly", "dash", "solver.reports"})


def test_a_change_of_language_starts_no_new_job(new_server):
    client = new_server().test_client()

    def tab_in(code):
        def post(path, body):
            return client.post(path, json=body, headers={"Accept-Language": code}).json

        return Tab(post, "outlook").send("keep-plant").send("view", "study", "sensitivity")

    english, swedish = tab_in("en"), tab_in("sv")
    # A preset's fuels are named in the user's language, so the two scenarios differ too.
    assert english.answer["job"]["scenarios"] != swedish.answer["job"]["scenarios"]
    english_task, swedish_task = (task.Task(**tab.answer["job"]) for tab in (english, swedish))
    assert english_task.key == swedish_task.key

    assert "Yard capacity: changing" in english.wait_for_job().text("lead")
    swedish = tab_in("sv")
    assert swedish.answer["job"] is None
    assert "att ändra 120\u00a0000 MWh" in swedish.text("lead")


@pytest.mark.parametrize(("code", "words"), [("sv", "Inget bränsle"), ("en", "No fuel")])
def test_a_job_fails_in_the_users_language(queue, thesis, code, words):
    wanted = task.Task.of([thesis], Tender()).but(language=code)
    queue.submit("tab", wanted.key, wanted.model_dump_json(), wanted.solves())
    # A worker sets the language of its own context, which here must not be the test's.
    contextvars.copy_context().run(worker.drain, queue, open_storage(), 1)
    assert queue.look(wanted.key)[0].failure.startswith(words)


def test_a_stored_answer_is_found_only_for_its_question_and_in_its_shape(home, thesis_solution):
    thesis = thesis_solution.scenario
    answers = open_storage().answers
    study = Sensitivity(swept=("interest_rate",))
    answer = study.answer(StudyContext(thesis_solution))
    answers.store(thesis, study, answer)
    assert answers.find(changed(thesis, {("name",): "B"}), study) == answer
    assert answers.find(changed(thesis, {("reserve", "price"): 900}), study) is None
    assert answers.find(thesis, study.but(swept=("reserve", "price"))) is None

    (path,) = (home / "solutions").glob("*.json")
    worded_report = json.dumps(["A lead.", ["A detail."], [], [], {}, [], None, [], "", []])
    for content in (worded_report, path.read_text()[:100], "{}"):
        path.write_text(content)
        assert answers.find(thesis, study) is None
