"""Each method against worked values, and at its traps. Published examples are in the reference cases."""

import numpy as np
import pytest

from shared.resistance.holtrop import area_with_appendages, viscous_coefficient
from shared.units import GRAVITY, KNOT
from tests.support.calculate import assumptions_of, warnings_of
from tests.support.cases import CASES
from tests.support.hulls import (
    BARGE,
    COASTER,
    HARBOUR_TUG,
    PATROL_BOAT,
    PLANING_BOAT,
    TUG,
    column,
    minimal,
    refused,
    resistance,
    ship_of,
    totals,
    without,
)

BARE_TUG = without(TUG, "wetted_area_m2") | {"appendages": []}
TUG_SPEEDS = [7, 8, 9, 10, 11]
TABLE = [{"speed_knots": 10, "total_kn": 100}, {"speed_knots": 8, "total_kn": 60}]


def knots_at(froude_number, length):
    return froude_number * (GRAVITY * length) ** 0.5 / KNOT


def test_viscous_coefficient_matches_the_1982_paper():
    hull = next(case for case in CASES if case["name"].startswith("Holtrop and Mennen 1982"))["request"][
        "hull"
    ]
    ship = ship_of(hull)
    assert viscous_coefficient(ship, 25 * KNOT, 1982) == pytest.approx(0.001963, abs=1e-6)
    assert area_with_appendages(ship) == pytest.approx(7381.45 + 50, abs=0.5)


def test_the_1982_edition_on_a_wide_hull():
    assert totals(HARBOUR_TUG, 10, "holtrop_1982") == pytest.approx([41.755], rel=1e-3)


def test_the_1982_edition_is_out_of_range_at_high_speed():
    (warning,) = warnings_of(resistance(PATROL_BOAT, 28, "holtrop_1982"), "out_of_range")
    assert "froude number is 0.6191" in warning["message"]


@pytest.mark.parametrize("joint", [0.40, 0.55])
def test_holtrop_has_no_jump_between_its_wave_formulas(joint):
    below, above = totals(
        PATROL_BOAT, [knots_at(joint + step, 55.19) for step in (-1e-6, 1e-6)], "holtrop_1984"
    )
    assert above == pytest.approx(below, rel=1e-4)


def test_a_hull_twice_as_long_as_wide_has_only_the_slow_formula():
    answer = resistance(minimal("tug", 20, 10.5, 3.5, 0.6), [8, 13], "holtrop_1984")
    assert column(answer, "status") == ["ok", "outside_method"]


@pytest.mark.parametrize(
    ("hull", "method", "field"),
    [
        (minimal("barge", 70, 21, 3, 0.96), "holtrop_1982", "hull.block_coefficient"),
        (minimal("barge", 70, 21, 3, 1), "holtrop_1984", "hull.block_coefficient"),
        (minimal("barge", 70, 21, 3, 0.9, lcb_percent=5), "holtrop_1984", "hull.half_entrance_angle_deg"),
        (minimal("barge", 70, 21, 3, 0.95, lcb_percent=-4), "holtrop_1984", "hull.lcb_percent"),
        (minimal("barge", 190, 20, 0.8, 0.8), "holtrop_1984", "hull.draught_m"),
        (COASTER | {"bulb": {"area_m2": 40, "centre_height_m": 5.9}}, "holtrop_1982", "hull.bulb"),
    ],
)
def test_holtrop_names_what_takes_its_meaning_away(hull, method, field):
    assert list(refused(hull, 5, method)) == [field]


def test_a_regression_that_has_run_away_gives_no_answer():
    pontoon = minimal("barge", 145, 13, 2, 0.9, half_entrance_angle_deg=89)
    assert "flat wall" in refused(pontoon, 10, "holtrop_1984")["resistance.method"]
    assert column(resistance(COASTER, [14, 30], "hollenbach"), "status") == ["ok", "outside_method"]


def test_a_thruster_tunnel_adds_rho_v2_pi_d2_c():
    tunnel = {"tunnels": [{"diameter_m": 1.2, "drag_coefficient": 0.005}]}
    added = totals(COASTER | tunnel, 12, "holtrop_1984")[0] - totals(COASTER, 12, "holtrop_1984")[0]
    assert added == pytest.approx(1025 * (12 * KNOT) ** 2 * np.pi * 1.2**2 * 0.005 / 1000)


def test_roughness_counts_only_above_the_standard():
    bare = COASTER | {"appendages": [], "wetted_area_m2": 2000}
    standard, smooth, rough = (totals(bare, 12, "holtrop_1984", roughness_um=ks)[0] for ks in (150, 80, 400))
    allowance = (0.105 * 400e-6 ** (1 / 3) - 0.005579) / 100 ** (1 / 3)
    assert smooth == pytest.approx(standard, rel=1e-5)
    assert rough - smooth == pytest.approx(0.5 * 1025 * (12 * KNOT) ** 2 * 2000 * allowance / 1000)


def test_van_oortmerssen_restates_the_hull_on_its_mean_length():
    amidships = {"lcb_percent": 50 * (26.82 - 25.94) / 26.82, "half_entrance_angle_deg": 25}
    expected = [7.9, 10.8, 19.3, 26.1, 39.6]
    assert totals(BARE_TUG | amidships, TUG_SPEEDS, "van_oortmerssen") == pytest.approx(expected, abs=0.05)


def test_van_oortmerssen_gives_no_answer_where_its_residuary_is_negative():
    answer = resistance(HARBOUR_TUG, list(range(5, 17)), "van_oortmerssen")
    assert "negative_resistance" in column(answer, "status")


def test_guldhammer_harvald_on_the_tug_and_the_barge():
    assert totals(BARE_TUG, TUG_SPEEDS, "guldhammer_harvald") == pytest.approx(
        [8.1, 12, 18.3, 27.9, 38.2], abs=0.06
    )
    assert totals(BARGE, 10, "guldhammer_harvald") == pytest.approx([145.9], rel=2e-3)


def test_guldhammer_harvald_stops_at_its_ceiling():
    assert column(resistance(PATROL_BOAT, [12, 28], "guldhammer_harvald"), "status") == [
        "ok",
        "outside_method",
    ]


def test_hollenbach_counts_twin_screw_appendages():
    hull, twin = COASTER | {"wetted_area_m2": 2100}, {"count": 2, "diameter_m": 3.5}
    fitted = hull | {"appendages": [{"kind": "shaft brackets", "count": 2}, {"kind": "hull_bossings"}]}
    plain, counted = (column(resistance(h, 14, "hollenbach", twin), "wave_kn")[0] for h in (hull, fitted))
    assert counted / plain == pytest.approx(3**0.0481 * 2**0.1699)


def test_hollenbach_lies_within_its_envelope():
    answer = resistance(COASTER, 14, "hollenbach", {"count": 1, "diameter_m": 4})
    (total,), (envelope,) = column(answer), answer["result"]["envelope"]
    assert 0.75 * total < envelope["least_kn"] < total
    assert envelope["greatest_kn"] == pytest.approx(1.204 * total)


def test_hollenbach_in_ballast_has_its_own_regression_for_one_screw():
    light = minimal("cargo", 100, 17, 4, 0.68)
    design, ballast = (totals(light, 13, "hollenbach", loading=name)[0] for name in ("design", "ballast"))
    assert 0.01 < abs(ballast / design - 1) < 0.3
    assert "resistance.loading" in refused(light, 13, "hollenbach", {"count": 2}, loading="ballast")


def test_series_60_for_a_ship_shorter_than_its_basis():
    hull = minimal("cargo", 100, 100 / 7.5, 100 / 18.75, 0.6, lcb_percent=-1.5, appendages=[])
    assert totals(hull, 0.85 * (100 / 0.3048) ** 0.5, "series_60") == pytest.approx([156.43], rel=1e-3)


def test_series_60_takes_no_correlation_allowance_and_says_so():
    answer = resistance(COASTER, 12, "series_60", correlation_allowance=0.0004)
    assert column(answer) == totals(COASTER, 12, "series_60")
    assert warnings_of(answer, "unused_input")[0]["field"] == "resistance.correlation_allowance"


def test_savitsky_lift_carries_the_weight():
    (running,) = resistance(PLANING_BOAT, 45, "savitsky")["result"]["planing"]
    speed, ratio = 45 * KNOT, running["wetted_length_ratio"]
    flat = running["trim_deg"] ** 1.1 * (0.012 * ratio**0.5 + 0.0055 * ratio**2.5 * GRAVITY * 6.5 / speed**2)
    assert (flat - 0.0065 * 20 * flat**0.6) * 0.5 * 1025 * speed**2 * 6.5**2 == pytest.approx(70e3 * GRAVITY)


def test_savitsky_has_no_answer_before_the_hull_planes():
    answer = resistance(PLANING_BOAT, [5, 15, 45], "savitsky")
    assert column(answer, "status") == ["outside_method", "not_planing", "ok"]
    assert answer["result"]["planing"][1]["trim_deg"] is None


def test_npl_on_the_patrol_boat():
    assert totals(PATROL_BOAT, 28, "npl") == pytest.approx([300], rel=5e-3)


def test_series_64_interpolates_the_residuary_between_its_rows_and_its_hulls():
    hull = minimal("fast_craft", 80, 8, 2.7, 0.4, wetted_area_m2=700)
    slenderness, speed = 80 / (80 * 8 * 2.7 * 0.4) ** (1 / 3), knots_at(0.65, 80)
    laws = [(758, -2.81), (279, -2.42), (42184, -4.56), (29257, -4.47)]
    cr = np.mean([a * slenderness**n for a, n in laws]) / 1000
    wave = 0.5 * 1025 * (speed * KNOT) ** 2 * 700 * cr / 1000
    assert column(resistance(hull, speed, "series_64"), "wave_kn") == pytest.approx([wave])


def test_mercier_savitsky_checks_the_hull_against_its_limits():
    assert not warnings_of(resistance(PATROL_BOAT, 33, "mercier_savitsky"), "out_of_range")
    blunt = resistance(PATROL_BOAT | {"half_entrance_angle_deg": 35}, 28, "mercier_savitsky")
    assert [each["field"] for each in warnings_of(blunt, "out_of_range")] == ["hull.half_entrance_angle_deg"]


def test_a_table_is_interpolated_and_never_extrapolated():
    answer = resistance(COASTER, [0, 7.9, 8, 9.5, 10, 10.1], table=TABLE)
    assert assumptions_of(answer)["resistance.method"] == "table"
    assert column(answer) == [0, None, 60, 90, 100, None]


def test_a_table_says_that_it_adds_no_tunnel():
    answer = resistance(COASTER | {"tunnels": [{"diameter_m": 1}]}, 9, table=TABLE)
    assert [warning["field"] for warning in warnings_of(answer, "unused_input")] == ["hull.tunnels"]


@pytest.mark.parametrize("rows", [[*TABLE, TABLE[0]], [{"speed_knots": 0, "total_kn": 5}, *TABLE]])
def test_an_impossible_table_is_refused(rows):
    assert "resistance.table" in refused(COASTER, 9, table=rows)


NUDGED = {
    "holtrop_1984": (
        PATROL_BOAT | {"half_entrance_angle_deg": 14, "wetted_area_m2": 400},
        16,
        "lwl_m beam_m draught_m displacement_t midship_coefficient waterplane_coefficient lcb_percent "
        "stern_coefficient transom_area_m2 half_entrance_angle_deg wetted_area_m2",
    ),
    "van_oortmerssen": (
        TUG,
        10,
        "lwl_m lpp_m beam_m draught_m midship_coefficient lcb_percent wetted_area_m2",
    ),
    "hollenbach": (COASTER | {"lpp_m": 97, "los_m": 103}, 14, "lwl_m lpp_m los_m beam_m block_coefficient"),
    "mercier_savitsky": (PATROL_BOAT, 28, "lwl_m beam_m displacement_t transom_area_m2"),
}


@pytest.mark.parametrize(
    ("method", "key"), [(name, key) for name in NUDGED for key in NUDGED[name][2].split()]
)
def test_a_nudged_input_moves_the_result(method, key):
    hull, speed, _ = NUDGED[method]
    assert totals(hull | {key: hull[key] * 1.01}, speed, method) != pytest.approx(
        totals(hull, speed, method), rel=1e-7
    )
