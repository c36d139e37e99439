"""A section of a request: its schema, and the dataclass that its loaded values make."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache, cached_property
from typing import Any, ClassVar

from marshmallow import EXCLUDE, Schema, ValidationError, fields, post_dump, validates_schema

from shared._stated import UNKNOWN
from shared._wording import LONGEST_TEXT, misspelt
from shared.notices import Fault, Notices, Refusal
from shared.schemas import _direct
from shared.schemas._vocabulary import folded, is_a_known_word, words_for
from shared.schemas.fields import Quantity, without_nulls
from shared.schemas.units import is_unit

_MOST_UNKNOWN_KEYS = 50


class Section(Schema):
    """Loads field by field into a dict of SI values, and refuses unknown keys.

    `typed` turns that dict into the dataclass that the section `holds`. Checks across fields and defaults
    belong beside the formulas, where that dataclass is completed: there a sweep runs them too, on arrays.
    """

    holds: ClassVar[type]

    error_messages = {"type": "Expected an object in curly brackets."}  # noqa: RUF012

    # Abbreviations that the vocabulary lacks or leaves open, and the key that each stands for here.
    abbreviations: ClassVar[Mapping[str, str]] = {}

    class Meta:
        # `_refuse_unknown_keys` refuses them, with a better message than marshmallow's.
        unknown = EXCLUDE

    def load(self, data: Any, **options: Any) -> Any:
        if type(data) is dict and not any(options.values()):
            with suppress(ValidationError):
                return _direct.load(self, data)
        return super().load(data, **options)

    @validates_schema(pass_original=True, skip_on_field_errors=False)
    def _refuse_unknown_keys(self, data: Any, original: Any, **kwargs: Any) -> None:
        if isinstance(original, Mapping):
            unknown = [key for key in original if key not in self.load_fields][:_MOST_UNKNOWN_KEYS]
            if unknown:
                raise ValidationError({key[:LONGEST_TEXT]: [self.advice_on(key)] for key in unknown})

    @post_dump
    def _leave_out_nulls(self, data: dict[str, Any], **kwargs: Any) -> dict[str, Any]:
        return without_nulls(data)

    def check_early(
        self, valid: Mapping[str, Any], written: Collection[str], request: Mapping[str, Any], notices: Notices
    ) -> None:
        """Refuse what can be told from the `valid` ones of the keys `written`, while a request has faults."""

    def advice_on(self, key: str) -> str:
        """What to say about a key that this section does not have."""
        if closest := self.key_meant(key):
            return f"Unknown key. Did you mean '{closest}'?"
        return f"Unknown key. The keys here are: {', '.join(self.load_fields)}."

    def key_meant(self, key: str) -> str | None:
        """The key that an unknown one stands for: in other words, with another unit, or misspelt."""
        words = folded(key)
        stem, _, unit = words.rpartition("_")
        if meant := self._spellings.get(words):
            return meant
        meant = self._spellings.get(stem)
        own_unit = getattr(self.load_fields.get(meant or ""), "unit", None)
        if meant and (is_unit(unit) if stem in self.keys or not own_unit else own_unit.factor_of(unit)):
            return meant
        spelt = stem if is_unit(unit) else words
        slip = not is_a_known_word(spelt) and (
            misspelt(words, self._spellings) or misspelt(spelt, self._spellings)
        )
        return self._spellings[slip] if slip else None

    @cached_property
    def _spellings(self) -> dict[str, str]:
        others = {word: key for key in reversed(self.load_fields) for word in words_for(key)}
        return {**others, **self.abbreviations, **self.keys, **{key: key for key in self.load_fields}}

    @cached_property
    def keys(self) -> dict[str, str]:
        """The JSON key of each attribute: `beam` is `beam_m`."""
        return {field.attribute or key: key for key, field in self.load_fields.items()}


@cache
def instance(schema: type[Schema]) -> Any:
    """The one instance of a schema: making one copies all its fields, which costs more than a load."""
    return schema()


def load_checked(schema: Schema, body: Any) -> Any:
    """The loaded values, or a `Refusal`."""
    try:
        return schema.load(body)
    except ValidationError as error:
        raise Refusal(faults_in(error.messages)) from None


def typed(schema: Any, values: Mapping[str, Any], **more: Any) -> Any:
    """The dataclass that `schema` holds, from its loaded values and any `more` attributes."""
    by_attribute = _fields_by_attribute(schema)
    return schema.holds(
        **{name: _typed_value(by_attribute[name], value) for name, value in values.items()}, **more
    )


def _typed_value(field: Any, value: Any) -> Any:
    if isinstance(value, float | str):
        return value
    if value is None:
        # Where a request may give null for a quantity, it means "not known", and takes no default.
        return UNKNOWN if isinstance(field, Quantity) else None
    if isinstance(field, fields.Nested):
        return typed(field.schema, value)
    return (
        tuple(_typed_value(field.inner, item) for item in value) if isinstance(field, fields.List) else value
    )


@cache
def _fields_by_attribute(schema: Schema) -> dict[str, Any]:
    return {field.attribute or key: field for key, field in schema.load_fields.items()}


def faults_in(messages: Any, path: str = "") -> Iterator[Fault]:
    """Marshmallow's nested error messages, as one fault for each field and message."""
    if isinstance(messages, Mapping):
        for key, inner in messages.items():
            yield from faults_in(inner, path if key == "_schema" else f"{path}.{key}".removeprefix("."))
    elif isinstance(messages, list):
        for inner in messages:
            yield from faults_in(inner, path)
    else:
        yield Fault(path, str(messages))
