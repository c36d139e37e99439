"""The API's keys and units in a reader's words."""

import re
from typing import Any

from marshmallow import Schema, ValidationError, fields

from services._languages.language import Language
from services.reports.content import Heading
from shared.schemas.sweep_paths import locate
from shared.schemas.units import NUMBER

TIMES = " \N{MULTIPLICATION SIGN} "

# By key, less its unit. Any other key reads well enough with spaces for its underscores.
_LABELS = {
    "lwl": "Waterline length",
    "lpp": "Length between perpendiculars",
    "los": "Immersed length",
    "loa": "Length overall",
    "lcb": "Centre of buoyancy",
    "kt": "KT",
    "kt_nozzle": "KT of the nozzle",
    "kq": "KQ",
    "kt_over_j_squared": "KT/J²",
    "advance_ratio": "Advance ratio J",
    "pitch_ratio": "Pitch ratio P/D",
    "open_water_efficiency": "Open-water efficiency",
    "required_mcr": "Required MCR",
    "required_mcr_per_shaft": "Required MCR per shaft",
    "max_speed": "Top speed",
    "tow_speed": "Towing speed",
    "rpm": "Speed of rotation",
    "engine_rpm": "Engine speed",
    "propeller_rpm": "Propeller speed",
    "impeller_rpm": "Impeller speed",
    "rpm_percent": "Of rated speed",
    "power_percent": "Of rated power",
    "fuel_kg_h": "Fuel rate",
    "fuel_litres": "Fuel volume",
    "service_total": "Total with sea margin",
    "anode_count": "Anodes",
    "checks_passed": "Checks",
    "x": "From the aft perpendicular",
    "z": "Above the keel",
}
_SPELLINGS = {"co2": "CO₂", "so2": "SO₂", "nox": "NOx", "sfoc": "SFOC", "imo": "IMO", "dnv": "DNV"}
_SPELLINGS |= {"lcg": "LCG", "vcg": "VCG", "noble": "Noble", "denton": "Denton", "kw": "kW"}
_SYMBOLS = {"um": "µm", "deg": "°", "deg/s": "°/s", "C": "°C", "ohm": "Ω", "ohm m": "Ω m"}
_POWERS = str.maketrans("23", "²³")
_MONEY = re.compile(r"(?:^|_)(?:cost|price|saving|salvage|upkeep|value$)(?:_|$)|^(?:low|high)$")
# Such a description leans on the field before it in the schema, which a report may not have there.
_REFERS_BACK = ("Likewise", "The same", "That ")
_OF_ANY_UNIT = ("quantity", "value")


def in_words(key: str) -> str:
    """A key or a code, such as `out_of_range`, as the start of a sentence."""
    return capitalised(" ".join(_SPELLINGS.get(word, word) for word in key.split("_")))


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def heading_of(key: str, field: fields.Field[Any] | None, currency: str = "") -> Heading:
    unit = getattr(field, "unit", NUMBER)
    stem = key.removesuffix(f"_{unit.suffix}") if unit.suffix else key
    label = _LABELS.get(key) or _LABELS.get(stem) or in_words(stem)
    meaning = field.metadata.get("description", "") if field else ""
    if meaning.startswith(_REFERS_BACK):
        meaning = ""
    if hasattr(field, "unit") and not unit.symbol:
        if key in _OF_ANY_UNIT:
            return Heading(label, "", meaning, "mixed")
        if _MONEY.search(key):
            return Heading(label, currency, meaning, "money")
    symbol = _SYMBOLS.get(unit.symbol) or unit.symbol.translate(_POWERS)
    return Heading(label, symbol, meaning, "check" if key.endswith("passed") else "plain")


def heading_of_input(request: Schema, path: str, currency: str = "") -> Heading:
    """A request's field, with the sections that it is in: `tow.hull.beam_m` is "Tow, hull: beam"."""
    try:
        field = locate(request, path).field  # type: ignore[arg-type]
    except ValidationError:
        field = None
    *sections, key = path.split(".")
    if key.isdecimal() and sections:
        key = sections.pop()
    heading = heading_of(key, field, currency)
    place = ""
    for section in sections:
        place += f" {int(section) + 1}" if section.isdecimal() else f", {section.replace('_', ' ')}"
    label = f"{capitalised(place[2:])}: {uncapitalised(heading.label)}" if place else heading.label
    is_price = sections[-1:] == ["prices"] and not heading.unit
    return Heading(label, currency if is_price else heading.unit, heading.meaning, heading.kind)


def shown_in(language: Language, text: str, value: Any, heading: Heading) -> str:
    """A cell's `text` in a reader's language. A field's path, and what a user typed, stay as they are."""
    typed = heading.kind == "given" and any(isinstance(each, str) for each in _as_list(value))
    return text if typed or heading.kind == "path" else language.text(text)


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def meaning_in(language: Language, heading: Heading) -> str:
    """A heading's explanation, or none where it would be in another language than the report."""
    if heading.kind == "given":
        return heading.meaning
    meaning = language.rendering(heading.meaning)
    return "" if meaning.letters_left else meaning.text


def uncapitalised(label: str) -> str:
    """For the middle of a sentence. Abbreviations such as KT and NOx keep their capitals."""
    return label[0].lower() + label[1:] if label[1:2].islower() else label
