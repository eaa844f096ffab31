"""A calculator as ipywidgets, for use under a kernel."""

import io
import math
from functools import partial
from html import escape

import ipywidgets as widgets
import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure

from rubberbook.views import figures, ticks

from ._evaluation import GREYED, Evaluation, machine_file, parse
from ._sheet import Sheet
from ._units import Unit


def build(sheet: Sheet) -> widgets.Widget:
    values = sheet.defaults()
    system = widgets.ToggleButtons(options=[("Metric", 0), ("Inch", 1)])
    controls, messages, rows = {}, {}, {}
    for field in sheet.fields:
        options = [(option, index) for index, option in enumerate(field.options)]
        # A browser's own field for numbers would drop the comma of 7,5.
        typed = partial(widgets.Text, f"{field.default:g}", continuous_update=False)
        control = widgets.Dropdown(options=options) if options else typed()
        control.style.description_width, control.layout.width = "20em", "32em"
        controls[field.name], messages[field.name] = control, widgets.HTML()
        rows[field.name] = widgets.HBox([control, messages[field.name]])
    answer, picture = widgets.HTML(), widgets.Image(format="png", layout={"width": "100%"})

    def redraw() -> None:
        form = Evaluation(sheet, values)
        shown, problems = form.fields(), form.problems()
        for field in sheet.fields:
            controls[field.name].description = _titled(field.label, field.unit, system.value)
            messages[field.name].value = problems.get(field.name, "")
            rows[field.name].layout.display = None if field in shown else "none"
        answer.value, picture.layout.display = "", "none"
        if problems:
            return
        try:
            answer.value = _results(form, system.value)
        except ValueError as error:
            answer.value = escape(str(error))
        else:
            picture.value, picture.layout.display = _picture(form, system.value), None

    def edit(_change: object) -> None:
        for field in sheet.fields:
            given, size = controls[field.name].value, field.unit.sizes[system.value]
            values[field.name] = given if field.options else parse(given) * size
        redraw()

    def convert(_change: object) -> None:
        for field in (f for f in sheet.fields if not f.options and math.isfinite(values[f.name])):
            control = controls[field.name]
            control.unobserve(edit, names="value")
            control.value = f"{values[field.name] / field.unit.sizes[system.value]:.9g}"
            control.observe(edit, names="value")
        redraw()

    redraw()
    system.observe(convert, names="value")
    for control in controls.values():
        control.observe(edit, names="value")
    title = widgets.HTML(f"<b>{escape(sheet.title)}</b>")
    children = [title, system, *rows.values(), answer, picture]
    return widgets.VBox(children, layout={"max_width": "680px"}).add_class("rb-widget")


def _titled(label: str, unit: Unit, system: int) -> str:
    return f"{label}, {unit.labels[system]}" if unit.labels[system] else label


def _results(form: Evaluation, system: int) -> str:
    answer = form.answer()
    lines = [f"{escape(label)}: <b>{text}</b>" for label, text in form.readouts(system)]
    if any(note.greys for note in form.notes()):
        lines = [*(f'<span style="opacity:0.45">{line}</span>' for line in lines), GREYED]
    lines += [f"<i>{escape(note)}</i>" for note in answer.notes]
    if form.sheet.offers_file:
        text = machine_file(form)
        lines += [f"<details><summary>As a machine file</summary><pre>{text}</pre></details>"]
    return "<br>".join(lines)


def _picture(form: Evaluation, system: int) -> bytes:
    plot = form.sheet.plot
    low, high = map(form.get, plot.span)
    xs = (np.geomspace if plot.log else np.linspace)(low, high, plot.points)
    swept = [Evaluation(form.sheet, {**form.values, plot.x.name: x}) for x in xs.tolist()]
    across, up = plot.x.unit, plot.curves[0].unit
    buffer = io.BytesIO()
    with mpl.rc_context(figures.STYLE):
        # Fitting the margins and making the minor ticks would take most of the time.
        figure = Figure(figsize=(figures.WIDTH + 0.8, 3.2), constrained_layout=False)
        panel = figure.add_axes((0.14, 0.16, 0.83, 0.73))
        for name in "xy" if plot.log else "":
            ticks.logarithmic(panel, name)
        panel.minorticks_off()
        x = form.get(plot.x.name) / across.sizes[system]
        for curve in plot.curves:
            ys = np.array([one.get(curve.name) for one in swept]) / up.sizes[system]
            (line,) = panel.plot(xs / across.sizes[system], ys, label=curve.label)
            panel.plot(x, form.get(curve.name) / up.sizes[system], "o", c=line.get_color())
        panel.set_xlabel(_titled(plot.x.label, across, system))
        panel.set_ylabel(_titled(plot.label, up, system))
        if len(plot.curves) > 1:
            figure.legend(loc="upper center", ncols=len(plot.curves))
        figure.savefig(buffer, format="png", dpi=120, pil_kwargs={"compress_level": 1})
    return buffer.getvalue()
