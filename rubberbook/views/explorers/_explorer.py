"""An explorer, and the choice of the form in which it is shown."""

import os
from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from rubberbook.views.figures import BUILD_VARIABLE

from . import _picture, _stored
from ._declaration import Declaration, Value

if TYPE_CHECKING:
    from ipywidgets import Widget


class Explorer(Declaration):
    """An interactive figure. Leave it as the last line of a cell to show it.

    On the site every combination of slider values is stored, and an explorer that would take
    more than 1 MB is refused. A curve of 100 points takes about 270 bytes, and values that
    recur, such as a shared x, are stored once. Under a kernel there is no such limit.

    Parameters
    ----------
    function
        Takes each slider's value as a keyword and returns, or yields, what to draw.
    sliders
        In the order shown.
    x, y
        The axes.
    title
        The heading.
    description
        What the drawing shows, for readers who cannot see it.
    equal_aspect
        Draw both axes to one scale, for the outline of a part.
    """

    def figure(self, **settings: Value) -> Figure:
        """A matplotlib picture of one setting, with the values and readouts beneath it."""
        return _picture.draw_with_values(self, settings)

    def widget(self) -> "Widget":
        """The explorer as ipywidgets."""
        from . import _widget

        return _widget.build(self)

    def __repr__(self) -> str:
        return f"Explorer: {self.title}"

    def _ipython_display_(self) -> None:
        from IPython.display import display

        # IPython would print an exception from here as an error output and carry on, and the
        # Sphinx extension fails the build on any such output.
        form = os.environ.get(BUILD_VARIABLE)
        if form == "html":
            display({"text/html": _stored.html(self), "text/plain": repr(self)}, raw=True)
        elif form:
            display({"image/png": _picture.png(self.figure()), "text/plain": repr(self)}, raw=True)
        else:
            display(self.widget())
