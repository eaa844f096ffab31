"""``rubberbook build`` and ``rubberbook notebooks``, the two commands that write the book."""

import json
from pathlib import Path

import click

from rubberbook.handbook import site
from rubberbook.handbook.notebooks import write

from . import _options


@click.command()
@click.argument("directory", metavar="[DIR]", required=False, type=Path)
@click.option("--pdf", is_flag=True, help="Write rubberbook.pdf instead (default DIR: _build/pdf).")
@_options.as_json
def build(directory: Path | None, pdf: bool, as_json: bool) -> int:
    """Write the HTML handbook into DIR (default: _build/html).

    Every chapter is run afresh, and any warning fails the build.
    """
    make, usual, key = (site.build_pdf, "pdf", "pdf") if pdf else (site.build, "html", "index")
    try:
        index = make(
            directory or Path("_build", usual), progress=lambda line: click.echo(line, err=True)
        )
    except site.BuildError as error:
        if not error.log:
            raise
        click.echo(f"{error.log.rstrip()}\nrubberbook: {error}", err=True)
        return 1
    if as_json:
        click.echo(json.dumps({"directory": str(index.parent), key: str(index)}))
    else:
        click.echo(f"The handbook is built. Open {index.as_uri()}")
    return 0


@click.command()
@click.argument("directory", metavar="DIR", type=Path)
@click.option("--solutions", is_flag=True, help="Write the lecturer's set, with solutions.")
@_options.as_json
def notebooks(directory: Path, solutions: bool, as_json: bool) -> None:
    """Write the chapters and the calculators into DIR as Jupyter notebooks.

    A notebook there that has been edited is never overwritten.
    """
    written = write(directory, solutions=solutions)
    if as_json:
        click.echo(json.dumps({**vars(written), "directory": str(written.directory)}))
        return
    for name in written.kept:
        click.echo(f"Kept {name}, which has been edited. Move it away to get a fresh copy.")
    count = sum(name.endswith(".ipynb") for name in written.files)
    kind = "with solutions" if solutions else "for students"
    click.echo(f"{count} notebooks {kind} are in {written.directory}, with a README and examples.")
