"""`rubberbook build` in a checkout whose book is one short page."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rubberbook.cli import main

pytestmark = [pytest.mark.site, pytest.mark.xdist_group("small builds")]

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


def checkout(folder):
    shutil.copytree(ROOT / "rubberbook", folder / "rubberbook")
    shutil.copy(ROOT / "_config.yml", folder)
    (folder / "book").mkdir()
    for references in ROOT.glob("book/*.bib"):
        shutil.copy(references, folder / "book")
    (folder / "_toc.yml").write_text("format: jb-book\nroot: book/page\n")
    return folder


def build(folder, code, address=""):
    """The finished command, with the built page as `page` if there is one."""
    (folder / "book" / "page.md").write_text(PAGE.format(code=code), encoding="utf-8")
    result = subprocess.run(
        [sys.executable, "-m", "rubberbook", "build"],
        cwd=folder,
        env=os.environ | {"RUBBERBOOK_REPOSITORY": address},
        capture_output=True,
        encoding="utf-8",
    )
    page = folder / "_build" / "html" / "book" / "page.html"
    result.page = page.read_text(encoding="utf-8") if page.exists() else None
    return result


@pytest.fixture(scope="module")
def builds(tmp_path_factory):
    """A folder, its first build, and a second after an edit of the package and with an address."""
    folder, code = (
        checkout(tmp_path_factory.mktemp("checkout")),
        "print('speed', rb.units.rpm(840))",
    )
    first = build(folder, code)
    with (folder / "rubberbook" / "core" / "units.py").open("a", encoding="utf-8") as module:
        module.write("\nrpm = lambda speed: speed / 120\n")
    return folder, first, build(folder, code, "https://github.com/OWNER/NAME")


def test_an_edit_reaches_the_page_and_a_failed_build_keeps_it(builds):
    folder, first, second = builds
    assert (folder / "_build" / "html" / "index.html").as_uri() in first.stdout, first.stderr
    assert "speed 14.0" in first.page
    assert second.returncode == 0
    assert "speed 7.0" in second.page

    failed = build(folder, "part = rb.Cylinder(180, 100)")
    assert failed.returncode == 1
    assert "was it given in millimetres" in failed.stderr
    assert "speed 7.0" in failed.page


def test_launch_buttons_need_an_address(builds):
    _, without, with_address = builds
    assert without.returncode == with_address.returncode == 0
    assert not re.search("mybinder|github.com", without.page)
    assert "mybinder.org/v2/gh/OWNER/NAME/main?urlpath=lab/tree/book/page.md" in with_address.page


def test_an_oversized_explorer_fails_the_build(tmp_path):
    result = build(
        checkout(tmp_path),
        "axis, sliders = Axis('x', (0, 1)), [Slider(name, name, range(200)) for name in 'ab']\n"
        "Explorer(lambda a, b: [Points('', a, b)], sliders, x=axis, y=axis, title='Huge')",
    )
    assert result.returncode == 1
    assert "too large for a web page" in result.stderr
    assert not (tmp_path / "_build").exists()


def test_the_pdf_names_what_tex_lacks(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["build", "--pdf", str(tmp_path)]) == 2
    assert "apt-get install texlive-xetex latexmk" in capsys.readouterr().err
