"""The stiffening factors, and the table of their methods: the source and the range of each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ValidRange
from rubberbook.core.notes import warn_outside
from rubberbook.core.shapes import Block, Cylinder, Revolution
from rubberbook.core.units import Array, Real

from . import _fitted, _published
from ._published import Part, quadratic, slenderness


@dataclass(frozen=True)
class Method:
    """One way to find a stiffening factor.

    Parameters
    ----------
    name
        What to pass as ``method``.
    source
        Where it is published.
    shapes
        Which of "solid cylinder", "hollow cylinder", "block" and "strip" it covers. Any other
        shape is an error.
    ranges
        Where it is meant to hold. A range is ignored for a shape that lacks its quantity.
    """

    name: str
    source: str
    shapes: tuple[str, ...]
    ranges: tuple[ValidRange, ...]
    _formula: Callable[[Part, Array], Array] = field(repr=False, compare=False)


def _table(*methods: Method) -> Mapping[str, Method]:
    return MappingProxyType({method.name: method for method in methods})


_SOLID = ("solid cylinder",)
_CYLINDERS = (*_SOLID, "hollow cylinder")
_ALL = (*_CYLINDERS, "block", "strip")
_OURS = "Rubberbook, fitted to its finite elements"
_FITTED = (
    ValidRange("height/diameter", *_fitted.CYLINDER_HEIGHTS),
    ValidRange("bore/diameter", 0, _fitted.LARGEST_BORE),
    ValidRange("poisson", _fitted.LEAST_POISSON, 0.5),
)


def _classical(name: str, source: str, formula: Callable[[Part, Array], Array]) -> Method:
    # The span of Table 5 of paper A. These formulas ignore ν; the paper itself works with 0.495.
    ranges = (ValidRange("height/diameter", 0.1, 1), ValidRange("poisson", 0.495, 0.5))
    return Method(name, source, _SOLID, ranges, formula)


#: The methods of :func:`compression_factor`, by name.
COMPRESSION_METHODS = _table(
    Method(
        "fitted",
        _OURS,
        _ALL,
        (*_FITTED, ValidRange("height/short side", *_fitted.BLOCK_HEIGHTS)),
        partial(_fitted.factor, shear=False),
    ),
    _classical("biderman", "paper A, eq. 69", _published.biderman),
    _classical("gent-lindley", "Gent and Lindley (1959); paper B", partial(quadratic, 1, 0.5)),
    _classical("payne", "paper A, eq. 70", partial(quadratic, 1, 0.413)),
    _classical("lavendel", "paper A, eq. 71", partial(quadratic, 0.92, 0.5)),
    _classical("dymnikov", "paper A, eq. 72", partial(quadratic, 1, np.pi**2 / 24)),
    _classical("senchenkov", "paper A, eq. 68", partial(quadratic, 1.05, 0.5)),
    _classical("grigoriev", "paper A, §3.2", _published.grigoriev),
    Method(
        "compressible-layer",
        "paper A, eq. 128; paper E, eq. 25",
        _SOLID,
        (ValidRange("height/diameter", high=0.1),),
        _published.compressible_layer,
    ),
    Method(
        "kelly",
        "Kelly's pressure solution for thin layers",
        (*_SOLID, "strip"),
        (ValidRange("shape factor", 5),),
        _published.kelly,
    ),
    Method("lubricated", "uniform compression", (*_CYLINDERS, "block"), (), _published.uniform),
)

#: The methods of :func:`shear_factor`, by name.
SHEAR_METHODS = _table(
    Method(
        "fitted",
        _OURS,
        _ALL,
        (
            *_FITTED,
            ValidRange("height/length", *_fitted.BLOCK_HEIGHTS),
            ValidRange("height/width", high=_fitted.BLOCK_HEIGHTS[1]),
        ),
        partial(_fitted.factor, shear=True),
    ),
    Method(
        "linear",
        "paper A, eqs. 65 and 67",
        (*_SOLID, "block", "strip"),
        (ValidRange("height/diameter", high=0.8), ValidRange("height/length", high=1)),
        _published.linear_shear,
    ),
    Method(
        "hollow",
        "paper A, eq. 73; paper E, eq. 24",
        _CYLINDERS,
        (ValidRange("height/diameter", 0.1, 1), ValidRange("bore/diameter", 0, 0.7)),
        _published.hollow_shear,
    ),
    Method("simple-shear", "uniform shear", _ALL, (), _published.uniform),
)


def compression_factor(part: Part, poisson: ArrayLike = 0.4998, *, method: str = "fitted") -> Real:
    r"""The stiffening factor βₙ in compression at small strain, a pure number.

    .. math:: k_n = \beta_n E A / H

    The default is within 0.5 % of :func:`rubberbook.fem.compression_factor` for cylinders with H/D
    from 0.01 to 2 and d/D up to 0.9, and within 1 % for blocks and strips whose short side is 0.5
    to 50 heights, for ν from 0.49 to 0.5. The published formulas, most of them collected in paper
    :cite:p:`paperA`, are written out in :ref:`end-effects`.

    Parameters
    ----------
    part
        A cylinder or a block. Its sizes may be arrays.
    poisson
        Poisson's ratio. The formulas for incompressible rubber ignore it.
    method
        A name in :data:`COMPRESSION_METHODS`. Outside its range the result comes with a warning.

    Examples
    --------
    >>> from rubberbook import Cylinder
    >>> from rubberbook.end_effects import compression_factor
    >>> mount = Cylinder(diameter=0.18, height=0.10)
    >>> round(compression_factor(mount), 2), round(compression_factor(mount, method="payne"), 2)
    (1.46, 1.33)
    """
    return _factor(COMPRESSION_METHODS, method, part, poisson)


def shear_factor(part: Part, poisson: ArrayLike = 0.4998, *, method: str = "fitted") -> Real:
    r"""The stiffening factor in shear, a pure number, for parallel plates a fixed distance apart.

    .. math:: k_\tau = \beta_\tau G A / H

    The arguments are those of :func:`compression_factor`, with the methods of
    :data:`SHEAR_METHODS`. The default has the same accuracy and range, except that a block must be
    0.5 to 50 heights long and at least half a height wide.

    >>> import rubberbook as rb
    >>> round(rb.end_effects.shear_factor(rb.Cylinder(diameter=0.18, height=0.10)), 2)
    0.86
    """
    return _factor(SHEAR_METHODS, method, part, poisson)


def _factor(methods: Mapping[str, Method], name: str, part: Part, poisson: ArrayLike) -> Real:
    method = methods[validate.choice("method", name, methods)]
    shapes, measures = _describe(part)
    for shape, present in shapes.items():
        if shape not in method.shapes and np.any(present):
            raise ValueError(
                f"method {name!r} is not for a {shape}; it covers: {', '.join(method.shapes)}"
            )
    measures["poisson"] = nu = validate.poisson_ratio(poisson)
    validate.same_shape(part=measures["shape factor"], poisson=nu)
    factor = method._formula(part, nu) * np.ones_like(nu)
    checks = [
        (valid, measures[valid.quantity]) for valid in method.ranges if valid.quantity in measures
    ]
    warn_outside(f"method {name!r}", *checks)
    return validate.plain(factor)


def _describe(part: Part) -> tuple[dict[str, ArrayLike], dict[str, ArrayLike]]:
    """Which members of a family have each shape, and the ratios that valid ranges refer to."""
    if isinstance(part, Cylinder):
        hollow = np.asarray(part.bore) > 0
        return {"solid cylinder": ~hollow, "hollow cylinder": hollow}, {
            "height/diameter": slenderness(part),
            "bore/diameter": part.bore_ratio,
            "shape factor": part.shape_factor,
        }
    if isinstance(part, Block):
        return {"block": np.isfinite(part.width), "strip": np.isinf(part.width)}, {
            "height/length": slenderness(part),
            "height/width": part.height / part.width,
            "height/short side": part.height / np.minimum(part.length, part.width),
            "shape factor": part.shape_factor,
        }
    if isinstance(part, Revolution):
        raise ValueError(
            "no formula covers a Revolution: use rb.fem.compression_factor or rb.fem.shear_factor"
        )
    raise ValueError(f"part must be a Cylinder or a Block, got {type(part).__name__}")
