"""Charts to decide by: gear ratios, engines, the Bp-delta diagram, the stern, and the anodes' drag."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from services.reports.content import Diagram
from services.reports.diagrams import axes as look
from services.reports.view import View

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_CURVES = len(look.COLOURS)


def gear_ratios(matching: View) -> Diagram | None:
    ratios = sorted(matching.parts("alternatives"), key=lambda each: each["rank"])[:_MOST_CURVES]
    revs, powers = matching.series("engine_limit", *look.ENGINE_LOAD)
    if len(ratios) < 2 or not revs:
        return None

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, *look.ENGINE_AXES)
        axes.plot([*revs, revs[-1]], [*powers, 0], color=look.INK, label="Engine limit")
        for position, ratio in enumerate(sorted(ratios, key=lambda each: each["gear_ratio"])):
            free = [each for each in ratio.parts("conditions") if not each["towing"]] or ratio.parts(
                "conditions"
            )
            service, bollard = max(free, key=lambda each: each["sea_margin_percent"]), ratio.part("bollard")
            label = f"{ratio.say('gear_ratio')}:1{', chosen' if ratio['rank'] == 1 else ''}"
            style = look.style_of(position, markevery=[-1], linewidth=2 if ratio["rank"] == 1 else 1)
            for state, dash, name in ((service, "-", label), (bollard, "--", None)):
                x, y = ([point[key] for point in state.parts("load_curve")] for key in look.ENGINE_LOAD)
                look.curve(axes, x, y, name, linestyle=dash, **style)
        axes.set_xlim(left=0.4 * revs[-1])
        look.from_zero(axes)

    caption = "One propeller at each ratio: running free in service, and dashed at the bollard."
    if len(matching["alternatives"]) > len(ratios):
        caption += f" The best {len(ratios)} are drawn."
    return Diagram("Gear ratios on the engine's envelope", caption, draw, 3.1)


def engines(fuel: View) -> Diagram | None:
    compared = [engine for engine in fuel.parts("alternatives") if engine.series("curves", "engine_rpm")[0]][
        :_MOST_CURVES
    ]
    if len(compared) < 2:
        return None

    def draw(figure: Figure) -> None:
        limits, burns = figure.subplots(1, 2)
        look.labelled(limits, *look.ENGINE_AXES)
        look.labelled(burns, look.ENGINE_AXES[1], "SFOC (g/kWh)")
        for position, engine in enumerate(compared):
            revs, limit, power, sfoc = engine.series(
                "curves", "engine_rpm", "limit_kw", "power_kw", "sfoc_g_kwh"
            )
            style = {"color": look.COLOURS[position], "linestyle": look.DASHES[position % len(look.DASHES)]}
            limits.plot([*revs, revs[-1]], [*limit, 0], label=look.fitted(engine["name"], 22), **style)
            look.curve(burns, power, sfoc, None, **style)
        look.from_zero(limits)

    caption = "Each engine's limit, and its consumption along the propeller curve through its rated point."
    return Diagram("The engines side by side", caption, draw, 2.7)


def bp_delta(selection: View) -> Diagram | None:
    drawn = selection.part("diagrams")
    candidates = [each for each in drawn.parts("under_way") or selection.parts("candidates") if each["bp"]]
    points = drawn.parts("bp_delta")
    if not candidates or not points:
        return None
    pitches = len({point["pitch_ratio"] for point in points})
    pitch, bp, delta, efficiency = (
        np.reshape(look.gapped(point[key] for point in points), (pitches, -1))
        for key in ("pitch_ratio", "bp", "delta", "efficiency")
    )
    known = np.isfinite(bp + efficiency)
    if known.sum() < 2 * pitches:
        return None

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, "Square root of Bp", "Pitch ratio P/D")
        for values, colour, dash, form in (
            (delta, look.GREY, "--", "%.0f"),
            (efficiency, look.BLUE, "-", "%.2f"),
        ):
            grid = np.sqrt(np.nan_to_num(bp)), pitch, np.ma.array(values, mask=~known)
            lines = axes.contour(*grid, 7, colors=colour, linestyles=dash, linewidths=0.7)
            axes.clabel(lines, fmt=form, fontsize=6.5)
        _draw_candidates(axes, candidates)

    caption = (
        f"The curves are those of {drawn['name']}: efficiency in full, and Taylor's delta dashed. Each "
        "candidate is at its own Bp and pitch, and is hollow if it is not feasible."
    )
    return Diagram("Bp-delta diagram", caption, draw, 3.1)


def _draw_candidates(axes: Axes, candidates: list[View]) -> None:
    names = list(dict.fromkeys(each["name"] for each in candidates))
    labelled = set()
    for each in candidates:
        name = each["name"] if len(names) <= _MOST_CURVES else "Candidates"
        style = look.style_of(names.index(name) + 1 if name in names else 1, linewidth=0)
        fill = "full" if each["feasible"] else "none"
        label = None if name in labelled else look.fitted(name)
        axes.plot(each["bp"] ** 0.5, each["pitch_ratio"], fillstyle=fill, label=label, clip_on=False, **style)
        labelled.add(name)


def stern(selection: View) -> Diagram | None:
    chosen = selection.part("selected") or next(iter(selection.parts("candidates")), None)
    keys = ("diameter_m", "available_clearance_m", "required_clearance_m", "shaft_depth_m")
    if chosen is None or any(chosen[key] is None for key in keys):
        return None
    diameter, gap, required, depth = (chosen[key] for key in keys)
    radius, around = diameter / 2, np.linspace(0, 2 * np.pi, 90)

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, "From the shaft's centre (m)", "Above the waterline (m)")
        width, hull = 1.5 * (radius + max(required, gap)), radius + gap - depth
        axes.fill_between(
            [-width, width],
            hull,
            max(hull, 0) + 0.3,
            color=look.GREY,
            alpha=0.4,
            linewidth=0,
            label=f"Hull, {gap:.2f} m above the tips",
        )
        axes.axhline(0, color=look.BLUE, linewidth=1, label="Waterline")
        axes.fill(
            radius * np.cos(around),
            radius * np.sin(around) - depth,
            color=look.AMBER,
            alpha=0.6,
            label=f"{chosen['name']}, {diameter:.2f} m",
        )
        reach = radius + required
        axes.plot(
            reach * np.cos(around),
            reach * np.sin(around) - depth,
            color=look.RED,
            linestyle="--",
            label=f"Clearance by the BKI rule, {required:.2f} m",
        )
        axes.set_aspect("equal", adjustable="datalim")

    caption = "Seen from aft. The hull is drawn flat, as only its height over the shaft is known."
    return Diagram("The stern, with propeller and clearance", caption, draw, 2.8)


def anode_effect(effect: View) -> Diagram | None:
    keys = ("resistance_kn", "resistance_without_kn", "brake_power_kw", "brake_power_without_kw")
    speeds, *columns = effect.series("points", "speed_knots", *keys)
    if len(speeds) < 2:
        return None

    def draw(figure: Figure) -> None:
        panels = figure.subplots(1, 2)
        for axes, label, (fitted, smooth) in zip(
            panels, ("Resistance (kN)", "Brake power (kW)"), (columns[:2], columns[2:]), strict=True
        ):
            look.labelled(axes, look.SPEED, label)
            look.curve(axes, speeds, fitted, "With anodes", color=look.RED)
            look.curve(axes, speeds, smooth, "Without", color=look.BLUE, linestyle="--")
            look.from_zero(axes)

    return Diagram(
        "With and without anodes", "With the sea margin, and the anodes at their least drag.", draw, 2.4
    )
