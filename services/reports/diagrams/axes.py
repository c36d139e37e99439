"""What the diagrams share: colours, axes, bars, and users' names cut to fit."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from services.reports.content import Heading
from services.reports.rounding import in_large_units, is_number, written
from shared.arrays import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Style = dict[str, Any]

INK, GREY, PALE = "#16283a", "#7b8794", "#dfe8f0"
BLUE, RED, GREEN, AMBER = "#1f6fae", "#c8501e", "#12876a", "#d99a00"
# They stay apart for colour-blind readers; dashes and markers keep them apart on a grey print.
COLOURS = (BLUE, RED, GREEN, AMBER, "#a8588f", "#56b4e9", "#6b5b3e", GREY)
MARKERS = "osD^vP<X"
DASHES = ("-", "--", "-.", ":")

SPEED = "Speed (knots)"
# The labels of an engine's diagram, and the keys of a point on it.
ENGINE_AXES = ("Engine speed (rpm)", "Brake power of one engine (kW)")
ENGINE_LOAD = ("engine_rpm", "brake_power_per_shaft_kw")
_LINE_LETTERS = 30


def new_axes(figure: Figure, x_label: str, y_label: str) -> Axes:
    return labelled(figure.add_subplot(), x_label, y_label)


def labelled(axes: Axes, x_label: str, y_label: str) -> Axes:
    axes.set(xlabel=x_label, ylabel=y_label)
    return axes


def style_of(position: int, **others: Any) -> Style:
    return {"color": COLOURS[position % len(COLOURS)], "marker": MARKERS[position % len(MARKERS)]} | others


def gapped(values: Iterable[float | None]) -> Floats:
    """With NaN for null, so that a curve breaks there and is never drawn across the gap."""
    return np.array(list(values), dtype=float)


def has_values(values: Iterable[float | None]) -> bool:
    return any(value is not None for value in values)


def curve(axes: Axes, x: Sequence[Any], y: Sequence[Any], label: str | None, **style: Any) -> None:
    """A line. Its points are marked where they are few, since the line between them is only a chord."""
    if count := sum(value is not None for value in y):
        marks: Style = {"marker": "o", "markersize": 3} if count < 6 else {}
        axes.plot(gapped(x), gapped(y), label=label, **{**marks, **style})


def from_zero(axes: Axes) -> None:
    """Start the y axis at zero, unless something lies below it."""
    if axes.dataLim.y0 >= 0 and axes.dataLim.y1 > 0:
        axes.set_ylim(0, 1.06 * axes.dataLim.y1)


def fitted(name: object, width: int = _LINE_LETTERS) -> str:
    """A user's name in two short lines. A legend would drop one that starts with an underscore."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(name))
    lines = textwrap.wrap(text, width, max_lines=2, placeholder=" …")
    return "\n".join(lines).replace("_", "\N{WORD JOINER}_", text.lstrip().startswith("_"))


def bars_height(names: int, groups: int = 1) -> float:
    return 0.75 + names * max(0.32, 0.17 * groups + 0.12)


def draw_bars(
    figure: Figure, names: Sequence[str], groups: Sequence[tuple[str, Sequence[Any]]], heading: Heading
) -> None:
    """A bar for each group at each name, with its value beside it. A null is said to be unknown."""
    size, label = scaled([value for _, values in groups for value in values], heading)
    axes = new_axes(figure, fitted(label, 70), "")
    thickness = 0.76 / len(groups)
    for position, (name, values) in enumerate(groups):
        places = np.arange(len(names)) + (position - (len(groups) - 1) / 2) * thickness
        lengths = [(value or 0) / size for value in values]
        label = fitted(name) if len(groups) > 1 else ""
        bars = axes.barh(places, lengths, thickness, color=COLOURS[position], label=label)
        texts = [
            "not known" if value is None else written(length, Heading(""))
            for value, length in zip(values, lengths, strict=True)
        ]
        axes.bar_label(bars, texts, padding=3, fontsize=7.5)
    axes.set_yticks(range(len(names)), [fitted(name) for name in names])
    axes.invert_yaxis()
    axes.margins(x=0.16)
    axes.grid(False, axis="y")


def scaled(values: Iterable[Any], heading: Heading) -> tuple[float, str]:
    """What to divide an axis's values by, and its label: money is drawn in millions or billions."""
    largest = max((abs(value) for value in values if is_number(value)), default=0)
    size, unit = in_large_units(largest, heading)
    return size, str(Heading(heading.label, unit))
