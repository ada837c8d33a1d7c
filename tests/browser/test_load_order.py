"""The assets are joined in the order of their names, and nothing may depend on that."""

from playwright.sync_api import expect

from callbacks.serving.bundles import files_in_order
from tests.support.driving import MAPS
from tests.support.paths import ROOT

# Reverses our stylesheets, and lists each style of an element that this changes.
STYLES_THAT_DEPEND_ON_ORDER = """(texts) => {
    document.querySelector("link[href$='/fuelyard.css']").disabled = true;
    const sheets = texts.map(() => new CSSStyleSheet());
    sheets.forEach((sheet, index) => sheet.replaceSync(texts[index]));
    const namesIn = ({ style = [], cssRules = [] }) =>
        [...style, ...[...cssRules].flatMap(namesIn)];
    const names = [...new Set(sheets.flatMap(namesIn))];
    const elements = [...document.querySelectorAll("html, body, body *:not(.frame > div *)")];

    function stylesWith(ordered) {
        document.adoptedStyleSheets = ordered;
        return elements.flatMap((element) => {
            const styles = element.computedStyleMap();
            const label = `${element.localName}.${element.className}`;
            return names.map((name) => `${label} ${name}: ${styles.get(name)}`);
        });
    }

    const reversed = stylesWith(sheets.toReversed());
    const usual = stylesWith(sheets);
    return { sheets: sheets.length, changed: usual.filter((style, i) => style !== reversed[i]) };
}"""


def texts_of(kind):
    return [path.read_text("utf-8") for path in files_in_order(ROOT / "assets", kind)]


def test_only_one_script_stands_where_it_is_loaded_first():
    assert [path.name for path in (ROOT / "assets").glob("*.js")] == ["namespace.js"]


def test_the_other_scripts_work_in_the_opposite_order(planner):
    first, *others = texts_of("js")
    assert len(others) > 20
    backwards = "\n".join([first, *reversed(others)])
    planner.page.route(
        "**/fuelyard.js",
        lambda route: route.fulfill(body=backwards, content_type="text/javascript; charset=utf-8"),
    )
    planner.open(MAPS)
    planner.type("view-box", "week", 26)
    expect(planner.cards.first).to_contain_text("Week 26")


def test_the_stylesheets_give_the_same_styles_in_the_opposite_order(planner):
    page = planner.page

    def assert_same_in_reverse():
        # At the narrow width, every rule for narrow windows applies.
        for width in (390, 1280):
            page.set_viewport_size({"width": width, "height": 720})
            found = page.evaluate(STYLES_THAT_DEPEND_ON_ORDER, texts_of("css"))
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
