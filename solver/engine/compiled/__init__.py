"""The loops that numba compiles to machine code. Start reading at kernels.py.

A *kernel* is a compiled function that Python can call. It allocates nothing, so its caller passes
in the arrays to fill and any scratch space. An index is often cast to `uint64`, which spares the
check for a negative one. Only compiling.py and intrinsics/ touch numba's internals.
"""

from solver.errors import InputError

try:
    import numba  # noqa: F401
except (ImportError, OSError) as error:
    raise InputError(
        f"The solver needs numba, which cannot be loaded: {error}\n"
        "On Windows, install the Microsoft Visual C++ Redistributable (x64) and start again. "
        "Macs with Intel processors are not supported, since numba has no build for them."
    ) from None
