"""Dotted paths into a request, such as `hull.beam_m` or `engines.0.model`: the inputs of a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from marshmallow import ValidationError, fields

from shared._wording import quoted
from shared.schemas.fields import Several
from shared.schemas.section import Section

Step = str | int


@dataclass(frozen=True)
class Target:
    """One field of a request. `keys` lead to it in JSON, and `attributes` in the loaded values."""

    keys: tuple[Step, ...]
    attributes: tuple[Step, ...]
    field: fields.Field[Any]

    @property
    def path(self) -> str:
        return ".".join(map(str, self.keys))

    @property
    def in_list(self) -> bool:
        return any(isinstance(key, int) for key in self.keys)

    @property
    def is_single(self) -> bool:
        """Whether it holds one number, name or flag, and not a section or a list of them."""
        return not isinstance(self.field, fields.Nested | fields.List)

    def overlaps(self, other: "Target") -> bool:
        return all(mine == theirs for mine, theirs in zip(self.keys, other.keys, strict=False))

    def _child(self, key: Step, field: fields.Field[Any]) -> "Target":
        attribute = key if isinstance(key, int) else field.attribute or key
        return Target((*self.keys, key), (*self.attributes, attribute), field)


def locate(schema: Section, path: str) -> Target:
    """The field at `path`, or a `ValidationError` that names the nearest one."""
    target = _top(schema)
    for key in path.split("."):
        field: Any = target.field
        if isinstance(field, Several) and key.isdecimal() and int(key) < field.most:
            target = target._child(int(key), field.inner)
        elif isinstance(field, fields.Nested) and key in field.schema.load_fields:
            target = target._child(key, field.schema.load_fields[key])
        else:
            raise ValidationError(
                f"{quoted(path)} is not a field of this calculation. {_advice(schema, target, key)}"
            )
    return target


def single_targets(schema: Section) -> list[Target]:
    """Every field that holds one value. A list is represented by its first entry."""
    return list(_singles_under(_top(schema)))


def with_value(document: Any, steps: Sequence[Step], value: Any) -> Any:
    """A copy of `document` with `value` at `steps`. Only the containers on the way are copied."""
    if not steps:
        return value
    step, rest = steps[0], steps[1:]
    if isinstance(step, int):
        entries = list(document) if isinstance(document, list) else []
        entries += [{}] * (step + 1 - len(entries))
        entries[step] = with_value(entries[step], rest, value)
        return entries
    section = document if isinstance(document, dict) else {}
    return {**section, step: with_value(section.get(step), rest, value)}


def _top(schema: Section) -> Target:
    field = fields.Nested(schema)
    field._schema = schema  # `Nested` would copy every field of it.
    return Target((), (), field)


def _singles_under(target: Target) -> Iterator[Target]:
    field: Any = target.field
    if target.is_single:
        yield target
    elif isinstance(field, fields.List):
        yield from _singles_under(target._child(0, field.inner))
    else:
        for key, inner in field.schema.load_fields.items():
            yield from _singles_under(target._child(key, inner))


def _advice(schema: Section, parent: Target, key: str) -> str:
    field: Any = parent.field
    if isinstance(field, Several):
        return f"`{parent.path}` is a list: name an entry by its position, as in `{parent.path}.0`."
    if parent.is_single:
        return f"`{parent.path}` has no parts."
    if meant := field.schema.key_meant(key):
        return f"Did you mean '{'.'.join(map(str, (*parent.keys, meant)))}'?"
    if meant := schema.key_meant(key):
        return f"Did you mean '{meant}'?"
    return f"The keys here are: {', '.join(field.schema.load_fields)}."
