import copy

import pytest

from tests.support.calculate import assumptions_of, calculate, example, refusal_of, warnings_of
from tests.support.sweeps import sweep

TUG = example("towing_tug_26m")
LOADED, EMPTY = TUG["operation"]["voyage"]["legs"]


def request_with(*legs, operation=(), **changes):
    voyage = TUG["operation"]["voyage"] | ({"legs": list(legs)} if legs else {}) | changes
    voyage = {key: value for key, value in voyage.items() if value is not None}
    return copy.deepcopy(TUG | {"operation": {"voyage": voyage, **dict(operation)}})


def sailed(*legs, **changes):
    return calculate("estimate", request_with(*legs, **changes))


def at_speed(leg, speed):
    return {key: value for key, value in leg.items() if key != "load_percent"} | {"speed_knots": speed}


def voyage_check(answer):
    return next(each for each in answer["result"]["checks"] if each["name"] == "voyage")


def test_each_leg_is_what_matching_gives_with_its_tow():
    result = sailed(LOADED, EMPTY, {"distance_nm": 20, "speed_knots": 9})["result"]
    for leg, stated in zip(result["voyage"]["legs"], (LOADED, EMPTY, {}), strict=True):
        design = {key: section for key, section in result["design"].items() if key != "tow"}
        tow = {"tow": stated["tow"]} if stated else {}
        matched = calculate("matching", design | tow | {"speed_knots": leg["speed_knots"]})["result"]
        point = matched["selected"]["conditions"][-1]["points"][0]
        assert leg["hours"] == pytest.approx(
            leg["distance_nm"] / (leg["speed_knots"] + stated.get("current_knots", 0))
        )
        assert leg["brake_power_per_shaft_kw"] == pytest.approx(point["brake_power_per_shaft_kw"])
        assert leg["fuel_t"] == pytest.approx(point["fuel_kg_h"] * leg["hours"] / 1000)
    assert result["voyage"]["legs"][0]["load_percent"] == pytest.approx(85)


def test_a_trip_a_year_and_a_tonne_add_up():
    generators = [{"power_kw": 40, "sfoc_g_kwh": 230}]
    result = sailed(operation={"generators": generators, "reserve_percent": 20})["result"]
    trip = result["voyage"]
    assert trip["port"]["fuel_t"] == pytest.approx(96 * 40 * 230e-6)
    assert trip["hours"] == pytest.approx(96 + sum(leg["hours"] for leg in trip["legs"]))
    assert trip["fuel_t"] == pytest.approx(
        trip["port"]["fuel_t"] + sum(leg["fuel_t"] for leg in trip["legs"])
    )
    assert (
        trip["cost"]
        == pytest.approx(trip["fuel_t"] / 0.84 * 12e6)
        == pytest.approx(12_000 * trip["fuel_litres"])
    )
    assert trip["total_cost"] == pytest.approx(trip["cost"] + 40e6 * trip["hours"] / 24)
    assert trip["per_tonne"]["fuel_litres"] == pytest.approx(trip["fuel_litres"] / 6500)
    assert trip["bunkers_m3"] == pytest.approx(1.2 * trip["fuel_litres"] / 1000)
    assert (
        trip["year"]["fuel_t"]
        == pytest.approx(28 * trip["fuel_t"])
        == pytest.approx(result["summary"]["annual_fuel_t"])
    )


def test_older_engines_burn_as_much_more_on_a_trip_as_in_the_year():
    unlisted = {key: section for key, section in request_with().items() if key != "engines"}
    unlisted["engine"] = {"power_kw": 900, "rpm": 1800}
    new = calculate("estimate", unlisted)["result"]
    unlisted["operation"]["engine_year"] = 1980
    answer = calculate("estimate", unlisted)
    old, (note,) = answer["result"], warnings_of(answer, "older_engine")
    assert "at 239 g/kWh, where a new engine has 210" in note["message"]
    assert old["voyage"]["fuel_t"] == pytest.approx(new["voyage"]["fuel_t"] * 210 / 185)
    assert old["voyage"]["year"]["fuel_t"] == pytest.approx(old["summary"]["annual_fuel_t"])


@pytest.mark.parametrize(
    ("fuel", "key"),
    [
        ({"price_per_litre": 1, "price_per_t": 5000}, "price_per_t"),
        ({"kind": "lng", "biodiesel_percent": 40}, "biodiesel_percent"),
        ({"kind": "light_fuel_oil"}, "density_kg_m3"),
    ],
)
def test_a_bad_fuel_is_refused_for_a_single_trip_too(fuel, key):
    request = request_with(operation={"bunker": {"capacity_m3": 1}}, trips_per_year=None)
    assert f"fuel.{key}" in refusal_of("estimate", request | {"fuel": fuel})


def test_a_single_trip_drops_nothing_of_the_operation_in_silence():
    answer = sailed(operation={"bunker": {"range_nmi": 2000}}, trips_per_year=None)
    assert "operation.bunker" in [each["field"] for each in warnings_of(answer, "unused_input")]
    three = request_with(operation={"engine_count": 3}, trips_per_year=None)
    assert "operation.engine_count" in refusal_of("estimate", three)


def test_a_profile_stays_the_year_beside_a_voyage():
    answer = calculate("estimate", TUG)
    assert answer["result"]["fuel"]["summary"]["hours"] == 4350
    assert answer["result"]["voyage"]["year"]["hours"] > 6000
    assert warnings_of(answer, "profile_and_voyage")


def test_the_speed_of_least_cost_is_the_cheapest_of_a_sweep():
    request = request_with(at_speed(LOADED, 4))
    cheapest = calculate("estimate", request)["result"]["voyage"]["least_cost"]
    speed = cheapest["legs"][0]["speed_knots"]
    rows = sweep(
        "estimate", request, ("operation.voyage.legs.0.speed_knots", [speed - 0.3, speed, speed + 0.3])
    ).rows
    slower, best, faster = (row["total_cost_per_t"] for row in rows)
    assert slower > best == pytest.approx(cheapest["per_tonne"]["total_cost"])
    assert best < faster


def test_what_is_not_given_is_null_and_never_guessed():
    answer = sailed(cost_per_day=None, cargo_t=None, trips_per_year=None)
    trip = answer["result"]["voyage"]
    assert [trip[key] for key in ("least_cost", "total_cost", "per_tonne", "year")] == [None] * 4
    assert trip["cost"] > 0
    assert answer["result"]["fuel"] is None
    laden = LOADED | {"tow": {"hull": LOADED["tow"]["hull"] | {"deadweight_t": 7400}}}
    assert assumptions_of(sailed(laden, EMPTY, cargo_t=None))["operation.voyage.cargo_t"] == 7400


@pytest.mark.parametrize(
    ("legs", "changes", "words"),
    [
        ([at_speed(LOADED, 7)], {}, "asks for 7 knots, and is sailed at the 5."),
        ([LOADED | {"current_knots": -7}], {}, "makes no way"),
        ([], {"trips_per_year": 60}, "A year has room for 37"),
        ([], {"operation": {"bunker": {"capacity_m3": 30}}}, "The tanks hold 30"),
    ],
)
def test_a_voyage_that_cannot_be_sailed_fails_its_check(legs, changes, words):
    answer = sailed(*legs, **changes)
    assert not voyage_check(answer)["passed"]
    assert words in voyage_check(answer)["detail"]


def test_a_ship_running_free_meets_its_rpm_before_its_full_load():
    answer = sailed({"distance_nm": 100, "load_percent": 100})
    assert answer["result"]["voyage"]["legs"][0]["speed_knots"] == pytest.approx(
        answer["result"]["summary"]["max_speed_knots"]
    )
    assert warnings_of(answer, "load_not_reached")


@pytest.mark.parametrize(
    ("leg", "key"),
    [
        ({"distance_nm": 10}, "speed_knots"),
        ({"distance_nm": 10, "speed_knots": 5, "load_percent": 50}, "load_percent"),
        ({"distance_nm": 10, "speed_knots": 3, "current_knots": -3}, "current_knots"),
        ({"distance_nm": 10, "speed_knots": 3, "tow": {"hull": {"lwl_m": 60}}}, "tow.hull.beam_m"),
    ],
)
def test_a_bad_leg_is_refused_by_its_field(leg, key):
    assert f"operation.voyage.legs.1.{key}" in refusal_of("estimate", request_with(LOADED, leg))


def test_only_an_estimate_sails_a_voyage():
    request = {"engine": {"model": "KTA38-M1"}, "propeller": {"count": 2}}
    assert (
        "estimate"
        in refusal_of("fuel", request | {"operation": request_with()["operation"]})["operation.profile"]
    )
    unused = warnings_of(
        calculate(
            "fuel",
            request | {"operation": TUG["operation"] | {"profile": [{"hours": 9, "load_percent": 50}]}},
        ),
        "unused_input",
    )
    assert [each["field"] for each in unused] == ["operation.voyage"]
