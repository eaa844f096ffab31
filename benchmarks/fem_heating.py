"""The time of a linear, steady, coupled solve, and how its cost grows with the mesh.

    python benchmarks/fem_heating.py

The first table times whole calls of ``fem.solve``, each of which solves three meshes. The second
times one mesh at a time, up to more than ten times the unknowns. Each time is the best of five.
"""

import math
import timeit
from collections.abc import Callable
from functools import partial

import rubberbook as rb
from rubberbook.models.fem._coupled import Case, Mesh

RUBBER, COOLING = rb.grade("2959").replace(poisson=0.5), rb.Cooling(10, math.inf)
CASES = {
    "Ø180×100 in compression": (rb.Cylinder(0.18, 0.10), rb.Cycle(14, compression=3e-3), 8),
    "100×200×50 in shear": (rb.Block(0.10, 0.20, 0.05), rb.Cycle(10.8, shear=5e-3), 7),
}


def best(call: Callable[[], object]) -> float:
    return min(timeit.repeat(call, number=1, repeat=5))


def one_mesh(case: Case, level: int) -> float:
    mesh = Mesh(case, level)
    return mesh.heat.peak(mesh.steady()[1])


def main() -> None:
    for name, (part, cycle, _) in CASES.items():
        call = partial(rb.fem.solve, part, RUBBER, cycle, COOLING)
        print(f"{name:26} {best(call):7.3f} s  {call().temperature_rise:.3f} K")
    for name, (part, cycle, finest) in CASES.items():
        case = Case(part, RUBBER, cycle, COOLING, heat_share=1, inertia=False, rtol=2e-3)
        for level in (4, finest):
            call = partial(one_mesh, case, level)
            unknowns = Mesh(case, level).unknowns
            print(f"{name:26} {best(call):7.3f} s  {call():.3f} K  {unknowns:7} unknowns")


if __name__ == "__main__":
    main()
