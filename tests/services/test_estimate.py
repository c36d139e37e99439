import json

import pytest

from shared.schemas.estimate.result import EstimateResultSchema
from tests.support.calculate import ROOT, assumptions_of, calculate, example, refusal_of

VESSELS = sorted(path.stem for path in (ROOT / "examples").glob("*.json"))


def skipped(result):
    return {stage["name"]: stage["reason"] for stage in result["stages"] if stage["status"] == "skipped"}


@pytest.mark.parametrize("name", VESSELS)
def test_each_example_is_estimated_over_http_and_its_design_matches(api, name):
    brief = example(name)
    result = api.calculate("estimate", brief)["result"]
    summary = result["summary"]
    assert result.keys() == EstimateResultSchema().fields.keys()
    assert summary["checks_passed"]
    assert summary["max_speed_knots"] >= brief["requirements"]["speed_knots"]
    assert summary["annual_fuel_t"] == result["fuel"]["selected"]["fuel_t"]
    assert summary["capital_cost"] > summary["installed_power_kw"] * brief["prices"]["engine_per_kw"]
    assert {stage["service"] for stage in result["stages"]} == {
        "resistance",
        "propeller",
        "matching",
        "outfit",
        "economics",
    }
    for stage in result["stages"]:
        assert (result[stage["name"]] is None) == (stage["status"] == "skipped") == bool(stage["reason"])
    match = api.calculate("matching", result["design"])["result"]["summary"]
    for key in ("max_speed_knots", "bollard_pull_t", "installed_power_kw"):
        assert match[key] == pytest.approx(summary[key], rel=1e-9)


def test_a_hull_alone_gives_resistance_and_anodes_and_says_what_would_run_the_rest():
    result = calculate("estimate", {"hull": example("barge_230ft")["hull"]})["result"]
    assert result["resistance"]["points"]
    assert result["summary"]["anode_count"] > 0
    assert (result["design"], result["summary"]["checks_passed"]) == (None, None)
    assert "propeller.count" in skipped(result)["propeller_selection"]


def test_a_whole_drivetrain_without_a_brief_is_matched_as_it_is():
    design = calculate("estimate", example("towing_tug_26m"))["result"]["design"]
    result = calculate("estimate", design)["result"]
    assert "requirements" in skipped(result)["propeller_selection"]
    assert result["design"]["propeller"] == design["propeller"]
    assert result["summary"]["brake_power_kw"] > 0


def test_the_thrusters_tunnel_adds_to_the_resistance():
    brief = example("harbour_tug_33m")
    fitted = calculate("estimate", brief)["result"]
    del brief["thruster"]
    assert (
        fitted["summary"]["resistance_kn"]
        > calculate("estimate", brief)["result"]["summary"]["resistance_kn"]
    )
    assert fitted["design"]["hull"]["tunnels"]


def test_a_mode_by_speed_burns_the_matched_power_and_one_out_of_reach_fails_a_check():
    brief = example("barge_230ft")
    brief["operation"]["profile"].append({"name": "racing", "hours": 10, "speed_knots": "14 knots"})
    result = calculate("estimate", brief)["result"]
    at_sea, racing = result["fuel"]["selected"]["modes"]
    assert at_sea["brake_power_per_shaft_kw"] == pytest.approx(result["summary"]["brake_power_kw"])
    assert racing["brake_power_per_shaft_kw"] <= result["summary"]["installed_power_kw"]
    [check] = [check for check in result["checks"] if not check["passed"]]
    assert "'racing'" in check["detail"]


def test_defaults_come_back_as_assumptions():
    assumed = assumptions_of(calculate("estimate", example("barge_230ft")))
    assert assumed["propulsion.engine_margin_percent"] == assumed["resistance.sea_margin_percent"] == 15
    assert {"propeller.shaft_depth_m", "gearbox.efficiency", "resistance.method"} <= assumed.keys()


def test_an_alternative_equals_its_own_estimate_and_is_compared_on_cost():
    brief, nozzles = example("harbour_tug_33m"), {"count": 2, "series": "Ka4-70/19A"}
    alternative = {"name": "nozzles", "propeller": nozzles, "without": ["thruster"]}
    result = calculate("estimate", brief | {"alternatives": [alternative]})["result"]
    del brief["thruster"]
    alone = calculate("estimate", brief | {"propeller": nozzles})["result"]
    assert result["alternatives"][0]["summary"] == alone["summary"]
    costs = [option["present_cost"] for option in result["comparison"]["options"]]
    assert costs == pytest.approx([result["summary"]["present_cost"], alone["summary"]["present_cost"]])


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"propeller": {"diameter_m": 2}}, "propeller.count"),
        ({"requirements": {"speed_knots": 12, "tow_speed_knots": 4}}, "tow"),
        ({"requirements": {"speed_knots": 14}}, "requirements.speed_knots"),
        ({"operation": {"profile": [{"hours": 9, "speed_knots": 5}]}}, "operation.profile.0.speed_knots"),
        (
            {"operation": {"profile": [{"hours": 9, "speed_knots": 4, "towing": True}]}},
            "operation.profile.0.towing",
        ),
        ({"alternatives": [{"name": "x", "propeller": {}}]}, "alternatives.0.propeller.count"),
        (
            {"alternatives": [{"name": "x", "requirements": {"speed_knots": 14}}]},
            "alternatives.0.requirements.speed_knots",
        ),
    ],
)
def test_a_brief_that_cannot_be_worked_names_its_field(changes, field):
    assert list(refusal_of("estimate", example("oil_barge_5000dwt") | changes)) == [field]


def test_an_estimate_is_the_same_before_and_after_others_and_leaves_its_request_alone():
    brief = example("towing_tug_26m")
    first = calculate("estimate", brief)
    calculate("estimate", example("patrol_boat_60m"))
    assert calculate("estimate", brief) == first
    assert brief == example("towing_tug_26m")


def test_without_a_required_speed_the_summary_speaks_of_the_top_speed_throughout():
    summary = calculate("estimate", example("harbour_tug_33m") | {"requirements": {"bollard_pull_t": 30}})[
        "result"
    ]["summary"]
    assert summary["service_speed_knots"] == summary["max_speed_knots"]
    power = summary["resistance_kn"] * summary["service_speed_knots"] * 1852 / 3600
    assert summary["effective_power_kw"] == pytest.approx(power)


def test_a_mode_above_the_chosen_engine_fails_a_check():
    profile = [{"name": "flat out", "hours": 10, "brake_power_per_shaft_kw": "4000 hp"}]
    result = calculate("estimate", example("barge_230ft") | {"operation": {"profile": profile}})["result"]
    assert [check["name"] for check in result["checks"] if not check["passed"]] == ["operating_profile"]


def test_anodes_that_were_not_asked_for_need_no_price():
    for name, has_a_cost in (("barge_230ft", True), ("patrol_boat_60m", False)):
        brief = example(name)
        del brief["prices"]["anode_per_kg"]
        answer = calculate("estimate", brief)
        assert (answer["result"]["summary"]["capital_cost"] is not None) == has_a_cost
        assert any(
            "anode" in warning["message"] for warning in answer["warnings"] if "prices" in warning["field"]
        )


def test_a_request_written_with_units_and_capitals_gives_the_same_estimate():
    plain = example("towing_tug_26m")
    plain["propeller"]["drive"] = "azimuth"
    typed = json.loads(json.dumps(plain), parse_int=str, parse_float=str)
    typed["propeller"]["drive"], typed["hull"]["beam_m"] = " Azimuth", "800 cm"
    typed["operation"]["profile"][1]["speed_knots"] = "9 kn"
    answer = calculate("estimate", typed)
    # As text, the rudders' 2.845 m2 could be 2,845 to an Indonesian reader.
    doubt = next(each for each in answer["warnings"] if each["code"] == "ambiguous_number")
    assert doubt["field"].endswith("area_m2")
    answer["warnings"].remove(doubt)
    assert answer == calculate("estimate", plain)
