"""The inputs of fast craft as the axes of a sweep."""

import pytest

from tests.services.sweeps.test_rows_equal_single_requests import assert_rows_are_single_requests
from tests.shared.resistance.test_catamarans import CATAMARAN
from tests.shared.resistance.test_planing import BOAT, FLAPS
from tests.shared.resistance.test_table_fit import OIL_BARGE, TABLE

PLANING = {"hull": BOAT, "resistance": {"flaps": FLAPS, "waves": {"height_m": 1}}, "speed_knots": 24}
TWO_HULLS = {"hull": CATAMARAN, "speed_knots": 15}
TABLED = {"hull": OIL_BARGE["hull"], "resistance": {"table": TABLE}, "speed_knots": 10}


@pytest.mark.parametrize(
    ("base", "path", "values"),
    [
        (TWO_HULLS, "hull.beam_m", [6, 8.5, 16]),
        (TWO_HULLS, "hull.block_coefficient", [0.4, 0.6, 0.8]),
        (PLANING, "resistance.flaps.angle_deg", [0, 6, 20]),
        (PLANING, "resistance.hump_percent", [0, 50, 100]),
        (PLANING, "resistance.chines.length_m", [17, 19, 30]),
        (PLANING, "hull.planing.lcg_m", [5, 9, 16]),
        (TABLED, "hull.wetted_area_m2", [2258, 2400, 9000]),
    ],
)
def test_rows_are_single_requests(base, path, values):
    rows = assert_rows_are_single_requests("resistance", base, path, values).rows
    assert {row["status"] for row in rows} == {"ok"}
