"""The fields that requests are made of. Each loads to SI and says what to change when it cannot."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from marshmallow import Schema, ValidationError, fields

from shared._stated import Default, DefaultChoice
from shared._wording import LONGEST_TEXT, nearest, quoted
from shared.notices import Notices
from shared.schemas._vocabulary import choice_for
from shared.schemas._written import Written, read_written, split_multiple, warn_of_tons, without_to_one
from shared.schemas.units import NUMBER, RPM, Unit

LONGEST_LIST = 1000

_MESSAGES: dict[str, Any] = {
    "required": "This field is required.",
    "null": "Give a value, or leave the key out.",
}
# The keys that take "4:1", and those in which "2 x 380 hp" is the sum.
_REDUCTIONS = ("ratio", "gear_ratio")
_WHOLE_SHIP_POWERS = ("installed_power_kw", "brake_power_kw")


def tidy(value: float) -> float | None:
    """A number fit for JSON: never NaN, and without the last-digit noise of a unit conversion."""
    return float(f"{value:.13g}") + 0.0 if math.isfinite(value) else None


class Measured(fields.Field[Any]):
    """A number whose key ends in its unit. In Python it is SI and the suffix is gone.

    `beam_m` is the attribute `beam`, `engine_rpm` is `engine_revs`, and `hours` stays `hours`.
    """

    def __init__(self, unit: Unit, doc: str, **options: Any) -> None:
        super().__init__(metadata={"description": doc}, error_messages=_MESSAGES, **options)
        self.unit = unit

    def _bind_to_schema(self, field_name: str, parent: Schema | fields.Field[Any]) -> None:
        super()._bind_to_schema(field_name, parent)
        if self.attribute is None:
            self.attribute = self.attribute_for(field_name)

    def attribute_for(self, key: str) -> str:
        if self.unit is RPM:
            return key.replace("rpm", "revs")
        return key.removesuffix(f"_{self.unit.suffix}") if self.unit.suffix else key

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> float | None:
        return None if value is None else tidy(float(value) / self.unit.factor)


class Quantity(Measured):
    """A number from `low` to `high` in the key's unit, or a string with a unit of its own ("70 ft").

    `default` is only described here: it is applied where the section is completed.
    `hint` follows a range error, to name the likely slip. A field `of_one_engine` takes "2 x 380 hp".
    """

    def __init__(
        self,
        unit: Unit,
        low: float,
        high: float,
        doc: str,
        *,
        default: Default | DefaultChoice[int] | None = None,
        hint: str = "",
        of_one_engine: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(unit, doc, **options)
        self.low, self.high, self.hint = low, high, hint
        self.fallback, self.of_one_engine = default, of_one_engine

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        number = self._from_text(value) if isinstance(value, str) else value
        if isinstance(number, bool) or not isinstance(number, int | float):
            raise ValidationError(f"Expected a number, not {quoted(value)}.")
        if isinstance(number, float) and not math.isfinite(number):
            raise ValidationError(f"Expected a finite number, not {quoted(value)}.")
        if not self.allows(number):
            span = f"{self.low:g} to {self.high:g} {self.unit.symbol}".rstrip()
            if isinstance(value, str) and self.read(value).may_be_thousands and self.allows(number * 1000):
                raise ValidationError(
                    f"{quoted(value)} is outside {span}. If its point marks thousands, leave the point out."
                )
            raise ValidationError(f"{quoted(value)} is outside {span}. {self.hint}".rstrip())
        return np.float64(number * self.unit.factor)

    def allows(self, number: float) -> bool:
        return self.low <= number <= self.high

    def split(self, text: str) -> tuple[int | None, str]:
        """The count of "2 x 380 hp", and the quantity itself. A reduction loses its ":1"."""
        return split_multiple(without_to_one(text) if self.name in _REDUCTIONS else text)

    def read(self, text: str) -> Written:
        """What a string says, whether or not that is within the bounds."""
        count, one = self.split(text)
        written = read_written(one, self.unit)
        if count is None or self.of_one_engine:
            return written
        if self.name not in _WHOLE_SHIP_POWERS:
            raise ValidationError(f"Expected one number, not {quoted(text)}.")
        return written._replace(number=count * written.number)

    def warn_of_reading(self, text: str, key: str, notices: Notices) -> None:
        """Warn where a string that this field has accepted could mean something else."""
        number, spelling, may_be_thousands = self.read(text)
        notices.warn(
            "ambiguous_number",
            key,
            "The point in {text} was read as a decimal point. If it marks thousands, leave it out.",
            may_be_thousands and self.allows(number * 1000),
            text=quoted(text),
        )
        warn_of_tons(spelling, key, notices)

    def _from_text(self, text: str) -> float:
        return self.read(text).number


class Count(Quantity):
    """A whole number."""

    def __init__(
        self, low: int, high: int, doc: str, *, default: DefaultChoice[int] | None = None, **options: Any
    ) -> None:
        super().__init__(NUMBER, low, high, doc, default=default, **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> int:
        number = super()._deserialize(value, attr, data)
        if not number.is_integer():
            raise ValidationError(f"Expected a whole number, not {quoted(value)}.")
        return int(number)

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> int | None:
        return None if value is None else int(value)


class Quantities(Quantity):
    """One quantity or a list of them. It always loads as a one-dimensional array."""

    def __init__(
        self, unit: Unit, low: float, high: float, doc: str, *, most: int = LONGEST_LIST, **options: Any
    ) -> None:
        super().__init__(unit, low, high, doc, **options)
        self.most = most

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        if not isinstance(value, list):
            return np.array([super()._deserialize(value, attr, data)])
        _check_length(value, 1, self.most)
        numbers, errors = [], {}
        for position, item in enumerate(value):
            try:
                numbers.append(super()._deserialize(item, attr, data))
            except ValidationError as error:
                errors[position] = error.messages
        if errors:
            raise ValidationError(errors)
        return np.array(numbers)

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> Any:
        if value is None:
            return None
        numbers = [tidy(item / self.unit.factor) for item in np.ravel(value).tolist()]
        return numbers[0] if len(numbers) == 1 else numbers


class Choice(fields.String):
    """One of a fixed set of names, in any letter case."""

    def __init__(
        self,
        choices: Iterable[str],
        doc: str,
        *,
        default: DefaultChoice[str] | None = None,
        **options: Any,
    ) -> None:
        super().__init__(metadata={"description": doc}, error_messages=_MESSAGES, **options)
        self.choices = tuple(choices)
        self.fallback = default

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        if isinstance(value, str):
            for choice in self.choices:
                if choice.lower() == value.strip().lower():
                    return choice
            if (meant := choice_for(value)) in self.choices:
                return meant
        closest = nearest(value, self.choices) if isinstance(value, str) else None
        suggestion = f" Did you mean '{closest}'?" if closest else ""
        raise ValidationError(f"{quoted(value)} is not one of: {', '.join(self.choices)}.{suggestion}")


class Text(fields.String):
    """A user's own words, kept as they are."""

    def __init__(self, doc: str, *, longest: int = LONGEST_TEXT, **options: Any) -> None:
        super().__init__(metadata={"description": doc}, error_messages=_MESSAGES, **options)
        self.longest = longest

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        if not isinstance(value, str):
            raise ValidationError(f"Expected text in quotes, not {quoted(value)}.")
        if len(value) > self.longest:
            raise ValidationError(f"Use at most {self.longest} characters, not {len(value)}.")
        return value


class Flag(fields.Boolean):
    """`true` or `false`, and nothing that merely resembles them."""

    def __init__(self, doc: str, **options: Any) -> None:
        super().__init__(metadata={"description": doc}, error_messages=_MESSAGES, **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> bool:
        if not isinstance(value, bool):
            raise ValidationError(f"Expected true or false, not {quoted(value)}.")
        return value


class Part(fields.Nested):
    """A nested section."""

    def __init__(self, schema: type[Schema], doc: str, **options: Any) -> None:
        super().__init__(schema, metadata={"description": doc}, error_messages=_MESSAGES, **options)


class Unused(Part):
    """A section that this calculation takes only so that the same one can be sent everywhere."""

    def __init__(self, schema: type[Schema]) -> None:
        super().__init__(schema, "Accepted so that one can be sent everywhere. It has no effect here.")


class Several(fields.List[Any]):
    """A list of `least` to `most` sections, or of other fields."""

    def __init__(
        self,
        item: type[Schema] | fields.Field[Any],
        doc: str,
        *,
        least: int = 0,
        most: int = 100,
        **options: Any,
    ) -> None:
        inner = item if isinstance(item, fields.Field) else fields.Nested(item, error_messages=_MESSAGES)
        super().__init__(inner, metadata={"description": doc}, error_messages=_MESSAGES, **options)
        self.least, self.most = least, most

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> list[Any]:
        if not isinstance(value, list):
            raise ValidationError(f"Expected a list in square brackets, not {quoted(value)}.")
        _check_length(value, self.least, self.most)
        return super()._deserialize(value, attr, data, **kwargs)


def _check_length(items: list[Any], least: int, most: int) -> None:
    if not least <= len(items) <= most:
        raise ValidationError(f"Give {least} to {most} entries, not {len(items)}.")


def without_nulls(document: Mapping[str, Any]) -> dict[str, Any]:
    """A dumped section as a request takes it: what is not known is left out."""
    return {key: value for key, value in document.items() if value is not None}
