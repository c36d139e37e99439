"""The shape of the hull that a calculation's request states."""

from typing import NamedTuple

import numpy as np

from services._hulls.stl import write_stl
from shared._calculations.case import Case
from shared._geometry.closing import closed
from shared._geometry.lines import Lines, lines_of
from shared._geometry.mesh import Mesh
from shared.notices import Notices, Refusal
from shared.schemas.catalogue import starter_catalogue
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Json


class StatedHull(NamedTuple):
    lines: Lines
    draught: float

    def as_stl(self) -> bytes | None:
        """None if the surface cannot be made watertight."""
        mesh = closed(Mesh.of(self.lines.surface))
        sketch = f"Tunda: a SKETCH ({self.lines.form}) from main particulars, in metres"
        title = sketch if self.lines.is_sketch else "Tunda: a hull from its offsets, in metres"
        return None if mesh is None else write_stl(mesh.surface, title)


@np.errstate(all="ignore")
def stated_hull(calculation: str, request: Json) -> StatedHull | None:
    """None where the request has no hull, or too little of one to give it a shape."""
    if not request.get("hull"):
        return None
    entry = CALCULATIONS[calculation]
    try:
        # No hull depends on the catalogue.
        case = Case(entry.load_brief(request), Notices(), starter_catalogue())
        if calculation == "hydrostatics":
            asked = case.complete(entry.complete)
            deepest = asked.draught[asked.draught <= asked.hull.draught].max(initial=0)
            at_its_deck = (
                case.sheet.mean_draught is None and case.sheet.offsets and not case.sheet.states_fullness
            )
            return StatedHull(asked.lines, float((at_its_deck and deepest) or asked.hull.draught))
        hull = case.complete(lambda case: case.hull)
    except Refusal:
        return None
    return StatedHull(lines_of(hull), float(hull.draught))
