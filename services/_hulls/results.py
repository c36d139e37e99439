"""The result of a hull import."""

from typing import Any

import numpy as np
from marshmallow import Schema, fields

from services._hulls.options import HULL_IMPORT, HullImportOptionsSchema
from shared.schemas import units
from shared.schemas.fields import Part
from shared.schemas.registry import CALCULATIONS
from shared.schemas.resistance._hydrostatics import HydrostaticPointSchema
from shared.schemas.resistance.hull import HullSchema
from shared.schemas.results import Figure, Group, Groups, Label, Points, Whole
from shared.schemas.section import instance


class _Pairs(fields.List[Any]):
    """The points of a curve, to a tenth of a millimetre."""

    def __init__(self, doc: str, attribute: str) -> None:
        super().__init__(fields.List(fields.Float()), attribute=attribute, metadata={"description": doc})

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> Any:
        return (np.round(value, 4) + 0.0).tolist()


class _Written(Part):
    """A section that is JSON already."""

    def _serialize(self, *args: Any, **kwargs: Any) -> Any:
        return args[0]


class HullLineSchema(Schema):
    at_m = Figure(units.METRES, "The x of a section, the z of a waterline or the y of a buttock.")
    points_m = _Pairs("Each point's other two coordinates, in the order x, y, z.", "points")


class LinesPlanSchema(Schema):
    """Cuts of one side: x from aft, y from the centreplane, z above the baseline. One may be in pieces."""

    draught_m = Figure(units.METRES, "The draught of the sectional areas.")
    sections = Groups(HullLineSchema, "The body plan.")
    waterlines = Groups(HullLineSchema, "The half-breadth plan.")
    buttocks = Groups(HullLineSchema, "The first is next to the centreplane, and shows the profile.")
    sheer_m = _Pairs("The x and z of the hull's top.", "sheer")
    sectional_areas = _Pairs("The x of each section in m, and its immersed area in m2.", "areas")


class ImportedSurfaceSchema(Schema):
    format = Label("The format that the file was read in.")
    triangles = Whole("Of both sides.")
    loa_m = Figure(units.METRES, "Length overall.")
    beam_overall_m = Figure(units.METRES, "The greatest breadth.")
    depth_m = Figure(units.METRES, "From the baseline to the hull's top amidships.")
    volume_upwards_m3 = Figure(units.CUBIC_METRES, "A check: the volume integrated from the bottom upwards.")
    volume_by_outline_m3 = Figure(units.CUBIC_METRES, "A check: the volume found with no use of normals.")


class HullImportResultSchema(Schema):
    points = Points(HydrostaticPointSchema, "One point, at the draught.")
    curves = Points(HydrostaticPointSchema, "The same over a range of draughts.")
    hull = _Written(HullSchema, "For any calculation. With `offsets`, it serves other draughts too.")
    particulars = _Written(HullSchema, "Also for any calculation: the hull's figures at this draught alone.")
    surface = Group(ImportedSurfaceSchema, "What was read.")
    lines = Group(LinesPlanSchema, "To draw what was read.")


def schemas_of(calculation: str) -> tuple[Any, Any]:
    """Those of the request and the result of any job's calculation, a hull import among them."""
    if calculation == HULL_IMPORT:
        return instance(HullImportOptionsSchema), instance(HullImportResultSchema)
    return instance(CALCULATIONS[calculation].request), instance(CALCULATIONS[calculation].result)
