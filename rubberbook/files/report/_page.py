"""The sheet, put together from its parts."""

import jinja2
import matplotlib.style

from rubberbook import __version__
from rubberbook.core import validate
from rubberbook.core.display import number
from rubberbook.views.figures import STYLE
from rubberbook.workflows.suspension import CheckResult
from rubberbook.workflows.suspension.answer import listed, word
from rubberbook.workflows.suspension.results import heading, opening, to_settle

from ._drawing import drawing
from ._inputs import inputs
from ._plots import plots
from ._quantities import Quantities
from ._typeset import formula, symbols
from ._working import working

# Typesetting each tick as mathematics would take a third of the time of the whole sheet.
_PLAIN_TICKS = {"axes.formatter.use_mathtext": False}
_PAGES = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__, "templates"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_PAGES.filters.update(number=number, formula=formula, symbols=symbols, named=listed, word=word)


def html(result: CheckResult, title: str = "") -> str:
    """The calculation sheet of a check, as one HTML page.

    It holds the verdict, the inputs, a drawing of the mount, the plots, and the equations behind
    each check with the value of each symbol. It lists what was not checked, what was assumed and
    every warning, and ends with lines to sign on. It has no script, loads nothing from outside
    and prints on A4. The same result always gives the same page. Save it as UTF-8.

    Parameters
    ----------
    result
        From :func:`rubberbook.suspension.check`.
    title
        The heading, such as the machine's name. It is shown as plain text.
    """
    validate.kind("result", result, CheckResult)
    validate.kind("title", title, str)
    known = Quantities(result)
    # The caller's own settings must neither reach the sheet nor be changed by it.
    with matplotlib.style.context(["default", STYLE, _PLAIN_TICKS]):
        return _PAGES.get_template("sheet.html").render(
            result=result,
            # str() alone would keep a Markup object, which is exempt from escaping.
            title="".join(title).strip() or "Suspension on rubber mounts",
            opening=opening(result),
            heading=heading(result, details=True),
            to_settle=to_settle(result),
            version=__version__,
            known=known,
            drawing=drawing(result.mounts),
            plots=plots(known),
            inputs=inputs(known),
            steps=working(known),
        )
