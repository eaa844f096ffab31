"""The value, the limit and the grounds of every criterion, for one suspension or a family."""

import math

import numpy as np

from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.units import Real
from rubberbook.workflows.model import reach
from rubberbook.workflows.model.doubts import Doubt
from rubberbook.workflows.model.placed import Placed
from rubberbook.workflows.model.suspension import State, Stop, Suspension

from ._base import under_base
from ._criteria import EVERY, margin
from ._grounds import NO_BOND, NO_RATING, Finding, Foundations, Grounds, doubting, needing
from ._layout import with_layout
from .setting import Setting

# A pad this many times wider than it is high may hold a machine upright alone. Our choice.
_BROAD = 10
# How far vibration may take a bought mount beyond its rated load. Our choice.
_OVER_RATING = 1.1


def findings(setting: Setting, suspension: Suspension, history: State) -> dict[str, Finding]:
    """By name. The value of "life" stands for fatigue alone."""
    found = _Findings(setting, suspension, history).all()
    if not suspension.rubber.thermal:
        return found
    # The machine starts cold, and that may be worse than running warm.
    with ignoring_ranges():
        cold = suspension.state(history.time, history.age, history.amplitude, rise=0.0)
    cold = State(*np.broadcast_arrays(*cold))._replace(
        dissipation=history.dissipation,
        temperature=history.temperature,
        mean_temperature=history.mean_temperature,
    )
    start = _Findings(setting, suspension, cold).all()
    return {name: _worse(name, start[name], found[name], suspension.ambient) for name in found}


def _worse(name: str, one: Finding, other: Finding, ambient: float) -> Finding:
    if one.limit is None or other.limit is None:
        return other if other.limit is None else one
    first = margin(name, one.value, one.limit, ambient)
    worse = first < margin(name, other.value, other.limit, ambient)
    value, limit = np.where(worse, one.value, other.value), other.limit
    if np.any(one.limit != other.limit):  # A limit that is one number stays so.
        limit = np.where(worse, one.limit, other.limit)
    cautious = np.where(worse, one.assured, other.assured)
    return Finding(value, limit, one.grounds + other.grounds, other.estimated, cautious)


class _Findings:
    def __init__(self, setting: Setting, suspension: Suspension, history: State) -> None:
        self.setting, self.suspension, self.history = setting, suspension, history
        self.mount, self.shaken = suspension.mount, bool(suspension.free_amplitude)
        self.aged = bool(setting.life and suspension.rubber.ageing)
        # A rubber that softens with age carries its load worst when old.
        self.softening = np.minimum(history.modulus_factor.min(0), 1)
        self.deflection = deflection = self.mount.curve.deflection(suspension.load / self.softening)
        self.strain = deflection / self.mount.height
        self.on = Foundations(setting, suspension, history, deflection)
        self.asked = Grounds() if setting.needs.efficiency else needing("a required efficiency")

    def all(self) -> dict[str, Finding]:
        """Those that apply, in the order of a report."""
        mount, running = self.mount, self.suspension.machine.frequency is not None
        new, old = self._swings()
        found, jolt = under_base(self.setting, self.suspension, self.history, self.on)
        found |= self._isolation() | self._stops(new, old) if running else {}
        found |= self._natural_frequency() | self._sag()
        if mount.shaped:
            found |= self._strains() | {"temperature": self._temperature(), "life": self._fatigue()}
            found |= self._loads(np.maximum(np.maximum(new.load, old.load), jolt))
        else:
            found["load"] = self._rating()
        if isinstance(self.suspension, Placed):
            found = with_layout(found, self.setting, self.suspension, self.history, self.on)

        idle = {"buckling"} if mount.loading == "shear" else set()
        if not mount.shaped and (mount.steel or not self.setting.life):
            idle |= {name for name in found if name.startswith("aged_")}
        if not running:
            idle |= {"cyclic_strain", "cyclic_stress", "life"}
            if not (self.setting.conditions.ambient or self.setting.conditions.hottest):
                idle.add("temperature")
        return {name: found[name] for name in EVERY if name in found and name not in idle}

    def _natural_frequency(self) -> dict[str, Finding]:
        limit, on = self.setting.needs.natural_frequency, self.on
        if limit is None:
            return {}
        highest = self.suspension.speed / self.history.frequency_ratio.min(0)
        grounds = on.old if self.setting.life else on.stiffness
        return {"natural_frequency": Finding(highest, limit, grounds + on.glassy)}

    def _rating(self) -> Finding:
        """A maker rates the standing load, and allows for a little vibration on top of it."""
        load, rating = self.suspension.load, self.mount.rating
        if rating is None:
            return Finding(load, None, needing(NO_RATING))
        shaken = load + self.history.force.max(0) / self.suspension.count > _OVER_RATING * rating
        words = "The shaking takes the load well beyond the rating"
        need = "the maker's limit for a vibrating load"
        hot = not self.mount.steel and self.suspension.ambient > self.setting["temperature"]
        heat = Doubt(hot, "The room is too hot for the rubber", "the maker's rating in such heat")
        return Finding(load, rating, doubting(Doubt(shaken and load <= rating, words, need), heat))

    def _isolation(self) -> dict[str, Finding]:
        on, history, least = self.on, self.history, self.setting.ratio
        ratio = history.frequency_ratio
        return {
            "frequency_ratio": Finding(ratio[0], least, on.stiffness + on.glassy),
            "aged_frequency_ratio": Finding(ratio.min(0), least, on.old + on.glassy, self.aged),
            "efficiency": self._efficiency(history.at(slice(1)), on.response, estimated=True),
            "aged_efficiency": self._efficiency(history, on.old, self.aged),
        }

    def _efficiency(self, history: State, grounds: Grounds, estimated: bool) -> Finding:
        """It must allow for a slope a little steeper, and for the mounts' own mass."""
        passed, square = history.transmissibility, history.frequency_ratio**2
        steeper = 1 + self.mount.slope_error(self.deflection) * square / np.maximum(square - 1, 1)
        phase = np.minimum(reach.wave_phase(self.suspension, history), 1)
        value, cautious = 1 - passed.max(0), 1 - (passed * steeper / np.sinc(phase / np.pi)).max(0)
        grounds, limit = grounds + self.on.glassy + self.asked, self.setting.needs.efficiency
        if limit is not None:
            words = "The efficiency has less to spare than the error of its own calculation"
            need = "a slightly softer mount, or a test of this one"
            grounds += doubting(Doubt((value >= limit) & (cautious < limit), words, need))
        return Finding(value, limit, grounds, estimated, cautious)

    def _strains(self) -> dict[str, Finding]:
        limit, on, area = self.setting, self.on, self.suspension.area
        strain = self.history.amplitude.max(0) / self.mount.height
        stress = self.history.force.max(0) / area
        return {
            "static_strain": Finding(self.strain, limit["static_strain"], on.static),
            "static_stress": Finding(
                self.suspension.weight / area, limit["static_stress"], Grounds()
            ),
            "cyclic_strain": Finding(strain, limit["cyclic_strain"], on.lifelong, self.shaken),
            "cyclic_stress": Finding(stress, limit["cyclic_stress"], on.lifelong, self.shaken),
        }

    def _sag(self) -> dict[str, Finding]:
        limit, life = self.setting.needs.deflection, self.setting.life
        if limit is None:
            return {}
        grounds = self.on.static + needing(*self.setting.lacks("creep")) if life else self.on.static
        return {"deflection": Finding(self.deflection * self.setting.creep_factor, limit, grounds)}

    def _swings(self) -> tuple[Stop, Stop]:
        """Of a stop on the first day, and on the last."""
        history, run_down = self.history, self.setting["run_down"]
        new = self.suspension.stop(history.at(0), run_down)
        if not self.setting.life:
            return new, new
        return new, self.suspension.stop(history.at(-1), run_down, history.amplitude.max(0))

    def _stops(self, new: Stop, old: Stop) -> dict[str, Finding]:
        given = self.setting.needs.resonance_amplitude

        def finding(swing: Stop, grounds: Grounds, estimated: bool) -> Finding:
            value, limit = (swing.movement, given) if given else (swing.lifting, swing.room)
            grounds += self.on.stop + self._travel(swing.movement)
            return Finding(value, limit, grounds, estimated)

        when_old = self.on.old + self.on.old_damping
        return {
            "resonance": finding(new, self.on.motion, self.shaken),
            "aged_resonance": finding(old, when_old, self.shaken and self.aged),
        }

    def _travel(self, swing: Real) -> Grounds:
        """In compression, debonding and buckling bound a stop. In shear only this does."""
        if self.mount.loading != "shear" or not self.shaken:
            return Grounds()
        words = "The swing of a stop may tear the rubber or its bond"
        beyond = self.mount.overloaded(self.deflection + swing)
        return doubting(Doubt(beyond, words, "buffers, or a test of a stop"))

    def _loads(self, stopping: Real) -> dict[str, Finding]:
        suspension, mount = self.suspension, self.mount
        running = suspension.load + self.history.force.max(0) / suspension.count

        def finding(name: str, breaks: Real | None, grounds: Grounds) -> Finding:
            """The peak of a stop or a shock need only stay below the load that breaks the mount."""
            safety = self.setting[f"{name}_safety"]
            load = np.maximum(running, stopping / safety)
            if breaks is None or (mount.buckling_is_bound and load > breaks / safety):
                tested = ("a buckling test of the mount",) if name == "buckling" else ()
                lacked = needing(*(mount.lacks_profile or tested))
                return Finding(load, None, lacked + grounds, estimated=False)
            grounds = self.on.lifelong + self.on.old_damping + self.on.stop + grounds
            return Finding(load, breaks / safety, grounds)

        tears, bond = None, needing(NO_BOND)
        if strength := self.setting.conditions.bond_strength:
            tears = mount.debonding_load(strength, self.softening)
            bond = doubting(*mount.doubts("debonding"))
        upright = doubting(*mount.doubts("buckling")) + self._standing()
        return {
            "debonding": finding("debonding", tears, bond),
            "buckling": finding("buckling", mount.buckling_load(self.softening), upright),
        }

    def _standing(self) -> Grounds:
        """Haringx's load is for plates that stay parallel, which takes three mounts."""
        few = self.suspension.count < 3
        broad = np.asarray(self.mount.span >= _BROAD * self.mount.height)
        words = "Fewer than three mounts cannot hold a machine upright"
        return doubting(
            Doubt(few & ~broad, words, fatal=True),
            Doubt(few & broad, f"{words}, unless they are broad", "a check against toppling"),
        )

    def _temperature(self) -> Finding:
        setting, suspension, grounds = self.setting, self.suspension, self.on.warmth
        peak, limit = self.history.temperature.max(0), setting["temperature"]
        rise, allowed = peak - suspension.ambient, limit - suspension.ambient
        # Sealing a bore never brings a sixfold rise. A family is spared the work of finding out.
        unsure = setting.conditions.side_cooling is None and not suspension.shape
        if unsure and allowed / 6 < rise <= allowed:
            words = "If no air passes through the bore, the rubber overheats"
            need = "a vented bore, confirmed by giving side_cooling"
            grounds += doubting(Doubt(rise * self.mount.sealed_rise() > allowed, words, need))
        if setting.poorly_cooled:
            grounds += doubting(*self.mount.doubts("catalogue cooling"))
        known = not suspension.lacks_heat or suspension.machine.frequency is None
        return Finding(peak, limit, grounds, known)

    def _fatigue(self) -> Finding:
        suspension, life = self.suspension, self.setting.life
        grounds = self.on.old + self.on.heat + self.on.glassy + self.asked
        grounds += needing(*self.setting.lacks("critical_energy"), *self.mount.lacks_profile)
        if not (self.shaken and suspension.rubber.critical_energy):
            return Finding(math.inf, life, grounds, estimated=False)
        used = suspension.energy_used(self.history)[-1]
        lasts = (life or 0) / np.maximum(used, 1e-9)
        grounds += doubting(*reach.fatigue(suspension, self.history, used))
        return Finding(lasts, life, grounds, bool(life), lasts / reach.fatigue_reserve(suspension))
