"""Hulls sketched from their particulars."""

import numpy as np
import pytest

from shared._geometry.lines import lines_of
from shared._geometry.offsets import Offsets, surface_from
from shared._particulars.hull import complete_hull
from shared._particulars.sheet import Sheet
from shared.hull import KINDS
from shared.notices import Notices
from shared.water import Water
from tests.support.calculate import calculate, warnings_of
from tests.support.lines import raked_barge, wigley


def is_closed(surface):
    """Whether every edge is run once each way, with the points as an STL file keeps them."""
    _, corners = np.unique(surface.triangles.astype("f4").reshape(-1, 3) + 0.0, axis=0, return_inverse=True)
    start = corners.reshape(-1, 3)
    end = np.roll(start, 1, axis=1)
    edges, reversed_edges = (np.sort((a * start.size + b).ravel()) for a, b in ((start, end), (end, start)))
    return np.array_equal(edges, reversed_edges) and np.all(np.diff(edges) > 0)


@pytest.mark.parametrize(
    ("hull", "form"),
    [
        ({"kind": "tug", "block_coefficient": 0.51, "waterplane_coefficient": 0.7}, "round_bilge"),
        ({"kind": "cargo", "block_coefficient": 0.8, "waterplane_coefficient": 0.88}, "round_bilge"),
        ({"kind": "crew_boat", "block_coefficient": 0.42, "waterplane_coefficient": 0.78}, "hard_chine"),
        ({"kind": "barge", "block_coefficient": 0.86}, "raked_barge"),
        ({"kind": "barge", "block_coefficient": 0.86, "transom_area_m2": 3}, "raked_barge"),
        ({"kind": "ferry", "block_coefficient": 0.4, "hull_count": 2, "demihull_beam_m": 2.5}, "round_bilge"),
    ],
)
def test_a_sketch_has_its_hulls_particulars_and_says_that_it_is_a_sketch(hull, form):
    hull = hull | {"lwl_m": 28, "beam_m": 8, "draught_m": 1.6, "lcb_percent": -2}
    answer = calculate("hydrostatics", {"hull": hull, "draught_m": [1.6, 0.2, 4]})
    result, point = answer["result"], answer["result"]["points"][0]
    assert (result["form"], result["sketch"]) == (form, True)
    assert warnings_of(answer, "sketched_hull")
    assert {each["status"] for each in result["points"]} == {"ok"}
    stated = hull.keys() & point.keys() - {"lcb_percent", "transom_area_m2"}
    assert {key: point[key] for key in stated} == pytest.approx({key: hull[key] for key in stated}, rel=0.003)
    assert point["lcb_percent"] == pytest.approx(-2, abs=0.05)
    breadth = 5 if "hull_count" in hull else 8
    assert point["volume_m3"] == pytest.approx(28 * breadth * 1.6 * hull["block_coefficient"], rel=0.002)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kinds_sketch_is_a_closed_surface(kind):
    hull = complete_hull(Sheet(kind=kind, loa=np.float64(32), beam=np.float64(8)), Water(), Notices())
    assert is_closed(lines_of(hull).surface)


@pytest.mark.parametrize("table", [wigley(), raked_barge(), raked_barge(41, 11, depth=3)])
def test_offsets_give_a_closed_surface(table):
    assert is_closed(surface_from(Offsets.of(*table.values())))
