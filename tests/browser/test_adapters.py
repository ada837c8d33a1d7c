"""What our adapters assume of Dash, Plotly and python-pptx. An upgrade may break any of it."""

import io
import re
import zipfile

import pytest
from PIL import Image
from pptx import Presentation

from layouts.shell import pptx_adapter
from tests.support.paths import ROOT

DASH = "assets/runtime/dash_adapter.js"
DASH_STYLES = "assets/css/dash.css"
PLOTLY = "assets/charts/plotly_adapter.js"
PPTX = "layouts/shell/pptx_adapter.py"


def mend(adapter, what_changed):
    return f"After an upgrade, {what_changed}. Mend {adapter}."


def holds(planner, expression):
    """Return whether JavaScript becomes true. A broken adapter may keep the page from drawing."""
    try:
        planner.until(lambda: planner.page.evaluate(f"Boolean({expression})"))
    except TimeoutError:
        return False
    return True


def test_dash_lets_the_scripts_read_and_set_components(planner):
    page = planner.page
    page.goto(planner.url)
    page.locator("#screen").wait_for()
    for function in (
        "dash_clientside.set_props",
        "dash_component_api.getLayout",
        "dash_component_api.stringifyId",
    ):
        assert holds(planner, f"window.{function}"), mend(DASH, f"there is no {function}")
    assert holds(planner, "document.querySelector('#screen > main')"), mend(
        DASH, "PATH_TO_SCREEN does not lead to the screen, or set_props takes no path"
    )
    box = "{role: 'tweak', name: 'interest_rate'}"
    assert page.evaluate(f"fuelyard.dash.propsOf({box}).value") == "5", mend(
        DASH, "getLayout does not give a component's properties"
    )
    assert page.evaluate(f"!!document.getElementById(fuelyard.dash.elementId({box}))"), mend(
        DASH, "stringifyId does not give the id of a component's element"
    )


def test_dash_sends_its_callbacks_where_the_adapter_sees_them_fail(planner):
    page = planner.open("plant").page
    page.evaluate(
        """() => {
            window.failures = [];
            fuelyard.connection.reportFailure = (request) =>
                failures.push(request.hasOutput("job-result") ? "job" : "screen");
        }"""
    )
    page.route(
        "**/*", lambda route: route.abort() if route.request.method == "POST" else route.fallback()
    )
    page.evaluate("fuelyard.roundTrip.send()")
    assert holds(planner, "failures.includes('screen')"), mend(
        DASH, "callbacks are not sent with fetch to CALLBACK_ADDRESS"
    )
    page.evaluate("fuelyard.job.submit({})")
    assert holds(planner, "failures.includes('job')"), mend(
        DASH, "a request does not name its output within OUTPUT_WITHIN characters"
    )
    # The browser has logged the failures that this test caused.
    page.close()
    planner.errors.clear()


def test_dashs_controls_have_the_markup_that_we_style_and_repair(planner):
    page = planner.open("compare").page
    for selector in page.evaluate("fuelyard.dash.FOCUSABLE_CONTROLS").split(","):
        assert holds(planner, f"document.querySelector('{selector}[aria-label]')"), mend(
            DASH, f"no {selector} is named"
        )
    assert page.locator(".dash-dropdown-focus-target").count(), mend(
        DASH, "drop-down lists have no hidden stop for the Tab key by that name"
    )
    assert page.get_by_role("radio", name="Own scales").count(), mend(
        DASH, "radio buttons are hidden from screen readers"
    )

    planner.part("view", "quantity").click()
    page.get_by_role("option").first.wait_for()
    ours = (ROOT / DASH_STYLES).read_text()
    classes = set(re.findall(r"\.dash-[\w-]+", ours))
    variables = set(re.findall(r"--Dash-[\w-]+", ours))
    assert classes
    assert variables
    for name in classes:
        assert page.locator(name).count(), mend(DASH_STYLES, f"no element has the class {name}")
    dashs = "".join(page.locator("style").all_text_contents())
    for name in variables:
        assert f"var({name})" in dashs, mend(DASH_STYLES, f"Dash does not use {name}")


def test_plotly_draws_a_surface_as_the_adapter_assumes(planner):
    planner.open()
    scene = "plot._fullLayout?.scene?._scene"
    surface = f"Object.values({scene}?.traces ?? {{}}).find((t) => t.data?.type === 'surface')"
    assert planner.plot(0, f"!!{surface}"), mend(PLOTLY, "a plot's surface is kept elsewhere")

    # Plotly by itself would make these 21 levels of stock 120 points or more.
    assert planner.plot(0, "plot.data[0].z.length") == 21
    points = planner.plot(0, f"{surface}.surface?.shape")
    assert points, mend(PLOTLY, "a surface's points cannot be counted")
    assert 40 <= min(points) <= max(points) < 80, mend(
        PLOTLY, f"estimateScale does not limit the triangles: there are {points} points"
    )

    # An orthographic projection's matrix has 2 / the scene's height in this place.
    scale = planner.plot(0, f"{scene}.glplot?.cameraParams?.projection[5]")
    assumed = planner.page.evaluate("fuelyard.plotly.SCENE_HEIGHT")
    assert scale == pytest.approx(2 / assumed), mend(PLOTLY, "SCENE_HEIGHT is not the scene's")

    planner.choose("Cold or mild")
    planner.drawn()
    is_scene = [planner.plot(card, "fuelyard.plotly.holdsScene(plot)") for card in (0, 1)]
    assert is_scene == [True, False], mend(PLOTLY, "a canvas does not tell a surface from a curve")
    assert planner.cards.first.locator(".hoverlayer").count(), mend(
        "assets/css/components/cards.css", "hover labels are not in a .hoverlayer"
    )


def saved_xml(presentation, part):
    content = io.BytesIO()
    presentation.save(content)
    return zipfile.ZipFile(content).read(part).decode()


def test_python_pptx_saves_a_pictures_alternative_text():
    presentation = Presentation()
    png = io.BytesIO()
    Image.new("RGB", (2, 2)).save(png, "PNG")
    shapes = presentation.slides.add_slide(presentation.slide_layouts[0]).shapes
    picture = shapes.add_picture(png, 0, 0)
    assert hasattr(picture, "_element"), mend(PPTX, "a picture has no _element")
    pptx_adapter.set_alternative_text(picture, "Two dots")
    slide = saved_xml(presentation, "ppt/slides/slide1.xml")
    assert re.search(r'<p:nvPicPr><p:cNvPr [^>]*descr="Two dots"', slide), mend(
        PPTX, "a picture's alternative text is not saved"
    )


def test_python_pptx_has_the_template_that_a_deck_is_made_from():
    presentation = Presentation()
    assert presentation.slide_layouts[5].name == "Title Only", mend(
        "layouts/shell/deck.py", "_TITLE_ONLY_LAYOUT is another layout"
    )
    assert hasattr(presentation.element, "sldSz"), mend(PPTX, "a presentation has no sldSz")
    pptx_adapter.drop_size_name(presentation)
    assert "4x3" not in saved_xml(presentation, "ppt/presentation.xml"), mend(
        PPTX, "a deck still calls itself 4:3"
    )
