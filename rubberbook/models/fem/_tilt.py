"""A bonded disc or ring whose plates are tilted against each other."""

from rubberbook.core import validate
from rubberbook.core.shapes import Cylinder

from . import _refine
from ._line import Numbers
from ._plane import PlaneProblem, Q, W
from ._section import Section


class _TiltProblem(PlaneProblem):
    """Each plate turns about its own centre by half of a unit angle."""

    def prescribe(self, u: Numbers) -> None:
        axis, bottom, middle = u[:, 0, :], u[:, :, 0], u[:, :, -1]
        if not self.section.hollow:
            axis[[W, Q]] = 0
        bottom[:] = middle[W] = 0
        bottom[W] = self.space.across.linear(self.section.inner[0], self.section.wall[0]) / 2


def tilt_factor(part: Cylinder, poisson: float = 0.4998, rtol: float = 1e-4) -> float:
    r"""The exact stiffening factor of a disc or a ring in tilt, a pure number.

    .. math:: k_b = \beta_b E I / H

    The layer is bent by a moment alone, and I is the second moment of its area.
    The other arguments and the errors are those of :func:`compression_factor`.

    >>> from rubberbook.fem import tilt_factor
    >>> from rubberbook import Cylinder
    >>> round(tilt_factor(Cylinder(0.18, 0.10), poisson=0.5), 2)
    1.28
    """
    validate.kind("part", part, Cylinder)
    poisson = validate.scalar("poisson", validate.poisson_ratio(poisson))
    section = Section.of(part)
    solution, _ = _refine.elastic(
        lambda level: _TiltProblem(section, True, level, level - 1), poisson, rtol
    )
    gyration = (section.inner[0] ** 2 + section.outer[0] ** 2) / 4
    return float(solution.modulus.real / gyration / (2 * (1 + poisson)))
