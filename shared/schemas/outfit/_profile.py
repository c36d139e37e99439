"""The hull from the side, on which the anodes and the thruster are drawn."""

from marshmallow import Schema

from shared.schemas import units
from shared.schemas.results import Figure, Points, Verdict


class ProfilePointSchema(Schema):
    x_m = Figure(units.METRES, "Forward of the aft perpendicular.")
    keel_m = Figure(units.METRES, "The hull's lowest point, above the baseline.")
    waterline_m = Figure(units.METRES, "The water, above the baseline.")
    deck_m = Figure(units.METRES, "The hull's highest point, above the baseline.")


class ProfileSchema(Schema):
    sketch = Verdict(
        "True where it is sketched from particulars, for want of offsets.", attribute="is_sketch"
    )
    points = Points(ProfilePointSchema, "From aft.")
