"""From a first visit to an order sheet, and on to the next one."""

import re
import shutil

from playwright.sync_api import expect

from tests.support import stand_in
from tests.support.driving import RELEASE_2, running_server

DROP = """([text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "forecast.json"));
    const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector("#lead").dispatchEvent(drop);
}"""


def test_a_plant_is_set_up_and_remembered_and_its_sheet_is_copied_and_printed(new_planner):
    planner = new_planner(permissions=["clipboard-read", "clipboard-write"]).open("week")
    planner.press("Set up my plant")
    answers = {"name": "Åby <b>", "use": 40000, "price_0": 375, "doubled_0": 420, "yard": 6000}
    for name, text in (answers | {"volume_0": 20000, "contract_0": 360}).items():
        planner.type("setup", name, text)
    planner.press("Save, and go to this week's order")
    planner.type("fact", "stock:1", 2300)
    lead = planner.page.locator("#lead")
    planner.page.evaluate(DROP, [stand_in.smhi(lambda hour: -4).decode()])
    expect(lead).to_contain_text("The forecast from SMHI")

    planner.press("Copy")
    expect(planner.page.locator("[data-action=copy]")).to_have_attribute("aria-pressed", "true")
    copied = planner.page.evaluate("navigator.clipboard.readText()")
    assert re.match(r"Order for Åby <b>, week \d+ .*\n\nForest chips: call off \d+ loads", copied)
    assert len(re.findall(rb"/Type /Page\b", planner.page.pdf(format="A4"))) == 1
    # No Enter, and a click that leaves the focus in the box, as a tap on a phone may.
    planner.part("fact", "stock:1").fill("2400")
    planner.page.get_by_role("button", name="Record this week").dispatch_event("click")
    expect(lead).to_contain_text("Replace the record")
    planner.part("fact", "stock:1").fill("2500")
    planner.press("Replace the record")
    planner.drawn()

    planner.part("fact", "celsius").fill("-11")
    planner.switch_language("SV")
    expect(lead).to_contain_text("Ersätt i loggen")
    expect(planner.part("fact", "celsius")).to_have_value("-11")

    planner.page.goto("about:blank")
    planner.open("week")
    expect(planner.page.locator("#scenario-name")).to_have_text("Åby <b>")
    expect(planner.part("fact", "stock:1")).to_have_value("2500")


def test_a_suppliers_order_is_copied_and_printed_alone(new_planner):
    planner = new_planner(permissions=["clipboard-read", "clipboard-write"]).open("week")
    planner.open_preset("Small town plant")
    planner.choose("Send to suppliers")
    bark = planner.page.locator(".supplier-order", has_text="Bark, spot")
    bark.get_by_role("button", name="Copy").click()
    expect(bark.get_by_role("button", name="Copy")).to_have_attribute("aria-pressed", "true")
    assert "Bark, spot: " in planner.page.evaluate("navigator.clipboard.readText()")

    planner.page.evaluate("window.print = () => {}")
    bark.get_by_role("button", name="Print").click()
    expect(bark).to_have_attribute("data-printed", "")
    planner.page.emulate_media(media="print")
    printed = planner.page.inner_text("body")
    assert printed.startswith("Order 2026-52-BARK-SPOT from Small town plant")
    assert "chips" not in printed


def test_a_forgotten_week_and_a_short_delivery_are_typed_and_clicked_without_enter(
    new_planner, tmp_path
):
    shutil.copytree(RELEASE_2 / "home", tmp_path / "old", copy_function=shutil.copyfile)
    with running_server(tmp_path / "old") as server:
        server.set_date("2027-01-04")
        planner = new_planner(
            server.url, 390, 844, has_touch=True, permissions=["clipboard-read", "clipboard-write"]
        )
        planner.page.goto(f"{server.url}week")
        planner.press("Älvby")
        planner.press("Fill in week 53")
        planner.part("correct", "2026-12-28:ordered:2:spot").fill("600")
        planner.part("correct", "2026-12-28:delivered:2:spot").fill("450")
        _, path = planner.download(
            planner.page.locator(".table", has_text="Orders and deliveries").get_by_text("CSV")
        )
        assert "2026-12-28,53,Bark,t,Spot,,,600,450," in path.read_text(encoding="utf-8-sig")

        planner.choose("Order")
        before = planner.drawn().page.locator("#lead h2").text_content()
        planner.part("fact", "stock:2").fill("1500")
        planner.page.get_by_role("button", name="Copy").tap()
        expect(planner.page.locator("[data-action=copy]")).to_have_attribute("aria-pressed", "true")
        after = planner.page.locator("#lead h2").text_content()
        assert after != before
        assert after.replace("\u00a0", " ") in planner.page.evaluate(
            "navigator.clipboard.readText()"
        )
        planner.page.close()


def test_a_reload_just_after_an_answer_keeps_what_was_typed(planner):
    planner.open("week")
    planner.page.evaluate("fuelyard.onAnswer(() => location.reload())")
    with planner.page.expect_event("load"):
        planner.type("fact", "celsius", -7)
    expect(planner.drawn().part("fact", "celsius")).to_have_value("-7")


def test_a_lost_answer_repeats_nothing_and_our_own_fault_is_not_blamed_on_the_network(planner):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page = planner.open("plant").page
    planner.open_menu()
    page.fill("#save-name", "Copied once")
    planner.press("Save")
    duplicate = page.locator(".row", has_text="Copied once").get_by_text("Duplicate")
    expect(duplicate).to_be_visible()
    page.route("**/_dash-update-component*", lose_the_answer, times=1)
    duplicate.click()
    expect(planner.status).to_contain_text("does not answer")
    planner.press("Solve again")
    planner.open_menu()
    expect(page.locator("#menu-lists .link", has_text="Copied once (")).to_have_text(
        ["Copied once (2)"]
    )

    page.route("**/_dash-update-component*", lambda route: route.fulfill(status=500), times=1)
    # Dash logs the failure a moment after the status line tells of it.
    with page.expect_console_message(lambda message: "Callback error" in message.text):
        planner.press("Save")
    expect(planner.status).to_contain_text("Something went wrong")
    planner.errors.clear()


def test_a_plant_with_defaults_has_its_sheet_in_few_actions_and_christmas_in_two_more(
    new_planner, tmp_path
):
    with running_server(tmp_path / "new") as server:
        server.set_date("2026-12-14")
        planner = new_planner(server.url, 1280, 720).open("week")
        planner.press("Set up my plant")
        planner.press("Add a fuel")
        for name, text in {"use": "85 GWh", "price_0": 375, "price_1": 300, "yard": 12000}.items():
            planner.type("setup", name, text)
        planner.press("Save, and go to this week's order")
        lead = planner.page.locator("#results-week")
        expect(lead).to_contain_text("If nothing arrives, the stock lasts until")

        planner.press("Week 52 of 2026: No deliveries")
        planner.press("Week 53 of 2026: No deliveries")
        expect(lead).to_contain_text("Nothing is delivered in weeks 52–53")
        planner.page.reload()
        expect(planner.page.locator("#strip [aria-pressed=true]")).to_have_count(2)
        planner.press("Later ›")
        planner.press("Week 5 of 2027: Boiler down")
        expect(lead).to_contain_text("The boiler is down in week 5")


def test_this_week_fits_a_laptop_and_can_be_used_on_a_phone(new_planner):
    planner = new_planner(width=1366, height=768)
    page = planner.page
    page.goto(f"{planner.url}week")
    planner.press("Try the example plant")
    for name, text in {"stock:1": 2400, "offer_volume": 300, "offer_price": 330}.items():
        planner.type("fact", name, text)
    expect(page.locator("#verdict")).to_contain_text("Take the offer")
    for part in (".panel .own", "#lead", "#verdict", "#strip", "#ahead"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    for role, name in (("tweak", "grid_step_mwh"), ("tweak", "interest_rate"), ("fact", "skill")):
        expect(planner.part(role, name)).to_be_hidden()
    expect(page.get_by_text("before rounding")).to_be_hidden()

    page.set_viewport_size({"width": 390, "height": 844})
    for part in (planner.part("fact", "stock:1"), page.locator("#lead h2")):
        expect(part).to_be_in_viewport(ratio=1)
    assert page.locator("#lead h2").bounding_box()["width"] > 320
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    planner.open_menu()
    menu = page.locator(".popover:visible").bounding_box()
    assert 0 <= menu["x"] < menu["x"] + menu["width"] <= 390
