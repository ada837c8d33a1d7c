"""What we rely on of numba's private and low-level parts. Run these first after upgrading it."""

import ast
from contextlib import contextmanager

import numba
import numpy as np
import pytest

from solver.engine.compiled import compiling
from solver.engine.compiled.compiling import inlined, kernel, llvm_code, on_compilation
from solver.engine.compiled.intrinsics import atomics, simd
from tests.support.paths import ROOT

INF = np.inf


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch):
    """Compile afresh in every test, and keep the tests' kernels out of the real cache."""
    monkeypatch.setattr(compiling, "_cache_folder", lambda: str(tmp_path / "kernels"))
    return tmp_path / "kernels"


@contextmanager
def relying_on(behaviour, adapter):
    """Turn any failure into one that says what numba has changed, and which file to mend."""
    try:
        yield
    except (Exception, pytest.fail.Exception) as error:
        raise AssertionError(
            f"With numba {numba.__version__} it no longer holds that {behaviour}. "
            f"Adapt solver/engine/compiled/{adapter}."
        ) from error


def doubled(number):
    return 2 * number


def test_a_kernel_is_compiled_without_the_runtime():
    def allocate(length):
        return np.zeros(length)[0]

    with relying_on("the private option _nrt=False turns off allocation", "compiling.py"):
        assert kernel(doubled)(2) == 4
        assert numba.njit(allocate)(3) == 0
        with pytest.raises(numba.TypingError):
            kernel(allocate)(3)


def test_a_kernel_has_no_wrapper_for_callers_in_c():
    def code_of(compiled):
        compiled(2)
        return compiled.inspect_llvm(compiled.signatures[0])

    with relying_on("the private option no_cfunc_wrapper leaves out a wrapper", "compiling.py"):
        assert "@cfunc." in code_of(numba.njit(doubled))
        assert "@cfunc." not in code_of(kernel(doubled))


def test_a_helper_is_compiled_once_for_all_constant_arguments():
    @inlined
    def plus(first, second):
        return first + second

    def count_compilations(function):
        with numba.core.event.install_recorder("numba:compile") as recorder:
            kernel(function)(1)
        return sum(event.is_start for _, event in recorder.buffer)

    with relying_on("register_jitable takes our options and ignores constants", "compiling.py"):
        # The kernel itself, and the helper.
        assert count_compilations(lambda number: plus(number, 1) * plus(number, 2)) == 2


def test_a_kernel_is_cached_in_our_folder_and_others_keep_theirs(cache_folder):
    usual_folder = numba.config.CACHE_DIR
    with relying_on("config.CACHE_DIR is read as a function is decorated", "compiling.py"):
        kernel(doubled)(2)
        assert list(cache_folder.rglob("*doubled*.nbi"))
    assert usual_folder == numba.config.CACHE_DIR


def test_compiling_is_reported_once_and_reading_the_cache_is_not():
    reports = []
    with relying_on("the event numba:compile fires for compilations only", "compiling.py"):
        with on_compilation(lambda: reports.append("compiled")):
            kernel(doubled)(2)
            kernel(doubled)(2.0)
        with on_compilation(lambda: reports.append("cached")):
            kernel(doubled)(2)
        assert reports == ["compiled"]


def test_vectors_compute_lane_by_lane():
    @kernel
    def compute(first, second, results):
        left, right = simd.load(first, 0), simd.load(second, 0)
        simd.store(results[0], 0, (left + right) * 2.0 - left)
        simd.store(results[1], 0, simd.minimum(left, right))
        simd.store(results[2], 0, simd.maximum(left, right))
        return simd.all_at_most(left, 7.0), simd.all_at_most(left, simd.broadcast(6.0))

    second = np.array([5, 5, 5, np.nan, 5, 5, 5, 5])
    results = np.zeros((3, 8))
    with relying_on("a type and its operators can emit LLVM vectors", "intrinsics/simd.py"):
        assert compute(np.arange(8.0), second, results) == (True, False)
        np.testing.assert_array_equal(results[0], [10, 11, 12, np.nan, 14, 15, 16, 17])
        assert results[1].tolist() == [0, 1, 2, 3, 4, 5, 5, 5]
        assert results[2].tolist() == [5, 5, 5, 3, 5, 5, 6, 7]
    with relying_on("a kernel can be compiled again to show its code", "compiling.py"):
        assert "<8 x double>" in llvm_code(compute)


def test_masks_keep_to_their_elements():
    @kernel
    def copy(source, results):
        simd.store(results[0], 0, simd.load_up_to(source, 1, 3))
        simd.store(results[1], 0, simd.load_up_to(source, 1, 9))
        simd.store(results[2], 0, simd.load_within(source, 1, 3, 6))
        simd.store_up_to(results[3], 2, 3, simd.load(source, 1))

    results = np.zeros((4, 8))
    adapter = "intrinsics/codegen.py or simd.py"
    with relying_on("cgutils can call LLVM's masked loads and stores on an array", adapter):
        copy(np.arange(10.0), results)
        assert results.tolist() == [
            [1, 2, 3, INF, INF, INF, INF, INF],
            [1, 2, 3, 4, 5, 6, 7, 8],
            [INF, INF, 3, 4, 5, INF, INF, INF],
            [0, 0, 1, 2, 3, 0, 0, 0],
        ]


def test_counters_are_atomic_and_a_thread_can_yield():
    @kernel
    def count(counters):
        before = atomics.atomic_increment(counters, 1)
        atomics.yield_thread()
        return before, atomics.atomic_read(counters, 1)

    counters = np.array([0, 41], np.int64)
    adapter = "intrinsics/atomics.py"
    with relying_on("llvmlite emits atomic operations, and calls the system by name", adapter):
        assert count(counters) == (41, 42)
        code = llvm_code(count)
        assert "atomicrmw add" in code
        assert "load atomic" in code
    assert counters.tolist() == [0, 42]


def imported_names(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_only_the_adapters_import_more_of_numba_than_its_integer_types():
    importers = set()
    for package in ("callbacks", "layouts", "solver"):
        for path in (ROOT / package).rglob("*.py"):
            names = set(imported_names(path)) - {"numba.int64", "numba.uint64"}
            if any(name.startswith(("numba", "llvmlite")) for name in names):
                importers.add(path.relative_to(ROOT).as_posix())
    assert importers == {
        "solver/engine/compiled/__init__.py",  # only to explain a numba that cannot be loaded
        "solver/engine/compiled/compiling.py",
        "solver/engine/compiled/intrinsics/atomics.py",
        "solver/engine/compiled/intrinsics/codegen.py",
        "solver/engine/compiled/intrinsics/simd.py",
    }
