"""How kernels are compiled, and how to tell the user while it happens."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# numba's own names add 150 characters, and Windows allows 260.
_LONGEST_PATH = 85
# Reference counts, and wrappers that are never called, would be much of the first start's wait.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the result on disk if possible. A kernel may not allocate."""
    folder, usual = _cache_folder(), numba.config.CACHE_DIR
    # numba picks the place as it decorates, so other users of numba keep their own.
    numba.config.CACHE_DIR = folder
    try:
        return cast(Function, numba.njit(cache=bool(folder), nogil=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual


def inner(function: Function) -> Function:
    """Compile a helper into the kernels that call it, once for all constant arguments."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


@contextmanager
def on_compilation(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` once if a kernel inside the block is compiled rather than read from disk."""

    class Listener(event.Listener):  # type: ignore[misc]
        notified = False

        def on_start(self, compilation: event.Event) -> None:
            if not self.notified:
                self.notified = True
                notify()

        def on_end(self, compilation: event.Event) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield


@cache
def _cache_folder() -> str:
    """Return a folder that is named after all the kernels' sources, or "" if none can be written.

    numba itself notices edits to a kernel's own file only, and would run old code after an upgrade.
    """
    here = Path(__file__).parent
    # The kernels read these modules' tuples by position.
    tuples = (here.with_name(name) for name in ("arrays.py", "quadrature.py", "grid.py"))
    sources = b"".join(path.read_bytes() for path in (*sorted(here.glob("*.py")), *tuples))
    places = [
        numba.config.CACHE_DIR,
        here / "__pycache__" if len(str(here)) < _LONGEST_PATH else "",
        platformdirs.user_cache_dir("fuelyard", False),
    ]
    for place in filter(None, places):
        folder = Path(place, hashlib.sha256(sources).hexdigest()[:10])
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            (probe := folder / f"probe-{os.getpid()}").touch()
            probe.unlink()
            return str(folder)
    return ""
