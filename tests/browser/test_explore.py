import re

import numpy as np
import pytest
from playwright.sync_api import expect

FOREST_PRICE = "fuels/0/price"


def share_coloured(pixels, strongest_channel):
    others = np.delete(pixels, strongest_channel, axis=2).min(axis=2)
    return (
        (pixels.argmax(axis=2) == strongest_channel) & (pixels.max(axis=2) - others > 30)
    ).mean()


def assert_slide_with_clear_edges(picture):
    pixels = np.asarray(picture, int)
    assert picture.size == (2560, 1440)
    assert all(
        (edge == 255).all() for edge in (pixels[:20], pixels[-20:], pixels[:, :40], pixels[:, -40:])
    )
    assert pixels[50:130].min() < 60, "a title"
    assert pixels[-80:-30].min() < 130, "a footer"
    return pixels


def test_surfaces_follow_a_dragged_slider_and_reset(planner):
    planner.open()
    titles = [
        "Expected cost (present value), MSEK",
        "Order: Forest fuel, GWh",
        "Order: By-products, GWh",
    ]
    expect(planner.cards.locator("h2")).to_have_text(titles)
    expect(planner.sentence()).to_contain_text("138.1")

    thumb = planner.part("tweak-slider", FOREST_PRICE).get_by_role("slider")
    thumb.hover()
    box = thumb.bounding_box()
    planner.page.mouse.down()
    planner.page.mouse.move(box["x"] + 70, box["y"] + 5, steps=6)
    expect(planner.sentence()).not_to_contain_text("138.1")
    planner.page.mouse.up()
    assert float(planner.part("tweak", FOREST_PRICE).input_value()) > 200
    planner.until(lambda: planner.plot(0, "plot.data[0].z[0][0]") > 150)

    planner.press("Reset")
    expect(planner.sentence()).to_contain_text("138.1")
    expect(planner.part("tweak", FOREST_PRICE)).to_have_value("152")


def test_bad_boxes_get_one_message_and_the_picture_stays(planner):
    planner.open()
    planner.type("tweak", "interest_rate", "500")
    planner.type("tweak", FOREST_PRICE, "cheap")
    refusal = planner.page.locator("#refusal")
    expect(refusal).to_contain_text('Forest fuel, price: got "cheap"')
    expect(refusal).to_contain_text('Interest rate: got "500"; allowed: a number from 0 to 100')
    planner.type("view-box", "week", "53")
    expect(planner.status).to_contain_text('Week: got "53"; allowed: a whole number')
    expect(planner.sentence()).to_contain_text("138.1")
    planner.type("view-box", "week", "1")

    planner.type("tweak", "interest_rate", "5,0")
    planner.type("tweak", FOREST_PRICE, "152")
    planner.type("tweak", "grid_step_mwh", "1")
    expect(refusal).to_be_hidden()
    expect(planner.status).to_contain_text("The finest step that fits")
    expect(planner.sentence()).to_contain_text("138.1")


def test_hover_gives_the_decision_at_the_stock_under_the_pointer(planner):
    planner.open()
    planner.choose("Burning")
    expect(planner.sentence(1)).to_contain_text("the mix is a tie")
    label = planner.cards.nth(1).locator(".hovertext")

    def hovering():
        planner.point_at(1, 0.36, 0.38)
        planner.point_at(1, 0.35, 0.4)
        return label.count()

    planner.until(hovering)
    shown = dict(re.findall(r"([A-Z][^\d]+?)\s+([\d.]+) (?:GWh|MSEK)", label.text_content()))
    # That side of the picture lies along the first fuel's axis.
    assert float(shown["By-products in stock"]) < float(shown["Forest fuel in stock"])
    assert float(shown["Burn: By-products"]) == min(24, float(shown["By-products in stock"]))
    assert {"Expected cost (present value)", "Order: Forest fuel", "Burn: Oil"} <= shown.keys()


def test_cameras_are_linked_and_survive_updates(planner):
    planner.open("compare")
    start = planner.eye()
    planner.turn()
    planner.page.mouse.wheel(0, 200)
    planner.page.wait_for_timeout(1000)
    planner.until(lambda: planner.eye(1) == pytest.approx(planner.eye(0), abs=0.01))
    turned = planner.eye()
    assert np.linalg.norm(turned) != pytest.approx(np.linalg.norm(start), abs=0.05)

    planner.type("tweak", FOREST_PRICE, "200")
    planner.type("view-box", "right_week", "40")
    expect(planner.cards.nth(1)).to_contain_text("Week 40")
    expect(planner.sentence()).not_to_contain_text("138.1")
    for card in (0, 1):
        assert planner.eye(card) == pytest.approx(turned, abs=0.01)


def test_a_surface_can_be_turned_and_zoomed_after_an_update(planner):
    planner.open("thesis")
    planner.type("tweak", FOREST_PRICE, "200")
    expect(planner.sentence()).not_to_contain_text("138.1")
    start = planner.drawn().eye()
    planner.turn()
    planner.page.wait_for_timeout(1500)
    turned = planner.eye()
    assert turned != pytest.approx(start, abs=0.1)
    planner.page.mouse.wheel(0, 200)
    planner.page.wait_for_timeout(1500)
    assert np.linalg.norm(planner.eye()) > 1.03 * np.linalg.norm(turned)


def test_compare_shares_a_scale_releases_it_and_subtracts(planner):
    planner.open("compare")
    expect(planner.cards.locator("header p")).to_contain_text(["Week 1,", "Week 26,"])

    def ranges():
        return [planner.plot(card, "plot.layout.scene.zaxis.range") for card in (0, 1)]

    assert ranges()[0] == ranges()[1]
    _, picture = planner.save_png(1)
    pixels = assert_slide_with_clear_edges(picture)
    assert min(share_coloured(half, 2) for half in np.hsplit(pixels, 2)) > 0.005

    planner.choose("Own scales")
    planner.until(lambda: ranges()[1][1] < ranges()[0][0])
    planner.choose("Difference")
    expect(planner.sentence()).to_contain_text("lower by 63.99")


def test_a_png_shows_the_surface_from_the_current_camera(planner):
    planner.open()
    name, first = planner.save_png(1)
    assert name.startswith("fuelyard-thesis-plant-order-forest-fuel-gwh-week-1-")
    assert share_coloured(assert_slide_with_clear_edges(first), 1) > 0.02
    planner.turn(1)
    _, second = planner.save_png(1)
    assert (np.asarray(first) != np.asarray(second)).any(axis=2).mean() > 0.03

    planner.choose("Map")
    planner.until(lambda: planner.plot(1, "plot.data[0].type") == "heatmap")
    assert share_coloured(assert_slide_with_clear_edges(planner.save_png(1)[1]), 1) > 0.15


def test_a_slider_move_is_one_request_and_back_returns_to_the_last_page(planner):
    planner.open("thesis").go_to("Explore")
    planner.drawn().requests.clear()
    planner.part("tweak-slider", FOREST_PRICE).get_by_role("slider").press("End")
    expect(planner.sentence()).not_to_contain_text("138.1")
    planner.page.wait_for_timeout(1000)
    assert len(planner.requests) == 1
    planner.page.go_back()
    expect(planner.page.locator("h1")).to_have_text("Thesis")
    expect(planner.part("tweak", FOREST_PRICE)).to_have_value("400")
