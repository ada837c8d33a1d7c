"""What kind of file are some bytes? A wrong kind can then be named to the user."""

import re

from solver.files.decoding import decode
from solver.text import N_

KINDS = {
    "pdf": N_("a PDF document"),
    "picture": N_("a picture"),
    "document": N_("a text document or a presentation"),
    "zip": N_("a workbook or an archive"),
    "xls": N_("a workbook or an archive"),
    "gzip": N_("a workbook or an archive"),
    "binary": N_("a file that holds no text"),
    "markup": N_("a web page or XML"),
    "json": N_("a JSON file"),
    "epw": N_("a table of records"),
    "scenario": N_("a Fuelyard scenario"),
    "table": N_("a table of records"),
    "text": N_("plain text"),
}
# How each binary kind begins, and then each kind of text. The first that matches counts.
_SIGNATURES = {
    "pdf": rb"%PDF",
    "picture": rb"\x89PNG|\xff\xd8\xff|GIF8",
    "document": rb"\{\\rtf|PK\x03\x04.*(word/document|ppt/presentation|opendocument\.text)",
    "zip": rb"PK[\x03\x05]",
    "xls": rb"\xd0\xcf\x11\xe0",
    "gzip": rb"\x1f\x8b",
}
_OPENINGS = {
    "markup": r"\s*<(!doctype|html|\?xml|table)",
    "json": r'\s*(\{\s*"|\[\s*(\{|\[\s*[^a-z\s]))',
    "epw": r"location,.*\ndesign conditions",
    "scenario": r"(?s:.*\n)?\s*(\[\[fuels\]\]|\[temperature\]|(format|interest_rate) *=)",
    "table": r"(?s:.*\n)?([^=\n]*\d[^=\n]*[,;\t ]-?\d[^=\n]*(\n|$)){2}",
}


def kind_of(content: bytes) -> str:
    """Return one of `KINDS`, judged by how the file begins."""
    for kind, signature in _SIGNATURES.items():
        if re.match(signature, content[:20_000], re.DOTALL):
            return kind
    text = decode(content[:4000])
    if text.count("\x00") > 10:
        return "binary"
    # Only a corner of the text is matched, which keeps the patterns fast on any input.
    text = "\n".join(line[:80] for line in text.split("\n")[:60])
    found = (kind for kind, opening in _OPENINGS.items() if re.match(opening, text, re.IGNORECASE))
    return next(found, "text")
