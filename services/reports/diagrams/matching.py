"""Power over speed, the engine's envelope, and the pull on the tow rope."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from services.reports.content import Diagram
from services.reports.diagrams import axes as look
from services.reports.view import View
from shared.matching.conditions import PLANT_LIMITS
from shared.units import KILONEWTON, TONNE_FORCE

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_CONDITIONS = 7
_TONNES_A_KILONEWTON = KILONEWTON / TONNE_FORCE


def power_chain(result: View) -> Diagram | None:
    keys = {
        "required_mcr_kw": "Required MCR",
        "brake_power_kw": "Brake power",
        "delivered_power_kw": "Delivered power",
        "effective_power_kw": "Effective power",
    }
    speeds, *columns = result.series("points", "speed_knots", *keys)
    if len(set(speeds)) < 2:
        return None
    at, low, high = result.series("band", "speed_knots", "low_brake_power_kw", "high_brake_power_kw")

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, "Power, whole ship (kW)")
        styles = ((look.RED, "--"), (look.INK, "-"), (look.BLUE, "-."), (look.GREEN, ":"))
        for label, values, (colour, dash) in zip(keys.values(), columns, styles, strict=True):
            look.curve(axes, speeds, values, label, color=colour, linestyle=dash)
        if low != high:
            label = "Brake power over the\nmethods' spread"
            axes.fill_between(at, look.gapped(low), look.gapped(high), color=look.PALE, label=label)
        look.from_zero(axes)

    return Diagram("Power over speed", "With the sea margin. The required MCR adds the engine margin.", draw)


def envelope(result: View) -> Diagram | None:
    selected = result.part("selected")
    revs, powers = result.series("engine_limit", *look.ENGINE_LOAD)
    if not selected or not revs:
        return None
    conditions = selected.parts("conditions")

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, *look.ENGINE_AXES)
        axes.fill_between(revs, powers, color=look.PALE, alpha=0.5, linewidth=0)
        axes.plot([*revs, revs[-1]], [*powers, 0], color=look.INK, label="Engine limit")
        if bollard := selected.part("bollard"):
            _draw_load(axes, bollard, f"Bollard: {bollard.say('pull_t')}", 0)
        for position, condition in enumerate(conditions[:_MOST_CONDITIONS], 1):
            _draw_load(
                axes, condition, f"{look.fitted(condition['name'])}: {_top_speed(condition)}", position
            )
        axes.set_xlim(left=0)
        look.from_zero(axes)

    caption = f"At a gear ratio of {selected.say('gear_ratio')}. Each mark is a matching point, where the "
    caption += "propeller's load meets the engine's limit of power or speed, or where the data end."
    if len(conditions) > _MOST_CONDITIONS:
        caption += f" The first {_MOST_CONDITIONS} conditions are drawn."
    return Diagram("Engine envelope and load curves", caption, draw, 3.1)


def is_lower_bound(condition: View) -> bool:
    """Where the data end before the engine does, the ship may well go faster."""
    return condition["limited_by"] not in PLANT_LIMITS


def _top_speed(condition: View) -> str:
    if condition["max_speed_knots"] is None:
        return "no solution"
    return ("at least " if is_lower_bound(condition) else "") + condition.say("max_speed_knots")


def _draw_load(axes: Axes, state: View, label: str, position: int) -> None:
    style = look.style_of(position, linestyle=look.DASHES[position % len(look.DASHES)])
    # In the result's order: with a controllable pitch, every point may be at one rpm.
    revs, powers = ([point[key] for point in state.parts("load_curve")] for key in look.ENGINE_LOAD)
    axes.plot(look.gapped(revs), look.gapped(powers), markevery=[], **style)
    axes.plot(*(look.gapped([state[key]]) for key in look.ENGINE_LOAD), label=label, zorder=4, **style)


def tow_rope_pull(result: View) -> Diagram | None:
    selected = result.part("selected")
    speeds, pulls = selected.series("pull_curve", "speed_knots", "pull_kn")
    if not look.has_values(pulls):
        return None
    tows = [condition for condition in selected.parts("conditions") if condition["towing"]]
    tows = tows[:_MOST_CONDITIONS]

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, "Force on the tow rope (kN)")
        _draw_pull(axes, speeds, pulls)
        axes.set_xlim(left=0)
        axes.set_ylim(0, 1.12 * max(filter(None, pulls), default=1))
        for position, condition in enumerate(tows, 1):
            _draw_tow(axes, condition, position)
        scale = (lambda force: force * _TONNES_A_KILONEWTON, lambda force: force / _TONNES_A_KILONEWTON)
        axes.secondary_yaxis("right", scale).set_ylabel("Tonnes-force")

    caption = "What is left for a tow once the ship's own resistance, with its sea margin, is met."
    if result["waterjet"]:
        caption += " The jets are held to the power at which their pumps would cavitate."
    else:
        caption += " Only a Gawn-Burrill propeller's loss from cavitation is allowed for."
    if tows:
        caption += " A mark is the towing speed, where the tow's resistance takes all the pull."
    return Diagram("Tow-rope pull against tow resistance" if tows else "Tow-rope pull", caption, draw, 2.8)


def _draw_pull(axes: Axes, speeds: list[float], pulls: list[float | None]) -> None:
    """Resistance data may start well above the bollard, and no curve is known in between."""
    steps = np.diff(speeds)
    first = int(len(steps) > 2 and steps[0] > 3 * np.median(steps))
    look.curve(axes, speeds[first:], pulls[first:], "Pull at the engines' limit", color=look.BLUE, lw=1.8)
    if first:
        look.curve(axes, speeds[:2], pulls[:2], "No data in between", color=look.BLUE, linestyle=":", lw=0.9)


def _draw_tow(axes: Axes, condition: View, position: int) -> None:
    """The curve ends at the towing speed, where the engines reach their limit."""
    speeds, forces = condition.series("load_curve", "speed_knots", "tow_kn")
    label = f"Tow's resistance\n{look.fitted(condition['name'])}: {_top_speed(condition)}"
    style = look.style_of(position, linestyle="--", markersize=5, markevery=[-1])
    look.curve(axes, speeds, forces, label, **style)
