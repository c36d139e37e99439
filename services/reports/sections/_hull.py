"""A hull's lines and hydrostatics: imported, from its offsets, or sketched from its particulars."""

from collections.abc import Callable

from services._hulls.results import LinesPlanSchema
from services._hulls.stated import stated_hull
from services.reports.basis import Basis
from services.reports.content import Opening, Section, Table
from services.reports.diagrams import _lines
from services.reports.view import View
from shared._geometry.plan import lines_plan
from shared.ranges import Method
from shared.schemas.section import instance

_Sections = Callable[[View, Basis], list[Section]]

_SIZES = (
    "draught_m, displacement_t, volume_m3, lwl_m, beam_m, wetted_area_m2, waterplane_area_m2, "
    "tpc_t_cm=Immersion, mtc_t_m_cm=Moment to trim, status"
)
_FORM = (
    "draught_m, block_coefficient=Cb, midship_coefficient=Cm, prismatic_coefficient=Cp, "
    "waterplane_coefficient=Cwp, lcb_percent=LCB, lcf_percent=LCF, kb_m=KB, bmt_m=BMT, bml_m=BML, kmt_m=KMT"
)
_KEY_FIGURES = "draught_m, displacement_t, lwl_m, beam_m, block_coefficient, lcb_percent, wetted_area_m2"
_AS_READ = "The hull as it was read. Check its size, and that the bow is on the right."
_FROM_OFFSETS = "The fair surface through the hull's offsets."
_SKETCH = (
    "A sketch from the main particulars, and not the ship's own lines. It has no skeg, bulb, flare or sheer, "
    "and no resistance was worked out from it."
)
_INTEGRATION = Method(
    "surface_integration",
    "hydrostatics",
    "Integration over the surface",
    "Gauss's theorem on the hull's triangles, checked on the Wigley hull and on published hulls",
    "checked",
    "Any hull, upright and on an even keel.",
)
_SKETCHING = Method(
    "sketched_hull",
    "hydrostatics",
    "A hull sketched from its particulars",
    "Tunda's own shape rules, which are a judgement",
    "unverified",
    "To picture a hull that has no offsets.",
)


def import_opening(result: View) -> Opening:
    point, surface = result.parts("points")[0], result.part("surface")
    verdict = (
        f"The hull is {surface.say('loa_m')} long, {surface.say('beam_overall_m')} wide and "
        f"{surface.say('depth_m')} deep. At a draught of {point.say('draught_m')} it displaces "
        f"{point.say('displacement_t')}."
    )
    return Opening(verdict, point.figures(_KEY_FIGURES), table=_sizes(result, "curves"))


def import_sections(result: View, basis: Basis) -> list[Section]:
    particulars = Section(
        "The hull",
        result.part("particulars").facts("Particulars at this draught"),
        result.part("surface").facts(
            "The surface",
            "format, triangles, loa_m, beam_overall_m, depth_m, volume_upwards_m3=Volume integrated upwards, "
            "volume_by_outline_m3=Volume within the outline",
        ),
    )
    return [_lines_section(result.part("lines"), _AS_READ), particulars, _hydrostatics(result, "curves")]


def hydrostatics_opening(result: View) -> Opening:
    afloat = (point for point in result.parts("points") if point["volume_m3"] is not None)
    deepest = max(afloat, key=lambda point: point["draught_m"], default=None)
    if deepest is None:
        return Opening("The hull has no waterline at any of these draughts.")
    draught, displacement = deepest.say("draught_m"), deepest.say("displacement_t")
    if result["sketch"]:
        verdict = f"At a draught of {draught}, a sketch of the hull displaces {displacement}."
    else:
        verdict = f"At a draught of {draught} the hull displaces {displacement}."
    return Opening(verdict, deepest.figures(_KEY_FIGURES), table=_sizes(result, "points"))


def hydrostatics_sections(result: View, basis: Basis) -> list[Section]:
    return [_hydrostatics(result, "points"), _stated_lines("hydrostatics", basis)]


def with_lines(estimate_sections: _Sections) -> _Sections:
    """An estimate's sections, with its hull's lines after the design."""

    def sections(result: View, basis: Basis) -> list[Section]:
        design, *others = estimate_sections(result, basis)
        return [design, _stated_lines("estimate", basis), *others]

    return sections


def _stated_lines(calculation: str, basis: Basis) -> Section:
    if (hull := stated_hull(calculation, basis.request)) is None:
        return Section("Lines")
    schema = instance(LinesPlanSchema)
    lines = View(schema, schema.dump(lines_plan(hull.lines.surface, hull.draught)))
    if hull.lines.is_sketch:
        return _lines_section(lines, _SKETCH, "Sketched lines", _SKETCHING)
    return _lines_section(lines, _FROM_OFFSETS)


def _lines_section(lines: View, caption: str, title: str = "Lines", method: Method = _INTEGRATION) -> Section:
    return Section(
        title,
        _lines.profile_and_half_breadths(lines, caption),
        _lines.body_plan(lines),
        _lines.sectional_areas(lines),
        methods=[method],
    )


def _hydrostatics(result: View, key: str) -> Section:
    return Section(
        "Hydrostatics",
        _lines.hydrostatic_curves(result, key),
        _sizes(result, key),
        result.table(key, "Form and centres", _FORM).as_shown(),
        methods=[_INTEGRATION],
    )


def _sizes(result: View, key: str) -> Table:
    return result.table(key, "Hydrostatics over draught", _SIZES)
