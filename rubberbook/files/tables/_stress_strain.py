"""The curve of a test at large strain."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from rubberbook.core import validate
from rubberbook.core.errors import ReadingWarning, ValidityWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import Array

from . import _units, _words
from ._columns import Columns, Names
from ._finding import FilePath, Source, in_file
from ._table import Table
from ._words import Heading

_NOMINAL = re.compile("nominal|engineering|eng|условн..|номинальн..|умовн.|номінальн.")
_TRUE = re.compile(
    "true|cauchy|log|logarithmic|hencky|истинн..|істинн.|логарифмическая|логарифмічна"
)
_SQUEEZED = re.compile("compressive|compression|сжатия|стиску")
_QUALIFIERS = re.compile(
    f"{_NOMINAL.pattern}|{_TRUE.pattern}|{_SQUEEZED.pattern}|"
    "tensile|axial|относительн..|відносн.|растяжения|розтягу"
)
_NAMES = {
    "stretch": r"(stretch|extensionratio|stretchratio|кратность(удлинения)?)λ?|λ|lambda",
    "strain": r"(strain|elongation|деформаци.|деформація|удлинение|подовження)ε?|ε",
    "stress": r"(stress|напряжение|напруження)σ?|σ",
    "test": r"mode|test|testtype|испытание|випробування",
}


@dataclass(frozen=True, eq=False)
class StressStrain:
    """A test's curve, in the file's order.

    Parameters
    ----------
    stretch
        The loaded length over the unloaded one.
    nominal_stress
        The force over the unloaded area, Pa. It is negative in compression.
    notes
        What was passed over or converted.
    understood
        Which column was taken for what, in which unit.
    """

    stretch: Array
    nominal_stress: Array
    notes: tuple[str, ...] = ()
    understood: str = ""

    @property
    def curve(self) -> tuple[Array, Array]:
        """The pair that :func:`rubberbook.hyperelastic.fit` takes for a test."""
        return self.stretch, self.nominal_stress


def read_stress_strain(
    path: FilePath,
    *,
    stress: str | None = None,
    test: str | None = None,
    columns: Names | None = None,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> StressStrain:
    """Read a test's curve, as stretches and nominal stresses in Pa.

    The file has a strain or a stretch, and a stress (see :ref:`table-files`). The remaining options
    and the errors are those of :func:`read_failures`.

    Parameters
    ----------
    stress
        "nominal" or "true". It is needed if the header does not say, and chooses if there are both.
    test
        Which rows to read, if a column headed "test" or "mode" names several tests.
    columns
        The roles are "stretch", "strain", "stress" and "test".
    units
        Units that the file omits, under the same keys: ``{"strain": "%", "stress": "MPa"}``.

    Warns
    -----
    ValidityWarning
        If the strain turns back, as it does in a file of several cycles.
    ReadingWarning
        If the stress collapses and then recovers. The rows after a break are left out, with a note.
    """
    if stress is not None:
        validate.choice("stress", stress, ("nominal", "true"))
    needs = ["stretch", "strain"], ["stress"]
    named = Columns(_NAMES, needs, _guess, columns or {}, has_command=False)
    with in_file(path):
        table = Source(path, named, decimal, sheet, encoding).table()
        _select(table, table.pick("test"), test)
        key = table.first_of(needs[0])
        along = _choose(table, key, "nominal")
        across = _choose(table, "stress", stress or "nominal")
        read = _units.measured(table, {key: along, "stress": across}, units or {})
        for column, values in zip((along, across), read.values(), strict=True):
            table.require(column, ~np.isnan(values), "is blank")
        squeezed = any(table.header[column].says(_SQUEEZED) for column in (along, across))
        stretch = _stretch(table, along, read[key], squeezed)
        values = _as_negative(read["stress"]) if squeezed else read["stress"]
        if _kind_of_stress(table, across, stress) == "true":
            values = values / stretch
            table.notes.append("Divided the true stress by the stretch")
        table.ignored()
    intact = _before_break(table, stretch, values)
    stretch, values = stretch[:intact], values[:intact]
    risen = stretch - np.minimum.accumulate(stretch)
    fallen = np.maximum.accumulate(stretch) - stretch
    if min(risen.max(), fallen.max()) > 0.1 * np.ptp(stretch):
        warn("the strain turns back, so this is not one curve: fit one loading", ValidityWarning)
    return StressStrain(stretch, values, tuple(table.notes), table.understood())


def _before_break(table: Table, stretch: Array, stress: Array) -> int:
    """The number of rows up to the peak from which the stress collapses, or of all if it does not.

    A collapse is a fall by a fifth of the greatest stress, beyond what unloading can explain. That
    is taken to be at most eight times as steep as the secant. Both figures are our choice.
    """
    sign = np.sign(stretch[np.argmax(abs(stretch - stretch[0]))] - stretch[0])
    reach = sign * stretch / (np.ptp(stretch) or 1)
    load = sign * stress / (abs(stress).max() or 1)
    peak, unloaded = np.maximum.accumulate(load), np.maximum.accumulate(reach) - reach
    collapsed = (peak > 0.2) & (peak - load > 0.2 + 8 * unloaded)
    if not collapsed.any():
        return stress.size
    first = int(np.argmax(collapsed))
    last = int(np.argmax(load[:first]))
    fault = f"stress collapses after row {table.numbers[last]}"
    if load[first:].max() > load[last] - 0.1:
        warn(f"the {fault} and then recovers; a grip may have slipped", ReadingWarning)
        return stress.size
    table.notes.append(f"The {fault}, as at a break, so the rows below it are left out")
    return last + 1


def _guess(header: list[Heading], role: str) -> list[int]:
    return [i for i, head in enumerate(header) if _quantity(head) == role]


def _quantity(head: Heading) -> str | None:
    if _words.LENGTH.fullmatch(_words.fold(head.unit or "")):
        return None  # An elongation in mm is no strain.
    # What stands in brackets is no part of the name: "Tensile strain (Extension)".
    words = _words.heading(head.name).words
    name = "".join(word for word in words if not _QUALIFIERS.fullmatch(word))
    return next((key for key, pattern in _NAMES.items() if re.fullmatch(pattern, name)), None)


def _kind(head: Heading) -> str | None:
    if head.says(_TRUE):
        return "true"
    return "nominal" if head.says(_NOMINAL) else None


def _select(table: Table, column: int | None, test: str | None) -> None:
    """Keep the rows of one test."""
    if column is None:
        if test is not None:
            raise ValueError(f"no column names the tests, so test {test!r} cannot be chosen")
        return
    labels = [_words.fold(cell) for cell in table.cells(column)]
    if test is None and len(set(labels)) == 1:
        return
    table.require(column, np.array(labels) != "", "is blank")
    wanted = None if test is None else _words.fold(str(test))
    if wanted not in labels:
        names = ", ".join(map(repr, list(dict.fromkeys(labels))[:10]))
        raise ValueError(f"column {table.name(column)} names the tests {names}; choose with test=")
    table.keep([label == wanted for label in labels])


def _choose(table: Table, key: str, kind: str) -> int:
    """Of a nominal and a true column, that of the given kind."""
    columns = _guess(table.header, key)
    preferred = [i for i in columns if (_kind(table.header[i]) or "nominal") == kind]
    column = table.pick(key, preferred or columns)
    assert column is not None
    return column


def _kind_of_stress(table: Table, column: int, stated: str | None) -> str:
    written = _kind(table.header[column])
    if written and stated and written != stated:
        raise ValueError(f"column {table.name(column)} is a {written} stress, not a {stated} one")
    if kind := written or stated:
        return kind
    raise ValueError(
        f"column {table.name(column)} does not say which stress it is; give stress='nominal' for "
        "force over the unloaded area, or stress='true' for force over the loaded area"
    )


def _stretch(table: Table, column: int, values: Array, squeezed: bool) -> Array:
    if table.roles[column] == "stretch":
        if table.units[column] in ("%", "percent"):
            problem = f"column {table.name(column)} is in %, but a stretch has no unit"
            raise table.question(f"{problem}, so it may be a strain", "strain")
        stretch = values
        if squeezed and stretch.mean() > 1:
            table.require(column, stretch <= 1, "is above 1, but the test is in compression")
    else:
        strain = _as_negative(values) if squeezed else values
        if squeezed:
            table.notes.append("Took the compressive strain and stress as negative")
        table.require(column, strain < 100, "is too large for a strain")
        stretch = np.exp(strain) if _kind(table.header[column]) == "true" else 1 + strain
    table.require(column, stretch > 0, "leaves the test piece no length")
    return stretch


def _as_negative(values: Array) -> Array:
    """Test machines write compression with either sign."""
    return -values if values.sum() > 0 else values
