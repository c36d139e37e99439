"""The options of a hull import."""

from dataclasses import dataclass
from typing import Any

from services._hulls.formats import FORMATS
from shared._particulars.water import DENSITY
from shared.hull import KINDS
from shared.schemas import units
from shared.schemas.fields import Choice, Quantity, Text
from shared.schemas.section import Section
from shared.units import FOOT, INCH

HULL_IMPORT = "hull-import"
# The names of its job's files in the result store.
UPLOAD, CLOSED_SURFACE = "upload", "hull.stl"
UNITS = {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "ft": FOOT, "in": INCH}
# The warning that a guess is one which the shape does not settle.
GUESSED = "hull_guessed"


@dataclass(frozen=True)
class Options:
    name: str | None = None
    format: str | None = None
    draught: float | None = None
    unit: str | None = None
    scale: float = 1.0
    bow: str | None = None
    up: str | None = None
    sides: str | None = None
    baseline: float | None = None
    kind: str | None = None
    density: float | None = None
    station_spacing: float | None = None
    waterline_spacing: float | None = None
    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None


class _Direction(Choice):
    """A signed axis. In an address a bare + means a space, so "x" is taken for "+x"."""

    def __init__(self, doc: str) -> None:
        super().__init__((sign + axis for axis in "xyz" for sign in "+-"), doc)

    def deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        if isinstance(value, str) and len(value.strip()) == 1:
            value = f"+{value.strip()}"
        return super().deserialize(value, *args, **kwargs)


class HullImportOptionsSchema(Section):
    holds = Options

    name = Text("Your own label for this hull. By default, the file's name.")
    format = Choice(FORMATS, "The file's format, where its bytes do not show it.")
    draught_m = Quantity(units.METRES, 0.01, 40, "The draught above the baseline, at full size.")
    unit = Choice(UNITS, "The unit of the file's numbers. IGES and STEP state their own.")
    scale = Quantity(units.NUMBER, 1e-4, 1e4, "What to multiply the file's lengths by: 25 for a 1:25 model.")
    bow = _Direction("The way that the bow points in the file.")
    up = _Direction("The way that is up in the file.")
    sides = Choice(("both", "one"), "Whether the file has both sides of the hull, or one to be mirrored.")
    baseline_m = Quantity(
        units.METRES, -1e4, 1e4, "The height of the baseline above the file's zero, in metres at full size."
    )
    kind = Choice(KINDS, "The kind of vessel, for the `hull` section.")
    density_kg_m3 = Quantity(
        units.KILOGRAMS_PER_CUBIC_METRE,
        950,
        1250,
        "The water's density.",
        default=DENSITY,
        hint="Is the value in t/m3? Sea water is 1025 kg/m3.",
    )
    station_spacing_m = Quantity(units.METRES, 0.01, 100, "For offsets whose stations are only numbered.")
    waterline_spacing_m = Quantity(units.METRES, 0.001, 20, "For offsets whose waterlines are only numbered.")
    sheet = Text("The worksheet with the offsets. By default, the one with the largest table.")
    decimal = Choice(("point", "comma"), "The decimal mark of offsets whose numbers do not show it.")
    encoding = Text("The code page of a CSV file that is not Unicode, such as cp1251.")
