"""Catamarans and waterjet boats: their hulls from a builder's sheet, and their outfit."""

import pytest

from shared.tables import read_table
from tests.services.sweeps.test_rows_equal_single_requests import assert_rows_are_single_requests
from tests.support.calculate import assumptions_of, calculate, refusal_of, warnings_of

# The 82 m ferry of Molland, Turnock and Hudson (2011).
DEMIHULL = {"kind": "fast_craft", "lwl_m": 72, "beam_m": 6.7, "draught_m": 2.8, "block_coefficient": 0.42}
FERRY = DEMIHULL | {"hull_count": 2, "beam_m": 21.5, "demihull_beam_m": 6.7}
PRINTED = ("loa_m", "beam_m", "depth_m", "draught_m", "displacement_t")
BUILT = [row for row in read_table("fleet") if row["hull_count"] == "2"]


def resistance(hull, **more):
    return calculate("resistance", {"hull": hull, "speed_knots": 25} | more)


def test_the_volume_is_the_whole_ships_and_the_block_coefficient_a_demihulls():
    hull = resistance(FERRY)["result"]["hull"]
    assert [hull[key] for key in ("beam_m", "volume_m3", "block_coefficient")] == pytest.approx(
        [21.5, 2 * 567.3, 0.42], rel=1e-4
    )
    assert hull["wetted_area_m2"] == pytest.approx(1079.2, rel=0.005)


@pytest.mark.parametrize("row", BUILT, ids=lambda row: row["name"])
def test_a_built_catamaran_completes_from_its_printed_figures_without_a_doubt_of_its_proportions(row):
    hull = {"kind": row["kind"], "hull_count": 2} | {key: float(row[key]) for key in PRINTED if row[key]}
    answer = resistance(hull)
    assert {"hull.demihull_beam_m", "hull.lwl_m"} <= assumptions_of(answer).keys()
    assert not warnings_of(answer, "unlikely_proportions") + warnings_of(answer, "particulars_disagree")


@pytest.mark.parametrize(
    ("loa", "beam", "key", "printed"), [(22, 7, "displacement_t", 36.6), (27, 8.51, "draught_m", 1.27)]
)
def test_length_and_beam_alone_come_near_what_two_builders_print(loa, beam, key, printed):
    hull = resistance({"kind": "ferry", "hull_count": 2, "loa_m": loa, "beam_m": beam})["result"]["hull"]
    assert hull[key] == pytest.approx(printed, rel=0.1)


def test_demihulls_that_touch_are_refused_and_a_monohull_has_none():
    request = {"hull": FERRY | {"beam_m": 13}, "speed_knots": 25}
    assert "no gap" in refusal_of("resistance", request)["hull.demihull_beam_m"]
    unused = warnings_of(resistance(DEMIHULL | {"hull_count": 1, "demihull_beam_m": 2}), "unused_input")
    assert "hull.demihull_beam_m" in {each["field"] for each in unused}


def test_the_spacing_is_swept_through_the_beam():
    base = {"hull": FERRY, "speed_knots": 27}
    assert_rows_are_single_requests("resistance", base, "hull.beam_m", [12, 21.5, 28, 35])
    close, wide = (resistance(FERRY | {"beam_m": beam})["result"] for beam in (21.5, 35))
    assert close["hull"]["volume_m3"] == wide["hull"]["volume_m3"]
    assert close["points"][0]["total_kn"] > wide["points"][0]["total_kn"]


def test_both_hulls_carry_anodes_on_both_their_sides():
    def protection(hull, area):
        request = {"hull": hull | {"wetted_area_m2": area}, "propeller": {"count": 2, "drive": "waterjet"}}
        return calculate("cathodic-protection", request)["result"]

    one, two = protection(DEMIHULL, 540), protection(FERRY, 1080)
    assert two["current_a"] == pytest.approx(2 * one["current_a"])
    assert two["sacrificial"]["count_by_spacing"] == 2 * one["sacrificial"]["count_by_spacing"]
    sides = [(anode["demihull"], anode["side"]) for anode in two["sacrificial"]["layout"]]
    assert [sides.count(side) for side in set(sides)] == [two["sacrificial"]["count"] / 4] * 4


def test_both_hulls_meet_the_current_and_no_monohulls_turn_is_given():
    one, two = (
        calculate("thruster", {"hull": hull, "thruster": {"air_area_m2": 600}}) for hull in (DEMIHULL, FERRY)
    )
    for load in ("cross_flow_kn", "friction_kn"):
        assert two["result"]["loads"][load] == pytest.approx(2 * one["result"]["loads"][load])
    assert two["result"]["summary"]["count"] == 2
    assert two["result"]["turning"] is None
    assert warnings_of(two, "monohull_only")


def test_an_estimate_gives_a_catamaran_no_monohulls_fleet():
    hull = {"kind": "crew_boat", "hull_count": 2, "loa_m": 27, "beam_m": 8.5}
    request = {
        "hull": hull,
        "propeller": {"count": 2},
        "requirements": {"speed_knots": 22, "sizing": "fleet"},
    }
    answer = calculate("estimate", request)
    result = answer["result"]
    assert result["fleet"] is None
    assert "requirements.sizing" in {each["field"] for each in warnings_of(answer, "monohull_only")}
    weights = [result["fullness"][end]["displacement_t"] for end in ("fine", "full")]
    assert weights[0] < result["resistance"]["hull"]["displacement_t"] < weights[1] < 2 * weights[0]


@pytest.mark.parametrize("method", ["blend", "holtrop_1984"])
def test_a_waterjet_boat_has_no_appendages(method):
    answer = resistance(DEMIHULL, propeller={"count": 2, "drive": "waterjet"}, resistance={"method": method})
    assert answer["result"]["points"][0]["appendage_kn"] == 0
    assert assumptions_of(answer)["hull.appendages"] == []


def test_a_waterjet_boats_anodes_protect_no_propeller_or_rudder():
    answer = calculate(
        "cathodic-protection", {"hull": DEMIHULL, "propeller": {"count": 2, "drive": "waterjet"}}
    )
    assert [zone["kind"] for zone in answer["result"]["zones"]] == ["hull", "stern"]
    assert warnings_of(answer, "waterjets_left_out")
    assert not warnings_of(answer, "propeller_left_out")
