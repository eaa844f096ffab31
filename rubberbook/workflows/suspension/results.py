"""What a check returns."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import Table, number
from rubberbook.core.machine import Machine, Mounts
from rubberbook.workflows.service_life import ServiceLife

from ._cases import Case
from ._criteria import EVERY, Criterion
from ._inputs import Conditions, Requirements
from .words import Printout, describe, mounts_as_dict

FORMAT_VERSION = 1
PURPOSE = ("frequency_ratio", "efficiency", "natural_frequency")


@dataclass(frozen=True, kw_only=True)
class Check:
    """The outcome of one criterion.

    Parameters
    ----------
    name
        Its key in :data:`CRITERIA`.
    value, limit
        In SI units, or ``None`` if unknown.
    relation
        How the true value stands to `value`: "≈" for an estimate, "≤", "≥" or ">" for a bound,
        and otherwise empty.
    margin
        The share of the limit that is to spare, negative if it is broken. For an efficiency it is
        a share of the force allowed through, and for the temperature a share of the rise allowed.
        It is ``None`` under "not checked".
    verdict
        "pass", "fail" or "not checked".
    needs
        What must be given before it can be checked.
    remark
        Anything else to know, such as what ends the life.
    span
        The least and the greatest value over the ranges of a rubber known by its family. Then
        `value` is the worst in a pass, the best in a failure, and otherwise a typical one.
    """

    name: str
    value: float | None
    relation: str = ""
    limit: float | None
    margin: float | None
    verdict: Literal["pass", "fail", "not checked"]
    needs: tuple[str, ...] = ()
    remark: str = ""
    span: tuple[float, float] | None = None

    @property
    def criterion(self) -> Criterion:
        """Its title and units."""
        return EVERY[self.name]

    def cells(self) -> tuple[str, ...]:
        """Title, value, limit, margin and verdict, as a table shows them."""
        criterion = self.criterion

        def shown(value: float | None, sign: str) -> str:
            if value is None:
                return "–"
            return f"{sign} {number(float(criterion.shown(value)))}".strip()

        value = shown(self.value, self.relation)
        if self.span:
            value = " to ".join(dict.fromkeys(shown(end, "") for end in self.span))
        spare = "–" if self.margin is None else _per_cent(self.margin)
        if self.margin is not None and self.relation == ">":
            spare = f"> {spare}"
        return (
            criterion.title + (f" ({criterion.shown_in})" if criterion.shown_in else ""),
            value,
            shown(self.limit, "≥" if criterion.at_least else "≤"),
            spare,
            self.verdict,
        )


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


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CheckResult:
    """A suspension against every criterion. It shows as a table, and ``result[name]`` is a check.

    Parameters
    ----------
    machine, mounts, requirements, conditions
        As given.
    natural_frequency
        On new mounts, Hz.
    transmissibility
        On new mounts, at the running speed, if there is one.
    static_strain, static_deflection
        Under the weight, on the load curve of new mounts; the second in m. A data sheet gives no
        strain.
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
        Of one mount: the static slope under its load, N/m.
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
        needs = dict.fromkeys(need for check in self.not_checked for need in check.needs)
        waiting = {need: tuple(c for c in self.not_checked if need in c.needs) for need in needs}
        return dict(sorted(waiting.items(), key=lambda item: -len(item[1])))

    @property
    def questions(self) -> tuple[str, ...]:
        """Up to four questions for the supplier. That which decides the most checks is first."""
        weights = Counter[str]()
        for name, one in self.break_evens.items():
            # The isolation is the mounts' purpose, and its new value bounds the aged one.
            weights[one.question] += (2 if name in PURPOSE else 1) if one.decides else 0
        return tuple(question for question, _ in weights.most_common(4))

    @property
    def passed(self) -> bool:
        """Whether no check fails. Some may not have been made: see :attr:`not_checked`."""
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
        """The verdict in one sentence."""
        total, failed, left = len(self.checks), len(self.failed), len(self.not_checked)
        verdict = "FAILED" if failed else "No check fails" if left else "PASSED"
        counts = f"{total - failed - left} passed, {failed} failed, {left} not checked"
        return f"{verdict}: {counts}."

    def table(self) -> Table:
        """The checks alone."""
        rows = [check.cells() for check in self.checks]
        loud = [(*row[:-1], "FAIL" if row[-1] == "fail" else row[-1]) for row in rows]
        return Table(["Check", "Value", "Limit", "Margin", "Verdict"], loud)

    def to_dict(self) -> dict[str, Any]:
        """Everything but the histories, in SI units, ready for JSON."""
        tops = ["natural_frequency", "static_strain", "transmissibility", "static_deflection"]
        tops += ["natural_frequency_span", "final_deflection", "amplitude", "shape_factor"]
        tops += ["stiffness", "shear_stiffness", "horizontal_stiffness"]
        tops += ["natural_frequencies", "aged_natural_frequencies", "mode_names"]
        tops += ["mount_loads", "tilt"]
        return {
            "format_version": FORMAT_VERSION,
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
        return [f"{listed(checks)}: {words}" for words, checks in sharing.items()]

    @property
    def figures(self) -> str:
        """The deflection, the stiffness, the shape factor and the movement, in words."""
        which = "The most loaded" if self.mount_loads else "Each"
        words = f"{which} sinks by {number(1e3 * self.static_deflection)} mm"
        if self.final_deflection and self.final_deflection > self.static_deflection:
            words += f" ({number(1e3 * self.final_deflection)} mm with creep)"
        words += f", and has a static stiffness of {number(self.stiffness / 1e3)} N/mm"
        if self.horizontal_stiffness:
            rates = dict.fromkeys(number(rate / 1e3) for rate in self.horizontal_stiffness)
            words += f" vertically and {' and '.join(rates)} N/mm horizontally"
        if self.shape_factor:
            words += f". The shape factor is {number(self.shape_factor)}"
        if self.amplitude and not self.mount_loads:
            words += f". The machine moves by {number(2e3 * self.amplitude)} mm, peak to peak"
        return f"{words}."

    def __repr__(self) -> str:
        return printout(self).text()

    def _repr_markdown_(self) -> str:
        return printout(self).markdown()


def printout(result: CheckResult) -> Printout:
    ends = result.natural_frequency_span or (result.natural_frequency,)
    natural = " to ".join(dict.fromkeys(map(number, ends)))
    heading = f"{describe(result.mounts)}; natural frequency {natural} Hz.\n{result.figures}"
    modes = zip(result.natural_frequencies or (), result.mode_names or (), strict=True)
    loads = ", ".join(map(number, result.mount_loads or ()))
    notes = {
        "Modes, new": [f"{number(frequency)} Hz: {name}" for frequency, name in modes],
        "Loads on the mounts, in the order of their positions": [f"{loads} N"] if loads else [],
        "Not checked, for want of": [
            f"{need}: {listed(checks)}" for need, checks in result.missing.items()
        ],
        "Break-even values": result.break_even_lines(),
        "Remarks": [f"{c.criterion.title}: {c.remark}" for c in result.checks if c.remark],
        "Warnings": list(result.warnings),
        "Assumed": list(result.assumptions),
        "Ask the supplier, in this order": list(result.questions),
    }
    return Printout(heading, result.table(), result.summary, notes)


def listed(checks: Sequence[Check]) -> str:
    """Some checks in few words. One that is there both new and aged is named once."""
    names, words = {check.name for check in checks}, []
    for name in (check.name for check in checks):
        stem = name.removeprefix("aged_")
        if {stem, f"aged_{stem}"} <= names or f"aged_{stem}" not in EVERY:
            words.append(stem)
        else:
            words.append(name if name != stem else f"new_{name}")
    return ", ".join(dict.fromkeys(words)).replace("_", " ")


def _per_cent(share: float) -> str:
    decimals = 1 if abs(share) < 0.0095 else 0
    return f"{100 * share:+.{decimals}f} %".replace("-", "−")
