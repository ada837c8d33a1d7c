import io
import re

from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.support import synthetic


def test_mondays_order_an_offer_and_a_stock_that_cannot_be(planner):
    planner.open("week")
    lead = planner.page.locator("#lead")
    planner.type("choose-week", "week-number", 5)
    for name, text in (
        ("stock:1", "10 000,5"),
        ("stock:2", 0),
        ("celsius", "-5"),
        ("offer_volume", 2000),
        ("offer_price", 100),
    ):
        planner.type("fact", name, text)
    expect(planner.page.locator("#verdict")).to_contain_text("Take the offer")
    expect(lead).to_contain_text("21,446\u00a0MWh of oil")
    expect(lead.locator("h2")).to_contain_text("loads")
    planner.unfold("Tables behind the answer")
    name, path = planner.download(planner.page.get_by_role("button", name="Excel").last)
    assert re.fullmatch(r"fuelyard-thesis-plant-week-5-before-rounding-[\d-]+\.xlsx", name)
    rows = (
        CalamineWorkbook.from_filelike(io.BytesIO(path.read_bytes()))
        .get_sheet_by_index(0)
        .to_python()
    )
    assert rows[3][:3] == ["Forest fuel", 10000, 10000]

    planner.type("fact", "stock:1", 500_000)
    expect(planner.status).to_contain_text("above its capacity")
    expect(lead).to_contain_text("21,446\u00a0MWh of oil")


def test_a_week_beyond_the_classes_offers_smooth_weather_and_a_forecast_narrows_it(planner):
    planner.open("week")
    lead = planner.page.locator("#lead")
    planner.type("choose-week", "week-number", 3)
    planner.type("fact", "celsius", -25)
    expect(lead).to_contain_text("−25 °C is beyond this scenario's temperature classes")
    planner.press("Switch to smooth weather")
    expect(lead).not_to_contain_text("beyond")
    planner.type("fact", "celsius_next", -12)
    expect(lead).to_contain_text("With the forecast of −12 °C, next week is between")


def test_the_best_contract_is_found_through_the_queue_and_applied(planner):
    planner.open("outlook").choose("How much to sign")
    expect(planner.page.locator("#lead")).to_contain_text("Enter the contract price")
    planner.type("tweak", "spot_price_spread", 20)
    planner.type("offer", "1/0:price", 160)
    expect(planner.page.locator("#lead")).to_contain_text("GWh of by-products")
    # A click on a point picks its plan.
    planner.drawn().page.locator(".scatterlayer .trace").nth(1).locator(".point").last.hover(
        force=True
    )
    expect(planner.page.locator(".hovertext")).to_contain_text("A bad year")
    planner.page.mouse.down()
    planner.page.mouse.up()
    expect(planner.page.get_by_role("radio", name="safest")).to_be_checked()
    planner.drawn().press("Apply")
    planner.go_to("Plant")
    planner.choose("Contracts")
    expect(planner.part("delivery", "1:year")).not_to_have_value("0")


def test_the_outlooks_studies(planner):
    planner.open("plant").choose("Fit to records")
    planner.upload("temperature", "weather.csv", synthetic.csv(synthetic.temperatures(2010, 2012)))
    expect(planner.page.locator(".record")).to_be_visible()
    planner.go_to("Outlook")
    lead = planner.page.locator("#lead")
    expect(lead).to_contain_text("Expect to pay")
    assert planner.drawn().save_png(3)[1].size == (2560, 1440)
    for topic, words in (
        ("Against your rule", "Fuelyard saves"),
        ("Stress test", "The stock lasts"),
        ("In past weather", "which years"),
    ):
        planner.choose(topic)
        expect(lead).to_contain_text(words)
    planner.pick("view", "winter", "2011–2012")
    expect(planner.cards.last).to_contain_text("The winter of 2011–2012")
