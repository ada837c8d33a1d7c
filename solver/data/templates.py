"""Files to fill in, for those who have nothing to export."""

import io

import pandas as pd

from solver import calendar
from solver.data.reading.questions import Subject
from solver.text import tr


def template(subject: Subject, months: list[str]) -> bytes:
    """Return an empty table for the last five whole years, as a workbook."""
    # Imported here, since it would add to every start.
    import xlsxwriter

    last = calendar.today().year - 1
    years = range(last - 4, last + 1)
    content = io.BytesIO()
    options = {"in_memory": True, "default_date_format": "yyyy-mm-dd"}
    with xlsxwriter.Workbook(content, options) as book:
        sheet = book.add_worksheet()
        bold = book.add_format({"bold": True})
        sheet.set_column(0, len(years), 24 if subject == "temperature" else 12)
        if subject == "temperature":
            sheet.write_row(0, 0, [tr("Date"), tr("Outdoor temperature, °C")], bold)
            sheet.write_column(1, 0, pd.date_range(f"{years[0]}-01-01", f"{last}-12-31").date)
        else:
            sheet.write(0, 0, tr("Fuel used, MWh. Leave a month empty if it is not known."))
            sheet.write_row(2, 0, [tr("Month"), *years], bold)
            sheet.write_column(3, 0, months)
    return content.getvalue()
