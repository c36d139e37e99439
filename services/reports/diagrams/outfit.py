"""Turning circles, and the anodes and the bow thruster on the hull's profile."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from services.reports.content import Diagram
from services.reports.diagrams import axes as look
from services.reports.view import View

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_CIRCLES = 6
_IN_METRES = ("Forward of the aft perpendicular (m)", "Above the keel (m)")
# Schematic outlines: the plan in ship's lengths, and, for want of a hull, the profile in lengths and
# draughts.
_PLAN = np.array([(0, 0.5), (0.06, 0.4), (0.1, 0.2), (0.1, -0.5), (-0.1, -0.5), (-0.1, 0.2), (-0.06, 0.4)])
_PROFILE = np.array(
    [
        (-0.04, 1.4),
        (-0.035, 0.85),
        (-0.005, 0.7),
        (-0.005, 0),
        (0.985, 0),
        (1, 0.12),
        (1.005, 1),
        (1.04, 1.55),
    ]
)


def turning_circles(turning: View) -> Diagram | None:
    circles = sorted((each for each in turning.parts("circles") if each["diameter_m"]), key=_diameter)
    if not circles:
        return None
    if len(circles) > _MOST_CIRCLES:
        circles = [circles[round(at)] for at in np.linspace(0, len(circles) - 1, _MOST_CIRCLES)]
    limit = turning["imo.tactical_diameter_limit_m"]

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, "Transfer (m)", "Advance (m)")
        axes.fill(*(_PLAN * turning["lpp_m"]).T, color=look.PALE, ec=look.GREY, label="The ship, to length")
        turned = np.linspace(0, 2 * np.pi, 120)
        for circle, colour in zip(circles, look.COLOURS, strict=False):
            radius, within = _diameter(circle) / 2, circle["within_method"]
            label = f"{circle.say('speed_knots')}: {circle.say('diameter_m')} across"
            path = radius * (1 - np.cos(turned)), radius * np.sin(turned)
            axes.plot(*path, "-" if within else "--", color=colour, label=label)
        # Far beyond every circle, the limit would only shrink them out of sight.
        if limit and _diameter(circles[-1]) > limit / 3:
            axes.axvline(limit, color=look.INK, linestyle=":", label="IMO's 5 Lpp, for comparison")
        axes.set_aspect("equal", adjustable="datalim")

    caption = "The path if the rate of turn at rest held at each speed."
    if not all(circle["within_method"] for circle in circles):
        caption += " A dashed circle is beyond the method's speeds, and is no prediction."
    return Diagram("Turning circles", caption, draw, 3.0)


def _diameter(circle: View) -> float:
    return circle["diameter_m"]


def anode_profile(result: View) -> Diagram | None:
    layout = result.part("sacrificial").parts("layout")
    places = [place for place in layout if place["side"] == "port" and place["demihull"] != "starboard"]
    if not places:
        return None
    on_hull = all(place["x_m"] is not None and place["z_m"] is not None for place in places)
    along, up = ("x_m", "z_m") if on_hull else ("position_percent", "row")
    length = result["lpp_m"] if on_hull else 100
    draught = result["draught_m"] if on_hull else max(place["row"] for place in places) + 1
    profile = _profile_of(result)
    x, z = np.array([(place[along], place[up]) for place in places], dtype=float).T
    if profile["sketch"]:
        stations, heights = profile.series("points", "x_m", "keel_m")
        keel = np.interp(x, stations, heights).clip(0, draught)
        z = keel + z * (1 - keel / draught)

    def draw(figure: Figure) -> None:
        if profile:
            axes = _hull_axes(figure, profile)
        else:
            labels = _IN_METRES if on_hull else ("Forward of the aft perpendicular (% of the length)", "")
            axes = look.new_axes(figure, *labels)
            _draw_hull(axes, _PROFILE * (length, draught), [0, length], [draught, draught])
        size = float(np.clip(130 / len(places), 2, 5))
        for region, colour, marker in (("aft", look.RED, "D"), ("forward", look.INK, "s")):
            group = np.array([place["region"] == region for place in places])
            if count := int(group.sum()):
                label = f"Anodes aft: {count}" if region == "aft" else f"Anodes forward: {count}"
                markersize = 0.8 * size if marker == "D" else size
                axes.plot(x[group], z[group], marker, color=colour, markersize=markersize, label=label)
        if not on_hull:
            axes.set_yticks([])

    sentences = [
        "One side of one demihull; the other three are alike."
        if places[0]["demihull"]
        else "One side; the other is its mirror.",
        _source_of(profile),
        "Heights have their own scale.",
        "Where the sketch's keel rises, the anodes are drawn higher with it." if profile["sketch"] else "",
    ]
    return Diagram("Anodes on the side profile", " ".join(filter(None, sentences)), draw, 2.1)


def thruster_profile(result: View) -> Diagram | None:
    profile, x, z = _profile_of(result), result["place.x_m"], result["place.z_m"]
    diameter = result["summary.diameter_m"]
    if not profile or None in (x, z, diameter):
        return None

    def draw(figure: Figure) -> None:
        axes = _hull_axes(figure, profile)
        turned = np.linspace(0, 2 * np.pi, 49)
        opening = x + diameter / 2 * np.cos(turned), z + diameter / 2 * np.sin(turned)
        axes.fill(*opening, color=look.RED, label="Tunnel")
        axes.set_aspect("equal", adjustable="datalim")

    caption = f"{_source_of(profile)} One tunnel is drawn, to scale, where the arms of the balance put it."
    return Diagram("The thruster on the side profile", caption, draw, 2.1)


def _profile_of(result: View) -> View:
    """Empty unless it has an outline to draw."""
    profile = result.part("profile")
    whole = profile["points"] and all(None not in point.values() for point in profile["points"])
    return profile if whole else View(profile.schema, {})


def _source_of(profile: View) -> str:
    if not profile:
        return "The outline is schematic."
    if profile["sketch"]:
        return "The outline is a sketch from the hull's particulars."
    return "The outline is that of the hull's offsets."


def _hull_axes(figure: Figure, profile: View) -> Axes:
    x, keel, waterline, deck = profile.series("points", "x_m", "keel_m", "waterline_m", "deck_m")
    axes = look.new_axes(figure, *_IN_METRES)
    _draw_hull(axes, np.array([x + x[::-1], keel + deck[::-1]]).T, x, waterline)
    return axes


def _draw_hull(axes: Axes, outline: NDArray[Any], x: list[float], waterline: list[float]) -> None:
    axes.fill(*outline.T, color=look.PALE, ec=look.GREY)
    axes.plot(x, waterline, color=look.BLUE, linewidth=0.9, linestyle="--", label="Waterline")
    axes.grid(False)
    axes.margins(x=0.01)
