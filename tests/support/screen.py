"""Reading a tab's screen, and pressing what is on it."""

from types import SimpleNamespace

import solver
from benchmarks.tab import components
from callbacks.jobs.task import Task, run
from callbacks.links.old_links import with_week_from_view
from callbacks.storage.worker_folders import open_worker_storage
from layouts.state import State
from layouts.stored import StoredPlant
from solver.analysis.studies.study import StudyContext
from solver.operations.plant import Plant
from tests.support.clock import TODAY


def scenario_of(tab):
    return solver.parse_scenario(tab.answer["state"]["scenario"])


def value(tab, name, role="fact"):
    """Return what a control holds. Its role is its action; "fact" is that of This week's boxes."""
    return tab.props({"role": role, "name": name})["value"]


def grey(tab, name, role="fact"):
    """Return the grey text that an empty box shows, which is the value that is assumed."""
    return tab.props({"role": role, "name": name})["placeholder"]


def text(tab, id="lead"):
    return tab.text(id).replace("\u00a0", " ")


def headline(tab):
    """Return a report's headline, such as This week's order."""
    header = tab.props("lead")["children"][0]
    _kicker, lead, _buttons = header["props"]["children"]
    return lead["props"]["children"].replace("\u00a0", " ")


def refined(tab):
    """Do the jobs that a tab waits for in this process, which is quicker than in a worker."""
    while tab.answer["job"]:
        job = Task.model_validate(tab.answer["job"])
        run(lambda share, seconds: None, job, open_worker_storage(), cores=1)
        tab.send("job-ended", job.key, "")
    return tab


def press(tab, label):
    button = next(props for props in components(tab.screen) if props.get("children") == label)
    return tab.send(button["data-action"], button["data-name"])


def table(tab, title):
    """Return a table's rows as they are exported, each by its columns' names."""
    for props in components(tab.screen):
        if "table-" in str(props.get("id")):
            found_title, columns, rows = props["data"]["table"]
            if found_title == title:
                names = [column[0] for column in columns]
                return [dict(zip(names, row, strict=True)) for row in rows]
    raise LookupError(f"The screen has no table called {title}")


def tab_on(scenario, view, route="week"):
    """Return a state with a week's figures as an old link gives them, and a backend for it.

    The plant is not saved, and every study is answered at once.
    """
    state = State(base=scenario, scenario=scenario, view=view, route=route, today=TODAY)
    backend = SimpleNamespace(
        plant=lambda: StoredPlant(Plant(scenario=scenario)),
        answer=lambda asked, study: (asked, study.answer(StudyContext(solver.solve(asked)))),
    )
    return with_week_from_view(state, Plant(scenario=scenario)), backend
