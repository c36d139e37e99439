"""The fields that a name may mean, where it is not a whole path: a table's header, or a misplaced key."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from marshmallow import ValidationError

from shared._wording import misspelt
from shared.schemas._vocabulary import folded, is_a_known_word, without_fillers, words_for
from shared.schemas.fields import Measured, Unused
from shared.schemas.section import Section
from shared.schemas.sweep_paths import Target, locate, single_targets
from shared.schemas.units import KILOWATTS, RPM, is_unit

# Keys, less their unit, that take their meaning from their section; with the sections that a name may leave
# out. `Height` alone is never a wave's or an anode's.
_HOMES = {
    **dict.fromkeys(("length", "width", "height", "name", "note", "number", "design_speed", "total"), ()),
    "depth": ("hull",),
    "speed": ("requirements", "duty", "operation.profile"),
    "power": ("engine", "duty", "ship_price"),
    "diameter": ("propeller",),
    "capacity": ("operation.bunker",),
}
# The same, but only where a row is a whole ship. There `Model`, `Weight` and `Material` are hers.
_HOMES_ON_A_SHIP = {
    **dict.fromkeys(("model", "maker", "mass", "material", "shape", "system", "margin", "life", "years"), ()),
    **dict.fromkeys(
        ("capacity", "cargo", "load", "port", "range", "endurance", "thrust", "max_power", "max"), ()
    ),
    "kind": ("hull", "tow.hull"),
    "area": ("weather",),
    "count": ("propeller", "thruster"),
    "rpm": ("engine",),
    "hours": ("operation.profile",),
}
_DIMENSIONS = ("length", "width", "height")
# They describe another vessel or design, so a name must say that it means them.
_OF_ANOTHER_SHIP = ("alternatives", "calibration", "tow")
# Their keys give way to the same key elsewhere.
_SIDE_SECTIONS = ("alternatives", "calibration", "engines", "ship_price", "thruster")
_FAST_CRAFT_PARTS = {"air", "flaps", "running_gear"}
_PARTICULARS = ("hull", "requirements", "duty")
# They give way to a column that names the same field better: `Length` beside `Lwl`.
_LOOSE_WORDS = ("l", "length", "panjang", "height", "width", "type", "tipe", "jenis", "engine", "kapal")


@dataclass(frozen=True)
class Match:
    """A field that a name may mean.

    A `loose` name may as well be about something else. `unit` is one that the name itself is, as `BHP`.
    With `needs_unit` it means this field only in one of its units. With `as_key`, only if typed as the key.
    """

    target: Target
    loose: bool = False
    unit: str | None = None
    needs_unit: bool = False
    as_key: bool = False


def matches(schema: Section, name: str) -> list[Match]:
    """The fields that a key, its stem or another word for it may mean, with or without its sections."""
    words = folded(name)
    positions = [int(position) for position in re.findall(r"(?<=_)\d{1,3}(?=_|$)", words)]
    words = re.sub(r"(?<=_)\d+(?=_|$)", "0", words)
    for spelling in (words, without_fillers(words)):
        found = [
            match
            for match in _names(schema).get(spelling, ())
            if not match.as_key or name.strip().lower() == match.target.keys[-1]
        ]
        if found:
            return _at_positions(schema, found, positions) if positions else found
    return []


def foremost(schema: Section, targets: list[Target]) -> list[Target]:
    """Those of the fields that no other goes before. The outermost wins over one in an optional section."""

    def depth(target: Target) -> int:
        return sum(isinstance(key, str) for key in target.keys)

    def is_required(target: Target) -> bool:
        return schema.fields[str(target.keys[0])].required

    targets = [
        each for each in targets if not isinstance(schema.fields[str(each.keys[0])], Unused)
    ] or targets
    targets = [each for each in targets if each.keys[0] not in _SIDE_SECTIONS] or targets
    targets = [each for each in targets if _FAST_CRAFT_PARTS.isdisjoint(each.keys)] or targets
    least = min(map(depth, targets))
    rivals = [
        each
        for each in targets
        if depth(each) == least or (least > 1 and not each.in_list and is_required(each))
    ]
    if all(depth(rival) == least for rival in rivals):
        return [rival for rival in rivals if is_required(rival)] or rivals
    return rivals


def path_meant(schema: Section, name: str) -> str | None:
    """The path to suggest for a name that is out of its section, or misspelt."""
    stem, _, unit = folded(name).rpartition("_")
    in_unit = [match for match in matches(schema, stem) if _takes(match.target, unit)]
    found = [match for match in matches(schema, name) if not match.needs_unit] or in_unit
    target = foremost(schema, [match.target for match in found])[0] if found else near_miss(schema, name)
    return target.path if target else None


def near_miss(schema: Section, name: str) -> Target | None:
    """The field whose name this one is a slip of the keys for."""
    words = folded(name)
    stem, _, unit = words.rpartition("_")
    usable = _plain_names(schema)
    for word in (words, without_fillers(words), *([stem] if is_unit(unit) else [])):
        if is_a_known_word(word) or word in _HOMES or word in _HOMES_ON_A_SHIP or word in _names(schema):
            return None
        if slip := misspelt(word, usable):
            return foremost(schema, usable[slip])[0]
    return None


def _takes(target: Target, unit: str) -> bool:
    return isinstance(target.field, Measured) and target.field.unit.factor_of(unit) is not None


def _at_positions(schema: Section, found: list[Match], positions: list[int]) -> list[Match]:
    try:
        paths = [re.sub(r"\b0\b", "{}", match.target.path).format(*positions) for match in found]
        return [replace(match, target=locate(schema, path)) for match, path in zip(found, paths, strict=True)]
    except (ValidationError, IndexError):
        return []


@cache
def _plain_names(schema: Section) -> dict[str, list[Target]]:
    """The names that need no unit and no exact spelling."""
    targets = {
        name: [match.target for match in found if not (match.needs_unit or match.as_key)]
        for name, found in _names(schema).items()
    }
    return {name: found for name, found in targets.items() if found and not name[0].isdigit()}


@cache
def _names(schema: Section) -> dict[str, list[Match]]:
    names: dict[str, list[Match]] = {}
    for target in single_targets(schema):
        for name, match in dict(_spellings(schema, target)).items():
            # Positions alone, as of a cell of offsets, would make a name of any number with a point.
            if name.strip("0_"):
                names.setdefault(name, []).append(match)
    return names


def _spellings(schema: Section, target: Target) -> Iterator[tuple[str, Match]]:
    *sections, key = map(str, target.keys)
    unit = target.field.unit if isinstance(target.field, Measured) else None
    stem = key.removesuffix(f"_{unit.suffix}") if unit else key
    for word in (*words_for(key, target.path), stem, key):
        match = Match(
            target,
            loose=word in _LOOSE_WORDS,
            unit=word if unit is KILOWATTS and is_unit(word) else None,
            needs_unit=word == "engine"
            or (key == "volume_m3" and "vol" not in word and word != "\N{NABLA}")
            or (unit is RPM and word in ("max", "propeller", "impeller")),
        )
        for start in range(len(sections)):
            if not _leaves_out_another_ship(schema, sections, start):
                yield "_".join([*sections[start:], word]), replace(match, loose=word in ("type", "tipe"))
        if not sections:
            yield word, match
            # In a list of engines or of ships, `Daya mesin` and `Engine power` are just the power.
            if "engine" not in schema.fields and "hull" not in schema.fields and "engine" not in word:
                yield from (
                    (name, replace(match, loose=True)) for name in (f"engine_{word}", f"{word}_engine")
                )
            continue
        if len(sections) == 1 and not _leaves_out_another_ship(schema, sections, len(sections)):
            # As Indonesian has it: `Daya mesin`, `Diameter baling-baling`.
            yield f"{word}_{sections[0]}", replace(match, loose=True)
        if bare := _bare(schema, match, stem, word):
            yield word, bare


def _bare(schema: Section, match: Match, stem: str, word: str) -> Match | None:
    """What a word means without its sections; None where it would more likely mean something else."""
    *sections, key = map(str, match.target.keys)
    if _leaves_out_another_ship(schema, sections, len(sections)) or word == "jumlah":
        return None
    on_a_ship = _is_about_a_ship(schema, sections[0])
    homes = (_HOMES | _HOMES_ON_A_SHIP if on_a_ship else _HOMES).get(stem)
    section = ".".join(name for name in sections if not name.isdecimal())
    if section.endswith(("table", "curve", "map")):
        # A result's own `total_kn` or `kt` is not the first point of a table.
        return None
    has_its_unit = word == key != stem
    if homes is not None and section not in homes and not (section == "tow.hull" and "hull" in homes):
        return (
            replace(match, as_key=True) if has_its_unit and not (on_a_ship and stem in _DIMENSIONS) else None
        )
    return replace(
        match,
        loose=match.loose or not (has_its_unit or sections[-1] in _PARTICULARS),
        needs_unit=match.needs_unit or (key, word) == ("rpm", "speed"),
    )


def _is_about_a_ship(schema: Section, section: str) -> bool:
    """Whether a row is a ship first, and only then whatever that section describes."""
    hull, tow = schema.fields.get("hull"), schema.fields.get("tow")
    if hull is None or isinstance(hull, Unused):
        return False
    return (
        hull.required or (tow is not None and tow.required) or section in ("engine", "gearbox", "operation")
    )


def _leaves_out_another_ship(schema: Section, sections: list[str], count: int) -> bool:
    """Whether a name without its first `count` sections would pass for the ship's own."""
    if sections[0] == "tow" and (len(sections) == 1 or schema.fields["tow"].required):
        return False
    return any(section in _OF_ANOTHER_SHIP for section in sections[:count])
