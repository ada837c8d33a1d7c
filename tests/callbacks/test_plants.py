"""A plant owns its log, its uploads and the settings of its fit."""

import base64

import pytest

from callbacks.storage.folders import open_storage
from tests.support import synthetic
from tests.support.screen import grey, headline, press, scenario_of, table, text, value


def link_of(tab):
    return tab.answer["address"].split("#")


def upload(tab, name, first_year):
    content = base64.b64encode(synthetic.csv(synthetic.temperatures(first_year, first_year + 1)))
    return tab.send("upload", "temperature", [[name, f",{content.decode()}"]])


def own_files(tab):
    return [file.name for file in open_storage().plants.files(tab.answer["state"]["plant"]).own]


@pytest.fixture
def logged(new_plant):
    return new_plant().send("fact", "stock:1", "3000").send("record")


def test_a_colleagues_plant_of_the_same_name_does_not_reach_my_log(new_tab, new_plant, home):
    theirs = new_plant().send("fact", "stock:1", "1234").send("record")
    link, sheet = link_of(theirs), headline(theirs)
    # As on another computer, where only my plant is.
    next((home / "scenarios").glob("*.toml")).unlink()
    new_plant().send("fact", "stock:1", "3000").send("record")
    tab = new_tab(*link)
    assert (value(tab, "stock:1"), headline(tab)[:40]) == ("1234", sheet[:40])
    assert "Save this one first" in tab.send("record").text("notice-text")


def test_a_bookmark_opens_on_the_day_and_the_saved_plant(new_tab, logged, set_date):
    bookmark = link_of(logged)
    logged.send("tweak", "fuels/0/price", "333").send("save-changes")
    set_date("2026-12-28")
    tab = new_tab(*bookmark)
    assert ("week 53" in text(tab), text(tab, "alerts"), value(tab, "stock:1")) == (True, "", "")


def test_the_log_follows_a_new_name_a_rename_and_a_deletion(logged):
    first = logged.answer["plant"]
    assert "copy of the log" in logged.send("save", "", "Åsen").text("menu-message")
    key = f"{logged.answer['plant']}.toml"
    assert logged.answer["plant"] != first
    logged.send("rename", key, "Åsen 2").send("delete", key).send("restore", key)
    assert (value(logged, "stock:1"), logged.text("scenario-name")) == ("3000", "Åsen 2")
    logged.send("fact", "stock:1", "2000").send("record")
    assert value(logged.send("open", f"{first}.toml"), "stock:1") == "3000"


def test_a_fuel_keeps_its_stock_through_a_rename_and_a_new_one_inherits_none(logged):
    logged.send("cell", "fuels/0/name:0", "Chips").send("save-changes")
    assert int(grey(logged.send("step-week", "1"), "stock:1")) > 1000
    logged.send("add", "fuels").send("remove", "fuels/0").send("save-changes")
    (fuel_id,) = scenario_of(logged).fuel_ids
    assert grey(logged, f"stock:{fuel_id}") == "0"
    (week,) = table(logged.send("view", "part", "log"), "Log")
    assert (week["Fuel"], week["In stock"], week["Unit"]) == ("Forest chips", 3000, "m³s")


def test_a_version_that_was_saved_over_can_be_opened_again(logged):
    logged.send("tweak", "interest_rate", "9").send("save", "", "Ås")
    assert "Interest rate 9 % → 5 %" in logged.text("menu-lists")
    assert scenario_of(press(logged, "Open")).interest_rate == 0.05


def test_each_plant_has_its_own_files_and_efficiency(new_tab):
    def set_up(name, year, efficiency):
        tab = upload(upload(new_tab("setup"), f"{name}.csv", year), "again.csv", year)
        tab.send("fit-setting", "measured", "heat").send("fit-setting", "efficiency", efficiency)
        for box, typed in (("name", name), ("use", "40000"), ("price_0", "375"), ("yard", "6000")):
            tab.send("setup", box, typed)
        return tab.send("save-setup")

    first, second = set_up("A", 2011, "91"), set_up("B", 2019, "80")
    assert (own_files(first), own_files(second)) == (["A.csv"], ["B.csv"])
    assert scenario_of(second).fitted_years.startswith("2019")
    tab = new_tab("plant", plant=first.answer["plant"]).send("view", "group", "records")
    assert (value(tab, "efficiency", "fit-setting"), "B.csv" in tab.text()) == ("91", False)
    assert own_files(press(tab, "Remove")) == []
    assert own_files(press(tab, "Undo")) == ["A.csv"]
    tab.send("go", "outlook").send("view", "study", "replay")
    key = open_storage().uploads.all_keys()[0]
    assert tab.answer["job"]["study"][1].startswith(f'{{"files":[["{key}","{{}}"]],')


def test_a_plants_id_from_a_browser_stays_in_the_data_folder(new_tab, home):
    new_tab("setup", new_plant="../../outside").send("fit-setting", "measured", "heat")
    assert [path.parent for path in home.parent.rglob("*outside*")] == [home / "plants"]


def test_saving_the_changes_never_makes_a_second_plant(new_tab, logged):
    plant = logged.answer["plant"]
    other = new_tab("week", plant=plant)
    logged.send("cell", "name:0", "Ås värme").send("save-changes")
    assert [saved.name for saved in open_storage().library.saved()] == ["Ås värme"]
    assert (text(other.send("retry"), "alerts"), other.text("scenario-name")) == ("", "Ås värme")
