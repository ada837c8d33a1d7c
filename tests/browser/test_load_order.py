"""Dash loads assets in the order of their names, and nothing may depend on that."""

import re

from playwright.sync_api import expect

from tests.support.driving import MAPS
from tests.support.paths import ROOT

# Reverses our stylesheets, and lists each style of an element that this changes.
STYLES_THAT_DEPEND_ON_ORDER = """() => {
    const sheets = [...document.querySelectorAll("link[href*='/assets/']")].map((l) => l.sheet);
    const texts = sheets.map((sheet) => [...sheet.cssRules].map((rule) => rule.cssText));
    const namesIn = ({ style = [], cssRules = [] }) =>
        [...style, ...[...cssRules].flatMap(namesIn)];
    const names = [...new Set(sheets.flatMap(namesIn))];
    const elements = [...document.querySelectorAll("html, body, body *:not(.frame > div *)")];

    function stylesWith(rulesOfSheets) {
        sheets.forEach((sheet, index) => {
            while (sheet.cssRules.length) sheet.deleteRule(0);
            for (const rule of rulesOfSheets[index]) sheet.insertRule(rule, sheet.cssRules.length);
        });
        return elements.flatMap((element) => {
            const styles = element.computedStyleMap();
            const label = `${element.localName}.${element.className}`;
            return names.map((name) => `${label} ${name}: ${styles.get(name)}`);
        });
    }

    const reversed = stylesWith(texts.toReversed());
    const usual = stylesWith(texts);
    return { sheets: sheets.length, changed: usual.filter((style, i) => style !== reversed[i]) };
}"""


def test_only_one_script_stands_where_dash_loads_it_first():
    assert [path.name for path in (ROOT / "assets").glob("*.js")] == ["namespace.js"]


def test_the_other_scripts_work_in_the_opposite_order(planner):
    def reverse_scripts(route):
        response = route.fetch()
        script = r'<script src="/assets/\w+/[^>]*></script>'
        scripts = re.findall(script, response.text())
        assert len(scripts) > 20
        route.fulfill(
            response=response, body=re.sub(script, lambda _: scripts.pop(), response.text())
        )

    planner.page.route(planner.url, reverse_scripts)
    planner.open(MAPS)
    planner.type("view-box", "week", 26)
    expect(planner.cards.first).to_contain_text("Week 26")


def test_the_stylesheets_give_the_same_styles_in_the_opposite_order(planner):
    page = planner.page

    def assert_same_in_reverse():
        # At the narrow width, every rule for narrow windows applies.
        for width in (390, 1280):
            page.set_viewport_size({"width": width, "height": 720})
            found = page.evaluate(STYLES_THAT_DEPEND_ON_ORDER)
            assert found["sheets"] > 1
            assert found["changed"] == [], "make the selector that is to win more specific"

    planner.open(MAPS)
    assert_same_in_reverse()
    planner.press("Present")
    assert_same_in_reverse()
    page.keyboard.press("Escape")
    planner.open_menu()
    assert_same_in_reverse()
    page.keyboard.press("Escape")
    for title in ("Compare", "Outlook", "Plant", "Thesis", "This week"):
        planner.go_to(title)
        planner.drawn()
        assert_same_in_reverse()
    page.emulate_media(media="print")
    assert_same_in_reverse()
