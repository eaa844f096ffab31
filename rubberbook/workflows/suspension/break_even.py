"""The value of a missing datum at which an open check would just pass."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from rubberbook.core.ageing import AgeingLaw
from rubberbook.core.errors import ConvergenceError, RubberbookWarning
from rubberbook.core.machine import Mounts
from rubberbook.core.notes import noting
from rubberbook.core.rubber import Rubber
from rubberbook.workflows.model.gaps import Need
from rubberbook.workflows.model.history import ROUGH, march
from rubberbook.workflows.model.mount import with_estimates
from rubberbook.workflows.model.suspension import State, Suspension

from .criteria import compare, margin
from .inputs import Case, Inputs, Specification
from .load_cases.scenario import Scenario
from .verdict import Check, unasked

_SCAN = 5  # values tried across a span, before closing in
_CLOSE = 2e-3  # how near a break-even value is found, as a share of it


@dataclass(frozen=True, kw_only=True)
class BreakEven:
    """The value of one missing datum at which an open check would just pass.

    Parameters
    ----------
    datum
        Its name, such as "dynamic_ratio" or "bond_strength".
    value
        In SI units.
    at_least
        Whether the datum must be over the value. Otherwise it must be under.
    decides
        False if the check passes at every value that was tried, of which this is the worst.
    words
        The same as a sentence, rounded to the safe side.
    question
        How to ask for the datum.
    """

    datum: str
    value: float
    at_least: bool
    decides: bool
    words: str
    question: str


class Datum(NamedTuple):
    """`words` say a bound on it, which is shown in `unit`s. It is sought within `span`."""

    need: Need
    words: str
    question: str
    span: tuple[float, float]
    unit: float = 1.0


DATA = {
    "dynamic_ratio": Datum(
        Need.SHEAR_MODULUS,
        "the dynamic stiffness is {} times the static",
        "What is the dynamic stiffness at the running speed, over the static?",
        (1, 5),
    ),
    "static_shear_modulus": Datum(
        Need.STATIC_SHEAR_MODULUS,
        "the static shear modulus is {} MPa",
        "What is the static shear modulus, or the mount's measured rate?",
        (0.15e6, 5e6),
        1e6,
    ),
    "stiffening": Datum(
        Need.AGEING,
        "the rubber stiffens by {} % in the required life",
        "By how much does the rubber stiffen with age?",
        (0.01, 2),
        0.01,
    ),
    "thermal_stiffening": Datum(
        Need.WORKING_TEMPERATURE,
        "the temperature stiffens the rubber by {} %",
        "How much stiffer is the rubber at its working temperature than at 20 °C?",
        (0.01, 4),
        0.01,
    ),
    "unbalance": Datum(
        Need.UNBALANCE,
        "the unbalance is {} kg m",
        "What is the machine's unbalance? Its own maker should know",
        (1e-7, 0.01),  # for each kilogram of the machine
    ),
    "loss_factor": Datum(
        Need.DAMPING_CAPACITY,
        "the loss factor is {}",
        "What is the loss factor, tan δ, or the damping ratio?",
        (0.005, 0.8),
    ),
    "bond_strength": Datum(
        Need.BOND_STRENGTH,
        "the bond's strength is {} MPa",
        "How strong is the bond, in tests of this batch?",
        (0.02e6, 50e6),
        1e6,
    ),
    "creep": Datum(
        Need.CREEP,
        "the creep is {} % in each decade of time",
        "How much does the rubber creep in each decade of time?",
        (0.001, 0.3),
        0.01,
    ),
    "conductivity": Datum(
        Need.CONDUCTIVITY,
        "the conductivity is {} W/(m K)",
        "What is the rubber's thermal conductivity?",
        (0.1, 1),
    ),
    "critical_energy": Datum(
        Need.CRITICAL_ENERGY,
        "the critical energy is {} GJ/m³",
        "Has the rubber been tested in fatigue, and for how much dissipated energy?",
        (1e9, 1e14),
        1e9,
    ),
}
# For each check, the data to try in turn, and whether each must be under or over its bound.
_STIFFER = "dynamic_ratio under, static_shear_modulus under, thermal_stiffening under"
_ISOLATION = f"{_STIFFER}, loss_factor under"
_RUNNING = "unbalance under, stiffening under, dynamic_ratio under, loss_factor over"
_TRIED = {
    "frequency_ratio": _ISOLATION,
    "efficiency": _ISOLATION,
    "natural_frequency": f"stiffening under, {_ISOLATION}",
    "aged_frequency_ratio": f"stiffening under, {_ISOLATION}, unbalance under",
    "aged_efficiency": f"stiffening under, {_ISOLATION}, unbalance under",
    "mode_ratio": _ISOLATION,
    "aged_mode_ratio": f"stiffening under, {_ISOLATION}, unbalance under",
    "toppling": "static_shear_modulus over",
    "tilt": "creep under, static_shear_modulus over",
    "shock_acceleration": f"stiffening under, {_STIFFER}",
    "shock_travel": "dynamic_ratio over, static_shear_modulus over, loss_factor over",
    "random_acceleration": "loss_factor over, dynamic_ratio under",
    "random_travel": "loss_factor over, dynamic_ratio over, static_shear_modulus over",
    "travel": "unbalance under, dynamic_ratio over, loss_factor over, creep under",
    "shear_travel": "unbalance under, dynamic_ratio over, loss_factor over, creep under",
    "shear_strain": "unbalance under, static_shear_modulus over, loss_factor over",
    "static_strain": "static_shear_modulus over",
    "deflection": "creep under, static_shear_modulus over",
    "debonding": f"bond_strength over, {_RUNNING}, static_shear_modulus over",
    "buckling": f"static_shear_modulus over, {_RUNNING}",
    "temperature": "unbalance under, conductivity over, loss_factor under, stiffening under",
    "resonance": f"unbalance under, loss_factor over, {_STIFFER}",
    "life": f"unbalance under, critical_energy over, stiffening under, {_ISOLATION}",
}


@dataclass(frozen=True, eq=False, repr=False)
class BreakEvens(Mapping[str, BreakEven]):
    """By the name of the check. They take a moment, so they are found when first asked for."""

    given: Specification
    mounts: Mounts
    cases: Sequence[Case]
    checks: Mapping[str, Check]
    worst: Mapping[str, Rubber]  # of a family's rubbers, for each check

    def __getitem__(self, name: str) -> BreakEven:
        return self._found[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._found)

    def __len__(self) -> int:
        return len(self._found)

    def __repr__(self) -> str:
        return repr(self._found)

    @cached_property
    def _found(self) -> dict[str, BreakEven]:
        margins = cache(partial(self._margin, cache(self._history)))
        open_ = [c for c in self.checks.values() if c.verdict == "not checked" and not unasked(c)]
        # The search tries values that nobody gave, and so must not warn of them.
        with noting(RubberbookWarning):
            found = {check.name: self._of(check, margins) for check in open_}
        return {name: one for name, one in found.items() if one}

    def _of(self, check: Check, margins: Callable[..., float]) -> BreakEven | None:
        """The first datum that decides the check. Failing that, one that it can bear throughout."""
        typical, loose = with_estimates(self.cases[0].rubber), None
        bases = [(typical, ", on the estimates of the rest" if len(check.needs) > 1 else "")]
        if check.name in self.worst:
            bases = [(self.worst[check.name], ""), (typical, ", and the rest is typical")]
        tried = [one.split() for one in _TRIED.get(check.name, _RUNNING).split(", ")]
        for rubber, proviso in bases:
            for name, side in (one for one in tried if DATA[one[0]].need in check.needs):
                span = DATA[name].span if side == "under" else DATA[name].span[::-1]
                value = _last_to_pass(partial(margins, check.name, rubber, name), span)
                if value is not None and value != span[1]:
                    if (name, side) == ("static_shear_modulus", "under"):
                        proviso += _spoilt(lambda c, r=rubber, n=name, x=value: margins(c, r, n, x))
                    return self._worded(name, side, value, proviso, decides=True)
                if value is not None:
                    loose = loose or self._worded(name, side, value, proviso, decides=False)
        return loose

    def _worded(self, name: str, side: str, value: float, proviso: str, decides: bool) -> BreakEven:
        datum = DATA[name]
        if name == "unbalance":
            value *= self.cases[0].machine.mass
        # Rounded towards the safe side, to two digits, or to three if it is near 1.
        shown = value / datum.unit
        step = 10.0 ** (math.floor(math.log10(shown)) - (2 if 1 <= shown < 1.2 else 1))
        whole = (
            math.floor(shown / step + 1e-9) if side == "under" else math.ceil(shown / step - 1e-9)
        )
        words = datum.words.format(f"{side} {whole * step:g}")
        return BreakEven(
            datum=name,
            value=value,
            at_least=side == "over",
            decides=decides,
            words=f"passes if {words}{proviso}",
            question=datum.question,
        )

    def _history(self, case: Case, may_resonate: bool) -> tuple[Suspension, State] | None:
        """With the rotor at its worst. It is None if the machine resonates, and may not."""
        inputs = Inputs(case, self.given.needs, self.given.conditions, self.mounts.loading)
        suspension = inputs.suspension(self.mounts, "worst rotor")
        if not may_resonate and _resonates(suspension, inputs.life):
            return None
        return suspension, march(suspension, inputs.life or 0.0, steps=ROUGH)

    def _margin(
        self, history_of: Callable[..., Any], check: str, rubber: Rubber, name: str, value: float
    ) -> float:
        """The least margin of a check in any case, with one datum given a value.

        It is NaN for a modulus that would make the machine resonate, which is no answer.
        """
        needs, conditions, least = self.given.needs, self.given.conditions, 1.0
        # A life also ends with the isolation, or with overheating.
        ends = ("life", "aged_efficiency", "temperature") if check == "life" else (check,)
        if name == "bond_strength":
            conditions = replace(conditions, bond_strength=value)
        rubber = _given(rubber, name, value, needs.life or 1.0)
        for machine, _, room in self.cases:
            if name == "unbalance":
                machine = replace(machine, amplitude=value)
            case = Case(machine, rubber, room)
            try:
                solved = history_of(case, name != "static_shear_modulus")
            except ConvergenceError:
                return -1.0
            if solved is None:
                return math.nan
            suspension, history = solved
            inputs = Inputs(case, needs, conditions, self.mounts.loading)
            margins = [
                float(margin(key, one.assured, one.capacity, inputs.ambient))
                for key, one in compare(Scenario(inputs, suspension, history), ends).items()
                if one.known and one.capacity is not None
            ]
            least = min(least, *margins) if margins else -1.0
            # Beyond a resonance a margin comes back, which is no reason to go there.
            if machine.frequency and name in ("dynamic_ratio", "stiffening", "thermal_stiffening"):
                ratio = float(history.frequency_ratio.min() / suspension.tuning.max())
                least = min(least, ratio / 1.1 - 1)
        return least


def _spoilt(margin_of: Callable[..., float]) -> str:
    """What a rubber that is soft enough to isolate no longer bears, in words."""
    for check in ("static_strain", "buckling"):
        if margin_of(check) < 0:
            return f", though {check.replace('_', ' ')} would then fail"
    return ""


def _resonates(suspension: Suspension, life: float | None) -> bool:
    """Whether any mode comes within a tenth of the running speed, new or aged."""
    new = suspension.settled(0.0, 0.0, None).frequency_ratio / suspension.tuning
    aged = new / math.sqrt(suspension.law.modulus_after(life or 0.0))
    return bool(suspension.machine.frequency and np.any((new > 0.9) & (aged < 1.1)))


def _given(rubber: Rubber, name: str, value: float, life: float) -> Rubber:
    if name == "dynamic_ratio":
        return rubber.replace(shear_modulus=value * rubber.require("static_shear_modulus"))
    if name == "static_shear_modulus":
        return rubber.replace(
            static_shear_modulus=value, shear_modulus=value * rubber.dynamic_ratio
        )
    if name == "thermal_stiffening":
        return rubber.replace(shear_modulus=(1 + value) * rubber.require("shear_modulus"))
    if name == "loss_factor":
        return rubber.replace(damping_capacity=2 * math.pi * value)
    if name == "stiffening":
        # It is reached early in the life, and the damping falls to a fifth, as grade 2959's does.
        law = AgeingLaw(
            final_ratio=1 + value, rate=8 / life, damping_rate=1 / life, damping_floor=0.2
        )
        return rubber.replace(ageing=law)
    return rubber if name in ("unbalance", "bond_strength") else rubber.replace(**{name: value})


def _last_to_pass(spare: Callable[..., float], span: tuple[float, float]) -> float | None:
    """From the favourable end of a span: where the margin runs out, or else the other end."""
    passed = None
    for value in np.geomspace(*span, _SCAN).tolist():
        if spare(value) >= 0:
            passed = value
        elif passed is not None:
            return _closed_in(spare, passed, value)
        elif not math.isnan(spare(value)):
            return None
    return passed and span[1]


def _closed_in(spare: Callable[..., float], passed: float, failed: float) -> float:
    """By false position on a logarithmic scale, with the Illinois rule to keep both ends moving."""
    above, below, last_passed = spare(passed), spare(failed), None
    while (width := abs(math.log(failed / passed))) > _CLOSE:
        # A trial that keeps clear of both ends is sure to narrow the interval.
        clear, share = _CLOSE / 2 / width, 0.5 if math.isnan(below) else above / (above - below)
        trial = passed * (failed / passed) ** min(max(share, clear), 1 - clear)
        passes = (found := spare(trial)) >= 0
        weight = 0.5 if passes == last_passed else 1.0
        if passes:
            passed, above, below = trial, found, weight * below
        else:
            failed, above, below = trial, weight * above, found
        last_passed = passes
    return float(passed)
