"""Offers in a week that is recorded. One that is taken is an order, and no later one erases it."""

import pytest

from tests.support.screen import headline, press, table, text, value

WEEK_52 = "2026-12-21"


def offer(tab, volume, price, taken="yes"):
    tab.send("fact", "offer_volume", str(volume)).send("fact", "offer_price", str(price))
    return tab.send("fact", "offer_taken", taken)


def offer_lines(tab):
    """Return what the log has on offer, by fuel: ordered, delivered and price."""
    rows = table(tab.send("view", "part", "log"), "Orders and deliveries")
    tab.send("view", "part", "order")
    return {
        row["Fuel"]: pytest.approx((row["Ordered"], row["Delivered"], row["Price"]))
        for row in rows
        if row["Bought as"] == "Offer"
    }


@pytest.fixture
def bought(new_plant):
    """A plant with week 52 in its log, and in it an offer of 240 m³s at 230."""
    return offer(new_plant().send("fact", "stock:1", "3000"), 240, 230).send("record")


def test_a_recorded_offer_stays_on_the_sheet_and_leaves_the_boxes_to_the_next(bought):
    assert "take the offer of 2 loads and a part load (240 m³s)" in headline(bought)
    assert (value(bought, "offer_volume"), value(bought, "offer_price")) == ("", "")
    assert "as it is recorded" in text(bought)
    assert "differs" not in text(bought), "the advice still counts on the offer"


@pytest.mark.parametrize("day", [WEEK_52, "2027-01-04"])
@pytest.mark.parametrize("button", ["record", "keep-order"])
def test_a_second_offer_is_added_to_the_first(bought, set_date, day, button):
    set_date(day)
    assert "(360 m³s)" in headline(offer(bought, 120, 260))
    notice = bought.send(button).answer["state"]["notice"]
    is_replaced = (day, button) == (WEEK_52, "record")
    assert ("recorded anew" if is_replaced else "the offer is added") in notice
    # (240 · 230 + 120 · 260) / 360
    assert offer_lines(bought) == {"Forest chips": (360, None, 240)}
    assert offer_lines(bought.send(button)) == {"Forest chips": (360, None, 240)}


@pytest.mark.parametrize("day", [WEEK_52, "2027-01-04"])
@pytest.mark.parametrize("button", ["record", "keep-order"])
def test_a_second_offer_that_is_not_taken_leaves_the_first(bought, set_date, day, button):
    set_date(day)
    offer(bought, 70, 900, taken="no").send(button)
    assert offer_lines(bought) == {"Forest chips": (240, None, 230)}


def test_what_has_come_of_the_first_offer_is_kept(bought):
    bought.send("correct", f"{WEEK_52}:delivered:1:offer", "200")
    offer(bought, 120, 230).send("keep-order")
    assert offer_lines(bought) == {"Forest chips": (360, 320, 230)}


def test_an_offer_of_another_fuel_leaves_the_first(new_plant):
    tab = new_plant().send("add", "fuels").send("cell", "fuels/1/name:0", "Bark")
    offer(tab.send("save-changes").send("fact", "stock:1", "3000"), 240, 230).send("record")
    bark = tab.answer["state"]["scenario"]["fuels"][1]["id"]
    offer(tab.send("fact", "offer_fuel", bark), 100, 150).send("keep-order")
    assert offer_lines(tab) == {"Forest chips": (240, None, 230), "Bark": (100, None, 150)}


def test_an_offer_is_changed_in_the_log_and_the_sheet_follows(bought):
    cell = f"{WEEK_52}:ordered:1:offer"
    assert "(300 m³s)" in headline(bought.send("correct", cell, "300"))
    assert "(9,000 m³s)" in headline(bought.send("correct", cell, "9000")), "more than the yard"
    assert "offer" not in headline(bought.send("correct", cell, "0"))


def test_an_offer_that_another_tab_has_recorded_is_not_bought_twice(new_plant, new_tab):
    first = offer(new_plant().send("fact", "stock:1", "3000"), 240, 230)
    second = new_tab(*first.answer["address"].split("#"))
    first.send("record")
    assert "(240 m³s)" in headline(second.send("retry"))
    assert value(second, "offer_volume") == ""
    assert offer_lines(second.send("keep-order")) == {"Forest chips": (240, None, 230)}


def test_an_offer_that_may_have_been_recorded_among_others_is_asked_about(new_plant, new_tab):
    first = offer(new_plant().send("fact", "stock:1", "3000"), 240, 230)
    second = new_tab(*first.answer["address"].split("#"))
    offer(first.send("record"), 120, 230).send("record")
    assert "(360 m³s)" in headline(second.send("retry"))
    assert (value(second, "offer_volume"), value(second, "offer_taken")) == ("240", "no")


def test_an_undone_record_puts_its_offer_back_in_the_boxes(bought):
    press(bought, "Undo")
    boxes = [value(bought, name) for name in ("offer_volume", "offer_price", "offer_taken")]
    assert boxes == ["240", "230", "yes"]
    assert offer_lines(bought.send("record")) == {"Forest chips": (240, None, 230)}
