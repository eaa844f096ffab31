"""What an explorer is, with its sliders and axes, apart from the forms in which it is shown."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.display import cell_text, is_number, unwrap
from rubberbook.core.notes import noting
from rubberbook.core.units import Array
from rubberbook.views.ticks import DecadeLocator, labels

from ._marks import Frame, Mark

Value = float | str


@dataclass(frozen=True, init=False)
class Slider:
    """One argument of an explorer's function, and the values that it steps through.

    Parameters
    ----------
    name
        The function's keyword.
    label
        What the reader sees.
    values
        Numbers in `unit`, or words. The function gets them as they are.
    default
        The value at the start; the middle one if not given.
    unit
        Shown after the value.
    """

    name: str
    label: str
    values: tuple[Value, ...]
    default: Value
    unit: str

    def __init__(
        self,
        name: str,
        label: str,
        values: Iterable[Value],
        default: Value | None = None,
        unit: str = "",
    ) -> None:
        steps = tuple(map(unwrap, values))
        if len(steps) < 2 or len(set(steps)) < len(steps):
            raise ValueError(f"slider {name!r} needs at least two values, all different")
        wanted = steps[len(steps) // 2] if default is None else default
        start = next((step for step in steps if _same(step, wanted)), None)
        if start is None:
            raise ValueError(f"{default!r} is not among the values of slider {name!r}")
        validate.store(self, name=name, label=label, values=steps, unit=unit, default=start)


@dataclass(frozen=True)
class Axis:
    """An axis of an explorer. Its limits are fixed, so that a change is seen as a movement.

    Parameters
    ----------
    label
        With its unit.
    limits
        The lowest and the highest value shown.
    log
        Whether the scale is logarithmic.
    """

    label: str
    limits: tuple[float, float]
    log: bool = False

    def __post_init__(self) -> None:
        name = f"the limits of axis {self.label!r}"
        limits = (validate.positive if self.log else validate.finite)(name, self.limits)
        if limits.shape != (2,) or limits[0] >= limits[1]:
            raise ValueError(f"{name} must be a low and a high value, got {self.limits}")
        validate.store(self, limits=tuple(limits.tolist()))


def value_texts(slider: Slider) -> list[str]:
    """The values as shown, with as few digits as tell them apart."""
    for digits in range(3, 18):
        texts = [_short(value, digits) for value in slider.values]
        if len(set(texts)) == len(texts):
            break
    return [f"{text} {slider.unit}".rstrip() for text in texts]


def position(axis: Axis, values: ArrayLike) -> Array:
    """0 at the lower limit and 1 at the upper; NaN where a log axis has no place."""
    low, high = np.log(axis.limits) if axis.log else axis.limits
    with np.errstate(divide="ignore", invalid="ignore"):
        return ((np.log(values) if axis.log else np.asarray(values)) - low) / (high - low)


def ticks(axis: Axis) -> list[tuple[float, str]]:
    """The position and the label of each tick."""
    locator = DecadeLocator() if axis.log else MaxNLocator(7, steps=[1, 2, 5, 10])
    values = np.asarray(locator.tick_values(*axis.limits))
    positions = position(axis, values)
    shown = (positions >= -1e-9) & (positions <= 1 + 1e-9)
    return list(zip(positions[shown].round(5).tolist(), labels(values[shown]), strict=True))


def _same(one: object, other: object) -> bool:
    if is_number(one) and is_number(other):
        return math.isclose(one, other, abs_tol=1e-300)
    return one == other


def _short(value: Value, digits: int) -> str:
    text = cell_text(value, digits)
    trailing_zeros = isinstance(value, float) and "." in text and "×" not in text
    return text.rstrip("0").rstrip(".") if trailing_zeros else text


@dataclass(frozen=True)
class Declaration:
    function: Callable[..., Iterable[Mark]]
    sliders: Sequence[Slider]
    _: KW_ONLY
    x: Axis
    y: Axis
    title: str
    description: str = ""
    equal_aspect: bool = False

    def __post_init__(self) -> None:
        validate.store(self, sliders=tuple(self.sliders))
        names = [slider.name for slider in self.sliders]
        if not names or len(set(names)) < len(names):
            raise ValueError(f"sliders must be one or more, with different names, got {names}")
        if self.equal_aspect and (self.x.log or self.y.log):
            raise ValueError("equal_aspect needs linear axes")

    def evaluate(self, **settings: Value) -> Frame:
        """Call the function. A slider that is not named stays at its default."""
        defaults = {slider.name: slider.default for slider in self.sliders}
        for name in settings:
            validate.choice("a setting", name, defaults)
        settings = defaults | settings
        with noting() as notes:
            try:
                marks = tuple(self.function(**settings))
            except Exception as error:
                error.add_note(f"in explorer {self.title!r} at {settings}")
                raise
        for mark in marks:
            if not isinstance(mark, Mark):
                raise TypeError(f"explorer {self.title!r} cannot draw {mark!r:.60}")
        return Frame(marks, tuple(notes))
