"""The base classes of everything that is checked as it arrives from a file or a browser."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict


class FrozenModel(BaseModel):
    """Never changed in place, so that it can be shared between threads and can key a cache."""

    # A model's checks are built when it is first used, since a start uses few of them.
    model_config = ConfigDict(frozen=True, defer_build=True)

    def but(self, **changes: Any) -> Self:
        """Return a copy with some fields replaced. They are not checked."""
        return self.model_copy(update=changes)


class StoredModel(FrozenModel):
    """A table of a stored file. An unknown key is an error, since it may be a misspelt one."""

    model_config = ConfigDict(extra="forbid")
