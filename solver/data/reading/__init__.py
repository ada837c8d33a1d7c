"""Reading temperatures and fuel use from files, as they were downloaded or saved.

`reading.read` is the way in. A file's sheets each go through six steps, with a folder for each:

    formats/   bytes to rows of text
    tables/    rows to a table with named columns
    times/     each row's date and time
    values/    the right columns, in °C, MWh or MW
    periods/   the day, week or month that each value belongs to
    faults/    leaving out what cannot be true

`steps.py` calls the last five in turn. A step that would have to guess raises a `QuestionError`
instead, and the file is read again with the user's answer. The result is a `Series`.
"""
