"""The findings that come with a shock or a random motion of the base."""

import numpy as np

from rubberbook.core.display import number
from rubberbook.core.units import Real
from rubberbook.workflows.model import base
from rubberbook.workflows.model.doubts import Doubt
from rubberbook.workflows.model.suspension import State, Suspension

from ._grounds import Finding, Foundations, Grounds, doubting, needing
from .setting import Setting

# How many times its rated deflection a bought mount is trusted to keep its rate. Our choice.
_OVER_TRAVEL = 2.0


def under_base(
    setting: Setting, suspension: Suspension, history: State, on: Foundations
) -> tuple[dict[str, Finding], Real]:
    """The findings, and the greatest load that they put on a mount."""
    found: dict[str, Finding] = {}
    load: Real = 0.0
    for kind, find in (("shock", base.jolted), ("random", base.rattled)):
        if (motion := getattr(setting.conditions, kind)) is None:
            continue
        shaken = find(suspension, history, motion)
        grounds = on.old + on.old_damping if setting.life else on.response
        grounds += on.glassy + on.stop
        grounds += needing(*suspension.lacks_shear) + _reach(kind, suspension, shaken)
        if kind == "random":
            words = (
                "The spectrum starts above the natural frequency, so it leaves out the resonance"
            )
            natural = suspension.speed / history.frequency_ratio[0]
            grounds += doubting(Doubt(natural < motion.frequency[0], words))
        values = {"acceleration": shaken.acceleration, "travel": np.maximum(shaken.down, shaken.up)}
        for what, value in values.items():
            name = f"{kind}_{what}"
            limit = getattr(setting.needs, name)
            unasked = needing(f"a required {name}") if limit is None else Grounds()
            found[name] = Finding(value, limit, grounds + unasked)
        if not setting.moves_on_estimates:
            load = np.maximum(load, shaken.load)
    return found, load


def _reach(kind: str, suspension: Suspension, shaken: base.Shaken) -> Grounds:
    """Whether the mounts can move so far."""
    mount, rubber = suspension.mount, suspension.rubber
    what = "The shock" if kind == "shock" else "The random motion, at 3σ,"
    test, deepest = f"a {kind} test of the mount", suspension.deflection + shaken.down
    reach = f"{what} presses the mounts by {number(1e3 * float(np.max(deepest)))} mm in all"
    doubts = [
        *(
            d._replace(words=f"{reach}, beyond their load curve")
            for d in mount.load_doubts(deepest)[:1]
        ),
        Doubt(shaken.pull > 0, f"{what} pulls the mounts, which must be bonded or captive"),
        Doubt(bool(rubber.payne), f"{what} softens a filled rubber, which is not followed", test),
    ]
    if mount.shaped and mount.loading == "compression":
        # A cavity opens under a tension of 5G/2, and the middle of a layer has twice the mean.
        torn = shaken.pull > rubber.require("static_shear_modulus") * mount.area
        doubts += [
            Doubt(deepest > base.SOLID * mount.height, f"{what} crushes the mounts", fatal=True),
            Doubt(torn, f"{what} pulls hard enough to open cavities in the rubber", test),
        ]
    elif mount.shaped:
        doubts.append(
            Doubt(mount.overloaded(deepest), f"{what} may tear the rubber or its bond", test)
        )
    elif not mount.load_doubts(deepest):
        far = mount.rating is not None and deepest > _OVER_TRAVEL * mount.curve.deflection(
            mount.rating
        )
        need = "a load_curve that reaches so far" if far else ""
        doubts.append(Doubt(True, f"{reach}: ask their maker whether they go so far", need))
    return doubting(*doubts)
