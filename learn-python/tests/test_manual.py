"""The examples in the docstrings, the README and the manual."""

import doctest
import importlib
import pkgutil
import re

import pytest
from systems import ROOT

import autolearn

MODULES = ["autolearn", *(f"autolearn.{module.name}" for module in pkgutil.iter_modules(autolearn.__path__))]


def test_the_docstrings():
    results = [doctest.testmod(importlib.import_module(name)) for name in MODULES]
    assert sum(result.failed for result in results) == 0 < sum(result.attempted for result in results)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_pages(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.S | re.M)
    assert blocks
    exec("\n".join(blocks), {"__name__": "manual"})
