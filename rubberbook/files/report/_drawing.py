"""The layout of a mount's drawing: a section above a plan, to one scale."""

from dataclasses import dataclass

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.machine import Mounts
from rubberbook.core.shapes import Block, Bush, Cylinder, Revolution

# The room for each view, and the axis that they share, in the drawing's own units.
_WIDEST, _TALLEST, _AXIS = 190, 210, 180
_MOST_PLATES = 12  # between layers; more would merge into a smear


@dataclass(frozen=True, kw_only=True)
class Drawing:
    """`width`, `depth`, `bore` and `height` are as drawn. The labels give the real sizes."""

    kind: str
    axis: float
    width: float
    depth: float
    bore: float
    height: float
    plates: list[float]
    labels: dict[str, str]
    caption: str
    walls: list[str]  # the corners of each half of a shaped section


def outline(
    part: Cylinder | Block | Revolution | Bush | Isolator,
) -> tuple[str, float, float, float]:
    """The kind of a part's plan, and its width, depth and bore, m."""
    if isinstance(part, Isolator):
        return "envelope", 2 * part.outer_radius, 2 * part.outer_radius, 2 * part.inner_radius
    if isinstance(part, Bush):
        outer = float(part.outer_diameter)
        return "bush", outer, outer, float(part.inner_diameter)
    if isinstance(part, Revolution):
        return "profile", part.diameters.max(), part.diameters.max(), part.bores.min()
    if isinstance(part, Cylinder):
        return "cylinder", float(part.diameter), float(part.diameter), float(part.bore)
    return "block", float(part.length), float(part.width), 0.0


def drawing(mounts: Mounts) -> Drawing | None:
    """There is none of a mount that is known only by its data sheet."""
    part, layers = mounts.part, mounts.layers
    if isinstance(part, DataSheet):
        return None
    kind, width, depth, bore = outline(part)
    caption = "One mount, unloaded, with its rubber to scale. Sizes are in millimetres. "
    if isinstance(part, Isolator):
        caption += (
            f"{part.name} has a shaped profile, which the catalogue does not give. The dashed "
            "envelope is only its middle section carried over its height; the part may be wider."
        )
    else:
        metal = "sleeves" if kind == "bush" else "plates"
        caption += f"The {metal} are schematic: their thickness and fixing are not designed here."
    repeat = f"{layers} × " if layers > 1 else ""
    scale = min(_WIDEST / max(width, depth), _TALLEST / mounts.height)
    height = mounts.height / layers
    layer, sign = scale * height, "" if kind == "block" else "Ø"
    if layers - 1 > _MOST_PLATES:
        caption += " Only the first plates between the layers are drawn."
    if mounts.loading == "shear":
        caption += " The weight acts along the plates, from left to right as drawn."
    return Drawing(
        kind=kind,
        axis=_AXIS,
        width=round(scale * width, 2),
        depth=round(scale * depth, 2),
        bore=round(scale * bore, 2),
        height=round(layer * layers, 2),
        plates=[round(layer * n, 2) for n in range(1, min(layers, _MOST_PLATES + 1))],
        labels={
            "width": f"{sign}{1e3 * width:.5g}",
            "depth": f"{1e3 * depth:.5g}",
            "bore": f"Ø{1e3 * bore:.5g}",
            "height": f"{repeat}{1e3 * height:.5g}",
        },
        caption=caption,
        walls=_walls(part, scale) if isinstance(part, Revolution) else [],
    )


def _walls(part: Revolution, scale: float) -> list[str]:
    """From the top of the rubber, and from its axis."""
    down = scale * (part.height - part.levels)
    corners = [
        *zip(part.diameters, down, strict=True),
        *zip(part.bores[::-1], down[::-1], strict=True),
    ]
    return [" ".join(f"{side * scale * d / 2:.2f},{y:.2f}" for d, y in corners) for side in (-1, 1)]
