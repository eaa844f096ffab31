"""Turn an argument into an SI array, or refuse it by name."""

import math
import re
from collections.abc import Callable, Collection
from difflib import get_close_matches
from types import UnionType
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core.errors import UnitWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import Array, Real, to_si

from .units import plain as plain


def finite(name: str, value: object, unit: str = "") -> Array:
    array = to_si(value, unit, name)
    return require(name, array, np.isfinite(array), "be a finite number")


def positive(name: str, value: object, unit: str = "", *, infinite: bool = False) -> Array:
    array = to_si(value, unit, name) if infinite else finite(name, value, unit)
    return require(name, array, array > 0, "be positive")


def non_negative(name: str, value: object, unit: str = "", *, infinite: bool = False) -> Array:
    array = to_si(value, unit, name) if infinite else finite(name, value, unit)
    return require(name, array, array >= 0, "be zero or more")


def between(
    name: str, value: object, low: float, high: float, unit: str = "", *, ends: str = "[]"
) -> Array:
    """Values in an interval whose ends are closed, "[" and "]", or open, "(" and ")"."""
    array = finite(name, value, unit)
    above = array >= low if ends[0] == "[" else array > low
    below = array <= high if ends[1] == "]" else array < high
    lower = "at least" if ends[0] == "[" else "above"
    upper = "at most" if ends[1] == "]" else "below"
    return require(name, array, above & below, f"be {lower} {low:g} and {upper} {high:g}")


def fraction(name: str, value: object, ends: str = "()") -> float:
    """One number between 0 and 1."""
    return scalar(name, between(name, value, 0, 1, ends=ends))


def whole(name: str, value: object) -> Array:
    array = positive(name, value)
    return require(name, array, array % 1 == 0, "be a whole number")


def damping_capacity(value: object, check: Callable[[str, object], Array] = non_negative) -> Array:
    capacity = check("damping_capacity", value)
    plausible("damping_capacity", capacity, "", "per cent", high=2 * math.pi)
    return capacity


def poisson_ratio(value: object) -> Array:
    return between("poisson", value, 0, 0.5)


def plate_thickness(value: object) -> Array:
    thickness = non_negative("plate_thickness", value, "m")
    plausible("plate_thickness", thickness, "m", "millimetres", high=0.2)
    return thickness


def temperature(name: str, value: object, unit: str = "K") -> Array:
    """An absolute temperature, with a warning if it looks like one in °C."""
    kelvin = positive(name, value, unit)
    plausible(name, kelvin, "K", "°C", low=180)
    return kelvin


def activation_energy(value: object) -> float:
    name = "activation_energy"
    energy = scalar(name, positive(name, value, "J/mol"))
    plausible(name, energy, "J/mol", "kJ/mol or J/kmol", low=1e3, high=1e6)
    return energy


def sweep(name: str, swept: Array, storage: object, loss: object, fewest: int) -> list[Array]:
    """The three columns of a sweep, checked and sorted by the first."""
    columns = [
        swept,
        positive("storage_modulus", storage, "Pa"),
        positive("loss_modulus", loss, "Pa"),
    ]
    if any(column.shape != (swept.size,) for column in columns):
        raise ValueError(
            f"{name}, storage_modulus and loss_modulus must be lists of one length, "
            f"got shapes {', '.join(str(column.shape) for column in columns)}"
        )
    if (different := np.unique(swept).size) < fewest:
        raise ValueError(f"{name} must have at least {fewest} different values, got {different}")
    return [column[np.argsort(swept)] for column in columns]


def store_sweep(instance: object, name: str, columns: list[Array]) -> None:
    """Put a sweep that is to be interpolated into a frozen dataclass, as tuples."""
    require(name, columns[0][1:], np.diff(columns[0]) > 0, "not repeat a value")
    for field, column in zip((name, "storage_modulus", "loss_modulus"), columns, strict=True):
        object.__setattr__(instance, field, tuple(column.tolist()))


def require(name: str, array: Array, good: ArrayLike, rule: str) -> Array:
    """The array if `good` holds throughout; else an error that quotes the first bad value."""
    good = np.asarray(good)
    if np.count_nonzero(good) < good.size:  # For a few values, np.all takes many times as long.
        values, good = np.broadcast_arrays(array, good)
        raise ValueError(f"{name} must {rule}, got {values[~good].flat[0]:g}")
    return array


def scalar(name: str, array: Array) -> float:
    if array.ndim:
        raise ValueError(f"{name} must be a single number, got {array.size} values")
    return float(array)


def vector(name: str, value: object, unit: str = "") -> Array:
    """Three numbers: along x, y and z."""
    array = finite(name, value, unit)
    if array.shape != (3,):
        raise ValueError(f"{name} must be three values, for x, y and z, got {array.size}")
    return array


def vectors(name: str, value: object, unit: str = "") -> Array:
    """One row of x, y and z for each mount."""
    array = finite(name, value, unit)
    if array.ndim != 2 or array.shape[1] != 3 or not array.size:
        raise ValueError(f"{name} must be a list with three values, x, y and z, for each mount")
    return array


def unit_length(name: str, directions: Array) -> Array:
    """Directions, which run along the last axis, scaled to a length of one."""
    lengths = np.linalg.norm(directions, axis=-1, keepdims=True)
    return directions / require(f"the length of {name}", lengths, lengths > 0, "be positive")


def inertia(value: object) -> Array:
    """The tensor, from itself or from its three moments, if some body could have it."""
    array = finite("inertia", value, "kg*m**2")
    tensor = np.diag(array) if array.shape == (3,) else array
    if tensor.shape != (3, 3) or not np.allclose(tensor, tensor.T, atol=1e-9 * abs(tensor).max()):
        raise ValueError("inertia must be three moments, about x, y and z, or a symmetric tensor")
    least, middle, most = positive("inertia", np.linalg.eigvalsh(tensor))
    if most > 1.02 * (least + middle):  # The allowance is for the rounded moments of a flat plate.
        raise ValueError(
            "inertia must have no moment above the sum of the other two, "
            f"got {least:g}, {middle:g} and {most:g}"
        )
    return tensor


def count(name: str, value: object, minimum: int = 1) -> int:
    number = scalar(name, finite(name, value))
    if number != int(number) or number < minimum:
        raise ValueError(f"{name} must be a whole number of at least {minimum}, got {number:g}")
    return int(number)


def choice(name: str, value: object, options: Collection[str]) -> str:
    if isinstance(value, str) and value in options:
        return value
    nearest = get_close_matches(str(value), options, n=1)
    hint = f"; did you mean {nearest[0]!r}?" if nearest else ""
    raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, got {value!r}{hint}")


def material_name(name: object) -> None:
    """Refuse a name that could not stand in an input file of Abaqus or CalculiX."""
    if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z][\w-]{0,79}", name, re.ASCII):
        raise ValueError(
            "name must be up to 80 Latin letters, digits, hyphens and underscores, "
            f"starting with a letter, got {name!r:.90}"
        )


def kind(name: str, value: object, expected: type | UnionType) -> None:
    """Refuse a value that is not of the class, or of one of a union of classes."""
    if not isinstance(value, expected):
        classes = (expected,) if isinstance(expected, type) else get_args(expected)
        names = [one.__name__ for one in classes]
        *others, last = (f"{'an' if one[0] in 'AEIOU' else 'a'} {one}" for one in names)
        wanted = f"{', '.join(others)} or {last}" if others else last
        raise ValueError(f"{name} must be {wanted}, got {value!r:.60}")


def below_height(name: str, travel: Real, height: Real) -> None:
    """Refuse a compression that would bring the plates together."""
    require(name, np.asarray(travel), travel < height, "be less than the height")


def same_shape(**arrays: ArrayLike) -> None:
    """Refuse arrays that numpy could not broadcast together."""
    try:
        np.broadcast_shapes(*map(np.shape, arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(array)}" for name, array in arrays.items())
        raise ValueError(f"array shapes do not match: {shapes}") from None


def plausible(
    name: str, value: object, unit: str, slip: str, *, low: float = 0, high: float = math.inf
) -> None:
    """Warn of a finite, non-zero value outside what is usual; `slip` is the suspected unit."""
    array = np.asarray(value)
    outside = (array < low) | (array > high)
    if not np.count_nonzero(outside):
        return
    odd = outside & np.isfinite(array) & (array != 0)
    if odd.any():
        quantity = f"{array[odd].flat[0]:g} {unit}".rstrip()
        warn(f"{name} is {quantity}, which is unusual: was it given in {slip}?", UnitWarning)


def fields(instance: object, check: Callable[[str, object, str], Array], **units: str) -> None:
    """Check the named fields of a frozen dataclass as single numbers, and store them in SI."""
    for name, unit in units.items():
        object.__setattr__(instance, name, scalar(name, check(name, getattr(instance, name), unit)))


def optional(instance: object, check: Callable[[str, object, str], Array], **units: str) -> None:
    """Like :func:`fields`, for fields that may be ``None``."""
    for name, unit in units.items():
        if getattr(instance, name) is not None:
            fields(instance, check, **{name: unit})


def store(instance: object, **values: object) -> None:
    """Put checked values into a frozen dataclass, as floats or read-only arrays."""
    for name, value in values.items():
        if isinstance(value, np.ndarray):
            value.flags.writeable = False
            value = plain(value)
        object.__setattr__(instance, name, value)
