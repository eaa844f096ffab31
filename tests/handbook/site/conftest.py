"""The handbook, built once from an unpacked wheel outside the checkout, and a browser.

A test that uses `site` belongs to `xdist_group("site")`, or its worker builds the book again.
"""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from functools import cache
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def run_installed(tmp_path_factory):
    """Run Python with the wheel's copy of the package, in a folder far from the checkout."""
    folder = tmp_path_factory.mktemp("wheel")
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(folder)]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "installed")

    assert (folder / "installed" / "rubberbook" / "__init__.pyi").is_file()

    def run(*arguments):
        return subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(folder / "installed"), "OMP_NUM_THREADS": "1"},
            capture_output=True,
            encoding="utf-8",
        )

    assert str(folder) in run("-c", "import rubberbook; print(rubberbook.__file__)").stdout
    return run


@pytest.fixture(scope="session")
def site(run_installed):
    if built := os.environ.get("RUBBERBOOK_SITE"):
        return Path(built).resolve()
    result = run_installed("-m", "rubberbook", "build", "my site", "--json")
    assert result.returncode == 0, result.stderr
    return Path(json.loads(result.stdout)["directory"])


@pytest.fixture(scope="session")
def browser():
    # The headless shell is the same engine without the browser's own windows, and so is quicker.
    usual = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    names = (os.environ.get("CHROMIUM", usual[0]), *usual)
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        reason = "no Chromium on the PATH: install it, or set CHROMIUM to the program"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        # A headless browser would otherwise emulate a graphics card on the processor.
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@pytest.fixture(scope="session")
def tabs(browser):
    """One tab for each set of options, with no network. Faults collect in `tab.faults`.

    Tests share it, since a new tab costs twice as much as loading a page into an old one.
    """

    @cache
    def tab_with(**options):
        tab = browser.new_page(offline=True, **options)
        faults = tab.faults = []
        tab.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        tab.on("requestfailed", lambda request: faults.append(f"not on disk: {request.url}"))
        tab.on("console", lambda line: line.type == "error" and faults.append(line.text))
        return tab

    return tab_with


@pytest.fixture
def visit(tabs, site):
    """Open a page from disk, as a reader who has not been to the site before."""

    def open_page(name, width=1280, height=800, **options):
        page = tabs(**options)
        scripts = options.get("java_script_enabled", True)
        if scripts and page.url.startswith("file:"):
            page.evaluate("localStorage.clear(); sessionStorage.clear()")
        page.goto("about:blank")
        page.faults.clear()
        page.set_viewport_size({"width": width, "height": height})
        page.goto((site / name).as_uri())
        if scripts and name != "index.html":
            page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        return page

    return open_page
