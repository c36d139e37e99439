"""The charts that decide: power over speed, and the pull on the tow rope or else the fuel."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from services.reports.content import Diagram
from services.reports.diagrams import axes as look
from services.reports.diagrams._fleet import among_the_fleet
from services.reports.diagrams.matching import is_lower_bound
from services.reports.sections.estimate import must_pull
from services.reports.tender.proposal import Proposal
from services.reports.view import View
from shared.arrays import Floats
from shared.units import KILONEWTON, KNOT, TONNE_FORCE

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_HEIGHT = 2.1


def deciding_charts(proposal: Proposal) -> list[Diagram | None]:
    if (free := proposal.slowest_condition(towing=False)) is None:
        return [_resistance(proposal.result.part("resistance"))]
    return [_power(proposal, free), _pull(proposal) if must_pull(proposal.result) else _fuel(free)]


def fleet_chart(proposal: Proposal) -> Diagram | None:
    fleet = proposal.result.part("fleet")
    if not fleet["power_kw"]:
        return None
    return replace(among_the_fleet(fleet, proposal.summary["installed_power_kw"]), caption="", height=_HEIGHT)


def _power(proposal: Proposal, free: View) -> Diagram:
    summary, count = proposal.summary, proposal.result["design.propeller.count"]
    speeds, each = free.series("load_curve", "speed_knots", "brake_power_per_shaft_kw")
    at_top = count * free["brake_power_per_shaft_kw"]
    ends = [summary["low_max_speed_knots"], summary["high_max_speed_knots"]]

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, "Engine power (kW)")
        axes.plot(speeds, count * look.gapped(each), color=look.BLUE, linewidth=1.8, label="Power needed")
        axes.axhline(summary["installed_power_kw"], color=look.INK, linewidth=1, label="Installed power")
        if all(ends) and not is_lower_bound(free):
            axes.plot(ends, [at_top] * 2, color=look.RED, linewidth=5, alpha=0.35, label="Likely top speed")
        axes.plot(free["max_speed_knots"], at_top, "o", color=look.RED)
        if required := proposal.brief.requirements.speed:
            axes.axvline(
                required / KNOT, color=look.GREY, linestyle="--", linewidth=1, label="Required speed"
            )
        axes.set_ylim(0, 1.1 * summary["installed_power_kw"])

    caption = "The dot is where the data end." if is_lower_bound(free) else "The dot is the top speed."
    return Diagram("Power and speed", caption, draw, _HEIGHT)


def _pull(proposal: Proposal) -> Diagram | None:
    speeds, pulls = (
        proposal.result.part("matching").part("selected").series("pull_curve", "speed_knots", "pull_kn")
    )
    towing = proposal.slowest_condition(towing=True)

    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, "Pull (t)")
        axes.plot(speeds, _in_tonnes(pulls), color=look.BLUE, linewidth=1.8, label="Pull left for a tow")
        if towing:
            at, forces = towing.series("load_curve", "speed_knots", "tow_kn")
            style: look.Style = {"color": look.RED, "linestyle": "--", "marker": "o", "markevery": [-1]}
            axes.plot(at, _in_tonnes(forces), label="Resistance of the tow", **style)
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)

    caption = "The dot is the towing speed." if towing else "At rest it is the bollard pull."
    return Diagram("Pull and speed", caption, draw, _HEIGHT) if look.has_values(pulls) else None


def _in_tonnes(kilonewtons: list[float | None]) -> Floats:
    return look.gapped(kilonewtons) * KILONEWTON / TONNE_FORCE


def _fuel(free: View) -> Diagram | None:
    speeds, rates = free.series("load_curve", "speed_knots", "fuel_kg_h")
    return _curve("Fuel and speed", "The main engines alone.", "Fuel (kg an hour)", speeds, rates)


def _resistance(resistance: View) -> Diagram | None:
    speeds, totals = resistance.series("points", "speed_knots", "total_kn")
    return _curve("Resistance and speed", "With a clean hull.", "Resistance (kN)", speeds, totals)


def _curve(
    title: str, caption: str, label: str, speeds: list[float], values: list[float | None]
) -> Diagram | None:
    def draw(figure: Figure) -> None:
        axes = look.new_axes(figure, look.SPEED, label)
        look.curve(axes, speeds, values, None, color=look.BLUE, linewidth=1.8)
        look.from_zero(axes)

    return Diagram(title, caption, draw, _HEIGHT) if look.has_values(values) else None
