"""The main particulars, the recommended plant, and the vessels that it compares with."""

import math

from services.reports.rounding import MISSING
from services.reports.tender.content import Listing
from services.reports.tender.figures import about, fixed, money_in_words, rating, trimmed
from services.reports.tender.proposal import Proposal
from services.reports.view import View
from services.reports.words import TIMES, capitalised
from shared._calculations.brief import Brief
from shared._kinds import noun_for
from shared.schemas.section import typed
from shared.units import TONNE

_ESTIMATED = "*"


def particulars(proposal: Proposal) -> Listing:
    sheet, hull = proposal.brief.hull, proposal.result.part("resistance").part("hull")
    assert sheet is not None
    guessed = {path.removeprefix("hull.") for path in proposal.assumed}
    if proposal.result["fullness"]:
        guessed |= {"displacement_t", "block_coefficient"}
    lengths = {
        "loa_m": ("Length overall", sheet.loa),
        "lpp_m": ("Length between perpendiculars", sheet.lpp),
        "lwl_m": ("Waterline length", hull["lwl_m"]),
        "beam_m": ("Beam", hull["beam_m"]),
        "demihull_beam_m": ("Beam of each hull", sheet.demihull_beam),
        "depth_m": ("Moulded depth", sheet.depth),
        "draught_m": ("Draught", hull["draught_m"]),
    }
    figures = {key: (label, size and f"{fixed(size, 2)} m") for key, (label, size) in lengths.items()}
    weight, block = hull["displacement_t"], hull["block_coefficient"]
    figures |= {
        "displacement_t": ("Displacement", weight and f"{about(weight)} t"),
        "block_coefficient": ("Block coefficient", block and fixed(block, 2)),
        "deadweight_t": ("Deadweight", sheet.deadweight and f"{trimmed(sheet.deadweight / TONNE, 1)} t"),
        "gross_tonnage": ("Gross tonnage", sheet.gross_tonnage and fixed(sheet.gross_tonnage)),
    }
    rows = [
        (label, f"{text}{_ESTIMATED if key in guessed else ''}")
        for key, (label, text) in figures.items()
        if text
    ]
    note = (
        "* Estimated from the other particulars."
        if any(text.endswith(_ESTIMATED) for _, text in rows)
        else ""
    )
    kind = [("Type of vessel", capitalised(noun_for(sheet.kind)))] if sheet.kind else []
    return Listing("Main particulars", [*kind, *rows, *_tow(proposal)], note=note)


def _tow(proposal: Proposal) -> list[tuple[str, str]]:
    hull = proposal.brief.tow and proposal.brief.tow.hull
    length = hull and (hull.loa or hull.lwl or hull.lpp)
    if not (hull and length) or hull.offsets:
        return []
    return [("The tow's length and beam", f"{fixed(length, 1)}{TIMES}{fixed(hull.beam, 1)} m")]


def plant(proposal: Proposal) -> Listing:
    result, design = proposal.result, proposal.result.part("design")
    rows = []
    if design:
        count = design["propeller.count"]
        rows += [*_engines(design.part("engine"), count, proposal.brief), *_drive(result, count)]
    if (thruster := result.part("thruster").part("summary"))["power_kw"]:
        each = rating(thruster["power_kw"] / thruster["count"])
        rows.append(
            ("Bow thruster", f"{thruster['count']}{TIMES}{each}, tunnel {fixed(thruster['diameter_m'], 2)} m")
        )
    return Listing("Recommended machinery", [*rows, *_protection(proposal)], numeric=False)


def _engines(engine: View, count: int, brief: Brief) -> list[tuple[str, str]]:
    own_names = {each.name for each in (brief.engine, *brief.engines) if each}
    named = not engine["generic"] and (engine["model"] or engine["maker"] or engine["name"] in own_names)
    return [
        ("Main engines", f"{count}{TIMES}{engine['name'] if named else 'diesel engine, make to be chosen'}"),
        ("Power of each", f"{rating(engine['power_kw'])} at {fixed(engine['rpm'])} rpm"),
    ]


def _drive(result: View, count: int) -> list[tuple[str, str]]:
    propeller, gearbox = result.part("design").part("propeller"), result.part("design").part("gearbox")
    ratio, diameter = f"{trimmed(result['summary.gear_ratio'])}:1", fixed(propeller["diameter_m"], 2)
    make = " ".join(filter(None, (gearbox["maker"], gearbox["model"]))) or "make to be chosen"
    if propeller["drive"] == "azimuth":
        rows = [("Azimuth drives", f"{count}{TIMES}{make}, ratio {ratio}")]
    else:
        rows = [("Gearboxes", f"{count}{TIMES}{make}, ratio {ratio}")]
    if propeller["drive"] == "waterjet":
        return [*rows, ("Waterjets", f"{count}{TIMES}impeller of about {diameter} m")]
    ducted = typed(propeller.schema, propeller.schema.load(propeller.values)).is_ducted
    features = [
        f"diameter {diameter} m",
        propeller["blades"] and f"{propeller['blades']} blades",
        _pitch(propeller),
        "in a nozzle" if ducted else None,
    ]
    rows.append(("Propellers", f"{count}{TIMES}{', '.join(filter(None, features))}"))
    if shaft := result["shafting.propeller_shaft_diameter_mm"]:
        rows.append(("Propeller shafts", f"diameter at least {fixed(math.ceil(shaft))} mm"))
    return rows


def _pitch(propeller: View) -> str | None:
    if propeller["controllable_pitch"]:
        return "controllable pitch"
    ratio = propeller["pitch_ratio"]
    return ratio and f"pitch {fixed(ratio * propeller['diameter_m'], 2)} m"


def _protection(proposal: Proposal) -> list[tuple[str, str]]:
    count, mass = proposal.summary["anode_count"], proposal.summary["anode_mass_kg"]
    if count and mass:
        years = trimmed(proposal.result["cathodic_protection.life_years"], 1)
        return [("Hull protection", f"{fixed(count)} anodes, {about(mass)} kg in all, for {years} years")]
    stated = proposal.brief.protection
    return (
        [("Hull protection", "impressed current")] if stated and stated.system == "impressed_current" else []
    )


def comparables(proposal: Proposal) -> Listing:
    fleet = proposal.result.part("fleet")
    if not fleet["power_kw"]:
        return Listing("", ())
    columns = {
        "loa_m": ("LOA (m)", 1),
        "speed_knots": ("Speed (knots)", 1),
        "bollard_pull_t": ("Pull (t)", 0),
    }
    vessels = fleet.parts("comparables")
    columns = {key: column for key, column in columns.items() if any(vessel[key] for vessel in vessels)}
    columns["installed_power_kw"] = ("Power (kW)", 0)
    low, high = about(fleet["low_power_kw"]), about(fleet["high_power_kw"])
    owners = f"Four owners in five fit {low} to {high} kW to such a vessel."
    if "no_like_vessel" in proposal.warned:
        owners = (
            f"No built vessel of this kind and size is on record. Other kinds point to {low} to {high} kW."
        )
    return Listing(
        "Comparable vessels",
        [
            [each["name"], *(fixed(each[key], places) for key, (_, places) in columns.items())]
            for each in vessels
        ],
        ["Vessel", *(head for head, _ in columns.values())],
        f"{owners} These figures are as published, or from the yard's records.",
    )


def alternatives(proposal: Proposal) -> Listing:
    designs = [proposal.result, *proposal.result.parts("alternatives")]
    if len(designs) == 1:
        return Listing("", ())
    summaries = [design.part("summary") for design in designs]
    rows = [
        [
            design["name"] or "As proposed",
            fixed(summary["installed_power_kw"]),
            fixed(summary["max_speed_knots"], 1),
            about(summary["annual_fuel_t"]),
            MISSING
            if summary["present_cost"] is None
            else money_in_words(summary["present_cost"], design.currency),
            {True: "Met", False: "Not met", None: MISSING}[summary["checks_passed"]],
        ]
        for design, summary in zip(designs, summaries, strict=True)
    ]
    heads = ("Design", "Power (kW)", "Top speed (knots)", "Fuel a year (t)", "Present cost", "Requirements")
    failed = [at for at, summary in enumerate(summaries) if summary["checks_passed"] is False]
    return Listing("Alternatives", rows, heads, "The rest of this proposal is of the first.", failed=failed)
