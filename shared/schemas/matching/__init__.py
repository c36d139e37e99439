"""Requests and results of the matching service."""

from shared._calculations.matching import matching_request, powering_request, ships_at_once
from shared.matching.bollard import BOLLARD_RULES
from shared.matching.match import match
from shared.matching.powering import predict_power
from shared.matching.wake import WAKE_METHODS
from shared.schemas.calculation import Calculation
from shared.schemas.matching.requests import (
    MatchingRequestSchema,
    PoweringRequestSchema,
)
from shared.schemas.matching.results import MatchingResultSchema, PoweringResultSchema

CALCULATIONS = (
    Calculation(
        "powering",
        "Each step from effective power to the engine rating needed, and the engines that fit",
        ("matching",),
        PoweringRequestSchema,
        powering_request,
        predict_power,
        PoweringResultSchema,
        {
            "hull": {"lwl_m": 100, "beam_m": 15.5, "draught_m": 6, "block_coefficient": 0.68},
            "propeller": {"count": 1, "series": "B", "blades": 4, "area_ratio": 0.55, "diameter_m": 4},
            "speed_knots": [11, 12, 13],
        },
        tuple(WAKE_METHODS.values()),
        vectorised=True,
    ),
    Calculation(
        "matching",
        "Top speed, pull and engine load of a given propeller, gearbox and engine",
        ("matching",),
        MatchingRequestSchema,
        matching_request,
        match,
        MatchingResultSchema,
        {
            "hull": {"kind": "tug", "lwl_m": 26.82, "beam_m": 8, "draught_m": 3.3, "block_coefficient": 0.51},
            "propeller": {"count": 2, "series": "Ka4-70/19A", "pitch_ratio": 0.67, "diameter_m": 2.2},
            "gearbox": {"ratio": [5.591, 5.905]},
            "engine": {"model": "C32 ACERT WOSR"},
            "requirements": {"speed_knots": 9, "bollard_pull_t": 27},
        },
        (BOLLARD_RULES,),
        vectorised=True,
        rows_at_once=ships_at_once,
    ),
)
