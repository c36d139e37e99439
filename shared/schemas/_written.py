"""Quantities as people write them: "70 ft", "15 ft 6 in", "35 1/2 in", "4:1" and "2 x 380 hp"."""

import re
from typing import NamedTuple

from marshmallow import ValidationError

from shared._wording import LONGEST_TEXT, quoted
from shared.arrays import Mask
from shared.notices import Notices
from shared.schemas.units import PLAIN_MARKS, Unit, plain_spelling

_NUMBER_AND_UNIT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(.*)", re.ASCII | re.DOTALL)
_COMMA_IN_NUMBER = re.compile(r"\d\s*,\s*\d")
THOUSANDS_OR_DECIMALS = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")
_FEET_AND_INCHES = re.compile(
    r"(?:(?P<feet>\d+) ?(?:'|ft\.?|feet|foot|kaki)[ -]*)?"
    r"(?P<inches>\d+(?:\.\d+)?)(?:[ -](?P<over>\d\d?)/(?P<under>[1-9]\d?))?"
    r" ?(?P<mark>\"|''|in\.?|inch|inches|inci)?",
    re.ASCII,
)
_TO_ONE = re.compile(r"\s*(?:([^:]+?)\s*:\s*1(?:[.,]0+)?|1\s*:\s*([^:]+))\s*")
_MULTIPLE = re.compile(r"\s*([1-9][0-9]?)\s*[x\N{MULTIPLICATION SIGN}]\s*([0-9.].*)", re.IGNORECASE)


class Written(NamedTuple):
    """`number` is in the key's unit. With `may_be_thousands`, a thousand times as much may be meant."""

    number: float
    spelling: str = ""
    may_be_thousands: bool = False


def read_written(text: str, unit: Unit) -> Written:
    """One number and its unit, or a `ValidationError` that says what to change."""
    if _COMMA_IN_NUMBER.search(text[:LONGEST_TEXT]):
        raise ValidationError(
            f"{quoted(text)} is ambiguous: a comma may mark decimals or thousands. "
            "Write a decimal point, and no thousands separator."
        )
    inches = in_inches(text)
    match = _NUMBER_AND_UNIT.fullmatch(text if inches is None else f"{inches!r} in")
    if match is None:
        raise ValidationError(f"Expected a number, not {quoted(text)}.")
    if re.match(r"\.\d{3}", match[2]):
        raise ValidationError(f"{quoted(text)} has several points. Write it with no thousands separator.")
    spelling = match[2].strip()
    factor = unit.factor_of(spelling) if spelling else unit.factor
    if factor is None:
        known = ", ".join(unit.spellings)
        if not known:
            raise ValidationError(f"{quoted(spelling)} is not a unit of this field. Give a plain number.")
        raise ValidationError(f"{quoted(spelling)} is not a unit of this field. Use one of: {known}.")
    may_be_thousands = inches is None and bool(THOUSANDS_OR_DECIMALS.fullmatch(match[1]))
    return Written(float(match[1]) * (factor / unit.factor), spelling, may_be_thousands)


def warn_of_tons(spelling: str, key: str, notices: Notices, where: Mask = True) -> None:
    """A "ton" is a tonne in Indonesia and Europe, but those who write "tons" may mean long or short ones."""
    notices.warn(
        "unit_assumed",
        key,
        "'tons' was read as tonnes of 1,000 kg. For another ton, write 'long tons' or 'short tons'.",
        plain_spelling(spelling) == "tons" and where,
        minor=True,
    )


def in_inches(text: str) -> float | None:
    """The length of feet with inches, or of inches with a fraction. None for any other text."""
    found = _FEET_AND_INCHES.fullmatch(" ".join(text[:LONGEST_TEXT].translate(PLAIN_MARKS).lower().split()))
    if found is None or not (found["feet"] or (found["over"] and found["mark"])):
        return None
    inches = float(found["inches"]) + int(found["over"] or 0) / int(found["under"] or 1)
    if found["feet"] and inches >= 12:
        return None
    return 12 * float(found["feet"] or 0) + inches


def without_to_one(text: str) -> str:
    """The 4 of a reduction written as "4:1" or as "1:4". Any other text is returned as it is."""
    found = _TO_ONE.fullmatch(text) if len(text) <= LONGEST_TEXT else None
    return (found[1] or found[2]).strip() if found else text


def split_multiple(text: str) -> tuple[int | None, str]:
    """The 2 and the "380 hp" of "2 x 380 hp". Any other text has no count."""
    found = _MULTIPLE.fullmatch(text)
    return (int(found[1]), found[2]) if found else (None, text)
