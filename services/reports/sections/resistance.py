"""Resistance and towing."""

from dataclasses import replace

from services.reports.basis import Basis, methods_named, title_of
from services.reports.content import Opening, Section, Table
from services.reports.diagrams import resistance as diagrams
from services.reports.view import View, value_at

_COMPONENTS = ", ".join(f"{key}={label}" for key, (label, _) in diagrams.COMPONENTS.items())
_ADDED_BY = {"wind_kn": "blendermann", "shallow_water_kn": "raven"}
_PARTS_BY = {
    "whisker_spray": ("spray_kn",),
    "trim_flaps": ("flap_kn",),
    "hoerner": ("shaft_kn", "strut_kn", "rudder_kn"),
}
_PARTS = (
    "spray_kn=Whisker spray, air_kn=Still air, flap_kn=Drag of flaps, flap_lift_kn=Lift of flaps, "
    "shaft_kn=Shafts, strut_kn=Struts, rudder_kn=Rudders"
)
_TOTALS = "total_kn, service_total_kn=With sea margin, effective_power_kw, status"


def resistance_opening(result: View) -> Opening:
    top = result.fastest("points")
    verdict = (
        f"At {top.say('speed_knots')} the resistance is {top.say('total_kn')} by "
        f"{title_of(result['method'])}. With the sea margin, the effective power is "
        f"{top.say('effective_power_kw')}."
    )
    figures = top.figures(
        "speed_knots, froude_number, total_kn=Resistance, service_total_kn=With the sea margin, "
        "effective_power_kw"
    )
    figures += result.part("hull").figures("displacement_t, wetted_area_m2")
    table = result.table("points", "Resistance", f"speed_knots, froude_number, {_TOTALS}")
    return Opening(verdict, figures, table=table)


def resistance_section(result: View, basis: Basis) -> Section:
    points, comparison = result.parts("points"), result.part("comparison")
    added = [name for key, name in _ADDED_BY.items() if any(point[key] for point in points)]
    added += _wave_methods(points, basis)
    added += [name for name, keys in _PARTS_BY.items() if _any_of(result.parts("additions"), *keys)]
    return Section(
        "Resistance",
        diagrams.components(result),
        result.table(
            "points",
            "Resistance over speed",
            f"speed_knots, froude_number, {_COMPONENTS}, {_TOTALS}",
            sparse=_COMPONENTS,
        ),
        result.table("additions", "Within those components", f"speed_knots, {_PARTS}", sparse=_PARTS),
        own_table_doubt(result),
        diagrams.spread(result),
        comparison.table(
            "interval", "Where four measurements in five are expected", "speed_knots, low_kn, high_kn"
        ),
        result.table("weights", "Each method's share of the blend"),
        _compared(comparison),
        comparison.table("band", "The methods' spread"),
        comparison.table("left_out", "Methods that do not apply"),
        result.table(
            "planing", "Running attitude", "speed_knots, trim_deg, wetted_length_ratio, keel_length_m"
        ),
        result.table("envelope", "Hollenbach's envelope", "speed_knots, least_kn, greatest_kn"),
        result.table(
            "lackenby", "Speed lost in shallow water, by Lackenby", "speed_knots, speed_loss_percent"
        ),
        result.part("hull").facts("The hull as the method saw it"),
        methods=[*methods_named("resistance", result["method"]), *methods_named("added resistance", *added)],
    )


def _any_of(points: list[View], *keys: str) -> bool:
    return any(point[key] for point in points for key in keys)


def _wave_methods(points: list[View], basis: Basis) -> list[str]:
    """Savitsky and Brown's is assumed only beside STAWAVE-1, which has the lower speeds."""
    if not _any_of(points, "added_wave_kn"):
        return []
    named = value_at(basis.request, "resistance.waves.method")
    return [named] if named else ["stawave_1", basis.setting("resistance.waves.method")]


def own_table_doubt(result: View) -> str | None:
    """A table is the user's word, so a reader is told how it stands to a published method."""
    if result["method"] != "table":
        return None
    doubt, top = "The resistance table is the request's own, and is taken as given.", result.fastest("points")
    methods = result.part("comparison").parts("methods")
    holtrop = (point for each in methods if each["method"] == "holtrop_1984" for point in each["points"])
    total = next((point["total_kn"] for point in holtrop if point["speed_knots"] == top["speed_knots"]), None)
    if not (total and top["total_kn"]):
        return doubt
    gap = top["total_kn"] / total - 1
    return (
        f"{doubt} At {top.say('speed_knots')} it is {abs(gap):.0%} {'under' if gap < 0 else 'over'} "
        "Holtrop's figure."
    )


def _compared(comparison: View) -> Table | None:
    """The numbers behind the diagram, for the workbook."""
    methods = comparison.parts("methods")
    if not methods or not (first := methods[0].parts("points")):
        return None
    total = first[0].fact("total_kn").heading
    headings = [first[0].fact("speed_knots").heading, *(replace(total, label=m["title"]) for m in methods)]
    totals = ([point["total_kn"] for point in method["points"]] for method in methods)
    rows = list(zip((point["speed_knots"] for point in first), *totals, strict=True))
    return Table("Total resistance by method", headings, rows, shown=())


def towing_opening(result: View) -> Opening:
    holding, tug, top = result.part("holding"), result.part("tug"), result.fastest("points")
    sentences, figures = [], []
    if top:
        sentences.append(
            f"At {top.say('speed_knots')}, tug and tow meet {top.say('total_kn')} in calm water."
        )
        figures += top.figures("speed_knots, total_kn=Tug and tow, tow_kn=The tow alone")
    if holding:
        sentences.append(
            f"Holding the tow in the weather takes a bollard pull of {holding.say('bollard_pull_t')}."
        )
        figures += holding.figures(
            "total_kn=Holding force, bollard_pull_t=Bollard pull to hold, towline_breaking_load_t"
        )
    if tug["holds"] is not None:
        sentences.append(holding_verdict(result))
    return Opening(" ".join(sentences), figures, tug["holds"], table=_towing_points(result))


def holding_verdict(result: View) -> str:
    tug = result.part("tug")
    outcome = "holds" if tug["holds"] else "cannot hold"
    return (
        f"In the weather of the towage criterion, a tug of {tug.say('bollard_pull_t')} keeps "
        f"{tug.say('effective_pull_t')} of pull, and {outcome} the tow "
        f"against {result.say('holding.total_kn')}."
    )


def towing_section(result: View, basis: Basis) -> Section:
    tug = result.part("tug")
    return Section(
        "Towing",
        diagrams.towage(result),
        _towing_points(result),
        result.part("holding").facts(
            "Holding the tow at zero ground speed",
            "wind_kn, wave_kn=Wave drift, current_kn, total_kn=Holding force, tug_efficiency, "
            "bollard_pull_t=Bollard pull needed, "
            "small_tug_bollard_pull_t=The same at a small tug's efficiency, towline_breaking_load_t",
        ),
        tug.facts("This tug in that weather"),
        holding_verdict(result) if tug["holds"] is not None else None,
        methods=methods_named(
            "towing",
            "ccs_towage" if result["points"] else None,
            *(("holding_pull", "tug_efficiency") if result["holding"] else ()),
        ),
    )


def _towing_points(result: View) -> Table:
    choice = "speed_knots, tow_kn, tug_kn, total_kn, high_windage_kn, effective_power_kw, status"
    return result.table("points", "Calm-water resistance of tug and tow", choice)
