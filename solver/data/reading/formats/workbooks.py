"""Workbooks: xlsx, xlsb, xls and ods."""

import datetime
import io
import re
import zipfile

from python_calamine import CalamineWorkbook, PasswordError

from solver.data.reading.formats.sheet import MOST_COLUMNS, Sheet
from solver.errors import InputError
from solver.text import tr

_MOST_CELLS = 20_000_000
_USUAL_COLUMNS = 10
# A cell of a sheet's XML whose column has two or three letters, and which is not empty.
_FAR_CELL_WITH_A_VALUE = re.compile(rb' r="([A-Z]{2,3})\d+"[^>]*(?<!/)>(?!</c>)')


def is_workbook(archive: zipfile.ZipFile) -> bool:
    """Tell a workbook from any other zip file."""
    return bool({"xl/workbook.xml", "xl/workbook.bin", "content.xml"} & {*archive.namelist()})


def check_span(archive: zipfile.ZipFile) -> None:
    """Refuse a stray value far away, since the library lays out every cell up to it."""
    for member in archive.infolist():
        markup = archive.read(member)
        far_columns = set(_FAR_CELL_WITH_A_VALUE.findall(markup))
        width = max(map(_most_columns_up_to, far_columns), default=_USUAL_COLUMNS)
        last_value = max(markup.rfind(b"<v>"), markup.rfind(b"<is>"), 0)
        last_cell = markup[max(0, markup.rfind(b"<c ", 0, last_value)) : last_value]
        last_row = re.search(rb' r="[A-Z]+(\d+)"', last_cell)
        if last_row and width * int(last_row[1]) > _MOST_CELLS:
            raise InputError(tr("A sheet spans too many cells. Copy the table to a new workbook."))


def _most_columns_up_to(letters: bytes) -> int:
    """Estimate a column's number from above, by its first letter alone: AA to AZ give 52."""
    first_letter = letters[0] - ord("A") + 1
    return (first_letter + 1) * 26 ** (len(letters) - 1)


def sheets(content: bytes) -> list[Sheet]:
    """Return a workbook's sheets."""
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        cells = {
            name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in workbook.sheet_names
        }
    except PasswordError:
        raise InputError(tr("The workbook has a password. Save a copy without one.")) from None
    except (KeyboardInterrupt, SystemExit):
        raise
    # The library's panics, as on an absurd date, are not an Exception.
    except BaseException as error:
        raise InputError(
            tr(
                "The workbook cannot be read: {cause}. Look for an absurd date, or save it as CSV.",
                cause=str(error)[:100],
            )
        ) from None
    return [
        Sheet(name, ([*map(_cell_text, row[:MOST_COLUMNS])] for row in rows), ".")
        for name, rows in cells.items()
    ]


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime) and value.year < datetime.MAXYEAR:
        # Excel's times are fractions of a day, and often fall just short of the hour.
        return (value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return str(value)
