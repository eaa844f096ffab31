"""An explorer evaluated on its whole grid and packed for the site's script, explorer.js.

The script knows nothing of rubber. It gets positions on the plot, ticks and finished text:

``pool``
    Every distinct value once: arrays, styles, texts and lists of indices into the pool.
``frames``
    For each setting, the last slider changing fastest: indices of its lists of series
    ``[style, x, y]``, limits ``[label, axis, position]``, readouts ``[label, text]`` and notes.

An array is base64 of little-endian 16-bit positions, which span from ``REACH`` plot widths
below the axis to as many above it. ``GAP`` stands for a point that cannot be drawn.
"""

import base64
import itertools
import json
import math
from html import escape

import numpy as np
from numpy.typing import ArrayLike

from . import _picture
from ._declaration import Axis, Declaration, position, ticks, value_texts
from ._marks import DASHES, Frame, Limit, coloured_series

MAX_BYTES = 1_000_000
MAX_SETTINGS = 20_000
REACH = 2
GAP = 65535


class _Pool:
    def __init__(self) -> None:
        self.indices: dict[str, int] = {}
        self.size = 0

    def add(self, value: object) -> int:
        text = _json(value)
        if text not in self.indices:
            self.indices[text] = len(self.indices)
            self.size += len(text.encode()) + 1
        return self.indices[text]


def html(explorer: Declaration) -> str:
    data = _data(explorer)
    figure = _picture.draw_with_values(explorer, {})
    picture = base64.b64encode(_picture.png(figure, dpi=100)).decode()
    alt = escape(explorer.description or explorer.title)
    return (
        f'<div class="rb-explorer tex2jax_ignore mathjax_ignore" role="group" '
        f'aria-label="{escape(explorer.title)}">'
        f'<div class="rb-title">{escape(explorer.title)}</div>'
        f'<img class="rb-fallback" alt="{alt}" src="data:image/png;base64,{picture}">'
        f'<script type="application/json">{data}</script></div>'
    )


def _data(explorer: Declaration) -> str:
    sliders = explorer.sliders
    total = math.prod(len(slider.values) for slider in sliders)
    if total > MAX_SETTINGS:
        raise _too_large(explorer, f"it has {total} settings, and {MAX_SETTINGS} is the most")
    pool, frames, size = _Pool(), [], 0
    names = [slider.name for slider in sliders]
    for values in itertools.product(*(slider.values for slider in sliders)):
        frame = explorer.evaluate(**dict(zip(names, values, strict=True)))
        frames.append(_pack(explorer, frame, pool))
        size += len(_json(frames[-1])) + 1
        if pool.size + size > MAX_BYTES:
            needed = (pool.size + size) * total / len(frames) / 1e6
            raise _too_large(explorer, f"it needs about {needed:.1f} MB, and 1 MB is the most")
    (left, right), (bottom, top) = explorer.x.limits, explorer.y.limits
    head = {
        "sliders": [
            {
                "name": s.name,
                "label": s.label,
                "texts": value_texts(s),
                "start": s.values.index(s.default),
            }
            for s in sliders
        ],
        "x": {"label": explorer.x.label, "ticks": ticks(explorer.x)},
        "y": {"label": explorer.y.label, "ticks": ticks(explorer.y)},
        "aspect": (top - bottom) / (right - left) if explorer.equal_aspect else None,
        "reach": REACH,
        "gap": GAP,
        "frames": frames,
    }
    return f'{_json(head)[:-1]},"pool":[{",".join(pool.indices)}]}}'


def _pack(explorer: Declaration, frame: Frame, pool: _Pool) -> list[int]:
    series = []
    for mark, colour in coloured_series(frame):
        style = {
            "kind": type(mark).__name__.lower(),
            "label": mark.label,
            "colour": colour,
            "dashes": DASHES[getattr(mark, "style", "solid")],
        }
        x, y = _encode(explorer.x, mark.x), _encode(explorer.y, mark.y)
        series.append([pool.add(style), pool.add(x), pool.add(y)])
    limits = []
    for limit in (mark for mark in frame.marks if isinstance(mark, Limit)):
        name, axis = ("y", explorer.y) if limit.x is None else ("x", explorer.x)
        place = float(position(axis, getattr(limit, name)))
        if 0 <= place <= 1:
            limits.append([pool.add(limit.label), name, round(place, 4)])
    readouts = [[pool.add(label), pool.add(text)] for label, text in frame.readouts.items()]
    return [pool.add(part) for part in (series, limits, readouts, frame.notes)]


def _encode(axis: Axis, values: ArrayLike) -> str:
    share = np.clip((position(axis, values) + REACH) / (2 * REACH + 1), 0, 1)
    codes = np.where(np.isnan(share), GAP, np.round(share * (GAP - 1)))
    return base64.b64encode(codes.astype("<u2").tobytes()).decode()


def _json(value: object) -> str:
    # With "<" escaped, no label can close the script element that holds it.
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def _too_large(explorer: Declaration, reason: str) -> ValueError:
    grid = " × ".join(f"{len(slider.values)} {slider.name}" for slider in explorer.sliders)
    return ValueError(
        f"explorer {explorer.title!r} is too large for a web page: {reason}. "
        f"Give its sliders fewer values (now {grid}) or its curves fewer points."
    )
