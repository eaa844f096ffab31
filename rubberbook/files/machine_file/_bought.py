"""Bought mounts: one from its data sheet, or many from a catalogue."""

import math
from dataclasses import replace
from pathlib import Path

from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.errors import ReadingWarning
from rubberbook.core.notes import warn
from rubberbook.core.rubber import Rubber

from ._keys import DATA_SHEET, Values, require
from ._parts import STACK, damping_capacity, read_beside


def is_bought(values: Values) -> bool:
    return bool(values.keys() & {"stiffness", "rated_load", "rated_deflection", "load_curve"})


def data_sheet(values: Values, rubber: Rubber | None) -> DataSheet:
    if stacked := [name for name in STACK if name in values]:
        raise ValueError(f"a data sheet is for the whole mount; remove {' and '.join(stacked)}")
    if not values.keys() & {"stiffness", "load_curve"}:
        require("mounts", values, "rated_load", "rated_deflection")
    if unused := [
        name for name in values if name not in (*DATA_SHEET, "count", "grade", "loading")
    ]:
        warn(f"The maker's rate is used, and not the {' or '.join(unused)}", ReadingWarning)
    sheet = {name: value for name, value in values.items() if name in DATA_SHEET}
    if (capacity := damping_capacity(sheet)) is not None:
        sheet["loss_factor"] = capacity / (2 * math.pi)
    return DataSheet(**sheet, rubber=rubber)


def catalogue(path: Path, rubber: Rubber | None) -> list[DataSheet]:
    """All but its steel springs are of the `rubber`."""
    from rubberbook.files.tables import read_catalogue  # Most files need not wait for it.

    parts = read_beside(read_catalogue, path).parts
    return [part if part.steel else replace(part, rubber=rubber) for part in parts]
