"""What release 2 stored opens whole, and is never changed by being opened or migrated."""

import json
import shutil
import tomllib

import pytest

import solver
from callbacks.links import encoding
from callbacks.storage.folders import open_storage
from layouts.state import SharedLink
from tests.support.driving import ALVBY, RELEASE, RELEASE_2
from tests.support.screen import grey, headline, press, scenario_of, table, text, value

ORIGINALS = list((RELEASE_2 / "home").rglob("*.*"))
OLD_LOG = json.loads((RELEASE_2 / "home" / "logs" / f"{ALVBY.stem}.json").read_bytes())


@pytest.fixture
def stored(home):
    shutil.copytree(RELEASE_2 / "home", home, copy_function=shutil.copyfile)


def offered_amounts(tab):
    return [row["Amount"] for row in table(tab, "Order sheet") if row["Bought as"] == "Offer"]


def changed_files(home):
    return [
        path.name
        for path in ORIGINALS
        if (home / path.relative_to(RELEASE_2 / "home")).read_bytes() != path.read_bytes()
    ]


def as_format_1(entry):
    fuels = [
        {
            "name": fuel.name,
            "stock": fuel.stock.mwh,
            "advised_burn": fuel.advised_burn_mwh,
            "advised_order": round(sum(line.advised_mwh for line in fuel.deliveries), 2),
            "call_off": fuel.delivery("call_off").ordered_mwh,
            "spot": fuel.delivery("spot").ordered_mwh + fuel.delivery("offer").ordered_mwh,
            "offer": fuel.delivery("offer").ordered_mwh,
        }
        for fuel in entry.fuels
    ]
    return {
        "monday": str(entry.week),
        "temperature": entry.temperature.celsius,
        "fuels": fuels,
        "truckload": entry.truckload,
        "market": entry.market,
        "next_temperature": entry.next_temperature and entry.next_temperature.celsius,
        "forecast_skill": entry.forecast_skill,
    }


def test_every_figure_is_there_before_and_after_the_migration(stored, home, thesis):
    plants = open_storage(repair=True).plants
    for _ in range(2):
        opened = plants.open(ALVBY.stem, thesis)
        assert opened.plant.scenario.to_dict() == tomllib.loads(ALVBY.read_text(encoding="utf-8"))
        assert [*map(as_format_1, opened.plant.log.entries)] == OLD_LOG["weeks"]
        assert [*map(as_format_1, opened.earlier_entries)] == OLD_LOG["replaced"]
        own = plants.files(ALVBY.stem).own
        for upload in own:
            file = json.loads((home / "records" / f"{upload.key}.json").read_bytes())
            assert upload.series.periods["value"].tolist() == file["values"]
            assert upload.answers == file["answers"]
        assert len(own) == 2
        plants.duplicate(ALVBY.name)
    assert changed_files(home) == []


def test_the_recorded_week_opens_and_the_next_one_follows_from_it(stored, home, new_tab, set_date):
    tab = new_tab("week", plant=ALVBY.name)
    boxes = ("stock:1", "stock:2", "celsius", "celsius_next")
    assert [value(tab, name) for name in boxes] == ["3100", "700", "-4", "-9"]
    assert "(1,454 m³s) on the contract; take the offer of" in headline(tab)
    assert offered_amounts(tab) == [pytest.approx(300, abs=0.01)]
    set_date("2026-12-28")
    tab = new_tab("week", plant=ALVBY.name)
    assert grey(tab, "stock:1") == f"{(2573 - 1056.47 + 1455.92) * 0.985 ** (12 / 52) / 0.83:.0f}"
    rows = table(tab.send("record").send("view", "part", "log"), "Log")
    assert (rows[-1]["Week"], rows[-1]["Ordered"]) == (50, pytest.approx(410))
    assert changed_files(home) == []


def test_a_new_fuel_inherits_nothing_from_the_old_log(stored, new_tab):
    tab = new_tab("week", plant=ALVBY.name).send("remove", "fuels/1").send("add", "fuels")
    tab.send("save-changes").send("step-week", "1")
    assert grey(tab, f"stock:{scenario_of(tab).fuel_ids[1]}") == "0"


def test_its_links_open_as_they_were_and_on_their_plant(stored, new_tab):
    lines = (RELEASE_2 / "links.txt").read_text().split()
    week, compare, stress = (new_tab(*line.rpartition("/")[2].split("#")) for line in lines)
    assert (value(week, "stock:1"), value(week, "celsius_next")) == ("3150", "-7")
    assert "Älvby · order for week 52" in text(week)
    # The link and the log both have this offer.
    assert offered_amounts(week) == [pytest.approx(300, abs=0.01)]
    assert value(week, "offer_volume") == ""
    assert scenario_of(compare).interest_rate == 0.07
    assert value(stress, "study", "view") == "stress"
    for tab in (week, compare, stress):
        assert (tab.phase(), tab.answer["plant"]) == ("ready", ALVBY.stem)


@pytest.mark.parametrize(("corrected", "on_the_sheet"), [("250", [250]), ("0", [])])
def test_a_links_offer_is_not_bought_again_after_a_correction(
    stored, new_tab, corrected, on_the_sheet
):
    new_tab("week", plant=ALVBY.name).send("correct", "2026-12-21:ordered:1:offer", corrected)
    link = (RELEASE_2 / "links.txt").read_text().split()[0].partition("#")[2]
    assert offered_amounts(new_tab("week", link)) == pytest.approx(on_the_sheet)


def test_a_removed_fuel_is_not_burned_in_a_week_that_is_recorded_anew(stored, new_tab):
    tab = new_tab("week", plant=ALVBY.name).send("remove", "fuels/1").send("save-changes")
    tab.send("fact", "stock:1", "3000").send("record")
    assert "Burn 3,000 m³s of flis and 292 MWh of oil" in text(tab)


def test_a_copy_has_files_of_its_own(stored):
    storage = open_storage()
    storage.plants.duplicate(ALVBY.name)
    original, copy = (storage.plants.files(saved.plant_id).own for saved in storage.library.saved())
    assert [file.answers for file in copy] == [file.answers for file in original]
    assert not {file.key for file in copy} & {file.key for file in original}


def test_a_links_proposed_stock_gives_way_to_the_log_and_its_efficiency_is_kept(stored, new_tab):
    view = {"this_week": 53, "stock_0": "9", "stock_1": "9", "stock_proposed": "9 9"}
    view |= {"measured": "heat", "efficiency": "80"}
    scenario = solver.load_scenario(ALVBY)
    tab = new_tab("week", encoding.write(SharedLink(base=scenario, scenario=scenario, view=view)))
    assert grey(tab, "stock:1") == "3569"
    assert open_storage().plants.files(ALVBY.stem).settings.efficiency == 0.8


def test_among_several_plants_an_uploads_owner_is_asked_for(home, new_tab):
    shutil.copytree(RELEASE / "home", home, copy_function=shutil.copyfile, dirs_exist_ok=True)
    plants = open_storage().plants
    mine, other = (saved.plant_id for saved in open_storage().library.saved())
    tab = new_tab("outlook", plant=mine).send("view", "study", "replay")
    press(tab, "Some files have no plant. Are they this one's?")
    press(press(tab, "Yes, use it"), "No")
    assert "Is it this plant's?" not in tab.text()
    assert (len(plants.files(mine).own), len(plants.files(other).unclaimed)) == (1, 1)
