"""Coefficients that are quoted on Lpp or on the length overall."""

import pytest

from tests.services.sweeps.test_rows_equal_single_requests import assert_rows_are_single_requests
from tests.support.calculate import calculate, refusal_of, typed_input, warnings_of

REQUEST = typed_input("block_on_lpp.json")
BY_VOLUME = {key: value for key, value in REQUEST["hull"].items() if key != "block_coefficient"}
SHARE = 100 / 103


@pytest.mark.parametrize(
    ("quoted", "on_the_waterline"),
    [
        ({"block_coefficient": 0.7}, {}),
        ({"block_coefficient": 0.7, "prismatic_coefficient": 0.72}, {"prismatic_coefficient": 0.72 * SHARE}),
        ({"prismatic_coefficient": 0.7 / 0.98, "midship_coefficient": 0.98}, {"midship_coefficient": 0.98}),
        (
            {"block_coefficient": 0.7, "waterplane_coefficient": 0.82},
            {"waterplane_coefficient": 0.82 * SHARE},
        ),
        ({"block_coefficient": 70 / 108, "loa_m": 108}, {"loa_m": 108}),
    ],
)
def test_a_coefficient_on_another_length_is_read_there_and_says_so(quoted, on_the_waterline):
    answer, plain = (
        calculate("resistance", REQUEST | {"hull": BY_VOLUME | each}) for each in (quoted, on_the_waterline)
    )
    assert answer["result"]["hull"] == pytest.approx(plain["result"]["hull"])
    notes = warnings_of(answer, "read_on_other_length")
    assert {note["field"] for note in notes} == {
        f"hull.{key}" for key in quoted.keys() - {"midship_coefficient", "loa_m"}
    }
    assert ("`loa_m`" if "loa_m" in quoted else "`lpp_m`") in notes[0]["message"]


def test_a_coefficient_that_fits_no_length_is_still_refused():
    faults = refusal_of("resistance", REQUEST | {"hull": BY_VOLUME | {"block_coefficient": 0.75}})
    assert "disagrees" in faults["hull.block_coefficient"]


def test_each_row_of_a_sweep_is_read_on_its_own_length():
    assert_rows_are_single_requests("resistance", REQUEST, "hull.block_coefficient", [0.68, 0.7, 0.75])
