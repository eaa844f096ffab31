"""Maps of the finite elements' results: stress, heat and life."""

import numpy as np
from matplotlib.axes import Axes

from rubberbook.core import validate
from rubberbook.core.display import number
from rubberbook.core.units import HOUR, ZERO_CELSIUS, to_celsius
from rubberbook.models.fem import CyclicSolution, Deformation
from rubberbook.models.fem.fields import QUANTITIES
from rubberbook.models.fracture.local import (
    check_solution,
    local_life,
    section_grid,
    shortest_index,
)
from rubberbook.views.figures import INK
from rubberbook.views.ticks import DecadeLocator, labels

from ._map import Sheet, bar_limits, pieces, section_map

_SIGNED = ("pressure", "axial_stress", "shear_stress", "principal_stress")
_SHOWN_IN = {"Pa": ("MPa", 1e-6), "J/m³": ("kJ/m³", 1e-3), "": ("%", 100.0)}
_WARM = "YlOrRd"
_DECADES = 1.5


def deformed_section(
    deformation: Deformation,
    quantity: str = "pressure",
    *,
    exaggerate: float = 1.0,
    limits: tuple[float, float] | None = None,
) -> Axes:
    """Map a field over the deformed section y = 0, with the unloaded outline dashed.

    Parameters
    ----------
    deformation
        From :func:`rubberbook.fem.deform`.
    quantity
        "pressure", "axial_stress", "shear_stress", "principal_stress", "max_shear_stress",
        "strain_intensity" or "energy_density". See :class:`rubberbook.fem.Fields`.
    exaggerate
        The factor on the displacements as drawn. Zero draws the part at rest.
    limits
        The ends of the colour bar, in the SI unit of the quantity. By default they leave out
        extremes that cover under 1 % of the area, because the field at a bonded edge is unbounded.
        A pointed end shows that some values lie beyond it.

    Returns
    -------
    matplotlib.axes.Axes
        Of a new figure, with lengths in mm.

    Examples
    --------
    >>> import rubberbook as rb
    >>> pressed = rb.fem.deform(rb.Cylinder(0.18, 0.10), rb.grade("2959"), compression=0.005)
    >>> rb.plots.deformed_section(pressed, "pressure", exaggerate=3).get_title("left")
    'Displacements drawn × 3'
    """
    if not isinstance(deformation, Deformation):
        raise ValueError(f"deformation must come from fem.deform, got {type(deformation).__name__}")
    name, si_unit = QUANTITIES[validate.choice("quantity", quantity, QUANTITIES)]
    unit, scale = _SHOWN_IN[si_unit]
    factor = validate.scalar("exaggerate", validate.non_negative("exaggerate", exaggerate))
    if factor * deformation.compression >= deformation.part.height:
        raise ValueError(f"exaggerate={factor:g} would draw the upper plate through the lower")
    limits = bar_limits(limits, si_unit, scale)

    grids = []
    for half in (deformation.section(left=True), deformation.section()):
        across, _, up = factor * np.moveaxis(half.displacement, -1, 0)
        values = scale * getattr(half, quantity)
        grids.append(np.array([half.x, half.z, values, half.x + across, half.z + up]))
    sheets = [Sheet(x, z, values, (to_x, to_z)) for x, z, values, to_x, to_z in pieces(*grids)]
    panel = section_map(sheets, f"{name}, {unit}", signed=quantity in _SIGNED, limits=limits)
    if factor not in (0, 1):
        panel.set_title(f"Displacements drawn × {factor:g}")
    return panel


def temperature_map(solution: CyclicSolution, *, limits: tuple[float, float] | None = None) -> Axes:
    """Map the temperature in °C over the section y = 0, with its peak in the title.

    Parameters
    ----------
    solution
        From :func:`rubberbook.fem.solve`.
    limits
        The ends of the colour bar, K, as from :func:`rubberbook.celsius`. Give the same to maps
        that are to be compared.

    Returns
    -------
    matplotlib.axes.Axes
        Of a new figure, with lengths in mm.

    Examples
    --------
    >>> import rubberbook as rb
    >>> import numpy as np
    >>> cycle, cooling = rb.Cycle(14, compression=3e-3), rb.Cooling(10, np.inf)
    >>> hot = rb.fem.solve(rb.Cylinder(0.18, 0.10), rb.grade("2959"), cycle, cooling)
    >>> rb.plots.temperature_map(hot).get_title("left")
    'Hottest point 90 °C'
    """
    sheets = _sheets(solution, "temperature")
    if limits is not None:
        validate.plausible("limits", validate.finite("limits", limits, "K"), "K", "°C", low=180)
    ends = bar_limits(limits, "K", 1.0, -ZERO_CELSIUS)
    panel = section_map(sheets, "Temperature $T$, °C", limits=ends, colours=_WARM)
    panel.set_title(f"Hottest point {to_celsius(solution.peak_temperature):.0f} °C")
    return panel


def dissipation_map(solution: CyclicSolution, *, limits: tuple[float, float] | None = None) -> Axes:
    """Map the dissipated power in kW/m³ over the section y = 0, with its mean in the title.

    It returns the axes, as :func:`temperature_map` does.

    Parameters
    ----------
    solution
        From :func:`rubberbook.fem.solve`.
    limits
        The ends of the colour bar, W/m³. By default they leave out extremes that cover under 1 %
        of the area, because the dissipation at a bonded edge is unbounded.
    """
    sheets = _sheets(solution, "dissipation")
    ends = bar_limits(limits, "W/m**3", 1e-3)
    panel = section_map(sheets, "Dissipation $q$, kW/m³", limits=ends, colours=_WARM)
    panel.set_title(f"Mean {solution.dissipation / 1e3:.3g} kW/m³")
    return panel


def _sheets(solution: CyclicSolution, quantity: str) -> list[Sheet]:
    """The temperature in °C, or the dissipation in kW/m³."""
    check_solution(solution)
    grids = []
    for half in (solution.section(left=True), solution.section()):
        if quantity == "temperature":
            values = to_celsius(solution.cooling.ambient) + half.temperature_rise
        else:
            values = half.dissipation / 1e3
        grids.append(np.array([half.x, half.z, values]))
    return [Sheet(*piece) for piece in pieces(*grids)]


def life_map(
    solution: CyclicSolution,
    *,
    size: float,
    with_temperature: bool = False,
    limits: tuple[float, float] | None = None,
) -> Axes:
    """Map :func:`rubberbook.fracture.local_life` in hours over the section y = 0.

    Rings mark the shortest life, which the title gives with the size. It returns the axes, as
    :func:`temperature_map` does.

    Parameters
    ----------
    solution, size, with_temperature
        As for :func:`rubberbook.fracture.local_life`.
    limits
        The ends of the logarithmic colour bar, s. By default it starts at the shortest life.
    """
    check_solution(solution)
    if limits is not None:
        validate.positive("limits", limits, "s")
    ends = bar_limits(limits, "s", 1 / HOUR)
    x, z = section_grid(solution)
    life = local_life(solution, x, z, size=size, with_temperature=with_temperature)
    hours = np.asarray(life) / HOUR
    shortest = float(hours.min())
    if np.isinf(shortest):
        raise ValueError("this rubber dissipates nothing, so its life has no end to map")
    low, high = np.log10(ends or (shortest, shortest * 10**_DECADES))
    grids = np.stack([x, z, np.minimum(np.log10(hours), high + 1)], axis=1)
    sheets = [Sheet(*piece) for piece in pieces(*grids)]
    panel = section_map(sheets, "Life $t_f$, h", limits=(low, high), colours="YlOrRd_r")
    ticks = [
        t for t in DecadeLocator().tick_values(10**low, 10**high) if low <= np.log10(t) <= high
    ]
    panel.figure.axes[-1].set_xticks(np.log10(ticks), labels(ticks))
    for half in range(2):
        for level in (z[half] <= z.max() / 2, z[half] > z.max() / 2):
            index = shortest_index(np.where(level, hours[half], np.inf), x[half], z[half])
            if hours[half].flat[index] <= shortest * (1 + 1e-6):
                spot = (1e3 * values[half].flat[index] for values in (x, z))
                panel.plot(*spot, "o", ms=17, mfc="none", mec=INK, zorder=5, clip_on=False)
    millimetres = 1e3 * float(validate.positive("size", size, "m"))
    panel.set_title(
        f"Shortest {number(float(f'{shortest:.2g}'), 2)} h, edges averaged over {millimetres:g} mm",
        pad=10,
    )
    return panel
