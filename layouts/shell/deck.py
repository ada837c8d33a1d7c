"""Rendered pins as a PowerPoint deck, or as a zip of pictures."""

import io
import zipfile
from collections.abc import Sequence
from typing import Any, NamedTuple

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Inches, Pt

from layouts.theme import INK, MUTED
from layouts.widgets.charts import Picture, file_name
from solver.text import tr

# In inches. The picture has the proportions that assets/picture.js gives a bare one.
_WIDTH, _HEIGHT, _MARGIN = 13.333, 7.5, 0.5
_INNER = _WIDTH - 2 * _MARGIN
_PICTURE_TOP, _PICTURE_HEIGHT = 1.35, _INNER * 500 / 1200
_TITLE_ONLY = 5
_CHARACTERS_ON_A_SLIDE = 2200


class Slide(NamedTuple):
    """A picture and its words; there is one sentence for each chart in it."""

    picture: Picture
    sentences: list[str]
    png: bytes


def deck(slides: Sequence[Slide]) -> bytes:
    """Return a 16:9 deck whose words can be edited, with the assumptions last."""
    presentation = Presentation()
    presentation.slide_width, presentation.slide_height = Inches(_WIDTH), Inches(_HEIGHT)
    presentation.core_properties.title = presentation.core_properties.last_modified_by = "Fuelyard"
    for each in slides:
        shapes = _titled(presentation, each.picture.title)
        _write(
            shapes.add_textbox(*_box(_MARGIN, 0.92, _INNER, 0.4)),
            [each.picture.subtitle],
            16,
            MUTED,
        )
        picture = shapes.add_picture(
            io.BytesIO(each.png), *_box(_MARGIN, _PICTURE_TOP, _INNER, _PICTURE_HEIGHT)
        )
        picture.name = each.picture.title
        width = _INNER / len(each.sentences)
        for index, sentence in enumerate(each.sentences):
            place = _box(_MARGIN + index * width, _PICTURE_TOP + _PICTURE_HEIGHT + 0.05, width, 0.8)
            _write(shapes.add_textbox(*place), [sentence], 16, INK)
    for lines in _pages(
        [*dict.fromkeys(line for each in slides for line in each.picture.assumptions)]
    ):
        _write(
            _titled(presentation, tr("Assumptions")).add_textbox(*_box(_MARGIN, 1.1, _INNER, 6)),
            lines,
            15,
            INK,
        )
    content = io.BytesIO()
    presentation.save(content)
    return content.getvalue()


def pictures(slides: Sequence[Slide]) -> bytes:
    """Return a zip of the pictures, numbered in their order."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for count, each in enumerate(slides, 1):
            # The name has been in the browser, so it is made safe again.
            stem = each.picture.file_name.removeprefix("fuelyard").removesuffix(".png")
            archive.writestr(f"{count:02}-{file_name(stem, suffix='.png')}", each.png)
    return content.getvalue()


def _titled(presentation: Any, title: str) -> Any:
    shapes = presentation.slides.add_slide(presentation.slide_layouts[_TITLE_ONLY]).shapes
    heading = shapes.title
    heading.left, heading.top, heading.width, heading.height = _box(_MARGIN, 0.3, _INNER, 0.65)
    _write(heading, [title], 28 if len(title) < 70 else 20, INK, bold=True)
    return shapes


def _write(shape: Any, paragraphs: list[str], points: int, colour: str, bold: bool = False) -> None:
    frame = shape.text_frame
    frame.text, frame.word_wrap, frame.vertical_anchor = "\n".join(paragraphs), True, MSO_ANCHOR.TOP
    for paragraph in frame.paragraphs:
        paragraph.alignment, paragraph.space_after = PP_ALIGN.LEFT, Pt(points * 0.6)
        for run in paragraph.runs:
            run.font.size, run.font.bold, run.font.color.rgb = (
                Pt(points),
                bold,
                RGBColor.from_string(colour[1:]),
            )


def _pages(lines: list[str]) -> list[list[str]]:
    pages: list[list[str]] = [[]]
    for line in lines:
        # Each paragraph also wastes about a line.
        if (
            pages[-1]
            and sum(len(each) + 130 for each in (*pages[-1], line)) > _CHARACTERS_ON_A_SLIDE
        ):
            pages.append([])
        pages[-1].append(line)
    return pages


def _box(*inches: float) -> list[Any]:
    return [Inches(each) for each in inches]
