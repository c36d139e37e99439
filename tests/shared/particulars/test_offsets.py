"""A hull given by its offsets: exact hydrostatics, and one hull at any draught in every calculation."""

from contextlib import suppress

import numpy as np
import pytest

from shared.notices import Refusal
from tests.services.sweeps.test_rows_equal_single_requests import assert_rows_are_single_requests
from tests.support.calculate import assumptions_of, calculate, refusal_of, warnings_of
from tests.support.lines import BARGE_AREA, BARGE_SIDE, barge_keel, box, raked_barge, wigley


def at(offsets, draught, **hull):
    answer = calculate("hydrostatics", {"hull": {"offsets": offsets, **hull}, "draught_m": draught})
    return answer["result"]["points"][0]


def resistance(hull, **more):
    return calculate("resistance", {"hull": hull, "speed_knots": 8} | more)


@pytest.mark.parametrize(
    ("offsets", "draught", "volume", "area"),
    [
        (wigley(), 6.25, 1e6 / 360, 1487.91),
        (wigley(11, 5, freeboard=2), 6.25, 1e6 / 360, 1487.91),
        (box(), 3, 3240, 1548),
        (raked_barge(), 3, 18 * BARGE_SIDE, BARGE_AREA),
        (raked_barge(21, 9), 3, 18 * BARGE_SIDE, BARGE_AREA),
        (raked_barge(41, 11, depth=3), 3, 18 * BARGE_SIDE, BARGE_AREA),
        (raked_barge(61, 13, depth=3.6), 3, 18 * BARGE_SIDE, BARGE_AREA),
    ],
)
def test_volume_and_wetted_area_are_the_exact_ones(offsets, draught, volume, area):
    point = at(offsets, draught)
    assert point["volume_m3"] == pytest.approx(volume, rel=0.005)
    assert point["wetted_area_m2"] == pytest.approx(area, rel=0.01)


def test_the_heights_of_the_keel_settle_a_rake_that_falls_between_waterlines():
    offsets = raked_barge()
    offsets["keel_m"] = barge_keel(np.array(offsets["stations_m"])).tolist()
    assert at(offsets, 3)["volume_m3"] == pytest.approx(18 * BARGE_SIDE, rel=1e-6)


def test_a_box_has_the_textbook_stability_figures():
    point = at(box(), 3)
    assert [
        point[key] for key in ("kb_m", "bmt_m", "tpc_t_cm", "mtc_t_m_cm", "displacement_t")
    ] == pytest.approx([1.5, 18**2 / 36, 1.025 * 10.8, 1.025 * 18 * 60**2 / 1200, 3321])


def test_two_boxes_count_twice_and_gain_the_inertia_of_their_spacing():
    point = at(box(30, 3, 3), 1, hull_count=2, beam_m=11)
    assert [point[key] for key in ("volume_m3", "beam_m", "block_coefficient")] == pytest.approx([180, 11, 1])
    assert point["bmt_m"] == pytest.approx(3**2 / 12 + 4**2)


def test_a_blank_is_no_hull_as_a_zero_is():
    blanks = raked_barge()
    blanks["half_breadths_m"] = [[each or None for each in row] for row in blanks["half_breadths_m"]]
    assert at(blanks, 3) == at(raked_barge(), 3)


def test_a_draught_above_the_table_has_a_status_and_the_others_their_values():
    answer = calculate("hydrostatics", {"hull": {"offsets": box()}, "draught_m": [2, 4, 4.5]})
    assert [point["status"] for point in answer["result"]["points"]] == ["ok", "ok", "not_afloat"]
    assert (
        "0 to 4 m"
        in refusal_of("resistance", {"hull": {"offsets": box(), "draught_m": 5}, "speed_knots": 5})[
            "hull.draught_m"
        ]
    )


def test_a_displacement_floats_the_hull_at_its_draught():
    answer = resistance({"offsets": wigley(freeboard=2), "displacement_t": 1.025e6 / 360})
    assert assumptions_of(answer)["hull.draught_m"] == pytest.approx(6.25, rel=2e-3)
    assert answer["result"]["hull"]["displacement_t"] == pytest.approx(1.025e6 / 360)
    too_heavy = {"hull": {"offsets": box(), "displacement_t": 3e6}, "speed_knots": 5}
    assert "4,428 t" in refusal_of("resistance", too_heavy)["hull.displacement_t"]


def test_trim_moves_the_buoyancy_aft():
    request = {"offsets": wigley(freeboard=3), "draught_fore_m": 5.5, "draught_aft_m": 7}
    level = resistance({"offsets": wigley(freeboard=3), "draught_m": 6.25})["result"]["hull"]
    assert resistance(request)["result"]["hull"]["run_length_m"] < 0.9 * level["run_length_m"]


def test_particulars_beside_offsets_are_replaced_with_a_word():
    hull = {"offsets": wigley(), "draught_m": 5}
    answer = resistance(hull | {"beam_m": 12, "displacement_t": 900})
    assert answer["result"] == resistance(hull)["result"]
    assert {each["field"] for each in warnings_of(answer, "unused_input")} == {
        "hull.beam_m",
        "hull.displacement_t",
    }
    assert warnings_of(answer, "particulars_disagree")


def test_a_barges_true_entrance_angle_never_reaches_holtrop():
    holtrop = {"resistance": {"method": "holtrop_1984"}}
    result = resistance({"offsets": raked_barge(), "draught_m": 3}, **holtrop)["result"]
    figures = {key: result["hull"][key] for key in ("lwl_m", "beam_m", "draught_m", "volume_m3")}
    as_printed = resistance(figures, **holtrop)["result"]
    assert result["hull"]["waterplane_coefficient"] == pytest.approx(1)
    assert result["hull"]["half_entrance_angle_deg"] < 80
    assert result["points"][0]["wave_kn"] < 1.5 * as_printed["points"][0]["wave_kn"]


def test_a_ships_entrance_angle_is_measured():
    angle = resistance({"offsets": wigley(), "draught_m": 6.25})["result"]["hull"]["half_entrance_angle_deg"]
    assert angle == pytest.approx(np.degrees(np.arctan(5 * (0.96**2 - 0.8**2) / 8)), rel=0.02)


@pytest.mark.parametrize(
    ("offsets", "path", "values"),
    [
        (wigley(freeboard=1), "hull.draught_m", [2, 6.25, 9, 2]),
        (raked_barge(), "hull.draught_m", [0.8, 3, 3.9]),
        (raked_barge(), "hull.displacement_t", [700, 2900, 9000]),
    ],
)
def test_a_sweeps_rows_are_the_single_requests(offsets, path, values):
    assert_rows_are_single_requests(
        "resistance", {"hull": {"offsets": offsets}, "speed_knots": 8}, path, values
    )


def test_one_barge_is_towed_loaded_and_light():
    def tow(draught):
        request = {"tow": {"hull": {"offsets": raked_barge(), "draught_m": draught}}, "speed_knots": 5}
        return calculate("towing", request)["result"]["points"][0]["total_kn"]

    assert tow(0.8) < 0.6 * tow(3)


def test_the_thrusters_side_areas_and_the_anodes_come_from_the_profile():
    hull = {"offsets": raked_barge(21, 13, depth=3.6), "draught_m": 3}
    answer = calculate("thruster", {"hull": hull})
    assumed = assumptions_of(answer)
    assert assumed["thruster.underwater_area_m2"] == pytest.approx(BARGE_SIDE, rel=1e-3)
    assert assumed["thruster.air_area_m2"] == pytest.approx(0.6 * 59.25, rel=5e-3)
    assert "deckhouse" in warnings_of(answer, "missing_input")[0]["message"]
    layout = calculate("cathodic-protection", {"hull": hull})["result"]["sacrificial"]["layout"]
    assert all(barge_keel(anode["x_m"]) < anode["z_m"] < 3 for anode in layout)


def test_a_tunnel_that_would_break_through_the_rake_is_warned_of():
    def warned(arm):
        thruster = {"thruster_arm_m": arm, "load_arm_m": 29}
        answer = calculate(
            "thruster", {"hull": {"offsets": raked_barge(), "draught_m": 3}, "thruster": thruster}
        )
        return "thruster.thruster_arm_m" in {each["field"] for each in warnings_of(answer, "tunnel_check")}

    assert warned(55)
    assert not warned(49)


def test_too_few_waterlines_draw_a_warning():
    def warned(offsets):
        return warnings_of(resistance({"offsets": offsets, "draught_m": 6}), "coarse_offsets")

    assert warned(wigley(21, 3))
    assert not warned(wigley())


def test_any_table_gives_a_hull_within_its_bounds_or_a_refusal():
    random, answered = np.random.default_rng(0), 0
    for _ in range(30):
        x, z = (np.sort(random.choice(span, random.integers(2, 6), replace=False)) for span in (60, 8))
        y = random.choice([0, 1, 4, 4], (len(x), len(z)))
        offsets = {"stations_m": x.tolist(), "waterlines_m": z.tolist(), "half_breadths_m": y.tolist()}
        with suppress(Refusal):
            assert 0 < at(offsets, float(z[-1]) - 0.5)["volume_m3"] <= 8 * np.ptp(x) * np.ptp(z)
            answered += 1
    assert answered > 15


def with_cell(offsets, station, waterline, value):
    offsets["half_breadths_m"][station][waterline] = value
    return offsets


@pytest.mark.parametrize(
    ("offsets", "field", "cause"),
    [
        (box() | {"stations_m": [60, 0]}, "stations_m", "from aft"),
        (box() | {"waterlines_m": [4, 4]}, "waterlines_m", "each once"),
        (box() | {"stations_m": [0, 30, 60]}, "half_breadths_m", "2 lists for 3 stations"),
        (box() | {"waterlines_m": [0, 1, 2]}, "half_breadths_m.0", "2 values for 3 waterlines"),
        (box() | {"half_breadths_m": [[0, 0], [0, None]]}, "half_breadths_m", "no breadth"),
        (box() | {"keel_m": [0, 2]}, "keel_m.1", "above"),
        (with_cell(wigley(), 7, 4, None), "half_breadths_m.7.4", "station at 35 m"),
        (with_cell(wigley(), 7, 4, 3200), "half_breadths_m.7.4", "millimetres"),
    ],
)
def test_a_table_that_is_no_hull_is_refused_with_the_place_and_the_cause(offsets, field, cause):
    faults = refusal_of("resistance", {"hull": {"offsets": offsets, "draught_m": 1}, "speed_knots": 5})
    assert faults.keys() == {f"hull.offsets.{field}"}
    assert cause in faults[f"hull.offsets.{field}"]
