"""An estimate: its verdict, its design, each stage, and the alternatives beside it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from services.reports.basis import Basis, methods_named, title_of
from services.reports.content import Heading, Opening, Section, Table
from services.reports.diagrams import _choices
from services.reports.sections import economics, matching, outfit, propeller, resistance
from services.reports.sections._fleet import against_the_fleet, fleet_section
from services.reports.sections._voyage import voyage_section
from services.reports.sections.checks import checks_of, verdict_on
from services.reports.sections.notices import warnings_of
from services.reports.view import View, table_of
from services.reports.words import TIMES, in_words
from shared._kinds import family_of

_KEY_FIGURES = (
    "max_speed_knots, bollard_pull_t, tow_speed_knots, installed_power_kw, fleet_power_kw=Power that owners "
    "fit, brake_power_kw=Brake power at {speed}, resistance_kn=Resistance at {speed}, "
    "thruster_power_kw=Bow thruster, anode_count, annual_fuel_t=Fuel a year, annual_co2_t=CO₂ a year, "
    "trip_fuel_t=Fuel a trip, fuel_cost_per_t=Fuel cost a tonne of cargo, annual_fuel_cost=Fuel cost a "
    "year, capital_cost=Priced machinery and outfit, present_cost, ship_price_low=Ship's price from, "
    "ship_price_high=Ship's price up to"
)
_SIDE_BY_SIDE = (
    "checks_passed, engine, installed_power_kw, propeller, diameter_m=Propeller diameter, "
    "nozzle_diameter_m, gear_ratio, max_speed_knots, bollard_pull_t, tow_speed_knots, service_speed_knots, "
    "brake_power_kw=Brake power at that speed, thruster_power_kw=Bow thruster, "
    "turning_rate_deg_s=Turning rate at rest, anode_count, annual_fuel_t=Fuel a year, capital_cost, "
    "annual_cost=Running cost a year, present_cost"
)


def estimate_opening(result: View) -> Opening:
    summary, checks = result.part("summary"), result.parts("checks")
    verdict = verdict_on(checks, "The design") or "There was no brief to check a design against."
    if summary["checks_passed"] is False and result["propeller_selection"]:
        verdict += " It is the nearest to the brief that was found."
    choice = _KEY_FIGURES.format(speed=_service_speed(summary))
    figures = summary.figures(choice if must_pull(result) else choice.replace("bollard_pull_t, ", ""))
    return Opening(
        " ".join(filter(None, [verdict, _plant(result), _cheapest(result)])),
        matching.with_bounds_named(figures, result.part("matching")),
        summary["checks_passed"],
        checks_of(checks),
        cautions=_cautions(result),
    )


def estimate_sections(result: View, basis: Basis) -> list[Section]:
    stages: dict[str, Callable[[View, Basis], Section]] = {
        "resistance": resistance.resistance_section,
        "towing": resistance.towing_section,
        "propeller_selection": propeller.selection_section,
        "matching": partial(matching.matching_section, alone=False, pulls=must_pull(result)),
        "powering": partial(matching.powering_section, alone=False),
        "thruster": outfit.thruster_section,
        "turning": outfit.turning_section,
        "cathodic_protection": outfit.protection_section,
        "anode_effect": _anode_effect,
        "voyage": voyage_section,
        "fuel": economics.fuel_section,
        "cost": economics.cost_section,
    }
    done = [section(result.part(key), basis) for key, section in stages.items() if result[key]]
    return [_design(result), fleet_section(result), *done, _alternatives(result), _skipped(result)]


def _service_speed(summary: View) -> str:
    return (
        "the service speed" if summary["service_speed_knots"] is None else summary.say("service_speed_knots")
    )


def must_pull(result: View) -> bool:
    """A free-running ship's propellers are not made for the bollard, so its pull is no key figure."""
    checked = {check["name"] for check in result.parts("checks")}
    return (
        "bollard_pull" in checked
        or family_of(result["design.hull.kind"]) == "tug"
        or bool(result["design.tow"])
    )


def _plant(result: View) -> str:
    design, summary = result.part("design"), result.part("summary")
    if not design:
        return ""
    count, name = design["propeller.count"], summary["propeller"] or design["propeller.series"] or "propeller"
    if design["propeller.drive"] == "waterjet":
        name = "waterjet"
    drive = " on azimuth drives" if design["propeller.drive"] == "azimuth" else ""
    return (
        f"It has {count}{TIMES}{summary['engine']} ({design.say('engine.power_kw')} at "
        f"{design.say('engine.rpm')}), geared {summary.say('gear_ratio')}:1 to "
        f"{count}{TIMES}{name} of {design.say('propeller.diameter_m')}{drive}."
    )


def _cheapest(result: View) -> str:
    comparison, designs = result.part("comparison"), [result, *result.parts("alternatives")]
    if (place := comparison.position_of("options")) is None:
        return ""
    fails = ", but it fails a check" if designs[place]["summary.checks_passed"] is False else ""
    return (
        f"Of the {len(designs)} designs, '{comparison['selected.name']}' has the least present cost, "
        f"{comparison.say('selected.present_cost')}{fails}."
    )


def _cautions(result: View) -> list[str]:
    """What no check covers, and a reader of the first page alone should still know."""
    summary, cautions = result.part("summary"), []
    checked, fullness = {check["name"] for check in result.parts("checks")}, result.part("fullness")
    if summary["low_brake_power_kw"] != summary["high_brake_power_kw"]:
        cautions.append(_likely_power(result))
    cautions += filter(
        None, [resistance.own_table_doubt(result.part("resistance")), against_the_fleet(result)]
    )
    if fullness:
        cautions.append(_guessed_fullness(fullness))
    if result["towing.tug.holds"] is False and "holding_pull" not in checked:
        cautions.append(f"{resistance.holding_verdict(result.part('towing'))} No check covers this.")
    for option in result.part("cost").parts("options"):
        cautions += filter(None, [economics.unpriced(option)])
    return cautions


def _likely_power(result: View) -> str:
    summary = result.part("summary")
    # A result of release 1.0.0 has the methods' spread in place of an interval.
    grounds = "By past errors" if result["powering.interval"] else "Over the methods that apply"
    speeds = ""
    if summary["low_max_speed_knots"] and summary["high_max_speed_knots"]:
        speeds = (
            f", and the top speed from {summary.say('low_max_speed_knots')} to "
            f"{summary.say('high_max_speed_knots')}"
        )
    return (
        f"The resistance is from {title_of(summary['resistance_method'])}. {grounds}"
        f"{' and over the hulls that are likely' if result['fullness'] else ''}, the brake power at "
        f"{_service_speed(summary)} runs from {summary.say('low_brake_power_kw')} to "
        f"{summary.say('high_brake_power_kw')}{speeds}."
    )


def _guessed_fullness(fullness: View) -> str:
    power = "brake" if fullness["fine.brake_power_kw"] and fullness["full.brake_power_kw"] else "effective"
    fine, full = (fullness.say(f"{end}.{power}_power_kw") for end in ("fine", "full"))
    takes = (
        f", and take {fine} to {full} of {power} power"
        if fullness[f"fine.{power}_power_kw"] and fullness[f"full.{power}_power_kw"]
        else ""
    )
    figure = "draught" if fullness["narrowed_most_by"] == "hull.draught_m" else "displacement"
    return (
        f"The hull's fullness is a guess: it may displace {fullness.say('fine.displacement_t')} to "
        f"{fullness.say('full.displacement_t')}{takes}. Its {figure} would narrow that most."
    )


def _design(result: View) -> Section:
    design, summary = result.part("design"), result.part("summary")
    gearbox = design.part("gearbox").facts(
        "One gearbox",
        "maker, model, ratio, efficiency, max_power_kw=Greatest power, max_rpm=Greatest speed, "
        "kw_per_rpm=Input rating",
    )
    return Section(
        "The design",
        design.part("engine").facts("One engine", matching.ENGINE),
        result.part("azimuth_drive").facts("One azimuth drive"),
        gearbox,
        "Gears of this ratio and torque are still to be found." if design["gearbox.generic"] else None,
        design.part("propeller").facts("Waterjets" if summary["nozzle_diameter_m"] else "Propellers"),
        result.part("shafting").facts("One shaft line and its propeller"),
        result.part("calibration").facts("Calibration"),
        methods=[
            *methods_named(
                "propeller", None if result["propeller_selection"] else design["propeller.series"]
            ),
            *methods_named(
                "shafting", "iacs_m68" if result["shafting.propeller_shaft_diameter_mm"] else None
            ),
            *methods_named("shafting", "blade_thickness" if result["shafting.propeller_mass_kg"] else None),
        ],
        place="first",
    )


def _anode_effect(effect: View, basis: Basis) -> Section:
    return Section(
        "What the anodes cost in speed",
        effect.facts("", "max_speed_knots=Top speed with anodes, max_speed_without_knots=Top speed without"),
        _choices.anode_effect(effect),
        effect.table("points", "With and without anodes"),
        methods=methods_named("cathodic protection", "anode_drag"),
    )


def _alternatives(result: View) -> Section:
    others = result.parts("alternatives")
    if not others:
        return Section("Alternatives")
    summaries = (
        (design["name"] or "As requested", table_of([design.part("summary")], "", _SIDE_BY_SIDE))
        for design in (result, *others)
    )
    own = []
    for other in others:
        own.append(checks_of(other.parts("checks"), f"Checks: {other['name']}"))
        own.append(replace(warnings_of(other["warnings"] or []), title=f"Warnings: {other['name']}"))
    return Section(
        "Alternatives",
        "Each went through every stage. The stages above are those of the first design.",
        Table.stacked("The designs side by side", "Design", summaries, sideways=True),
        *economics.compared_costs(result.part("comparison")),
        *own,
    )


def _skipped(result: View) -> Section:
    rows = [(in_words(s["name"]), s["reason"]) for s in result.parts("stages") if s["status"] == "skipped"]
    return Section(
        "Stages not run", Table("", (Heading("Stage"), Heading("Reason")), rows, (0, 1)), place="appendix"
    )
