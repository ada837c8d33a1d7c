"""How rendered pins become a PowerPoint deck, or a zip of pictures."""

import datetime
import io
import zipfile
from collections.abc import Sequence
from typing import Any, NamedTuple

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Inches, Pt

from layouts.components.pictures import Picture, file_name
from layouts.shell import pptx_adapter
from layouts.theme import INK, MUTED
from solver.text import tr


class Slide(NamedTuple):
    """A picture and its words; there is one sentence and one width for each chart in it."""

    picture: Picture
    sentences: list[str]
    widths: list[float]
    png: bytes


class _Box(NamedTuple):
    """A place on a slide, in inches."""

    left: float
    top: float
    width: float
    height: float

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def as_lengths(self) -> list[Inches]:
        return [Inches(inches) for inches in self]


# In inches.
_SLIDE_WIDTH = 13.333
_SLIDE_HEIGHT = 7.5
_MARGIN = 0.5
_INNER_WIDTH = _SLIDE_WIDTH - 2 * _MARGIN
_TITLE = _Box(_MARGIN, 0.25, _INNER_WIDTH, 0.62)
_SUBTITLE = _Box(_MARGIN, 0.85, _INNER_WIDTH, 0.62)
# With the proportions that `chartsOnly` in assets/export/picture.js gives it.
_PICTURE = _Box(_MARGIN, 1.6, _INNER_WIDTH, _INNER_WIDTH * 430 / 1216)
_SENTENCES = _Box(_MARGIN, _PICTURE.bottom, _INNER_WIDTH, 0.8)
_FOOTER = _Box(_MARGIN, _SENTENCES.bottom, _INNER_WIDTH, _SLIDE_HEIGHT - _SENTENCES.bottom - 0.1)
_ASSUMPTIONS = _Box(_MARGIN, 1.1, _INNER_WIDTH, 6)

# Text cannot be measured here, so what fits is judged by its number of characters.
_TITLE_CHARACTERS_TIMES_POINTS = 1350  # on one line, also where a wider font stands in
_SENTENCE_CHARACTERS_PER_INCH = 22  # of its box's width, at the larger size
_CHARACTERS_PER_SLIDE = 2200  # of assumptions
_CHARACTERS_PER_LINE = 130  # of assumptions

# The place of that layout in python-pptx's template.
_TITLE_ONLY_LAYOUT = 5


def deck(slides: Sequence[Slide]) -> bytes:
    """Return a 16:9 deck whose words can be edited, with the slides' assumptions at its end."""
    presentation = _empty_deck()
    for slide in slides:
        shapes = _add_slide(presentation, slide.picture.title)
        _add_text(shapes, _SUBTITLE, [slide.picture.subtitle], points=15)
        _add_picture(shapes, slide)
        _add_sentences(shapes, slide)
        _add_footer(shapes, slide.picture)
    for assumptions in _split_into_slides(_distinct_assumptions(slides)):
        shapes = _add_slide(presentation, tr("Assumptions"))
        _add_text(shapes, _ASSUMPTIONS, assumptions, points=15)
    content = io.BytesIO()
    presentation.save(content)
    return content.getvalue()


def pictures(slides: Sequence[Slide]) -> bytes:
    """Return a zip of the pictures, numbered in their order."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for number, slide in enumerate(slides, 1):
            # The name comes back from the browser, so it is made safe again.
            stem = slide.picture.file_name.removeprefix("fuelyard").removesuffix(".png")
            archive.writestr(f"{number:02}-{file_name(stem, suffix='.png')}", slide.png)
    return content.getvalue()


def _empty_deck() -> Any:
    """Return python-pptx's template, made 16:9 and rid of its own author and date."""
    presentation = Presentation()
    _widen(presentation)
    _place(presentation.slide_layouts[_TITLE_ONLY_LAYOUT].placeholders[0], *_TITLE.as_lengths())
    about = presentation.core_properties
    about.title = about.author = about.last_modified_by = "Fuelyard"
    about.created = about.modified = datetime.datetime.now(datetime.UTC)
    about.comments = ""
    return presentation


def _widen(presentation: Any) -> None:
    """Give the slides their size, and stretch the template's shapes to the new width."""
    stretch = Inches(_SLIDE_WIDTH) / presentation.slide_width
    presentation.slide_width = Inches(_SLIDE_WIDTH)
    presentation.slide_height = Inches(_SLIDE_HEIGHT)
    pptx_adapter.drop_size_name(presentation)
    master = presentation.slide_master
    # A layout's shape may inherit its place from the master. With the master last, no shape is
    # stretched twice.
    for template in (*master.slide_layouts, master):
        for shape in template.shapes:
            left = int(shape.left * stretch)
            width = int(shape.width * stretch)
            _place(shape, left, shape.top, width, shape.height)


def _place(shape: Any, left: int, top: int, width: int, height: int) -> None:
    """Set all four, since a shape that is given one no longer inherits the others."""
    shape.left = left
    shape.top = top
    shape.width = width
    shape.height = height


def _add_slide(presentation: Any, title: str) -> Any:
    """Add a slide with only a title, and return its shapes."""
    shapes = presentation.slides.add_slide(presentation.slide_layouts[_TITLE_ONLY_LAYOUT]).shapes
    points_that_fit = _TITLE_CHARACTERS_TIMES_POINTS // max(1, len(title))
    _write(shapes.title, [title], points=max(14, min(28, points_that_fit)), bold=True)
    return shapes


def _add_picture(shapes: Any, slide: Slide) -> None:
    image = shapes.add_picture(io.BytesIO(slide.png), *_PICTURE.as_lengths())
    image.name = slide.picture.title
    description = " ".join([f"{slide.picture.title}.", slide.picture.subtitle, *slide.sentences])
    pptx_adapter.set_alternative_text(image, description)


def _add_sentences(shapes: Any, slide: Slide) -> None:
    """Put each chart's sentence under it, all in the same size."""
    widths = [_SENTENCES.width * share / sum(slide.widths) for share in slide.widths]
    columns = list(zip(slide.sentences, widths, strict=False))
    are_short = all(len(text) < _SENTENCE_CHARACTERS_PER_INCH * width for text, width in columns)
    left = _SENTENCES.left
    for sentence, width in columns:
        box = _SENTENCES._replace(left=left, width=width)
        _add_text(shapes, box, [sentence], points=14 if are_short else 11)
        left += width


def _add_footer(shapes: Any, picture: Picture) -> None:
    notes = [" ".join(picture.notes)] if picture.notes else []
    footer = shapes.add_textbox(*_FOOTER.as_lengths())
    _write(footer, [*notes, *picture.footer], points=9, colour=MUTED, lines_between=0)
    footer.text_frame.vertical_anchor = MSO_ANCHOR.BOTTOM


def _add_text(shapes: Any, box: _Box, paragraphs: list[str], *, points: int) -> None:
    _write(shapes.add_textbox(*box.as_lengths()), paragraphs, points=points)


def _write(
    shape: Any,
    paragraphs: list[str],
    *,
    points: int,
    colour: str = INK,
    bold: bool = False,
    lines_between: float = 0.6,
) -> None:
    frame = shape.text_frame
    frame.text = "\n".join(paragraphs)
    frame.word_wrap = True
    frame.vertical_anchor = MSO_ANCHOR.TOP
    for paragraph in frame.paragraphs:
        paragraph.alignment = PP_ALIGN.LEFT
        paragraph.space_after = Pt(points * lines_between)
        for run in paragraph.runs:
            run.font.size = Pt(points)
            run.font.bold = bold
            run.font.color.rgb = RGBColor.from_string(colour.removeprefix("#"))


def _distinct_assumptions(slides: Sequence[Slide]) -> list[str]:
    assumptions: list[str] = []
    for slide in slides:
        for assumption in slide.picture.assumptions:
            if assumption not in assumptions:
                assumptions.append(assumption)
    return assumptions


def _split_into_slides(paragraphs: list[str]) -> list[list[str]]:
    slides: list[list[str]] = [[]]
    used = 0
    for paragraph in paragraphs:
        # A paragraph's end and the gap after it take about one more line.
        needed = len(paragraph) + _CHARACTERS_PER_LINE
        if slides[-1] and used + needed > _CHARACTERS_PER_SLIDE:
            slides.append([])
            used = 0
        slides[-1].append(paragraph)
        used += needed
    return slides
