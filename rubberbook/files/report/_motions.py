"""What the sheet adds for mounts with positions, and for a base that moves."""

import math

import numpy as np
from matplotlib.figure import Figure

from rubberbook.core.display import number
from rubberbook.core.units import GRAVITY
from rubberbook.views.figures import COLOURS, GREY, INK, legend
from rubberbook.workflows.suspension import Check, CheckResult

from ._plots import WIDTH, Plot, plot
from ._quantities import Row, row
from ._typeset import verbatim
from ._working import Step

_LABELLED = 16  # the most mounts whose loads fit on the plan


def inputs(result: CheckResult) -> dict[str, list[Row]]:
    """Further rows, by heading."""
    machine, pulse, spectrum = result.machine, result.conditions.shock, result.conditions.random
    body, base = [], []
    for name, words, unit in (
        ("centre_of_gravity", "Centre of gravity", "m"),
        ("inertia", "Inertia", "kg m²"),
        ("size", "Size of an even box", "m"),
        ("rotor_position", "Place of the unbalance", "m"),
        ("rotor_axis", "Direction of the shaft", ""),
        ("torque", "Torque", "N m"),
    ):
        if result.mount_loads and (value := getattr(machine, name)) is not None:
            body.append(Row("", words, f"{_listed(value)}\u00a0{unit}".strip()))
    if pulse:
        size = f"{pulse.peak / GRAVITY:.4g}\u00a0g, {1e3 * pulse.duration:.4g}\u00a0ms"
        base.append(Row("a_b", verbatim(f"Shock, {pulse.name}"), size))
    if spectrum:
        words = verbatim(f"Spectrum, {spectrum.name}")
        base.append(row("S_a", words, spectrum.rms / GRAVITY, "g r.m.s."))
        corners = zip(spectrum.frequency, spectrum.density / GRAVITY**2, strict=True)
        base += [Row("", f"At {at:g} Hz", f"{level:.4g}\u00a0g²/Hz") for at, level in corners]
    return {name: rows for name, rows in (("Rigid body", body), ("Base", base)) if rows}


def plots(result: CheckResult) -> list[tuple[Plot, str]]:
    """Each with its alternative text."""
    if not result.mount_loads:
        return []
    return [
        (_plan(result, result.mount_loads), "A plan of the mounts, with their loads"),
        (_modes(result), "The six natural frequencies, beside the running speed"),
    ]


def _plan(result: CheckResult, loads: tuple[float, ...]) -> Plot:
    figure = Figure(figsize=(WIDTH, 3.6))
    axes, places = figure.subplots(), np.array(result.mounts.positions)
    worst = int(np.argmax(loads))
    axes.plot(*places[:, :2].T, "o", color=COLOURS[0], ms=8, label="Mount")
    axes.plot(*places[worst, :2], "s", color=COLOURS[1], ms=9, label="Most loaded")
    x, y, _ = result.machine.centre_of_gravity or (0, 0, 0)
    axes.plot(x, y, "+", color=INK, ms=12, mew=2, label="Centre of gravity")
    for index in range(len(loads)) if len(loads) <= _LABELLED else [worst]:
        words = f"{index + 1}\n{number(loads[index] / 1e3)}"
        x, y, _ = places[index]
        axes.annotate(words, (x, y), (0, 8), textcoords="offset points", ha="center", size=9)
    axes.set(xlabel="$x$, m", ylabel="$y$, m", xmargin=0.15, ymargin=0.35)
    axes.set_aspect("equal", adjustable="datalim")
    legend(axes, 3)
    return plot(figure, "The layout from above. Over a mount are its number, and its load in kN.")


def _modes(result: CheckResult) -> Plot:
    figure = Figure(figsize=(WIDTH, 3.6))
    axes, speeds, rows = figure.subplots(), result.machine.speeds, range(6)
    axes.plot(result.natural_frequencies or (), rows, "o", color=COLOURS[0], label="New")
    if result.aged_natural_frequencies:
        axes.plot(result.aged_natural_frequencies, rows, "s", color=COLOURS[1], label="Aged")
    caption = "The six modes, each named by what moves in it."
    if speeds:
        axes.axvspan(speeds[0], speeds[-1], color=GREY, alpha=0.5, lw=2, label="Running")
        highest = speeds[0] / (result["mode_ratio"].limit or math.sqrt(2))
        axes.axvline(highest, color=GREY, linestyle=":", linewidth=1.5, label="Highest allowed")
        caption += " All must lie to the left of the dotted line."
    axes.set_yticks(
        rows, [name.replace(" and ", ",\n", 1) for name in result.mode_names or ()], size=9
    )
    axes.set(xlabel="Frequency $f$, Hz", xlim=(0, None), ylim=(-0.6, 5.6))
    legend(axes)
    return plot(figure, caption)


def with_motions(result: CheckResult, steps: list[Step]) -> list[Step]:
    """The modes come before the other steps, and the base after them."""

    def checks(*starts: str) -> list[Check]:
        return [one for one in result.checks if one.name.startswith(starts)]

    if result.mount_loads:
        standing = checks("standing", "toppling", "tilt", "mode_ratio", "aged_mode_ratio")
        steps = [_six_motions(result, result.mount_loads, standing), *steps]
    if moved := checks("shock_", "random_"):
        words = (
            "The machine is not running, and each value is the worse of new and aged rubber. "
            "A shock is followed in time, upwards and downwards, on the real load curve $F(u)$. "
            "A spectrum is integrated on the curve’s slope, and its travel is three times the "
            "root mean square. With positions, both are scaled to the worst mount by the six modes."
        )
        equations = [
            r"\ddot u + 2\zeta\omega_0\dot u + F(u)/m = \pm a_b(t)",
            r"\langle a_m^2\rangle = \int\mathrm{TR}^2 S_a\,\mathrm{d}f",
        ]
        steps = [*steps, Step("A base that moves", words, equations, [], moved)]
    return steps


def _six_motions(result: CheckResult, loads: tuple[float, ...], checks: list[Check]) -> Step:
    rows, axes = [], result.mounts.axes
    for index, (place, load) in enumerate(zip(result.mounts.positions or (), loads, strict=True)):
        leaning = f", along {_listed(axes[index])}" if axes else ""
        rows.append(row("", f"Mount {index + 1}, at {_listed(place)} m{leaning}", load / 1e3, "kN"))
    rows.append(row("", "Tilt", math.degrees(result.tilt or 0), "°"))
    modes = zip(result.natural_frequencies or (), result.mode_names or (), strict=True)
    rows += [row("", f"Mode of {name}", frequency, "Hz") for frequency, name in modes]
    words = (
        "The levers $B_i$ turn the six motions $q$ into the movement of a mount, whose rates $k_i$ "
        "are those at its own load. The static rates give the loads, and the dynamic ones the "
        "modes. The steps that follow treat every mount as the most loaded: in them $mg$ is $N$ "
        "times its load, and $m_r$ is the mass that would give such mounts the true bounce."
    )
    equations = [
        r"K = \sum_i B_i^{\,T} k_i B_i",
        r"(K - \omega_j^2 M)\,q_j = 0",
    ]
    return Step("Six motions", words, equations, rows, checks)


def _listed(values: object) -> str:
    return ", ".join(f"{one:.4g}" for one in np.ravel(np.asarray(values)) + 0.0).replace("-", "−")
