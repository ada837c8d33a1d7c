"""The docs' code runs and prints what they say, and what they point to exists."""

import re

import pytest

from tests.support.paths import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
CODE_AND_OUTPUT = re.compile(r"```python\n(.*?)```\n(?:\n```text\n(.*?)```)?", re.DOTALL)
SOURCE_FOLDERS = "solver|layouts|callbacks|assets|tests|benchmarks"


def test_the_tutorial_runs_and_prints_what_it_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    blocks = CODE_AND_OUTPUT.findall((ROOT / "docs/tutorial.md").read_text(encoding="utf-8"))
    names = {}
    for code, output in blocks:
        exec(code, names)
        assert capsys.readouterr().out == output
    assert "What to order in week 3" in (tmp_path / "policy.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_path_and_link_leads_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for path in re.findall(rf"`((?:{SOURCE_FOLDERS})/[\w./-]*)`", text):
        assert (ROOT / path).exists(), path
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", name).lower().replace(" ", "-") for name in headings]
            assert anchor in anchors, f"{file}#{anchor}"


def test_each_term_of_the_bellman_equation_names_code_that_exists():
    text = (ROOT / "docs/model.md").read_text(encoding="utf-8")
    references = re.findall(r"\[`(\w+)`\]\(\.\./([\w/]+\.py)\)", text)
    assert len(references) > 15
    for name, path in references:
        source = (ROOT / path).read_text(encoding="utf-8")
        assert re.search(rf"(def|class) {name}\b", source), f"{name} in {path}"
