"""An axis's grid, ticks and labels, drawn as one artist.

Matplotlib builds five artists for every tick and measures each label twice, which takes longer than the
curves. It still chooses the ticks and words them.
"""

from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis, XAxis
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

# In points: a tick's length, and how far its label stands from the axis.
_TICK, LABEL_DISTANCE = 3.5, 7.0
# A tick on a limit may lie this share of the range outside it, by rounding.
_SLACK = 1e-9


def replace_scales(figure: Figure) -> None:
    """The axes' labels must have been placed, since nothing moves them clear of the ticks any more."""
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            axes.add_artist(_Scale(axis))
            axis.set_visible(False)


def ticks_of(axis: Axis) -> list[tuple[float, str]]:
    """The place and the label of each tick within the limits. Labels that are hidden are empty."""
    places, (low, high) = axis.get_majorticklocs(), sorted(axis.get_view_interval())
    labels = axis.get_major_formatter().format_ticks(list(places))
    labelled = axis.get_tick_params().get("labelbottom" if isinstance(axis, XAxis) else "labelleft", True)
    slack = _SLACK * (high - low)
    return [
        (place, label if labelled else "")
        for place, label in zip(places, labels, strict=True)
        if low - slack <= place <= high + slack
    ]


def slant_of(axis: Axis) -> float:
    """Of its ticks' labels, in degrees."""
    return axis.get_tick_params().get("rotation") or 0


class _Scale(Artist):
    """Of the bottom or the left edge. It works in points, which are the pixels of an SVG."""

    def __init__(self, axis: Axis) -> None:
        super().__init__()
        self._axis = axis
        self._along, self._across = (0, 1) if isinstance(axis, XAxis) else (1, 0)
        self.set_zorder(axis.get_zorder())

    def draw(self, renderer: RendererBase) -> None:
        axes, style = self._axis.axes, matplotlib.rcParams
        if ticks := ticks_of(self._axis):
            places, labels = zip(*ticks, strict=True)
            on_edge = np.zeros((len(places), 2))
            on_edge[:, self._along] = places
            scale = axes.get_yaxis_transform() if self._along else axes.get_xaxis_transform()
            feet, inward = scale.transform(on_edge), np.eye(2)[self._across]
            if self._axis.get_tick_params()["gridOn"]:
                heads = feet + axes.bbox.size * inward
                _strokes(renderer, feet, heads, style["grid.color"], style["grid.linewidth"])
            _strokes(renderer, feet, feet - _TICK * inward, style["xtick.color"], style["xtick.major.width"])
            self._write(renderer, feet - LABEL_DISTANCE * inward, labels)
        self._axis.label.draw(renderer)

    def _write(self, renderer: RendererBase, anchors: np.ndarray, labels: tuple[str, ...]) -> None:
        slant = slant_of(self._axis)
        alignment: dict[str, Any] = (
            {"ha": "right", "va": "center_baseline"}
            if self._along
            else {"ha": "right" if slant else "center", "va": "top"}
        )
        text = Text(figure=self.figure, transform=IdentityTransform(), rotation=slant, **alignment)
        for anchor, label in zip(anchors, labels, strict=True):
            text.set_position(anchor)
            text.set_text(label)
            text.draw(renderer)


def _strokes(renderer: RendererBase, starts: np.ndarray, ends: np.ndarray, colour: str, width: float) -> None:
    pen = renderer.new_gc()
    pen.set_foreground(colour)
    pen.set_linewidth(width)
    path = Path(np.hstack([starts, ends]).reshape(-1, 2), [Path.MOVETO, Path.LINETO] * len(starts))
    renderer.draw_path(pen, path, IdentityTransform())
