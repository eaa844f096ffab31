"""``rubberbook new``, ``check`` and ``design``: the commands on a machine file."""

import json
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from . import _options, _output

if TYPE_CHECKING:
    from rubberbook.files.machine_file import Problem
    from rubberbook.workflows.suspension import CheckResult, Design
    from rubberbook.workflows.suspension.answer import Printout

_PATIENCE = 1.0  # seconds before a search says that it is at work
_TEMPLATE = Path(__file__).with_name("template.toml")
_FAILURES = re.compile(r"\b(?:LIKELY FAILS|FAILS?|NONE PASSES)\b|likely fails$", re.MULTILINE)

_details = click.option("--details", is_flag=True, help="Print every check, assumption and note.")
_strict = click.option("--strict", is_flag=True, help="Exit with 1 unless the verdict is passes.")


@click.command()
@click.argument("file", type=Path)
@_options.as_json
def new(file: Path, as_json: bool) -> None:
    """Write a commented machine FILE to start from. It never replaces a file."""
    if not file.parent.is_dir():
        raise ValueError(f"{file}: there is no folder {file.parent}")
    text = _TEMPLATE.read_bytes()
    try:
        with file.open("xb") as made:
            made.write(text)
    except FileExistsError:
        raise ValueError(f"{file} exists; choose another name") from None
    if as_json:
        click.echo(json.dumps({"file": str(file)}))
    else:
        click.echo(f"Wrote {file}. Put in your own figures, then run: rubberbook check {file}")


@click.command()
@click.argument("file", type=Path)
@_options.report
@_options.as_json
@_details
@_strict
@_options.column
def check(
    file: Path,
    report: Path | None,
    as_json: bool,
    details: bool,
    strict: bool,
    column: tuple[str, ...],
) -> int:
    """Check the mounts in a machine FILE against every criterion.

    FILE is TOML, with the tables [machine] and [mounts], and perhaps [requirements]. The verdict
    is fails, likely fails, open or passes. The exit status is 1 if a check fails, 2 for bad input,
    and otherwise 0.
    """
    from rubberbook.workflows.suspension.results import printout

    # Standard output opens with the verdict, so what a table was taken to hold goes beside it.
    problem = _problem(file, report, column, aside=True)
    with _solving(file, problem.warnings):
        result = problem.check()
        shown = None if as_json else printout(result, details=details)
        if report:
            _write(report, result, problem.name)
    if shown:
        _print(problem, shown, details)
    else:
        _print_json(problem, result, report=report and str(report))
    return int(result.verdict != "passes" if strict else not result.passed)


@click.command()
@click.argument("file", type=Path)
@_options.report
@_options.as_json
@click.option("--parts", type=Path, metavar="TABLE", help="Choose from a table of bought mounts.")
@_details
@_strict
@_options.column
def design(
    file: Path,
    report: Path | None,
    as_json: bool,
    parts: Path | None,
    details: bool,
    strict: bool,
    column: tuple[str, ...],
) -> int:
    """Search for mounts that suit the machine in FILE, and rank them.

    FILE is TOML, with the tables [machine] and [requirements], and perhaps [search]. The report is
    that of the best candidate. The exit status is 0 if a suspension is found, 1 if none is, and 2
    for bad input.
    """
    from rubberbook.workflows.suspension.candidates import design_printout

    problem = _problem(file, report, column, aside=as_json, parts=parts)
    progress = "Searching, then confirming the best by finite elements ..."
    if problem.search.parts:
        progress = f"Checking {len(problem.search.parts)} parts ..."
    timer = threading.Timer(_PATIENCE, click.echo, [progress], {"err": True})
    with _solving(file, problem.warnings):
        timer.start()
        try:
            found = problem.design()
        finally:
            timer.cancel()
        shown = None if as_json else design_printout(found, details=details)
        if report and found.best:
            _write(report, found.best.result, problem.name)
    if report and not found.best:
        click.echo(f"No suspension passes, so {report} is not written", err=True)
        report = None
    if shown:
        _print(problem, shown, details)
    else:
        _print_json(problem, found, report=report and str(report), warnings=problem.warnings)
    return int(not found.best or (strict and found.best.result.verdict != "passes"))


def _problem(
    file: Path,
    report: Path | None,
    column: tuple[str, ...],
    *,
    aside: bool,
    parts: Path | None = None,
) -> "Problem":
    """What the file asks, once it is certain that the report can be written."""
    from rubberbook.files import machine_file, reading

    if report:
        _output.check(report, (".html", ".htm"))
    with reading.tables_read_with(_options.pairs("--column", column)) as understood:
        problem = machine_file.read(file, parts=parts)
    for line in understood:
        click.echo(line, err=aside)
    return problem


@contextmanager
def _solving(file: Path, warnings: tuple[str, ...]) -> Iterator[None]:
    """An error names the file, and any slip in it that may be the cause."""
    from rubberbook.core.errors import ConvergenceError, UnitWarning
    from rubberbook.core.notes import noting

    try:
        with noting(UnitWarning):  # The advice and the sheet would repeat those of the file.
            yield
    except (ValueError, ConvergenceError) as error:
        raise ValueError("; ".join([f"{file}: {error}", *warnings])) from None


def _write(report: Path, result: "CheckResult", title: str) -> None:
    from rubberbook.files.report import html

    click.echo(f"Writing {report}", err=True)
    _output.write(report, html(result, title=title).encode(errors="replace"))


def _print_json(problem: "Problem", result: "CheckResult | Design", **more: object) -> None:
    found = {**result.to_dict(), "name": problem.name, **more}
    click.echo(json.dumps(found, indent=2, allow_nan=False))


def _print(problem: "Problem", shown: "Printout", details: bool) -> None:
    """Click leaves the colours out if the output is not a terminal."""
    first, *rest = shown.opening
    # A slip in the file spoils every figure, so it is told straight after the verdict.
    slips = [f"Warning: {words}" for words in problem.warnings]
    others = [words for words in shown.notes["Warnings"] if words not in problem.warnings]
    opening = [f"{problem.name}: {first}", *slips, *rest]
    shown = shown._replace(opening=opening, notes=shown.notes | {"Warnings": others})
    if not details:
        shown = shown._replace(closing="--details lists every check, assumption and note.")
    text = shown.text()
    if not os.environ.get("NO_COLOR"):
        text = _FAILURES.sub(lambda found: click.style(found[0], fg="red", bold=True), text)
    click.echo(text)
