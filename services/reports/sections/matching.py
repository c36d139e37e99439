"""The power chain, and the match of engine, gearbox and propeller."""

from dataclasses import replace

from services.reports.basis import Basis, methods_named, title_of
from services.reports.content import Fact, Opening, Section, Table
from services.reports.diagrams import _choices
from services.reports.diagrams import matching as diagrams
from services.reports.sections.checks import checks_of, verdict_on
from services.reports.sections.propeller import jet_blocks
from services.reports.view import View, table_of
from shared.ranges import Method

_CHAIN = (
    "service_total_kn=Resistance with sea margin, effective_power_kw, wake_fraction, thrust_deduction, "
    "relative_rotative_efficiency, thrust_kn, thrust_power_kw, advance_ratio, pitch_ratio, propeller_rpm, "
    "open_water_efficiency, delivered_power_kw, shaft_power_kw, brake_power_kw, required_mcr_kw, fuel_kg_h, "
    "cavitation_ratio=Loading over the cavitation limit"
)
_POWERS = (
    "speed_knots, effective_power_kw, propeller_rpm, open_water_efficiency, brake_power_kw, required_mcr_kw"
)
_FITS = (
    "engine.name=Engine, engine.rating, engine.power_kw=Rated power, engine.rpm=Rated speed, "
    "load_percent, gear_ratio=Gear ratio to reach its rated point"
)
_AT_A_SPEED = (
    "speed_knots, engine_rpm, brake_power_per_shaft_kw, power_percent, fuel_kg_h, within_limits, status"
)
_HUMP = (
    "speed_knots, thrust_kn=Thrust at the engines' limit, needed_thrust_kn=Thrust needed, "
    "reserve_percent=Reserve of thrust, engine_rpm"
)
_AT_THE_LIMIT = "engine_rpm, propeller_rpm, brake_power_per_shaft_kw, power_percent, limited_by"
ENGINE = (
    "name=Engine, rating, power_kw=Rated power, rpm=Rated speed, full_power_from_rpm=Full power from, "
    "sfoc_g_kwh=SFOC at rated power, mass_kg, note"
)


def powering_opening(result: View) -> Opening:
    point = _sizing_point(result)
    verdict = (
        f"{point.say('speed_knots')} takes a brake power of {point.say('brake_power_kw')} with the sea "
        f"margin, and so a rating of {result.say('required_mcr_per_shaft_kw')} a shaft."
    )
    figures = point.figures(f"{_POWERS}, fuel_kg_h") + result.figures("required_mcr_per_shaft_kw")
    return Opening(verdict, figures, table=result.table("points", "Power", f"{_POWERS}, status"))


def powering_section(result: View, basis: Basis, alone: bool = True) -> Section:
    """As a stage, it is not `alone`: the estimate has chosen its engine already."""
    point = _sizing_point(result)
    return Section(
        "Powering",
        f"The resistance is from {title_of(result['method'])}. Powers are for the whole ship.",
        point.facts(f"From resistance to rating, at {point.say('speed_knots')}", _CHAIN),
        diagrams.power_chain(result),
        *(jet_blocks(result.part("waterjet")) if alone else ()),
        result.table("points", "Power over speed", f"{_POWERS}, fuel_kg_h, status"),
        result.table("band", "Brake power over the methods' spread"),
        result.part("calibration").facts("Calibration"),
        result.table("engines", "Engines that fit", _FITS if alone else ""),
        _gearboxes(result),
        methods=_methods(result, basis, alone),
    )


def _methods(result: View, basis: Basis, alone: bool) -> list[Method]:
    """An estimate cites its resistance method and its series in their own stages."""
    return [
        *methods_named("resistance", result["method"] if alone else None),
        *methods_named("wake", None if result["waterjet"] else basis.setting("propulsion.wake_method")),
        *methods_named("propeller", "waterjet" if result["waterjet"] else None),
        *methods_named(
            "propeller", basis.setting("propeller.series") if alone and not result["waterjet"] else None
        ),
    ]


def _sizing_point(result: View) -> View:
    at_speed = (p for p in result.parts("points") if p["speed_knots"] == result["sizing_speed_knots"])
    return next(at_speed, result.fastest("points"))


def _gearboxes(result: View) -> Table:
    fits = result.parts("engines")
    tables = {fit["engine.name"]: fit.table("gearboxes", "") for fit in fits}
    return Table.stacked("Gearboxes that fit", "Engine", tables.items())


def matching_opening(result: View) -> Opening:
    summary, selected = result.part("summary"), result.part("selected")
    checks = selected.parts("checks")
    verdict = verdict_on(checks, "The plant") or "No requirements were given to check the plant against."
    figures = summary.figures(
        "max_speed_knots, tow_speed_knots, bollard_pull_t, installed_power_kw, gear_ratio"
    )
    return Opening(
        verdict,
        with_bounds_named(figures, result),
        summary["checks_passed"],
        checks_of(checks),
        _conditions(selected),
    )


def with_bounds_named(figures: list[Fact], matching: View) -> list[Fact]:
    """A speed at which only the data ended must not pass for the ship's top speed."""
    summary, conditions = matching.part("summary"), matching.part("selected").parts("conditions")
    labels = set()
    for condition in filter(diagrams.is_lower_bound, conditions):
        slowest = summary.fact("tow_speed_knots" if condition["towing"] else "max_speed_knots")
        if slowest.value == condition["max_speed_knots"]:
            labels.add(slowest.heading.label)
    return [
        Fact(replace(fact.heading, label=f"{fact.heading.label}, at least"), fact.value)
        if fact.heading.label in labels
        else fact
        for fact in figures
    ]


def matching_section(result: View, basis: Basis, alone: bool = True, pulls: bool = True) -> Section:
    """As a stage, it is not `alone`: the estimate shows the engine and its loads elsewhere.

    Unless the ship `pulls`, its bollard and tow-rope figures are left out.
    """
    if not pulls:
        free = result["selected"] | {"bollard": None, "pull_curve": None}
        others = [each | {"bollard": None} for each in result["alternatives"]]
        result = replace(
            result, values=result.values | {"selected": free, "alternatives": others, "bollard_rules": None}
        )
    selected, rules = result.part("selected"), result.part("bollard_rules")
    conditions = selected.parts("conditions")
    return Section(
        "Engine matching",
        "The propeller's load is balanced against the engine's limit in each condition. The resistance "
        f"is from {title_of(result['method'])}.",
        diagrams.envelope(result),
        _conditions(selected),
        selected.part("hump").facts("At the hump", _HUMP),
        *(jet_blocks(result.part("waterjet")) if alone or not basis.setting("requirements") else ()),
        _choices.gear_ratios(result),
        _gear_ratios(result),
        _by_condition(
            conditions,
            "points",
            "At the speeds asked for",
            _AT_A_SPEED if alone else "",
        ),
        diagrams.tow_rope_pull(result),
        selected.part("bollard").facts(
            "At the bollard", f"pull_t=Bollard pull, {_AT_THE_LIMIT}, pitch_ratio"
        ),
        rules.facts(
            "Bollard pull by rules of thumb, as a check",
            "per_horsepower_pull_t=From the horsepower, dnv_pull_t=From power and diameter by DNV",
        ),
        result.part("engine").facts("One engine", ENGINE) if alone else None,
        result.part("calibration").facts("Calibration"),
        result.table("engine_limit", "Engine limit"),
        _by_condition(conditions, "load_curve", "Load curves"),
        selected.table("pull_curve", "Tow-rope pull"),
        methods=[
            *_methods(result, basis, alone),
            *methods_named("bollard pull", "bollard_rules" if rules else None),
        ],
    )


def _conditions(selected: View) -> Table:
    choice = f"name=Condition, sea_margin_percent, max_speed_knots, {_AT_THE_LIMIT}"
    return selected.table("conditions", "Matching points", choice)


def _by_condition(conditions: list[View], key: str, title: str, choice: str = "") -> Table:
    tables = ((condition["name"], condition.table(key, title, choice)) for condition in conditions)
    return Table.stacked(title, "Condition", tables)


def _gear_ratios(result: View) -> Table | None:
    alternatives = result.parts("alternatives")
    if len(alternatives) < 2:
        return None
    title = "Gear ratios"
    pulls = table_of(alternatives, title, "gear_ratio, rank, bollard.pull_t=Bollard pull").as_shown()
    headings, rows = list(pulls.headings), [list(row) for row in pulls.rows]
    for conditions in zip(*(alternative.parts("conditions") for alternative in alternatives), strict=True):
        headings.append(conditions[0].fact("max_speed_knots", f"Top speed, {conditions[0]['name']}").heading)
        for row, condition in zip(rows, conditions, strict=True):
            row.append(condition["max_speed_knots"])
    return Table(title, headings, rows, range(min(len(headings), 9)), result.position_of("alternatives"))
