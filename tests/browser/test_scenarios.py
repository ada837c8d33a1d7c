from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import solver
from callbacks.links import encoding
from solver.scenario.files import scenario_toml
from solver.scenario.parsing import changed
from tests.support.driving import MAPS, RELEASE

MARKUP = "<b>&amp;%{x}</b>"


def field(planner, name):
    return planner.page.locator(f"[data-field='{name}']")


def type_in(planner, name, text):
    box = field(planner, name).locator(".box input").first
    box.fill(text)
    box.press("Enter")


def test_a_plant_is_edited_pasted_into_and_downloaded(planner):
    planner.open("plant").choose("Climate")
    type_in(planner, "temperature/mean_c", "warm")
    expect(field(planner, "temperature/mean_c")).to_contain_text('Mean temperature: got "warm"')
    planner.page.reload()
    expect(field(planner, "temperature/mean_c").locator(".box input")).to_have_value("warm")
    type_in(planner.drawn(), "temperature/mean_c", "2,5")
    expect(planner.sentence()).to_contain_text("normally −7")

    planner.choose("Fuels and prices")
    planner.press("Add a fuel")
    expect(field(planner, "fuels/2/price")).to_be_visible()
    type_in(planner.unfold("More: name"), "fuels/2/name", "Peat")
    expect(planner.page.get_by_role("heading", name="Peat")).to_be_visible()
    field(planner, "fuels/2/price").locator(".box input").evaluate(
        """box => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", "120,5\\r\\n110\\r\\n100\\r\\n1 200\\r\\n");
            box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }"""
    )
    expect(planner.page.locator("#warnings")).to_contain_text("Peat: dearer than oil in 13")
    planner.pick("length", "fuels/1/price", "By month")
    expect(field(planner, "fuels/1/price").locator(".cells input")).to_have_count(12)
    planner.press("Remove")
    expect(planner.page.locator("#form h2")).to_have_text(
        ["By-products", "Peat", "Oil, when wood runs short"]
    )

    planner.open_menu()
    _, path = planner.download(planner.page.get_by_role("button", name="Download"))
    plant = solver.load_scenario(path)
    assert plant.temperature.mean_c == 2.5
    assert [fuel.price for fuel in plant.fuels] == [(135,) * 12, (120.5, 110, 100, 1200)]


def test_a_draft_means_the_same_in_the_other_language(planner):
    planner.open("plant").choose("Climate")
    type_in(planner, "temperature/mean_c", "warm")
    planner.choose("Demand and boiler")
    type_in(planner, "demand/at_zero_c_mwh", "21,500")
    planner.switch_language("SV")
    expect(field(planner, "demand/at_zero_c_mwh").locator(".box input")).to_have_value("21500")
    planner.choose("Klimat")
    expect(field(planner, "temperature/mean_c").locator(".box input")).to_have_value("warm")


def test_a_link_shows_the_same_picture_elsewhere(new_planner):
    first = new_planner().open()
    first.open_preset("Town yard and terminal")
    first.pick("view", "axes", "Bark and residues")
    first.type("view-box", "fixed_0", 9000)
    first.choose("Tight market")
    first.type("tweak", "interest_rate", 9)
    expect(first.cards.first).to_contain_text("tight market · forest chips 9")
    first.turn()

    def link_has_the_turn():
        camera = encoding.read(urlsplit(first.page.url).fragment).camera
        x, y, _ = first.drawn().eye()
        return camera and camera.eye.y / camera.eye.x == pytest.approx(y / x, rel=0.002)

    first.until(link_has_the_turn)
    second = new_planner().open(first.page.url)
    expect(second.cards.locator(".sentence")).to_have_text(
        first.cards.locator(".sentence").all_text_contents()
    )
    expect(second.part("tweak", "interest_rate")).to_have_value("9")
    assert second.eye() == pytest.approx(first.eye(), abs=0.01)
    second.page.goto(first.page.url[:-30])
    expect(second.page.locator("#notice-text")).to_contain_text("The link is damaged")


def test_two_tabs_cannot_silently_overwrite_each_other(new_planner):
    first, second = new_planner().open("plant"), new_planner().open("plant")
    type_in(second, "fuels/0/price", "160")
    expect(second.page.locator("#scenario-name")).to_contain_text("not saved")
    for planner, answer in ((first, "Saved as"), (second, "Another version")):
        planner.open_menu()
        planner.page.fill("#save-name", "Shared plant")
        planner.press("Save")
        expect(planner.page.locator("#menu-message")).to_contain_text(answer)
    second.press("Replace it")
    expect(second.page.locator("#menu-lists")).to_contain_text("Earlier versions (1)")
    second.press("Rename")
    second.page.get_by_label("New name").fill("Renamed plant")
    second.press("Rename")
    expect(second.page.locator("#scenario-name")).to_have_text("Renamed plant")


def test_an_uploaded_one_fuel_plant_keeps_its_names_as_text(planner, thesis):
    plant = changed(thesis, {("name",): MARKUP, ("fuels",): [{"name": MARKUP, "price": 150}]})
    planner.open(MAPS).open_menu()
    file = {
        "name": "plant.toml",
        "mimeType": "text/plain",
        "buffer": scenario_toml(plant).encode("utf-16"),
    }
    planner.page.set_input_files("#upload-scenario input", file)
    expect(planner.page.locator("#panel h2")).to_have_text([MARKUP])
    expect(planner.cards.first.locator(".xtitle")).to_have_text(
        "‹b›&\u2060amp;%(x)‹/b› in stock, GWh"
    )
    planner.page.keyboard.press("Escape")

    planner.go_to("Compare")
    planner.pick("side", "right", "Borås today")
    expect(planner.page.locator("#differences")).to_contain_text("Grid step")
    expect(planner.cards.locator("h2")).to_contain_text([MARKUP, "Borås today"])


def test_the_first_releases_links_keep_their_view(planner):
    explore, compare, _ = (RELEASE / "links.txt").read_text().split()
    planner.open(explore[1:])
    expect(planner.cards.first).to_contain_text("Week 26")
    x, y, _ = planner.eye()
    assert y / x == pytest.approx(0.6 / 1.9)
    planner.open(compare[1:])
    expect(planner.part("view", "quantity")).to_contain_text("Expected cost")
