"""The findings that come with the positions of the mounts."""

import math

import numpy as np

from rubberbook.workflows.model.doubts import Doubt, applying
from rubberbook.workflows.model.placed import Placed
from rubberbook.workflows.model.suspension import State

from ._grounds import Finding, Foundations, Grounds, doubting, needing
from .setting import Setting

NO_ROTOR = "the machine's rotor_position"
# These rest on the mounts' rates along their axes alone.
_AXIAL = {"frequency_ratio", "aged_frequency_ratio", "static_strain", "static_stress"}
_AXIAL |= {"deflection", "load"}
_MOVING = {"efficiency", "aged_efficiency", "natural_frequency", "mode_ratio", "aged_mode_ratio"}


def with_layout(
    found: dict[str, Finding], setting: Setting, placed: Placed, history: State, on: Foundations
) -> dict[str, Finding]:
    """The findings of the hardest-working mount, with those of the modes and of standing."""
    found, running = dict(found), placed.machine.frequency is not None
    if running:
        ratio = history.frequency_ratio / placed.tuning[..., -1]
        least = setting.needs.frequency_ratio or math.sqrt(2)
        found["mode_ratio"] = Finding(ratio[0], least, on.stiffness + on.glassy)
        found["aged_mode_ratio"] = found["aged_frequency_ratio"]._replace(
            value=ratio.min(0), limit=least
        )
    if bounce := found.get("natural_frequency"):
        found["natural_frequency"] = bounce._replace(value=bounce.value * placed.tuning[..., -1])
    if running and placed.machine.rotor_position is None:
        for name, states in (("efficiency", history.at(slice(1))), ("aged_efficiency", history)):
            found[name] = _in_any_mode(found[name], placed, states)
    for name in found.keys() - _AXIAL if running else found.keys() & _MOVING:
        grounds = found[name].grounds + needing(*placed.lacks_shear)
        found[name] = found[name]._replace(grounds=grounds)
    if running and not placed.shape and applying(_unsupported(placed).doubts):
        for name in ("resonance", "aged_resonance"):
            grounds = found[name].grounds + needing("a layout on which the machine stands")
            found[name] = found[name]._replace(limit=None, grounds=grounds)
    return found | _standing(setting, placed, history, on)


def _in_any_mode(efficiency: Finding, placed: Placed, states: State) -> Finding:
    """An unbalance whose place is unknown may drive the worst mode."""
    if efficiency.limit is None:
        return efficiency
    squares = (states.frequency_ratio[..., None] / placed.tuning) ** 2
    spring = placed.complex_spring(squares, states.damping_capacity[..., None] / (2 * math.pi))
    worst = 1 - abs(spring / (spring - squares)).max((0, -1))
    words = "The efficiency falls short if the unbalance drives the highest mode"
    unsure = (efficiency.value >= efficiency.limit) & (worst < efficiency.limit)
    grounds = efficiency.grounds + doubting(Doubt(unsure, words, NO_ROTOR))
    return efficiency._replace(grounds=grounds, cautious=np.minimum(efficiency.assured, worst))


def _unsupported(placed: Placed) -> Grounds:
    if placed.layout.tipping_angle() <= 0:
        words = "The centre of gravity is outside the layout of the mounts"
        return doubting(Doubt(True, words, fatal=True))
    lightest = int(placed.least.argmin(-1).flat[0]) + 1
    words = f"Mount {lightest} is pulled, and not pressed: move the mounts under the load"
    return doubting(Doubt(placed.least.min(-1) < -1e-9 * placed.load, words, fatal=True))


def _standing(
    setting: Setting, placed: Placed, history: State, on: Foundations
) -> dict[str, Finding]:
    # To a machine that leans for years, rubber that creeps or softens is a softer spring.
    yielding = setting.creep_factor / np.minimum(history.modulus_factor.min(0), 1)
    factor = np.minimum(placed.layout.toppling_factor(placed.rest) / yielding, 1e4)
    found = {
        "standing": Finding(
            placed.layout.tipping_angle(), setting["tipping_angle"], _unsupported(placed)
        ),
        "toppling": Finding(factor, setting["buckling_safety"], on.static),
    }
    if setting.needs.tilt is not None:
        crept = needing(*setting.lacks("creep")) if setting.life else Grounds()
        found["tilt"] = Finding(placed.tilt * yielding, setting.needs.tilt, on.static + crept)
    return found
