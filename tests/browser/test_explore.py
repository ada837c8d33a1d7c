"""Explore and Compare in a browser: sliders, surfaces, the camera and saved pictures."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import solver
from callbacks.links import encoding
from layouts.state import SharedLink
from solver.scenario.parsing import changed
from tests.support.driving import MAPS, RELEASE

FOREST_PRICE = "fuels/0/price"
RED, GREEN, BLUE = range(3)


def share_coloured(pixels, channel):
    """Return the share of the pixels that are clearly not grey, and strongest in this channel."""
    is_strongest = pixels.argmax(axis=2) == channel
    is_coloured = np.ptp(pixels, axis=2) > 30
    return (is_strongest & is_coloured).mean()


def assert_slide_with_clear_edges(picture):
    pixels = np.asarray(picture, int)
    assert picture.size == (2560, 1440)
    for edge in (pixels[:20], pixels[-20:], pixels[:, :30], pixels[:, -30:]):
        assert (edge == 255).all()
    assert pixels[50:130].min() < 60, "a title"
    assert pixels[-80:-30].min() < 130, "a footer"
    return pixels


def test_surfaces_follow_a_dragged_slider_and_reset(planner):
    planner.open()
    expect(planner.sentence(1)).to_contain_text("With an empty yard, the order is 42")
    expect(planner.cost).to_contain_text("138.1")

    thumb = planner.part("tweak-slider", FOREST_PRICE).get_by_role("slider")
    thumb.hover()
    box = thumb.bounding_box()
    planner.page.mouse.down()
    planner.page.mouse.move(box["x"] + 70, box["y"] + 5, steps=6)
    expect(planner.cost).not_to_contain_text("138.1")
    planner.page.mouse.up()
    planner.until(lambda: float(planner.part("tweak", FOREST_PRICE).input_value()) > 200)
    planner.until(lambda: planner.plot(0, "plot.data[0].z[0][0]") > 150)

    planner.press("Reset")
    expect(planner.cost).to_contain_text("138.1")
    expect(planner.part("tweak", FOREST_PRICE)).to_have_value("152")


def test_bad_boxes_get_one_message_and_the_picture_stays(planner):
    planner.open(MAPS)
    planner.type("tweak", "interest_rate", "500")
    planner.type("tweak", FOREST_PRICE, "cheap")
    error = planner.page.locator("#error")
    expect(error).to_contain_text('Forest fuel, price: got "cheap"')
    expect(error).to_contain_text('Interest rate: got "500"; allowed: a number from 0 to 100')
    planner.type("view-box", "week", "53")
    expect(planner.status).to_contain_text('Week: got "53"; allowed: a whole number')
    expect(planner.cost).to_contain_text("138.1")
    planner.type("view-box", "week", "1")

    planner.type("tweak", "interest_rate", "5,0")
    planner.type("tweak", FOREST_PRICE, "152")
    planner.type("tweak", "grid_step_mwh", "1")
    expect(error).to_be_hidden()
    expect(planner.status).to_contain_text("The finest step that fits")
    expect(planner.cost).to_contain_text("138.1")


def test_hover_gives_the_decision_at_the_stock_under_the_pointer(planner):
    planner.open()
    planner.choose("Burning")
    # The first fuel's burn is seen from another side, and must still stand within its frame.
    expect(planner.cards.first.locator(".annotation-text", has_text="Burn, GWh")).to_be_visible()
    planner.show_large("Burn: by-products")
    expect(planner.page.locator(".under-charts")).to_contain_text("other mixes cost the same")
    label = planner.cards.first.locator(".hovertext")

    def hovering():
        planner.point_at(0, 0.51, 0.31)
        planner.point_at(0, 0.5, 0.3)
        return label.count()

    planner.until(hovering)
    shown = dict(re.findall(r"([A-Z][^\d]+?)\s+([\d.]+) (?:GWh|MSEK)", label.text_content()))
    stocks = [float(shown[f"{fuel} in stock"]) for fuel in ("Forest fuel", "By-products")]
    even_share = min(1, 24 / sum(stocks))
    assert float(shown["Burn: by-products"]) == round(even_share * stocks[1], 2)
    assert {"Expected cost to New Year", "Order: forest fuel", "Burn: oil"} <= shown.keys()

    # A click keeps the same stock's decision, wherever the pointer goes.
    planner.click_at(0, 0.5, 0.3)
    chosen = planner.page.locator(".chosen")
    expect(chosen).to_contain_text(f"{shown['By-products in stock']}\u00a0GWh of by-products in")
    planner.page.click("#scenario-name")
    expect(label).to_be_hidden()
    planner.page.keyboard.press("Escape")
    planner.choose("Map")
    planner.until(lambda: planner.plot(0, "plot.data[0].type") == "heatmap")
    planner.press("Clear")
    expect(chosen).to_be_hidden()
    planner.click_at(0, 0.3, 0.7)
    expect(planner.cards.first.locator(".legend")).to_contain_text("Burn here")


def test_cameras_are_linked_bounded_and_survive_updates(planner):
    planner.open("compare")
    start = planner.eye()
    planner.point_at(0, 0.5, 0.5)
    # The wheel by itself is left to scroll the page. With Ctrl it zooms, but only so far.
    planner.page.evaluate(
        "addEventListener('wheel', (event) => (window.lastWheel = event), {capture: true})"
    )
    planner.page.mouse.wheel(0, 120)
    planner.page.wait_for_function("window.lastWheel")
    assert not planner.page.evaluate("lastWheel.defaultPrevented")
    assert planner.page.evaluate("fuelyard.camera.view().zoom") == 1
    planner.page.keyboard.down("Control")
    for _ in range(6):
        planner.page.mouse.wheel(0, 120)
    planner.page.keyboard.up("Control")
    planner.until(lambda: planner.page.evaluate("fuelyard.camera.view().zoom") == 0.8)

    planner.turn()
    planner.type("tweak", FOREST_PRICE, "200")
    planner.type("view-box", "right_week", "40")
    expect(planner.cards.last).to_contain_text("Week 40")
    turned = planner.drawn().eye()
    assert turned != pytest.approx(start, abs=1)
    assert planner.eye(2) == pytest.approx(turned, abs=0.01)
    planner.press("↺ Reset view")
    planner.until(lambda: planner.eye(2) == pytest.approx(start, abs=0.01))
    expect(planner.part("tweak", FOREST_PRICE)).to_have_value("200")


def test_compare_states_the_difference_shares_a_scale_and_subtracts(planner):
    planner.open("compare")
    expect(planner.page.locator("#lead")).to_contain_text("The order is larger in early January")
    expect(planner.cards.locator("h2")).to_contain_text(["Week 1,", "Both, by total", "Week 26,"])

    def tops():
        return [planner.plot(card, "plot.layout.scene.zaxis.range[1]") for card in (0, 2)]

    assert tops()[0] == tops()[1]
    _, picture = planner.save_png(2)
    left, _, right = np.array_split(assert_slide_with_clear_edges(picture), 3, axis=1)
    assert min(share_coloured(left, BLUE), share_coloured(right, RED)) > 0.04

    planner.choose("Own scales")
    planner.until(lambda: tops()[1] < tops()[0] / 2)
    planner.pick("view", "quantity", "Expected cost")
    planner.choose("Difference")
    expect(planner.sentence()).to_contain_text("is between 63.99")


def test_a_png_fills_its_frame_from_the_current_camera_under_a_name_of_its_own(planner):
    planner.open().show_large("Order: forest fuel")
    name, first = planner.save_png(1)
    assert name.startswith("fuelyard-thesis-plant-cost-and-order-for-every-stock-week-1-")
    assert share_coloured(assert_slide_with_clear_edges(first), GREEN) > 0.04
    planner.press("Side")
    other_name, second = planner.save_png(1)
    assert (np.asarray(first) != np.asarray(second)).any(axis=2).mean() > 0.03
    assert name != other_name


# Gives the texts of the labels that are clear, and COLLISION if any is clipped or meets another.
LABELS = """plot => {
    const frame = plot.getBoundingClientRect();
    const inside = (box) => box.left >= frame.left - 1 && box.right <= frame.right + 1
        && box.top >= frame.top - 1 && box.bottom <= frame.bottom + 1;
    const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1
        && a.top < b.bottom - 1 && b.top < a.bottom - 1;
    const labels = [...plot.querySelectorAll(".annotation-text")];
    const boxes = labels.map((label) => label.getBoundingClientRect());
    const isClear = (box) => inside(box) && !boxes.some((b) => b !== box && meet(box, b));
    return labels.filter((_, i) => isClear(boxes[i])).map((label) => label.textContent).join("|")
        + (boxes.every(isClear) ? "" : "COLLISION");
}"""


def test_no_label_collides_is_clipped_or_is_left_out(planner):
    names = ["Grot från avverkningar i Sjuhäradsbygden", "Sågverkens biprodukter och bark"]
    town = solver.load_scenario(RELEASE / "home" / "scenarios" / "f3efa1139a08.toml")
    plant = changed(town, {("fuels", index, "name"): name for index, name in enumerate(names)})
    planner.open(f"compare#{encoding.write(SharedLink(base=plant, scenario=plant), 'compare')}")
    for view in ("Side", "Above", "↺ Reset view"):
        planner.press(view)
        planner.drawn()
        for card in (0, 2):
            labels = planner.cards.nth(card).locator(".js-plotly-plot").evaluate(LABELS)
            assert "COLLISION" not in labels
            for word in ("Grot", "Sågverkens", "Usual", "burns", "2,000"):
                assert word in labels


def test_a_surface_fills_its_frame_again_after_a_map(planner):
    planner.open()
    frame = planner.cards.first.locator(".frame")
    planner.choose("Map")
    expect(frame.locator("canvas")).to_have_count(0)
    planner.choose("3D")
    expect(frame.locator("canvas")).to_have_count(1)
    assert frame.locator("canvas").bounding_box() == pytest.approx(frame.bounding_box(), abs=1)


def test_a_picture_names_its_fonts_without_quotes_which_firefox_would_garble(planner):
    planner.open(MAPS)
    assert "Segoe UI" in planner.plot(0, "plot.layout.font.family")
    assert '"' not in planner.plot(0, "plot.layout.font.family")


def test_without_webgl_maps_are_shown_with_the_reason(planner):
    planner.page.add_init_script(
        """const usual = HTMLCanvasElement.prototype.getContext;
        HTMLCanvasElement.prototype.getContext = function (kind, ...more) {
            return kind.includes("webgl") ? null : usual.call(this, kind, ...more);
        };"""
    )
    expect(planner.open().page.locator(".page")).to_contain_text("3D needs WebGL")
    assert not planner.plot(0, "plot.layout.scene")


def test_a_slider_move_is_one_request_and_back_returns_to_the_last_page(planner):
    planner.open(f"thesis{MAPS}").go_to("Explore")
    planner.drawn().page.wait_for_timeout(500)
    planner.requests.clear()
    planner.part("tweak-slider", FOREST_PRICE).get_by_role("slider").press("PageUp")
    expect(planner.cost).not_to_contain_text("138.1")
    planner.page.wait_for_timeout(1000)
    assert len(planner.requests) == 1
    price = planner.part("tweak", FOREST_PRICE).input_value()
    planner.page.go_back()
    expect(planner.page.locator("h1")).to_have_text("Thesis")
    expect(planner.part("tweak", FOREST_PRICE)).to_have_value(price)
