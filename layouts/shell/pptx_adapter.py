"""What a deck needs that python-pptx has no public interface for, and so does in its XML.

tests/browser/test_adapters.py says which part an upgrade has changed.
"""

from pptx.presentation import Presentation
from pptx.shapes.picture import Picture


def set_alternative_text(picture: Picture, text: str) -> None:
    """Give a picture the text that a screen reader says for it."""
    picture._element.xpath("p:nvPicPr/p:cNvPr")[0].set("descr", text)


def drop_size_name(presentation: Presentation) -> None:
    """Stop a deck from calling itself 4:3, as the template does whatever size it is given."""
    presentation.element.sldSz.attrib.pop("type", None)
