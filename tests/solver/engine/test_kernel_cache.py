"""The digest that names the kernels' cache covers all that is compiled into them.

A constant or a helper from any other file would keep its old value in the cache after an edit.
"""

import ast
from functools import cache

from solver.engine.compiled.compiling import kernel_sources
from tests.support.paths import ROOT

# These stand in annotations only, and are not compiled.
TYPE_ALIASES = {"Floats", "Ints"}


@cache
def statements(path):
    return ast.parse(path.read_bytes()).body


def module_file(module):
    path = ROOT.joinpath(*module.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def names_in(*nodes):
    return {part.id for node in nodes for part in ast.walk(node) if isinstance(part, ast.Name)}


def references(path, name):
    """Yield the (file, name) of all that a module's top-level name is made from."""
    for statement in statements(path):
        used = set()
        if isinstance(statement, ast.ImportFrom) and statement.module.startswith("solver"):
            for alias in statement.names:
                if name == (alias.asname or alias.name):
                    yield module_file(statement.module), alias.name
        elif isinstance(statement, ast.FunctionDef) and statement.name == name:
            used = names_in(statement)
        elif isinstance(statement, ast.ClassDef) and statement.name == name:
            # A kernel sees a named tuple's fields, and not its methods.
            used = names_in(*(line for line in statement.body if isinstance(line, ast.AnnAssign)))
        elif isinstance(statement, ast.Assign) and name in names_in(*statement.targets):
            used = names_in(statement.value)
        elif isinstance(statement, ast.AnnAssign) and name in names_in(statement.target):
            used = names_in(statement)
        yield from ((path, used_name) for used_name in used - TYPE_ALIASES)


def files_compiled_into(path, kernel_name):
    reached = set()
    waiting = {(path, kernel_name)}
    while waiting:
        reference = waiting.pop()
        reached.add(reference)
        waiting |= set(references(*reference)) - reached
    return {file for file, _ in reached}


def all_kernels():
    for path in (ROOT / "solver").rglob("*.py"):
        for statement in statements(path):
            is_function = isinstance(statement, ast.FunctionDef)
            if is_function and "kernel" in names_in(*statement.decorator_list):
                yield path, statement.name


def test_the_digest_covers_every_file_that_a_kernel_depends_on():
    digested = {path.resolve() for path in kernel_sources()}
    reached = set()
    for path, name in all_kernels():
        # numba itself watches a kernel's own file.
        other_files = {file.resolve() for file in files_compiled_into(path, name) - {path}}
        assert other_files <= digested, (
            f"{name} depends on {sorted(map(str, other_files - digested))}. Pass the value in as "
            "an argument, or add the file to kernel_sources in compiling.py."
        )
        reached |= other_files
    # The search follows helpers, constants and named tuples from file to file.
    assert {"burn.py", "simd.py", "codegen.py", "quadrature.py"} <= {file.name for file in reached}
