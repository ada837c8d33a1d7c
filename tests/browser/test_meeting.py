"""What a meeting uses: presenting, playing the year, slides, Swedish, and a tablet."""

import re
import zipfile

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pptx import Presentation

from tests.support.driving import MAPS


def test_a_figure_of_the_thesis_opens_in_explore_and_is_presented_by_keyboard(planner):
    planner.open("thesis")
    expect(planner.page.locator("#findings").get_by_text("✓ Yes")).to_have_count(6)
    planner.pick("view", "figure", "3.13")
    expect(planner.cards.first).to_contain_text("Figure 3.13 recomputed: Burn: forest fuel")
    planner.press("Open in Explore")
    expect(planner.cards.locator("h2")).to_contain_text(["Burn: forest fuel"])
    expect(planner.cards.first).to_contain_text("Week 1, early January · cold")
    planner.until(lambda: "/#1." in planner.page.url)

    keys = planner.page.keyboard
    planner.page.get_by_role("radio", name="Burning").focus()
    keys.press("ArrowLeft")
    expect(planner.cards.first).to_contain_text("Order: all fuels")
    keys.press("p")
    expect(planner.page.locator(".top-bar")).to_be_hidden()
    for slider in planner.page.locator("#panel [role=slider]").all():
        expect(slider).to_be_in_viewport()
    keys.press("ArrowRight")
    keys.press("ArrowUp")
    expect(planner.cards.first).to_contain_text("Week 2, mid-January · normal")
    keys.press("Escape")
    expect(planner.part("view-box", "week")).to_have_value("2")
    expect(planner.page.locator(".top-bar")).to_be_visible()


def test_the_year_plays_on_one_scale_and_can_be_turned_paused_and_stepped(new_planner):
    # Small, since every frame is rendered in software.
    planner = new_planner(width=1020, height=560).open()
    week = planner.part("view-box", "week")
    planner.cards.first.locator(".enlarge").click()
    planner.page.click(".play")
    planner.until(lambda: int(week.input_value()) > 3)
    scale = planner.plot(0, "plot.layout.scene.zaxis.range")
    start = planner.eye()
    planner.turn()
    planner.page.click(".play")
    planner.drawn()
    paused = int(week.input_value())
    planner.press("Previous week")
    expect(planner.cards.first).to_contain_text(f"Week {paused - 1},")
    assert scale[0] < 0 < 138 < scale[1]
    assert planner.plot(0, "plot.layout.scene.zaxis.range") == pytest.approx(scale)
    assert planner.eye() != pytest.approx(start, abs=0.1)


def test_pins_become_a_deck_and_a_zip_in_their_order(planner):
    planner.open()
    planner.press("Pin")
    planner.choose("Whole year")
    expect(planner.cards).to_have_count(1)
    planner.press("Pin")
    expect(planner.page.locator("#slides-name")).to_have_attribute("data-count", "2")
    planner.page.reload()
    planner.drawn().page.click("#slides-name")
    pins = planner.page.locator(".pins li")
    pins.nth(1).get_by_role("button", name="Move up").click()
    expect(pins).to_contain_text(["Orders through the year", "Cost and order"])

    expect(pins.locator("img[src]")).to_have_count(2)
    _, deck_file = planner.download(planner.page.locator("#save-deck"))
    deck = Presentation(deck_file)
    slides = deck.slides
    rightmost = max(shape.left + shape.width for shape in deck.slide_master.shapes)
    assert 0.9 * deck.slide_width < rightmost < deck.slide_width
    assert deck.core_properties.created.year >= 2026
    assert [slide.shapes.title.text for slide in slides] == [
        "Thesis plant · Orders through the year",
        "Thesis plant · Cost and order for every stock",
        "Assumptions",
    ]
    _title, _subtitle, _picture, sentence, _other_sentence, footer = slides[1].shapes
    slide_xml = zipfile.ZipFile(deck_file).read("ppt/slides/slide2.xml").decode()
    assert re.search(r'descr="[^"]*138\.1', slide_xml), "the picture's alternative text"
    assert "interest 5" in footer.text
    assert "worthless after week 52" in footer.text
    assert "138.1" in sentence.text
    assert "Assumed: Fuel prices" in slides[2].shapes[1].text
    names = zipfile.ZipFile(planner.download(planner.page.locator("#save-zip"))[1]).namelist()
    assert [name[:31] for name in names] == [
        "01-fuelyard-thesis-plant-orders",
        "02-fuelyard-thesis-plant-cost-a",
    ]

    planner.press("Add a meeting's slides")
    expect(pins).to_have_count(6)
    expect(pins.nth(4)).to_contain_text("Budget for 2027")


def test_swedish_follows_the_browser_and_the_switch_keeps_the_state(new_planner):
    planner = new_planner(locale="sv-SE").open(MAPS)
    planner.type("tweak", "interest_rate", "7,5")
    expect(planner.cost).to_contain_text(re.compile(r"136,\d\sMkr"))
    expect(planner.page.locator("html")).to_have_attribute("lang", "sv")

    # With no Enter, the box is sent by the click. That answer must still be in Swedish.
    planner.page.evaluate("fuelyard.onAnswer(() => (sessionStorage.cookie = document.cookie))")
    planner.part("view-box", "week").fill("2")
    planner.switch_language("EN")
    assert planner.page.evaluate("sessionStorage.cookie") == ""
    expect(planner.cards.first).to_contain_text("Week 2, mid-January")
    planner.type("view-box", "week", 1)
    expect(planner.tiles).to_contain_text("Order: forest fuel")
    expect(planner.cost).to_contain_text(re.compile(r"136\.\d\sMSEK"))


def test_no_page_has_a_serious_fault_of_accessibility_or_overflows_a_tablet(new_planner):
    planner = new_planner(width=820, height=1100).open(f"plant{MAPS}")
    for title in ("Plant", "This week", "Outlook", "Thesis", "Compare", "Explore"):
        planner.go_to(title)
        planner.drawn()
        violations = Axe().run(planner.page).response["violations"]
        serious = [
            found["id"] for found in violations if found["impact"] in ("serious", "critical")
        ]
        assert serious == []
        assert planner.page.evaluate("document.documentElement.scrollWidth") <= 820


def test_a_pin_beyond_the_limit_is_told_of_and_removed_ones_come_back(planner):
    page = planner.open(MAPS).page
    page.evaluate("document.querySelector('.pins').dataset.most = 1")
    planner.press("Pin")
    planner.type("view-box", "week", 26)
    planner.press("Pin")
    expect(page.locator("#notice-text")).to_contain_text("not all were added")
    page.click("#slides-name")
    planner.press("Remove all")
    expect(page.locator(".pins li")).to_have_count(0)
    planner.press("Bring back what was removed")
    expect(page.locator(".pins li")).to_have_count(1)


def test_a_pin_is_not_shown_before_it_is_stored(planner):
    page = planner.open(MAPS).page
    count = page.locator("#slides-name")
    expect(count).to_have_attribute("data-count", "0")
    page.evaluate(
        """() => {
            fuelyard.pinStorage.write = () => new Promise((done) => (window.finishWrite = done));
        }"""
    )
    planner.press("Pin")
    page.wait_for_function("Boolean(window.finishWrite)")
    assert count.get_attribute("data-count") == "0"
    page.evaluate("finishWrite()")
    expect(count).to_have_attribute("data-count", "1")


def test_a_pin_with_its_annotations_under_their_earlier_name_still_becomes_a_slide(planner):
    page = planner.open().page
    planner.press("Pin")
    expect(page.locator("#slides-name")).to_have_attribute("data-count", "1")
    page.evaluate(
        """async () => {
            const pins = structuredClone(await fuelyard.pins.afterChanges());
            const { meta } = pins[0].charts[0].figure.layout;
            meta.marks = meta.annotations;
            delete meta.annotations;
            await fuelyard.pinStorage.write(pins);
        }"""
    )
    page.click("#slides-name")
    expect(page.locator(".pins img[src]")).to_have_count(1)
