"""Where the debonding criterion and Haringx's buckling load hold."""

from rubberbook.core.errors import ValidRange

SQUAT = ValidRange("a shape factor", low=0.25)
THIN_RING = ValidRange("a shape factor of a hollow cylinder", low=1)
OPEN_BORE = ValidRange("a bore over height", low=0.5)
LIMITING_STRAIN = ValidRange("a limiting strain", high=0.5)
BULGING = ValidRange("a shape factor × √(1 − 2ν)", high=0.4)

THICK_WALL = ValidRange("a bore ratio", high=0.7)
INCOMPRESSIBLE = ValidRange("a shape factor times √(G/K)", high=0.25)
