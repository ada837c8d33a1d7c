"""From a first visit to an order sheet, and on to the next one."""

import re

from playwright.sync_api import expect

from tests import stand_in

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
        planner.type("view", f"setup_{name}", text)
    planner.press("Save, and go to this week's order")
    planner.type("view", "stock_0", 2300)
    lead = planner.page.locator("#lead")
    planner.page.evaluate(DROP, [stand_in.smhi(lambda hour: -4).decode()])
    expect(lead).to_contain_text("The forecast from SMHI")

    planner.press("Copy")
    expect(planner.page.locator("[data-action=copy]")).to_have_attribute("aria-pressed", "true")
    copied = planner.page.evaluate("navigator.clipboard.readText()")
    assert re.match(r"Order for Åby <b>, week \d+ .*\n\nForest chips: call off \d+ loads", copied)
    assert len(re.findall(rb"/Type /Page\b", planner.page.pdf(format="A4"))) == 1
    # No Enter, and a click that leaves the focus in the box, as a tap on a phone may.
    planner.part("view", "stock_0").fill("2400")
    planner.page.get_by_role("button", name="Record this week").dispatch_event("click")
    expect(lead).to_contain_text("Replace the record")
    planner.part("view", "stock_0").fill("2500")
    planner.press("Replace the record")
    planner.drawn()

    planner.page.goto("about:blank")
    planner.open("week")
    expect(planner.page.locator("#scenario-name")).to_have_text("Åby <b>")
    expect(planner.part("view", "stock_0")).to_have_value("2500")
