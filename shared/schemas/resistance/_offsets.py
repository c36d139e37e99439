"""The `offsets` of a hull."""

from shared._geometry.offsets import MOST_STATIONS, MOST_WATERLINES, Offsets
from shared.schemas import units
from shared.schemas.fields import Quantity, Several
from shared.schemas.section import Section


def _metres(low: float, high: float, doc: str, *, blank: bool = False) -> Quantity:
    hint = 'Is it in millimetres? Write "4500 mm" for those.'
    # A list's entry has no key to take its attribute from.
    return Quantity(units.METRES, low, high, doc, hint=hint, allow_none=blank, attribute="entry")


class OffsetsSchema(Section):
    holds = Offsets

    stations_m = Several(
        _metres(-500, 600, "A station."),
        "The stations, from aft.",
        least=2,
        most=MOST_STATIONS,
        required=True,
        attribute="stations",
    )
    waterlines_m = Several(
        _metres(-20, 80, "A waterline."),
        "The waterlines' heights above the baseline, from the lowest.",
        least=2,
        most=MOST_WATERLINES,
        required=True,
        attribute="waterlines",
    )
    half_breadths_m = Several(
        Several(
            _metres(0, 65, "A half breadth.", blank=True), "One station's.", least=2, most=MOST_WATERLINES
        ),
        "One list for each station, with a value for each waterline. 0 or null where there is no hull.",
        least=2,
        most=MOST_STATIONS,
        required=True,
        attribute="half_breadths",
    )
    keel_m = Several(
        _metres(-20, 80, "A height."),
        "The height of each station's lowest point. Without it, that is found between the waterlines.",
        least=2,
        most=MOST_STATIONS,
        attribute="keel",
    )
