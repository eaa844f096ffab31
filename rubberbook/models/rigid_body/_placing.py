"""Aids to laying mounts out."""

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ConvergenceError, LayoutError
from rubberbook.core.units import GRAVITY, Array

from ._body import Body
from .layout import Layout


def leaning_inwards(positions: ArrayLike, angle: float, across: str = "y") -> Array:
    """The axes, one unit vector each, of mounts whose tops lean towards the middle of the layout.

    Parameters
    ----------
    positions
        Of the mounts, m. One on the middle line stays upright.
    angle
        From the vertical, rad. A negative one leans them outwards.
    across
        The direction in which they lean: "x" or "y".

    Examples
    --------
    >>> import numpy as np
    >>> from rubberbook.rigid_body import leaning_inwards
    >>> leaning_inwards([(0, -1, 0), (0, 1, 0)], np.radians(30)).round(2).tolist()
    [[0.0, 0.5, 0.87], [0.0, -0.5, 0.87]]
    """
    places = validate.vectors("positions", positions, "m")
    lean = validate.scalar("angle", validate.between("angle", angle, -np.pi / 2, np.pi / 2, "rad"))
    column = "xy".index(validate.choice("across", across, ("x", "y")))
    low, high = places[:, column].min(), places[:, column].max()
    offsets = (low + high) / 2 - places[:, column]
    angles = np.where(abs(offsets) > 1e-9 * (high - low), lean * np.sign(offsets), 0.0)
    axes = np.zeros_like(places)
    axes[:, column], axes[:, 2] = np.sin(angles), np.cos(angles)
    return axes


def rates_for_equal_sag(body: Body, positions: ArrayLike, sag: float) -> Array:
    r"""The static stiffness in N/m of each upright mount, for all to sink by `sag` in m.

    .. math:: k_i = F_i/\Delta, \qquad \sum F_i = mg, \qquad \sum F_ix_i = \sum F_iy_i = 0

    More than three mounts can share the weight in many ways. This is the most even one, in the
    sense of greatest entropy: it loads every mount, and for a rectangle it is the lever rule.

    Examples
    --------
    >>> from rubberbook.rigid_body import Body, rates_for_equal_sag
    >>> body = Body(400, (25, 50, 55), (0.25, 0, 0.35))
    >>> corners = [(x, y, 0) for y in (-0.3, 0.3) for x in (-0.5, 0.5)]
    >>> (rates_for_equal_sag(body, corners, 0.005) / 1e3).round().tolist()
    [98.0, 294.0, 98.0, 294.0]
    """
    layout = Layout(body, positions)
    sag = validate.scalar("sag", validate.positive("sag", sag, "m"))
    validate.plausible("sag", sag, "m", "millimetres", high=0.5)
    if layout.tipping_angle() <= 0:
        raise LayoutError("the centre of gravity is outside the layout of the mounts")
    arms, slopes = layout.arms[:, :2] / np.ptp(layout.arms[:, :2], axis=0), np.zeros(2)
    for _ in range(500):
        shares = np.exp(arms @ slopes)
        shares /= shares.sum()
        offset = shares @ arms
        if np.all(abs(offset) < 1e-12):
            return body.mass * GRAVITY * shares / sag
        step = np.linalg.solve(np.cov(arms.T, aweights=shares, ddof=0), offset)
        slopes -= step / max(1, np.ptp(arms @ step))
    raise ConvergenceError("the centre of gravity is too near the edge of the layout")


def places_for_equal_sag(
    body: Body,
    positions: ArrayLike,
    stiffnesses: ArrayLike = 1.0,
    *,
    movable: ArrayLike | None = None,
) -> Array:
    r"""New positions in m at which upright mounts sink equally.

    .. math:: \sum k_ix_i = \sum k_iy_i = 0

    Parameters
    ----------
    body, positions
        As for :func:`stand`.
    stiffnesses
        Of each mount, as load over deflection, N/m. Only their proportions matter.
    movable
        The indices, from 0, of the mounts that may move. They move together. By default all do.

    Examples
    --------
    >>> from rubberbook.rigid_body import Body, places_for_equal_sag
    >>> body = Body(400, (25, 50, 55), (0.15, 0, 0.35))
    >>> corners = [(x, y, 0) for y in (-0.3, 0.3) for x in (-0.5, 0.5)]
    >>> places_for_equal_sag(body, corners, movable=[0, 2])[:, 0].round(3).tolist()
    [-0.2, 0.5, -0.2, 0.5]
    """
    layout = Layout(body, positions)
    count, rates = len(layout.positions), validate.positive("stiffnesses", stiffnesses, "N/m")
    if rates.shape not in ((), (count,)):
        raise ValueError(f"stiffnesses must be one value, or {count} of them")
    moves = np.full(count, True)
    if movable is not None:
        indices = validate.between("movable", movable, 0, count - 1)
        validate.require("movable", indices, indices % 1 == 0, "hold whole numbers")
        moves = np.isin(np.arange(count), indices)
    if not moves.any():
        raise ValueError("movable must name at least one mount")
    rates, places = np.broadcast_to(rates, count), layout.positions.copy()
    places[moves, :2] -= rates @ layout.arms[:, :2] / rates[moves].sum()
    return places
