"""Which field a column is: a dotted path, a bare key, or a naval architect's word with its unit."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from marshmallow import ValidationError

from services.spreadsheets.numbers import read_number
from services.spreadsheets.sheets import Cell
from shared._wording import LONGEST_TEXT, nearest
from shared.schemas._names import Match, foremost, matches, near_miss
from shared.schemas._vocabulary import choice_for, folded
from shared.schemas.fields import Choice, Flag, Measured, Quantity
from shared.schemas.section import Section
from shared.schemas.sweep_paths import Target, locate
from shared.schemas.units import NUMBER

FLAGS = dict.fromkeys(("true", "yes", "y", "1", "ya"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "tidak"), False
)

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_PATH = re.compile(r"\w+(?:\.\w+)+")
_PURE_NUMBER = ("", "-", "\N{EN DASH}", "1")
# What a sheet writes after a number that has no unit, by the last word of its key.
_COUNTED_IN = {"tonnage": "gt grt t ton tons", "count": "unit units buah", "blades": "blades daun"}
# `Speed (max)` is another figure than `Speed`, and no slip in its unit.
_QUALIFIERS = ("max", "maks", "maximum", "maksimum", "min", "trial", "cruising", "light", "ballast", "total")
# The cells that show what a column holds.
_MOST_SAMPLES = 200


@dataclass(frozen=True)
class Heading:
    """A column's field. `unit` is the header's, and `scale` turns it into the key's; None if it names none.

    A `loose` header might have been about something else, and gives way to a better one.
    """

    text: str
    target: Target
    scale: float | None = None
    unit: str | None = None
    loose: bool = False


def read_heading(schema: Section, text: str, cells: Sequence[Cell] = ()) -> Heading:
    """The field that a header names, or a `ValidationError`. Kept for callers of release 1.0.0."""
    if heading := find_heading(schema, text, cells):
        return heading
    raise ValidationError("This calculation has no such field. Name the column by a path of the request.")


def find_heading(schema: Section, text: str, cells: Sequence[Cell] = ()) -> Heading | None:
    """As `read_heading`, but None for a column that is about something else, as its `cells` may show."""
    samples = list(islice((cell for cell in cells if cell is not None and not is_dash(cell)), _MOST_SAMPLES))
    readings = [
        (match, unit)
        for match, unit in _readings(schema, text[:LONGEST_TEXT])
        if (not match.loose or _suits(match.target, samples))
        and (not match.needs_unit or unit or _has_unit(match.target, samples))
    ]
    fitting = {
        match.target.path: Heading(text, match.target, scale, unit, match.loose)
        for match, unit in readings
        if (scale := scale_of(match.target, unit) if unit else None) or not unit
    }
    if fitting:
        return _one_of(schema, list(fitting.values()), samples)
    if wrong := [(match.target, unit) for match, unit in readings if not match.needs_unit]:
        path = foremost(schema, [target for target, _ in wrong])[0].path
        raise ValidationError(f"{wrong[0][1]!r} is not a unit of `{path}`.")
    _refuse_near_miss(schema, text, samples)
    return None


def is_heading(schema: Section, text: str) -> bool:
    return bool(_readings(schema, text[:LONGEST_TEXT]))


def is_dash(cell: Cell) -> bool:
    """Whether it is what people put where they have no figure."""
    return isinstance(cell, str) and (cell.lower() in ("n/a", "n.a.") or not cell.strip("-\u2013\u2014"))


def scale_of(target: Target, unit: str) -> float | None:
    """What turns a number in `unit` into the unit of the field's key; None if it measures another thing."""
    field = target.field
    if not isinstance(field, Measured) or field.unit is NUMBER:
        counted_in = _COUNTED_IN.get(str(target.keys[-1]).rpartition("_")[2], "")
        if unit in _PURE_NUMBER or unit.lower() in counted_in.split():
            return 1.0
        return 0.01 if unit == "%" else None
    factor = field.unit.factor_of(unit)
    return None if factor is None else factor / field.unit.factor


@lru_cache(maxsize=4096)
def _readings(schema: Section, text: str) -> list[tuple[Match, str | None]]:
    """Each field that the header may name, with the unit that it would then be in."""
    unfitting: list[tuple[Match, str | None]] = []
    for names, unit, in_brackets in _ways_to_split(text):
        found = [(match, unit or match.unit) for match in _named(schema, names)]
        if any(each is None or scale_of(match.target, each) is not None for match, each in found):
            return found
        if in_brackets and folded(unit or "") not in _QUALIFIERS:
            unfitting = unfitting or found
    return unfitting


def _ways_to_split(text: str) -> Iterator[tuple[list[str], str | None, bool]]:
    """A header as its names, its unit, and whether that is in brackets. `Lebar (B)` has two names."""
    text = " ".join(unicodedata.normalize("NFKC", text).split()).strip("*: ")
    brackets = [each.strip() for each in _BRACKETS.findall(text)]
    outside = _BRACKETS.sub(" ", text).strip()
    if brackets:
        yield [outside, *brackets[:-1]], brackets[-1] or None, True
    yield [outside, *brackets], None, False
    stem, unit = re.fullmatch(r"(.*?)[_ ,]*([^_ ,]*)", outside).groups()  # type: ignore[union-attr]
    yield [stem, *brackets], unit, False


def _named(schema: Section, names: list[str]) -> list[Match]:
    """The fields that all of a header's names agree on."""
    if whole := matches(schema, " ".join(names)):
        return whole
    # A `D` is a depth, a draught or a diameter, whichever stands beside it.
    parts = [part for name in names for part in name.split("/") if part.strip().lower() not in ("d", "")]
    if len(names) == 1 and len(parts) == 1:
        parts = [part for part in parts[0].rsplit(" ", 1) if part.lower() != "d"]
    found = [matches(schema, part) for part in parts]
    if not found or not all(found):
        return []
    paths = [{match.target.path for match in each} for each in found]
    agreed = [match for match in found[-1] if all(match.target.path in each for each in paths)]
    if not agreed and folded(parts[0]) in ("length", "panjang"):
        return [match for match in found[-1] if match.target.keys[-1] in ("loa_m", "lpp_m", "los_m")]
    return agreed


def _suits(target: Target, samples: Sequence[Cell]) -> bool:
    """Whether the field could take any of the cells, or something like it."""
    field = target.field

    def could_take(cell: Cell) -> bool:
        if isinstance(field, Choice):
            text = str(cell)
            return choice_for(text) in field.choices or bool(nearest(text, field.choices, cutoff=0.8))
        if not isinstance(cell, str):
            return True
        if isinstance(field, Quantity):
            number = read_number(cell, field)
            return number is not None and (not number.unit or scale_of(target, number.unit) is not None)
        return cell.lower() in FLAGS or not isinstance(field, Flag)

    return not samples or any(map(could_take, samples))


def _has_unit(target: Target, samples: Sequence[Cell]) -> bool:
    field = target.field if isinstance(target.field, Quantity) else None
    numbers = (read_number(cell, field) for cell in samples if isinstance(cell, str))
    return any(number and number.unit and scale_of(target, number.unit) for number in numbers)


def _one_of(schema: Section, headings: list[Heading], samples: Sequence[Cell]) -> Heading:
    # Cells that are one field's choices, or in its units, show which is meant.
    shown = [
        each
        for each in headings
        if _has_unit(each.target, samples)
        or (each.loose and samples and isinstance(each.target.field, Choice))
    ]
    if len({each.target.keys[-1] for each in headings}) > 1:
        headings = shown or headings
    rivals = foremost(schema, [heading.target for heading in headings])
    if len(rivals) > 1:
        paths = " or ".join(f"`{rival.path}`" for rival in rivals)
        raise ValidationError(f"This could be {paths}. Write the whole path.")
    return next(heading for heading in headings if heading.target is rivals[0])


def _refuse_near_miss(schema: Section, text: str, samples: Sequence[Cell]) -> None:
    """A misspelt field must not be carried through as text, while its default takes its place."""
    name = _BRACKETS.sub(" ", text[:LONGEST_TEXT]).strip("*: ")
    if _PATH.fullmatch(name) and name.lower().partition(".")[0] in schema.fields:
        if locate(schema, name.lower()).is_single:
            return
        raise ValidationError("This is a whole section. Name one of its fields.")
    target = near_miss(schema, name)
    if target is not None and _suits(target, samples):
        raise ValidationError(f"This calculation has no such field. Did you mean '{target.path}'?")
