"""How kernels are compiled, and how to tell the user while it happens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])


# Wrappers that are never called would be much of the first start's wait.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile on first use and keep the result on disk.

    numba's cache notices edits to a kernel's own file only, so no kernel calls a kernel in another
    file. The helpers in lanes.py and team.py are the exception, and say so.
    """
    return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))


def inner(function: Function) -> Function:
    """Compile a helper for hot loops. It may not allocate, and so need not count references."""
    return cast(
        Function,
        numba.njit(forceinline=True, _nrt=False, no_cpython_wrapper=True, **_OPTIONS)(function),
    )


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
