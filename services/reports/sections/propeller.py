"""One propeller in open water, and the choice among candidates."""

from services.reports.basis import Basis, methods_named
from services.reports.content import Diagram, Facts, Opening, Section, Table
from services.reports.diagrams import _choices
from services.reports.diagrams import propeller as diagrams
from services.reports.rounding import counted
from services.reports.view import View, table_of

_OPEN_WATER = "advance_ratio, kt, kt_nozzle, kq, efficiency, status"
_CANDIDATES = (
    "name=Propeller, rpm=Propeller speed, diameter_m, pitch_ratio, efficiency, thrust_per_shaft_kn, "
    "power_per_shaft_kw, cavitation.loading=Thrust loading, cavitation.limit=Burrill limit, feasible"
)
_JET = (
    "diameter_m=Impeller diameter, nozzle_diameter_m, impeller_power_kw=Rated power, "
    "impeller_rpm=Rated speed, entrained_water_t, speed_knots=Ship's speed for the figures below, "
    "flow_m3_s=Flow, head_m=Pump head, specific_speed, efficiency=Propulsive efficiency, "
    "molland_efficiency=Best case by Molland, molland_diameter_m=Diameter by Molland"
)
_JET_CURVE = (
    "speed_knots, thrust_kn, limited_thrust_kn=Thrust without cavitating, needed_thrust_kn=Thrust needed, "
    "efficiency=Propulsive efficiency, molland_efficiency=Best case by Molland, suction_specific_speed"
)


def open_water_opening(result: View) -> Opening:
    points = [point for point in result.parts("points") if point["efficiency"] is not None]
    if not points:
        return Opening(f"The open-water curves of {result['name']}.", table=_curves(result))
    best = max(points, key=lambda point: point["efficiency"])
    verdict = (
        f"Of the {counted(len(points), 'point')} computed, {result['name']} is most efficient at an advance "
        f"ratio of {best.say('advance_ratio')}, with {best.say('efficiency')}."
    )
    return Opening(verdict, best.figures("advance_ratio, kt, kq, efficiency"), table=_curves(result))


def open_water_section(result: View, basis: Basis) -> Section:
    methods = methods_named("propeller", basis.setting("propeller.series"))
    return Section("Open water", diagrams.open_water(result, "points"), _curves(result), methods=methods)


def _curves(result: View) -> Table:
    return result.table("points", "Open-water points", _OPEN_WATER, sparse="kt_nozzle")


def selection_opening(result: View) -> Opening:
    selected, count = result.part("selected"), counted(len(result["candidates"] or ()), "candidate")
    if jet := result.part("waterjet"):
        return _jet_opening(result, jet)
    if not selected:
        verdict = f"No propeller is feasible among {count}. The reasons are listed with them."
        return Opening(verdict, passed=False, table=_refused(result))
    verdict = (
        f"{selected['name']}, of {selected.say('diameter_m')} at {selected.say('rpm')}, gives the most "
        f"thrust for its power. Of {count}, {result['summary.feasible_candidates']} can be used."
    )
    merit = "efficiency" if selected["bollard_pull_t"] is None else "bollard_pull_t"
    choice = f"name=Propeller, diameter_m, pitch_ratio, rpm, {merit}, thrust_per_shaft_kn, power_per_shaft_kw"
    choice_in_brief = (
        "name=Propeller, rpm=Propeller speed, diameter_m, pitch_ratio, efficiency, thrust_per_shaft_kn, "
        "feasible"
    )
    return Opening(verdict, selected.figures(choice), True, table=_candidates(result, choice_in_brief))


def _jet_opening(result: View, jet: View) -> Opening:
    [candidate] = result.parts("candidates")
    verdict = (
        f"A waterjet with a nozzle of {jet.say('nozzle_diameter_m')} gives "
        f"{candidate.say('thrust_per_shaft_kn')} for {candidate.say('power_per_shaft_kw')}."
    )
    figures = jet.figures("diameter_m=Impeller diameter, nozzle_diameter_m") + candidate.figures(
        "rpm=Impeller speed, thrust_per_shaft_kn, power_per_shaft_kw, bollard_pull_t"
    )
    return Opening(verdict, figures, candidate["feasible"], table=_jet_curve(jet))


def jet_blocks(jet: View) -> list[Facts | Diagram | Table | None]:
    """Nothing, where the ship has screws."""
    return [jet.facts("One waterjet", _JET), diagrams.jet_thrust(jet), _jet_curve(jet)] if jet else []


def _jet_curve(jet: View) -> Table:
    return jet.table("points", "The jets' thrust at their rating", _JET_CURVE)


def selection_section(result: View, basis: Basis) -> Section:
    if jet := result.part("waterjet"):
        methods = methods_named("propeller", "waterjet")
        return Section("Waterjet", _refused(result), *jet_blocks(jet), methods=methods)
    drawn, candidates = result.part("diagrams"), result.parts("candidates")
    selected = result.part("selected")
    series = [selected["series"]] if selected else [candidate["series"] for candidate in candidates]
    has_clearance = any(candidate["required_clearance_m"] is not None for candidate in candidates)
    return Section(
        "Propeller",
        None if selected else "No candidate is feasible.",
        f"The nearest is {drawn['name']}, which is drawn below." if drawn and not selected else None,
        _candidates(result, _CANDIDATES),
        _refused(result),
        diagrams.open_water(drawn, "open_water", drawn.parts("duties")),
        _choices.bp_delta(result),
        diagrams.burrill(result),
        _choices.stern(result),
        drawn.table(
            "duties",
            f"Where {drawn['name']} works",
            "name=Duty, rpm=Propeller speed, pitch_ratio, advance_ratio, kt, efficiency, cavitation_number, "
            "cavitation_loading=Thrust loading, cavitation_limit=Burrill limit",
        ),
        selected.facts(
            "The selected propeller",
            "name=Propeller, blades, area_ratio, cavitation.keller_area_ratio=Least area ratio by Keller, "
            "diameter_m, pitch_ratio, tip_speed_m_s, required_clearance_m, available_clearance_m, "
            "bp=Taylor's Bp, delta=Taylor's delta",
        ),
        drawn.table("open_water", "Open-water curves"),
        drawn.table("bp_delta", "Bp-delta diagram"),
        methods=[
            *methods_named("propeller", *series),
            *methods_named(
                "cavitation", "burrill", "gawn_burrill_cavitation" if "Gawn-Burrill" in series else None
            ),
            *methods_named("clearance", "bki_clearance" if has_clearance else None),
        ],
    )


def _candidates(result: View, choice: str) -> Table:
    title = f"Candidates {result['duty']}" if result["duty"] else "Candidates"
    return result.table(
        "candidates", title, choice, sparse="efficiency", chosen=result.position_of("candidates")
    )


def _refused(result: View) -> Table:
    refused = [candidate for candidate in result.parts("candidates") if not candidate["feasible"]]
    return table_of(
        refused, "Why candidates are not feasible", "name=Propeller, rpm=Propeller speed, reasons"
    ).as_shown()
