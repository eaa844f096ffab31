"""The equations behind the checks. They describe ``suspension.check``, and must follow it."""

import math
from typing import NamedTuple

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.shapes import Bush, Revolution
from rubberbook.workflows.suspension import Check, CheckResult
from rubberbook.workflows.suspension.results import estimate_marks

from ._quantities import Quantities, Row, components, row

# A step's words, its equations, and the symbols whose values it lists.
_Text = tuple[str, list[str], str]

_CREEP = "Creep adds an equal share of $Δ$ in each decade of time after the first minute."
_LOAD = r"F = \dfrac{mg}{N}"
_STRESS = r"\sigma = \dfrac{mg}{NA}"


class Step(NamedTuple):
    title: str
    words: str
    equations: list[str]
    rows: list[Row]
    checks: list[Check]


def working(known: Quantities) -> list[Step]:
    """The steps that lead to a check, in an order in which they can be repeated by hand."""
    ages = known.aged or any(name.startswith("aged_") for name in known.checks)
    isolating = "frequency_ratio aged_frequency_ratio efficiency aged_efficiency natural_frequency"
    moving = "shock_acceleration shock_travel random_acceleration random_travel"
    result = known.result
    steps = [_six_motions(result, result.mount_loads)] if result.mount_loads else []
    for title, tell, names in (
        ("Under the weight", _weight, "static_strain static_stress deflection load"),
        ("Ageing", _ageing, ""),
        ("Isolation", _isolation, isolating),
        ("While running", _running, "cyclic_strain cyclic_stress"),
        ("Debonding", _debonding, "debonding"),
        ("Buckling", _buckling, "buckling"),
        ("Self-heating", _heating, "temperature"),
        ("Coast-down through resonance", _coast_down, "resonance aged_resonance"),
        ("Travel and shear", _envelope, "travel shear_travel shear_strain"),
        ("Life", _life, "life"),
        ("A base that moves", _base, moving),
    ):
        checks = _checks(result, names)
        if checks or (tell is _ageing and ages):
            words, equations, symbols = tell(known)
            rows = [known.rows[symbol] for symbol in symbols.split() if symbol in known.rows]
            steps.append(Step(title, words, equations, rows, checks))
    return steps


def _checks(result: CheckResult, names: str) -> list[Check]:
    return [one for one in result.checks if one.name in names.split()]


def _six_motions(result: CheckResult, loads: tuple[float, ...]) -> Step:
    rows, axes = [], result.mounts.axes
    for index, (place, load) in enumerate(zip(result.mounts.positions or (), loads, strict=True)):
        leaning = f", along {components(axes[index])}" if axes else ""
        rows.append(
            row("", f"Mount {index + 1}, at {components(place)} m{leaning}", load / 1e3, "kN")
        )
    rows.append(row("", "Tilt", math.degrees(result.tilt or 0), "°"))
    modes = zip(result.natural_frequencies or (), result.mode_names or (), strict=True)
    note = "estimate" if estimate_marks(result)[1] else ""
    rows += [row("", f"Mode of {name}", frequency, "Hz", note) for frequency, name in modes]
    words = (
        "The transformation matrices $B_i$ turn the six motions $q$ into the movement of a mount, "
        "whose rates $k_i$ are those at its own load. The static rates give the loads, and the "
        "dynamic ones the modes. The steps that follow treat every mount as the most loaded: in "
        "them $mg$ is $N$ times its load, and $m_r$ is the mass that would give the true bounce."
    )
    equations = [
        r"K = \sum_i B_i^{\,T} k_i B_i",
        r"(K - \omega_j^2 M)\,q_j = 0",
    ]
    standing = "standing toppling tilt mode_ratio aged_mode_ratio"
    return Step("Six motions", words, equations, rows, _checks(result, standing))


def _weight(known: Quantities) -> _Text:
    part, loading = known.part, known.result.mounts.loading
    sharing = "" if known.placed else "share the weight equally, and "
    linear, strain = r"\Delta = \dfrac{mg}{N k_t}", r"\varepsilon = \dfrac{\Delta}{n_l H}"
    if isinstance(part, DataSheet):
        rating = "Each mount’s static load $F$ is held to the maker’s rating."
        if not part.load_curve:
            return f"The rate $k_t$ is the maker’s. {rating}", [_LOAD, linear], "mg k_t Δ"
        words = "$Δ$ and the tangent $k_t$ are read from a smooth curve through the maker’s table."
        return f"{words} {rating}", [_LOAD], "mg k_t Δ"
    if isinstance(part, Bush):
        source = "$σ/G$ at the inner sleeve" if loading == "axial" else "also from finite elements"
        words = (
            f"The bushes {sharing}are linear. The factor $β$ is fitted to finite elements. "
            f"The strain $γ$ is the greatest shear strain, {source}. {_CREEP}"
        )
        equations = [
            r"k_s = N\beta\,GL",
            r"\Delta = \dfrac{mg}{k_s}",
            r"\gamma = \dfrac{\Delta}{H_\gamma}",
            r"A = \pi dL" if loading == "axial" else "A = dL",
            _STRESS,
        ]
        return words, equations, "mg β k_s Δ H_γ A"
    if loading == "shear":
        words = (
            "The weight acts along the plates, so the strain $ε$ and the stress $σ$ are in shear. "
            f"The rate $k_t$ is from finite elements, and does not change with the load. {_CREEP}"
        )
        return words, [linear, strain, _STRESS], "mg A k_t Δ"
    if isinstance(part, Revolution):
        words = (
            "$Δ$ and the tangent $k_t$ are read from the part’s load curve, by finite elements "
            f"at large strain. The stress $σ$ is on the least section. {_CREEP}"
        )
        return words, [strain, _STRESS], "mg A k_t Δ"
    factor = "The bonded ends hold the rubber from spreading, and stiffen it by $β_n$."
    if isinstance(part, Isolator):
        factor = "The factor $β_n$ is the catalogue’s, and refers to the area at mid-height."
    words = (
        f"The mounts {sharing}stiffen as they shorten. {factor} "
        f"The strain is $ε$ and the stress $σ$. {_CREEP}"
    )
    equations = [
        r"k_s = \dfrac{2(1+\nu)\,\beta_n G\,N A}{n_l H}",
        r"\lambda = (1 + \dfrac{(n_k - 1)\,mg}{k_s n_l H})^{1/(1 - n_k)}",
        r"\varepsilon = 1 - \lambda",
        r"\Delta = \varepsilon\,n_l H",
        _STRESS,
    ]
    return words, equations, "mg A β_n n_k k_s λ Δ"


def _ageing(known: Quantities) -> _Text:
    law = known.rubber.ageing
    borrowed = ", with a borrowed energy that speeds it in the heat and never slows it"
    words = (
        "The dynamic modulus is multiplied by $a$, and the damping falls from a new $ψ_0$ "
        "as the age $t_a$ grows. The age is calendar time, scaled to the rubber’s peak "
        f"temperature by Arrhenius’s law{'' if law and law.activation_energy else borrowed}."
    )
    if not known.aged:
        words += " It is followed only with an ageing law and a required life."
    equations = [
        r"a = a_f - (a_f - 1)\,\mathrm{e}^{-k_a t_a}",
        r"\psi = \psi_0 \max(1 - k_d t_a,\ d_f)",
    ]
    return words, equations, "t_a a ψ"


def _isolation(known: Quantities) -> _Text:
    slope = "N k_t" if known.by_its_rate else r"k_s\lambda^{-n_k}"
    equations = [r"k′ = a\,\dfrac{G′}{G}\," + ("k_s" if isinstance(known.part, Bush) else slope)]
    if not known.placed:
        rigid = known.model.mass == known.result.machine.mass
        equations.append("m_r = m" if rigid else r"m_r = \dfrac{m}{1 + m/m_1}")
    equations.append(r"f_0 = \dfrac{1}{2\pi}\sqrt{\dfrac{k′}{m_r}}")
    if known.speed is None:
        words = "The load bounces on the tangent to the load curve, times $G′/G$."
        if known.placed:
            words += " Here $f_0$ is that of bounce, and the check is on the highest mode."
        return words, equations, "k′ m_r f_0"

    equations += [r"Z = \dfrac{f}{f_0}", r"\zeta = \dfrac{\psi}{\sqrt{16\pi^2 + \psi^2}}"]
    words = (
        "The machine is a rigid body that bounces, with a viscous damping ratio $ζ$. "
        "It vibrates on the tangent to the load curve, times $G′/G$, which is an assumption. "
        "The efficiency is 1 − TR, and an aged value is the worst over the required life. "
    )
    if known.result.requirements.frequency_ratio:
        words += "The least frequency ratio is a stated requirement."
    elif known.result.requirements.efficiency:
        words += "The least frequency ratio is that at which undamped mounts meet the efficiency."
    else:
        words += (
            "With no efficiency required, the least frequency ratio is √2, where isolation begins."
        )
    if known.rubber.payne or known.rubber.thermal:
        words += (
            " This rubber is not linear: $G′$ and $ψ$ are taken from its laws at the running "
            "state, found by iteration, so they differ from the inputs."
        )
    if known.placed:
        words += (
            " Here $f_0$ and $Z$ are those of bounce. TR sums all six modes, and is the greater of "
            "two shares: that of the whole force, and that of the mounts’ forces against bolts."
        )
    else:
        equations.append(
            r"\mathrm{TR} = \sqrt{\dfrac{1 + (2\zeta Z)^2}{(1 - Z^2)^2 + (2\zeta Z)^2}}"
        )
    return words, equations, "k′ m_r f_0 Z TR"


def _running(known: Quantities) -> _Text:
    words = (
        "The unbalance, with any growth by wear, drives a steady vibration. A hat marks an "
        f"amplitude. Each value checked is {_worst(known)}."
    )
    motion = [
        r"\hat u = \dfrac{U}{m}\,\dfrac{Z^2}{\sqrt{(1 - Z^2)^2 + (2\zeta Z)^2}}",
        r"\hat F = \mathrm{TR}\,\dfrac{U}{m}\,m_r\omega^2",
    ]
    if known.placed:
        motion = []
        words += (
            " The six modes are summed. $û$ is the movement along its axis that would strain the "
            "hardest-working mount as much, and the force is $N$ times the greatest in a mount."
        )
    strain = r"\hat\varepsilon = \dfrac{\hat u}{n_l H}"
    if isinstance(known.part, Bush):
        strain = r"\hat\gamma = \dfrac{\hat u}{H_\gamma}"
    return words, [*motion, strain, r"\hat\sigma = \dfrac{\hat F}{NA}"], "ω U/m û F̂"


def _debonding(known: Quantities) -> _Text:
    if isinstance(known.part, Bush):
        return "There is no criterion for the bond of a bush, which needs a test.", [], ""
    if known.by_its_rate:
        return "There is no criterion for this part’s bond, which needs a test.", [], ""
    words = "The bulge shears the edge of the bond, which fails when that stress reaches $σ_*$. "
    if known.moves:
        words += (
            "The load $F$ is one mount’s share of the weight and of the greatest shaking force "
            "at the running speed. The peak force of a transient, $F_p$, must not reach the "
            "failure load either. It is read from the load curve. If the shaking is unknown, only "
            "the weight is shown."
        )
    if known.placed:
        words += " The mean stress of any shear is first taken from $σ_*$."
    equations = [
        r"\varepsilon_* = 1 - \dfrac{2}{1 + \sqrt{1 + 4H\sigma_*/(3R_b G)}}",
        r"F_* = \dfrac{3GA\,\beta_p\varepsilon_*}{1 + 3\beta_p(1 - 2\nu)}",
        r"F = \dfrac{1}{N}\max(mg + \hat F,\ \dfrac{mg + F_p}{s_d})" if known.moves else _LOAD,
        r"F \leq \dfrac{F_*}{s_d}",
    ]
    return words, equations, "R_b β_p ε_* F_*"


def _buckling(known: Quantities) -> _Text:
    if isinstance(known.part, Revolution):
        words = (
            "The limit is Haringx’s load for the cylinder that fits inside the part, over $s_b$. "
            "The part itself bears more, so a greater load is left open and does not fail."
        )
        return words, [], ""
    words = (
        "By Haringx’s theory the mount gives way in shear and bending together. Its plates "
        "stay parallel and the upper one can sway. "
    )
    if known.moves:
        words += "The load $F$ is as for debonding, with the safety factor $s_b$."
    if known.placed:
        words += " A sideways displacement cuts the limit by its share of the mount’s width."
    equations = [
        r"F_s = GA\,\dfrac{H_t}{n_l H}",
        r"F_e = \dfrac{3\pi^2\beta_b\,G I}{n_l H H_t}",
        r"F_b = \dfrac{\sqrt{F_s^2 + 4F_sF_e} - F_s}{2}",
        r"F \leq \dfrac{F_b}{s_b}",
    ]
    return words, equations, "I β_b H_t F_s F_e F_b"


def _heating(known: Quantities) -> _Text:
    if known.speed is None:
        return "Nothing moves, so the rubber is as warm as the room.", ["T = T_a"], ""
    conduction, peak = r"\kappa\nabla^2\theta + q = 0", r"T = T_a + \theta"
    cooling = r"-\kappa\,\dfrac{\partial\theta}{\partial x_n} = h\theta"
    if isinstance(known.part, Bush):
        words = (
            "All the dissipated power becomes heat, and crosses the wall to the two sleeves, which "
            "are cooled by $h_e$. The free ends are given no credit. "
        )
        if known.result.mounts.loading == "axial":
            words += "The source falls with the square of the radius."
        else:
            words += "All the rubber is taken to work as its most strained point does."
        source = r"q = \dfrac{\omega\,k′\psi\,\hat u^2}{\pi^2 N L\,(D^2 - d^2)}"
        return words, [source, conduction, peak], "q θ"
    if known.by_its_rate:
        words = (
            "All the dissipated power becomes heat. Finite elements give the steady rise, with "
            "cooling by $h_s$ and $h_e$ along the outward normal $x_n$."
        )
        source = r"q = \dfrac{\omega\,k′\psi\,\hat u^2}{4\pi N V}"
        return words, [source, conduction, cooling, peak], "V q θ"
    if isinstance(known.part, Isolator):
        how = (
            "The rise comes from the catalogue’s heating coefficient $k_h$ for this grade, "
            "which fixes the cooling."
        )
        rise = [r"\theta = k_h\,a\,G′\lambda^{-n_k}\psi\,\omega\,(\hat u/n_l)^2"]
    else:
        how = (
            "The steady rise is solved for the whole mount, with any inner plates, cooled "
            "by $h_s$ and $h_e$ along the outward normal $x_n$. The allowance for where "
            "compression releases its heat is fitted to finite elements, on the safe side."
        )
        rise = [conduction, cooling]
    words = f"All the dissipated power becomes heat. {how} The temperature $T$ is {_worst(known)}."
    source = r"q = \omega\,a\,G′\dfrac{\psi}{2\pi}(1+\nu)\,\beta_n\lambda^{-n_k}\hat\varepsilon^2"
    return words, [source, *rise, peak], "q θ"


def _coast_down(known: Quantities) -> _Text:
    words = (
        "The rotor’s angle $ϑ_r$ slows evenly to rest in $t_r$. The motion $u$ is solved "
        "in time, and its peak is checked. The aged value is for the end of the required life, "
        "or is the greatest running amplitude if that is larger. A machine that runs below "
        "resonance is given its steady amplitude. "
    )
    if known.result.requirements.resonance_amplitude:
        words += "The limit is a stated requirement."
    else:
        words += "The limit is a mount’s load over its dynamic rate, beyond which it lifts off."
    if known.placed:
        words += (
            " The six modes are followed in this way and added. Unless a limit is stated, the "
            "mount shown is the nearest to lifting off, or to the end of its sideways travel."
        )
    equations = [
        r"\ddot u + \psi f_0\,\dot u + (2\pi f_0)^2 u"
        r" = -\dfrac{U}{m}\,\dfrac{\mathrm{d}^2\sin\vartheta_r}{\mathrm{d}t^2}",
        r"\dot\vartheta_r = \omega\,(1 - t/t_r)",
    ]
    return words, equations, "U/m f_0 ψ k′"


def _envelope(known: Quantities) -> _Text:
    words = (
        "Each load case adds its motion to the static one, in every mount’s own directions. The "
        "load case and the mount that come nearest to the limit are shown. "
    )
    if not known.model.shaped:
        return f"{words}The travel is from the unloaded shape, and includes the creep.", [], ""
    words += "A lasting shear strain $γ$ shares its allowable with the compression $ε$."
    return words, [r"(\gamma/\gamma_*)^2 + (\varepsilon/\varepsilon_*)^2 \leq 1"], ""


def _life(_known: Quantities) -> _Text:
    words = (
        "The life ends at the first of three events: the efficiency falls to its limit, the "
        "temperature reaches its limit, or the dissipated energy $w_q$, weighted by the "
        "peak temperature $T$ in kelvin, reaches $w_c$ at the weakest point. "
        "That point is 2 mm of a bonded edge, or the core. The rate $q/φ_T$ is never let fall "
        "with age. Starts and stops, creep, ozone and oil are not counted."
    )
    equations = [
        r"w_q = \int_0^{\,t}\ (s_r\,c_q\,q/\varphi_T)\,\mathrm{d}t",
        r"\varphi_T = \exp(1894\ \mathrm{K}/T - 6.47)",
    ]
    return words, equations, "s_r c_q w_q/w_c"


def _base(_known: Quantities) -> _Text:
    words = (
        "The machine is not running, and each value is the worse of new and aged rubber. "
        "A shock is followed in time, upwards and downwards, on the real load curve $F(u)$. "
        "A spectrum, or a short pulse on a gentle curve, is solved on the tangent and carried "
        "on to the curve at equal energy. A random travel is three times the root mean square. "
        "With positions, both are scaled to the worst mount by the six modes."
    )
    equations = [
        r"\ddot u + 2\zeta\omega_0\dot u + F(u)/m = \pm a_b(t)",
        r"\langle a_m^2\rangle = \int\mathrm{TR}^2 S_a\,\mathrm{d}f",
    ]
    return words, equations, ""


def _worst(known: Quantities) -> str:
    return "the greatest over the required life" if known.changes else "that of new rubber"
