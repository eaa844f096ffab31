"""The one model of a machine on its mounts, from which every workflow takes its numbers.

Whatever describes the mounts may be an array. Such a *family* of suspensions runs the same code as
a single one, so a search and a check cannot disagree about the mechanics.
"""

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.loading import Cooling
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Bush, Revolution
from rubberbook.core.units import Real

from .mount import Bought, Mount
from .placed import Placed, Placement
from .shaped import Bushed, Layering, Prisms, Profiled, Sheared, Tabulated
from .suspension import Operation, Suspension


def mount_of(mounts: Mounts, rubber: Rubber, cooling: Cooling, *, exact: bool = False) -> Mount:
    """With `exact`, the finite elements give a layer's stiffness at no load and its hot spots."""
    part, layering = mounts.part, Layering(mounts.layers, mounts.plate_thickness, cooling)
    if isinstance(part, DataSheet):
        return Bought(part, rubber)
    if isinstance(part, Bush):
        return Bushed(part, mounts.loading, rubber, cooling)
    if isinstance(part, Isolator):
        return Tabulated(part, rubber, layering)
    if mounts.loading == "shear":
        return Sheared(part, rubber, layering)
    if isinstance(part, Revolution):
        return Profiled(part, rubber, layering)
    return Prisms(part, rubber, layering, exact=exact)


def suspension_of(
    machine: Machine, count: Real, mount: Mount, operation: Operation, placement: Placement | None
) -> Suspension:
    """Mounts that have no positions make a suspension that can only bounce."""
    if placement is None:
        return Suspension(machine, count, mount, operation)
    return Placed(machine, count, mount, operation, placement)
