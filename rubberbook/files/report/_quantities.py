"""The inputs and the intermediate values of a check, each with its symbol and unit."""

import math
from typing import NamedTuple

import numpy as np

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import number
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.shapes import Bush, Revolution
from rubberbook.core.units import YEAR, Real, to_celsius
from rubberbook.models import bulging
from rubberbook.models.bulging.plan import section
from rubberbook.workflows.model.kinds import mount_of
from rubberbook.workflows.model.placed import placement_of
from rubberbook.workflows.model.stacks import Stack
from rubberbook.workflows.suspension import Case, CheckResult
from rubberbook.workflows.suspension.setting import Setting

from ._drawing import outline


class Row(NamedTuple):
    symbol: str
    meaning: str
    value: str
    note: str = ""


def row(symbol: str, meaning: str, value: Real | None, unit: str = "", note: str = "") -> Row:
    """An intermediate value, to four digits so that the next step can be repeated from it."""
    if value is None:
        return Row(symbol, meaning, "–")
    return Row(symbol, meaning, f"{number(float(value), 4)}\u00a0{unit}".strip(), note)


def _given(symbol: str, meaning: str, value: Real | None, unit: str = "", note: str = "") -> Row:
    """An input, without the zeros that would claim more digits than were given."""
    if value is None:
        return Row(symbol, meaning, "not given")
    text = number(float(value), 5)
    if "." in text:
        digits, times, power = text.partition("×")
        text = digits.rstrip("0").rstrip(".") + times + power
    return Row(symbol, meaning, f"{text}\u00a0{unit}".strip(), note)


def _over(value: float | None, unit: float) -> float | None:
    return None if value is None else value / unit


def _data_sheet(sheet: DataSheet) -> list[Row]:
    rows = [Row("", "Part", sheet.name)] if sheet.name else []
    for words, value, unit in (
        ("Static rate", _over(sheet.stiffness, 1e3), "N/mm"),
        ("Rated load", sheet.rated_load, "N"),
        ("Rated deflection", _over(sheet.rated_deflection, 1e-3), "mm"),
        *((f"Sinks under {load:.5g} N", 1e3 * by, "mm") for load, by in sheet.load_curve or ()),
        ("Rate in shear", _over(sheet.shear_stiffness, 1e3), "N/mm"),
        ("Greatest load", sheet.greatest_load, "N"),
        ("Dynamic ratio", sheet.dynamic_ratio, ""),
        ("Loss factor", sheet.loss_factor, ""),
    ):
        if value is not None:
            rows.append(_given("", words, value, unit))
    return rows


class Quantities:
    """`inputs` are rows by heading, and `rows` the intermediate values by symbol."""

    def __init__(self, result: CheckResult) -> None:
        self.result, case = result, result.case or Case(result.machine, result.mounts.rubber)
        self.rubber = rubber = case.rubber
        self.setting = Setting(
            case.machine,
            rubber,
            result.requirements,
            result.conditions,
            case.room,
            "compression" if result.mounts.loading == "compression" else "shear",
        )
        self.speed, self.checks = case.machine.frequency, {one.name for one in result.checks}
        self.part, self.placed = result.mounts.part, bool(result.mount_loads)
        # Such a mount has no closed form for its load curve.
        self.by_its_rate = result.mounts.loading == "shear" or isinstance(
            self.part, DataSheet | Revolution
        )
        self.mount = mount_of(result.mounts, self.setting.rubber, self.setting.cooling)
        self.model = self.setting.suspension(
            result.mounts.count, self.mount, placement_of(result.mounts)
        )
        self.estimated = bool(
            self.setting.lacks("static_shear_modulus", "shear_modulus", "damping_capacity")
        )
        self.aged = bool(result.requirements.life and rubber.ageing and not self.mount.steel)
        self.changes = self.aged or bool(self.setting["life"] and self.setting["unbalance_growth"])
        history = result.service.history
        # A check always follows these two, with stand-ins if it must.
        assert history.frequency_ratio is not None
        assert history.transmissibility is not None
        self.ratio, self.transmitted = history.frequency_ratio, history.transmissibility
        self.inputs = {
            "Machine": self._machine(),
            "Mounts": self._mounts(),
            "Rubber": self._rubber(),
            "Conditions": self._conditions(),
            "Requirements": self._requirements(),
        }
        # The result already lists the ranges that were left.
        with ignoring_ranges():
            limits = self._limits()
        self.rows = {one.symbol: one for one in (*self._static(), *self._moving(), *limits)}

    def _machine(self) -> list[Row]:
        machine, floor = self.result.machine, self.result.machine.floor_mass
        rows = [_given("m", "Mass", machine.mass, "kg")]
        if self.speed is None:
            return rows
        if machine.top_frequency:
            rows.append(_given("", "Lowest speed", machine.frequency, "Hz"))
            rows.append(_given("", "Highest speed", machine.top_frequency, "Hz"))
        note = "the worst" if machine.top_frequency else ""
        rows.append(_given("f", "Running speed", self.speed, "Hz", note))
        rows.append(_given("", "Rotor speed", 60 * self.speed, "rpm"))
        if machine.force:
            rows.append(_given("", "Shaking force", machine.force / 1e3, "kN"))
        if machine.amplitude:
            rows.append(_given("", "Free amplitude", machine.amplitude * 1e3, "mm"))
        unbalance = machine.equivalent_unbalance if self.model.free_amplitude else None
        rows.append(_given("U", "Unbalance", unbalance, "kg m"))
        if math.isinf(floor):
            return [*rows, Row("", "Floor", "rigid", "assumed")]
        return [*rows, _given("m_1", "Mass of the floor", floor, "kg")]

    def _mounts(self) -> list[Row]:
        mounts, part = self.result.mounts, self.result.mounts.part
        rows = [_given("N", "Count", mounts.count), _given("n_l", "Layers in each", mounts.layers)]
        if isinstance(part, DataSheet):
            return [rows[0], *_data_sheet(part)]
        if mounts.loading == "shear":
            rows.append(Row("", "Loaded in", "shear"))
        if isinstance(part, Revolution):
            for level, outer, inner in 1e3 * np.array([part.levels, part.diameters, part.bores]).T:
                sides = f"{outer:.5g}" + (f" / {inner:.5g}" if inner else "")
                rows.append(Row("", f"Diameter at {level:.5g} mm", f"{sides}\u00a0mm"))
            return [*rows, _given("H", "Height", 1e3 * part.height, "mm")]
        kind, width, depth, bore = outline(part)
        if isinstance(part, Bush):
            return [
                rows[0],
                Row("", "Bush, loaded", f"{mounts.loading}ly"),
                _given("D", "Outer diameter", 1e3 * width, "mm"),
                _given("d", "Inner diameter", 1e3 * bore, "mm"),
                _given("L", "Length", 1e3 * part.length, "mm"),
            ]
        if isinstance(part, Isolator):
            rows.append(Row("", "Catalogue part", part.name))
            sizes = [("D", "Diameter at mid-height", width), ("d", "Bore at mid-height", bore)]
        elif kind == "cylinder":
            sizes = [("D", "Diameter", width), ("d", "Bore", bore)]
        else:
            sizes = [("L", "Length", width), ("B", "Width", depth)]
        sizes.append(("H", "Height of a layer", float(part.height)))
        if mounts.layers > 1:
            sizes.append(("t_p", "Thickness of an inner plate", mounts.plate_thickness))
        return rows + [_given(symbol, words, 1e3 * size, "mm") for symbol, words, size in sizes]

    def _rubber(self) -> list[Row]:
        rubber, ranged = self.rubber, bool(self.result.mounts.rubber.ranges())
        rows = [Row("", "Name", rubber.name or "not given")]
        if self.mount.steel:
            return [Row("", "None", "a steel spring")]
        for name, symbol, words, scale, unit in (
            ("static_shear_modulus", "G", "Static shear modulus", 1e6, "MPa"),
            ("shear_modulus", "G′", "Dynamic shear modulus", 1e6, "MPa"),
            ("damping_capacity", "ψ", "Damping capacity", 1, ""),
            ("poisson", "ν", "Poisson’s ratio", 1, ""),
            ("conductivity", "κ", "Conductivity", 1, "W/(m K)"),
            ("critical_energy", "w_c", "Critical energy", 1e9, "GJ/m³"),
        ):
            if not self.mount.shaped and name != "damping_capacity":
                continue
            note = "estimate" if name in rubber.assumed else ""
            if ranged and getattr(rubber, name) != getattr(self.result.mounts.rubber, name):
                note = "typical"
            rows.append(_given(symbol, words, _over(getattr(rubber, name), scale), unit, note))
        if not self.mount.shaped and rubber.shear_modulus:
            note = "typical" if "dynamic_ratio" in self.result.mounts.rubber.ranges() else ""
            rows.append(_given("G′/G", "Dynamic ratio", rubber.dynamic_ratio, "", note))
        if rubber.glass_transition:
            glass = to_celsius(rubber.glass_transition)
            rows.append(_given("", "Glass transition", glass, "°C"))
        if law := rubber.ageing:
            rows += [
                _given("a_f", "Final modulus over new", law.final_ratio),
                _given("k_a", "Rate of stiffening", law.rate * YEAR, "/year"),
                _given("k_d", "Rate of damping loss", _over(law.damping_rate, 1 / YEAR), "/year"),
                _given("d_f", "Share of damping kept", law.damping_floor),
            ]
            if law.reference:
                rows.append(_given("", "These rates hold at", to_celsius(law.reference), "°C"))
            if energy := law.activation_energy:
                rows.append(_given("", "Activation energy", energy / 1e3, "kJ/mol"))
        else:
            rows.append(Row("", "Ageing law", "not given"))
        laws = {"Payne law": rubber.payne, "Thermal law": rubber.thermal}
        return rows + [Row("", words, "applied") for words, one in laws.items() if one]

    def _set(self, name: str, symbol: str, words: str, unit: str = "", scale: float = 1) -> Row:
        """A condition or a requirement, marked if it is a default."""
        value = _over(self.setting[name], scale)
        given = {**vars(self.result.conditions), **vars(self.result.requirements)}[name]
        shown = to_celsius(value) if value and unit == "°C" else value
        return _given(symbol, words, shown, unit, "assumed" if given is None else "")

    def _conditions(self) -> list[Row]:
        rows = [
            self._set("ambient", "T_a", "Ambient temperature", "°C"),
            *(
                self._set(name, "", f"{name.capitalize()} room", "°C")
                for name in ("coldest", "hottest")
                if self.setting[name]
            ),
        ]
        # Each with the check that rests on it.
        further = [
            ("aged_resonance", self._set("running_hours", "", "Running time", "h/year")),
            ("life", self._set("side_cooling", "h_s", "Cooling at the sides", "W/(m² K)")),
            ("life", self._set("end_cooling", "h_e", "Cooling into the plates", "W/(m² K)")),
            ("resonance", self._set("run_down", "t_r", "Run-down", "s")),
            (
                "aged_resonance",
                self._set(
                    "unbalance_growth", "", "Unbalance growth a running year", "%", 0.01 / YEAR
                ),
            ),
            ("debonding", self._set("bond_strength", "σ_*", "Bond strength", "MPa", 1e6)),
        ]
        return rows + [one for name, one in further if name in self.checks]

    def _requirements(self) -> list[Row]:
        rows = {
            "efficiency": self._set("efficiency", "", "Least efficiency", "%", 0.01),
            "life": self._set("life", "", "Life", "years", YEAR),
            "debonding": self._set("debonding_safety", "s_d", "Safety factor on debonding"),
            "buckling": self._set("buckling_safety", "s_b", "Safety factor on buckling"),
        }
        return [one for name, one in rows.items() if name in (*self.checks, "life")]

    def _static(self) -> list[Row]:
        result, mounts = self.result, self.result.mounts
        mount, stiffness = self.mount, mounts.count * self.mount.stiffness(0.0) / 1e6
        note = "estimate" if self.setting.lacks("static_shear_modulus") else ""
        words = "$N$ times the greatest load" if result.mount_loads else "Weight of the machine"
        weight = row("mg", words, self.model.weight / 1e3, "kN")
        if isinstance(mounts.part, Bush):
            rate = mount.stiffness(0.0) / self.setting.rubber.require("static_shear_modulus")
            return [
                weight,
                row("A", "Area on which the stress is taken", mount.area * 1e4, "cm²"),
                row("β", "Stiffness of one bush, over $GL$", rate / mounts.part.length),
                row("H_γ", "Travel over the greatest shear strain", mount.height * 1e3, "mm"),
                row("k_s", "Static stiffness of all the mounts", stiffness, "MN/m", note),
                row("Δ", "Static deflection", result.static_deflection * 1e3, "mm", note),
            ]
        if self.by_its_rate:
            rate = result.stiffness / 1e3
            rows = [
                weight,
                row("k_t", "Static stiffness of one mount, under its load", rate, "N/mm", note),
                row("Δ", "Static deflection", result.static_deflection * 1e3, "mm", note),
            ]
            if mount.shaped:
                rows.append(row("A", "Least section of one mount", mount.area * 1e4, "cm²"))
                rows.append(row("V", "Volume of rubber in one mount", mount.volume * 1e6, "cm³"))
            return rows
        assert isinstance(mount, Stack)
        assert result.static_strain is not None
        return [
            weight,
            row("A", "Loaded area of one mount", mount.area * 1e4, "cm²"),
            row("β_n", "Stiffening factor of one layer in compression", mount.factor),
            row("n_k", "Exponent of the load curve", mount.exponent),
            row("k_s", "Static stiffness of all the mounts, at no load", stiffness, "MN/m", note),
            row("Δ", "Static deflection", result.static_deflection * 1e3, "mm", note),
            row("λ", "Height under the weight, over that at no load", 1 - result.static_strain),
        ]

    def _moving(self) -> list[Row]:
        result, setting, history = self.result, self.setting, self.result.service.history
        note = "estimate" if self.estimated else ""

        def state(
            symbol: str, words: str, values: Real | None, unit: str = "", scale: float = 1
        ) -> Row:
            """On the first day, and then at the end of the required life."""
            if values is None:
                return row(symbol, words, None)
            ends = np.asarray(values)[[0, -1] if self.changes else [0]] / scale
            text = " → ".join(number(end, 4) for end in ends)
            return Row(symbol, words, f"{text}\u00a0{unit}".strip(), note)

        ratio, damping = self.ratio, history.damping_capacity
        if damping is None:
            damping = np.array([result.damping_capacity])
        stiffness = self.model.stiffness(ratio)
        rise = None if history.temperature is None else history.temperature - setting["ambient"]
        free = _over(self.model.free_amplitude or None, 1e-3)
        natural = self.model.speed / ratio
        weakest = self.model.mount.hot_spots.weakest if history.energy_used is not None else None
        return [
            row("c_q", "Dissipation at the weakest point, over the mean", weakest),
            state("t_a", "Age at the law’s own temperature", history.age, "years", YEAR),
            row("m_r", "Mass that the mounts feel", self.model.mass, "kg"),
            row("ω", "Angular frequency, 2π$f$", self.model.omega, "rad/s"),
            state("k′", "Dynamic stiffness of all the mounts", stiffness, "MN/m", 1e6),
            state("f_0", "Natural frequency", natural, "Hz"),
            state("Z", "Frequency ratio", ratio),
            state("ψ", "Damping capacity at small strain", damping),
            state("TR", "Transmissibility", history.transmissibility),
            state("û", "Amplitude of a mount’s deflection", history.amplitude, "mm", 1e-3),
            state("F̂", "Amplitude of the force through all the mounts", history.force, "kN", 1e3),
            state("q", "Mean power dissipated in a unit volume", history.dissipation, "W/m³"),
            state("θ", "Rise at the hottest point", rise, "K"),
            state("a", "Modulus over that of new rubber", history.modulus_factor),
            state("w_q/w_c", "Share of the fatigue life used", history.energy_used, "%", 0.01),
            row("s_r", "Share of the time spent running", self.model.share),
            row("U/m", "Amplitude of the free machine", free, "mm"),
        ]

    def _limits(self) -> list[Row]:
        mounts, rubber = self.result.mounts, self.setting.rubber
        part = mounts.part
        if isinstance(part, Isolator | Bush | DataSheet | Revolution) or self.by_its_rate:
            return []
        plan, strength = section(part), self.setting["bond_strength"]
        strain = force = None
        if strength:
            limit = bulging.debonding_limit(part, rubber, strength)
            strain, force = 100 * limit.strain, limit.force / 1e3
        shear = rubber.require("static_shear_modulus") * part.area
        column = mounts.height + (mounts.layers - 1) * mounts.plate_thickness
        shear *= column / mounts.height
        load = self.model.mount.buckling_load(1.0)
        assert load is not None
        bulge, bending = 1 + plan.compression / part.height**2, 1 + plan.bending / part.height**2
        radius = 1e3 * plan.bulge_radius
        return [
            row("R_b", "Radius of a solid cylinder with as steep a bulge", radius, "mm"),
            row("β_p", "Stiffening factor for a parabolic bulge", bulge),
            row("ε_*", "Strain at which the bond fails", strain, "%"),
            row("F_*", "Load at which the bond fails", force, "kN"),
            row("I", "Least second moment of the area", 1e8 * plan.gyration * part.area, "cm⁴"),
            row("β_b", "Stiffening factor of one layer in bending", bending),
            row("H_t", "Height of a mount with its inner plates", 1e3 * column, "mm"),
            row("F_s", "Shear rigidity", shear / 1e3, "kN"),
            row("F_e", "Euler load", load * (1 + load / shear) / 1e3, "kN"),
            row("F_b", "Buckling load", load / 1e3, "kN"),
        ]
