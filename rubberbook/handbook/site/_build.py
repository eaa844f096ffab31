"""Build the site in a scratch folder, and publish it only when the build is clean."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from rubberbook.files.examples import PACKAGE, ROOT
from rubberbook.handbook import publish
from rubberbook.handbook.extra import BuildError, require_extra


def build(
    directory: str | os.PathLike[str] = "_build/html",
    *,
    progress: Callable[[str], object] | None = None,
) -> Path:
    """Run every chapter and write the HTML handbook. Returns the path of its first page.

    Nothing is cached, and any warning fails the build. A failed build leaves the folder as it
    was. A later build replaces its own files there, and refuses to overwrite any other.

    Parameters
    ----------
    directory
        Where the site goes.
    progress
        Called with a line of text as the work goes on.

    Raises
    ------
    BuildError
        If the ``book`` extra is not installed, or a page fails.
    ValueError
        If a file that the build did not write is in the way.
    """
    target = Path(directory).resolve()
    require_extra("building")
    publish.check_early(target, "index.html")
    with tempfile.TemporaryDirectory(prefix="rubberbook-") as scratch:
        source, site = Path(scratch, "source"), Path(scratch, "out", "html")
        copy_sources(source)
        run_cleanly(source, site, progress or (lambda line: None))
        publish.publish(site, target)
    return target / "index.html"


def run_cleanly(source: Path, output: Path, progress: Callable[[str], object]) -> None:
    progress("running every chapter")
    clean, log = run_sphinx(source, output, progress)
    if not clean:
        raise BuildError("the book did not build cleanly, and no file was written", log)


def copy_sources(destination: Path) -> None:
    # Contents only: an installation may be read-only, and the copy must not be.
    for path in (ROOT / "_config.yml", ROOT / "_toc.yml", *(ROOT / "book").rglob("*")):
        relative = path.relative_to(ROOT)
        if path.is_file() and not any(part.startswith(".") for part in relative.parts):
            (destination / relative).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, destination / relative)


def run_sphinx(source: Path, site: Path, progress: Callable[[str], object]) -> tuple[bool, str]:
    """Whether the build was clean, and its warnings."""
    command = [sys.executable, "-u", "-m", f"{__package__}._sphinx", str(source), str(site)]
    environment = _environment(site.parent / "jupyter")
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as errors:
        with subprocess.Popen(
            command,
            cwd=source,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=errors,
            encoding="utf-8",
            errors="replace",
        ) as sphinx:
            for line in sphinx.stdout or ():
                if ran := re.search(r"([\w-]+)\.md: Executed notebook in ([\d.]+)", line):
                    progress(f"ran {ran[1]} in {float(ran[2]):.0f} s")
        errors.seek(0)
        # Every kernel remarks on its own transport, which would bury the book's warnings.
        log = "".join(line for line in errors if not line.startswith("[IPKernelApp] WARNING"))
    for report in sorted(site.glob("reports/**/*.log")):
        log += f"\n{report.name}:\n{report.read_text(encoding='utf-8')[-3000:]}"
    log = re.sub(r"\x1b\[[\d;]*m", "", log).replace(f"{source}{os.sep}", "")
    return sphinx.returncode == 0, log


def _environment(jupyter: Path) -> dict[str, str]:
    """Make the chapters run in this Python and on this package, whatever kernels the user has."""
    kernel = jupyter / "kernels" / "python3"
    kernel.mkdir(parents=True)
    argv = [sys.executable, "-m", f"{__package__}._kernel", "-f", "{connection_file}"]
    spec = {"argv": argv, "display_name": "Python 3", "language": "python"}
    (kernel / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    if PACKAGE.parent == ROOT:
        paths = (str(PACKAGE.parent), environment.get("PYTHONPATH"))
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    # Chapters run side by side, so threads within each would only compete.
    return environment | {"JUPYTER_PATH": str(jupyter), "PYTHONUTF8": "1", "OMP_NUM_THREADS": "1"}
