"""How kernels are compiled, and how to tell the user while it happens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])


# Reference counts, and wrappers that are never called, would be much of the first start's wait.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def kernel(function: Function) -> Function:
    """Compile on first use and keep the result on disk. A kernel may not allocate.

    numba's cache notices edits to a kernel's own file only, so no kernel calls a kernel in another
    file. The helpers in lanes.py and team.py are the exception, and say so.
    """
    return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))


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
