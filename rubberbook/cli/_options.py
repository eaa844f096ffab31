"""The options that several commands take."""

from pathlib import Path

import click

as_json = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
report = click.option(
    "--report", type=Path, metavar="FILE.html", help="Write a printable calculation sheet."
)
decimal = click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark.")
sheet = click.option("--sheet", metavar="NAME", help="The sheet of a workbook.")
encoding = click.option(
    "--encoding", metavar="NAME", help="The encoding of a text file, such as cp1251."
)
