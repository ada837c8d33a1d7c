"""Making small files for the tests of reading, and reading them back."""

import io
import zipfile

import pytest
import xlsxwriter

from solver.data.reading.files import read


def values(text, subject, **answers):
    """Read bytes, or text with | for line breaks; return the values by ISO date."""
    content = text if isinstance(text, bytes) else text.replace("|", "\n").encode()
    found = read(content, subject, answers).series.periods["value"]
    return pytest.approx({str(day.date()): value for day, value in found.items()})


def workbook(**sheets):
    """Write each sheet from a list of rows, or from rows by their index."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "yyyy-mm-dd"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(index, 0, row)
    return content.getvalue()


def zipped(**files):
    """Write an archive of text files."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(f"{name}.txt", text)
    return content.getvalue()
