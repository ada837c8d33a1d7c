"""Uploaded measurements: each file as it came, beside a JSON file of what was read from it."""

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
from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.reading import read
from solver.data.reading.series import Series
from solver.errors import InputError
from solver.files.atomic import replacing
from solver.operations.uploads import Upload
from solver.text import language, tr

_FORMAT = 1


class Uploads:
    """A folder of uploads, and one with copies of their series that every worker can reach."""

    def __init__(self, folder: Path, copies: Path) -> None:
        self._folder, self._copies = folder, copies

    def listed(self) -> list[Upload]:
        """List the uploads, the oldest first. One that is damaged says so."""
        return [_upload(path) for path in sorted(self._folder.glob("*.json"))]

    def all_keys(self) -> list[str]:
        """List the uploads' keys without reading them."""
        return sorted(path.stem for path in self._folder.glob("*.json"))

    def share(self) -> None:
        """Bring the copies up to date."""
        with home.writing():
            self._copies.mkdir(exist_ok=True)
            for path in self._folder.glob("*.json"):
                copy, content = self._copies / path.name, path.read_bytes()
                # A worker may be reading it, and Windows would refuse to replace it then.
                if not copy.exists() or copy.read_bytes() != content:
                    with replacing(copy) as file:
                        file.write(content)

    def shared(self) -> list[Upload]:
        """List the copies."""
        return [_upload(path) for path in sorted(self._copies.glob("*.json"))]

    def add(self, name: str, subject: Subject, content: bytes) -> str:
        """Keep a file that can be read, or could be once a question is answered; return its key."""
        stored = _understood(name, subject, content, {})
        key = f"{time.time_ns()}-{secrets.token_hex(3)}"
        with home.writing(), replacing(self._folder / f"{key}.upload") as file:
            file.write(content)
        self._write(key, stored)
        return key

    def copy(self, key: str) -> str:
        """Copy an upload with its answers, and return the copy's key, which sorts beside it."""
        copy = f"{key.partition('-')[0]}-{secrets.token_hex(3)}"
        for suffix in (".upload", ".json"):
            original = self._folder / f"{key}{suffix}"
            if original.exists():
                with home.writing(), replacing(self._folder / f"{copy}{suffix}") as file:
                    file.write(original.read_bytes())
        return copy

    def has_copy(self, keys: Collection[str], subject: Subject, content: bytes) -> bool:
        """Tell whether one of some uploads is this very file, and was read without damage."""
        for upload in self.listed():
            if (
                upload.key in keys
                and upload.subject == subject
                and (upload.series or upload.options)
            ):
                with suppress(OSError):
                    if (self._folder / f"{upload.key}.upload").read_bytes() == content:
                        return True
        return False

    def answer(self, key: str, topic: str, answer: str) -> None:
        """Read a file again with one more answer."""
        upload = self._known(key)
        # The other answers were about another sheet, and the unit about another column.
        stale = {
            "sheet": set(upload.answers),
            "column": {"unit", "decimal", "meter", "factor"},
        }.get(topic, set())
        answers = {each: given for each, given in upload.answers.items() if each not in stale}
        with home.writing():
            content = (self._folder / f"{key}.upload").read_bytes()
        try:
            stored = _understood(upload.name, upload.subject, content, answers | {topic: answer})
        except InputError as error:
            raise InputError(f"{upload.name}: {error}") from None
        self._write(key, stored)

    def _known(self, key: str) -> Upload:
        for upload in self.listed():
            if upload.key == key:
                return upload
        raise InputError(tr("That file is no longer in the data folder."))

    def _write(self, key: str, stored: dict[str, Any]) -> None:
        with home.writing(), replacing(self._folder / f"{key}.json") as file:
            file.write(json.dumps(stored).encode())


def _understood(name: str, subject: Subject, content: bytes, answers: Answers) -> dict[str, Any]:
    stored: dict[str, Any] = {
        "format": _FORMAT,
        "name": name,
        "subject": subject,
        "answers": answers,
        "language": language.get(),
    }
    try:
        reading = read(content, subject, answers)
    except QuestionError as question:
        others = {"column": dict(question.columns)} if len(question.columns) > 1 else {}
        return stored | {
            "remarks": [str(question)],
            "chosen": {},
            "options": others | {question.topic: question.options},
        }
    periods, left_out = reading.series.periods, reading.series.left_out
    return stored | {
        "remarks": reading.remarks,
        "chosen": reading.chosen,
        "options": reading.options,
        "span": reading.series.span,
        "fuel": reading.series.fuel,
        "dates": periods.index.astype(str).tolist(),
        "values": periods["value"].tolist(),
        "coverage": periods["coverage"].tolist(),
        "left_out": {} if left_out is None else {str(day): each for day, each in left_out.items()},
    }


def _upload(path: Path) -> Upload:
    try:
        return _loaded(path, path.stat().st_mtime_ns, language.get())
    except (OSError, ValueError, KeyError, TypeError):
        damage = tr(
            "This upload is damaged, or from a newer Fuelyard. Remove it and add the file again."
        )
        return Upload(path.stem, path.name, "temperature", None, [damage], {}, {}, {})


@lru_cache(maxsize=32)
def _loaded(path: Path, _changed: int, code: str) -> Upload:
    stored, series = json.loads(path.read_bytes()), None
    if stored["format"] != _FORMAT:
        raise ValueError
    if "dates" in stored:
        columns = {"value": stored["values"], "coverage": stored["coverage"]}
        left_out = stored.get("left_out")
        series = Series(
            stored["subject"],
            stored["span"],
            pd.DataFrame(columns, pd.DatetimeIndex(stored["dates"])),
            pd.Series([*left_out.values()], pd.DatetimeIndex([*left_out])) if left_out else None,
            stored["answers"].get("doubtful") == "keep",
            stored.get("fuel", ""),
        )
    if stored["language"] != code:
        # Only the words are made anew; the series stays as it was read.
        with suppress(OSError, InputError):
            fresh = _understood(
                stored["name"],
                stored["subject"],
                path.with_suffix(".upload").read_bytes(),
                stored["answers"],
            )
            stored |= {name: fresh[name] for name in ("remarks", "chosen", "options")}
    described = (stored[name] for name in ("remarks", "answers", "chosen", "options"))
    return Upload(path.stem, stored["name"], stored["subject"], series, *described)
