import pytest

import solver
from callbacks.storage.folders import open_storage


def test_an_upload_is_kept_answered_and_deleted(home):
    records = open_storage().records
    records.add("../fuel.csv", "consumption", b"Datum;P1\n2021-01-13;5\n2021-01-14;6")
    (record,) = records.listed()
    assert (record.series, list(record.options)) == (None, ["column"])
    records.answer(record.key, "column", "P1")
    records.answer(record.key, "unit", "GWh")

    (record,) = open_storage().records.listed()
    assert record.series.daily().tolist() == [5000, 6000]
    records.delete(record.key)
    assert list((home / "records").iterdir()) == []


def test_a_useless_upload_is_not_kept_and_a_damaged_one_says_so(home):
    records = open_storage().records
    with pytest.raises(solver.InputError, match="No table"):
        records.add("empty.csv", "temperature", b"")
    (home / "records" / "1.json").write_text('{"format": 1')
    assert ["damaged" in each.remarks[0] for each in records.listed()] == [True]
