"""`rubberbook build` in a checkout whose book is one short page."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rubberbook.cli import main

pytestmark = pytest.mark.site

ROOT = Path(__file__).resolve().parents[3]
PAGE = """---
jupytext: {{text_representation: {{extension: .md, format_name: myst}}}}
kernelspec: {{name: python3, display_name: Python 3}}
---
# Page

```{{code-cell}}
import rubberbook as rb
from rubberbook.explorers import Axis, Explorer, Points, Slider
{code}
```
"""


@pytest.fixture
def build(tmp_path):
    shutil.copytree(ROOT / "rubberbook", tmp_path / "rubberbook")
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "book").mkdir()
    for references in ROOT.glob("book/*.bib"):
        shutil.copy(references, tmp_path / "book")
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/page\n")

    def run(code=None):
        if code:
            (tmp_path / "book" / "page.md").write_text(PAGE.format(code=code), encoding="utf-8")
        command = [sys.executable, "-m", "rubberbook", "build"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    return run


def test_an_edit_reaches_the_page_and_a_failed_build_keeps_it(build, tmp_path):
    page = tmp_path / "_build" / "html" / "book" / "page.html"
    result = build("print('speed', rb.units.rpm(840))")
    assert (tmp_path / "_build" / "html" / "index.html").as_uri() in result.stdout, result.stderr
    assert "speed 14.0" in page.read_text(encoding="utf-8")

    module = tmp_path / "rubberbook" / "core" / "units.py"
    text = module.read_text(encoding="utf-8")
    module.write_text(text + "\nrpm = lambda speed: speed / 120\n", encoding="utf-8")
    assert build().returncode == 0
    assert "speed 7.0" in page.read_text(encoding="utf-8")

    result = build("part = rb.Cylinder(180, 100)")
    assert result.returncode == 1
    assert "was it given in millimetres" in result.stderr
    assert "speed 7.0" in page.read_text(encoding="utf-8")


def test_an_oversized_explorer_fails_the_build(build, tmp_path):
    result = build(
        "axis, sliders = Axis('x', (0, 1)), [Slider(name, name, range(200)) for name in 'ab']\n"
        "Explorer(lambda a, b: [Points('', a, b)], sliders, x=axis, y=axis, title='Huge')"
    )
    assert result.returncode == 1
    assert "too large for a web page" in result.stderr
    assert not (tmp_path / "_build").exists()


def test_launch_buttons_need_an_address(build, tmp_path, monkeypatch):
    page = tmp_path / "_build" / "html" / "book" / "page.html"
    monkeypatch.delenv("RUBBERBOOK_REPOSITORY", raising=False)
    assert build("print(1)").returncode == 0
    assert not re.search("mybinder|github.com", page.read_text(encoding="utf-8"))
    monkeypatch.setenv("RUBBERBOOK_REPOSITORY", "https://github.com/OWNER/NAME")
    assert build().returncode == 0
    assert "mybinder.org/v2/gh/OWNER/NAME/main?urlpath=lab/tree/book/page.md" in page.read_text(
        "utf-8"
    )


def test_the_pdf_names_what_tex_lacks(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["build", "--pdf", str(tmp_path)]) == 2
    assert "apt-get install texlive-xetex latexmk" in capsys.readouterr().err
