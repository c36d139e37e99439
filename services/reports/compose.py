"""From a result document to its report."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from services._hulls.options import HULL_IMPORT
from services._hulls.results import schemas_of
from services.reports.basis import Basis
from services.reports.content import Opening, Report, Section
from services.reports.sections import _hull, economics, matching, outfit, propeller, resistance
from services.reports.sections.estimate import estimate_opening, estimate_sections
from services.reports.sections.notices import assumptions_of, request_section, warnings_of
from services.reports.sections.sweep import is_batch, sweep_opening, sweep_sections
from services.reports.view import View, value_at
from services.reports.words import capitalised
from shared.schemas.results import Json

_Sections = Callable[[View, Basis], Section | list[Section]]

_SUBJECTS: dict[str, tuple[str, Callable[[View], Opening], _Sections]] = {
    "resistance": ("resistance prediction", resistance.resistance_opening, resistance.resistance_section),
    "towing": ("towing calculation", resistance.towing_opening, resistance.towing_section),
    "open-water": ("open-water calculation", propeller.open_water_opening, propeller.open_water_section),
    "propeller-selection": ("propeller selection", propeller.selection_opening, propeller.selection_section),
    "powering": ("power prediction", matching.powering_opening, matching.powering_section),
    "matching": ("engine matching", matching.matching_opening, matching.matching_section),
    "thruster": ("bow thruster sizing", outfit.thruster_opening, outfit.thruster_section),
    "cathodic-protection": ("cathodic protection", outfit.protection_opening, outfit.protection_section),
    "fuel": ("fuel and emissions", economics.fuel_opening, economics.fuel_section),
    "cost": ("cost appraisal", economics.cost_opening, economics.cost_section),
    "estimate": ("powering estimate", estimate_opening, _hull.with_lines(estimate_sections)),
    "hydrostatics": ("hydrostatics", _hull.hydrostatics_opening, _hull.hydrostatics_sections),
    HULL_IMPORT: ("hull import", _hull.import_opening, _hull.import_sections),
}


def compose(document: Json, request: Json, rows: Sequence[Json] = (), date: str = "") -> Report:
    """`request` is the one posted, or a sweep's `base`. `rows` are the first of a job's table."""
    calculation, result = document["calculation"], document["result"]
    subject, opening_of, sections_of = _SUBJECTS[calculation]
    currency, (schema, result_schema) = _currency(result, request), schemas_of(calculation)
    if "ok_rows" in result:
        subject, title = f"{'batch' if is_batch(result) else 'sweep'}: {subject}", result["name"]
        opening, sections = sweep_opening(result, currency), sweep_sections(result, rows, currency)
    else:
        view = View(result_schema, result, currency)
        title = request.get("name") or (result["name"] if calculation == "estimate" else None)
        opening, made = opening_of(view), sections_of(view, Basis(request, document["assumptions"]))
        if note := request.get("note"):
            opening = replace(opening, cautions=[note, *opening.cautions])
        sections = made if isinstance(made, list) else [made]
    return Report(
        title=title or capitalised(subject),
        subject=capitalised(subject),
        job_id=document["job_id"],
        calc_version=document["calc_version"],
        date=date,
        opening=opening,
        warnings=warnings_of(document["warnings"]),
        assumptions=assumptions_of(document["assumptions"], schema, currency),
        sections=[each for each in (*sections, request_section(request, schema, currency)) if each.blocks],
    )


def _currency(result: Json, request: Json) -> str:
    stated = (value_at(result, path) for path in ("currency", "cost.currency", "fuel.currency"))
    return next((name for name in (*stated, request.get("currency")) if isinstance(name, str)), "")
