"""Entering a contract as it is written, and applying the best one."""

import pytest

from solver.operations import delivery_plan
from solver.scenario.parsing import parse_scenario


def volume(tab):
    stored = tab.answer["state"]["scenario"]["fuels"][0]["contract_mwh"]
    return tuple(stored) if isinstance(stored, list) else stored


def box(tab, name):
    return tab.props({"role": "delivery", "name": f"0:{name}"})["value"]


def quick_tender(new_tab):
    """Open the tender for the thesis plant in certain weather, which is quick to simulate."""
    tab = new_tab("plant").send("length", "temperature/probabilities", 1)
    return tab.send("go", "outlook").send("view", "study", "contracts")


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
    tab = quick_tender(new_tab)
    tab.send("offer", "0/0:price", "150").wait_for_job()
    tab.send("offer", "0/0:price", "900").send("sign")
    assert "the prices have changed" in tab.text("notice-text")
    assert "contract_mwh" not in tab.answer["state"]["scenario"]["fuels"][0]
    tab.send("offer", "0/0:price", "150").send("sign")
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
    assert tab.props({"role": "offer", "name": "0/0:price"})["value"] == "360"
    fuel = tab.send("offer", "0/0:price", "350").answer["state"]["scenario"]["fuels"][0]
    assert fuel["contract_price"] == [350, 0, 0, 350]


def fuels(tab):
    return parse_scenario(tab.answer["state"]["scenario"]).fuels


def test_offers_are_typed_in_any_unit_moved_and_removed(new_tab):
    tab = new_tab("outlook").send("preset", "town").send("view", "study", "contracts")
    tab.send("add-offer", "0")
    row = f"0/{fuels(tab)[0].contracts[0].id}"
    typed = {"supplier": "North", "price": "332", "flex": "10", "most_mwh": "9 GWh"}
    for field, text in typed.items():
        tab.send("offer", f"{row}:{field}", text)
    (offer,) = fuels(tab.send("reset"))[0].contracts
    assert (offer.supplier, offer.price, offer.flex, offer.most_mwh) == ("North", 400, 0.1, 9000)

    tab.send("offer", f"{row}:least_mwh", "lots")
    assert 'Forest chips, North, least volume: got "lots"' in tab.text("offers")
    assert "a box holds something" in tab.send("sign").text("notice-text")
    chips, bark = fuels(tab.send("offer-fuel", row, "1"))
    assert (chips.contracts, bark.contracts[0].but(id=offer.id)) == ((), offer)
    assert not fuels(tab.send("remove-offer", f"1/{bark.contracts[0].id}"))[1].contracts
    assert fuels(tab.send("back"))[1] == bark


@pytest.mark.parametrize("text", ["", "0"])
def test_a_contract_that_loses_its_price_is_not_left_as_free_fuel(new_tab, text):
    tab = new_tab("outlook").send("preset", "town").send("view", "study", "contracts")
    assert "at most 40\u00a0% bark" in tab.text("rests-on")
    assert "any split between the quarters" in tab.text("rests-on")
    assert not fuels(tab.send("offer", "0/0:price", text))[0].has_contract
    assert "Enter the contract price" in tab.text("lead")
    assert fuels(tab.send("back"))[0].has_contract


def test_the_picked_plan_alone_is_saved_in_the_plant_and_undo_keeps_the_offer(new_tab):
    def saved():
        return fuels(new_tab("outlook").send("open", f"{tab.answer['plant']}.toml"))[0]

    tab = quick_tender(new_tab).send("save", "", "Ours")
    tab.send("tweak", "spot_price_spread", "20")
    tab.send("tweak", "fuels/0/price", "160").send("offer", "0/0:price", "175").wait_for_job()
    assert "Sign for nothing" not in tab.send("view", "plan", "2").text("lead")
    assert "rest on changes that Apply does not save" in tab.text()
    signed = fuels(tab.send("sign"))[0]
    assert signed.has_contract
    assert (saved().all_contracts, saved().price, signed.price) == (signed.all_contracts, 152, 160)

    undone = fuels(tab.send("undo-sign"))[0]
    assert (undone.has_contract, undone.contract_price, saved().contract_price) == (False, 175, 0)
