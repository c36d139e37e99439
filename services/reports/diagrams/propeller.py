"""The open-water diagram and Burrill's chart."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from services.reports.content import Diagram
from services.reports.diagrams import axes as look
from services.reports.view import View

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DUTY_COLOURS = ("#a8588f", look.AMBER, "#6b5b3e", "#56b4e9")
_LOG_TICKS = [step * 10.0**power for power in range(-4, 5) for step in (1, 2, 3, 5)]


def open_water(owner: View, key: str, duties: Sequence[View] = ()) -> Diagram | None:
    """From the open-water points at `key`, with the hull's curve through each of `duties`."""
    ratios, kt, nozzle, kq, efficiency = owner.series(
        key, "advance_ratio", "kt", "kt_nozzle", "kq", "efficiency"
    )
    if not look.has_values(kt):
        return None
    duties = [duty for duty in duties if duty["advance_ratio"] is not None and duty["kt"] is not None]

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, "Advance ratio J", "KT, 10 KQ, efficiency")
        look.curve(axes, ratios, kt, "KT", color=look.BLUE)
        if any(nozzle):
            look.curve(axes, ratios, nozzle, "KT of the nozzle", color=look.BLUE, linestyle=":")
        tenfold = [None if torque is None else 10 * torque for torque in kq]
        look.curve(axes, ratios, tenfold, "10 KQ", color=look.RED, linestyle="--")
        look.curve(axes, ratios, efficiency, "Efficiency", color=look.GREEN, linestyle="-.")
        look.from_zero(axes)
        for position, duty in enumerate(duties):
            _draw_duty(axes, duty, position)
        axes.set_xlim(left=0)

    caption = "The propeller works where the hull's curve, KT in proportion to J², meets its own KT. "
    if len({duty["pitch_ratio"] for duty in duties}) > 1:
        caption += "The curves are for the first duty's pitch; the other duties have their own. "
    caption = (caption if duties else "") + ("KT includes the nozzle's part." if any(nozzle) else "")
    return Diagram(f"Open-water diagram of {owner['name']}", caption, draw, 3.1)


def _draw_duty(axes: Axes, duty: View, position: int) -> None:
    ratio, slope = duty["advance_ratio"], duty["kt_over_j_squared"]
    colour = _DUTY_COLOURS[position % len(_DUTY_COLOURS)]
    if slope is not None:
        ratios = np.linspace(0, 1.3 * ratio, 40)
        axes.plot(ratios, slope * ratios**2, color=colour, linewidth=1, scalex=False, scaley=False)
        axes.plot([ratio, ratio], [0, duty["efficiency"] or 0], color=colour, linewidth=0.6, linestyle=":")
    axes.plot(
        ratio,
        duty["kt"],
        color=colour,
        marker=look.MARKERS[position % len(look.MARKERS)],
        linewidth=0 if slope is None else 1,
        clip_on=False,
        zorder=4,
        label=f"Hull, {look.fitted(duty['name'])}\nJ = {ratio:.3f}",
    )


def burrill(selection: View) -> Diagram | None:
    diagrams = selection.part("diagrams")
    candidates = [
        candidate
        for candidate in selection.parts("candidates")
        if (candidate["cavitation.number"] or 0) > 0 and (candidate["cavitation.loading"] or 0) > 0
    ]
    if not candidates:
        return None

    def draw(figure: Figure) -> None:
        chart, *close_up = figure.subplots(1, min(len(candidates), 2), squeeze=False)[0]
        for axes in (chart, *close_up):
            look.labelled(axes, "Cavitation number at 0.7 R", "Thrust loading" if axes is chart else "")
            _draw_candidates(axes, candidates, selection.part("selected"))
            if axes is not chart:
                # The close-up keeps to the candidates, whatever is drawn after them.
                axes.margins(0.15)
                axes.set(xlim=axes.get_xlim(), ylim=axes.get_ylim(), title="The candidates, close up")
                axes.locator_params(nbins=4)
            _draw_limit(axes, selection)
        _draw_other_duties(chart, diagrams)
        _make_logarithmic(chart)

    at_duty = f"Candidates {selection['duty']}. " if selection["duty"] else ""
    meaning = "Above the line a propeller cavitates too much. " if diagrams["burrill_line"] else ""
    return Diagram("Burrill's chart", f"{at_duty}{meaning}A hollow mark is not feasible.", draw, 3.0)


def _draw_limit(axes: Axes, selection: View) -> None:
    """The line goes through each candidate's own limit too: a chord would pass on the wrong side of some."""
    line = zip(*selection.part("diagrams").series("burrill_line", "number", "limit"), strict=True)
    own = ((each["cavitation.number"], each["cavitation.limit"]) for each in selection.parts("candidates"))
    if points := sorted(
        point for point in (*line, *own) if all(point) and selection["diagrams.burrill_line"]
    ):
        label = f"Limit ({selection['cavitation_limit']})"
        axes.plot(*zip(*points, strict=True), color=look.INK, linewidth=1.1, zorder=1, label=label)


def _draw_other_duties(axes: Axes, diagrams: View) -> None:
    for duty, marker in zip(diagrams.parts("duties")[1:], "+x1", strict=False):
        if duty["cavitation_number"] and (duty["cavitation_loading"] or 0) > 0:
            point = duty["cavitation_number"], duty["cavitation_loading"]
            label = f"{diagrams['name']},\n{look.fitted(duty['name'])}"
            axes.plot(*point, marker, color=look.INK, markersize=7, label=label)


def _draw_candidates(axes: Axes, candidates: list[View], selected: View) -> None:
    names = list(dict.fromkeys(candidate["name"] for candidate in candidates))
    groups = [(name, [each for each in candidates if each["name"] == name]) for name in names]
    if len(groups) > len(look.MARKERS):
        groups = [("Candidates", candidates)]
    for position, (name, group) in enumerate(groups):
        style, label = look.style_of(position, linewidth=0), look.fitted(name)
        for feasible in (True, False):
            if alike := [each for each in group if bool(each["feasible"]) == feasible]:
                points = ([each[f"cavitation.{key}"] for each in alike] for key in ("number", "loading"))
                axes.plot(*points, label=label, fillstyle="full" if feasible else "none", **style)
                label = ""
    if selected:
        point = look.gapped([selected["cavitation.number"]]), look.gapped([selected["cavitation.loading"]])
        axes.plot(*point, "o", color=look.INK, markersize=11, fillstyle="none", label="Selected")


def _make_logarithmic(axes: Axes) -> None:
    """With plain numbers on the axes, as Burrill's chart has them."""
    axes.set(xscale="log", yscale="log")
    axes.autoscale_view()
    axes.minorticks_off()
    for axis, (low, high) in ((axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())):
        ticks = [tick for tick in _LOG_TICKS if low <= tick <= high]
        ticks = ticks[:: len(ticks) // 9 + 1] if len(ticks) > 1 else [low, high]
        axis.set_ticks(ticks, [f"{tick:.3g}" for tick in ticks])


def jet_thrust(jet: View) -> Diagram | None:
    speeds, full, limited, needed = jet.series(
        "points", "speed_knots", "thrust_kn", "limited_thrust_kn", "needed_thrust_kn"
    )
    if len(speeds) < 2:
        return None

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, "Thrust, whole ship (kN)")
        look.curve(axes, speeds, full, "At the rating", color=look.BLUE)
        look.curve(axes, speeds, limited, "Without cavitating", color=look.RED, linestyle="--")
        if look.has_values(needed):
            look.curve(axes, speeds, needed, "Needed by the hull", color=look.INK, linestyle="-.")
        axes.set_xlim(left=0)
        look.from_zero(axes)

    caption = "The dashed line is at the power that keeps the pumps from cavitating, and is only an estimate."
    return Diagram("The jets' thrust against speed", caption, draw)
