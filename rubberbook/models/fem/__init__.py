"""Finite elements for bonded rubber parts. You give a shape and a tolerance, never a mesh.

The elements are mixed, in displacement and pressure, so they hold up to ν = 0.5. The mesh is graded
towards the bonded edges, where the stress is singular, and refined until the result meets the
tolerance. If it cannot, that is an error and never a number. At large strain, :func:`load_curve`
keeps to one mild mesh, since a steeply graded one would fold.
"""

from ._bush import BushDeformation, deform_bush
from ._cyclic import CyclicSolution, History, solve
from ._elastic import Deformation, compression_factor, deform, shear_factor, tilt_factor
from ._load_curve import LoadCurve, load_curve
from .fields import CyclicFields, Fields

__all__ = [
    "BushDeformation",
    "CyclicFields",
    "CyclicSolution",
    "Deformation",
    "Fields",
    "History",
    "LoadCurve",
    "compression_factor",
    "deform",
    "deform_bush",
    "load_curve",
    "shear_factor",
    "solve",
    "tilt_factor",
]
