"""The axes of a sweep's request, checked against the calculation that it sweeps."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from marshmallow import ValidationError

from services.sweeps.study import Axis
from shared.notices import Notices
from shared.schemas._as_typed import warn_of_reading
from shared.schemas.fields import Quantity, tidy
from shared.schemas.results import Json
from shared.schemas.section import Section, faults_in
from shared.schemas.sweep_paths import Target, locate

_LARGEST = 1e18


def read_axes(given: list[Json], schema: Section, notices: Notices) -> list[Axis]:
    """The axes that are sound, each with a stride of 1. The faults of the others are left in `notices`."""
    axes, targets = [], list[Target]()
    for position, entry in enumerate(given):
        try:
            target = _target(entry["path"], schema, targets)
            targets.append(target)
            axes.append(_listed(entry, target) if "values" in entry else _spaced(entry, target))
            for key in ("from", "to", "step"):
                warn_of_reading(target.field, f"axes.{position}.{key}", entry.get(key), notices)
        except ValidationError as error:
            for fault in faults_in(error.messages, f"axes.{position}"):
                notices.refuse(fault.field, fault.message)
    return axes


def as_grid(axes: list[Axis]) -> Iterator[Axis]:
    """The axes with the strides that make the last one vary fastest."""
    for position, axis in enumerate(axes):
        yield replace(axis, stride=math.prod(later.count for later in axes[position + 1 :]))


def _target(path: str, schema: Section, earlier: list[Target]) -> Target:
    try:
        target = locate(schema, path)
    except ValidationError as error:
        raise ValidationError({"path": error.messages}) from None
    for other in earlier:
        if other.overlaps(target):
            raise ValidationError({"path": f"An earlier axis sets `{other.path}` already."})
    return target


def _listed(entry: Json, target: Target) -> Axis:
    if entry.keys() != {"path", "values"}:
        raise ValidationError({"values": "Give either `values` or a range with `from` and `to`, not both."})
    return Axis(target.path, len(entry["values"]), values=entry["values"])


def _spaced(entry: Json, target: Target) -> Axis:
    if not isinstance(target.field, Quantity):
        raise ValidationError({"values": f"`{target.path}` is not a number, so list its `values`."})
    if absent := [key for key in ("from", "to") if key not in entry]:
        raise ValidationError({absent[0]: "Give `values`, or `from` and `to` with a `count` or a `step`."})
    if ("count" in entry) == ("step" in entry):
        raise ValidationError({"count": "Give either a `count` or a `step`."})
    first, last = (_number(entry, key, target.field) for key in ("from", "to"))
    if "count" in entry:
        return Axis(target.path, entry["count"], span=(first, last))
    step = math.copysign(_number(entry, "step", target.field), last - first)
    if abs(step) <= abs(last - first) / _LARGEST:
        raise ValidationError({"step": "The step is too small to get from `from` to `to`."})
    steps = math.floor((last - first) / step + 1e-9)
    return Axis(target.path, steps + 1, span=(first, float(f"{first + steps * step:.13g}")))


def _number(entry: Json, key: str, field: Quantity) -> Any:
    """In the key's unit, and free of the field's bounds: a value outside them spoils only its own rows."""
    unbounded = Quantity(field.unit, -_LARGEST, _LARGEST, "")
    unbounded.name = field.name
    try:
        value: Any = unbounded.deserialize(entry[key])
    except ValidationError as error:
        raise ValidationError({key: error.messages}) from None
    return tidy(value / field.unit.factor)
