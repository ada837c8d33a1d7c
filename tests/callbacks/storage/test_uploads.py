import pytest

import solver
from callbacks.storage.folders import open_storage


def test_an_upload_is_kept_and_answered(home):
    uploads = open_storage().uploads
    uploads.add("../fuel.csv", "consumption", b"Datum;P1\n2021-01-13;5\n2021-01-14;6")
    (upload,) = uploads.listed()
    assert (upload.series, list(upload.options)) == (None, ["column"])
    uploads.answer(upload.key, "column", "P1")
    uploads.answer(upload.key, "unit", "GWh")

    (upload,) = open_storage().uploads.listed()
    assert upload.series.daily().tolist() == [5000, 6000]


def test_a_useless_upload_is_not_kept_and_a_damaged_one_says_so(home):
    uploads = open_storage().uploads
    with pytest.raises(solver.InputError, match="No table"):
        uploads.add("empty.csv", "temperature", b"")
    (home / "records" / "1.json").write_text('{"format": 1')
    (upload,) = uploads.listed()
    assert "damaged" in upload.remarks[0]
