"""A plant with three suppliers: its orders, its log and its ledger, checked by hand."""

import base64
import io
from urllib.parse import parse_qs, urlsplit

import pytest
from python_calamine import CalamineWorkbook

import solver
from solver.scenario.files import scenario_toml
from solver.scenario.parsing import changed
from tests.support.screen import headline, table, text

# It burns 1,000 MWh every week. A load is 100 MWh, and of chips also 125 m³s.
CHIPS = {"name": "Chips", "price": 400, "load_mwh": 100, "unit": "m3", "mwh_per_m3": 0.8}
CONTRACTS = [
    {"supplier": "North", "mwh": 450, "price": 350, "penalty": 0.5},
    {"supplier": "Söder <b>", "mwh": 200, "price": 360},
]
BARK = {"name": "Bark", "price": 300, "load_mwh": 100, "supplier": "north", "max_order_mwh": 100}
PLANT = {
    ("name",): "Åby",
    ("year_end",): "repeat",
    ("demand", "at_zero_c_mwh"): 1000,
    ("demand", "per_degree_mwh"): 0,
    ("yard_capacity_mwh",): 2000,
    ("grid_step_mwh",): 50,
    ("fuels",): [CHIPS | {"contracts": CONTRACTS, "supplier": "Harbour"}, BARK],
}
NORTH, SOUTH, HARBOUR = "supplier:north", "supplier:söder <b>", "supplier:harbour"


@pytest.fixture
def tab(new_tab, set_date):
    """The saved plant on the Monday of week 45, with 950 MWh of chips and 100 of bark."""
    set_date("2026-11-02")
    content = scenario_toml(changed(solver.load_scenario("thesis"), PLANT)).encode()
    upload = [["plant.toml", "data:," + base64.b64encode(content).decode()]]
    tab = new_tab("week").send("upload-scenario", "", upload).send("save", "", "Åby")
    return tab.send("fact", "stock:1", "1187.5").send("fact", "stock:2", "100")


def effect(tab, action, key):
    return tab.send(action, key).answer["effects"][0]["argument"]


def copied(tab, key):
    return effect(tab, "copy-order", key)["text"]


def test_the_headline_and_the_table_count_the_same_loads_from_each_supplier(tab):
    assert headline(tab) == (
        "Chips: call off 4 loads and a part load (562 m³s) from North; call off 2 loads (250 m³s) "
        "from Söder <b>; buy 2 loads (250 m³s) spot from Harbour.\n"
        "Bark: buy 1 load (100 MWh) spot from north."
    )
    first = table(tab, "Order sheet")[0]
    assert (first["Supplier"], first["Loads"], first["Part loads"]) == ("North", 4, 1)


def test_a_supplier_gets_one_order_with_all_its_fuels_and_nothing_of_the_others(tab):
    tab.send("to-suppliers").send("ordering", "contact", "Fuel desk, 033-000 00")
    assert copied(tab, NORTH) == (
        "Order 2026-45-NORTH from Åby\n\n"
        "To: North\nPlant: Åby\nContact: Fuel desk, 033-000 00\nReference: 2026-45-NORTH\n"
        "Delivery: week 45, 2–8 November 2026\n\n"
        "Chips, call-off: 4 loads and a part load, 562 m³s × 280 SEK/m³s = 157,360.00 SEK\n"
        "- Monday 2 November: 1 load, 125 m³s\n"
        "- Tuesday 3 November: 1 load, 125 m³s\n"
        "- Wednesday 4 November: 1 load, 125 m³s\n"
        "- Thursday 5 November: 1 load, 125 m³s\n"
        "- Friday 6 November: a part load, 62 m³s\n\n"
        "Bark, spot: 1 load, 100 MWh × 300 SEK/MWh = 30,000.00 SEK\n"
        "- Friday 6 November: 1 load, 100 MWh\n\n"
        "Total: 187,360.00 SEK\n"
        "The spot price is our estimate; please confirm it before you deliver."
    )


def test_the_workbook_and_the_mail_hold_that_order_alone(tab):
    tab.send("to-suppliers").send("mail-address", SOUTH, "a@example.com; b@example.com")
    link = urlsplit(effect(tab, "mail-order", SOUTH)["link"])
    assert (link.scheme, link.path) == ("mailto", "a@example.com,b@example.com")
    assert parse_qs(link.query)["body"] == [copied(tab, SOUTH).replace("\n", "\r\n")]

    content = base64.b64decode(effect(tab, "save-order", SOUTH)["base64"])
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    (name,) = book.sheet_names
    cells = [cell for row in book.get_sheet_by_name(name).to_python() for cell in row]
    assert {"To: Söder <b>", 250, 288, 72000} <= set(cells)
    assert not any(word in str(cells) for word in ("North", "Harbour", "oil", "Oil"))


def test_a_bad_address_is_kept_and_named_and_nothing_is_mailed(tab):
    tab.send("to-suppliers").send("mail-address", NORTH, "north.example.com")
    assert not tab.send("mail-order", NORTH).answer["effects"]
    assert 'got "north.example.com"' in tab.text("notice-text")


def test_loads_go_on_the_receiving_days_that_are_left_and_a_record_keeps_them(tab, set_date):
    set_date("2026-11-04")
    tab.send("to-suppliers").send("receiving-day", "3", "off").send("receiving-day", "5", "on")
    order = copied(tab, NORTH)
    days = [line.split()[1] for line in order.splitlines() if line.startswith("- ")]
    assert set(days) == {"Wednesday", "Friday", "Saturday"}
    assert "not recorded yet" in tab.text()
    tab.send("record")
    set_date("2026-11-07")
    assert copied(tab, NORTH) == order
    assert "not recorded yet" not in tab.text()


def test_an_offer_goes_to_its_own_supplier_at_its_own_price(tab):
    for name, typed in {
        "volume": "125",
        "price": "200",
        "supplier": "Farm",
        "taken": "yes",
    }.items():
        tab.send("fact", f"offer_{name}", typed)
    order = copied(tab.send("record").send("to-suppliers"), "supplier:farm")
    assert "Chips, offer: 1 load, 125 m³s × 200 SEK/m³s = 25,000.00 SEK" in order
    assert "estimate" not in order


def ledger(tab, title="Contracts in 2026"):
    rows = table(tab.send("view", "part", "ledger"), title)
    return {next(iter(row.values())): row for row in rows}


def test_the_ledger_tells_a_short_delivery_from_a_refusal_and_a_missing_week(tab, set_date):
    tab.send("record").send("correct", "2026-11-02:delivered:1:call_off:1", "125")
    set_date("2026-11-16")
    tab.send("contract-year", "month", "11").send("today").send("fact", "stock:1", "1200")
    tab.send("record").send("correct", "2026-11-16:ordered:1:call_off", "375")
    tab.send("mark-week", "2026-12-21:none", "on")
    north, south = ledger(tab, "Contracts in 2026/27").values()
    # The year begins with week 44. That and week 46 are missing, and 48 weeks are to come.
    assert "Missing from the log: week 44 and week 46." in text(tab)
    assert list(south.values())[2:] == pytest.approx(
        [13000, 500, 500, 375, 12125, 0, 0, 125, 12125 / 47]
    )
    assert (north["Not ordered"], north["Delivered short"]) == pytest.approx((187.5, 0))
    assert "Söder <b> is 125 m³s behind. The supplier has delivered 125 m³s short." in text(tab)
    assert "take 8 m³s a week more than the plan, or 258 m³s on average" in text(tab)

    money = ledger(tab, "Contracts in 2026/27, in money")
    assert money["Chips, Söder <b>"]["Contract penalty"] == 0
    assert money["Chips, North"]["Contract penalty"] == pytest.approx(150 * 0.5 * 350)
    assert money["Chips, Söder <b>"]["Delivered"] == pytest.approx(300 * 360)
    assert money["Chips, Söder <b>"]["Left to take"] == pytest.approx(9700 * 360)


def test_the_cost_so_far_has_the_prices_that_were_paid_and_the_oil(tab):
    tab.send("record").send("correct", "2026-11-02:price:1:spot", "336")
    tab.send("correct", "2026-11-02:reserve_burned::spot", "40")
    costs = ledger(tab, "Cost so far")
    assert costs["Chips"]["Logged weeks"] == pytest.approx(450 * 350 + 200 * 360 + 250 * 336)
    assert costs["Oil"]["Logged weeks"] == 40 * 1000
    usual_week = 450 * 350 + 200 * 360 + 250 * 400 + 100 * 300
    assert costs["Total"]["Their budget"] == pytest.approx(usual_week)
    assert costs["Total"]["The year's budget"] == pytest.approx(52 * usual_week)
    assert "Week 53 adds 360,000 SEK." in text(tab, "main")


def test_a_removed_contract_keeps_its_weeks_and_leaves_the_others_theirs(tab):
    before = headline(tab.send("record"))
    tab.send("remove-contract", "0.1").send("save-changes")
    assert headline(tab) == before
    delivered = {name: row["Delivered"] for name, row in ledger(tab).items()}
    assert delivered == {"Chips, North (ended)": 562.5, "Chips, Söder <b>": 250}


def days_of(tab, key):
    """Return the day of the month of each of an order's rows."""
    return [int(row.split()[2]) for row in copied(tab, key).splitlines() if row.startswith("- ")]


def test_an_offer_in_mid_week_is_dated_from_that_day_and_moves_no_other_order(tab, set_date):
    sent = [copied(tab.send("record"), key) for key in (NORTH, SOUTH, HARBOUR)]
    set_date("2026-11-05")
    for name, typed in {
        "volume": "375",
        "price": "200",
        "supplier": "Farm",
        "taken": "yes",
    }.items():
        tab.send("fact", f"offer_{name}", typed)
    tab.send("keep-order")
    assert days_of(tab, "supplier:farm") == [5, 6]
    assert [copied(tab, key) for key in (NORTH, SOUTH, HARBOUR)] == sent


def test_a_replaced_order_keeps_the_days_that_have_been_and_says_that_it_replaces(tab, set_date):
    south = copied(tab.send("record"), SOUTH)
    been = [day for day in days_of(tab, HARBOUR) if day < 5]
    set_date("2026-11-05")
    advised = copied(tab.send("fact", "temperature", "-30").send("fact", "stock:1", "1500"), NORTH)
    assert copied(tab.send("record"), NORTH) == advised
    assert copied(tab, SOUTH) == south
    assert "Changed since the first record: Harbour" in tab.send("to-suppliers").text()

    tab.send("view", "part", "order").send("fact", "stock:1", "1187.5").send("record")
    assert "This replaces our earlier order." in copied(tab, HARBOUR)
    assert been
    assert min(days_of(tab, HARBOUR)) >= min(been)


def test_no_truck_comes_on_a_closed_date_and_a_week_with_no_day_left_says_so(tab, set_date):
    tab.send("to-suppliers").send("closed-date", "2026-11-06", "on")
    assert max(days_of(tab, NORTH)) == 5
    assert "No receiving day is left" not in tab.text()
    set_date("2026-11-06")
    assert "No receiving day is left" in tab.send("to-suppliers").text()


def test_a_supplier_who_is_named_after_the_record_gets_the_order(tab):
    box = "fuels/0/contracts/0/supplier:0"
    tab.send("cell", box, "").send("save-changes").send("record")
    tab.send("cell", box, "Harbour").send("save-changes")
    assert "Chips, call-off: 4 loads" in copied(tab, HARBOUR)
    assert ledger(tab)["Chips, Harbour"]["Ordered"] == 562.5


def test_an_order_that_is_cancelled_for_a_later_mark_bears_no_penalty(tab):
    tab.send("record").send("mark-week", "2026-11-02:none", "on")
    assert "more than can be delivered" in tab.send("to-suppliers").text()
    tab.send("correct", "2026-11-02:ordered:1:call_off", "0")
    north = ledger(tab)["Chips, North"]
    assert (north["Not ordered"], north["Closed or stopped"]) == (0, 562.5)
    assert ledger(tab, "Contracts in 2026, in money")["Total"]["Contract penalty"] == 0


def test_a_carried_rest_bears_no_penalty_when_the_next_week_is_closed_afterwards(tab):
    tab.send("cell", "fuels/0/contracts/0/mwh:0", "525").send("save-changes").send("record")
    assert "is carried to next week" in text(tab)
    tab.send("mark-week", "2026-11-09:none", "on")
    assert "in penalty" not in text(tab)
    assert ledger(tab, "Contracts in 2026, in money")["Total"]["Contract penalty"] == 0


def test_a_new_supplier_on_an_old_row_does_not_inherit_its_short_delivery(tab):
    tab.send("record").send("correct", "2026-11-02:delivered:1:call_off", "500")
    tab.send("cell", "fuels/0/contracts/0/supplier:0", "New").send("save-changes")
    short = {name: row["Delivered short"] for name, row in ledger(tab).items()}
    assert short == {"Chips, New": 0, "Chips, Söder <b>": 0, "Chips, North (ended)": 62.5}


def test_what_a_removed_fuel_has_cost_stays_in_the_ledger(tab):
    total = ledger(tab.send("record"), "Cost so far")["Total"]["Logged weeks"]
    tab.send("remove", "fuels/0").send("save-changes")
    assert ledger(tab, "Cost so far")["Total"]["Logged weeks"] == total
    assert ledger(tab)["Chips, North (ended)"]["Delivered"] == 562.5


def test_oil_that_nobody_has_entered_is_said_to_be_worked_out(tab):
    ledger(tab.send("fact", "stock:1", "500").send("record"))
    assert "includes 500 MWh that is worked out" in text(tab)


@pytest.mark.parametrize(
    ("change", "days"),
    [
        (("closed-date", "2026-11-06", "on"), [2, 3, 4, 5]),
        (("receiving-day", "4", "off"), [2, 3, 4, 5]),
        (("correct", "2026-11-02:ordered:1:call_off", "1250"), [2, 3, 4, 5, 6]),
    ],
)
def test_a_change_in_mid_week_leaves_the_days_that_have_been(tab, set_date, change, days):
    def monday_to_wednesday():
        return [row for row in copied(tab, NORTH).splitlines() if row.startswith("- ")][:3]

    tab.send("record")
    before = monday_to_wednesday()
    set_date("2026-11-05")
    tab.send(*change)
    assert (monday_to_wednesday(), days_of(tab, NORTH)[: len(days)]) == (before, days)
    assert "This replaces our earlier order." in copied(tab, NORTH)
    assert "Changed since the first record: North" in tab.send("to-suppliers").text()


def penalty(tab):
    return ledger(tab, "Contracts in 2026, in money")["Total"]["Contract penalty"]


def test_a_limit_that_is_used_in_full_bears_no_penalty_on_the_sheet_or_in_the_ledger(tab):
    tab.send("mark-week", "2026-11-02:fewer", "on").send("limit-deliveries", "2026-11-02:1", "625")
    tab.send("record")
    assert "in penalty" not in text(tab)
    assert penalty(tab) == pytest.approx(0, abs=0.01)
    # The limit is 500 MWh of the contracts' 650.
    closed = [row["Closed or stopped"] for row in ledger(tab).values()]
    assert closed == pytest.approx([562.5 * 150 / 650, 250 * 150 / 650])


def test_a_mark_that_is_taken_back_excuses_nothing(tab):
    tab.send("mark-week", "2026-11-02:none", "on").send("record")
    tab.send("mark-week", "2026-11-02:none", "off")
    assert penalty(tab) == pytest.approx(450 * 0.5 * 350 + 200 * 360)


def test_a_contract_that_is_removed_before_the_record_is_replaced_asks_for_nothing(tab):
    tab.send("record").send("remove-contract", "0.2").send("save-changes").send("record")
    assert "Changed since the first record" in tab.send("to-suppliers").text()
    assert penalty(tab) == 0


def test_what_came_before_a_stop_stays_ordered_when_the_record_is_replaced(tab, set_date):
    tab.send("record")
    set_date("2026-11-04")
    tab.send("mark-week", "2026-11-02:none", "on")
    tab.send("correct", "2026-11-02:delivered:1:call_off", "250").send("record")
    assert "312 m³s of chips from North cannot be delivered" in text(tab)
    north = ledger(tab)["Chips, North"]
    columns = ("Ordered", "Delivered", "Closed or stopped", "Delivered short", "Not ordered")
    assert [north[column] for column in columns] == pytest.approx([250, 250, 312.5, 0, 0])


def test_a_limit_after_the_record_cuts_the_spot_order_before_the_contracts(tab):
    tab.send("record").send("mark-week", "2026-11-02:fewer", "on")
    tab.send("limit-deliveries", "2026-11-02:1", "875")
    assert [row["Delivered"] for row in ledger(tab).values()] == [562.5, 250]
    chips = ledger(tab, "Cost so far")["Chips"]["Logged weeks"]
    assert chips == pytest.approx(450 * 350 + 200 * 360 + 50 * 400)
