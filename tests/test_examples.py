"""Runs every ``>>>`` example in the docstrings, the README and the docs."""

import ast
import doctest
import re
from pathlib import Path

import pytest
from support import public_names

ROOT = Path(__file__).parent.parent
SOURCES = [path for path in sorted(ROOT.glob("src/**/*.py")) if ">>>" in path.read_text("utf-8")]
PAGES = [
    path
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    if ">>>" in path.read_text("utf-8")
]


def run(text, names, path, line):
    test = doctest.DocTestParser().get_doctest(text, names, path.name, str(path), line)
    report = []
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    doctest.DocTestRunner(verbose=False, optionflags=flags).run(test, out=report.append)
    assert not report, "".join(report)


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_docstrings(path):
    # Read from the source, because doctest skips members whose class names another module.
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        match node:
            case ast.Expr(value=ast.Constant(value=str(text))) if ">>>" in text:
                run(text, public_names(), path, node.lineno - 1)


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_pages(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run(re.sub(r"(?m)^ *```.*$", "", path.read_text("utf-8")), {}, path, 0)
