"""The design's power among that of built vessels."""

from __future__ import annotations

from typing import TYPE_CHECKING

from services.reports.content import Diagram
from services.reports.diagrams import axes as look
from services.reports.view import View

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def among_the_fleet(fleet: View, installed: float | None) -> Diagram:
    length, usual = fleet["lwl_m"], fleet["power_kw"]

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, "Waterline length (m)", "Installed power (kW)")
        ends = [fleet["low_power_kw"], fleet["high_power_kw"]]
        axes.plot(
            [length] * 2, ends, color=look.PALE, linewidth=12, solid_capstyle="butt", label="Owners' range"
        )
        axes.plot(length, usual, "_", color=look.INK, markersize=12, label="What owners fit")
        if installed:
            axes.plot(length, installed, "*", color=look.INK, markersize=10, zorder=3, label="This design")
        for position, vessel in enumerate(fleet.parts("comparables")):
            style = look.style_of(position, linestyle="", markersize=5, label=look.fitted(vessel["name"]))
            axes.plot(vessel["lwl_m"], vessel["installed_power_kw"], **style)
        axes.margins(x=0.1)
        look.from_zero(axes)

    return Diagram("Among built vessels", "The vessels differ in speed and pull too: see the table.", draw)
