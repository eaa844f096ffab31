"""A checked suspension as a calculation sheet, to read, print and sign.

>>> import rubberbook as rb
>>> mixer = rb.Machine(mass=35_000, frequency=14, unbalance=7.7)
>>> mounts = rb.Mounts(26, rb.Cylinder(0.18, 0.10), rb.grade("2959"))
>>> result = rb.suspension.check(mixer, mounts, rb.suspension.Requirements(efficiency=0.6))
>>> "<h1>Mixer &amp; frame</h1>" in rb.report.html(result, title="Mixer & frame")
True
"""

from ._page import html

__all__ = ["html"]
