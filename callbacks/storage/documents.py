"""A JSON file that holds one checked model."""

import hashlib
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel

from callbacks.storage import home
from solver.errors import InputError
from solver.files.atomic import replacing
from solver.text import tr

Document = TypeVar("Document", bound=BaseModel)


def read(path: Path, kind: type[Document]) -> tuple[Document, str] | None:
    """Return the content and its revision; None if there is no such file.

    One that cannot be read raises `InputError`, so that it is never written over.
    """
    try:
        content = path.read_bytes()
        document = _parsed(kind, content)
    except FileNotFoundError:
        return None
    except (OSError, ValueError):
        raise InputError(
            tr(
                "The file {path} is damaged, or from a newer Fuelyard. It is left as it is.",
                path=path,
            )
        ) from None
    assert isinstance(document, kind)
    return document, _revision(content)


def write(path: Path, document: BaseModel) -> str:
    """Replace the file, and return its new revision."""
    content = document.model_dump_json(indent=1, exclude_none=True).encode()
    with home.writing():
        path.parent.mkdir(exist_ok=True)
        with replacing(path) as file:
            file.write(content)
    return _revision(content)


# Every screen reads its plant's files, and reading one is far quicker than checking it.
@lru_cache(maxsize=64)
def _parsed(kind: type[BaseModel], content: bytes) -> BaseModel:
    return kind.model_validate_json(content)


def _revision(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
