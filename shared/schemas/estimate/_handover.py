"""What one service hands to the next of each design in an estimate, as JSON."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
import orjson
from marshmallow import Schema, fields

from shared._estimate.settled import KeyFigures, Plant, Settled
from shared._remarks import Remarks
from shared.matching._stated_engine import StatedEngine
from shared.notices import Assumption, Fault, Notice, Refusal
from shared.schemas import units
from shared.schemas._direct import dump, dump_field
from shared.schemas.economics.operation import ModeSchema
from shared.schemas.engine import EngineSchema
from shared.schemas.estimate.result import FullnessSchema
from shared.schemas.fields import Part, Several, without_nulls
from shared.schemas.matching.results import CalibrationResultSchema, CheckSchema
from shared.schemas.propeller.sections import PropellerSchema
from shared.schemas.propulsion import GearboxSchema, PropulsionSchema
from shared.schemas.resistance.fittings import TunnelSchema
from shared.schemas.resistance.options import AnodesSchema
from shared.schemas.results import Figure, Group, Groups, Json, plain
from shared.schemas.section import Section, instance, load_checked, typed


class _KeyFigures(fields.Field[KeyFigures]):
    """Those that are known, as they are in Python."""

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> Json:
        return {
            name: each.item() if isinstance(each, np.generic | np.ndarray) else each
            for name, each in vars(value).items()
            if each is not None
        }

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> KeyFigures:
        figures: Json = {name: np.float64(x) if type(x) is float else x for name, x in value.items()}
        return KeyFigures(**figures)


class _Array(fields.Field[Any]):
    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> Any:
        return value.tolist()

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        return np.array(value)


class _Engine(fields.Field[StatedEngine]):
    """A few engines recur from row to row, and their curves are most of a plant."""

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> Json:
        return orjson.loads(_dumped_engine(value))

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> StatedEngine:
        return _loaded_engine(orjson.dumps(value))


@lru_cache(maxsize=256)
def _dumped_engine(engine: StatedEngine) -> bytes:
    return orjson.dumps(dump(instance(EngineSchema), engine))


@lru_cache(maxsize=256)
def _loaded_engine(text: bytes) -> StatedEngine:
    return typed(instance(EngineSchema), instance(EngineSchema).load(orjson.loads(text)))


class _PlantSchema(Schema):
    holds = Plant

    propeller = Part(PropellerSchema, "")
    propulsion = Part(PropulsionSchema, "")
    gearbox = Part(GearboxSchema, "")
    engine = _Engine()


class SettledSchema(Section):
    holds = Settled

    summary = _KeyFigures()
    checks = Groups(CheckSchema)
    tunnels = Several(TunnelSchema, "")
    design_speed_knots = Figure(units.KNOTS)
    curve_speed = _Array()
    allowance = Figure()
    anodes = Part(AnodesSchema, "", allow_none=True)
    plant = Group(_PlantSchema)
    fullness = Group(FullnessSchema)
    calibration = Group(CalibrationResultSchema)
    profile = Several(ModeSchema, "")
    anode_life_years = Figure(units.YEARS)
    fuel_price = Figure()


class Handover:
    """One design as a visit finds it, or before the first. What the visit leaves alone goes on as it came."""

    def __init__(self, carried: Json | None, loaded: dict[str, tuple[Any, Any]]) -> None:
        self._carried = carried = carried or {"settled": {}, "warnings": [], "assumptions": {}}
        self.settled = load_settled(carried["settled"], loaded)
        self.remarks = Remarks(
            [_load_warning(*warning) for warning in carried["warnings"]],
            {path: Assumption(path, *rest) for path, rest in carried["assumptions"].items()},
        )
        self._settled = dict(vars(self.settled), summary=None)
        self._assumed = dict(self.remarks.assumptions)

    def onward(self) -> Json:
        """A warning travels as its template and values, so that a later stage can still tell a repeat."""
        schema, settled = instance(SettledSchema), dict(self._carried["settled"])
        for name, value in vars(self.settled).items():
            if value is not self._settled[name]:
                settled[schema.keys[name]] = dump_field(schema.fields[schema.keys[name]], value)
        assumed, carried = self._assumed, self._carried["assumptions"]
        return {
            "settled": without_nulls(settled),
            "warnings": [
                [each.code, each.field, each.template, {key: _finite(x) for key, x in each.values.items()}]
                for each in self.remarks.warnings
            ],
            "assumptions": {
                path: carried[path] if each is assumed.get(path) else [plain(each.value), each.basis]
                for path, each in self.remarks.assumptions.items()
            },
        }


def load_settled(carried: Json, loaded: dict[str, tuple[Any, Any]]) -> Settled:
    """`loaded` spares loading a part again. Only the summary is ever changed in place."""
    schema = instance(SettledSchema)
    known = {name: part for name, (was, part) in loaded.items() if was == carried.get(schema.keys[name])}
    skipped = {schema.keys[name] for name in known}
    try:
        values = load_checked(schema, {key: part for key, part in carried.items() if key not in skipped})
    except Refusal as refusal:
        # The designer may come to a plant that no request could state, such as an engine of 20,000 rpm.
        raise Refusal(
            Fault(each.field.removeprefix("plant."), each.message) for each in refusal.faults
        ) from None
    settled: Settled = typed(schema, values, **known)
    loaded |= {
        name: (carried[schema.keys[name]], getattr(settled, name)) for name in values if name != "summary"
    }
    return settled


def _load_warning(code: str, field: str, template: str, values: Json) -> Notice:
    figures = {name: math.nan if value is None else value for name, value in values.items()}
    return Notice(code, field, template, True, figures)


def _finite(value: Any) -> Any:
    return None if isinstance(value, float) and not math.isfinite(value) else value
