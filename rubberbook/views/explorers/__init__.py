"""Interactive figures that work under a kernel and on a static site, from one declaration.

An :class:`Explorer` is a function, its sliders and two axes. The function takes one keyword for
each slider and returns what to draw: curves, points, limits, outlines and readouts.

- Under a kernel it is shown as ipywidgets, and every move calls the function.
- In the HTML book the function is called at every combination of the sliders' values while the
  book is built, and a small script draws the stored results.
- In print, and in a browser without JavaScript, it is a picture of the default setting.

>>> import numpy as np
>>> from rubberbook.explorers import Axis, Curve, Explorer, Readout, Slider
>>> x = np.linspace(0, 1, 50)
>>> def power(exponent):
...     return [Curve("y", x, x**exponent), Readout("Area", 1 / (exponent + 1))]
>>> explorer = Explorer(
...     power,
...     [Slider("exponent", "Exponent", [1, 2, 3, 4], default=2)],
...     x=Axis("x", (0, 1)),
...     y=Axis("y", (0, 1)),
...     title="Powers",
... )
>>> explorer.evaluate(exponent=3).readouts
{'Area': '0.250'}
"""

from ._declaration import Axis, Slider
from ._explorer import Explorer
from ._marks import Curve, Frame, Limit, Outline, Points, Readout

__all__ = ["Axis", "Curve", "Explorer", "Frame", "Limit", "Outline", "Points", "Readout", "Slider"]
