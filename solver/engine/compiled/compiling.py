"""How kernels are compiled and cached, and how to learn that a compilation has begun.

This is the adapter for numba's private options, its cache folder and its compiler's events.
tests/solver/engine/test_numba_adapters.py says which of them an upgrade has changed.
"""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {
    # Division is not checked for zero.
    "error_model": "numpy",
    # These two are private. Compiling wrappers for callers in C, and the reference counts of
    # numba's runtime (NRT), would be much of the first start's wait.
    "no_cfunc_wrapper": True,
    "_nrt": False,
}
_HERE = Path(__file__).parent
# Compiled code reads the fields of these modules' named tuples by position.
_MODULES_OF_ARGUMENTS = ("arrays.py", "grid.py", "quadrature.py")
# numba's own file names add 150 characters to a folder's path, and Windows allows 260.
_LONGEST_PATH = 85
_DIGEST_LENGTH = 10


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the result on disk if possible. A kernel may not allocate."""
    folder = _cache_folder()
    # numba reads this setting as it decorates. It is put back for other users of numba.
    usual_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = folder
    try:
        return cast(Function, numba.njit(cache=bool(folder), nogil=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual_folder


def inlined(function: Function) -> Function:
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


def llvm_code(compiled: Any) -> str:
    """Return the LLVM code of a kernel that has been called."""
    # A kernel that was read from the cache cannot show its code, so it is compiled again.
    signature = compiled.signatures[0]
    fresh = numba.njit(error_model="numpy")(compiled.py_func)
    fresh.compile(signature)
    return fresh.inspect_llvm(signature)


def kernel_sources() -> list[Path]:
    """Return the files whose functions, constants or named tuples are compiled into kernels."""
    return [*sorted(_HERE.rglob("*.py")), *map(_HERE.with_name, _MODULES_OF_ARGUMENTS)]


@cache
def _cache_folder() -> str:
    """Return a folder named by a digest of `kernel_sources`, or "" if none can be written.

    numba itself notices edits to a kernel's own file only, and would run old code after an upgrade.
    """
    sources = b"".join(path.read_bytes() for path in kernel_sources())
    digest = hashlib.sha256(sources).hexdigest()[:_DIGEST_LENGTH]
    for parent in _cache_parents():
        if _make_writable_folder(parent / digest):
            return str(parent / digest)
    return ""


def _cache_parents() -> Iterator[Path]:
    """Yield the folders that may hold the cache, the preferred one first."""
    if numba.config.CACHE_DIR:
        yield Path(numba.config.CACHE_DIR)
    if len(str(_HERE)) < _LONGEST_PATH:
        yield _HERE / "__pycache__"
    yield Path(platformdirs.user_cache_dir("fuelyard", False))


def _make_writable_folder(folder: Path) -> bool:
    """Make a folder if it is missing, and tell whether a file can be written in it."""
    probe = folder / f"probe-{os.getpid()}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch()
        probe.unlink()
    except OSError:
        return False
    return True
