"""A chapter in JupyterLab, opened as `make lab` opens it, with a real kernel and real widgets."""

import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.site

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def lab(tmp_path):
    """The address of a JupyterLab that serves a copy of the chapters."""
    shutil.copytree(ROOT / "book", tmp_path / "book")
    folders = ("JUPYTER_RUNTIME", "JUPYTER_CONFIG", "JUPYTERLAB_SETTINGS", "JUPYTERLAB_WORKSPACES")
    command = [
        *(sys.executable, "-m", "jupyterlab", tmp_path / "book", "--no-browser", "--allow-root"),
        "--ip=127.0.0.1",
        "--LabApp.app_settings_dir=tools/lab",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
        "--LanguageServerManager.autodetect=False",
    ]
    environment = os.environ | {f"{name}_DIR": str(tmp_path / name) for name in folders}
    log = tmp_path / "lab.log"
    with (
        log.open("w") as output,
        subprocess.Popen(
            command, cwd=ROOT, env=environment, stdout=output, stderr=output
        ) as server,
    ):
        try:
            deadline = time.monotonic() + 90
            while not (
                found := re.search(r"(http://127\.0\.0\.1:\d+/lab)(\?token=\w+)\s", log.read_text())
            ):
                assert server.poll() is None, log.read_text()
                assert time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            yield f"{found[1]}/tree/isolation.md{found[2]}"
        finally:
            server.terminate()


def test_a_chapter_runs_and_its_widget_moves(browser, lab):
    page = browser.new_page(viewport={"width": 1280, "height": 1000})
    page.set_default_timeout(120_000)
    page.goto(lab)
    notebook = "window.jupyterapp?.shell.currentWidget"
    page.wait_for_function(f"{notebook}?.sessionContext?.session?.kernel?.status === 'idle'")
    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")
    cells = page.evaluate(f"{notebook}.model.toJSON().cells")
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    assert all(cell["execution_count"] for cell in code)
    assert [o for cell in code for o in cell["outputs"] if o["output_type"] == "error"] == []

    index = next(i for i, cell in enumerate(cells) if "mixer_explorer" in "".join(cell["source"]))
    page.evaluate(f"async () => {{ await {notebook}.content.scrollToItem({index}, 'end') }}")
    widget = page.locator(".rb-widget", has_text="Isolate the vortex mixer")
    readouts, picture = widget.locator(".widget-html").last, widget.locator("img")
    expect(readouts).to_contain_text("Efficiency", timeout=60_000)
    text, drawing = readouts.text_content(), picture.get_attribute("src")
    widget.locator(".noUi-handle").first.press("ArrowRight")
    expect(readouts).not_to_have_text(text, timeout=60_000)
    expect(picture).not_to_have_attribute("src", drawing, timeout=60_000)
    page.close()
