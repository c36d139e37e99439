"""Resistance over speed: by component, by method, and under tow."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from services.reports.content import Diagram, Heading
from services.reports.diagrams import axes as look
from services.reports.view import View
from services.reports.words import capitalised

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# From the bottom of the stack up, each with its label and its colour.
COMPONENTS = {
    "friction_kn": ("Friction", "#2f6fa3"),
    "form_kn": ("Form", "#6ba3cf"),
    "appendage_kn": ("Appendages", "#b5d3ea"),
    "correlation_kn": ("Correlation", "#9aa5b1"),
    "transom_kn": ("Transom", "#5fae96"),
    "bulb_kn": ("Bulb", "#b4dccf"),
    "wave_kn": ("Wave making", "#eeb866"),
    "wind_kn": ("Wind", "#c48db3"),
    "added_wave_kn": ("Head waves", "#d9805a"),
    "shallow_water_kn": ("Shallow water", "#a08f6d"),
    "anode_kn": ("Anodes", "#7a5c8e"),
}
_RESISTANCE = "Resistance (kN)"


def components(result: View) -> Diagram | None:
    speeds, totals, service, *columns = result.series(
        "points", "speed_knots", "total_kn", "service_total_kn", *COMPONENTS
    )
    if not any(totals):
        return None
    parts = [(*style, part) for style, part in zip(COMPONENTS.values(), columns, strict=True) if any(part)]
    known = [at for at, total in enumerate(totals) if total is not None]
    if len({speeds[at] for at in known}) == 1:
        at = known[0]
        names = [*(label for label, _, _ in parts), "Total", "With the sea margin"]
        forces = [*(part[at] for _, _, part in parts), totals[at], service[at]]
        return _at_one_speed("Resistance by component", f"At {speeds[at]:g} knots.", names, forces)

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, _RESISTANCE)
        above, below = np.zeros(len(speeds)), np.zeros(len(speeds))
        for label, colour, part in parts:
            # A following wind or a negative allowance is stacked downwards.
            adds, takes = np.maximum(look.gapped(part), 0), np.minimum(look.gapped(part), 0)
            axes.fill_between(speeds, above, above + adds, color=colour, linewidth=0, label=label)
            axes.fill_between(speeds, below, below + takes, color=colour, linewidth=0)
            above, below = above + adds, below + takes
        look.curve(axes, speeds, totals, "Total", color=look.INK, marker="o", markersize=2.5)
        look.curve(axes, speeds, service, "With the sea margin", color=look.INK, linestyle="--", linewidth=1)
        look.from_zero(axes)

    caption = "" if parts else "The curve has no components."
    if result["hull.form_factor"] == 1 and any(label == "Wave making" for label, _, _ in parts):
        caption = "This method has no form factor, so wave making holds its whole residuary resistance."
    if result["method"] == "blend":
        caption = "Correlation takes in the allowance for built vessels of this kind, where there is one."
    return Diagram("Resistance by component", caption, draw, stacked=True)


def spread(result: View) -> Diagram | None:
    comparison = result.part("comparison")
    methods = comparison.parts("methods")
    speeds, low, high = comparison.series("band", "speed_knots", "low_kn", "high_kn")
    if len(methods) < 2 or not any(high):
        return None
    doubt = "The spread shows how far the methods disagree: it is no confidence interval."
    if len(set(speeds)) == 1:
        names = [_name_of(method) for method in methods]
        totals = [method.parts("points")[0]["total_kn"] for method in methods]
        caption = f"Totals at {speeds[0]:g} knots, without the sea margin. {doubt}"
        return _at_one_speed("The methods' spread", caption, names, totals)

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, _RESISTANCE)
        axes.fill_between(speeds, look.gapped(low), look.gapped(high), color=look.PALE, label="Spread")
        likely_at, *ends = comparison.series("interval", "speed_knots", "low_kn", "high_kn")
        for end, label in zip(ends, ("Likely interval", None), strict=True):
            look.curve(axes, likely_at, end, label, color=look.INK, linestyle=":", linewidth=1, marker="")
        for position, method in enumerate(methods):
            at, totals, in_range = method.series("points", "speed_knots", "total_kn", "in_range")
            style = look.style_of(position, markersize=4, zorder=3 if method["chosen"] else 2)
            width = 2 if method["chosen"] else 0.9
            look.curve(axes, at, totals, _name_of(method), markerfacecolor="white", linewidth=width, **style)
            axes.plot(at, np.where([bool(ok) for ok in in_range], look.gapped(totals), np.nan), lw=0, **style)
        look.from_zero(axes)

    caption = (
        "Totals without the sea margin. A filled mark is within the method's data, and a hollow one is not "
        f"known to be. {doubt}"
    )
    return Diagram("The methods' spread", caption, draw)


def _name_of(method: View) -> str:
    return capitalised(method["title"]) + (", used" if method["chosen"] else "")


def _at_one_speed(title: str, caption: str, names: list[str], forces: list[float | None]) -> Diagram:
    """Bars, since one speed makes no curve."""
    draw = partial(look.draw_bars, names=names, groups=[("", forces)], heading=Heading("Resistance", "kN"))
    return Diagram(title, caption, draw, look.bars_height(len(names)))


def towage(result: View) -> Diagram | None:
    keys = {"total_kn": "Tug and tow", "tow_kn": "Tow", "tug_kn": "Tug", "high_windage_kn": "High windage"}
    speeds, *columns = result.series("points", "speed_knots", *keys)
    if len(set(speeds)) < 2:
        return None

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, _RESISTANCE)
        for label, values, colour, dash in zip(
            keys.values(), columns, look.COLOURS, look.DASHES, strict=False
        ):
            look.curve(axes, speeds, values, label, color=colour, linestyle=dash)
        look.from_zero(axes)

    caption = "In calm water, with their margins. The guideline's high-windage figure is an alternative "
    return Diagram("Resistance under tow", f"{caption}to the total, and the larger governs.", draw, 2.6)
