"""Fitting a plant to uploaded records, in a browser."""

from playwright.sync_api import expect

from tests.support import synthetic


def test_dropped_files_become_the_plant_only_on_apply(planner):
    celsius = synthetic.temperatures(2015, 2020)
    fuel = 10 * synthetic.consumption(celsius).rename("Fuel")
    planner.open("plant").choose("Fit to records")
    planner.upload("temperature", "weather.csv", synthetic.csv(celsius))
    planner.upload("consumption", "empty.csv", b"Datum;MWh\n")
    expect(planner.part("upload-error", "consumption")).to_contain_text(
        "empty.csv: The file has headings"
    )
    planner.upload("consumption", "fuel.csv", synthetic.csv(fuel))
    record = planner.page.locator(".record", has_text="fuel.csv")
    expect(record).to_contain_text("does not say which unit")
    record.locator(".dash-dropdown").click()
    planner.page.get_by_role("option", name="MWh", exact=True).click()

    result = planner.page.locator("#fit-actions")
    expect(result).to_contain_text("does not suit a yard of 120,000 MWh")
    expect(planner.cards.filter(has_text="Fitted demand")).to_contain_text("R² is 1.000")
    expect(planner.page.locator("#scenario-name")).to_have_text("Thesis plant")
    planner.press("Apply and resize")
    expect(planner.page.locator("#scenario-name")).to_contain_text("Fitted plant")
    expect(result).to_contain_text("The scenario has this fit")

    for records_left in (1, 0):
        planner.press("Remove")
        expect(planner.page.locator(".record")).to_have_count(records_left)
