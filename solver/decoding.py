"""Bytes to text, for files saved by any editor or spreadsheet."""

import codecs

# UTF-32 comes first, because its little-endian mark begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def decode(content: bytes) -> str:
    """Return a file's text with plain line feeds and no byte-order marks."""
    return _characters(content).replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def _characters(content: bytes) -> str:
    for byte_order_mark, encoding in _MARKS:
        if content.startswith(byte_order_mark):
            return content.decode(encoding, errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
