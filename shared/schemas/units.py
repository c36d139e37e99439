"""The unit that each key carries, and the other units that a quantity may be written in."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from shared import units as si


@dataclass(frozen=True, eq=False)
class Unit:
    """`factor` is the SI value of one unit. `others` maps lower-case spellings to their SI values."""

    suffix: str
    symbol: str
    factor: float
    others: Mapping[str, float] = field(default_factory=dict)

    def factor_of(self, spelling: str) -> float | None:
        """The SI value of a unit as people write it, or None if it does not measure this quantity."""
        plain = plain_spelling(spelling)
        if plain in (self.symbol.lower(), self.suffix):
            return self.factor
        return self.others.get(plain)

    @property
    def spellings(self) -> list[str]:
        """One spelling for each unit that is taken."""
        first = {self.factor: self.symbol}
        for spelling, factor in self.others.items():
            first.setdefault(factor, spelling)
        return [spelling for spelling in first.values() if spelling]


# The marks for feet and inches as a word processor sets them, and its fractions.
PLAIN_MARKS = str.maketrans(
    {
        "\u2019": "'",
        "\u2032": "'",
        "\u201d": '"',
        "\u2033": '"',
        "\xbc": " 1/4",
        "\xbd": " 1/2",
        "\xbe": " 3/4",
    }
)
_PLAIN_CHARACTERS = PLAIN_MARKS | str.maketrans(
    "\N{SUPERSCRIPT TWO}\N{SUPERSCRIPT THREE}\N{MICRO SIGN}\N{GREEK SMALL LETTER MU}",
    "23uu",
    "^ .\N{MIDDLE DOT}\N{NO-BREAK SPACE}",
)


def plain_spelling(spelling: str) -> str:
    """In lower case, and without the points and spaces of "B.H.P." or "sq. ft"."""
    return spelling.strip().lower().translate(_PLAIN_CHARACTERS)


def _spelt(spellings: Mapping[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in spellings.items() for name in names.split()}


_LENGTHS = _spelt(
    {
        "m metre metres meter meters mtr": 1.0,
        "cm": 1e-2,
        "mm": 1e-3,
        "um micron microns": 1e-6,
        "km": 1e3,
        "ft feet foot ' kaki": si.FOOT,
        "in inch inches \" '' inci": si.INCH,
    }
)
_SPEEDS = _spelt(
    {
        "knots knot kn kt kts": si.KNOT,
        "m/s m/sec m/detik": 1.0,
        "km/h km/hr kph kmh kmph km/jam": 1 / 3.6,
        "mph": 5280 * si.FOOT / si.HOUR,
        "ft/s": si.FOOT,
    }
)
_TONNES = "t mt tonne tonnes ton tons metricton metrictons"
_POUNDS = "lb lbs pound pounds"
_MASSES = _spelt(
    {
        _TONNES: si.TONNE,
        "kg kgs": 1.0,
        _POUNDS: si.POUND,
        "lt longton longtons": 2240 * si.POUND,
        "shortton shorttons": 2000 * si.POUND,
    }
)
# A pull is often written as the mass that it would lift.
_FORCES = (
    {"kn": si.KILONEWTON, "n": 1.0}
    | {spelling: mass * si.STANDARD_GRAVITY for spelling, mass in _MASSES.items()}
    | {"tf": si.TONNE_FORCE, "kgf": si.KILOGRAM_FORCE, "lbf": si.POUND * si.STANDARD_GRAVITY}
)
_POWERS = _spelt(
    {
        "kw bkw kilowatt kilowatts": si.KILOWATT,
        "w": 1.0,
        "mw": 1e6,
        "hp bhp shp horsepower": si.HORSEPOWER,
        "ps pk mhp cv dk": si.METRIC_HORSEPOWER,
    }
)
_DURATIONS = _spelt(
    {
        "h hr hrs hour hours jam": si.HOUR,
        "days day hari": 24 * si.HOUR,
        "months month bulan": si.YEAR / 12,
        "years year yr yrs tahun": si.YEAR,
    }
)
_AREAS = _spelt({"sqm": 1.0, "ft2 sqft": si.FOOT**2, "cm2": 1e-4})
_VOLUMES = _spelt({"m3 cbm": 1.0, "ft3 cuft": si.FOOT**3, "l litres litre liters liter ltr": si.LITRE})

NUMBER = Unit("", "", 1.0)
PERCENT = Unit("percent", "%", si.PERCENT)
METRES = Unit("m", "m", 1.0, _LENGTHS)
MICROMETRES = Unit("um", "um", 1e-6, _LENGTHS)
NAUTICAL_MILES = Unit("nmi", "nmi", si.NAUTICAL_MILE, {"nm": si.NAUTICAL_MILE, "km": 1e3})
SQUARE_METRES = Unit("m2", "m2", 1.0, _AREAS)
CUBIC_METRES = Unit("m3", "m3", 1.0, _VOLUMES)
LITRES = Unit("litres", "L", si.LITRE, _VOLUMES)
KILOGRAMS = Unit("kg", "kg", 1.0, _MASSES)
TONNES = Unit("t", "t", si.TONNE, _MASSES)
SECONDS = Unit("s", "s", 1.0)
HOURS = Unit("hours", "h", si.HOUR, _DURATIONS)
YEARS = Unit("years", "years", si.YEAR, _DURATIONS)
KNOTS = Unit("knots", "knots", si.KNOT, _SPEEDS)
METRES_PER_SECOND = Unit("m_s", "m/s", 1.0, _SPEEDS)
RPM = Unit("rpm", "rpm", si.RPM, _spelt({"r/min rev/min 1/min min-1": si.RPM, "rps rev/s": 1.0}))
DEGREES = Unit(
    "deg", "deg", si.DEGREE, _spelt({"\N{DEGREE SIGN} degree degrees derajat": si.DEGREE, "rad": 1.0})
)
DEGREES_PER_SECOND = Unit("deg_s", "deg/s", si.DEGREE, {"deg/min": si.DEGREE / 60})
CELSIUS = Unit("c", "C", 1.0, _spelt({"\N{DEGREE SIGN}c degc": 1.0}))
KILONEWTONS = Unit("kn", "kN", si.KILONEWTON, _FORCES)
TONNES_FORCE = Unit("t", "t", si.TONNE_FORCE, _FORCES)
KILONEWTONS_PER_SQUARE_METRE = Unit("kn_m2", "kN/m2", 1e3, {"n/m2": 1.0, "kgf/m2": si.KILOGRAM_FORCE})
KILOWATTS = Unit("kw", "kW", si.KILOWATT, _POWERS)
KILOGRAMS_PER_CUBIC_METRE = Unit("kg_m3", "kg/m3", 1.0, _spelt({"t/m3 kg/l g/cm3": 1e3}))
SQUARE_METRES_PER_SECOND = Unit("m2_s", "m2/s", 1.0, _spelt({"cst mm2/s": 1e-6}))
KILOGRAMS_PER_HOUR = Unit("kg_h", "kg/h", 1 / si.HOUR)
GRAMS_PER_KILOWATT_HOUR = Unit(
    "g_kwh",
    "g/kWh",
    si.GRAM_PER_KILOWATT_HOUR,
    _spelt(
        {
            "gr/kwh g/kw-h g/kw-hr": si.GRAM_PER_KILOWATT_HOUR,
            "g/hph g/bhph g/hp-h g/hp-hr g/bhp-hr": 1e-3 / (si.HORSEPOWER * si.HOUR),
            "g/psh g/ps-h g/ps-hr": 1e-3 / (si.METRIC_HORSEPOWER * si.HOUR),
        }
    ),
)
AMPERES = Unit("a", "A", 1.0, {"ma": 1e-3})
MILLIAMPERES_PER_SQUARE_METRE = Unit("ma_m2", "mA/m2", 1e-3, {"a/m2": 1.0, "ma/ft2": 1e-3 / si.FOOT**2})
VOLTS = Unit("v", "V", 1.0)
OHMS = Unit("ohm", "ohm", 1.0)
OHM_METRES = Unit("ohm_m", "ohm m", 1.0, {"ohmm": 1.0, "ohmcm": 1e-2})

_SPELLINGS = {
    spelling
    for unit in list(globals().values())
    if isinstance(unit, Unit)
    for spelling in (unit.suffix, unit.symbol.lower(), *unit.others)
} - {""}


def is_unit(spelling: str) -> bool:
    """Whether it is a unit of any quantity."""
    return plain_spelling(spelling) in _SPELLINGS
