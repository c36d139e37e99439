"""The traps of the chine methods, and what a planing hull adds. Their worked examples are reference cases."""

import numpy as np
import pytest

from shared.units import GRAVITY, KNOT
from tests.support.calculate import assumptions_of, warnings_of
from tests.support.hulls import COASTER, PATROL_BOAT, column, minimal, refused, resistance, totals, without

BOAT = {
    "kind": "fast_craft",
    "lwl_m": 18,
    "beam_m": 4.6,
    "draught_m": 1.2,
    "volume_m3": 44.2,
    "appendages": [],
    "planing": {"chine_beam_m": 4.6, "deadrise_deg": 20, "lcg_m": 7.344},
}
PILOT_BOAT = {"kind": "crew_boat", "loa_m": 14.7, "beam_m": 4.7, "draught_m": 1.2, "appendages": []}
FLAPS = {"chord_m": 0.3, "span_ratio": 0.5, "angle_deg": 6}
RUDDERS = {"rudders": {"count": 2, "profile_area_m2": 0.35}}


def fields_of(answer, code):
    return {each["field"] for each in warnings_of(answer, code)}


def test_wolfson_ends_early_on_a_long_hull():
    answer = resistance(PATROL_BOAT, [20, 28], "wolfson")
    assert column(answer, "status") == ["ok", "outside_method"]


def test_wolfsons_round_bilge_keeps_its_own_wetted_area():
    hull = without(BOAT, "planing")
    answer = resistance(hull | {"wetted_area_m2": 70}, 20, "wolfson", bilge="round_bilge")
    assert column(answer) == totals(hull, 20, "wolfson", bilge="round_bilge") != totals(hull, 20, "wolfson")
    assert warnings_of(answer, "second_opinion_only")


def test_ntua_tests_the_block_coefficient_and_never_gives_a_negative_residuary():
    hull = minimal("fast_craft", 60, 8, 2.5, 0.293)
    answer = resistance(hull, np.linspace(15, 51, 19).tolist(), "ntua")
    assert "negative_resistance" in column(answer, "status")
    assert "hull.block_coefficient" in fields_of(answer, "out_of_range")


def test_series_62_warns_of_its_fall_and_takes_the_chines_as_given():
    assert warnings_of(resistance(BOAT, 39, "series_62"), "doubtful_fall")
    usual = resistance(BOAT, 20, "series_62")
    assert not warnings_of(usual, "doubtful_fall")
    assert assumptions_of(usual)["resistance.chines.mean_beam_m"] == pytest.approx(4.6 / 1.21)
    assert totals(BOAT, 20, "series_62", chines={"length_m": 20, "mean_beam_m": 4.2})[0] < column(usual)[0]


def test_blount_fox_answers_where_savitsky_does_not_plane_and_doubts_a_long_hull():
    assert refused(BOAT, 12, "savitsky")
    assert totals(BOAT, 12, "blount_fox")[0] > 0
    assert "hull.planing.lcg_m" in fields_of(
        resistance(BOAT | {"planing": {"chine_beam_m": 3.5}}, 20, "blount_fox"), "out_of_range"
    )
    assert "does not plane" in refused(PATROL_BOAT, 28, "blount_fox")["resistance.method"]


@pytest.mark.parametrize("name", ["lahtiharju", "Lahtiharju (1991)"])
def test_lahtiharju_is_not_to_be_had(name):
    message = refused(BOAT, 20, name)["resistance.method"]
    assert all(words in message for words in ("not to be had", "`mercier_savitsky`", "`resistance.table`"))


def test_the_blend_lies_among_the_chine_methods_through_the_hump():
    speeds = [11.5, 14.3, 17.2, 22.9]
    named = np.array([totals(BOAT, speeds, name) for name in ("series_62", "wolfson", "blount_fox")])
    blended = np.array(totals(BOAT, speeds))
    assert ((named.min(axis=0) < blended) & (blended < named.max(axis=0))).all()


def test_a_pilot_boat_has_no_false_peak_where_mercier_savitsky_ends():
    volume = resistance(PILOT_BOAT, 10)["result"]["hull"]["volume_m3"]
    speeds = np.linspace(1.5, 3.2, 35) * (GRAVITY * volume ** (1 / 3)) ** 0.5 / KNOT
    assert (np.diff(totals(PILOT_BOAT, speeds.tolist())) > 0).all()


def test_a_round_bilge_keeps_the_chine_methods_out_of_the_blend():
    answer = resistance(PILOT_BOAT, 20, bilge="round_bilge", flaps=FLAPS)
    [weights] = answer["result"]["weights"]
    assert sum(weights[name] for name in ("savitsky", "blount_fox", "series_62", "wolfson", "ntua")) == 0
    assert "resistance.flaps" in fields_of(answer, "unused_input")


def test_a_named_method_has_no_addition_unasked_and_the_blend_has_spray_and_air():
    assert resistance(BOAT, 45, "savitsky")["result"]["additions"] is None
    answer = resistance(BOAT, 45)
    [added] = answer["result"]["additions"]
    assert min(added["spray_kn"], added["air_kn"]) > 1
    bare = totals(BOAT, 45, "savitsky")[0]
    assert column(answer)[0] == pytest.approx(bare + added["spray_kn"] + added["air_kn"])
    assert totals(BOAT, 45, whisker_spray=False, air={"frontal_area_m2": 0})[0] == pytest.approx(bare)


@pytest.mark.parametrize(
    ("method", "option"),
    [
        ("series_62", {"whisker_spray": True}),
        ("wolfson", {"flaps": FLAPS}),
        ("holtrop_1984", {"air": {"frontal_area_m2": 20}}),
        ("savitsky", {"hump_percent": 50}),
    ],
)
def test_an_addition_that_a_method_holds_or_cannot_take_is_not_used(method, option):
    answer = resistance(BOAT, 28, method, **option)
    assert column(answer) == totals(BOAT, 28, method)
    assert f"resistance.{next(iter(option))}" in fields_of(answer, "unused_input")


def test_still_air_is_not_counted_twice_with_a_wind():
    wind = {"speed_m_s": 0, "frontal_area_m2": 15}
    assert totals(BOAT, 30, "savitsky", air={}, wind=wind) == pytest.approx(
        totals(BOAT, 30, "savitsky", air={"frontal_area_m2": 15})
    )


def test_flaps_lower_the_trim_and_the_hump_and_leave_the_blend_an_answer_at_any_speed():
    plain, flapped = resistance(BOAT, 28, "savitsky"), resistance(BOAT, 28, "savitsky", flaps=FLAPS)
    assert flapped["result"]["planing"][0]["trim_deg"] < plain["result"]["planing"][0]["trim_deg"]
    assert column(flapped) < column(plain)
    huge = resistance(BOAT, [5, 20, 50, 100], flaps={"chord_m": 3, "span_ratio": 1, "angle_deg": 30})
    assert all(column(huge))
    assert "resistance.flaps.angle_deg" in fields_of(huge, "out_of_range")


def test_stated_running_gear_replaces_the_usual_and_is_not_counted_twice_unsaid():
    hull, screws = without(BOAT, "appendages"), {"count": 2}
    answer = resistance(hull, 28.6, "blend", screws, running_gear=RUDDERS)
    assert column(answer, "appendage_kn")[0] == pytest.approx(1.45, abs=0.01)
    assert "resistance.running_gear.shafts" in fields_of(answer, "missing_input")
    twice = resistance(hull | {"appendages": [{"kind": "rudder"}]}, 28.6, running_gear=RUDDERS)
    assert fields_of(twice, "double_allowance") == {"resistance.running_gear.rudders"}


@pytest.mark.parametrize("method", ["blend", "savitsky"])
def test_a_waterjet_boat_has_no_running_gear(method):
    jets = {"count": 2, "drive": "waterjet"}
    answer = resistance(without(BOAT, "appendages"), 30, method, jets, running_gear=RUDDERS)
    assert column(answer, "appendage_kn") == [0]
    assert "resistance.running_gear" in fields_of(answer, "unused_input")


def in_waves(hull, speed, calm="auto", **waves):
    return column(resistance(hull, speed, calm, waves=waves), "added_wave_kn")


def test_the_blend_meets_waves_as_a_planing_hull_and_savitsky_as_released():
    hull = BOAT | {"loa_m": 19.5}
    slow, fast = in_waves(hull, [8, 28.6], height_m=1.2)
    assert fast == pytest.approx(in_waves(hull, 28.6, height_m=1.2, method="savitsky_brown")[0])
    assert [slow] == in_waves(hull, 28.6, "savitsky", height_m=1.2)
    assert in_waves(hull, 28.6, height_m=0) == [0]
    assert 0 < in_waves(hull, 28.6, height_m=0.1)[0] < 0.15 * fast
    assert in_waves(COASTER, 14, height_m=1) == in_waves(COASTER, 14, height_m=1, method="stawave_1")


def test_a_heavy_boat_in_high_waves_has_no_named_figure_but_has_the_blends():
    heavy = BOAT | {"loa_m": 18.4, "volume_m3": 58, "draught_m": 1.5}
    waves = {"height_m": 3, "method": "savitsky_brown"}
    assert "no meaning" in refused(heavy, 35, waves=waves)["resistance.waves.method"]
    assert 0 < in_waves(heavy, 35, height_m=2)[0] < in_waves(heavy, 35, height_m=3)[0] < 150
