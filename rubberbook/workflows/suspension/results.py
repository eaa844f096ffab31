"""What a check returns."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import Table, number
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.shapes import Revolution
from rubberbook.workflows.service_life import ServiceLife

from . import advice, answer
from .break_even import BreakEven
from .inputs import Case, Conditions, Inputs, Requirements
from .notes import Detail
from .variants import Corner, rubber_at
from .verdict import Check, Verdict, by_need, overall, unasked

FORMAT_VERSION = 1
PURPOSE = ("frequency_ratio", "efficiency", "natural_frequency")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CheckResult:
    """A suspension against every criterion. ``result[name]`` is a check.

    It prints its verdict first, and fits on one screen. :meth:`table`, `assumptions` and `warnings`
    hold what that leaves out.

    Parameters
    ----------
    machine, mounts, requirements, conditions
        As given.
    natural_frequency
        On new mounts, Hz.
    transmissibility
        On new mounts, at the running speed, if there is one.
    static_strain, static_deflection
        Under the weight, on new mounts. The strain is along the most loaded mount, and a data sheet
        gives none. The deflection is the machine's greatest vertical one at any mount, m.
    damping_capacity
        The ψ of new rubber that was used.
    checks
        One for each criterion.
    life_limited_by
        The limit of :mod:`rubberbook.service_life` that ends the life, if one is reached.
    assumptions
        Every default and estimate that was used.
    warnings
        Every valid range that was left, and other reasons for caution.
    service
        The simulation over the required life, or over the first hour if none is required.
    case
        That of `service` and of the figures above: the worst of the rooms and speeds, with a
        typical rubber if it has ranges.
    natural_frequency_span
        Over those ranges, Hz.
    final_deflection
        With the creep of the required life, m, if that is known.
    break_evens
        A :class:`BreakEven` by the name of each open check that one datum would settle.
    stiffness
        Of one mount: the static tangent stiffness under its load, N/m.
    horizontal_stiffness
        Likewise along and across a block, or ``None`` if unknown. For a mount in shear, the first
        is that in compression, and for a bush on its side, that along its axis.
    amplitude
        Of the running machine on new mounts, m, if its shaking is known. With positions it is the
        movement along its axis that would strain the hardest-working mount as much.
    natural_frequencies, aged_natural_frequencies, mode_names
        With positions, the six modes in Hz, rising: new, and at their highest if the rubber ages
        in the required life; and what moves in each. `natural_frequency` is then that of bounce
        alone, and the figures for one mount are those of the most loaded.
    mount_loads, tilt
        With positions, the load along each mount's axis in N, and the machine's tilt in rad, both
        with any torque.
    """

    machine: Machine
    mounts: Mounts
    requirements: Requirements
    conditions: Conditions
    natural_frequency: float
    transmissibility: float | None
    static_strain: float | None
    static_deflection: float
    damping_capacity: float
    checks: tuple[Check, ...]
    life_limited_by: str | None
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]
    service: ServiceLife
    case: Case | None = None
    natural_frequency_span: tuple[float, float] | None = None
    final_deflection: float | None = None
    break_evens: Mapping[str, BreakEven] = field(default_factory=dict)
    stiffness: float = math.nan
    horizontal_stiffness: tuple[float, float] | None = None
    amplitude: float | None = None
    natural_frequencies: tuple[float, ...] | None = None
    aged_natural_frequencies: tuple[float, ...] | None = None
    mode_names: tuple[str, ...] | None = None
    mount_loads: tuple[float, ...] | None = None
    tilt: float | None = None

    def __getitem__(self, name: str) -> Check:
        return {check.name: check for check in self.checks}[name]

    @property
    def shear_stiffness(self) -> float | None:
        """Of one mount, in N/m, if it is known. For a block it is along the length."""
        if self.mounts.loading == "shear":
            return self.stiffness
        return self.horizontal_stiffness[0] if self.horizontal_stiffness else None

    @property
    def shape_factor(self) -> float | None:
        """Of one layer, its loaded area over its free area, if its shape is known."""
        part = self.mounts.part
        return None if isinstance(part, Isolator | DataSheet) else float(part.shape_factor)

    @property
    def failed(self) -> tuple[Check, ...]:
        """The checks that fail, the worst first."""
        failed = (check for check in self.checks if check.verdict == "fail")
        return tuple(sorted(failed, key=lambda check: check.margin or 0.0))

    @property
    def not_checked(self) -> tuple[Check, ...]:
        """The checks that lack their data, or lie beyond their range."""
        return tuple(check for check in self.checks if check.verdict == "not checked")

    @property
    def missing(self) -> dict[str, tuple[Check, ...]]:
        """Each datum that is wanted, with the checks that wait for it. The most wanted is first."""
        return by_need(self.not_checked)

    @property
    def questions(self) -> tuple[str, ...]:
        """Up to four questions for the supplier. That which decides the most checks is first."""
        weights = Counter[str]()
        for name, one in self.break_evens.items():
            # The isolation is the mounts' purpose, and its new value bounds the aged one.
            weights[one.question] += (2 if name in PURPOSE else 1) if one.decides else 0
        return tuple(question for question, _ in weights.most_common(4))

    @property
    def verdict(self) -> Verdict:
        """The answer: "fails", "likely fails", "open" or "passes".

        It is "likely fails" if no check fails but an estimate breaks a limit, and "open" if
        something else is unknown. A value of which no limit was asked does not count.
        """
        return overall(self.checks)[0]

    @property
    def passed(self) -> bool:
        """Whether no check fails. Some may not have been made: see :attr:`verdict`."""
        return not self.failed

    @property
    def tightest(self) -> Check | None:
        """The check with the least margin. The frequency ratios, which mirror the efficiencies,
        count only where they are required in their own right."""
        own = self.requirements.frequency_ratio is not None or self.requirements.efficiency is None
        made = [c for c in self.checks if c.margin is not None]
        made = [c for c in made if own or "frequency_ratio" not in c.name]
        # A life that is too short is the consequence of another failure, if there is one.
        if len(self.failed) > 1:
            made = [c for c in made if c.name != "life" and c.verdict == "fail"] or made
        return min(made, key=lambda check: check.margin or 0.0, default=None)

    @property
    def governing(self) -> str:
        """Which check governs, and why, if a smaller margin is shown. Empty if none was made."""
        tightest = self.tightest
        if tightest is None:
            return ""
        words = f"{tightest.criterion.title.lower()}, with a margin of {tightest.cells()[3]}"
        closer = [
            c for c in self.checks if c.margin is not None and c.margin < (tightest.margin or 0)
        ]
        if any("frequency_ratio" in check.name for check in closer):
            words += (
                ". A frequency ratio shows less, but it only restates the efficiency, and moves "
                "about half as fast"
            )
        if any(check.name == "life" for check in closer):
            words += ". The life shows less, but it is short because of that failure"
        return words

    @property
    def summary(self) -> str:
        """How many checks passed, failed and were not made, in one sentence."""
        total, failed, left = len(self.checks), len(self.failed), len(self.not_checked)
        verdict = "FAILED" if failed else "No check fails" if left else "PASSED"
        counts = f"{total - failed - left} passed, {failed} failed, {left} not checked"
        return f"{verdict}: {counts}."

    def table(self) -> Table:
        """The checks alone."""
        return answer.table(self.checks)

    def to_dict(self) -> dict[str, Any]:
        """Everything but the histories, in SI units, ready for JSON."""
        tops = ["natural_frequency", "static_strain", "transmissibility", "static_deflection"]
        tops += ["natural_frequency_span", "final_deflection", "amplitude", "shape_factor"]
        tops += ["stiffness", "shear_stiffness", "horizontal_stiffness"]
        tops += ["natural_frequencies", "aged_natural_frequencies", "mode_names"]
        tops += ["mount_loads", "tilt"]
        return {
            "format_version": FORMAT_VERSION,
            "verdict": self.verdict,
            "passed": self.passed,
            **{name: getattr(self, name) for name in tops},
            "mounts": mounts_as_dict(self.mounts),
            "checks": [
                {
                    **vars(c),
                    "title": c.criterion.title,
                    "unit": c.criterion.unit,
                    "needs": [*c.needs],
                    "break_even": vars(even) if (even := self.break_evens.get(c.name)) else None,
                }
                for c in self.checks
            ],
            "life_limited_by": self.life_limited_by,
            "assumptions": list(self.assumptions),
            "warnings": list(self.warnings),
            "questions": list(self.questions),
        }

    def break_even_lines(self) -> list[str]:
        """The break-even values in words, with the checks that share one named together."""
        sharing = defaultdict[str, list[Check]](list)
        for name, one in self.break_evens.items():
            sharing[one.words].append(self[name])
        return [f"{answer.listed(checks)}: {words}" for words, checks in sharing.items()]

    @property
    def figures(self) -> str:
        """The deflection, the stiffness, the shape factor and the movement, in words."""
        static, dynamic = estimate_marks(self)
        words = f"The static deflection is {static}{number(1e3 * self.static_deflection)} mm"
        if self.final_deflection and self.final_deflection > self.static_deflection:
            words += f" ({static}{number(1e3 * self.final_deflection)} mm with creep)"
        words += f". {'The most loaded' if self.mount_loads else 'Each'} mount has a static "
        words += f"stiffness of {static}{number(self.stiffness / 1e3)} N/mm"
        if self.horizontal_stiffness:
            rates = dict.fromkeys(number(rate / 1e3) for rate in self.horizontal_stiffness)
            words += f" along its load and {static}{' and '.join(rates)} N/mm across it"
        if self.shape_factor:
            words += f". The shape factor is {number(self.shape_factor)}"
        if self.amplitude and not self.mount_loads:
            moves = number(2e3 * self.amplitude)
            words += f". The machine moves by {dynamic}{moves} mm, peak to peak"
        return f"{words}."

    def __repr__(self) -> str:
        return printout(self).text()

    def _repr_markdown_(self) -> str:
        return printout(self).markdown()


def inputs_of(result: CheckResult) -> Inputs:
    """Those of the case that a result shows."""
    case = result.case or Case(result.machine, result.mounts.rubber)
    return Inputs(case, result.requirements, result.conditions, result.mounts.loading)


def remedy(result: CheckResult, check: Check) -> str:
    """Which way to go, for a check that fails or is likely to."""
    shown, ratios = inputs_of(result), result.service.history.frequency_ratio
    assert ratios is not None
    # The advice must hold at the lowest speed, in every room, and for any rubber of a family.
    judged = (c for c in result.checks if "frequency_ratio" in c.name)
    least = [ratios.min(), *(c.span[0] if c.span else c.value for c in judged if c.value)]
    given = result.mounts.rubber
    rubber = rubber_at(given, Corner(loss_factor=1)) if given.ranges() else shown.given_rubber
    slowest = inputs_of(replace(result, case=Case(result.machine, rubber)))
    return advice.remedy(slowest, result.mounts, min(least), check)


def opening(result: CheckResult) -> list[str]:
    """The verdict in one sentence, and after a failure its remedy."""
    verdict, deciding = overall(result.checks)
    headline = answer.headline(verdict, deciding, result.checks)
    if verdict in ("open", "passes"):
        return [headline]
    return [headline, remedy(result, answer.leading(deciding))]


def to_settle(result: CheckResult) -> list[str]:
    unsure = [check for check in result.not_checked if not unasked(check)]
    return advice.to_settle(unsure, result.break_evens)


def estimate_marks(result: CheckResult) -> tuple[str, str]:
    """What goes before a static figure, and before a dynamic one: "about ", or nothing."""
    rubber, bought = inputs_of(result).given_rubber, isinstance(result.mounts.part, DataSheet)
    ranges = result.mounts.rubber.ranges()
    estimated = {*rubber.assumed, *ranges, *(n for n, known in vars(rubber).items() if not known)}
    estimated |= {check.name for check in result.checks if check.relation}  # as beyond a range
    static = not bought and bool(estimated & {"static_shear_modulus", "static_strain"})
    dynamic = static or bool(estimated & {"shear_modulus", "dynamic_ratio", "frequency_ratio"})
    return "about " * static, "about " * dynamic


def heading(result: CheckResult, *, details: bool = False) -> list[str]:
    """The mounts and their main figures, or with `details` all of them."""
    static, dynamic = estimate_marks(result)
    natural = f"{dynamic}{number(result.natural_frequency)}"
    if result.natural_frequency_span:
        natural = " to ".join(dict.fromkeys(map(number, result.natural_frequency_span)))
    deflection = f"; static deflection {static}{number(1e3 * result.static_deflection)} mm"
    mode = " in bounce" if result.mount_loads else ""
    figures = f"natural frequency {natural} Hz{mode}{'' if details else deflection}"
    both = advice.steel_or_rubber(inputs_of(result), result.mounts)
    return [
        f"{answer.describe(result.mounts)}; {figures}.",
        *filter(None, [both, result.figures * details]),
    ]


def printout(result: CheckResult, *, details: bool = False) -> answer.Printout:
    """The short form has only the notes that could turn the verdict."""
    verdict, deciding = overall(result.checks)
    first, notes = opening(result), {"Still open": to_settle(result)}
    if details:
        described = heading(result, details=True)
        notes |= _details(result)
        return answer.Printout(verdict, first, described, result.table(), notes, result.summary)
    broken = deciding if verdict in ("fails", "likely fails") else []
    notes["Remarks"] = [f"{c.criterion.title}: {c.remark}" for c in broken if c.remark]
    notes["Warnings"] = [line for line in result.warnings if not isinstance(line, Detail)]
    assumed = "; ".join(line for line in result.assumptions if not isinstance(line, Detail))
    notes["Assumed"] = [f"{assumed}."] if assumed else []
    left_out = sum(isinstance(line, Detail) for line in (*result.warnings, *result.assumptions))
    closing = f"{left_out} more notes are in the result's assumptions and warnings."
    table = answer.table(result.checks, short=True)
    return answer.Printout(verdict, first, heading(result), table, notes, closing)


def _details(result: CheckResult) -> dict[str, list[str]]:
    modes = zip(result.natural_frequencies or (), result.mode_names or (), strict=True)
    loads, (_, about) = ", ".join(map(number, result.mount_loads or ())), estimate_marks(result)
    return {
        "Modes, new": [f"{about}{number(frequency)} Hz: {name}" for frequency, name in modes],
        "Loads on the mounts, in the order of their positions": [f"{loads} N"] if loads else [],
        "Not checked, for want of": [
            f"{need}: {answer.listed(checks)}" for need, checks in result.missing.items()
        ],
        "Break-even values": result.break_even_lines(),
        "Remarks": [f"{c.criterion.title}: {c.remark}" for c in result.checks if c.remark],
        "Warnings": list(result.warnings),
        "Assumed": list(result.assumptions),
        "Ask the supplier, in this order": list(result.questions),
    }


def mounts_as_dict(mounts: Mounts) -> dict[str, Any]:
    part = mounts.part
    shape: dict[str, Any] = {"catalogue": part.name} if isinstance(part, Isolator) else vars(part)
    if isinstance(part, Revolution):
        shape = {name: profile.tolist() for name, profile in shape.items()}
    if isinstance(part, DataSheet):
        sheet = {one.name: getattr(part, one.name) for one in fields(part) if one.name != "rubber"}
        shape = {"data_sheet": sheet}
    stack = {name: getattr(mounts, name) for name in ("layers", "plate_thickness", "loading")}
    stack |= {name: rows for name in ("positions", "axes") if (rows := getattr(mounts, name))}
    return {"count": mounts.count, "grade": mounts.rubber.name, **shape, **stack}
