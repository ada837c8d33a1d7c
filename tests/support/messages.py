"""The messages in the source. `make messages` brings the catalogues up to date with them."""

import ast

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from solver.text import CATALOGUES
from tests.support.paths import ROOT


def calls():
    """Yield each call of `tr` or `N_` whose message is written out, with its file."""
    for package in ("solver", "layouts", "callbacks"):
        for path in sorted((ROOT / package).rglob("*.py")):
            # Python's own parser, since Babel's misses calls inside f-strings before Python 3.12.
            nodes = ast.walk(ast.parse(path.read_bytes()))
            found = [node for node in nodes if _is_message(node)]
            for call in sorted(found, key=lambda node: node.lineno):
                yield call, path.relative_to(ROOT).as_posix()


def _is_message(node):
    is_call = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "N_")
    return is_call and isinstance(node.args[0], ast.Constant)


def in_source():
    found = {}
    for call, place in calls():
        found.setdefault(call.args[0].value, place)
    return found


if __name__ == "__main__":
    template = Catalog()
    for message, place in in_source().items():
        template.add(message, locations=[(place, None)])
    for path in CATALOGUES.glob("*.po"):
        with path.open("rb") as file:
            catalogue = read_po(file)
        catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
        for message in catalogue:
            message.flags.clear()
        with path.open("wb") as file:
            write_po(file, catalogue, width=0, ignore_obsolete=True)
