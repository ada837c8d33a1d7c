"""Entering a contract as it is written, and applying the best one."""

import pytest

from solver.operations import delivery_plan


def volume(tab):
    stored = tab.answer["state"]["scenario"]["fuels"][0]["contract_mwh"]
    return tuple(stored) if isinstance(stored, list) else stored


def box(tab, name):
    return tab.props({"role": "delivery", "name": f"0:{name}"})["value"]


def test_a_yearly_volume_follows_demand_until_it_is_planned_otherwise(new_tab):
    tab = new_tab("plant").send("view", "group", "contracts").send("delivery", "0:year", "390 000")
    assert "50\u00a0% of the expected demand" in tab.text()
    assert int(box(tab, 0)) > 4 * int(box(tab, 6))
    assert volume(tab.send("profile", "0:even")) == 7500

    tab.send("paste-delivery", "0:0", "Volume\n" + "\n".join(["1000"] * 11 + ["4000"]))
    assert [box(tab, name) for name in (0, 1, 11, "year")] == ["1000", "1000", "4000", "15000"]
    assert delivery_plan.yearly(volume(tab.send("delivery", "0:11", ""))) == pytest.approx(11000)


def test_a_bad_month_keeps_its_text_and_the_plan(new_tab):
    tab = new_tab("plant").send("view", "group", "contracts").send("delivery", "0:year", "12000")
    before = volume(tab)
    assert volume(tab.send("delivery", "0:3", "-5")) == before
    assert (box(tab, 3), 'got "-5"' in tab.text()) == ("-5", True)


def test_apply_signs_for_the_volumes_of_the_latest_price_and_can_be_undone(new_tab):
    tab = new_tab("outlook").send("view", "study", "contracts")
    tab.send("tweak", "fuels/0/contract_price", "150").wait_for_job()
    tab.send("tweak", "fuels/0/contract_price", "900").send("sign")
    assert "the prices have changed" in tab.text("notice-text")
    assert "contract_mwh" not in tab.answer["state"]["scenario"]["fuels"][0]
    tab.send("tweak", "fuels/0/contract_price", "150").send("sign")
    assert delivery_plan.yearly(volume(tab)) > 0
    assert "contract_mwh" not in tab.send("back").answer["state"]["scenario"]["fuels"][0]


@pytest.mark.parametrize("between", ["\t", "\r\n"])
def test_blank_months_keep_their_places(new_tab, between):
    tab = new_tab("plant").send("view", "group", "contracts").send("delivery", "0:year", "100")
    tab.send("paste-delivery", "0:0", between.join(["", "", "500", *[""] * 8, "700"]) + "\r\n")
    assert [box(tab, month) for month in range(12)] == ["0", "0", "500", *["0"] * 8, "700"]
    tab.send("paste-delivery", "0:6", between.join(["1"] * 12))
    assert ("at most 6" in tab.text("notice-text"), box(tab, "year")) == (True, "1200")


def test_a_price_for_some_seasons_is_shown_and_scaled_by_those(new_tab):
    price = "fuels/0/contract_price"
    tab = new_tab("plant").send("paste-cell", f"{price}:0", "360;0;0;360")
    tab.send("go", "outlook").send("view", "study", "contracts")
    assert tab.props({"role": "tweak", "name": price})["value"] == "360"
    fuel = tab.send("tweak", price, "350").answer["state"]["scenario"]["fuels"][0]
    assert fuel["contract_price"] == [350, 0, 0, 350]
