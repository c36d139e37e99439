"""The request and the result of `hydrostatics`."""

from marshmallow import Schema

from shared.schemas import units
from shared.schemas.calculation import Request
from shared.schemas.fields import Part, Quantities
from shared.schemas.resistance.hull import HullSchema
from shared.schemas.results import Figure, Label, Points, Status, Verdict
from shared.schemas.water import WaterSchema
from shared.units import TONNE

_TONNES_PER_CENTIMETRE = units.Unit("t_cm", "t/cm", 100 * TONNE)
_TONNE_METRES_PER_CENTIMETRE = units.Unit("t_m_cm", "t m/cm", 100 * TONNE)
_OF_THE_WATERLINE = "in percent of the waterline length, forward of its middle"


class HydrostaticsRequestSchema(Request):
    hull = Part(
        HullSchema, "The hull. Without `offsets`, it is sketched from its particulars.", required=True
    )
    water = Part(WaterSchema, "The water; sea water by default.")
    draught_m = Quantities(
        units.METRES,
        0.001,
        60,
        "Draughts above the baseline; by default ten, up to the hull's own.",
        most=200,
    )


class HydrostaticPointSchema(Schema):
    draught_m = Figure(units.METRES, "Above the baseline, on an even keel.", input=True)
    status = Status()
    volume_m3 = Figure(units.CUBIC_METRES, "Moulded displacement volume.")
    displacement_t = Figure(units.TONNES, "Moulded displacement in this water.")
    wetted_area_m2 = Figure(units.SQUARE_METRES, "Of the bare hull, with an immersed transom.")
    waterplane_area_m2 = Figure(units.SQUARE_METRES, "Area of the waterplane.")
    lwl_m = Figure(units.METRES, "Waterline length.")
    beam_m = Figure(units.METRES, "Beam on the waterline; a catamaran's is over both hulls.")
    block_coefficient = Figure(doc="On the waterline length. A catamaran's coefficients are a demihull's.")
    midship_coefficient = Figure(doc="Of the largest section.")
    prismatic_coefficient = Figure(doc="Cb / Cm.")
    waterplane_coefficient = Figure(doc="On the waterline length.")
    lcb_percent = Figure(units.PERCENT, f"Centre of buoyancy, {_OF_THE_WATERLINE}.")
    lcf_percent = Figure(units.PERCENT, f"Centre of flotation, {_OF_THE_WATERLINE}.")
    kb_m = Figure(units.METRES, "Centre of buoyancy, above the baseline.")
    bmt_m = Figure(units.METRES, "Transverse metacentric radius.")
    bml_m = Figure(units.METRES, "Longitudinal metacentric radius.")
    kmt_m = Figure(units.METRES, "Transverse metacentre, above the baseline.")
    transom_area_m2 = Figure(units.SQUARE_METRES, "Immersed area of the transom.")
    tpc_t_cm = Figure(_TONNES_PER_CENTIMETRE, "Mass that sinks the hull by a centimetre.")
    mtc_t_m_cm = Figure(
        _TONNE_METRES_PER_CENTIMETRE, "Moment that trims the waterline by a centimetre, with BML for GML."
    )


class HydrostaticsResultSchema(Schema):
    form = Label(
        "`offsets`, or the sketch: `raked_barge`, `round_bilge` or `hard_chine`.", attribute="lines.form"
    )
    sketch = Verdict("Whether the hull was sketched from its particulars.", attribute="lines.is_sketch")
    points = Points(HydrostaticPointSchema, "One a draught.")
