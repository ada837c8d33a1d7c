"""How is a model kept as a JSON file, and how is it told whether a file has changed?

A *revision* is a digest of a file's content. A tab sends the one that it has seen, so that it
cannot overwrite what another tab has written since.
"""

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


def read(path: Path, model: type[Document]) -> tuple[Document, str] | None:
    """Return the content and its revision; None if there is no such file.

    One that cannot be read raises `InputError`, so that it is never written over.
    """
    try:
        content = path.read_bytes()
        document = _parsed(model, content)
    except FileNotFoundError:
        return None
    except (OSError, ValueError):
        raise InputError(
            tr(
                "The file {path} is damaged, or from a newer Fuelyard. It is left as it is.",
                path=path,
            )
        ) from None
    assert isinstance(document, model)
    return document, revision_of_content(content)


def write(path: Path, document: BaseModel) -> str:
    """Replace the file, and return its new revision."""
    content = document.model_dump_json(indent=1, exclude_none=True).encode()
    with home.writing():
        path.parent.mkdir(exist_ok=True)
        with replacing(path) as file:
            file.write(content)
    return revision_of_content(content)


# Every screen reads its plant's files. Checking one takes far longer than reading it, so only
# content that has changed is checked.
@lru_cache(maxsize=64)
def _parsed(model: type[BaseModel], content: bytes) -> BaseModel:
    return model.model_validate_json(content)


def revision_of_content(content: bytes) -> str:
    """Return the revision of a file with this content."""
    return hashlib.sha256(content).hexdigest()[:16]
