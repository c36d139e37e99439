"""An estimate's parts are ones that a yard can order."""

from collections import Counter
from dataclasses import replace

import pytest

from shared.schemas.catalogue import extend_catalogue, starter_catalogue
from shared.units import GRAM_PER_KILOWATT_HOUR, KILOWATT, RPM
from tests.support.briefs import cargo_brief, tug_brief
from tests.support.calculate import assumptions_of, calculate, example, refusal_of, warnings_of

TUG = {
    "hull": {"kind": "tug", "lwl_m": 27, "beam_m": 9, "draught_m": 3.6, "block_coefficient": 0.55},
    "requirements": {"speed_knots": 11, "bollard_pull_t": 30},
    "propeller": {"count": 2},
}
SCREW = {"count": 2, "blades": 4, "area_ratio": 0.7, "diameter_m": 2.2, "pitch_ratio": 0.8}
OWN_PLANT = {
    "hull": TUG["hull"],
    "propeller": SCREW,
    "gearbox": {"ratio": 4.96},
    "engine": {"power_kw": 1081, "rpm": 1000},
}


def estimate(request, catalogue=None):
    return calculate("estimate", request, catalogue)


def check(answer, name):
    return next(each for each in answer["result"]["checks"] if each["name"] == name)


@pytest.fixture(scope="module")
def free_designs():
    briefs = [make(seed) for make in (tug_brief, cargo_brief) for seed in range(20)]
    return [(brief, estimate(brief)) for brief in briefs if "drive" not in brief["propeller"]]


@pytest.mark.parametrize(
    ("gearbox", "passed"),
    [
        ({"max_power_kw": 1258, "max_rpm": 2100}, False),
        ({"model": "W5200"}, False),
        ({"kw_per_rpm": 1.08}, False),
        ({"kw_per_rpm": 1.09}, True),
    ],
)
def test_a_gearbox_is_rated_by_torque(gearbox, passed):
    plant = OWN_PLANT | {"gearbox": {"ratio": 4.96} | gearbox}
    verdict = check(estimate(plant), "gearbox")
    assert verdict["passed"] is passed
    assert "1.081" in verdict["detail"]
    assert bool(warnings_of(calculate("matching", plant), "gearbox_overloaded")) is not passed


def test_the_designer_picks_an_engine_that_the_users_gearbox_carries():
    answer = estimate(TUG | {"gearbox": {"ratio": 4.96, "model": "W5200"}})
    assert answer["result"]["design"]["engine"]["rpm"] > 1500
    assert check(answer, "gearbox")["passed"]


def test_free_designs_keep_to_what_is_built(free_designs):
    ratios = Counter()
    for brief, answer in free_designs:
        design = answer["result"]["design"]
        engine, gearbox = design["engine"], design["gearbox"]
        ratios[gearbox["ratio"]] += 1
        assert gearbox["ratio"] <= (7.1 if brief["hull"]["kind"] == "tug" else 6.1)
        assert gearbox.get("kw_per_rpm", 99) >= engine["power_kw"] / engine["rpm"]
        assert design["propeller"]["area_ratio"] >= 0.5
        assert 700 <= engine["rpm"] <= 2100
        assert engine.get("rating") not in ("D", "E", "L", "S", "M", "Intermittent Duty")
    assert max(ratios.values()) < len(free_designs) / 4
    assert sum(
        not answer["result"]["design"]["gearbox"]["generic"] for _, answer in free_designs
    ) > 0.6 * len(free_designs)


def test_a_great_engine_gets_a_medium_speed_and_a_ratio_built_for_its_torque():
    hull = {"kind": "cargo", "lwl_m": 150, "beam_m": 24, "draught_m": 9, "block_coefficient": 0.72}
    design = estimate({"hull": hull, "requirements": {"speed_knots": 16}, "propeller": {"count": 1}})[
        "result"
    ]["design"]
    torque = design["engine"]["power_kw"] / design["engine"]["rpm"]
    deepest = max(
        box.ratio
        for box in starter_catalogue().gearboxes
        if (box.input_rating or 0) >= torque * KILOWATT / RPM
    )
    assert design["engine"]["power_kw"] > 6000
    assert design["engine"]["rpm"] <= 1005
    assert design["gearbox"]["ratio"] <= deepest


def test_a_generic_engine_of_a_speed_that_is_not_built_is_cautioned():
    small = cargo_brief(1)
    assert not warnings_of(estimate(small), "unusual_engine_speed")
    assert warnings_of(estimate(small | {"gearbox": {"ratio": 1}}), "unusual_engine_speed")


def test_the_duty_rating_must_allow_the_ships_hours():
    def year(hours):
        return {"operation": {"profile": [{"hours": hours, "load_percent": 70}]}}

    yanmars = replace(
        starter_catalogue(), engines=tuple(e for e in starter_catalogue().engines if e.maker == "Yanmar")
    )
    ratings = [
        estimate(TUG | year(hours), yanmars)["result"]["design"]["engine"]["rating"] for hours in (3500, 6000)
    ]
    assert ratings == ["H", "C"]
    own = {"engine": {"model": "12AYM-WST", "power_kw": 882}}
    assert not warnings_of(estimate(TUG | own | year(3500)), "duty_rating")
    assert "allows 4000 hours" in warnings_of(estimate(TUG | own | year(6000)), "duty_rating")[0]["message"]
    light = estimate(TUG | {"engine": {"model": "12AYM-WGT"}} | year(500))
    assert "light duty" in warnings_of(light, "duty_rating")[0]["message"]


@pytest.mark.parametrize("cylinders", [5, 6, 8])
def test_the_blades_do_not_divide_the_cylinders_where_that_costs_little(cylinders):
    answer = estimate(cargo_brief(1) | {"engine": {"power_kw": 2500, "rpm": 1000, "cylinders": cylinders}})
    assert cylinders % answer["result"]["design"]["propeller"]["blades"]
    assert not warnings_of(answer, "blades_and_cylinders")


def test_given_blades_that_divide_the_cylinders_are_noted():
    assert warnings_of(
        estimate(OWN_PLANT | {"engine": OWN_PLANT["engine"] | {"cylinders": 8}}), "blades_and_cylinders"
    )


def test_the_clearance_follows_the_diameter():
    barge = example("oil_barge_5000dwt")
    answer = estimate(barge)
    chosen = answer["result"]["propeller_selection"]["selected"]
    assert chosen["available_clearance_m"] == pytest.approx(1.86 - chosen["diameter_m"] / 2)
    assert chosen["required_clearance_m"] <= chosen["available_clearance_m"]
    assert not warnings_of(answer, "fixed_clearance")

    stern = barge["selection"]["clearance"]
    del stern["hull_above_shaft_m"]
    assert "selection.clearance.available_m" in refusal_of("estimate", barge)
    stern["available_m"] = 0.71
    fixed = estimate(barge)
    assert fixed["result"]["summary"]["diameter_m"] > chosen["diameter_m"]
    assert warnings_of(fixed, "fixed_clearance")[0]["severity"] == "caution"
    assert not warnings_of(
        estimate(barge | {"propeller": {"count": 2, "diameter_m": 2.3}}), "fixed_clearance"
    )


def test_an_azimuth_drive_is_a_listed_unit_or_one_of_a_usual_loading():
    brief = TUG | {"propeller": {"count": 2, "drive": "azimuth"}}
    result = estimate(brief)["result"]
    drive = result["azimuth_drive"]
    unit = next(
        each for each in starter_catalogue().thrusters if f"{each.maker} {each.model}" == drive["name"]
    )
    assert result["summary"]["diameter_m"] == unit.diameter
    assert result["design"]["engine"]["power_kw"] <= drive["power_kw"] == unit.power / KILOWATT
    assert result["shafting"]["propeller_shaft_diameter_mm"] is None

    generic = estimate(brief, replace(starter_catalogue(), thrusters=()))["result"]["azimuth_drive"]
    assert generic["generic"]
    assert 300 <= generic["disc_loading_kw_m2"] <= generic["max_disc_loading_kw_m2"] == 500
    small = estimate(brief | {"propeller": brief["propeller"] | {"diameter_m": 1.55}})
    assert warnings_of(small, "disc_loading")


def test_an_open_units_curves_are_funenos():
    def point(**changes):
        request = {"propeller": SCREW | {"drive": "azimuth"} | changes, "advance_ratio": [0, 0.512]}
        return calculate("open-water", request)["result"]["points"]

    (at_rest, bare), (unit_at_rest, unit) = point(), point(leg_losses=True)
    assert unit_at_rest["kt"] / at_rest["kt"] == pytest.approx(0.968, abs=5e-4)
    assert unit["kt"] / bare["kt"] == pytest.approx(0.1653 / 0.162, rel=1e-3)
    assert unit["kq"] / bare["kq"] == pytest.approx(0.02452 / 0.0225, rel=1e-3)


def test_a_leg_is_counted_once():
    plant = OWN_PLANT | {"propeller": SCREW | {"drive": "azimuth"}}
    by_default, listed = (
        calculate("matching", plant | {"hull": TUG["hull"] | each}) for each in ({}, {"appendages": []})
    )
    assert "propeller.leg_losses" not in assumptions_of(by_default)
    assert assumptions_of(listed)["propeller.leg_losses"] is True


@pytest.mark.parametrize(
    ("duty", "drive"),
    [({"advance_speed_knots": 0, "power_kw": 1500}, "shaft"), ({"speed_knots": 11}, "azimuth")],
)
def test_a_selection_tries_nozzles_where_an_estimate_would(duty, drive):
    request = {"hull": TUG["hull"], "duty": duty, "propeller": {"count": 2, "drive": drive}}
    series = {each["series"] for each in calculate("propeller-selection", request)["result"]["candidates"]}
    assert series >= {"B", "Ka4-70/19A"}


def test_a_nozzle_or_another_shaft_is_suggested_where_it_saves_much():
    barge = example("barge_230ft")
    answer = estimate(barge)
    saving = warnings_of(answer, "try_a_nozzle")[0]["message"]
    assert "27% less" in saving
    assert warnings_of(answer, "another_shaft")
    ducted = estimate(barge | {"propeller": barge["propeller"] | {"nozzle": True}})["result"]["summary"]
    assert ducted["brake_power_kw"] < 0.8 * answer["result"]["summary"]["brake_power_kw"]
    selection = {key: barge[key] for key in ("hull", "propeller", "propulsion")} | {
        "duty": {"speed_knots": 10}
    }
    assert warnings_of(calculate("propeller-selection", selection), "try_a_nozzle")
    for content in (estimate(example("patrol_boat_60m")), estimate(TUG)):
        assert not warnings_of(content, "try_a_nozzle") + warnings_of(content, "another_shaft")


def test_drives_are_compared_with_like_screws():
    def unlike(request):
        return [
            each
            for each in warnings_of(estimate(request), "unlike_comparison")
            if each["field"] == "alternatives"
        ]

    decision = example("decisions/shafts_or_azimuth")
    assert decision["propeller"] | {"drive": "azimuth"} == decision["alternatives"][0]["propeller"]
    assert not unlike(decision)
    assert unlike(decision | {"propeller": {"count": 2, "series": "B"}})


@pytest.mark.parametrize(
    ("material", "root", "outer"), [("manganese_bronze", 95.0, 43.8), ("nickel_aluminium_bronze", 76.5, 43.6)]
)
def test_shaft_and_blades_match_the_oil_barges_worked_figures(material, root, outer):
    plant = {
        "hull": example("oil_barge_5000dwt")["hull"],
        "propeller": {"count": 2, "blades": 4, "area_ratio": 0.55, "diameter_m": 2.0, "pitch_ratio": 0.66},
        "gearbox": {"ratio": 4},
        "engine": {"power_kw": 1140, "rpm": 4 * 371},
        "shafting": {"blade_material": material, "tensile_strength_mpa": 600},
    }
    sized = estimate(plant)["result"]["shafting"]
    assert sized["propeller_shaft_diameter_mm"] == pytest.approx(165.5, abs=0.06)
    assert sized["intermediate_shaft_diameter_mm"] == pytest.approx(131.3, abs=0.06)
    assert (sized["root_thickness_mm"], sized["outer_thickness_mm"]) == pytest.approx((root, outer), abs=0.06)
    if root == 76.5:
        # The worked mass is for 8400 kg/m3, and a bore of 170 mm.
        assert sized["propeller_mass_kg"] == pytest.approx(747 * 7600 / 8400, rel=0.01)
        assert sized["propeller_inertia_kg_m2"] == pytest.approx(131 * 7600 / 8400, rel=0.01)


def test_steel_counts_for_no_more_than_the_rule_allows():
    usual, strong = (
        estimate(OWN_PLANT | {"shafting": {"tensile_strength_mpa": each}}) for each in (600, 900)
    )
    diameters = [each["result"]["summary"]["propeller_shaft_diameter_mm"] for each in (usual, strong)]
    assert diameters[0] == diameters[1]
    assert warnings_of(strong, "limited_input")


def test_the_bill_takes_prices_by_mass_and_by_kilowatt():
    prices = dict.fromkeys(("engine_per_kw", "gearbox_per_kw", "nozzle_per_kw", "steering_per_kw"), 10)
    prices |= {"propeller_per_kg": 30, "shaft_line_per_kg": 7, "anode_per_kg": 0}
    result = estimate(TUG | {"prices": prices, "shafting": {"length_m": 8}})["result"]
    summary = result["summary"]
    assert summary["shaft_mass_kg"] == pytest.approx(
        7850 * 8 * 0.785398e-6 * summary["propeller_shaft_diameter_mm"] ** 2
    )
    assert summary["capital_cost"] == pytest.approx(
        40 * summary["installed_power_kw"] + 60 * summary["propeller_mass_kg"] + 14 * summary["shaft_mass_kg"]
    )
    lengthless = estimate(TUG | {"prices": prices})
    assert "shaft lines" in lengthless["result"]["cost"]["options"][0]["left_out"]
    assert "length_m" in warnings_of(lengthless, "missing_input")[0]["message"]


@pytest.mark.parametrize(("rpm", "low", "high"), [(1800, 205, 215), (1000, 190, 205)])
def test_the_default_consumption_is_that_of_the_speed_class(rpm, low, high):
    request = {
        "engine": {"power_kw": 1000, "rpm": rpm},
        "operation": {"engine_count": 1, "profile": [{"hours": 1000, "load_percent": 100}]},
    }
    assert low < calculate("fuel", request)["result"]["summary"]["fuel_t"] < high


@pytest.mark.parametrize(("slow", "fast", "best"), [(195, 215, 4.4), (215, 195, 4.96)])
def test_gear_ratios_are_ranked_by_the_consumption_at_their_rpm(slow, fast, best):
    points = [
        {"rpm": rpm, "power_kw": power, "sfoc_g_kwh": sfoc}
        for rpm, sfoc in ((500, slow), (1000, fast))
        for power in (100, 1081)
    ]
    request = OWN_PLANT | {
        "engine": OWN_PLANT["engine"] | {"sfoc_map": points},
        "gearbox": {"ratio": [4.4, 4.96]},
    }
    result = calculate("matching", request | {"requirements": {"speed_knots": 9}, "speed_knots": 9})["result"]
    assert result["summary"]["gear_ratio"] == best
    point = result["selected"]["conditions"][0]["points"][0]
    sfoc = slow + (fast - slow) * (point["engine_rpm"] - 500) / 500
    assert point["fuel_kg_h"] == pytest.approx(2 * point["brake_power_per_shaft_kw"] * sfoc / 1000)


def test_consumption_along_both_curves_of_a_catalogue_makes_a_map():
    def row(curve, rpm, power, sfoc):
        figures = {"revs": rpm * RPM, "power": power * KILOWATT, "sfoc": sfoc * GRAM_PER_KILOWATT_HOUR}
        return {"model": "KTA38-M1", "rated_power": 746 * KILOWATT, "curve": curve} | figures

    rows = [row("limit", 1400, 600, 200), row("propeller", 1400, 351, 225), row("propeller", 1800, 746, 208)]
    engine = next(
        each
        for each in extend_catalogue(starter_catalogue(), {"engine_curves": rows}).engines
        if each.model == "KTA38-M1"
    )
    assert (len(engine.sfoc_map), engine.sfoc_curve) == (3, ())


def test_a_table_with_a_nozzle_puts_nozzles_on_the_bill():
    rows = [(0, 0.5, 0.045, 0.25), (0.4, 0.28, 0.038, 0.08), (0.8, 0.02, 0.02, -0.05)]
    table = [dict(zip(("advance_ratio", "kt", "kq", "kt_nozzle"), row, strict=True)) for row in rows]
    request = {
        "hull": {"kind": "tug", "loa_m": 29, "beam_m": 9, "depth_m": 4.4},
        "requirements": {"bollard_pull_t": 25},
        "propeller": {"count": 2, "diameter_m": 2, "table": table},
        "prices": {"engine_per_kw": 300, "propeller_each": 20_000, "nozzle_each": 15_000},
    }
    [option] = calculate("estimate", request)["result"]["cost"]["options"]
    assert "nozzles" in {item["name"] for item in option["items"]}


def test_a_table_takes_a_legs_losses_on_request():
    rows = [{"advance_ratio": j, "kt": 0.4 - 0.4 * j, "kq": 0.055 - 0.045 * j} for j in (0, 0.512, 0.9)]

    def answer(**changes):
        propeller = {"drive": "azimuth", "table": rows, "leg_losses": True} | changes
        return calculate("open-water", {"propeller": propeller, "advance_ratio": 0.512})

    [unit] = answer()["result"]["points"]
    assert unit["kt"] / rows[1]["kt"] == pytest.approx(0.1653 / 0.162, rel=1e-3)
    assert unit["kq"] / rows[1]["kq"] == pytest.approx(0.02452 / 0.0225, rel=1e-3)
    assert warnings_of(answer(table=[row | {"kt_nozzle": 0} for row in rows]), "leg_left_out")
    assert warnings_of(answer(drive="shaft"), "unused_input")
