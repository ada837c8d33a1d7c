"""Which encoding is a file in? It may have been saved by any editor or spreadsheet."""

import codecs
import re

# UTF-32 comes first, because its little-endian mark begins like UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# What Excel's CSV, Macintosh CSV and MS-DOS CSV are written in, in northern Europe.
_CODE_PAGES = ["cp1252", "mac_roman", "cp850"]
_USUAL_TEXT = re.compile(r"[\x00-\x7f\xa0åäöæøüßéèáíóúýðþÅÄÖÆØÜÉ°²³µ§€£·×½–—’“”…]*")
_BEYOND_ASCII = re.compile(rb"[\x80-\xff][^\r\n]*")
_SAMPLE_BYTES = 20_000


def decode(content: bytes) -> str:
    """Return a file's text with plain line feeds and no byte-order marks."""
    text = content.decode(_encoding(content), errors="replace").rstrip("\x00\x1a")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> str:
    for byte_order_mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(byte_order_mark):
            return encoding
    sample = content[:_SAMPLE_BYTES]
    # In UTF-16, every second byte of plain text is zero.
    if sample.count(0) > len(sample) / 4:
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    non_ascii_lines = _lines_beyond_ascii(content)
    as_utf8 = non_ascii_lines.decode("utf-8", errors="replace")
    # A stray byte or two does not undo the letters that only UTF-8 can have made.
    is_utf8 = 2 * as_utf8.count("\ufffd") <= sum(not letter.isascii() for letter in as_utf8)
    return "utf-8" if is_utf8 else _code_page(non_ascii_lines)


def _lines_beyond_ascii(content: bytes) -> bytes:
    """Return a sample of the lines that can tell one encoding from another."""
    lines = bytearray()
    end = 0
    while len(lines) < _SAMPLE_BYTES and (found := _BEYOND_ASCII.search(content, end)):
        before = content[max(end, found.start() - 200) : found.start()]
        lines += re.split(rb"[\r\n]", before)[-1] + found[0] + b"\n"
        end = found.end()
    return bytes(lines[:_SAMPLE_BYTES])


def _code_page(non_ascii_lines: bytes) -> str:
    """Return the first code page that gives only usual letters, or else the likeliest one.

    The usual letters are tried first, since statistics say little about a few headings.
    """
    for encoding in _CODE_PAGES:
        text = non_ascii_lines.decode(encoding, errors="replace")
        # A quotation mark or a dash inside a word is a letter of another code page.
        if _USUAL_TEXT.fullmatch(text) and not re.search(r"[a-z][“”…€][a-z]", text):
            return encoding
    from charset_normalizer import from_bytes

    best = from_bytes(non_ascii_lines, cp_isolation=_CODE_PAGES).best()
    # Macintosh's and MS-DOS's code pages have the Nordic letters here, and Windows's has not.
    may_be_another = re.search(rb"[\x81-\x90\x99\x9a]", non_ascii_lines)
    return best.encoding if best and may_be_another else "cp1252"
