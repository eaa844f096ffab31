"""The value of a missing datum at which an open check would just pass."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from rubberbook.core.ageing import AgeingLaw
from rubberbook.core.errors import ConvergenceError, RubberbookWarning
from rubberbook.core.notes import noting
from rubberbook.core.rubber import Rubber
from rubberbook.workflows.model.mount import with_estimates
from rubberbook.workflows.model.suspension import NO_SHAKING

from ._cases import Case
from ._criteria import OF_THE_BASE, margin
from ._grounds import NO_BOND, NO_LIFE
from ._trial import Question
from .results import BreakEven, Check

_SCAN = 7


class Datum(NamedTuple):
    """`words` say a bound on it, which is shown in `unit`s. It is sought within `span`."""

    need: str
    words: str
    question: str
    span: tuple[float, float]
    unit: float = 1.0


DATA = {
    "dynamic_ratio": Datum(
        "the rubber's shear_modulus",
        "the dynamic stiffness is {} times the static",
        "What is the dynamic stiffness at the running speed, over the static?",
        (1, 5),
    ),
    "static_shear_modulus": Datum(
        "the rubber's static_shear_modulus",
        "the static shear modulus is {} MPa",
        "What is the static shear modulus, or the mount's measured rate?",
        (0.15e6, 5e6),
        1e6,
    ),
    "stiffening": Datum(
        "the rubber's ageing",
        "the rubber stiffens by {} % in the required life",
        "By how much does the rubber stiffen with age?",
        (0.01, 2),
        0.01,
    ),
    "unbalance": Datum(
        NO_SHAKING,
        "the unbalance is {} kg m",
        "What is the machine's unbalance? Its own maker should know",
        (1e-7, 0.01),  # for each kilogram of the machine
    ),
    "loss_factor": Datum(
        "the rubber's damping_capacity",
        "the loss factor is {}",
        "What is the loss factor, tan δ, or the damping ratio?",
        (0.005, 0.8),
    ),
    "bond_strength": Datum(
        NO_BOND,
        "the bond's strength is {} MPa",
        "How strong is the bond, in tests of this batch?",
        (0.02e6, 50e6),
        1e6,
    ),
    "creep": Datum(
        "the rubber's creep",
        "the creep is {} % in each decade of time",
        "How much does the rubber creep in each decade of time?",
        (0.001, 0.3),
        0.01,
    ),
    "conductivity": Datum(
        "the rubber's conductivity",
        "the conductivity is {} W/(m K)",
        "What is the rubber's thermal conductivity?",
        (0.1, 1),
    ),
    "critical_energy": Datum(
        "the rubber's critical_energy",
        "the critical energy is {} GJ/m³",
        "Has the rubber been tested in fatigue, and for how much dissipated energy?",
        (1e9, 1e14),
        1e9,
    ),
}
# For each check, the data to try in turn, and whether each must be under or over its bound.
_ISOLATION = "dynamic_ratio under, static_shear_modulus under, loss_factor under"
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
    "shock_acceleration": "stiffening under, dynamic_ratio under, static_shear_modulus under",
    "shock_travel": "dynamic_ratio over, static_shear_modulus over, loss_factor over",
    "random_acceleration": "loss_factor over, dynamic_ratio under",
    "random_travel": "loss_factor over, dynamic_ratio over, static_shear_modulus over",
    "load": "unbalance under",
    "static_strain": "static_shear_modulus over",
    "deflection": "creep under, static_shear_modulus over",
    "debonding": f"bond_strength over, {_RUNNING}, static_shear_modulus over",
    "buckling": f"static_shear_modulus over, {_RUNNING}",
    "temperature": "unbalance under, conductivity over, loss_factor under, stiffening under",
    "resonance": "unbalance under, loss_factor over, dynamic_ratio under",
    "life": f"unbalance under, critical_energy over, stiffening under, {_ISOLATION}",
}
# What a rubber soft enough to isolate may no longer bear.
_STRENGTH = ("static_strain", "buckling")


class BreakEvens(Mapping[str, BreakEven]):
    """By the name of the check. They take a moment, so they are found when first asked for.

    `worst` has, for a rubber with ranges, the rubber in them that is worst for each check.
    """

    def __init__(
        self,
        question: Question,
        cases: Sequence[Case],
        checks: Sequence[Check],
        worst: Mapping[str, Rubber],
    ) -> None:
        self._question, self._cases, self._checks, self._worst = question, cases, checks, worst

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
        margins = cache(self._margins)
        open_ = [c for c in self._checks if c.verdict == "not checked" and NO_LIFE not in c.needs]
        open_ = [c for c in open_ if c.limit is not None or c.name not in OF_THE_BASE]
        # The search tries values that nobody gave, and so must not warn of them.
        with noting(RubberbookWarning):
            found = {check.name: self._of(check, margins) for check in open_}
        return {name: one for name, one in found.items() if one}

    def _of(self, check: Check, margins: Callable[..., dict[str, float]]) -> BreakEven | None:
        """The first datum that decides the check. Failing that, one that it can bear throughout."""
        typical, loose = with_estimates(self._cases[0].rubber), None
        bases = [(typical, ", on the estimates of the rest" if len(check.needs) > 1 else "")]
        if check.name in self._worst:
            bases = [(self._worst[check.name], ""), (typical, ", and the rest is typical")]
        tried = [one.split() for one in _TRIED.get(check.name, _RUNNING).split(", ")]
        for rubber, proviso in bases:
            for name, side in (one for one in tried if DATA[one[0]].need in check.needs):
                span = DATA[name].span if side == "under" else DATA[name].span[::-1]
                value = _last_to_pass(
                    lambda x, r=rubber, n=name: margins(r, n, x).get(check.name, -1.0), span
                )
                if value is not None and value != span[1]:
                    at, easy = (margins(rubber, name, x) for x in (value, span[1]))
                    if spoilt := [n for n in _STRENGTH if at.get(n, 0) < 0 <= easy.get(n, 0)]:
                        proviso += f", though {spoilt[0].replace('_', ' ')} would then fail"
                    return self._worded(name, side, value, proviso, decides=True)
                if value is not None:
                    loose = loose or self._worded(name, side, value, proviso, decides=False)
        return loose

    def _worded(self, name: str, side: str, value: float, proviso: str, decides: bool) -> BreakEven:
        datum = DATA[name]
        if name == "unbalance":
            value *= self._cases[0].machine.mass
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

    def _margins(self, rubber: Rubber, name: str, value: float) -> dict[str, float]:
        """The least margin of each check in any case, with one datum given a value."""
        question, least = self._question, dict[str, float]()
        if name == "bond_strength":
            bonded = replace(question.conditions, bond_strength=value)
            question = question._replace(conditions=bonded)
        rubber = _given(rubber, name, value, question.requirements.life or 1.0)
        for case in self._cases:
            machine = case.machine
            if name == "unbalance":
                machine = replace(machine, amplitude=value)
            try:
                run = question.run(Case(machine, rubber, case.room))
            except ConvergenceError:
                return {}
            spare = {
                key: float(margin(key, one.assured, one.limit, run.setting.ambient))
                for key, one in run.found.items()
                if one.estimated and one.limit is not None
            }
            if "life" in run.found:
                ends = ("life", "aged_efficiency", "temperature")
                spare["life"] = min(spare.get(end, math.inf) for end in ends)
            # Beyond a resonance a margin comes back, which is no reason to go there.
            if case.machine.frequency and name in ("dynamic_ratio", "stiffening"):
                ratio = float(run.history.frequency_ratio.min() / run.suspension.tuning.max())
                spare = {key: min(share, ratio / 1.1 - 1) for key, share in spare.items()}
            least = {key: min(share, least.get(key, share), 1.0) for key, share in spare.items()}
        return least


def _given(rubber: Rubber, name: str, value: float, life: float) -> Rubber:
    if name == "dynamic_ratio":
        return rubber.replace(shear_modulus=value * rubber.require("static_shear_modulus"))
    if name == "static_shear_modulus":
        return rubber.replace(
            static_shear_modulus=value, shear_modulus=value * rubber.dynamic_ratio
        )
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
            continue
        if passed is None:
            return None
        failed = value
        while abs(math.log(failed / passed)) > 2e-3:
            middle = math.sqrt(passed * failed)
            passed, failed = (middle, failed) if spare(middle) >= 0 else (passed, middle)
        return float(passed)
    return span[1]
