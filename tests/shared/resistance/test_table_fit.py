"""A resistance table that is another ship's draws a caution, and a true one does not."""

import pytest

from tests.reference.fit import TANK_TESTS
from tests.support.calculate import calculate, example, warnings_of
from tests.support.hulls import COASTER, HARBOUR_TUG, PATROL_BOAT, TUG, resistance, totals

OIL_BARGE = example("oil_barge_5000dwt")
TABLE = OIL_BARGE["resistance"]["table"]


def table_of(speeds, forces):
    return [{"speed_knots": speed, "total_kn": force} for speed, force in zip(speeds, forces, strict=True)]


def misfits(answer):
    return [(each["field"], each["severity"]) for each in warnings_of(answer, "table_misfit")]


@pytest.mark.parametrize("hull", [TUG, HARBOUR_TUG, PATROL_BOAT], ids=["tug", "harbour tug", "patrol boat"])
def test_the_barges_table_on_another_hull(hull):
    assert misfits(resistance(hull, 11, table=TABLE)) == [("resistance.table", "caution")]


def test_in_an_estimate():
    brief = {key: OIL_BARGE[key] for key in ("hull", "resistance", "requirements")} | {
        "propeller": {"count": 2}
    }
    assert not misfits(calculate("estimate", brief))
    assert misfits(calculate("estimate", brief | {"hull": TUG})) == [("resistance.table", "caution")]


def test_for_a_tow():
    def towing(hull):
        return calculate("towing", {"tow": {"hull": hull, "resistance": {"table": TABLE}}, "speed_knots": 8})

    assert not misfits(towing(OIL_BARGE["hull"]))
    assert misfits(towing(TUG)) == [("tow.resistance.table", "caution")]


def test_a_table_below_the_hulls_friction():
    hull, speeds = COASTER | {"appendages": [], "block_coefficient": 0.56}, [5, 6, 7]
    friction = [point["friction_kn"] for point in resistance(hull, speeds)["result"]["points"]]
    answer = resistance(hull, 6, table=table_of(speeds, [0.8 * each for each in friction]))
    assert misfits(answer)


@pytest.mark.parametrize("test", TANK_TESTS, ids=lambda test: test["name"])
def test_no_tank_test_is_doubted(test):
    request = test["request"]
    table = table_of([0, *request["speed_knots"]], [0, *test["total_kn"]])
    assert not misfits(calculate("resistance", request | {"resistance": {"table": table}}))


def test_nor_is_a_tugs_curve_by_holtrop():
    speeds = [4, 6, 8, 10, 12]
    assert not misfits(resistance(TUG, 10, table=table_of(speeds, totals(TUG, speeds, "holtrop_1984"))))
