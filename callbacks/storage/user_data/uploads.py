"""How is an uploaded file kept? As it came, beside a record of what was read from it.

The two are <key>.upload and <key>.json. A key begins with the time of uploading, so keys sort by
age.
"""

import json
import secrets
import time
from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import pandas as pd

from callbacks.storage import home
from solver.data.reading.files import read
from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.series import Series
from solver.errors import InputError
from solver.files.atomic import replacing
from solver.operations.uploads import Upload
from solver.text import language, tr

_FORMAT = 1
# The answers that no longer hold once another column is chosen.
_TOPICS_OF_A_COLUMN = ("unit", "decimal", "meter", "factor")
# The parts of a record that are in the user's language.
_WORDED_PARTS = ("remarks", "chosen", "options")

# What was read from a file, as it is written in JSON. `_record_of` makes one.
_Record = dict[str, Any]


class Uploads:
    """A folder of uploads, and one with copies of their series that every worker can reach."""

    def __init__(self, folder: Path, copies: Path) -> None:
        self._folder = folder
        self._copies = copies

    def listed(self) -> list[Upload]:
        """List the uploads, the oldest first. One that is damaged says so."""
        return [_upload(path) for path in sorted(self._folder.glob("*.json"))]

    def all_keys(self) -> list[str]:
        """List the uploads' keys without reading them."""
        return sorted(path.stem for path in self._folder.glob("*.json"))

    def share(self) -> None:
        """Bring the workers' copies up to date."""
        with home.writing():
            self._copies.mkdir(exist_ok=True)
            for path in self._folder.glob("*.json"):
                copy = self._copies / path.name
                content = path.read_bytes()
                # Only if it has changed: Windows refuses to replace a file that is being read.
                if not copy.exists() or copy.read_bytes() != content:
                    with replacing(copy) as file:
                        file.write(content)

    def shared(self) -> list[Upload]:
        """List the workers' copies."""
        return [_upload(path) for path in sorted(self._copies.glob("*.json"))]

    def add(self, name: str, subject: Subject, content: bytes) -> str:
        """Keep a file that can be read, or could be once a question is answered; return its key."""
        record = _record_of(name, subject, content, {})
        key = f"{time.time_ns()}-{secrets.token_hex(3)}"
        with home.writing(), replacing(self._folder / f"{key}.upload") as file:
            file.write(content)
        self._write(key, record)
        return key

    def copy(self, key: str) -> str:
        """Copy an upload with its answers, and return the copy's key, which sorts beside it."""
        uploaded_at = key.partition("-")[0]
        copy = f"{uploaded_at}-{secrets.token_hex(3)}"
        for suffix in (".upload", ".json"):
            original = self._folder / f"{key}{suffix}"
            if original.exists():
                with home.writing(), replacing(self._folder / f"{copy}{suffix}") as file:
                    file.write(original.read_bytes())
        return copy

    def has_copy(self, keys: Collection[str], subject: Subject, content: bytes) -> bool:
        """Tell whether one of some uploads is this very file, and was read without damage."""
        for upload in self.listed():
            is_undamaged = upload.series or upload.options
            if upload.key in keys and upload.subject == subject and is_undamaged:
                with suppress(OSError):
                    if (self._folder / f"{upload.key}.upload").read_bytes() == content:
                        return True
        return False

    def answer(self, key: str, topic: str, answer: str) -> None:
        """Read a file again with one more answer."""
        upload = self._listed_with_key(key)
        answers = _answers_that_still_hold(upload.answers, topic) | {topic: answer}
        with home.writing():
            content = (self._folder / f"{key}.upload").read_bytes()
        try:
            record = _record_of(upload.name, upload.subject, content, answers)
        except InputError as error:
            raise InputError(f"{upload.name}: {error}") from None
        self._write(key, record)

    def _listed_with_key(self, key: str) -> Upload:
        """Look a key up, so that one from the browser never becomes a path unchecked."""
        for upload in self.listed():
            if upload.key == key:
                return upload
        raise InputError(tr("That file is no longer in the data folder."))

    def _write(self, key: str, record: _Record) -> None:
        with home.writing(), replacing(self._folder / f"{key}.json") as file:
            file.write(json.dumps(record).encode())


def _answers_that_still_hold(answers: Answers, changed_topic: str) -> dict[str, str]:
    if changed_topic == "sheet":
        return {}
    stale_topics = _TOPICS_OF_A_COLUMN if changed_topic == "column" else ()
    return {topic: answer for topic, answer in answers.items() if topic not in stale_topics}


def _record_of(name: str, subject: Subject, content: bytes, answers: Answers) -> _Record:
    """Read a file. The record has its series, or else the question that must be answered first."""
    record: _Record = {
        "format": _FORMAT,
        "name": name,
        "subject": subject,
        "answers": answers,
        "language": language.get(),
    }
    try:
        reading = read(content, subject, answers)
    except QuestionError as question:
        # Whatever is asked about one column, the user may rather choose another.
        columns = {"column": dict(question.columns)} if len(question.columns) > 1 else {}
        options = columns | {question.topic: question.options}
        return record | {"remarks": [str(question)], "chosen": {}, "options": options}
    record |= {"remarks": reading.remarks, "chosen": reading.chosen, "options": reading.options}
    return record | _series_as_record(reading.series)


def _series_as_record(series: Series) -> _Record:
    left_out = {}
    if series.left_out is not None:
        left_out = {str(day): value for day, value in series.left_out.items()}
    return {
        "span": series.span,
        "fuel": series.fuel,
        "dates": series.periods.index.astype(str).tolist(),
        "values": series.periods["value"].tolist(),
        "coverage": series.periods["coverage"].tolist(),
        "left_out": left_out,
    }


def _series_in(record: _Record) -> Series | None:
    if "dates" not in record:
        return None
    columns = {"value": record["values"], "coverage": record["coverage"]}
    left_out = None
    # An older record has neither "left_out" nor "fuel".
    if by_day := record.get("left_out"):
        left_out = pd.Series(list(by_day.values()), pd.DatetimeIndex(list(by_day)))
    return Series(
        subject=record["subject"],
        span=record["span"],
        periods=pd.DataFrame(columns, pd.DatetimeIndex(record["dates"])),
        left_out=left_out,
        is_trusted=record["answers"].get("doubtful") == "keep",
        fuel=record.get("fuel", ""),
    )


def _upload(path: Path) -> Upload:
    """Return the upload whose record is at a path. If that is damaged, its remark says so."""
    try:
        return _loaded(path, path.stat().st_mtime_ns, language.get())
    except (OSError, ValueError, KeyError, TypeError):
        damage = tr(
            "This upload is damaged, or from a newer Fuelyard. Remove it and add the file again."
        )
        return Upload(
            key=path.stem,
            name=path.name,
            subject="temperature",
            series=None,
            remarks=[damage],
            answers={},
            chosen={},
            options={},
        )


@lru_cache(maxsize=32)
def _loaded(path: Path, _modified_ns: int, wanted_language: str) -> Upload:
    """Read a record. The time is an argument so that a changed file misses the cache."""
    record = json.loads(path.read_bytes())
    if record["format"] != _FORMAT:
        raise ValueError
    series = _series_in(record)
    if record["language"] != wanted_language:
        # Only the words are made anew; the series stays as it was read.
        with suppress(OSError, InputError):
            content = path.with_suffix(".upload").read_bytes()
            fresh = _record_of(record["name"], record["subject"], content, record["answers"])
            record |= {part: fresh[part] for part in _WORDED_PARTS}
    return Upload(
        key=path.stem,
        name=record["name"],
        subject=record["subject"],
        series=series,
        remarks=record["remarks"],
        answers=record["answers"],
        chosen=record["chosen"],
        options=record["options"],
    )
