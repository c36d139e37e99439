"""The margins and the legend of a drawn figure, worked out from the lengths of its texts.

Matplotlib's own layout draws the figure three times to measure it, which was most of a report's time.
Lengths here are in inches.
"""

import textwrap
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from matplotlib.ft2font import LoadFlags
from matplotlib.transforms import ScaledTranslation

from services.reports.diagrams._scales import LABEL_DISTANCE, slant_of, ticks_of

_POINT = 1 / 72
_LINE, _LEGEND_LINE = 10 * _POINT, 12.2 * _POINT
_TICK, _GAP, _EDGE = LABEL_DISTANCE * _POINT, 4 * _POINT, 5 * _POINT
# A legend's mark, with the space on both sides of it.
_MARK = 0.4
_LEGEND_LETTERS = 52


class _Margins(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float


def lay_out(figure: Figure, *, legend_below: bool, legend_reversed: bool) -> None:
    """Whatever has a label goes into one legend, where it can hide no curve."""
    handles: dict[str, Any] = {}
    for axes in figure.axes:
        handles |= dict(zip(*reversed(axes.get_legend_handles_labels()), strict=True))
    entries = list(handles.items())[:: -1 if legend_reversed else 1]
    beside = below = 0.0
    if entries and legend_below:
        below = _legend_below(figure, entries)
    elif entries:
        beside = _legend_beside(figure, entries)
    # The ticks, and so the room that their labels take, depend on the size of the axes.
    for _ in range(2):
        _place_axes(figure, beside, below)


def _legend_beside(figure: Figure, entries: list[tuple[str, Any]]) -> float:
    labels, handles = zip(*entries, strict=True)
    width = _MARK + _width_of(labels, "legend.fontsize")
    figure.set_figheight(max(figure.get_figheight(), _lines_in(labels) * _LEGEND_LINE + 2 * _EDGE))
    figure.legend(handles, labels, loc="upper left", bbox_to_anchor=(1 - width / figure.get_figwidth(), 0.99))
    return width


def _legend_below(figure: Figure, entries: list[tuple[str, Any]]) -> float:
    """In two columns where they fit. The figure grows to hold it."""
    labels = [textwrap.fill(label.replace("\n", " "), _LEGEND_LETTERS) for label, _ in entries]
    columns = [labels[: -(-len(labels) // 2)], labels[-(-len(labels) // 2) :]]
    if sum(_MARK + _width_of(column, "legend.fontsize") for column in columns) > figure.get_figwidth():
        columns = [labels]
    height = max(map(_lines_in, columns)) * _LEGEND_LINE + _GAP
    figure.set_figheight(figure.get_figheight() + height)
    figure.legend(
        [handle for _, handle in entries], labels, loc="lower left", ncols=len(columns), columnspacing=1
    )
    return height


def _place_axes(figure: Figure, beside: float, below: float) -> None:
    grid: Any = figure.axes[0].get_gridspec()
    (down, across), (width, height) = grid.get_geometry(), figure.get_size_inches()
    margins = {axes.get_subplotspec(): _margins_of(axes) for axes in figure.axes}

    def widest(side: str, edge: str, outer: bool = True) -> float:
        found = (getattr(each, side) for place, each in margins.items() if getattr(place, edge)() == outer)
        return max(found, default=0.0)

    sides = {"left": "is_first_col", "right": "is_last_col", "bottom": "is_last_row", "top": "is_first_row"}
    left, right, bottom, top = (widest(*side) for side in sides.items())
    inner = _Margins(*(widest(*side, outer=False) for side in sides.items()))
    # However long the names, a third of the figure is left for the plot.
    left = min(left, max(2 / 3 * width - right - beside, 0.5))
    wide, high = width - left - right - beside, height - top - bottom - below
    between_columns, between_rows = inner.left + inner.right, inner.top + inner.bottom
    figure.subplots_adjust(
        left / width,
        (bottom + below) / height,
        (left + wide) / width,
        1 - top / height,
        between_columns * across / (wide - between_columns * (across - 1)),
        between_rows * down / (high - between_rows * (down - 1)),
    )


def _margins_of(axes: Axes) -> _Margins:
    """It also puts the axes' labels just clear of their ticks."""
    axes.apply_aspect()
    beside, under = ([label for _, label in ticks_of(axis)] for axis in (axes.yaxis, axes.xaxis))
    left = _TICK + _width_of(beside) + _GAP
    bottom = _TICK + max((_lines_in([label]) for label in under), default=0) * _LINE
    bottom += slant_of(axes.xaxis) / 60 * _width_of(under)
    inches = axes.figure.dpi_scale_trans
    axes.yaxis.set_label_coords(0, 0.5, axes.transAxes + ScaledTranslation(-left, 0, inches))
    axes.xaxis.set_label_coords(0.5, 0, axes.transAxes + ScaledTranslation(0, -bottom, inches))
    has_title = any(axes.get_title(side) for side in ("left", "center", "right"))
    return _Margins(
        left + _lines_in([axes.get_ylabel()]) * _LINE + _POINT,
        # A child is a second scale, on the right.
        0.55 if axes.child_axes else _EDGE + _width_of(under[-1:]) / 2,
        bottom + _lines_in([axes.get_xlabel()]) * _LINE + _EDGE,
        _EDGE + has_title * (_LINE + _GAP),
    )


def _lines_in(texts: Iterable[str]) -> int:
    return sum(len(text.splitlines()) for text in texts)


def _width_of(texts: Iterable[str], size: Any = "font.size") -> float:
    """Of their longest line."""
    lines = (line for text in texts for line in text.splitlines())
    return matplotlib.rcParams[size] * _POINT * max((sum(map(_advance, line)) for line in lines), default=0)


@lru_cache(maxsize=1024)
def _advance(letter: str) -> float:
    """In ems. A letter that the font lacks is taken to be as wide as a Chinese one."""
    font = get_font(findfont("DejaVu Sans"))
    if not font.get_char_index(ord(letter)):
        return 1.0
    font.set_size(72, 72)
    return font.load_char(ord(letter), LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / 72
