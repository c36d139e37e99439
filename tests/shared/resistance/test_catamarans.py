"""Two hulls: the Southampton series, the blend around it, and the methods that know only one."""

import numpy as np
import pytest

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._particulars.sheet import Sheet
from shared.catalogue import Catalogue
from shared.notices import Notices
from shared.resistance.methods import PREDICTORS
from shared.resistance.model import choose_model
from shared.tables import read_table
from shared.units import GRAVITY, KNOT
from tests.support.calculate import assumptions_of, calculate, warnings_of
from tests.support.hulls import COASTER, column, minimal, refused, resistance, totals

SERIES = "southampton_catamaran"
DEMIHULL = minimal("crew_boat", 24, 2.5, 1.25, 0.4, appendages=[])
CATAMARAN = DEMIHULL | {"hull_count": 2, "beam_m": 8.5, "demihull_beam_m": 2.5}
PONTOONS = minimal("barge", 30, 12, 1.2, 0.85, hull_count=2, demihull_beam_m=4, appendages=[])
ONE_PONTOON = minimal("barge", 30, 4, 1.2, 0.85, appendages=[])


def knots(froude_number, length=24):
    return froude_number * (GRAVITY * length) ** 0.5 / KNOT


def residuary_coefficient(hull, froude_number):
    answer = resistance(hull, knots(froude_number), SERIES)
    load = 0.5 * 1.025 * (knots(froude_number) * KNOT) ** 2 * answer["result"]["hull"]["wetted_area_m2"]
    return 1000 * column(answer, "wave_kn")[0] / load, answer


def model_hull(slenderness, beam_draught, spacing):
    draught = ((24 / slenderness) ** 3 / (24 * 0.397 * beam_draught)) ** 0.5
    beam = beam_draught * draught
    return minimal("fast_craft", 24, 24 * spacing + beam, draught, 0.397, hull_count=2, demihull_beam_m=beam)


def test_the_series_gives_back_its_measurements():
    for row in read_table(SERIES)[4::9]:
        hull = model_hull(float(row["slenderness"]), float(row["beam_draught"]), 0.4)
        found, _ = residuary_coefficient(hull, float(row["fn"]))
        assert found == pytest.approx(float(row["spacing_0.4"]), rel=0.006), row


def test_an_untested_spacing_takes_the_nearest_and_says_so():
    found, answer = residuary_coefficient(model_hull(6.27, 2, 0.2), 0.8)
    assert found == pytest.approx(5.289, rel=1e-3)
    assert warnings_of(answer, "untested_spacing")
    assert not warnings_of(residuary_coefficient(model_hull(6.27, 2, 0.2), 0.5)[1], "untested_spacing")


def test_closer_hulls_have_a_higher_hump_and_too_close_is_out_of_range():
    assert totals(CATAMARAN | {"beam_m": 7.3}, 15, SERIES) > totals(CATAMARAN | {"beam_m": 14}, 15, SERIES)
    for method in (SERIES, "auto"):
        [warning] = warnings_of(resistance(CATAMARAN | {"beam_m": 5.5}, 15, method), "out_of_range")
        assert (warning["field"], warning["severity"]) == ("hull.beam_m", "caution")


def test_within_the_series_the_blend_is_the_series_with_still_air_and_the_form_factor():
    speeds = [8, 14, 25]
    answer = resistance(CATAMARAN, speeds)
    assert column(answer) == pytest.approx(totals(CATAMARAN, speeds, SERIES, air={}, form_factor=True))
    assumed = assumptions_of(answer)
    assert (assumed["resistance.form_factor"], assumed["resistance.allowance_percent"]) == (True, 0)
    assert column(answer)[2] < 0.92 * totals(CATAMARAN, 25, form_factor=False)[0]
    assert assumptions_of(resistance(CATAMARAN, 25, SERIES))["resistance.form_factor"] is False
    assert warnings_of(resistance(COASTER, 12, form_factor=True), "unused_input")


@pytest.mark.parametrize(("froude_number", "words"), [(0.1, "below 0.2"), (1.3, "above 1")])
def test_beyond_its_speeds_the_blend_says_what_it_did(froude_number, words):
    [warning] = warnings_of(resistance(CATAMARAN, knots(froude_number)), "out_of_range")
    assert words in warning["message"]
    assert "speed_knots" in refused(CATAMARAN, knots(froude_number), SERIES)


def test_pontoons_are_two_monohulls_and_their_interference():
    answer, alone = resistance(PONTOONS, 12), resistance(ONE_PONTOON, 12)
    assert column(answer, "friction_kn")[0] == pytest.approx(2 * column(alone, "friction_kn")[0])
    assert 2.2 < column(answer, "wave_kn")[0] / column(alone, "wave_kn")[0] < 3.5
    assert warnings_of(answer, "unlike_the_series")[0]["severity"] == "caution"


@pytest.mark.parametrize("kind", ["crew_boat", "cargo"])
@pytest.mark.parametrize("nudged", ["lwl", "beam", "demihull_beam", "draught", "block_coefficient", "speed"])
@np.errstate(all="ignore")
def test_the_blend_always_answers_and_has_no_cliff(kind, nudged):
    uniform = np.random.default_rng(5).uniform
    lwl = uniform(10, 90, 100)
    body = lwl / uniform(4, 20, 100)
    figures = {
        "lwl": lwl,
        "demihull_beam": body,
        "beam": 2.2 * body + lwl * uniform(0, 0.45, 100),
        "draught": body / uniform(1, 5, 100),
        "block_coefficient": uniform(0.3, 0.8, 100),
        "speed": np.minimum(np.linspace(0.03, 1.4, 12)[:, None, None] * np.sqrt(GRAVITY * lwl), 50),
    }
    figures[nudged] = figures[nudged] * np.linspace(0.95, 1.0, 51)[:, None]
    speed = figures.pop("speed")
    ship = Case(Brief(hull=Sheet(kind=kind, hull_count=2, **figures)), Notices(), Catalogue()).ship
    path = choose_model(ship, 0.0, Notices()).total(speed)
    assert np.abs(np.diff(np.log(path), axis=1)).max() < 0.015


def test_a_method_answers_only_for_its_own_number_of_hulls():
    for name in PREDICTORS.keys() - {"table", "blend", SERIES}:
        assert "only one hull" in refused(CATAMARAN, 18, name)["resistance.method"], name
    assert "monohull" in refused(DEMIHULL, 18, SERIES)["resistance.method"]
    waves = {"height_m": 1, "method": "savitsky_brown"}
    assert "only one hull" in refused(CATAMARAN, 18, waves=waves)["resistance.waves.method"]


def test_a_comparison_has_no_monohull_method_and_a_wider_interval_outside_the_series():
    def width(hull):
        answer = resistance(hull, 12, compare=True)
        comparison = answer["result"]["comparison"]
        assert {each["method"] for each in comparison["methods"]} <= {"blend", SERIES}
        assert warnings_of(answer, "no_second_opinion")
        return comparison["interval"][0]["high_kn"] / comparison["interval"][0]["low_kn"]

    assert 1.7 < width(CATAMARAN) < width(PONTOONS)


def test_waves_and_shallow_water_count_both_hulls_and_say_what_they_leave_out():
    options = {"waves": {"height_m": 0.5}, "water_depth_m": 4}
    both, alone = resistance(PONTOONS, 4, **options), resistance(ONE_PONTOON, 4, **options)
    assert column(both, "added_wave_kn")[0] == pytest.approx(2 * column(alone, "added_wave_kn")[0])
    shallow = column(both, "shallow_water_kn")[0], column(alone, "shallow_water_kn")[0]
    assert shallow[0] == pytest.approx(2 * shallow[1], rel=0.02)
    fields = {each["field"] for each in warnings_of(both, "one_hull_method")}
    assert fields == {"resistance.waves", "resistance.water_depth_m"}


def test_the_towage_formulas_count_both_hulls_and_say_so():
    both, alone = (
        calculate("towing", {"tow": {"hull": hull}, "speed_knots": 5}) for hull in (PONTOONS, ONE_PONTOON)
    )
    assert column(both, "tow_kn")[0] == pytest.approx(2 * column(alone, "tow_kn")[0])
    assert both["result"]["holding"]["total_kn"] == pytest.approx(2 * alone["result"]["holding"]["total_kn"])
    assert (len(warnings_of(both, "one_hull_method")), warnings_of(alone, "one_hull_method")) == (2, [])
