"""What was given in cubic metres or tonnes stays so when the plant's factors or units change."""

import re

import pytest

from tests.support.screen import grey, headline, scenario_of, table, text, value


def change(tab, **fields):
    for name, typed in fields.items():
        tab.send("cell", f"fuels/0/{name}:0", typed)
    return tab.send("save-changes")


def rows(tab, title):
    found = table(tab.send("view", "part", "log"), title)
    tab.send("view", "part", "order")
    return found


@pytest.fixture
def offered(new_plant):
    tab = new_plant().send("fact", "stock:1", "3000").send("fact", "offer_volume", "300")
    return tab.send("fact", "offer_price", "200").send("fact", "offer_taken", "yes")


@pytest.mark.parametrize("is_recorded", [False, True])
@pytest.mark.parametrize("button", ["record", "keep-order"])
def test_an_offer_keeps_its_cubic_metres_and_their_price(offered, is_recorded, button):
    if is_recorded:
        offered.send("record")
    change(offered, mwh_per_m3="0.9")
    boxes = (value(offered, "offer_volume"), value(offered, "offer_price"))
    assert boxes == (("", "") if is_recorded else ("300", "200"))
    assert "(300 m³s)" in headline(offered)
    offered.send(button)
    (line,) = (row for row in rows(offered, "Orders and deliveries") if row["Bought as"] == "Offer")
    assert (line["Ordered"], line["Price"]) == pytest.approx((300, 200))


def test_a_logged_weeks_count_is_typed_in_the_unit_of_its_time(offered):
    change(offered.send("record"), mwh_per_m3="0.9", unit="tonne")
    assert value(offered, "stock:1") == "3000"
    offered.send("fact", "stock:1", "1000").send("keep-order")
    week, _bark = rows(offered, "Log")
    assert (value(offered, "stock:1"), week["In stock"], week["Unit"]) == ("1000", 1000, "m³s")


def test_an_implied_stock_takes_a_new_factor_into_a_new_unit(offered):
    cubic_metres = int(grey(offered.send("record").send("step-week", "1"), "stock:1"))
    change(offered, mwh_per_m3="0.9", unit="MWh")
    assert int(grey(offered, "stock:1")) == pytest.approx(0.9 * cubic_metres, abs=1)


def test_the_break_even_price_is_in_the_unit_of_the_offers_boxes(offered):
    change(offered.send("record"), unit="tonne").send("fact", "offer_volume", "100")
    assert re.search(r"breaks even at [\d.]+ SEK/m³s", text(offered, "verdict"))


def test_a_truck_keeps_its_cubic_metres_in_new_and_in_logged_weeks(new_plant):
    tab = change(new_plant(), load_mwh="120").send("fact", "stock:1", "3000").send("record")
    tab.send("correct", "2026-12-21:ordered:1:spot", "1200")
    change(tab, mwh_per_m3="0.9")
    assert scenario_of(tab).fuels[0].load_mwh == pytest.approx(120 * 0.9)
    assert "buy 10 loads (1,200 m³s) spot" in headline(tab)

    tab.send("step-week", "1").send("fact", "stock:1", "2000")
    (line,) = table(tab, "Order sheet")
    assert line["Amount"] == pytest.approx(120 * line["Loads"])

    change(tab, unit="tonne", mwh_per_tonne="3", load_mwh="30").send("step-week", "-1")
    assert "buy 10 loads (1,200 m³s) spot" in headline(tab)
