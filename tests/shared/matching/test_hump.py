import pytest

from shared._kinds import family_of
from tests.support.calculate import calculate, example, warnings_of
from tests.support.fleet import screw_monohulls, with_real_engines

BOAT = {"kind": "crew_boat", "loa_m": 22, "beam_m": 5.6, "draught_m": 1.2, "displacement_t": 45}
DRIVES = [{"count": 2}, {"count": 2, "drive": "waterjet"}]


def over(hump, rows=((3, 2), (10, 25), (15.5, 44), (16.5, 46), (20, 47), (30, 55), (90, 400))):
    """A boat for 30 knots whose resistance rises to `hump` kN, and only near 16 knots."""
    table = [{"speed_knots": knots, "total_kn": total} for knots, total in sorted([*rows, (16, hump)])]
    return {
        "hull": BOAT,
        "resistance": {"table": table},
        "requirements": {"speed_knots": 30, "speed_basis": "trial"},
    }


def hump_check(result):
    return next((check for check in result["checks"] if check["name"] == "hump"), None)


@pytest.mark.parametrize("propeller", DRIVES)
def test_a_plant_for_a_low_hump_sticks_at_a_high_one_and_a_design_clears_it(propeller):
    low = calculate("estimate", over(45) | {"propeller": propeller})["result"]
    assert hump_check(low)["passed"]

    plant = {key: low["design"][key] for key in ("propeller", "gearbox", "engine")}
    for request in (over(130) | plant, over(130) | plant | {"requirements": {}}):
        stuck = calculate("estimate", request)["result"]
        assert 15.5 < stuck["summary"]["max_speed_knots"] < 16
        assert not hump_check(stuck)["passed"]
        assert stuck["matching"]["selected"]["hump"]["speed_knots"] == pytest.approx(16, abs=0.1)

    high = calculate("estimate", over(130) | {"propeller": propeller})["result"]
    assert hump_check(high)["passed"]
    assert high["summary"]["max_speed_knots"] >= 30
    assert high["summary"]["installed_power_kw"] > low["summary"]["installed_power_kw"]


def test_the_hump_is_met_at_the_engines_torque_and_not_at_its_rating():
    plant = over(60) | {
        "propeller": {"count": 2, "diameter_m": 0.95, "pitch_ratio": 1.3, "area_ratio": 0.9},
        "gearbox": {"ratio": 2},
    }
    engine = {"power_kw": 900, "rpm": 2100}
    weak = engine | {"limit_curve": [{"rpm": 1600, "power_kw": 300}, {"rpm": 2100, "power_kw": 900}]}
    strong, weak = (
        calculate("matching", plant | {"engine": each})["result"]["selected"]["hump"]
        for each in (engine, weak)
    )
    assert strong["engine_rpm"] < 2100
    assert weak["reserve_percent"] < 0 < strong["reserve_percent"]


def test_data_that_begin_beyond_the_hump_pass_no_check_of_it():
    request = over(45) | {"propeller": {"count": 2}}
    request["resistance"]["table"] = [
        row for row in request["resistance"]["table"] if row["speed_knots"] >= 20
    ]
    answer = calculate("estimate", request)
    assert hump_check(answer["result"]) is None
    assert warnings_of(answer, "hump_not_checked")


def test_a_tug_has_no_hump():
    assert hump_check(calculate("estimate", example("towing_tug_26m"))["result"]) is None


@pytest.mark.parametrize(
    "row",
    [
        row
        for row in screw_monohulls()
        if family_of(row["kind"]) == "fast_craft" and float(row["loa_m"] or 99) < 32
    ],
    ids=lambda row: row["name"],
)
def test_a_built_planing_boat_has_a_top_speed_with_its_real_engines(row):
    result = calculate("estimate", with_real_engines(row))["result"]
    assert result["summary"]["max_speed_knots"] > 10
    assert result["matching"]["selected"]["conditions"][0]["limited_by"] in ("rpm", "power")
