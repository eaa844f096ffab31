"""SI numbers from what people have: pint quantities, degrees Celsius, revolutions a minute."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import RubberbookWarning
from .notes import warn

__all__ = ["GRAVITY", "HOUR", "YEAR", "celsius", "rpm", "to_celsius", "to_si"]

Array: TypeAlias = NDArray[np.float64]
Real: TypeAlias = float | Array

GRAVITY = 9.80665
"""Standard gravity in m/s²; also the newtons in one kilogram-force."""

HOUR = 3600.0
"""One hour in seconds."""

YEAR = 8766 * HOUR
"""One year of 365.25 days in seconds."""

ZERO_CELSIUS = 273.15
ROOM_TEMPERATURE = 293.15


def to_si(value: object, unit: str, name: str = "value") -> Array:
    """Return a number, a sequence or a pint quantity as a float array in the given SI unit.

    Plain numbers are taken to be in that unit already. For ``"Hz"`` and ``"1/min"`` a quantity that
    contains an angle counts whole turns, so 840 rpm is 14 Hz; pint alone would make it 88 Hz.

    Parameters
    ----------
    value
        What to convert.
    unit
        The unit as pint spells it, or ``""`` for a pure number.
    name
        The name that an error gives to the value.

    Raises
    ------
    ValueError
        If the value is not a real number or has another dimension.
    """
    if isinstance(value, float):  # By far the commonest, and it needs none of the rest.
        return np.array(value)
    if _is_quantity(value):
        value = _magnitude(value, unit, name)
    elif isinstance(value, list | tuple) and not all(isinstance(v, float) for v in value):
        # numpy would strip the unit from each item.
        value = [to_si(item, unit, name) for item in value]
    if isinstance(value, np.ndarray) and hasattr(value, "mask") and value.mask.any():
        warn(f"{name} has masked values, which are used like the rest", RubberbookWarning)
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} must have rows of equal length") from error
    if array.dtype.kind == "O" and all(hasattr(item, "__float__") for item in array.flat):
        items = [_magnitude(v, unit, name) if _is_quantity(v) else v for v in array.flat]
        array = np.array([float(item) for item in items]).reshape(array.shape)
    if array.dtype.kind not in "iuf":
        in_unit = f" in {unit}" if unit else ""
        raise ValueError(f"{name} must be a real number{in_unit}, got {value!r:.60}")
    return array.astype(float)


def celsius(temperature: ArrayLike) -> Real:
    """The temperature in kelvin, given in °C.

    >>> from rubberbook import celsius
    >>> celsius(20)
    293.15
    """
    return plain(to_si(temperature, "degC", "temperature") + ZERO_CELSIUS)


def to_celsius(temperature: ArrayLike) -> Real:
    """The temperature in °C, given in kelvin.

    >>> from rubberbook import to_celsius
    >>> to_celsius(373.15)
    100.0
    """
    return plain(to_si(temperature, "K", "temperature") - ZERO_CELSIUS)


def rpm(speed: ArrayLike) -> Real:
    """The frequency in Hz of a speed given in revolutions a minute.

    >>> from rubberbook.units import rpm
    >>> rpm(840)
    14.0
    """
    return plain(to_si(speed, "1/min", "speed") / 60)


def plain(values: object) -> Any:
    """A Python number for a single value, and the array itself otherwise."""
    array = np.asarray(values)
    return array.item() if array.ndim == 0 else array


def _is_quantity(value: object) -> bool:
    # Recognised by its methods, so that any registry works and pint is never imported here.
    return hasattr(value, "m_as") and hasattr(value, "units")


def _magnitude(quantity: Any, unit: str, name: str) -> Any:
    try:
        magnitude = quantity.m_as(unit or "dimensionless")
    except TypeError as error:
        wanted = f"convertible to {unit}" if unit else "a pure number"
        raise ValueError(f"{name} must be {wanted}, got {quantity.units}") from error
    if unit in ("Hz", "1/min") and "radian" in dict(quantity.to_root_units().unit_items()):
        return magnitude / (2 * math.pi)
    return magnitude
