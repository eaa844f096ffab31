"""``rubberbook bump``."""

import json
import math
from pathlib import Path
from typing import Any

import click

from . import _options


@click.command()
@click.argument("file", type=Path)
@click.option("--machine", type=Path, metavar="FILE.toml", help="Find its mounts' dynamic ratio.")
@_options.as_json
@_options.column
@click.option("--time-unit", metavar="UNIT", help="Such as s or ms, if the header has none.")
@_options.decimal
@_options.sheet
@_options.encoding
def bump(
    file: Path, machine: Path | None, as_json: bool, column: tuple[str, ...], **reading: Any
) -> None:
    """Find the natural frequency and the damping from the ring-down in FILE.

    FILE is CSV, TSV or XLSX, with a column of times and one of a displacement, a velocity or an
    acceleration. The options from --column on are needed only when a message asks for them. The
    roles of columns are time and signal, and --column NAME alone names the signal.
    """
    from rubberbook.core.display import number
    from rubberbook.core.notes import noting
    from rubberbook.files import tables
    from rubberbook.files.reading import naming
    from rubberbook.models import resonance

    roles = [text for text in column if text.startswith(("time=", "signal="))]
    signal = next((text for text in reversed(column) if text not in roles), None)
    reading |= {"column": signal, "columns": _options.pairs("--column", roles)}
    with noting() as warnings:
        record = tables.read_bump(file, **reading)
        with naming(file):
            found = resonance.ring_down(record.time, record.signal)
    if not 0.3 <= found.natural_frequency <= 1000:
        warnings.append(
            "A natural frequency on mounts is seldom outside 0.3 to 1000 Hz: check the column of "
            "times and its unit"
        )
    ratio = _dynamic_ratio(machine, found.natural_frequency) if machine else None
    if ratio and not 1 <= ratio <= 3:
        warnings.append(
            "A dynamic ratio is seldom outside 1 to 3: check the mass and the static rate, and "
            "that the machine bounced and did not rock"
        )
    if as_json:
        more = {"damping_capacity": found.damping_capacity, "dynamic_ratio": ratio}
        said = {"understood": record.understood, "notes": record.notes, "warnings": warnings}
        click.echo(json.dumps({"format_version": 1, **vars(found), **more, **said}, indent=2))
        return
    lines = [
        record.understood,
        *(f"Warning: {words}" for words in warnings),
        f"Natural frequency  {number(found.natural_frequency)} Hz",
        f"Damping ratio      {number(found.damping_ratio, 2)}",
        *([f"Dynamic ratio      {number(ratio)}"] if ratio else []),
        f"Fitted from {found.start:.3f} to {found.end:.3f} s, "
        f"with a misfit of {100 * found.misfit:.0f} %.",
    ]
    click.echo("\n".join([*lines, *record.notes]))


def _dynamic_ratio(path: Path, natural_frequency: float) -> float:
    """The stiffness that bounces so, over the static one of the file's mounts."""
    from rubberbook.files import machine_file
    from rubberbook.workflows.suspension.results import inputs_of

    result = machine_file.read(path).check()
    mounts = result.mounts
    # The model's mass allows for the floor, and for mounts that are inclined or bear unequal loads.
    mass = inputs_of(result).suspension(mounts).mass
    return float(mass * (2 * math.pi * natural_frequency) ** 2 / (mounts.count * result.stiffness))
