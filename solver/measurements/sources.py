"""From a file's bytes to rows of text: delimited text, workbooks, and archives of either."""

import csv
import datetime
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from python_calamine import CalamineError, CalamineWorkbook

from solver.errors import InputError
from solver.files.decoding import decode
from solver.measurements.spelling import cells
from solver.measurements.spelling.dates import looks_like_date
from solver.text import tr

LARGEST_FILE_BYTES = 50_000_000
_LARGEST_UNPACKED_BYTES = 5 * LARGEST_FILE_BYTES
_MOST_CELLS = 20_000_000
_MOST_COLUMNS = 200
# In order of preference; the last two are patterns.
_SEPARATORS = ("\t", ";", "|", ",", r"\s{2,}", r"\s+(?!\d\d?:\d\d)", r"\s+")


class Sheet(NamedTuple):
    """Rows of text, the first being line 1. `decimal` is the mark its format implies, if any."""

    name: str
    rows: list[list[str]]
    decimal: str = ""


def too_large() -> InputError:
    """Return the error for a file over the limit."""
    return InputError(
        tr(
            "The file is over {size} MB. Export fewer years or columns.",
            size=LARGEST_FILE_BYTES // 10**6,
        )
    )


def sheets(content: bytes) -> list[Sheet]:
    """Return a file's sheets; a text file has one."""
    if len(content) > LARGEST_FILE_BYTES:
        raise too_large()
    try:
        if content.startswith(b"PK"):
            return _zipped(content)
        if content.startswith(b"\x1f\x8b"):
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(LARGEST_FILE_BYTES + 1)
    except (
        zipfile.BadZipFile,
        CalamineError,
        zlib.error,
        OSError,
        EOFError,
        RuntimeError,
    ) as error:
        raise InputError(tr("The workbook or archive is damaged: {cause}.", cause=error)) from None
    return [_text(content)]


def _zipped(content: bytes) -> list[Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED_BYTES:
        raise InputError(
            tr(
                "The file unpacks to over {size} MB, which is too much.",
                size=_LARGEST_UNPACKED_BYTES // 10**6,
            )
        )
    if "xl/workbook.xml" in archive.namelist():
        return list(_workbook(archive, content))
    # Germany's weather service packs the data with smaller files about the station.
    tables = [
        each for each in archive.infolist() if each.filename.lower().endswith((".csv", ".txt"))
    ]
    if not tables:
        raise InputError(tr("This kind of file cannot be read. Save it as CSV or xlsx."))
    largest = max(tables, key=lambda member: member.file_size)
    return [_text(archive.read(largest))._replace(name=largest.filename)]


def _workbook(archive: zipfile.ZipFile, content: bytes) -> Iterator[Sheet]:
    # The reader lays out every cell up to the farthest one, so a stray cell could fill the memory.
    for member in archive.infolist():
        markup = archive.read(member)
        far_columns = set(re.findall(rb' r="([A-Z]{2,3})\d', markup))
        width = max((26 ** (len(each) - 1) * (each[0] - 63) for each in far_columns), default=10)
        last_row = re.search(rb' r="[A-Z]+(\d+)"', markup[max(0, markup.rfind(b"<c ")) :])
        if last_row and width * int(last_row[1]) > _MOST_CELLS:
            raise InputError(tr("A sheet spans too many cells. Copy the table to a new workbook."))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for name in workbook.sheet_names:
        rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
        yield Sheet(name, [list(map(_cell_text, row[:_MOST_COLUMNS])) for row in rows], ".")


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime):
        # Excel's times are fractions of a day, and often fall just short of the hour.
        return (value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return str(value)


def _text(content: bytes) -> Sheet:
    if len(content) > LARGEST_FILE_BYTES:
        raise too_large()
    text = decode(content)
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")) or text[:2000].count("\x00") > 5:
        raise InputError(tr("This kind of file cannot be read. Save it as CSV or xlsx."))
    lines = text.replace("\x00", "").split("\n")
    some_lines = [
        line[:2000] for line in cells.sample([line for line in lines if line.strip()], 100)
    ]
    # Tabs and semicolons mean nothing else, but commas and spaces must prove themselves.
    certain = [
        each
        for each in "\t;"
        if sum(each in line.strip() for line in some_lines) > len(some_lines) / 2
    ]
    separator = max(
        certain or _SEPARATORS,
        key=lambda each: (_values_found(some_lines, each), each in text[:2000]),
    )
    return Sheet("", _split(lines, separator), {",": ".", ";": ","}.get(separator, ""))


def _values_found(lines: list[str], separator: str) -> int:
    """Count the rows' cells that are dates or numbers; a few per row are proof enough."""
    rows = _split(lines, separator)
    found = (
        sum(cells.is_number(cell) or looks_like_date(cell) for cell in row)
        for row in rows
        if len(row) > 1
    )
    return sum(min(2, count) for count in found)


def _split(lines: list[str], separator: str) -> list[list[str]]:
    if len(separator) > 1:
        return [re.split(separator, line.strip())[:_MOST_COLUMNS] for line in lines]
    # Line by line, an unclosed quotation mark in a note cannot swallow the rows after it.
    balanced = (
        line.replace('"', "") if line.count('"') % 2 else line for line in _whole_records(lines)
    )
    try:
        rows = [
            row[:_MOST_COLUMNS]
            for row in csv.reader(balanced, delimiter=separator, skipinitialspace=True)
        ]
    except csv.Error as error:
        raise InputError(tr("The file is not a table: {cause}.", cause=error)) from None
    # Excel quotes whole lines when it saves a CSV file that it opened as one column.
    if sum(len(row) == 1 and separator in row[0] for row in rows) > len(rows) / 2 and any(
        '"' in line for line in lines[:50]
    ):
        return _split([row[0] if row else "" for row in rows], separator)
    return rows


def _whole_records(lines: list[str]) -> Iterator[str]:
    """Join the lines of a quoted cell that has a few line breaks, keeping the line numbers."""
    skip = 0
    for index, line in enumerate(lines):
        if skip:
            skip -= 1
            yield ""
            continue
        if line.count('"') % 2:
            following = enumerate(lines[index + 1 : index + 4], 1)
            skip = next((count for count, later in following if later.count('"') % 2), 0)
        yield " ".join(lines[index : index + skip + 1]) if skip else line
