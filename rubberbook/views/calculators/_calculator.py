"""A calculator, and the choice of the form in which it is shown."""

import json
import os
from html import escape
from itertools import zip_longest
from typing import TYPE_CHECKING

from rubberbook.core import validate
from rubberbook.core.display import Table
from rubberbook.core.errors import ValidityWarning
from rubberbook.core.notes import warn
from rubberbook.views.figures import BUILD_VARIABLE

from . import _printing
from ._evaluation import GREYED, NO_ANSWER, NO_NUMBER, NUMERAL, Answer, Evaluation
from ._sheet import Field, Sheet

if TYPE_CHECKING:
    from ipywidgets import Widget


class Calculator:
    """A form that answers as it is filled in. Leave it as the last line of a cell to show it."""

    def __init__(self, _sheet: Sheet) -> None:
        self._sheet = _sheet

    @property
    def inputs(self) -> dict[str, float | str]:
        """The name of each input, with its default in SI units."""
        options = {field.name: field.options[0] for field in self._sheet.fields if field.options}
        return self._sheet.defaults() | options

    def evaluate(self, **inputs: float | str) -> Answer:
        """The answer to inputs in SI units. One that is not named stays at its default."""
        return self._read(inputs).answer()

    def table(self, **inputs: float | str) -> Table:
        """The inputs and the results side by side, in metric units. Any notes come as a warning."""
        form = self._read(inputs)
        given = [(field.label, _as_given(field, form.get(field.name))) for field in form.fields()]
        if notes := form.answer().notes:
            warn(" ".join(notes), ValidityWarning)
        rows = zip_longest(given, form.readouts(0), fillvalue=("", ""))
        return Table(("Given", "Value", "Result", "Value"), [left + right for left, right in rows])

    def widget(self) -> "Widget":
        """The calculator as ipywidgets."""
        from . import _widget

        return _widget.build(self._sheet)

    def __repr__(self) -> str:
        return f"Calculator: {self._sheet.title}"

    def _read(self, inputs: dict[str, float | str]) -> Evaluation:
        fields, values = {f.name: f for f in self._sheet.fields}, self._sheet.defaults()
        for name, value in inputs.items():
            field = fields[validate.choice("an input", name, fields)]
            if field.options:
                values[name] = field.options.index(validate.choice(name, value, field.options))
            else:
                values[name] = validate.scalar(name, validate.finite(name, value, field.unit.si))
        form = Evaluation(self._sheet, values)
        if unused := inputs.keys() - {field.name for field in form.fields()}:
            raise ValueError(f"{min(unused)} belongs to an option that is not chosen")
        if problems := form.problems():
            raise ValueError("; ".join(f"{name} {text}" for name, text in problems.items()))
        return form

    def _html(self) -> str:
        """The form's description and its steps for calculator.js, and a table to do without it."""
        sheet, table = self._sheet, self.table()
        parts = ("name", "fields", "results", "rules", "notes", "plot", "tables", "offers_file")
        data = {part: _plain(getattr(sheet, part)) for part in parts}
        data |= {"noAnswer": NO_ANSWER, "noNumber": NO_NUMBER, "greyed": GREYED, "numeral": NUMERAL}
        # With "<" escaped, no label can close the script element that holds it.
        text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
        rows = "".join(
            "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in row) + "</tr>"
            for tag, row in [("th", table.headers), *(("td", row) for row in table.rows)]
        )
        return (
            f'<div class="rb-calculator tex2jax_ignore mathjax_ignore" id="rb-{sheet.name}" '
            f'role="group" aria-label="{escape(sheet.title)}">'
            f'<div class="rb-title">{escape(sheet.title)}</div>'
            f'<div class="rb-example"><table>{rows}</table>'
            "<p>With JavaScript on, you can put your own numbers in this example.</p></div>"
            f"<script>document.currentScript.parentElement.sheet = "
            f"{{...{text}, steps: {_printing.javascript(sheet.steps)}}};</script></div>"
        )

    def _ipython_display_(self) -> None:
        from IPython.display import display

        form = os.environ.get(BUILD_VARIABLE)
        if form == "html":
            display({"text/html": self._html(), "text/plain": repr(self)}, raw=True)
        else:
            display(self.table() if form else self.widget())


def _as_given(field: Field, value: float) -> str:
    if field.options:
        return field.options[int(value)]
    return f"{value / field.unit.sizes[0]:g} {field.unit.labels[0]}".strip()


def _plain(value: object) -> object:
    """Named tuples as dictionaries, which JSON would otherwise turn into lists."""
    if hasattr(value, "_asdict"):
        return {name: _plain(item) for name, item in value._asdict().items()}
    return [_plain(item) for item in value] if isinstance(value, list) else value
