"""Offers in a week that is recorded. One that is taken is an order, and no later one erases it."""

import pytest

from tests.support.screen import headline, press, table, text, value

WEEK_52 = "2026-12-21"
FIRST = (240, None, 230)  # the offer that `bought` has, as `offer_lines` gives it


def offer(tab, volume, price, taken="yes"):
    tab.send("fact", "offer_volume", str(volume)).send("fact", "offer_price", str(price))
    return tab.send("fact", "offer_taken", taken)


def offer_lines(tab):
    """Return the log's offers: what was ordered and delivered, and the price."""
    rows = table(tab.send("view", "part", "log"), "Orders and deliveries")
    tab.send("view", "part", "order")
    return [
        pytest.approx((row["Ordered"], row["Delivered"], row["Price"]))
        for row in rows
        if row["Bought as"] == "Offer"
    ]


@pytest.fixture
def bought(new_plant):
    """A plant with week 52 in its log, and in it an offer of 240 m³s at 230."""
    return offer(new_plant().send("fact", "stock:1", "3000"), 240, 230).send("record")


def test_a_recorded_offer_stays_on_the_sheet_and_leaves_the_boxes_to_the_next(bought):
    assert "take the offer of 2 loads and a part load (240 m³s)" in headline(bought)
    assert (value(bought, "offer_volume"), value(bought, "offer_price")) == ("", "")
    assert "as recorded" in text(bought)
    assert "differs" not in text(bought), "the advice still counts on the offer"


@pytest.mark.parametrize("day", [WEEK_52, "2027-01-04"])
@pytest.mark.parametrize("button", ["record", "keep-order"])
def test_a_second_offer_is_added_to_the_first(bought, set_date, day, button):
    set_date(day)
    both = headline(offer(bought, 120, 260))
    assert ("(240 m³s)" in both, "(120 m³s)" in both) == (True, True)
    notice = bought.send(button).answer["state"]["notice"]
    is_replaced = (day, button) == (WEEK_52, "record")
    assert ("recorded anew" if is_replaced else "the offer is added") in notice
    assert offer_lines(bought) == [FIRST, (120, None, 260)]
    assert offer_lines(bought.send(button)) == [FIRST, (120, None, 260)]


@pytest.mark.parametrize("day", [WEEK_52, "2027-01-04"])
@pytest.mark.parametrize("button", ["record", "keep-order"])
def test_a_second_offer_that_is_not_taken_leaves_the_first(bought, set_date, day, button):
    set_date(day)
    offer(bought, 70, 900, taken="no").send(button)
    assert offer_lines(bought) == [FIRST]


def test_each_offer_has_its_own_delivery_and_price(bought):
    bought.send("correct", f"{WEEK_52}:delivered:1:offer", "200")
    offer(bought, 120, "").send("keep-order")
    assert offer_lines(bought) == [(240, 200, 230), (120, None, None)]

    bought.send("view", "part", "log")
    assert value(bought, f"{WEEK_52}:ordered:1:offer:1", "correct") == "120"
    bought.send("correct", f"{WEEK_52}:price:1:offer:1", "900")
    assert offer_lines(bought) == [(240, 200, 230), (120, None, 900)]


def test_the_same_offer_can_be_taken_twice(bought):
    assert offer_lines(offer(bought, 240, 230).send("record")) == [FIRST, FIRST]


def test_an_offer_that_is_entered_in_the_log_after_all_leaves_the_boxes(new_plant):
    tab = offer(new_plant().send("fact", "stock:1", "3000"), 240, 230, taken="no").send("record")
    assert value(tab, "offer_volume") == "240"
    assert value(tab.send("correct", f"{WEEK_52}:ordered:1:offer", "240"), "offer_volume") == ""


def test_an_offer_of_another_fuel_leaves_the_first(new_plant):
    tab = new_plant().send("add", "fuels").send("cell", "fuels/1/name:0", "Bark")
    offer(tab.send("save-changes").send("fact", "stock:1", "3000"), 240, 230).send("record")
    bark = tab.answer["state"]["scenario"]["fuels"][1]["id"]
    offer(tab.send("fact", "offer_fuel", bark), 100, 150).send("keep-order")
    assert offer_lines(tab) == [FIRST, (100, None, 150)]
    assert "Bark: " in headline(tab).partition("(240 m³s)")[2]
    assert value(tab, "offer_fuel") == bark
    offer(tab.send("fact", "offer_fuel", "1"), 120, 230).send("keep-order")
    assert value(tab, "offer_fuel") == "1"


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
    assert offer_lines(second.send("keep-order")) == [FIRST]


@pytest.mark.parametrize(("figure", "typed"), [("ordered", "200"), ("price", "180")])
def test_nor_is_one_that_has_been_corrected_there(new_plant, new_tab, figure, typed):
    first = offer(new_plant().send("fact", "stock:1", "3000"), 240, 230)
    second = new_tab(*first.answer["address"].split("#"))
    first.send("record").send("correct", f"{WEEK_52}:{figure}:1:offer", typed)
    assert value(second.send("retry"), "offer_volume") == ""
    assert len(offer_lines(second.send("keep-order"))) == 1


@pytest.mark.parametrize("volume", [120, 240])
def test_an_offer_stays_accepted_when_another_tab_records_its_own(bought, new_tab, volume):
    other = new_tab("week", plant=bought.answer["plant"])
    offer(bought, 120, 260)
    offer(other, volume, 260).send("keep-order")
    lines = offer_lines(bought.send("retry").send("keep-order"))
    assert lines == [FIRST, (volume, None, 260), (120, None, 260)]


def test_an_offer_stays_accepted_when_the_log_is_corrected(bought):
    offer(bought, 120, 260).send("correct", f"{WEEK_52}:ordered:1:offer", "300")
    assert offer_lines(bought.send("keep-order")) == [(300, None, 230), (120, None, 260)]


def test_weighing_an_offer_leaves_the_recorded_order_on_show(bought):
    recorded = headline(bought.send("correct", f"{WEEK_52}:ordered:1:spot", "50"))
    assert "(50 m³s) spot" in recorded
    assert headline(offer(bought, 70, 2000, taken="no")) == recorded
    assert "Leave the offer" in text(bought, "verdict")


def test_an_accepted_offer_says_to_record_it_and_is_not_accepted_for_another_fuel(new_plant):
    tab = offer(new_plant().send("add", "fuels").send("save-changes"), 240, 230)
    assert "Record this offer before you enter another" in text(tab)
    tab.send("fact", "offer_fuel", tab.answer["state"]["scenario"]["fuels"][1]["id"])
    assert value(tab, "offer_taken") == "no"


def test_a_removed_week_takes_its_offers_along_and_says_so(bought):
    offer(bought, 120, 260).send("keep-order").send("remove-entry", WEEK_52)
    assert "with its orders, deliveries and prices" in bought.answer["state"]["notice"]
    assert "offer" not in headline(bought)
    assert offer_lines(press(bought, "Undo")) == [FIRST, (120, None, 260)]


def test_a_links_offers_are_recorded_where_its_plant_is_saved_anew(bought, new_tab, home):
    address = offer(bought, 120, 260).answer["address"]
    for folder in ("scenarios", "logs", "plants"):
        for stored_file in (home / folder).rglob("*.*"):
            stored_file.unlink()
    tab = new_tab(*address.split("#"))
    assert tab.answer["plant"] is None
    tab.send("save", "", "Elsewhere").send("record")
    assert offer_lines(tab) == [FIRST, (120, None, 260)]


def test_an_undone_record_puts_its_offer_back_in_the_boxes(bought):
    press(bought, "Undo")
    boxes = [value(bought, name) for name in ("offer_volume", "offer_price", "offer_taken")]
    assert boxes == ["240", "230", "yes"]
    assert offer_lines(bought.send("record")) == [FIRST]
