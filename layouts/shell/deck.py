"""Rendered pins as a PowerPoint deck, or as a zip of pictures."""

import datetime
import io
import itertools
import zipfile
from collections.abc import Sequence
from typing import Any, NamedTuple

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Inches, Pt

from layouts.components.chart_cards import Picture, file_name
from layouts.theme import INK, MUTED
from solver.text import tr

# In inches. The picture has the proportions that assets/picture.js gives a bare one.
_WIDTH, _HEIGHT, _MARGIN = 13.333, 7.5, 0.5
_INNER = _WIDTH - 2 * _MARGIN
_PICTURE_TOP, _PICTURE_HEIGHT = 1.6, _INNER * 430 / 1216
_TITLE_ONLY = 5
_CHARACTERS_ON_A_SLIDE = 2200


class Slide(NamedTuple):
    """A picture and its words; there is one sentence and one width for each chart in it."""

    picture: Picture
    sentences: list[str]
    widths: list[float]
    png: bytes


def deck(slides: Sequence[Slide]) -> bytes:
    """Return a 16:9 deck whose words can be edited, with each slide's assumptions under it."""
    presentation = _widescreen()
    for picture, sentences, shares, png in slides:
        shapes = _titled(presentation, picture.title)
        _write(shapes.add_textbox(*_box(_MARGIN, 0.85, _INNER, 0.62)), [picture.subtitle], 15, INK)
        image = shapes.add_picture(
            io.BytesIO(png), *_box(_MARGIN, _PICTURE_TOP, _INNER, _PICTURE_HEIGHT)
        )
        image.name = picture.title
        # python-pptx has no property for a picture's alternative text.
        described = " ".join([f"{picture.title}.", picture.subtitle, *sentences])
        image._element.nvPicPr.cNvPr.set("descr", described)
        widths, top = (
            [_INNER * each / sum(shares) for each in shares],
            _PICTURE_TOP + _PICTURE_HEIGHT,
        )
        placed = list(
            zip(sentences, itertools.accumulate([_MARGIN, *widths]), widths, strict=False)
        )
        points = 14 if all(len(sentence) < 22 * width for sentence, _, width in placed) else 11
        for sentence, left, width in placed:
            _write(shapes.add_textbox(*_box(left, top, width, 0.8)), [sentence], points, INK)
        footer = shapes.add_textbox(*_box(_MARGIN, top + 0.8, _INNER, _HEIGHT - top - 0.9))
        _write(
            footer,
            [" ".join(picture.notes), *picture.footer][not picture.notes :],
            9,
            MUTED,
            spacing=0,
        )
        footer.text_frame.vertical_anchor = MSO_ANCHOR.BOTTOM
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


def _widescreen() -> Any:
    """Return an empty deck of today. python-pptx's own is 4:3, from 2013, and by its author."""
    presentation = Presentation()
    stretch, master = Inches(_WIDTH) / (presentation.slide_width or 1), presentation.slide_master
    presentation.slide_width, presentation.slide_height = Inches(_WIDTH), Inches(_HEIGHT)
    presentation.element.sldSz.attrib.pop("type", None)
    # The layouts come first, as their shapes may take their places from the master's.
    for holder in (*master.slide_layouts, master):
        for shape in holder.shapes:
            left, top, width, height = shape.left, shape.top, shape.width, shape.height
            shape.left, shape.width = int(left * stretch), int(width * stretch)
            shape.top, shape.height = top, height
    heading = presentation.slide_layouts[_TITLE_ONLY].placeholders[0]
    heading.left, heading.top, heading.width, heading.height = _box(_MARGIN, 0.25, _INNER, 0.62)
    about = presentation.core_properties
    about.title = about.author = about.last_modified_by = "Fuelyard"
    about.created = about.modified = datetime.datetime.now(datetime.UTC)
    about.comments = ""
    return presentation


def _titled(presentation: Any, title: str) -> Any:
    shapes = presentation.slides.add_slide(presentation.slide_layouts[_TITLE_ONLY]).shapes
    # On one line, also where a wider font stands in.
    _write(shapes.title, [title], max(14, min(28, 1350 // max(1, len(title)))), INK, bold=True)
    return shapes


def _write(
    shape: Any,
    paragraphs: list[str],
    points: int,
    colour: str,
    bold: bool = False,
    spacing: float = 0.6,
) -> None:
    frame = shape.text_frame
    frame.text, frame.word_wrap, frame.vertical_anchor = "\n".join(paragraphs), True, MSO_ANCHOR.TOP
    for paragraph in frame.paragraphs:
        paragraph.alignment, paragraph.space_after = PP_ALIGN.LEFT, Pt(points * spacing)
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
