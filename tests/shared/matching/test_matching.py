import pytest

from tests.support.calculate import calculate, example, refusal_of, warnings_of

TUG = example("towing_tug_26m")
NOZZLES = {"count": 2, "series": "Ka4-70/19A", "pitch_ratio": 0.67, "diameter_m": 2.2}
PLAIN = {"power_kw": 746, "rpm": 1800}


def request(**sections):
    return {
        "hull": TUG["hull"],
        "resistance": {"method": "holtrop_1984"},
        "propeller": NOZZLES,
        "gearbox": {"ratio": 6.1},
        "engine": PLAIN,
    } | sections


def selected(**sections):
    return calculate("matching", request(**sections))["result"]["selected"]


def test_the_power_for_20_knots_fed_back_as_the_engine_gives_20_knots():
    ship = {
        "hull": example("patrol_boat_60m")["hull"],
        "resistance": {"method": "holtrop_1984"},
        "propeller": {"count": 2, "blades": 4, "area_ratio": 0.85, "pitch_ratio": 1.1, "diameter_m": 1.8},
    }
    [point] = calculate("powering", ship | {"speed_knots": 20})["result"]["points"]
    engine = {"power_kw": point["brake_power_kw"] / 2, "rpm": point["propeller_rpm"] * 4}
    service = selected(**ship, engine=engine, gearbox={"ratio": 4})["conditions"][1]
    assert service["max_speed_knots"] == pytest.approx(20, abs=1e-3)
    assert [service["power_percent"], service["rpm_percent"]] == pytest.approx([100, 100], abs=0.01)


def test_more_load_lowers_j_and_the_load_curves_end_at_the_limit():
    trial, service, towing = selected(tow=TUG["tow"], speed_knots=5)["conditions"]
    advance_ratios = [condition["points"][0]["advance_ratio"] for condition in (trial, service, towing)]
    assert advance_ratios == sorted(advance_ratios, reverse=True)
    for condition in (trial, service, towing):
        assert condition["load_curve"][-1]["speed_knots"] == condition["max_speed_knots"]
        assert all(point["within_limits"] for point in condition["load_curve"])


def test_the_pull_runs_from_the_bollard_through_the_tows_resistance_to_zero():
    match = selected(tow=TUG["tow"])
    curve, speed = match["pull_curve"], match["conditions"][2]["max_speed_knots"]
    assert curve[0]["pull_t"] == match["bollard"]["pull_t"]
    assert curve[-1]["pull_kn"] == pytest.approx(0, abs=0.05)
    before, after = next((a, b) for a, b in zip(curve, curve[1:], strict=False) if b["speed_knots"] > speed)  # noqa: RUF007
    share = (speed - before["speed_knots"]) / (after["speed_knots"] - before["speed_knots"])
    [tow] = calculate("towing", {"tow": TUG["tow"], "speed_knots": speed})["result"]["points"]
    assert before["pull_kn"] + share * (after["pull_kn"] - before["pull_kn"]) == pytest.approx(
        tow["tow_kn"], rel=2e-3
    )


def test_a_tow_beyond_the_tugs_pull_is_reported_so():
    brief = {"tow_speed_knots": 7}
    match = selected(tow=TUG["tow"], requirements=brief, speed_knots=[7, 9])
    too_fast, beyond_the_formula = match["conditions"][2]["points"]
    assert too_fast["within_limits"] is False
    assert too_fast["tow_kn"] > match["bollard"]["pull_t"] * 9.80665
    assert beyond_the_formula["status"] == "no_resistance_data"
    assert [(check["name"], check["passed"]) for check in match["checks"]] == [("tow_speed", False)]


def test_a_propeller_pitched_for_running_free_stalls_the_engine_at_the_bollard():
    bollard = selected(propeller=NOZZLES | {"pitch_ratio": 1.1})["bollard"]
    assert bollard["limited_by"] == "power"
    assert bollard["rpm_percent"] == pytest.approx(bollard["power_percent"], abs=0.01)
    assert bollard["rpm_percent"] < 60


def test_controllable_pitch_is_as_good_as_the_best_fixed_pitch_at_each_duty():
    controllable = selected(propeller=NOZZLES | {"controllable_pitch": True})
    fixed = [selected(propeller=NOZZLES | {"pitch_ratio": pitch / 100}) for pitch in range(60, 101, 2)]
    for figure in (lambda m: m["bollard"]["pull_t"], lambda m: m["conditions"][1]["max_speed_knots"]):
        assert figure(controllable) == pytest.approx(1.004 * max(map(figure, fixed)), rel=0.0045)
    assert controllable["conditions"][1]["pitch_ratio"] > controllable["bollard"]["pitch_ratio"] + 0.05


def test_gear_ratios_are_ranked_by_the_brief():
    def best(**requirements):
        gearbox = {"ratio": [5.344, 5.591, 5.905, 6.1]}
        result = calculate("matching", request(gearbox=gearbox, requirements=requirements))["result"]
        assert sorted(alternative["rank"] for alternative in result["alternatives"]) == [1, 2, 3, 4]
        assert result["selected"] in result["alternatives"]
        return result["selected"]["gear_ratio"]

    assert best(bollard_pull_t=29.5) == 6.1
    assert best(speed_knots=11.9, bollard_pull_t=27) == 5.591


def test_fuel_decides_between_ratios_that_both_meet_the_brief():
    propeller, gearbox = NOZZLES | {"controllable_pitch": True}, {"ratio": [3.5, 7]}
    brief = {"requirements": {"speed_knots": 11}, "speed_knots": 11}
    result = calculate("matching", request(propeller=propeller, gearbox=gearbox, **brief))["result"]
    fuel = {each["rank"]: each["conditions"][1]["points"][0]["fuel_kg_h"] for each in result["alternatives"]}
    assert fuel[1] < fuel[2]


@pytest.mark.parametrize(
    ("propeller", "power", "per_horsepower", "dnv"),
    [
        (NOZZLES, 746, 22.0, 30.0),
        ({"count": 2, "pitch_ratio": 0.7, "diameter_m": 2.48}, 1200, 32.2, 29.8),
        (NOZZLES | {"drive": "azimuth", "diameter_m": 1.85}, 970, 31.2, 31.0),
    ],
)
def test_the_rules_of_thumb_give_their_worked_values(propeller, power, per_horsepower, dnv):
    rules = calculate("matching", request(propeller=propeller, engine=PLAIN | {"power_kw": power}))["result"][
        "bollard_rules"
    ]
    assert [rules["per_horsepower_pull_t"], rules["dnv_pull_t"]] == pytest.approx(
        [per_horsepower, dnv], abs=0.06
    )


def test_a_bollard_test_scales_the_pull_and_leaves_free_running_alone():
    plain = selected()
    result = calculate("matching", request(calibration={"bollard_pull_t": 28}))["result"]
    assert result["selected"]["bollard"]["pull_t"] == pytest.approx(28)
    assert result["calibration"]["factor"] == pytest.approx(28 / plain["bollard"]["pull_t"])
    assert result["summary"]["max_speed_knots"] == pytest.approx(plain["conditions"][1]["max_speed_knots"])


def test_a_bollard_test_at_a_stated_power_agrees_with_one_at_the_limit():
    bollard = selected()["bollard"]
    test = {"bollard_pull_t": 28, "brake_power_kw": 2 * bollard["brake_power_per_shaft_kw"]}
    assert selected(calibration=test)["bollard"]["pull_t"] == pytest.approx(28, rel=1e-5)


@pytest.mark.parametrize(("power", "limit"), [(1, "power"), (500_000, "rpm")])
def test_an_absurd_engine_still_gets_an_answer(power, limit):
    service = selected(engine=PLAIN | {"power_kw": power})["conditions"][1]
    assert service["limited_by"] == limit
    assert 0 < service["max_speed_knots"] < 12


def test_an_engine_too_weak_for_the_start_of_a_table_has_no_top_speed():
    barge = example("oil_barge_5000dwt")
    answer = calculate(
        "matching",
        request(hull=barge["hull"], resistance=barge["resistance"], engine=PLAIN | {"power_kw": 100}),
    )
    service = answer["result"]["selected"]["conditions"][1]
    assert (service["max_speed_knots"], service["limited_by"]) == (None, "resistance_data")
    assert warnings_of(answer, "no_solution")


def test_gawn_burrill_has_a_top_speed_and_no_bollard_pull():
    propeller = {
        "count": 2,
        "series": "Gawn-Burrill",
        "area_ratio": 0.9,
        "pitch_ratio": 1.2,
        "diameter_m": 1.8,
    }
    boat = request(hull=example("patrol_boat_60m")["hull"], propeller=propeller, gearbox={"ratio": 3.5})
    answer = calculate("matching", boat | {"engine": {"power_kw": 3500, "rpm": 1800}})
    assert answer["result"]["summary"]["max_speed_knots"] > 25
    assert answer["result"]["summary"]["bollard_pull_t"] is None
    assert warnings_of(answer, "no_bollard_data")


def test_an_overloaded_gearbox_is_flagged():
    answer = calculate("matching", request(gearbox={"ratio": 6.1, "max_power_kw": 500}))
    assert warnings_of(answer, "gearbox_overloaded")


def test_whatever_is_missing_is_named_at_once():
    faults = refusal_of("matching", {"hull": TUG["hull"], "propeller": {"count": 2}})
    assert set(faults) == {"propeller.diameter_m", "propeller.pitch_ratio", "gearbox.ratio", "engine"}


def test_a_pull_well_above_the_rules_of_thumb_is_doubted_until_it_is_calibrated():
    design = calculate("estimate", example("harbour_tug_33m") | {"resistance": {"method": "holtrop_1984"}})[
        "result"
    ]["design"]
    del design["propulsion"]["bollard_pull_factor"]
    assert warnings_of(calculate("matching", design), "above_rules_of_thumb")
    tested = design | {"calibration": {"bollard_pull_t": 30}}
    assert not warnings_of(calculate("matching", tested), "above_rules_of_thumb")


@pytest.mark.parametrize(("power_at_1400", "overloaded"), [(746, True), (580, False)])
def test_a_gearbox_feels_the_torque_of_a_limit_curve_that_reaches_the_rating_early(power_at_1400, overloaded):
    engine = PLAIN | {"limit_curve": [{"rpm": 1400, "power_kw": power_at_1400}]}
    answer = calculate("matching", request(engine=engine, gearbox={"ratio": 6.1, "kw_per_rpm": 0.45}))
    assert bool(warnings_of(answer, "gearbox_overloaded")) == overloaded
