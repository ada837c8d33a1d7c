"""Reading a tab's screen, and pressing what is on it."""

import solver
from benchmarks.tab import components


def scenario_of(tab):
    return solver.parse_scenario(tab.answer["state"]["scenario"])


def value(tab, name, role="fact"):
    return tab.props({"role": role, "name": name})["value"]


def grey(tab, name, role="fact"):
    return tab.props({"role": role, "name": name})["placeholder"]


def text(tab, id="lead"):
    return tab.text(id).replace("\u00a0", " ")


def headline(tab):
    return text(tab).partition(" Copy")[0]


def press(tab, label):
    button = next(each for each in components(tab.screen) if each.get("children") == label)
    return tab.send(button["data-action"], button["data-name"])


def table(tab, title):
    """Return a table's rows as they are exported, each by its columns' names."""
    stores = (
        each.get("data") for each in components(tab.screen) if "table-" in str(each.get("id"))
    )
    _, columns, rows = next(data["table"] for data in stores if data["table"][0] == title)
    return [dict(zip((column[0] for column in columns), row, strict=True)) for row in rows]
