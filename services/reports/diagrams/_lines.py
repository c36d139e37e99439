"""A hull's lines plan, its curve of sectional areas and its hydrostatic curves."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from services.reports.content import Diagram
from services.reports.diagrams import axes as look
from services.reports.view import View
from shared._geometry.surface import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ALONG = "From aft (m)"
_THIN: look.Style = {"color": look.GREY, "linewidth": 0.6}
_BOLD: look.Style = {"color": look.INK, "linewidth": 1.0}
_WATER: look.Style = {"color": look.BLUE, "linewidth": 1.1}
# The width of the drawing itself on a page, and the height that a view's labels take.
_DRAWN_INCHES, _LABEL_INCHES = 6.5, 0.45
_CURVES: dict[str, dict[str, str | None]] = {
    "Displacement (t)": {"displacement_t": None},
    "Area (m²)": {"wetted_area_m2": "Wetted", "waterplane_area_m2": "Waterplane"},
    "Form coefficient": {
        "block_coefficient": "Cb",
        "midship_coefficient": "Cm",
        "waterplane_coefficient": "Cwp",
    },
    "Forward of the middle (% of Lwl)": {"lcb_percent": "LCB", "lcf_percent": "LCF"},
    "Above the baseline (m)": {"kb_m": "KB", "kmt_m": "KMT"},
    "Moment to trim (t m/cm)": {"mtc_t_m_cm": None},
}


def profile_and_half_breadths(lines: View, caption: str) -> Diagram:
    buttocks, waterlines = _curves(lines, "buttocks"), _curves(lines, "waterlines")
    sections = np.concatenate([points for _, points in _curves(lines, "sections")])
    sheer, draught = np.array(lines["sheer_m"]), lines["draught_m"]
    (aft, fore), (half_beam, depth) = sheer[[0, -1], 0], (sections[:, 0].max(), np.ptp(sections[:, 1]))
    margin = 0.015 * (fore - aft)
    heights = [size + 2 * margin for size in (depth, half_beam)]

    def draw(figure: Figure) -> None:
        side, plan = figure.subplots(2, sharex=True, height_ratios=heights)
        centreline = min((at for at, _ in buttocks), default=0)
        for at, points in buttocks:
            side.plot(*points.T, **(_BOLD if at == centreline else _THIN))
        side.plot(*sheer.T, **_BOLD)
        side.axhline(draught, **_WATER)
        highest = max((at for at, _ in waterlines), default=0)
        for at, points in waterlines:
            plan.plot(*points.T, **(_WATER if np.isclose(at, draught) else _BOLD if at == highest else _THIN))
        plan.axhline(0, **_THIN, linestyle="-.")
        side.set(
            xlim=(aft - margin, fore + margin),
            ylim=sections[:, 1].min() + np.array([-margin, depth + margin]),
        )
        plan.set_ylim(-margin, half_beam + margin)
        _to_scale(side, "Profile and buttocks (m)", "")
        _to_scale(plan, "Half breadths (m)", _ALONG)
        side.set_title("Bow", loc="right")

    inches = _DRAWN_INCHES * sum(heights) / (fore - aft + 2 * margin) + 2 * _LABEL_INCHES
    return Diagram("Lines plan", caption, draw, min(inches, 5.0))


def body_plan(lines: View) -> Diagram:
    sections, sheer = _curves(lines, "sections"), lines["sheer_m"]
    amidships = (sheer[0][0] + sheer[-1][0]) / 2
    half_beam, depth = np.ptp(np.concatenate([points for _, points in sections]), axis=0)

    def draw(figure: Figure) -> None:
        axes = figure.add_subplot()
        for at, points in sections:
            axes.plot(
                points[:, 0] * (-1 if at < amidships else 1), points[:, 1], color=look.INK, linewidth=0.6
            )
        axes.axhline(lines["draught_m"], **_WATER)
        axes.axvline(0, **_THIN, linestyle="-.")
        _to_scale(axes, "Aft", "From the centreline (m)")
        axes.set_title("Forward", loc="right")
        axes.set_ylabel("Height (m)")

    inches = min(_DRAWN_INCHES * depth / (2.2 * half_beam), 2.4) + 2 * _LABEL_INCHES
    return Diagram("Body plan", "Sections at equal distances. The blue line is the draught.", draw, inches)


def sectional_areas(lines: View) -> Diagram:
    x, areas = np.array(lines["sectional_areas"]).T

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, _ALONG, "Immersed area (m²)")
        axes.fill_between(x, areas, color=look.PALE)
        axes.plot(x, areas, color=look.BLUE)
        axes.margins(x=0.015)
        look.from_zero(axes)

    return Diagram("Sectional areas", "The area under the curve is the displaced volume.", draw, 1.9)


def hydrostatic_curves(result: View, key: str) -> Diagram | None:
    """Of the points at `key`, if at least two have values."""
    if sum(point["volume_m3"] is not None for point in result[key]) < 2:
        return None

    def draw(figure: Figure) -> None:
        columns = 3 if figure.get_figwidth() > 5 else 2
        figure.set_figheight(1.9 * len(_CURVES) / columns)
        panels = figure.subplots(len(_CURVES) // columns, columns, sharey=True)
        for place, (axes, (quantity, curves)) in enumerate(zip(panels.flat, _CURVES.items(), strict=True)):
            look.labelled(axes, quantity, "" if place % columns else "Draught (m)").locator_params(
                "x", nbins=4
            )
            for position, (column, label) in enumerate(curves.items()):
                draughts, values = result.series(key, "draught_m", column)
                style = {"color": look.COLOURS[position], "linestyle": look.DASHES[position]}
                look.curve(axes, values, draughts, None, **style)
                if label:
                    _name_curve(axes, label, np.array(values, float), draughts, position, len(curves))

    return Diagram("Hydrostatic curves", "Upright, and on an even keel.", draw, 3.8)


def _name_curve(
    axes: Axes, label: str, values: Array, draughts: list[float], position: int, count: int
) -> None:
    """Each at another height, so that the names of curves that run together stay apart."""
    known = np.isfinite(values)
    heights = np.array(draughts)[known]
    height = heights[0] + np.ptp(heights) * (position + 1) / (count + 1)
    place = (np.interp(height, heights, values[known]), height)
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    axes.annotate(label, place, color=look.COLOURS[position], ha="center", va="center", bbox=backing)


def _curves(lines: View, key: str) -> list[tuple[float, Array]]:
    return [(line["at_m"], np.array(line["points_m"])) for line in lines[key]]


def _to_scale(axes: Axes, title: str, x_label: str) -> None:
    look.labelled(axes, x_label, "").set_title(title, loc="left")
    axes.set_aspect("equal")
