"""The bow thruster, turning, and cathodic protection."""

from services.reports.basis import Basis, methods_named
from services.reports.content import Block, Facts, Opening, Section, Table
from services.reports.diagrams import outfit as diagrams
from services.reports.sections.economics import unpriced
from services.reports.view import View, table_of

_UNITS = (
    "name=Unit, count=Tunnels, power_kw, diameter_m, thrust_kn=Thrust on the hull, "
    "required_thrust_kn=Needed, feasible"
)


def thruster_opening(result: View) -> Opening:
    summary, selected = result.part("summary"), result.part("selected")
    verdict = f"Holding the bow takes a side force of {summary.say('side_force_kn')}. "
    if selected:
        units = f"{selected['count']} \N{MULTIPLICATION SIGN} {selected.say('power_kw')}"
        verdict += f"The selected thruster ({selected['name']}, {units}) gives {selected.say('thrust_kn')}."
    elif summary["feasible"]:
        verdict += "The installed thrust is enough."
    else:
        verdict += "No unit that fits the hull is enough."
    figures = summary.figures(
        "required_thrust_kn=Thrust to order, name=Unit, count=Tunnels, power_kw=Power of one unit, "
        "diameter_m=Tunnel diameter, thrust_kn, turning_rate_deg_s=Turning rate at rest, full_turn_s"
    )
    passed = bool(selected or summary["feasible"])
    return Opening(verdict, figures, passed, table=result.table("candidates", "Units", _UNITS))


def thruster_section(result: View, basis: Basis) -> Section:
    selected, turning = result.part("selected"), result.part("turning")
    loads = result.figures(
        "loads.wind_kn, loads.friction_kn, loads.cross_flow_kn, loads.tunnel_kn, "
        "loads.total_kn=Total side load, side_force_kn=Side force at the thruster, "
        "required_thrust_kn=Thrust to order after installation factors, "
        "worst_heading.angle_deg=Worst heading, worst_heading.thrust_kn=Thrust on that heading, "
        "first_estimate.thrust_kn=First estimate of thrust, first_estimate.power_kw=First estimate of power"
    )
    return Section(
        "Bow thruster",
        Facts("Loads and thrust", loads),
        result.table("candidates", "Units", f"{_UNITS}, reasons", chosen=result.position_of("candidates")),
        selected.facts(
            "The selected unit",
            "axis_depth_m, nominal_thrust_kn, ventilation_factor, jet_speed_m_s, "
            "holds.wind_m_s=Wind held with the stated current, "
            "holds.current_m_s=Current held with the stated wind, "
            "holds.wind_alone_m_s=Wind held in still water, "
            "holds.current_alone_m_s=Current held in still air",
        ),
        diagrams.thruster_profile(result),
        selected.table("checks", "Its tunnel", "rule, value, passed=Outcome, binding"),
        *_turning(turning),
        methods=methods_named(
            "thruster",
            result["method"],
            "dnv_tunnel_thrust" if result["candidates"] else None,
            "brix_turning" if turning else None,
        ),
    )


def turning_section(result: View, basis: Basis) -> Section:
    return Section("Turning", *_turning(result), methods=methods_named("thruster", "brix_turning"))


def _turning(turning: View) -> list[Block | None]:
    if not turning:
        return []
    limits = (
        f"IMO's limits are an advance of {turning.say('imo.advance_limit_m')} and a tactical diameter of "
        f"{turning.say('imo.tactical_diameter_limit_m')}. {turning['imo.note']}"
    )
    return [
        turning.facts("Turning at rest", "basis=Turned by, thrust_kn, rate_deg_s=Rate of turn, full_turn_s"),
        diagrams.turning_circles(turning),
        turning.table(
            "circles",
            "Turning circles",
            "speed_knots, diameter_m, diameter_lengths=In ship's lengths, advance_m, "
            "within_method=Within the method",
            note=limits if turning["imo"] else "",
        ),
    ]


def protection_opening(result: View) -> Opening:
    summary = result.part("summary")
    verdict = (
        f"{summary.say('anode_count')} anodes, of {summary.say('anode_mass_kg')} together, meet a mean "
        f"demand of {summary.say('current_a')} for {result.say('life_years')}. "
        f"{result['comparison.verdict'] or ''}"
    )
    figures = summary.figures(
        "current_a=Mean current, anode_count, anode_mass_kg=Their net mass, spacing_m, "
        "impressed_current_a=Rectifier for impressed current, drag_low_kn=Least drag of the anodes, "
        "drag_high_kn=Greatest drag of the anodes, cheaper=Cheaper system"
    )
    return Opening(verdict.strip(), figures, table=_zones(result))


def protection_section(result: View, basis: Basis) -> Section:
    anodes, comparison = result.part("sacrificial"), result.part("comparison")
    return Section(
        "Cathodic protection",
        _zones(result),
        anodes.facts(
            "Sacrificial anodes",
            "anode.material, anode.shape, anode.net_mass_kg=Net mass of one, anode.length_m, anode.width_m, "
            "anode.height_m, utilisation, net_mass_kg=Net mass needed, count_by_mass, count_by_current, "
            "count_by_spacing, count=Anodes fitted, governed_by, installed_mass_kg, life_years, spacing_m, "
            "new_output_a=Output of one when new, spent_output_a=Output of one when spent",
        ),
        diagrams.anode_profile(result),
        anodes.table("layout", "Anode layout"),
        result.part("drag").facts(
            "The anodes' drag",
            "speed_knots, low_kn=Least drag, power_low_kw=Its brake power, fuel_low_t=Its fuel a year, "
            "hours=Hours a year under way, high_kn=Greatest drag, power_high_kw=Its brake power, "
            "fuel_high_t=Its fuel a year",
        ),
        result.part("impressed_current").facts(
            "Impressed current instead",
            "current_a=Rectifier current, voltage_v=Rectifier voltage, power_kw=Rated output, "
            "mean_power_kw=Mean output, anode_count, anode_area_m2=Active area of one, reference_cells, "
            "advised",
        ),
        result["impressed_current.advice"],
        _systems(comparison),
        " ".join([comparison["verdict"] or "", unpriced(comparison)]).strip(),
        comparison.facts(
            "What impressed current saves",
            "saving_low=At the least drag, payback_longest_years=Its payback, "
            "saving_high=At the greatest drag, payback_shortest_years=Its payback",
        ),
        methods=methods_named(
            "cathodic protection",
            "current_demand",
            "sacrificial_anodes",
            "impressed_current" if result["impressed_current"] else None,
            "anode_drag" if result["drag"] else None,
        ),
    )


def _zones(result: View) -> Table:
    choice = (
        "name=Zone, area_m2, current_density_ma_m2=Mean current density, final_current_density_ma_m2, "
        "current_a=Mean current, final_current_a"
    )
    return result.table("zones", "Current demand", choice)


def _systems(comparison: View) -> Table:
    choice = (
        "capital_cost, upkeep=Upkeep a year, fuel_cost_low=Fuel a year at the least drag, "
        "fuel_cost_high=Fuel a year at the greatest drag, present_cost_low=Present cost at the least drag, "
        "present_cost_high=Present cost at the greatest drag"
    )
    systems = {"Sacrificial anodes": "sacrificial", "Impressed current": "impressed_current"}
    tables = ((name, table_of([comparison.part(key)], "", choice)) for name, key in systems.items())
    return Table.stacked("The two systems on cost", "System", tables, sideways=True)
