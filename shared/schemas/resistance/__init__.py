"""Requests and results of the resistance service."""

from shared._calculations.hydrostatics import hydrostatics_request, tabulate_hydrostatics
from shared._calculations.resistance import (
    predict_resistance,
    predict_towage,
    resistance_request,
    towing_request,
)
from shared.resistance._hoerner import HOERNER
from shared.resistance._planing_additions import TRIM_FLAPS, WHISKER_SPRAY
from shared.resistance._planing_waves import SAVITSKY_BROWN
from shared.resistance.added import BLENDERMANN, RAVEN, STAWAVE
from shared.resistance.methods import PREDICTORS
from shared.resistance.towing import TOWING_METHODS
from shared.schemas.calculation import Calculation
from shared.schemas.resistance._hydrostatics import HydrostaticsRequestSchema, HydrostaticsResultSchema
from shared.schemas.resistance.requests import (
    ResistanceRequestSchema,
    TowingRequestSchema,
)
from shared.schemas.resistance.results import ResistanceResultSchema, TowingResultSchema

_TUG = {"kind": "tug", "lwl_m": 26.82, "beam_m": 8, "draught_m": 3.3, "block_coefficient": 0.51}
_BARGE = {"lwl_m": "300 ft", "beam_m": "80 ft", "draught_m": 4.3, "block_coefficient": 0.9}

CALCULATIONS: tuple[Calculation, ...] = (
    Calculation(
        name="resistance",
        summary="Resistance and effective power over speed, by component, with the methods compared.",
        services=("resistance",),
        request=ResistanceRequestSchema,
        build=resistance_request,
        compute=predict_resistance,
        result=ResistanceResultSchema,
        example={"hull": _TUG, "resistance": {"compare": True}, "speed_knots": [7, 9, 11]},
        methods=(
            *(predictor.method for predictor in PREDICTORS.values()),
            BLENDERMANN,
            STAWAVE,
            RAVEN,
            SAVITSKY_BROWN,
            WHISKER_SPRAY,
            TRIM_FLAPS,
            HOERNER,
        ),
        vectorised=True,
    ),
    Calculation(
        name="towing",
        summary="Resistance of tug and tow, and the bollard pull that holds the tow in weather.",
        services=("resistance",),
        request=TowingRequestSchema,
        build=towing_request,
        compute=predict_towage,
        result=TowingResultSchema,
        example={
            "hull": _TUG,
            "tow": {"hull": _BARGE, "bow": "raked_barge", "windage_area_m2": 150},
            "speed_knots": [3, 4, 5],
            "weather": {"area": "benign"},
            "bollard_pull_t": 27,
        },
        methods=TOWING_METHODS,
        vectorised=True,
    ),
    Calculation(
        name="hydrostatics",
        summary="Displacement, areas, coefficients and metacentres over draught, from offsets or a sketch.",
        services=("resistance",),
        request=HydrostaticsRequestSchema,
        build=hydrostatics_request,
        compute=tabulate_hydrostatics,
        result=HydrostaticsResultSchema,
        example={"hull": _TUG, "draught_m": [1.5, 2, 2.5, 3, 3.3]},
    ),
)
