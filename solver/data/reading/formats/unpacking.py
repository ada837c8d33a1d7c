"""From a file's bytes to its sheets, whatever its format and however it is packed."""

import gzip
import io
import zipfile
import zlib
from pathlib import PurePosixPath

from solver.data.reading.formats import services, text, workbooks
from solver.data.reading.formats.sheet import Sheet
from solver.errors import InputError
from solver.files.decoding import decode
from solver.files.kinds import KINDS, kind_of
from solver.text import tr
from solver.units import Unit

LARGEST_FILE_BYTES = 50_000_000
_LARGEST_UNPACKED_BYTES = 5 * LARGEST_FILE_BYTES
_MOST_FILES = 500
_GZIP_SIGNATURE = b"\x1f\x8b"
_MEGABYTE = Unit("MB", 1_000_000)
_TABLE_SUFFIXES = (".csv", ".txt", ".tsv", ".dat", ".json", ".epw", ".xlsx", ".xls", ".ods")


def too_large() -> InputError:
    """Return the error for a file over the limit."""
    return InputError(
        tr(
            "The file is over {size} MB. Export fewer years or columns.",
            size=round(_MEGABYTE.from_base(LARGEST_FILE_BYTES)),
        )
    )


def sheets(content: bytes) -> list[Sheet]:
    """Return a workbook's sheets, an archive's files, or a text file's one table."""
    try:
        if content.startswith(_GZIP_SIGNATURE) and len(content) <= LARGEST_FILE_BYTES:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(LARGEST_FILE_BYTES + 1)
        return _unpacked(content, may_be_archive=True)
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
        raise InputError(tr("The workbook or archive is damaged: {cause}.", cause=error)) from None


def _unpacked(content: bytes, may_be_archive: bool) -> list[Sheet]:
    if len(content) > LARGEST_FILE_BYTES:
        raise too_large()
    match kind := kind_of(content):
        case "zip":
            return _zipped(content, may_be_archive)
        case "xls":
            return workbooks.sheets(content)
        case "json":
            return [services.from_json(decode(content))]
        case "epw":
            return [services.from_epw(decode(content))]
        case "table" | "text":
            return [text.sheet(decode(content).replace("\x00", ""))]
    raise InputError(
        tr("This is {kind}, not a table of records. Save it as CSV or xlsx.", kind=tr(KINDS[kind]))
    )


def _zipped(content: bytes, may_be_archive: bool) -> list[Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED_BYTES:
        raise InputError(
            tr(
                "The file unpacks to over {size} MB, which is too much.",
                size=round(_MEGABYTE.from_base(_LARGEST_UNPACKED_BYTES)),
            )
        )
    if workbooks.is_workbook(archive):
        workbooks.check_span(archive)
        return workbooks.sheets(content)
    names = [
        name
        for name in sorted(archive.namelist())
        if name.lower().endswith(_TABLE_SUFFIXES) and not PurePosixPath(name).name.startswith(".")
    ]
    if not (may_be_archive and 0 < len(names) <= _MOST_FILES):
        raise InputError(
            tr("The archive must hold 1 to {most} CSV, text or workbook files.", most=_MOST_FILES)
        )
    return [sheet for name in names for sheet in _sheets_of_member(name, archive.read(name))]


def _sheets_of_member(name: str, content: bytes) -> list[Sheet]:
    try:
        found = _unpacked(content, may_be_archive=False)
    except InputError as error:
        if name.lower().endswith((".txt", ".json")) and len(content) <= LARGEST_FILE_BYTES:
            # This is a note among the data. As a sheet with no rows, it is reported as left out.
            return [Sheet(name, [], is_in_archive=True)]
        raise InputError(f"{name}: {error}") from None
    return [
        sheet._replace(name=f"{name} {sheet.name}".strip(), is_in_archive=True) for sheet in found
    ]
