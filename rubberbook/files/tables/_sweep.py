"""Dynamic shear moduli against frequency or strain amplitude, at one temperature or several."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations, compress

import numpy as np

from rubberbook.core import validate
from rubberbook.core.errors import ReadingWarning, ValidityWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import Array

from . import _blocks, _moduli
from ._blocks import Block
from ._columns import Names
from ._finding import FilePath, Source, in_file
from ._table import Table

_STRETCHED = re.compile(r"(?i)tensi(on|le)|compress|bend|cantilever")
_SHEARED = re.compile(r"(?i)shear|torsion|plate|cone|couette")
# Both limits are our choice. Below this amplitude a rubber's moduli are taken not to depend on it.
_SMALL_STRAIN = 1e-3
_MOST_LEFT_OUT = 0.1


@dataclass(frozen=True, eq=False)
class Sweep:
    """A sweep in SI units, in the file's order.

    Parameters
    ----------
    frequency
        In Hz, or None if the file has no such column.
    shear_strain
        The amplitude as a fraction, or None likewise.
    storage_modulus, loss_modulus
        G′ and G″ in Pa.
    notes
        The sheets, columns and rows that were passed over, and whether E′ was turned into G′.
    temperature
        Of each row in K, from :func:`read_sweeps`. Otherwise None.
    understood
        Which column was taken for what, in which unit.
    """

    frequency: Array | None
    shear_strain: Array | None
    storage_modulus: Array
    loss_modulus: Array
    notes: tuple[str, ...] = ()
    temperature: Array | None = None
    understood: str = ""


def read_sweep(
    path: FilePath,
    *,
    columns: Names | None = None,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    modulus: str | None = None,
    block: int | None = None,
) -> Sweep:
    r"""Read a sweep for :func:`~rubberbook.material.fit_rabotnov` or ``fit_payne``.

    The file has a frequency or a strain, G′, and one measure of loss (see :ref:`table-files`):

    .. math:: G'' = G' \tan\delta = G' \psi / 2\pi

    The remaining options and the errors are those of :func:`read_failures`.

    Parameters
    ----------
    columns
        The roles are "frequency", "shear_strain", "storage_modulus", "loss_modulus",
        "loss_factor" and "damping_capacity".
    units
        Units that the file omits, under the same keys: ``{"storage_modulus": "MPa"}``.
    modulus
        "shear" or "tensile", if the headers and the lines on the geometry do not tell. Tensile
        moduli are divided by 3, as for an incompressible rubber.
    block
        Read only this table, counted from 1, of an export that holds several.

    Warns
    -----
    ValidityWarning
        If both frequency and strain vary by over 20 %, or the temperature by over 5 degrees.
    ReadingWarning
        If blocks repeat a sweep, or a few readings are blank or not above zero and are left out.
    """
    return _read(path, columns, units, decimal, sheet, encoding, modulus, block, several=False)


def read_sweeps(
    path: FilePath,
    *,
    columns: Names | None = None,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    modulus: str | None = None,
    block: int | None = None,
) -> Sweep:
    """Read frequency sweeps at several temperatures, for :func:`~rubberbook.material.master_curve`.

    The file is as for :func:`read_sweep`, with a column more under the key "temperature", in °C, K
    or °F. It may also be an instrument's export, with a block or a sheet for each temperature: see
    :ref:`instrument-files`.

    Warns
    -----
    ValidityWarning
        If there is a column of strains, and they vary by over 20 %.
    """
    return _read(path, columns, units, decimal, sheet, encoding, modulus, block, several=True)


def _read(
    path: FilePath,
    columns: Names | None,
    units: Mapping[str, str] | None,
    decimal: str | None,
    sheet: str | None,
    encoding: str | None,
    modulus: str | None,
    number: int | None,
    several: bool,
) -> Sweep:
    if modulus is not None:
        validate.choice("modulus", modulus, ("shear", "tensile"))
    with in_file(path):
        source = Source(path, _moduli.sought(columns, several=several), decimal, sheet, encoding)
        blocks, setup = _blocks.find(source, every_sheet=several or number is not None)
        if number is not None:
            if validate.count("block", number, 1) > len(blocks):
                raise ValueError(f"there is no block {number}, only {len(blocks)}")
            blocks = [blocks[int(number) - 1]]
        parts = [_moduli.read(block, units or {}, several) for block in blocks]
        swept = [_is_swept(part, several) for part in parts]
        if any(swept) and not all(swept):
            source.notes.append(f"Skipped blocks in which nothing is swept: {swept.count(False)}")
            blocks, parts = list(compress(blocks, swept)), list(compress(parts, swept))
        for block, part in zip(blocks, parts, strict=True):
            _turn_to_shear(block.table, part, modulus, setup)
        if len(blocks) > 1:
            source.notes.append(f"Read {len(blocks)} blocks")
            _doubt_repeats(parts)
        keys = [key for key in parts[0] if all(key in part for part in parts)]
        read = _sound({key: np.concatenate([part[key] for part in parts]) for key in keys}, blocks)
        if not {"frequency", "shear_strain"} & set(read):
            raise ValueError("some blocks sweep frequency and some strain; choose one with block=")
        _doubt_strain(read)
        if not several:
            _doubt_temperature(np.concatenate([_moduli.temperatures(b) for b in blocks]))
    notes = (*source.notes, *dict.fromkeys(note for one in blocks for note in one.table.notes))
    moduli, kelvin = (read["storage_modulus"], read["loss_modulus"]), read.get("temperature")
    said = blocks[0].table.understood()
    return Sweep(read.get("frequency"), read.get("shear_strain"), *moduli, notes, kelvin, said)


def _is_swept(read: dict[str, Array], several: bool) -> bool:
    """False if a block repeats one reading, as a time sweep or a step of conditioning does."""
    key, margin = ("temperature", 0.005) if several else ("shear_strain", 0.2)
    margins = {"frequency": 0.02, key: margin}
    varied = (np.ptp(read[k]) > margins[k] * read[k][0] for k in margins if k in read)
    return read["storage_modulus"].size < 3 or any(varied)


def _turn_to_shear(
    table: Table, read: dict[str, Array], kind: str | None, setup: list[str]
) -> None:
    """Replace the readings of a tensile test by their equals in shear."""
    kinds = {
        _moduli.kind_of(table.header[i]) for i, role in table.roles.items() if "modulus" in role
    }
    if kind is None and kinds >= {"shear", "tensile"}:
        raise table.question("one modulus is in shear and one in tension", "loss_modulus")
    kind = kind or next(filter(None, kinds), None)
    if kind is None:
        # Plates serve both for shear and for compression, so the second word decides.
        stretched = [line for line in setup if _STRETCHED.search(line)]
        if stretched := [line for line in stretched if not re.search("(?i)shear|torsion", line)]:
            kind = "tensile"
            table.notes.append(f"The test is taken not to be in shear, from {stretched[0][:60]!r}")
        elif not any(map(_SHEARED.search, setup)):
            remedy = "head them E′, or give modulus='tensile'"
            table.notes.append(f"The moduli are taken to be in shear; if not, {remedy}")
    if kind != "tensile":
        return
    table.notes.append(
        "The moduli are tensile, and were divided by 3 to give G′ and G″. That holds for a "
        "rubber, and is about a tenth too low for a glass"
    )
    read["storage_modulus"] *= 1 / 3
    read["loss_modulus"] *= 1 / 3
    if "shear_strain" in read:
        read["shear_strain"] *= math.sqrt(3)  # The same energy: 3G ε² = G γ².
        table.notes.append("The strains were multiplied by √3, to give shear of the same energy")


def _sound(read: dict[str, Array], blocks: list[Block]) -> dict[str, Array]:
    """Without the few readings that an instrument at the end of its range could not take."""
    good = (read["storage_modulus"] > 0) & (read["loss_modulus"] > 0)
    if not good.all():
        places = [(block.sheet, number) for block in blocks for number in block.table.numbers]
        rows = [f"{row} of {sheet!r}" if sheet else str(row) for sheet, row in places]
        bad = [row for row, sound in zip(rows, good, strict=True) if not sound]
        fault = f"row {', '.join(bad[:5])}: a modulus or the loss is blank, or is not above zero"
        if len(bad) > _MOST_LEFT_OUT * good.size:
            raise ValueError(fault)
        warn(f"{fault}; left out {len(bad)} of {good.size} readings", ReadingWarning)
    return {key: values[good] for key, values in read.items()}


def _doubt_repeats(parts: list[dict[str, Array]]) -> None:
    """Two blocks that cover the same ground may be of two samples."""

    def overlap(one: Array, other: Array, margin: float) -> bool:
        return bool(max(one.min(), other.min()) < min(one.max(), other.max()) + margin)

    for (i, one), (j, other) in combinations(enumerate(parts[:200], 1), 2):
        margins = {"frequency": 0.0, "temperature": 1.0, "shear_strain": 0.0}
        varied = [k for k in margins if k in one and k in other and (margins[k] or np.ptp(one[k]))]
        if varied and all(overlap(one[key], other[key], margins[key]) for key in varied):
            warn(
                f"blocks {i} and {j} cover the same range, and are taken as one test; if they "
                "are not, choose with block= or sheet=, or export one test alone",
                ReadingWarning,
            )
            return


def _doubt_strain(read: dict[str, Array]) -> None:
    swept = [read[key] for key in ("frequency", "shear_strain") if key in read]
    varied = [one for one in swept if one.max() > 1.2 * one.min()]
    if len(varied) == 2 and varied[1].max() > _SMALL_STRAIN:
        span = f"{100 * varied[1].min():.2g} to {100 * varied[1].max():.2g} %"
        warn(
            f"both frequency and strain vary, the strain from {span}, so this is not one sweep "
            "unless the rubber is linear over that range",
            ValidityWarning,
        )


def _doubt_temperature(values: Array) -> None:
    values = values[~np.isnan(values)]
    if values.size and np.ptp(values) > 5:
        fault = f"the temperature varies from {values.min():g} to {values.max():g}"
        warn(f"{fault}, so this is not one sweep; read_sweeps reads several", ValidityWarning)
