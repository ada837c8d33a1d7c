"""The round trip, without a browser."""

import base64
import copy
import json
import random
import zlib

import pytest

from callbacks.runtime.dispatcher import Dispatcher, Request
from callbacks.storage.cache import solutions
from callbacks.storage.folders import open_storage
from layouts.state import State
from tests.conftest import WithoutWorkers
from tests.support.clock import TODAY

PRICE, STEP = "fuels/0/price", "grid_step_mwh"
EVENTS = [
    *(("go", route) for route in ("", "compare", "week", "plant", "thesis", "nowhere")),
    *(("preset", key) for key in ("thesis", "today")),
    ("tweak", PRICE, "170"),
    ("tweak-slider", "interest_rate", 8),
    ("view-slider", "week", 30),
    ("view", "topic", "burning"),
    ("view", "shape", "map"),
    ("view", "group", "fuels"),
    ("view", "arrangement", "difference"),
    ("fact", "celsius", "-25"),
    ("side", "left", "copy"),
    ("cell", "fuels/0/price:0", "dear"),
    ("length", "fuels/0/price", 4),
    ("menu",),
    ("reset",),
]


def test_patches_always_lead_to_the_screen_that_the_state_draws_from_nothing(new_tab):
    patched, fresh = new_tab(), new_tab()
    for event in random.Random(0).choices(EVENTS, k=80):
        patched.send(*event)
        fresh.answer = {"state": patched.answer["state"], "drawn": ""}
        assert copy.deepcopy(patched.screen) == fresh.send("retry").screen, event
        assert "went wrong" not in patched.text()


def test_a_move_sends_only_what_changed(new_tab):
    tab = new_tab(is_first_visit=True)
    whole = len(json.dumps(tab.answer["patches"]))
    assert tab.send("retry").answer["patches"] == []
    changed = {path[-1] for path, _ in tab.send("tweak", PRICE, "200").answer["patches"]}
    assert "z" in changed
    assert not changed & {"figure", "data", "layout", "hovertemplate"}
    assert len(json.dumps(tab.answer["patches"])) < 0.8 * whole


def test_the_address_opens_the_same_screen(new_tab):
    tab = new_tab("compare").send("tweak", PRICE, "200").send("side", "left", "preset:today")
    other = new_tab(*tab.send("view-box", "right_week", "40").answer["address"].split("#"))
    assert other.screen == tab.screen


def test_a_refused_entry_keeps_the_old_result_but_not_on_another_tab(new_tab):
    tab = new_tab("outlook").send("view", "start_1_MWh", "lots")
    assert tab.phase() == "refused"
    assert "Expect to pay" in tab.text()
    assert "Expect to pay" not in tab.send("view", "study", "stress").text()
    assert 'got "lots"' in tab.text("status-text")


def test_a_fine_grid_is_previewed_and_can_be_cancelled_and_asked_for_again(new_tab):
    tab = new_tab().send("tweak", STEP, "60")
    assert (tab.phase(), tab.answer["job"]["scenarios"][0][STEP]) == ("busy preview", 60)
    assert "Week 26," in tab.send("view-slider", "week", 26).text()
    tab.send("cancel", "", tab.answer["job"])
    assert (tab.phase(), tab.answer["job"]) == ("stopped preview", None)
    assert "cancelled. This is a preview, at a step of" in tab.text("status-text")
    assert tab.send("retry").answer["job"]


def test_no_event_gets_a_long_solve_outside_the_queue(new_tab, monkeypatch):
    tab = new_tab().send("tweak", STEP, "60")
    monkeypatch.setattr(solutions, "solve", lambda scenario: pytest.fail("solved"))
    assert "not solved yet" in tab.send("pin-thesis").text("notice-text")
    assert tab.send("pin-standard").answer["effects"] == []


def test_odd_choices_fall_back_and_an_odd_value_loses_nothing(new_tab):
    tab = new_tab().send("view", "week", 1e9).send("view", "topic", "x").send("tweak", PRICE, "99")
    assert "Week 1," in tab.text()
    tab.send("view", "class", [])
    assert tab.answer["state"]["scenario"]["fuels"][0]["price"] == 99
    assert "Something went wrong" in tab.text("notice-text")


def test_a_sliders_boxes_are_read_in_their_own_units(new_tab):
    tab = new_tab().send("tweak", "interest_rate", "7").send("tweak", STEP, "1 000")
    scenario = tab.send("tweak", "fuels/1/price_slope", "1,5").answer["state"]["scenario"]
    assert (scenario["interest_rate"], scenario[STEP]) == (0.07, 1000)
    assert scenario["fuels"][1]["price_slope"] == 1.5


def test_the_step_slider_runs_from_6000_down_to_100(new_tab):
    tab = new_tab()
    last = tab.props({"role": "tweak-slider", "name": STEP})["max"]
    steps = [
        tab.send("tweak-slider", STEP, at).answer["state"]["scenario"][STEP] for at in (0, last)
    ]
    assert steps == [6000, 100]


def test_a_price_slider_scales_a_schedule_and_leaves_it_alone_at_its_mean(new_tab):
    tab = new_tab("plant").send("paste-cell", f"{PRICE}:0", "160;140;120.01;180")

    def prices(mean):
        return tab.send("tweak", PRICE, mean).answer["state"]["scenario"]["fuels"][0]["price"]

    assert prices("300") == pytest.approx([320, 280, 240, 360], abs=0.02)
    assert prices("150") == [160, 140, 120.01, 180]


def test_the_temperature_is_shown_and_typed_in_degrees(new_tab):
    tab = new_tab().send("degrees", "", "-7")
    assert tab.props({"role": "degrees", "name": ""})["value"] == "−8"
    assert "cold, −8" in tab.text()


def test_a_chosen_stock_shows_in_every_chart_and_in_the_picture(new_tab):
    tab = new_tab().send("view", "point", "30000 12000").send("view", "topic", "weather")
    large, beside = (tab.props(f"card-{index}")["data"] for index in range(2))
    assert large["figure"]["layout"]["meta"]["annotations"][-1]["points"] == [[30, 12, 24]]
    assert [beside["figure"]["data"][-1][axis] for axis in "xy"] == [[42], [24]]
    assert (
        large["picture"]["notes"][0]
        .replace("\u00a0", " ")
        .startswith(
            "With 30 GWh of forest fuel and 12 GWh of by-products in stock: order 18 GWh of forest"
        )
    )


def test_a_study_can_be_cancelled_although_the_browser_drops_decimal_points(new_tab):
    tab = new_tab("outlook").send("view", "start_1_MWh", "6000").send("view", "study", "rivals")
    job = json.loads(json.dumps(tab.answer["job"]), parse_float=lambda text: _as_js(float(text)))
    assert tab.send("cancel", "", job).phase().startswith("stopped")
    assert tab.send("go", "plant").answer["state"]["stopped"] == {}


def _as_js(number):
    return int(number) if number.is_integer() else number


def test_a_long_solve_is_the_same_job_on_every_page(new_tab):
    tab = new_tab().send("tweak", STEP, "60")
    job = tab.answer["job"]
    assert job["scenarios"][0][STEP] == 60
    assert tab.send("go", "outlook").answer["job"] == job


def test_a_refused_entry_is_not_saved_over_in_silence(new_tab):
    tab = new_tab("plant").send("cell", f"{PRICE}:0", "dear").send("save", "", "Mine")
    assert "Correct it before saving" in tab.text("menu-message")
    assert tab.answer["state"]["draft"][PRICE] == ["dear"]


def test_reset_puts_the_sliders_back_and_leaves_the_tabs_and_what_was_typed(new_tab):
    tab = new_tab().send("view-slider", "week", 30).send("view", "topic", "burning")
    tab.send("view-slider", "left_class", 2).send("view-slider", "crisis_cold", 12)
    tab.send("view", "point", "6000 0").send("view-slider", "fixed_2", 1000)
    tab.send("view", "replay_years", "2001-2020").send("tweak", PRICE, "170").send("reset")
    state = tab.answer["state"]
    assert state["view"] == {"topic": "burning", "replay_years": "2001-2020"}
    assert state["scenario"] == state["base"]


def test_another_plant_keeps_the_week_on_show_but_not_the_stocks(new_tab):
    tab = new_tab().send("view-slider", "week", 30).send("view", "point", "6000 0")
    tab.send("view", "start_1_MWh", "6000").send("view-slider", "fixed_2", 1000)
    assert tab.send("preset", "today").answer["state"]["view"] == {"week": 30}


def test_a_share_is_no_price(new_tab):
    assert 'got "50 %"' in new_tab().send("tweak", PRICE, "50 %").text("error")


def test_a_fifth_fuel_is_not_added_by_a_click_that_was_on_its_way(new_tab):
    tab = new_tab("plant")
    for _ in range(3):
        tab.send("add", "fuels")
    assert len(tab.answer["state"]["scenario"]["fuels"]) == 4
    assert tab.answer["state"]["draft"] is None


def test_a_fault_in_the_fit_leaves_its_page_in_use(new_tab, monkeypatch):
    monkeypatch.setattr("layouts.pages.plant.fit_to_records.fitting.run", lambda *_: 1 / 0)
    text = new_tab("plant").send("view", "group", "records").text()
    assert "Something went wrong" in text
    assert "Drop files here" in text


def test_a_third_fuel_stands_at_its_usual_stock_but_in_old_links_at_none(new_tab):
    tab = new_tab().send("preset", "terminal")
    large = tab.props("card-1")["data"]
    assert "residues 0" not in large["subtitle"]
    usual = large["figure"]["layout"]["meta"]["annotations"][-1]
    assert f"ordering {usual['points'][0][2]:g}\u00a0GWh" in large["sentence"]
    assert new_tab("", tab.answer["address"].partition("#")[2]).props("card-1")["data"] == large
    old = zlib.compress(json.dumps({"scenario": tab.answer["state"]["scenario"]}).encode())
    opened = new_tab("", f"1.{base64.urlsafe_b64encode(old).decode()}")
    assert "residues 0" in opened.props("card-0")["data"]["subtitle"]


def test_compares_sentence_and_slice_follow_its_quantity(new_tab):
    tab = new_tab("compare")
    assert tab.text("lead").replace("\u00a0", " ") == (
        "The order is larger in early January than in late June: 42 against 18 GWh with an "
        "empty yard and 18 against 0 GWh with a full yard."
    )
    tab.send("view", "quantity", "cost")
    assert tab.text("lead").startswith("“Expected cost to New Year” is up to ")
    assert tab.props("card-1")["data"]["figure"]["data"][0]["y"][0] == pytest.approx(138.1, abs=0.1)


def test_the_thesiss_figures_are_pinned_as_a_set(new_tab):
    (effect,) = new_tab().send("pin-thesis").answer["effects"]
    titles = {pin["picture"]["title"] for pin in effect["argument"]}
    assert (effect["function"], len(titles)) == ("addPins", 18)


def test_a_fault_in_a_page_is_reported_and_leaves_the_others(new_tab, monkeypatch):
    monkeypatch.setattr("layouts.pages.week.page.alerts", lambda *_: 1 / 0)
    tab = new_tab("week")
    assert "Something went wrong" in tab.text()
    assert "Week 1," in tab.send("go", "").text()


def test_events_that_are_sent_again_are_done_once(thesis):
    dispatcher = Dispatcher(open_storage(), WithoutWorkers())
    weather = base64.b64encode(b"Datum;Temperatur\n2021-01-13;1\n2021-01-14;2").decode()
    events = [
        {
            "number": 1,
            "action": "upload",
            "name": "temperature",
            "value": [["a.csv", f",{weather}"]],
        },
        {"number": 2, "action": "save", "value": "Mine"},
        {"number": 3, "action": "download-scenario"},
        {"number": 4, "action": "step-week", "name": "1"},
    ]
    state = State(base=thesis, scenario=thesis, today=TODAY, route="plant")
    lost, answer = (
        dispatcher.answer(Request(tab="a", state=state, events=sent, drawn=""), TODAY)
        for sent in (events[:3], events)
    )
    assert (answer["plant"], len(answer["effects"])) == (lost["plant"], 1)
    assert answer["state"]["week"] == "2026-12-28"
    assert (len(open_storage().uploads.all_keys()), len(open_storage().library.saved())) == (1, 1)


def test_a_draft_with_a_bad_cell_outlives_other_pages_and_their_sliders(new_tab):
    tab = (
        new_tab("plant").send("view", "group", "fuels").send("paste-cell", f"{PRICE}:0", "1;2;x;4")
    )
    assert "last good value" in tab.send("go", "").text("notice-text")
    tab.send("tweak", "interest_rate", "9").send("reset").send("tweak", "interest_rate", "7")
    tab.send("go", "plant")
    assert tab.props({"role": "cell", "name": f"{PRICE}:2"})["value"] == "x"
    scenario = tab.send("cell", f"{PRICE}:2", "3").answer["state"]["scenario"]
    assert (scenario["fuels"][0]["price"], scenario["interest_rate"]) == ([1, 2, 3, 4], 0.07)


@pytest.mark.parametrize("saves_first", [False, True])
def test_a_draft_with_a_bad_cell_outlives_a_reload(new_tab, saves_first):
    tab = new_tab("plant").send("view", "group", "fuels")
    if saves_first:
        tab.send("save", "", "Kept")
        assert tab.answer["plant"]
    answer = tab.send("paste-cell", f"{PRICE}:0", "1;2;x;4").answer
    assert answer["refused"] == {PRICE: ["1", "2", "x", "4"]}

    link = answer["address"].partition("#")[2]
    tab = new_tab("plant", link, refused=answer["refused"], own_plant=answer["state"]["plant"])
    assert 'got "x"' in tab.text()
    answer = tab.send("cell", f"{PRICE}:2", "3").answer
    assert answer["state"]["scenario"]["fuels"][0]["price"] == [1, 2, 3, 4]
    assert answer["refused"] == {}


def test_what_was_refused_for_a_fuel_that_is_gone_is_dropped(new_tab):
    tab = new_tab("plant", refused={"fuels/3/price": ["x"]})
    assert tab.answer["state"]["draft"] is None


def test_reset_keeps_a_frozen_side_and_the_other_in_one_week(new_tab):
    tab = new_tab("compare").send("side", "left", "copy").send("reset")
    assert tab.text("lead") == "“Order: all fuels” is the same on both sides."
