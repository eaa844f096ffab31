"""How mounts and results are put into words."""

from dataclasses import fields
from typing import Any, NamedTuple

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import Markdown, Table, escape_markdown, number
from rubberbook.core.machine import Mounts
from rubberbook.core.shapes import Bush, Cylinder, Revolution


class Printout(NamedTuple):
    """A result, as a terminal or a notebook shows it. `notes` are lists, by their titles."""

    heading: str
    table: Table
    summary: str
    notes: dict[str, list[str]]

    def text(self) -> str:
        lists = [
            "\n".join([f"{title}:", *(f"  - {line}" for line in lines)])
            for title, lines in self.notes.items()
            if lines
        ]
        return "\n\n".join([self.heading, repr(self.table), *lists, self.summary])

    def markdown(self) -> str:
        lists = [
            "\n".join([f"*{title}*\n", *(f"- {escape_markdown(line)}" for line in lines)])
            for title, lines in self.notes.items()
            if lines
        ]
        heading, summary = escape_markdown(self.heading), f"**{escape_markdown(self.summary)}**"
        return Markdown("\n\n".join([heading, self.table._repr_markdown_(), summary, *lists]))


_LOADED = {
    "compression": "",
    "shear": ", in shear",
    "axial": ", loaded along its axis",
    "radial": ", loaded across its axis",
}


def size(mounts: Mounts) -> str:
    """One mount in millimetres, such as "Ø180×100" or "2 × Ø180/45×50"."""
    part = mounts.part
    if isinstance(part, Isolator):
        text = part.name
    elif isinstance(part, DataSheet):
        text = part.name or f"{number(part.rate / 1e3)} N/mm"
    elif isinstance(part, Revolution):
        ends = dict.fromkeys(f"{1e3 * d:.4g}" for d in (part.diameters.min(), part.diameters.max()))
        text = f"shaped Ø{'–'.join(ends)}×{1e3 * part.height:.4g}"
    elif isinstance(part, Bush):
        diameters = f"{1e3 * part.outer_diameter:.4g}/{1e3 * part.inner_diameter:.4g}"
        text = f"bush Ø{diameters}×{1e3 * part.length:.4g}"
    elif isinstance(part, Cylinder):
        bore = f"/{1e3 * part.bore:.4g}" if part.bore else ""
        text = f"Ø{1e3 * part.diameter:.4g}{bore}×{1e3 * part.height:.4g}"
    else:
        text = "×".join(f"{1e3 * side:.4g}" for side in (part.length, part.width, part.height))
    return text if mounts.layers == 1 else f"{mounts.layers} layers of {text}"


def describe(mounts: Mounts) -> str:
    unit = "" if isinstance(mounts.part, Isolator) else " mm"
    rubber = f"rubber {mounts.rubber.name}" if mounts.rubber.name else "the given rubber"
    count = "1 mount" if mounts.count == 1 else f"{mounts.count} mounts"
    if isinstance(mounts.part, DataSheet):
        return f"{count}, {size(mounts)}, by the data sheet"
    loading = _LOADED[mounts.loading]
    return f"{count}, {size(mounts)}{unit}, in {rubber}{loading}"


def mounts_as_dict(mounts: Mounts) -> dict[str, Any]:
    part = mounts.part
    shape: dict[str, Any] = {"catalogue": part.name} if isinstance(part, Isolator) else vars(part)
    if isinstance(part, Revolution):
        shape = {name: profile.tolist() for name, profile in shape.items()}
    if isinstance(part, DataSheet):
        sheet = {one.name: getattr(part, one.name) for one in fields(part) if one.name != "rubber"}
        shape = {"data_sheet": sheet}
    stack = {name: getattr(mounts, name) for name in ("layers", "plate_thickness", "loading")}
    stack |= {name: rows for name in ("positions", "axes") if (rows := getattr(mounts, name))}
    return {"count": mounts.count, "grade": mounts.rubber.name, **shape, **stack}
