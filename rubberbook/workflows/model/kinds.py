"""Which model serves which mounts."""

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.loading import Cooling
from rubberbook.core.machine import Mounts
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Bush, Revolution

from .bought import Bought
from .bushed import Bushed
from .meshed import Profiled, Sheared
from .mount import Mount
from .stacks import Layering, Prisms, Tabulated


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
