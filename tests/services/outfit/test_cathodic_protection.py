from collections import Counter

import pytest

from tests.support.calculate import assumptions_of, calculate, example, refusal_of, warnings_of

DECISION = example("decisions/zinc_or_impressed_current")
HULL = DECISION["hull"]
BLOCK = {"material": "zinc", "net_mass_kg": 4.8, "length_m": 0.29, "width_m": 0.1, "height_m": 0.05}


def zones(density=15, **more):
    return [
        {"name": name, "area_m2": area, "current_density_ma_m2": density, **more}
        for name, area in (("hull", 401.96), ("stern", 44.66))
    ]


def study(**changes):
    """The patrol boat study's request."""
    protection = {"life_years": 2, "zones": zones(), "anode": BLOCK, "resistivity_ohm_m": 0.2} | changes
    return {"hull": HULL, "protection": protection, "speed_knots": 28}


def protect(request):
    return calculate("cathodic-protection", request)


def decide(**prices):
    given = {key: price for key, price in (DECISION["prices"] | prices).items() if price is not None}
    return protect(DECISION | {"prices": given})


def test_the_studys_38_anodes_with_their_spacing_output_and_drag():
    result = protect(study(utilisation=1, margin_percent=20))["result"]
    anodes, drag = result["sacrificial"], result["drag"]
    assert (anodes["count"], anodes["governed_by"]) == (38, "mass")
    assert anodes["installed_mass_kg"] == pytest.approx(182.4)
    assert anodes["spacing_m"] == pytest.approx(2.89, abs=0.005)
    assert (anodes["new_output_a"], anodes["spent_output_a"]) == pytest.approx((0.828, 0.541), abs=5e-4)
    assert (drag["low_kn"], drag["high_kn"]) == pytest.approx((2.90, 7.16), rel=0.005)
    assert (drag["power_low_kw"], drag["power_high_kw"]) == pytest.approx((70, 172), rel=0.01)


def test_each_of_the_studys_shortcuts_draws_a_warning():
    codes = {warning["code"] for warning in protect(study(utilisation=1))["warnings"]}
    assert codes >= {"high_utilisation", "propeller_left_out", "low_current_density", "anode_size_and_mass"}
    assert "unlikely_value" in codes  # its area counts a bulb that the hull does not have


@pytest.mark.parametrize(("density", "count"), [(15, 40), (26, 68), (45, 118)])
def test_counts_with_utilisation_at_the_abs_densities(density, count):
    assert protect(study(zones=zones(density)))["result"]["sacrificial"]["count"] == count


def test_impressed_current_for_the_patrol_boat():
    screws = {"name": "propellers", "area_m2": 5.655, "current_density_ma_m2": 500}
    system = protect(study(zones=[*zones(final_current_density_ma_m2=40), screws]))["result"][
        "impressed_current"
    ]
    assert system["current_a"] == pytest.approx(26, abs=0.2)
    assert system["anode_count"] == 2
    each = system["current_a"] / 2
    circuit = 0.315 * 0.2 / (each / 600) ** 0.5 + 0.0175 * 20 / 16
    assert system["voltage_v"] == pytest.approx(1.25 * (each * circuit + 2))


def test_impressed_current_anodes_grow_to_keep_the_voltage_in_an_estuary():
    assert protect(study(zones=zones(45), resistivity_ohm_m=1))["result"]["impressed_current"][
        "voltage_v"
    ] == pytest.approx(24)


def test_zones_come_from_the_hull_and_its_propellers():
    answer = protect(DECISION)
    found = {zone["name"]: zone for zone in answer["result"]["zones"]}
    assert list(found) == ["hull", "stern", "propellers", "rudders"]
    assert found["hull"]["area_m2"] == pytest.approx(0.9 * assumptions_of(answer)["hull.wetted_area_m2"])
    assert found["hull"]["current_density_ma_m2"] == 26
    assert found["propellers"]["current_a"] == pytest.approx(2.8, abs=0.05)
    assert not warnings_of(answer, "anode_size_and_mass")


def test_ducted_azimuth_drives_have_nozzles_and_no_rudders():
    propeller = {"count": 2, "diameter_m": 2, "series": "Ka4-70/19A", "drive": "azimuth"}
    result = protect({"hull": HULL | {"appendages": []}, "propeller": propeller})["result"]
    assert [zone["name"] for zone in result["zones"]] == ["hull", "stern", "propellers", "nozzles"]


def test_insulated_propellers_draw_nothing():
    answer = protect(DECISION | {"protection": {"propeller_bonded": False}})
    assert "propellers" not in [zone["name"] for zone in answer["result"]["zones"]]
    assert not warnings_of(answer, "propeller_left_out")


def test_the_layout_is_symmetric_on_frames_and_denser_aft():
    anodes = protect(DECISION)["result"]["sacrificial"]
    port, starboard = ([a for a in anodes["layout"] if a["side"] == side] for side in ("port", "starboard"))
    assert len(port) * 2 == anodes["count"]
    assert [a["x_m"] for a in port] == [a["x_m"] for a in starboard]
    assert [a["x_m"] for a in port] == pytest.approx([a["frame"] * 0.5 for a in port])
    assert Counter(a["region"] for a in port)["aft"] > 0.35 * len(port)


def test_spacing_governs_where_a_few_heavy_anodes_would_do():
    anodes = protect(study(anode={"material": "aluminium", "net_mass_kg": 60}))["result"]["sacrificial"]
    assert (anodes["governed_by"], anodes["count"]) == ("spacing", 16)
    assert anodes["life_years"] > 2


def test_the_default_anode_grows_with_the_hull_while_it_wastes_little_metal():
    barge, launch = (
        example("oil_barge_5000dwt")["hull"],
        {"lwl_m": 15, "beam_m": 4, "draught_m": 1, "block_coefficient": 0.5},
    )
    large, small = (protect({"hull": hull}) for hull in (barge, launch))
    assert assumptions_of(small)["protection.anode.net_mass_kg"] == pytest.approx(4.8)
    anodes = large["result"]["sacrificial"]
    assert assumptions_of(large)["protection.anode.net_mass_kg"] == anodes["anode"]["net_mass_kg"] > 9
    assert anodes["installed_mass_kg"] <= 1.4 * anodes["net_mass_kg"]
    assert not warnings_of(large, "crowded_anodes")
    assert warnings_of(protect({"hull": barge, "protection": {"anode": BLOCK}}), "crowded_anodes")


@pytest.mark.parametrize(
    "anode", [{"net_mass_kg": 20}, {"length_m": 0.58}, {"net_mass_kg": 9, "width_m": 0.15, "height_m": 0.03}]
)
def test_what_is_left_out_of_an_anode_agrees_with_what_is_given(anode):
    used = protect(study(anode=anode))["result"]["sacrificial"]["anode"]
    assert used.items() >= anode.items()
    assert used["length_m"] * used["width_m"] * used["height_m"] * 7130 == pytest.approx(used["net_mass_kg"])


def test_without_a_hull_there_are_stations_but_no_lengths_or_drag():
    answer = protect({"protection": study()["protection"], "speed_knots": 28})
    assert answer["result"]["drag"] is None
    assert {a["x_m"] for a in answer["result"]["sacrificial"]["layout"]} == {None}
    assert warnings_of(answer, "missing_input")[0]["field"] == "hull"


@pytest.mark.parametrize(("material", "capacity"), [("zinc", 780), ("aluminium", 2000), ("magnesium", 1100)])
def test_the_mass_follows_the_alloys_capacity(material, capacity):
    result = protect(study(anode={"material": material}))["result"]
    assert result["sacrificial"]["net_mass_kg"] == pytest.approx(result["current_a"] * 17520 / 0.8 / capacity)


def test_the_alloy_is_matched_to_the_water():
    river = {"hull": HULL, "water": {"kind": "fresh"}}
    assert protect(river)["result"]["sacrificial"]["anode"]["material"] == "magnesium"
    assert warnings_of(protect(river | {"protection": {"anode": BLOCK}}), "unsuitable_anode")
    assert warnings_of(protect(study(anode={"material": "magnesium"})), "unsuitable_anode")


def test_salinity_and_temperature_give_the_resistivity():
    request = {"hull": HULL, "water": {"temperature_c": 30}, "protection": {"salinity": 5}}
    assert protect(request)["result"]["resistivity_ohm_m"] == pytest.approx(1.01)


def test_impressed_current_is_not_advised_on_aluminium():
    assert protect(study(hull_material="aluminium"))["result"]["impressed_current"]["advised"] is False


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"zones": zones(0.015)}, "zones.0.current_density_ma_m2", "A/m2"),
        ({"utilisation": 80}, "utilisation", "fraction"),
        ({"anode": BLOCK | {"length_m": 290}}, "anode.length_m", "mm"),
        ({"anode": {"material": "magnesium"}, "hull_material": "aluminium"}, "anode.material", "not allowed"),
        ({"anode": {"shape": "stand_off"}, "utilisation": 1}, "utilisation", "Nothing would be left"),
        ({"anode": {"net_mass_kg": 0.05}, "zones": zones(2000)}, "anode", "larger anode"),
        ({"frame_spacing_m": 3, "max_spacing_m": 2}, "frame_spacing_m", "no place"),
    ],
)
def test_impossible_inputs_are_refused_with_their_cause(change, field, words):
    assert words in refusal_of("cathodic-protection", study(**change))[f"protection.{field}"]


def test_a_hull_too_flat_for_the_area_regression_is_asked_for_its_area():
    raft = {"lwl_m": 60, "beam_m": 30, "draught_m": 0.05, "block_coefficient": 0.9}
    assert "hull.wetted_area_m2" in refusal_of("cathodic-protection", {"hull": raft})


def test_nothing_to_protect_is_refused():
    assert "hull" in refusal_of("cathodic-protection", {})["protection.zones"]


def test_the_yearly_fuel_is_the_drags_power_for_the_hours():
    engine = {"power_kw": 3000, "rpm": 1800, "sfoc_g_kwh": 200}
    drag = protect(study(hours=1000) | {"engine": engine})["result"]["drag"]
    assert drag["fuel_high_t"] == pytest.approx(drag["power_high_kw"] * 1000 * 200e-6)


def test_each_mode_drags_at_its_own_speed():
    def fuel(speed, hours):
        request = DECISION | {"speed_knots": speed, "protection": DECISION["protection"] | {"hours": hours}}
        return protect(request)["result"]["drag"]["fuel_low_t"]

    assert protect(DECISION)["result"]["drag"]["fuel_low_t"] == pytest.approx(fuel(15, 2000) + fuel(28, 150))


def test_an_older_engine_burns_more_for_the_same_drag():
    def fuel(**operation):
        engine = {"power_kw": 3000, "rpm": 1800}
        request = DECISION | {"engine": engine, "operation": DECISION["operation"] | operation}
        return protect(request)["result"]["drag"]["fuel_low_t"]

    assert fuel(engine_year=1980) == pytest.approx(fuel() * 210 / 185)


def test_the_patrol_boats_decision_adds_up():
    result = protect(DECISION)["result"]
    anodes, comparison = result["sacrificial"], result["comparison"]
    one_set = anodes["installed_mass_kg"] * 90_000 + anodes["count"] * 150_000
    annual = one_set / 2 + result["drag"]["fuel_low_t"] / 0.84 * 12e6
    assert comparison["sacrificial"]["present_cost_low"] == pytest.approx(
        one_set + annual / 0.117460, rel=1e-5
    )
    assert comparison["cheaper"] == "impressed_current"
    assert result["summary"]["verdict"].startswith("Impressed current is cheaper, by 31,800,000 to")
    assert comparison["payback_shortest_years"] < comparison["payback_longest_years"] < 20


def test_the_verdict_turns_at_the_break_even_prices():
    comparison = protect(DECISION)["result"]["comparison"]
    low, high = comparison["break_even_price_low"], comparison["break_even_price_high"]
    verdicts = [
        decide(impressed_current_system=price)["result"]["comparison"]["cheaper"]
        for price in (0.99 * low, 1.01 * low, 0.99 * high, 1.01 * high)
    ]
    assert verdicts == ["impressed_current", "undecided", "undecided", "sacrificial"]


def test_without_a_price_there_is_no_verdict():
    unquoted = decide(impressed_current_system=None)["result"]["comparison"]
    assert unquoted["cheaper"] is None
    assert unquoted["break_even_price_low"] > 0
    answer = decide(anode_per_kg=None)
    assert answer["result"]["comparison"]["verdict"] == "There is no verdict without: prices.anode_per_kg."
    assert warnings_of(answer, "missing_price")[0]["field"] == "prices.anode_per_kg"
