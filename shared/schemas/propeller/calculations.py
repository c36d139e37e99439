"""The propeller service's calculations. Other packages import this one's sections, so they stand apart."""

from shared._calculations.open_water import draw_open_water, open_water_request
from shared._calculations.selection import select, selection_request
from shared.propeller._cavitation_losses import GAWN_BURRILL_LOSSES
from shared.propeller._waterjet import MOMENTUM_THEORY
from shared.propeller.cavitation import BURRILL, HOLTROP_CAVITATION
from shared.propeller.clearance import BKI_CLEARANCE
from shared.propeller.series import SERIES, USER_TABLE
from shared.schemas.calculation import Calculation
from shared.schemas.propeller.open_water import OpenWaterRequestSchema
from shared.schemas.propeller.results import OpenWaterResultSchema, SelectionResultSchema
from shared.schemas.propeller.selection import SelectionRequestSchema

CALCULATIONS = (
    Calculation(
        "open-water",
        "Thrust, torque and efficiency of one propeller in open water",
        ("propeller",),
        OpenWaterRequestSchema,
        open_water_request,
        draw_open_water,
        OpenWaterResultSchema,
        {
            "propeller": {"count": 2, "series": "B", "blades": 4, "area_ratio": 0.7, "pitch_ratio": 0.67},
            "advance_ratio": [0, 0.2, 0.4, 0.6],
        },
        tuple(series.method for series in SERIES.values() if series is not USER_TABLE),
    ),
    Calculation(
        "propeller-selection",
        "The best propeller for a thrust, a power, a bollard pull or a ship's speed",
        ("propeller",),
        SelectionRequestSchema,
        selection_request,
        select,
        SelectionResultSchema,
        {
            "duty": {"advance_speed_knots": 9.6, "power_kw": 1878},
            "propeller": {"count": 2, "shaft_depth_m": 3.7},
            "selection": {
                "candidates": ["B4-55", "B4-70", "B4-85"],
                "rpm": [411, 371],
                "max_diameter_m": 3.28,
            },
        },
        (BURRILL, HOLTROP_CAVITATION, GAWN_BURRILL_LOSSES, BKI_CLEARANCE, MOMENTUM_THEORY),
    ),
)
