"""The rubber and the mounts, which a file may describe in several ways."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from rubberbook.core import validate
from rubberbook.core.ageing import AgeingLaw
from rubberbook.core.data.isolators import VR, Isolator
from rubberbook.core.data_sheet import NOMINAL_MODULUS, DataSheet
from rubberbook.core.errors import ReadingWarning, ValidityWarning
from rubberbook.core.grades import grade
from rubberbook.core.notes import ignoring_ranges, warn
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Block, Bush, Cylinder, Revolution
from rubberbook.core.superposition import MasterCurve
from rubberbook.files.reading import naming
from rubberbook.models import material
from rubberbook.workflows.suspension.variants import KEPT_IN_AGEING, Corner, rubber_at

from ._keys import DAMPING, DATA_SHEET, Values, only_one, require

if TYPE_CHECKING:
    from rubberbook.files.tables import Catalogue, Sweep

_Read = TypeVar("_Read", "Catalogue", "Sweep")
STACK = ("layers", "plate_thickness")
_MODULI = {"static_shear_modulus", "static_young_modulus", "shear_modulus", "young_modulus"}
_BUSH = ("inner_diameter", "outer_diameter", "length")


def has_modulus(values: Values) -> bool:
    return bool(values.keys() & {"grade", "hardness", "sweep", *_MODULI})


def rubber(given: Values, folder: Path, *, bought: bool = False) -> Rubber:
    """A grade with amendments, a hardness with additions, or measured properties alone.

    A file of sweeps is sought from `folder`. That of a `bought` mount needs no modulus.
    """
    values = dict(given)
    if bought and not has_modulus(values):
        values["static_shear_modulus"] = NOMINAL_MODULUS
    only_one(values, "grade", "hardness")
    only_one(values, "grade", "family")
    only_one(values, "static_shear_modulus", "static_young_modulus")
    only_one(values, "sweep", "shear_modulus", "young_modulus")
    only_one(values, "sweep", *DAMPING)
    only_one(values, "sweep", "dynamic_ratio")
    base = _base(values)
    poisson = validate.poisson_ratio(values.get("poisson", (base or Rubber).poisson))
    shear_over_young = 1 / (2 + 2 * poisson)
    for name in ("static_young_modulus", "young_modulus"):
        if name in values:
            young = validate.positive(name, values.pop(name))
            values[name.replace("young", "shear")] = float(shear_over_young * young)
    if (capacity := damping_capacity(values)) is not None:
        values["damping_capacity"] = capacity
    ratio = values.pop("dynamic_ratio", None)
    if "sweep" in values:
        values["master_curve"] = _master_curve(folder / values.pop("sweep"))
    if base is None and not {"static_shear_modulus", "shear_modulus", "master_curve"} & set(values):
        raise ValueError("needs a grade, a hardness or a modulus")
    made = base.replace(**values) if base else Rubber(**values)
    if "hardness" in given:
        made = _measured_over_hardness(made, values)
    if ratio is not None:
        validate.between("dynamic_ratio", ratio, 1, 100)
        if "shear_modulus" not in values:
            dynamic = ratio * made.require("static_shear_modulus")
            # With a range of static moduli, the dynamic one is as uncertain, and follows it.
            made = made.replace(shear_modulus=dynamic)
            if made.hardness:
                made = made.replace(assumed=(*made.assumed, "shear_modulus"))
        elif "static_shear_modulus" in values:
            raise ValueError("dynamic_ratio cannot go with both a static and a dynamic modulus")
        else:
            made = made.replace(static_shear_modulus=values["shear_modulus"] / ratio)
    static, dynamic = made.static_shear_modulus, made.shear_modulus
    if made.master_curve and "static_shear_modulus" not in made.assumed:
        with ignoring_ranges():
            dynamic = made.at(10).shear_modulus  # Any machine's speed would show a slip of units.
    if static and dynamic and dynamic < static * (1 - 1e-9):
        whose = f" (grade {given['grade']} gives the one left out)" if "grade" in given else ""
        raise ValueError(
            f"the dynamic shear modulus, {dynamic / 1e6:.3g} MPa, is below the static one, "
            f"{static / 1e6:.3g} MPa{whose}; no rubber is softer in vibration"
        )
    return made


def _measured_over_hardness(rubber: Rubber, values: Values) -> Rubber:
    """A hardness only estimates the static modulus, so a measurement that contradicts it wins."""
    softer = values.get("shear_modulus", math.inf) < rubber.require("static_shear_modulus")
    if "static_shear_modulus" in values or softer:
        warn("The measured modulus is used, and not the estimate from the hardness", ReadingWarning)
    if softer and "static_shear_modulus" not in values:
        return rubber.replace(static_shear_modulus=None)
    return rubber


def _base(values: Values) -> Rubber | None:
    """Take out of a table the grade or the hardness, whose rubber the other keys amend."""
    if "grade" in values:
        return grade(values.pop("grade"))
    if "hardness" not in values:
        return None
    hardness = values.pop("hardness")
    middle, tolerance = hardness if isinstance(hardness, tuple) else (hardness, 0.0)
    if "family" in values:
        return Rubber.from_family(values.pop("family"), middle, tolerance)
    base = Rubber.from_hardness(middle)
    if tolerance:
        warn("the tolerance on the hardness counts only with a family", ValidityWarning)
    return base


def damping_capacity(values: Values) -> float | None:
    """Take the damping out of a table, in whichever measure it has."""
    only_one(values, *DAMPING)
    given = {name: values.pop(name) for name in DAMPING if name in values}
    if "loss_angle" in given:
        degrees = validate.between("loss_angle", math.degrees(given["loss_angle"]), 0, 60)
        given = {"loss_factor": math.tan(math.radians(degrees))}
    if "damping_capacity" in given:
        return float(validate.non_negative("damping_capacity", given["damping_capacity"]))
    return float(material.damping_capacity(**given)) if given else None


def _master_curve(path: Path) -> MasterCurve:
    # Imported here because a machine with no sweeps need not wait for them.
    from rubberbook.files.tables import read_sweeps

    with naming("sweep"):
        data = read_beside(read_sweeps, path)
        assert data.temperature is not None
        assert data.frequency is not None
        return material.master_curve(
            data.temperature, data.frequency, data.storage_modulus, data.loss_modulus
        )


def read_beside(reader: Callable[[Path], _Read], path: Path) -> _Read:
    """A table that the machine file names. What its reader assumed becomes a warning."""
    try:
        found = reader(path)
    except OSError as error:
        raise ValueError(str(error)) from None
    for note in found.notes:
        warn(f"{path.name}: {note}", ReadingWarning)
    return found


def aged(rubber: Rubber, values: Values) -> Rubber:
    """The rubber with its ageing law amended, or with a new one."""
    if rubber.ageing:
        return rubber.replace(ageing=replace(rubber.ageing, **values))
    if rubber.family and values.keys() <= set(KEPT_IN_AGEING):  # Its ranges give the rest.
        law = replace(rubber_at(rubber, Corner()).require("ageing"), **values)
        return rubber.replace(ageing=law, assumed=(*rubber.assumed, "ageing"))
    require("rubber.ageing", values)
    return rubber.replace(ageing=AgeingLaw(**values))


def part(values: Values) -> Cylinder | Block | Revolution | Bush | Isolator:
    """One layer of a mount."""
    sizes = {k: v for k, v in values.items() if k not in ("count", "grade", "loading", *STACK)}
    if stray := [name for name in sizes if name in DATA_SHEET]:
        raise ValueError(
            f"{stray[0]} is for a bought mount, which needs its stiffness, its rated_load and "
            "rated_deflection, or its load_curve; what describes a rubber belongs in [rubber]"
        )
    if "profile" in sizes:
        rows = [[*row, 0.0][:3] for row in sizes.pop("profile")]
        if sizes:
            raise ValueError(f"a profile has its own sizes; remove {' and '.join(sizes)}")
        return Revolution(*zip(*rows, strict=True))
    if "catalogue" in sizes:
        name = re.sub(r"^(VR|ВР)\W?", "VR-", sizes.pop("catalogue").upper())
        if sizes:
            raise ValueError(f"a catalogue part has its own sizes; remove {' and '.join(sizes)}")
        return VR[validate.choice("catalogue", name, VR)]
    if {"inner_diameter", "outer_diameter"} & set(sizes):
        return _bush(sizes)
    if not {"length", "width"} & set(sizes):
        require("mounts", sizes, "diameter", "height")
        return Cylinder(**sizes)
    if {"diameter", "bore"} & set(sizes):
        raise ValueError("give a cylinder's diameter and bore or a block's length and width")
    require("mounts", sizes, "length", "width", "height")
    return Block(**sizes)


def _bush(sizes: Values) -> Bush:
    if others := [name for name in sizes if name not in _BUSH]:
        raise ValueError(
            "a bush, bonded on its walls, has inner_diameter, outer_diameter and length, and no "
            f"{' or '.join(others)}; a ring bonded on its ends has diameter, bore and height"
        )
    require("mounts", sizes, *_BUSH)
    return Bush(**sizes)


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
