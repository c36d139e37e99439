"""Numbers as people type them. Whether 1.234 is about one or a thousand is settled by its neighbours."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from shared.schemas._written import in_inches
from shared.schemas.fields import Quantity

POINT, COMMA = "point", "comma"

_TYPED = re.compile(
    r"(?:(?:Rp\.?|IDR|USD|EUR|[$\u20ac\u00a3]) ?)?"
    r"([-+]?) ?([.,]?[0-9](?:[0-9.,]|[ '][0-9]{3})*)([eE][-+]?[0-9]{1,3})? ?([^0-9 .,].*)?"
)
_IN_THOUSANDS = r"[1-9][0-9]{{0,2}}([{} '])[0-9]{{3}}(?:\2[0-9]{{3}})*"
_IN_LAKHS = r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
# The groups are the whole part, its thousands separator and the decimals.
_FORMS = {
    POINT: re.compile(rf"([0-9]*|{_IN_THOUSANDS.format(',')}|{_IN_LAKHS})(?:\.([0-9]*))?"),
    COMMA: re.compile(rf"([0-9]*|{_IN_THOUSANDS.format('.')})(?:,([0-9]*))?"),
}
_PLAIN_CHARACTERS = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"}
) | {wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}
_LONGEST = 60
# Most cells of a long table. Only before three digits could the point mark thousands.
_PLAINLY_DECIMAL = re.compile(r"[0-9]{1,15}\.(?:[0-9]{1,2}|[0-9]{4,20})")


@dataclass(slots=True)
class TypedNumber:
    """`values` holds the number for each decimal mark under which the text is well formed.

    `count` is the 2 of "2 x 380 hp".
    """

    values: dict[str, float]
    unit: str | None
    count: int | None = None

    @property
    def is_ambiguous(self) -> bool:
        return len(self.values) > 1 and len(set(self.values.values())) > 1


def read_number(text: str, field: Quantity | None = None) -> TypedNumber | None:
    """None if the text is no number. For a `field` it may also be as "2 x 380 hp" or "4:1"."""
    if _PLAINLY_DECIMAL.fullmatch(text):
        return TypedNumber({POINT: float(text)}, None)
    # Rupiah are often closed with ",-".
    text = text.translate(_PLAIN_CHARACTERS).removeprefix("'").removesuffix(",-")
    count = None
    if text.strip("0123456789.,"):
        if (inches := in_inches(text)) is not None:
            return TypedNumber({POINT: inches, COMMA: inches}, "in")
        count, text = field.split(text) if field else (None, text)
    if text.startswith("(") and text.endswith(")"):
        text = f"-{text[1:-1]}"
    elif text.endswith("-") and text[0].isdigit() and text[-2].isdigit():
        text = f"-{text[:-1]}"
    typed = _TYPED.fullmatch(text) if len(text) <= _LONGEST else None
    if typed is None:
        return None
    sign, digits, exponent, unit = typed.groups()
    values = {}
    for mark, form in _FORMS.items():
        parts = form.fullmatch(digits)
        # Nobody groups thousands before an exponent.
        if parts and not (exponent and parts[2]):
            whole = re.sub(r"\D", "", parts[1]) if parts[1] and not parts[1].isdigit() else parts[1]
            values[mark] = float(f"{sign}0{whole}.{parts[3] or ''}{exponent or ''}")
    return TypedNumber(values, unit, count) if values else None


def marks_shown_by(numbers: Iterable[TypedNumber | None]) -> set[str]:
    """The decimal marks that some of the numbers can only be read with."""
    return {mark for number in numbers if number and len(number.values) == 1 for mark in number.values}
