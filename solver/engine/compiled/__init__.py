"""What numba compiles, and what it takes to do so."""

from solver.errors import InputError

try:
    import numba  # noqa: F401
except (ImportError, OSError) as error:
    raise InputError(
        f"The solver needs numba, which cannot be loaded: {error}\n"
        "On Windows, install the Microsoft Visual C++ Redistributable (x64) and start again. "
        "Macs with Intel processors are not supported, since numba has no build for them."
    ) from None
