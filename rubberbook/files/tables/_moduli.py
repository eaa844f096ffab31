"""The columns of one block of a sweep, in SI units."""

import math
import re
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from rubberbook.core.units import Array
from rubberbook.files.quantities import convert

from . import _units, _words
from ._blocks import Block
from ._columns import Columns, Names
from ._numbers import numbers
from ._words import Heading, heading

_PRIMES = str.maketrans({"′": "'", "″": "''", "’": "'", "´": "'", "`": "'", '"': "''", "”": "''"})
_KIND = "(shear|tensile|young'?s)?"
_SWEPT = ("frequency", "shear_strain")
_LOSSES = ("loss_modulus", "loss_factor", "damping_capacity")
_NAMES = {
    "frequency": r"f|(angular)?freq(uency)?|ω|omega|(угловая|круговая|кутова)?частота",
    "shear_strain": r"(shear|oscillation|dynamic)?strain(amplitude|dyn)?|γ0?|gamma|"
    r"(ампл[иі]туда)?деформац\w+",
    "storage_modulus": rf"{_KIND}storage{_KIND}(modulus)?([ge]')?|[geе]('|1|prime|stor(age)?)|"
    r"модуль(накопления|накопичення|упругости|пружності)([geе]')?",
    "loss_modulus": rf"{_KIND}loss{_KIND}modulus([ge]'')?|[geе](''|2|doubleprime|loss)|"
    r"модуль(потерь|втрат)([geе]'')?",
    "loss_factor": r"(tan|tg)(δ|d|delta)|loss(factor|tangent)(tanδ)?|dampingfactor|"
    r"тангенс(угла|кута)?(потерь|втрат)",
    "damping_capacity": r"ψ|psi|dampingcapacityψ?|коэффициент(диссипации|поглощения)ψ?|"
    r"коефіцієнт(дисипації|поглинання)ψ?",
    "temperature": r"t|temp(erature)?|температура",
}
_BARE_DEGREES = re.compile(rf"({_NAMES['temperature']})[\s,_/]+(deg)?(?P<unit>[cfkск])")


def sought(given: Names | None, *, several: bool) -> Columns:
    """A header must have all of a sweep's columns, so that no other step of an export hides it."""
    needs = _SWEPT[:1] if several else _SWEPT, ["storage_modulus"], _LOSSES
    return Columns(_NAMES, needs, _guess, given or {})


def _guess(header: list[Heading], role: str) -> list[int]:
    found = [i for i, head in enumerate(header) if _split(head)[0] == role]
    # Where a row gives the units, brackets in the header mark a variant: "Strain (cmd)".
    found = [i for i in found if heading(header[i].text).unit in (None, header[i].unit)] or found
    # Instruments may write both ω and f, and both G′ and E′.
    if role == "frequency":
        return [i for i in found if header[i].unit in ("Hz", "Гц")] or found
    if role.endswith("modulus"):
        return [i for i in found if kind_of(header[i]) == "shear"] or found
    return [i for i in found if not _is_time(header[i])]


def read(block: Block, units: Mapping[str, str], several: bool) -> dict[str, Array]:
    """Each quantity, with NaN for a blank modulus. The loss is returned as a modulus."""
    table, loss = block.table, block.table.first_of(_LOSSES)
    roles = *_SWEPT, "storage_modulus", loss, *["temperature"] * several
    columns = {role: column for role in roles if (column := table.pick(role)) is not None}
    for column in columns.values():
        table.set_unit(column, _split(table.header[column])[1])
    found = _units.measured(table, columns, units)
    for role in found.keys() & {*_SWEPT, "temperature"}:
        zero = "absolute zero" if role == "temperature" else "zero"
        table.require(columns[role], found[role] > 0, f"is blank, or is not above {zero}")
    if several and "temperature" not in found:
        if not (step := block.temperature()):
            problem = f"each sweep needs a temperature, and the columns are {table.names()}"
            raise table.question(problem, "temperature")
        found["temperature"] = np.full(len(table.rows), convert(*step, "K"))
    if share := {"loss_factor": 1.0, "damping_capacity": 1 / math.tau}.get(loss):
        found["loss_modulus"] = share * found.pop(loss) * found["storage_modulus"]
    table.ignored()
    return found


def temperatures(block: Block) -> Array:
    """Those that a block of a single sweep shows, in the file's own unit."""
    if found := block.table.columns.find(block.table.header, "temperature"):
        return numbers(block.table, found[0], blanks=True).values
    return np.array(step[:1] if (step := block.temperature()) else [])


def kind_of(head: Heading) -> str | None:
    """Whether a modulus's header says "shear" or "tensile"."""
    text = _words.fold(head.text).translate(_PRIMES)
    if re.search(r"shear|сдвиг|зсув|\bg[ _]?('|[12]|prime|double|stor|loss)", text):
        return "shear"
    tensile = r"tensile|young|растяж|розтяг|\b[eе][ _]?('|[12]|prime|double|stor|loss)"
    return "tensile" if re.search(tensile, text) else None


@lru_cache(maxsize=4096)
def _split(head: Heading) -> tuple[str | None, str | None]:
    """The quantity that a header names, and its unit. The brackets of tan(δ) hold no unit."""
    if bare := _BARE_DEGREES.fullmatch(head.name):
        return "temperature", bare["unit"]
    for name, unit in ((head.name, head.unit), (_words.fold(head.text), None)):
        squeezed = re.sub(r"[\s_().,-]", "", name.translate(_PRIMES))
        for key, pattern in _NAMES.items():
            if re.fullmatch(pattern, squeezed):
                # The brackets may hold the symbol: "Storage modulus (G')".
                symbol = re.fullmatch("[GE]'+", (unit or "").translate(_PRIMES))
                return key, None if symbol else unit
    return None, head.unit


def _is_time(head: Heading) -> bool:
    """Whether a column headed "t" holds times. A capital with no unit is a temperature."""
    if head.name != "t":
        return False
    return bool(_words.time_unit(head.unit)) if head.unit else head.text.startswith("t")
