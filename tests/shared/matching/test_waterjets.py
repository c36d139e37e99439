import numpy as np
import pytest

from tests.support.calculate import assumptions_of, calculate, example, refusal_of, warnings_of
from tests.support.reports import Page, report_of
from tests.support.sweeps import sweep

JETS = {"count": 2, "drive": "waterjet"}
BOAT = {"kind": "crew_boat", "loa_m": 22, "beam_m": 5.6, "draught_m": 1.2, "displacement_t": 45}
# Two of the worked example's jets, 54.9 kN each at 30 knots, just drive this hull at that speed.
TABLE = {
    "sea_margin_percent": 0,
    "table": [
        {"speed_knots": knots, "total_kn": total}
        for knots, total in ((2, 1), (10, 30), (15, 65), (20, 80), (30, 109.8), (40, 160))
    ],
}
WITHOUT_LOSSES = {
    "propulsion": {"shaft_efficiency": 1, "engine_margin_percent": 0},
    "gearbox": {"efficiency": 1},
}
TABLED = {"hull": BOAT, "resistance": TABLE, "propeller": JETS} | WITHOUT_LOSSES
MATCHING = TABLED | {"engine": {"power_kw": 1500, "rpm": 1800}}
ESTIMATE = {"hull": BOAT, "propeller": JETS, "requirements": {"speed_knots": 30}}


def worked_jet(duty=None, **keys):
    request = {"duty": duty or {"advance_speed_knots": 28.5, "power_kw": 1500}}
    return calculate("propeller-selection", request | {"propeller": JETS | {"count": 1} | keys})["result"]


def checks_of(result):
    return {check["name"]: check["passed"] for check in result["checks"]}


def test_1500_kw_for_30_knots_gives_the_worked_jet():
    jet = worked_jet()["waterjet"]
    figures = [jet[key] for key in ("diameter_m", "nozzle_diameter_m", "flow_m3_s", "head_m", "impeller_rpm")]
    assert figures == pytest.approx([0.612, 0.398, 3.650, 35.97, 1017], rel=1e-3)


@pytest.mark.parametrize(
    "row",
    [
        (0, 27.28, 94.9, 0, 0, 6.34, 597, 51.3),
        (10, 27.51, 79.3, 0.272, 0.373, 5.93, 678, 44.2),
        (20, 28.19, 66.2, 0.454, 0.544, 5.03, 939, 45.5),
        (25, 28.71, 60.4, 0.518, 0.598, 4.54, 1153, 48.5),
        (30, 29.33, 54.9, 0.565, 0.641, 4.09, 1433, 52.8),
        (35, 30.07, 49.7, 0.597, 0.676, 3.68, 1500, 49.7),
        (40, 30.92, 44.8, 0.615, 0.704, 3.32, 1500, 44.8),
    ],
)
def test_the_worked_jet_has_its_thrust_and_its_cavitation_limit_at_each_speed(row):
    built = {"nozzle_diameter_m": 0.398, "impeller_power_kw": 1500, "impeller_rpm": 1017.2}
    points = worked_jet({"advance_speed_knots": 38, "power_kw": 1500}, **built)["waterjet"]["points"]
    [point] = [point for point in points if point["speed_knots"] == row[0]]
    assert list(point.values())[:8] == pytest.approx(row, rel=2e-3)


@pytest.mark.parametrize(
    ("ratio", "nozzle", "thrust", "efficiency"),
    [(0.5, 0.398, 54.9, 0.565), (0.6, 0.554, 59.0, 0.607), (0.68, 0.709, 60.3, 0.620)],
)
def test_a_velocity_ratio_sizes_the_jet_from_power_and_speed(ratio, nozzle, thrust, efficiency):
    result = worked_jet(velocity_ratio=ratio)
    jet = result["waterjet"]
    figures = jet["nozzle_diameter_m"], result["summary"]["thrust_per_shaft_kn"], jet["efficiency"]
    assert figures == pytest.approx((nozzle, thrust, efficiency), rel=2e-3)


def test_60_kn_at_30_knots_takes_1664_kw():
    summary = worked_jet({"advance_speed_knots": 28.5, "thrust_kn": 60}, nozzle_diameter_m=0.398)["summary"]
    assert summary["power_per_shaft_kw"] == pytest.approx(1664, rel=1e-3)


@pytest.mark.parametrize(("power", "diameter"), [(527, 0.24), (615, 0.27), (2880, 0.90), (20000, 2.52)])
def test_mollands_diameter_stands_beside_ours(power, diameter):
    jet = worked_jet({"advance_speed_knots": 30, "power_kw": power})["waterjet"]
    assert jet["molland_diameter_m"] == pytest.approx(diameter, abs=0.005)


def test_powering_sizes_one_jet_for_the_highest_speed():
    answer = calculate("powering", TABLED | {"speed_knots": [0, 15, 30]})
    at_rest, slow, fast = answer["result"]["points"]
    assert (fast["brake_power_kw"], fast["propeller_rpm"]) == pytest.approx((3000, 1017), rel=1e-3)
    assert assumptions_of(answer)["propeller.nozzle_diameter_m"] == pytest.approx(0.398, abs=5e-4)
    assert slow["brake_power_kw"] / 3000 == pytest.approx((slow["propeller_rpm"] / 1017) ** 3, rel=2e-3)
    assert at_rest["brake_power_kw"] == 0


def test_a_matched_jet_takes_the_rating_and_pulls_only_what_its_pump_allows():
    answer = calculate("matching", MATCHING)
    result = answer["result"]
    assert result["summary"]["max_speed_knots"] == pytest.approx(30, abs=0.02)
    assert result["selected"]["conditions"][0]["rpm_percent"] == pytest.approx(100, abs=0.01)
    assert result["summary"]["bollard_pull_t"] * 9.80665 == pytest.approx(2 * 51.3, rel=3e-3)
    assert (result["selected"]["bollard"]["limited_by"], result["bollard_rules"]) == ("cavitation", None)
    assert any("only an estimate" in each["message"] for each in warnings_of(answer, "unverified"))


def test_a_tow_is_held_to_the_pumps_limit_too():
    tow = {"hull": {"kind": "barge", "loa_m": 70, "beam_m": 21, "draught_m": 3.5}}
    towing = calculate("matching", MATCHING | {"tow": tow})["result"]["selected"]["conditions"][-1]
    assert towing["limited_by"] == "cavitation"
    assert towing["power_percent"] < 50


def test_an_impeller_too_coarse_for_its_gears_overloads_the_engine():
    coarse = JETS | {"impeller_power_kw": 1500, "impeller_rpm": 1000}
    result = calculate(
        "matching", MATCHING | {"propeller": coarse, "gearbox": {"ratio": [1.5, 1.8], "efficiency": 1}}
    )["result"]
    heavy, matched = (each["conditions"][0] for each in result["alternatives"])
    assert heavy["rpm_percent"] < 80 < 99 < matched["rpm_percent"]
    assert result["summary"]["gear_ratio"] == 1.8


def test_the_water_in_the_jets_is_carried():
    def powering(**keys):
        return calculate("powering", {"hull": BOAT, "propeller": JETS | keys, "speed_knots": 30})

    wet, dry = powering(), powering(entrained_water_t=0)
    jet = wet["result"]["waterjet"]
    assert jet["entrained_water_t"] == pytest.approx(1.025 * 0.12 * (jet["impeller_power_kw"] / 1000) ** 1.6)
    totals = [each["result"]["points"][0]["total_kn"] for each in (wet, dry)]
    assert totals[0] / totals[1] == pytest.approx(1 + 2 * jet["entrained_water_t"] / 45)
    assert not [field for field in assumptions_of(wet) if field.startswith("hull.appendages.")]


@pytest.mark.parametrize(("knots", "warned"), [(18, True), (25, False)])
def test_a_slow_jet_boat_is_told_of_propellers(knots, warned):
    answer = calculate("powering", TABLED | {"speed_knots": knots})
    assert bool(warnings_of(answer, "slow_for_a_jet")) == warned


def test_what_only_a_screw_has_is_not_dropped_in_silence():
    request = ESTIMATE | {
        "propeller": JETS | {"series": "B", "pitch_ratio": 1.1},
        "selection": {"cavitation_limit": "tug"},
        "propulsion": {"wake_method": "taylor", "open_water_efficiency": 0.6},
        "shafting": {"length_m": 5},
    }
    answer = calculate("estimate", request)
    assert answer["result"]["summary"] == calculate("estimate", ESTIMATE)["result"]["summary"]
    assert {each["field"] for each in warnings_of(answer, "unused_input")} == {
        "propeller.series",
        "propeller.pitch_ratio",
        "selection.cavitation_limit",
        "propulsion.wake_method",
        "propulsion.open_water_efficiency",
        "shafting",
    }


def test_a_jet_that_cannot_be_is_refused():
    wide = JETS | {"nozzle_diameter_m": 0.6, "diameter_m": 0.4}
    assert (
        "wider than" in refusal_of("estimate", ESTIMATE | {"propeller": wide})["propeller.nozzle_diameter_m"]
    )
    assert "no open-water curves" in refusal_of("open-water", {"propeller": JETS})["propeller.drive"]
    assert "engine" in refusal_of("matching", TABLED)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"requirements": {"speed_knots": 45}, "propeller": JETS | {"count": 1}},
        {"requirements": {"speed_knots": 26, "bollard_pull_t": 12}},
        {"propeller": JETS | {"nozzle_diameter_m": 0.3}},
        {"propeller": JETS | {"velocity_ratio": 0.6}},
        {"propeller": JETS | {"impeller_power_kw": 1000, "impeller_rpm": 1100}},
        {"gearbox": {"ratio": [1.5, 2.5]}},
        {"selection": {"rpm": [900, 1300], "max_diameter_m": 0.5}},
        {"calibration": {"speed_knots": 28, "brake_power_kw": 2000}},
    ],
)
def test_a_design_meets_its_brief_and_is_a_matching_request(changes):
    result = calculate("estimate", ESTIMATE | changes)["result"]
    assert all(checks_of(result).values()), result["checks"]
    again = calculate("matching", result["design"])["result"]["summary"]
    for key in ("max_speed_knots", "bollard_pull_t"):
        assert again[key] == pytest.approx(result["summary"][key], rel=1e-6)


def test_the_design_takes_the_smallest_engine_that_will_do():
    engines = [{"power_kw": power, "rpm": 1800} for power in (1700, 1490, 1560)]
    request = TABLED | {"requirements": {"speed_knots": 30}}
    assert (
        calculate("estimate", request | {"engines": engines})["result"]["summary"]["installed_power_kw"]
        == 3120
    )
    short = calculate("estimate", request | {"engine": engines[1]})["result"]
    assert [name for name, passed in checks_of(short).items() if not passed] == [
        "speed",
        "engine_margin",
        "engine_size",
    ]


def test_jets_sail_a_voyage_at_the_power_that_powering_gives():
    legs = [{"distance_nm": 60, "speed_knots": 30}]
    result = calculate("estimate", ESTIMATE | {"operation": {"voyage": {"legs": legs}}})["result"]
    [leg] = result["voyage"]["legs"]
    assert 2 * leg["brake_power_per_shaft_kw"] == pytest.approx(result["summary"]["brake_power_kw"])


def test_screws_against_jets_is_one_request_and_jets_cost_only_what_the_user_says():
    request = example("decisions/screws_or_waterjets")
    screws, jets = calculate("estimate", request)["result"]["comparison"]["options"]
    names = {item["name"] for item in jets["items"]}
    assert "waterjets" in names
    assert not names & {"propellers", "shaft lines", "rudders and steering gear"}
    assert screws["present_cost"] > 0 < jets["present_cost"]
    del request["prices"]["waterjet_each"]
    unpriced = calculate("estimate", request | {"propeller": JETS, "alternatives": []})
    assert unpriced["result"]["summary"]["capital_cost"] is None
    assert "prices.waterjet_each" in {each["field"] for each in warnings_of(unpriced, "missing_price")}


@pytest.mark.parametrize(
    ("key", "values"),
    [("nozzle_diameter_m", [0.3, 0.45]), ("pump_efficiency", [0.8, 0.9]), ("count", [2, 3])],
)
def test_a_sweeps_rows_equal_single_requests(key, values):
    base, speeds = {"hull": BOAT, "propeller": JETS}, [20, 35]
    rows = sweep("powering", base, (f"propeller.{key}", values), ("speed_knots", speeds)).rows
    singles = [
        calculate("powering", base | {"propeller": JETS | {key: value}, "speed_knots": speed})["result"][
            "points"
        ][0]
        for value in values
        for speed in speeds
    ]
    for column in ("brake_power_kw", "propeller_rpm"):
        assert np.array([row[column] for row in rows]) == pytest.approx(
            [each[column] for each in singles], rel=1e-9
        )


@pytest.mark.parametrize(
    ("calculation", "base"), [("estimate", ESTIMATE), ("powering", {"hull": BOAT, "speed_knots": 30})]
)
def test_the_drive_is_an_axis_of_a_sweep(calculation, base):
    drives = ("propeller.drive", ["shaft", "waterjet"])
    screws, jets = sweep(calculation, base | {"propeller": {"count": 2}}, drives).rows
    result = calculate(calculation, base | {"propeller": JETS})["result"]
    alone = result.get("summary") or result["points"][0]
    assert screws["brake_power_kw"] != jets["brake_power_kw"] == pytest.approx(alone["brake_power_kw"])


@pytest.mark.parametrize(
    ("calculation", "request_"),
    [
        ("estimate", ESTIMATE),
        ("matching", MATCHING),
        ("propeller-selection", {"propeller": JETS, "duty": {"advance_speed_knots": 30, "thrust_kn": 90}}),
    ],
)
def test_a_report_draws_the_jets_once(calculation, request_):
    page = Page.of(report_of(calculation, request_))
    assert sum("jets' thrust against speed" in title for title in page.diagrams) == 1
    assert "Best case by Molland" in page.text
    assert "Burrill" not in page.text
