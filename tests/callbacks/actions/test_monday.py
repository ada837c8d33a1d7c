"""The order and the log from one Monday to the next, around a New Year with a week 53."""

import pytest

from tests.support.screen import grey, headline, press, table, text, value

WEEK_51, WEEK_52, WEEK_53, WEEK_1 = "2026-12-14", "2026-12-21", "2026-12-28", "2027-01-04"
# The share of the stock that is left a week later, at a loss of 1.5 % a month.
KEPT = 0.985 ** (12 / 52)
# 7.18 + 9.4 sin(2π · 0.687) + 1.0, from the town preset's climate.
NORMAL_CELSIUS_IN_WEEK_52 = -0.5


def demand(celsius):
    """Return the m³s that a winter week takes at the plant that `new_plant` sets up."""
    return (1190.55 - 60.7628 * celsius) / 0.8


def correct(tab, week, figure, typed, source="spot"):
    return tab.send("correct", f"{week}:{figure}:1:{source}", str(typed))


def logged_weeks(tab):
    rows = table(tab.send("view", "part", "log"), "Log")
    tab.send("view", "part", "order")
    return {row["Week"]: row for row in rows if row["Fuel"] != "Oil"}


@pytest.fixture
def monday(new_tab, set_date):
    """Open a new tab on a tab's plant, on another day."""

    def open_on(day, tab):
        set_date(day)
        return new_tab("week", plant=tab.answer["plant"])

    return open_on


@pytest.fixture
def logged(new_plant):
    """A plant with week 52 in its log: 3,000 m³s at −3 °C, and 900 and 100 ordered."""
    tab = new_plant().send("fact", "stock:1", "3000").send("fact", "celsius", "-3").send("record")
    correct(tab, WEEK_52, "ordered", 900, "call_off")
    return correct(tab, WEEK_52, "ordered", 100)


def test_six_mondays_across_new_year_can_be_checked_by_hand(new_plant, monday, set_date):
    set_date("2026-12-07")
    tab = new_plant().send("fact", "stock:1", "4000").send("fact", "celsius", "-1").send("record")
    tab = monday(WEEK_51, tab).send("fact", "celsius", "-4").send("record")
    correct(tab, WEEK_51, "delivered", 500, "call_off")
    tab = monday(WEEK_53, tab)
    assert "The log lacks week 52 of 2026" in text(tab, "alerts")
    press(tab, "Fill in week 52").send("correct", f"{WEEK_52}:temperature::spot", "-6")
    correct(tab, WEEK_52, "ordered", 700).send("view", "part", "order")
    assert text(tab, "alerts") == ""
    assert "call off" not in headline(tab)
    tab.send("fact", "celsius", "-2").send("record")
    tab = monday(WEEK_1, tab).send("fact", "stock:1", "2600").send("record")
    tab = monday("2027-01-11", tab).send("record")
    correct(tab, "2026-12-07", "stock", 4400)

    weeks = logged_weeks(tab)
    assert [*weeks] == [2, 1, 53, 52, 51, 50]
    assert [row["Stock is"] for row in weeks.values()] == [
        "implied", "counted", "implied", "implied", "implied", "counted",
    ]  # fmt: skip
    assert weeks[51]["Ordered"] - weeks[51]["Delivered"] > 100
    stock = 4400
    for number, celsius in ((50, -1), (51, -4), (52, -6), (53, -2)):
        assert weeks[number]["In stock"] == pytest.approx(stock)
        burn = min(stock, demand(celsius))
        stock = (stock - burn + weeks[number]["Delivered"]) * KEPT
        assert (weeks[number]["Burned"], weeks[number]["Next Monday"]) == pytest.approx(
            (burn, stock)
        )
    assert (weeks[1]["In stock"], weeks[2]["In stock"]) == (2600, weeks[1]["Next Monday"])
    chart = tab.send("view", "part", "log").props("card-0")["data"]["figure"]
    marks = [place for place, mwh in enumerate(chart["data"][-1]["y"], 1) if mwh is not None]
    assert [chart["layout"]["xaxis"]["labelalias"][str(place)] for place in marks] == [
        "50", "51", "52", "53", "1", "2",
    ]  # fmt: skip


def test_next_monday_opens_on_the_stock_that_the_corrected_log_implies(logged, monday):
    tab = monday(WEEK_53, logged)
    implied = (3000 - demand(-3) + 1000) * KEPT
    assert (value(tab, "stock:1"), grey(tab, "stock:1")) == ("", f"{implied:.0f}")
    assert "week 53, 28 December – 3 January 2027" in text(tab)
    assert "Week 53, late December" in tab.text()
    correct(tab, WEEK_52, "delivered", 400, "call_off")
    correct(tab, WEEK_52, "burned", 2000)
    assert grey(tab, "stock:1") == f"{(3000 - 2000 + 500) * KEPT:.0f}"
    assert "worked out from the log" in text(tab)
    assert "implied" not in text(tab.send("fact", "stock:1", "2000"))


def test_after_a_missed_week_the_stock_is_cautious_and_never_passes_for_counted(logged, monday):
    tab = monday(WEEK_1, logged)
    implied = (3000 - demand(-3) + 1000) * KEPT
    assumed = (implied - demand(NORMAL_CELSIUS_IN_WEEK_52)) * KEPT
    assert grey(tab, "stock:1") == f"{assumed:.0f}"
    assert "stock not counted" in text(tab)
    weeks = logged_weeks(tab.send("record"))
    assert (weeks[1]["Stock is"], weeks[53]["Fuel"]) == ("assumed", "not logged")
    assert "but assumed" in text(monday("2027-01-11", tab))
    assert logged_weeks(tab.send("fill-in", WEEK_53))[1]["Stock is"] == "implied"


def test_a_recorded_week_shows_the_corrected_order_and_its_risk(logged):
    assert "(900 m³s) on the contract; buy 1 load (100 m³s) spot" in headline(logged)
    assert "The advice differs from the log" in text(logged)
    assert "(900 m³s)" in logged.send("copy").answer["effects"][0]["argument"]
    closing = (3000 - demand(-3) + 1000) * KEPT
    assert f"next week begins with {closing:,.0f} m³s" in text(logged, "main")
    risk = text(logged).partition("next week is ")[2][:12]
    correct(logged, WEEK_52, "delivered", 0, "call_off")
    assert text(logged).partition("next week is ")[2][:12] != risk


def test_an_earlier_week_reopens_and_correcting_it_keeps_its_order(logged, monday):
    tab = (
        monday(WEEK_1, logged)
        .send("fact", "stock:1", "1111")
        .send("choose-week", "week-number", "52")
    )
    assert (value(tab, "stock:1"), value(tab, "celsius")) == ("3000", "-3")
    press(tab.send("fact", "stock:1", "3300"), "Save, keep the order")
    week = logged_weeks(tab)[52]
    assert (week["In stock"], week["Ordered"]) == (3300, 1000)
    assert value(press(tab, "Undo"), "stock:1") == "3000"
    assert value(tab.send("today"), "stock:1") == "1111"


def test_replacing_and_removing_can_be_undone_and_keep_deliveries_and_prices(logged):
    correct(logged, WEEK_52, "delivered", 850, "call_off")
    correct(logged, WEEK_52, "price", 291, "call_off")
    logged.send("correct", f"{WEEK_52}:reserve_burned::spot", "40")
    press(logged.send("fact", "stock:1", "2000"), "Replace the record").send("view", "part", "log")
    line = table(logged, "Orders and deliveries")[0]
    # More has come than is now advised, and that cannot be taken back.
    assert line["Advised"] < 850
    assert (line["Ordered"], line["Delivered"], line["Price"]) == pytest.approx((850, 850, 291))
    wood, oil = table(press(logged, "Undo"), "Log")
    assert (wood["In stock"], oil["Burned"], oil["Burn is"]) == (3000, 40, "measured")
    assert wood["Burned"] == pytest.approx(demand(-3) - 40 / 0.8)
    press(logged, "Remove the week").send("notice")
    assert table(press(logged, "Restore"), "Log") == [wood, oil]


def test_a_weeks_figures_stay_in_it_and_come_back_with_the_same_sheet(new_plant, monday):
    tab = new_plant()
    facts = {"stock:1": "2500", "celsius": "-9", "celsius_next": "-20", "skill": "0.9"}
    offer = {"offer_volume": "500", "offer_price": "250", "offer_taken": "yes"}
    for name, typed in (facts | offer).items():
        tab.send("fact", name, typed)
    sheet = headline(tab)
    assert "take the offer" in sheet
    tab.send("record").send("step-week", "1")
    assert [value(tab, name) for name in ("stock:1", "celsius", "offer_volume")] == [""] * 3
    again = monday(WEEK_52, tab)
    assert (headline(again), {name: value(again, name) for name in facts}) == (sheet, facts)
    assert "advice differs" not in text(again)


def test_a_week_has_its_year(new_plant):
    tab = new_plant().send("choose-week", "week-number", "20").send("record")
    assert logged_weeks(tab)[20]["Monday"] == "2026-05-11"
    tab.send("choose-week", "week-year", "2027").send("record")
    assert "too far ahead" in tab.text("notice-text")
    tab.send("choose-week", "week-number", "53").send("choose-week", "week-year", "2027")
    assert "no week 53 in 2027" in tab.send("record").text("notice-text")


def test_a_year_that_is_typed_first_is_kept(new_plant):
    tab = new_plant().send("choose-week", "week-year", "2025")
    assert "12–18 May 2025" in text(tab.send("choose-week", "week-number", "20"))


def test_a_page_left_open_records_the_week_that_it_shows(new_plant, set_date):
    tab = new_plant()
    set_date(WEEK_53)
    assert [*logged_weeks(tab.send("record"))] == [52]
    assert "Today is in week 53" in text(tab, "alerts")


def test_a_bad_count_is_neither_recorded_nor_copied(logged):
    logged.send("fact", "stock:1", "lots")
    for action in ("record", "copy"):
        assert 'got "lots"' in logged.send("notice").send(action).text("notice-text")
    assert value(logged.send("go", "").send("go", "week"), "stock:1") == "lots"
    correct(logged.send("view", "part", "log"), WEEK_52, "stock", 23000)
    assert "above its capacity" in logged.text("log")


def test_a_slider_leaves_the_order_until_it_is_saved(new_plant):
    tab = new_plant().send("fact", "stock:1", "2500")
    sheet = headline(tab)
    tab.send("go", "").send("tweak", "fuels/0/price", "900").send("go", "week")
    assert headline(tab) == sheet
    assert "price 300 SEK/m³s → 900 SEK/m³s" in text(tab, "alerts")
    assert text(press(tab, "Drop the changes"), "alerts") == ""
    assert headline(press(press(tab, "Undo"), "Save the changes")) != sheet
    assert (headline(press(tab, "Undo")), text(tab, "alerts")) == (sheet, "")


def test_an_outlook_from_a_week_has_this_weeks_stock_and_date(logged, monday):
    tab = logged.send("go", "outlook").send("view", "period", "week")
    assert "starting with 3,000 m³s" in text(tab, "main")
    assert table(tab, "Budget")[0]["Month"].startswith("December 2026, week 52, from 21 December")
    assert "starting with 5 m³s" in text(tab.send("view", "start_1_m3", "5"), "main")
    assert value(tab.send("go", "week"), "stock:1") == "3000"
    for day, first in ((WEEK_53, "January 2027"), ("2027-12-27", "December 2027")):
        tab = monday(day, tab).send("fact", "stock:1", "3000").send("go", "outlook")
        tab.send("view", "period", "week")
        assert table(tab, "Budget")[0]["Month"].startswith(first)


def test_a_log_is_never_overwritten_unseen(logged, monday):
    other = monday(WEEK_52, logged).send("view", "part", "log")
    correct(logged, WEEK_52, "stock", 3100)
    assert "changed in another tab" in correct(other, WEEK_52, "stock", 1).text("notice-text")
    assert value(other, f"{WEEK_52}:stock:1:spot", "correct") == "3100"


@pytest.mark.parametrize("content", ["{", "{}", '{"format": 3, "entries": [], "earlier": []}'])
def test_a_log_that_cannot_be_read_is_left_as_it_is(logged, home, content):
    path = next((home / "logs").rglob("*.json"))
    path.write_text(content)
    assert "left as it is" in logged.send("record").text("notice-text")
    assert ("left as it is" in logged.text("alerts"), path.read_text()) == (True, content)


def test_an_unsaved_plant_has_no_log_and_a_lost_one_gives_way_to_the_thesis(new_tab):
    assert "Save this one first" in new_tab("week").send("record").text("notice-text")
    assert new_tab("week", plant="gone.toml").text("scenario-name") == "Thesis plant"


def test_changing_the_plant_leaves_the_logged_weeks_as_they_were(logged, monday):
    tab = monday(WEEK_53, logged).send("view", "part", "log")
    before = table(tab, "Log")
    account = table(tab.send("view", "part", "ledger"), "Contracts in 2026")[0]
    implied = grey(tab.send("view", "part", "order"), "stock:1")
    tab.send("cell", "demand/at_zero_c_mwh:0", "3000").send("delivery", "0:year", "40000")
    tab.send("cell", "fuels/0/loss_per_month:0", "9").send("cell", "fuels/0/mwh_per_m3:0", "0.9")
    assert grey(tab.send("save-changes"), "stock:1") == implied
    assert table(tab.send("view", "part", "log"), "Log") == before
    after = table(tab.send("view", "part", "ledger"), "Contracts in 2026")[0]
    for column in ("Ordered", "Delivered", "Not ordered"):
        assert after[column] == pytest.approx(account[column])


def test_a_new_factor_leaves_a_recorded_count_and_order(logged):
    logged.send("cell", "fuels/0/mwh_per_m3:0", "0.9").send("save-changes")
    assert (value(logged, "stock:1"), "(900 m³s)" in headline(logged)) == ("3000", True)
    week = logged_weeks(press(logged.send("fact", "stock:1", "3100"), "Save, keep the order"))[52]
    assert (week["In stock"], week["Ordered"]) == pytest.approx((3100, 1000))


def test_wood_that_replaced_oil_is_taken_from_the_weeks_deliveries(logged):
    correct(logged, WEEK_52, "stock", 1000).send("correct", f"{WEEK_52}:reserve_burned::spot", "80")
    assert logged_weeks(logged)[52]["Burned"] == pytest.approx(demand(-3) - 100)
    assert "By the log, the week burned" in text(logged)


@pytest.mark.parametrize("day", [WEEK_52, WEEK_1])
def test_a_first_week_keeps_the_usual_stock_that_it_was_recorded_with(new_plant, monday, day):
    tab = new_plant().send("record")
    assumed = logged_weeks(tab)[52]["In stock"]
    tab = monday(day, tab).send("cell", "fuels/0/price_slope:0", "200").send("save-changes")
    tab.send("choose-week", "week-number", "52")
    assert grey(tab, "stock:1") == f"{assumed:.0f}"
    week = logged_weeks(tab.send("fact", "celsius", "-3").send("keep-order"))[52]
    assert (week["In stock"], week["Stock is"]) == (pytest.approx(assumed), "assumed")


def test_a_delivery_that_overfills_the_yard_is_pointed_out(logged):
    correct(logged, WEEK_52, "delivered", 900, "call_off").send("view", "part", "log")
    assert "room" not in text(logged, "log")
    correct(logged, WEEK_52, "delivered", 9000, "call_off")
    # (3,000 + 9,100 − 1,716) m³s less the loss is 10,348, in a yard of 7,500. Each gives 0.8 MWh.
    assert "2,280 MWh more than there is room for" in text(logged, "log")


def test_what_is_typed_outlives_a_correction_and_an_undone_record(logged):
    correct(logged.send("fact", "stock:1", "2222"), WEEK_52, "price", 300)
    logged.send("correct", f"{WEEK_52}:temperature::spot", "-8")
    assert (value(logged, "stock:1"), value(logged, "celsius")) == ("2222", "-8")
    logged.send("step-week", "1").send("fact", "stock:1", "1999").send("record")
    assert value(press(logged, "Undo"), "stock:1") == "1999"


def test_the_log_wins_over_a_bookmark_of_a_half_filled_form(new_plant, new_tab):
    tab = new_plant().send("fact", "stock:1", "300")
    bookmark = tab.answer["address"].split("#")
    tab.send("fact", "stock:1", "3000").send("fact", "celsius", "-2").send("record")
    old = new_tab(*bookmark)
    assert (value(old, "stock:1"), value(old, "celsius")) == ("3000", "-2")
    assert "as recorded" in text(old)


@pytest.mark.parametrize("day", [WEEK_52, WEEK_1])
def test_a_recorded_week_is_shown_and_corrected_on_the_terms_of_its_time(logged, monday, day):
    correct(logged, WEEK_52, "burned", 1500)
    tab = monday(day, logged).send("choose-week", "week-number", "52")
    words = text(tab).partition("The chance")[0]
    week = logged_weeks(tab)[52]
    subtitle = tab.props("card-0")["data"]["subtitle"]
    sheet = table(tab, "Order sheet")
    tab.send("cell", "demand/at_zero_c_mwh:0", "2000").send("delivery", "0:year", "50000")
    tab.send("cell", "fuels/0/mwh_per_m3:0", "0.9").send("cell", "fuels/0/unit:0", "tonne")
    tab.send("save-changes")
    assert text(tab).partition("The chance")[0] == words
    assert (tab.props("card-0")["data"]["subtitle"], table(tab, "Order sheet")) == (subtitle, sheet)
    says_whose_costs = "the plant as it is today" in tab.props("card-1")["data"]["sentence"]
    assert says_whose_costs == (day == WEEK_1)
    assert logged_weeks(tab.send("keep-order"))[52] == week


def test_editing_one_field_changes_no_other(new_plant):
    tab = new_plant(m3_0="0.83").send("cell", "interest_rate:0", "6")
    assert text(tab.send("cell", "interest_rate:0", "5"), "alerts") == ""
    tab.send("paste-cell", "fuels/0/contract_price:0", "360;0;0;360")
    tab.send("go", "outlook").send("view", "study", "contracts")
    assert value(tab, "0/0:price", "offer") == "360"
