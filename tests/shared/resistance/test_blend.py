"""The default method: its shape over seeded hulls of every family, and the faults that it mends."""

import numpy as np
import pytest

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._particulars.sheet import Sheet
from shared.catalogue import Catalogue
from shared.notices import Notices
from shared.propeller._stated_propeller import StatedPropeller
from shared.resistance.model import choose_model
from shared.units import GRAVITY
from tests.reference.fit import TANK_TESTS
from tests.support.calculate import assumptions_of, calculate, refusal_of, typed_input, warnings_of
from tests.support.hulls import COASTER, column, minimal, resistance, totals

HULLS = 400
# Length, L/B, B/T, Cb, and the highest Froude number tried.
SPANS = {
    "tug": ((12, 45), (1.9, 5), (2, 4.5), (0.42, 0.70), 0.55),
    "barge": ((30, 120), (2.8, 7), (3, 9), (0.75, 0.98), 0.35),
    "landing_craft": ((15, 80), (3, 7), (3, 8), (0.55, 0.88), 0.5),
    "cargo": ((40, 300), (4, 9), (2, 4.5), (0.5, 0.88), 0.4),
    "fast_craft": ((6, 90), (2.6, 9), (2.2, 7), (0.32, 0.55), 1.6),
}
TANK = {test["name"]: test for test in TANK_TESTS}
TUG = minimal("tug", 27, 9, 3.6, 0.52)


def seeded(kind):
    """A sheet's figures for many hulls, and a column of speeds for each."""
    random, (length, length_beam, beam_draught, block, fastest) = np.random.default_rng(12), SPANS[kind]
    lwl = np.exp(random.uniform(*np.log(length), HULLS))
    beam = lwl / random.uniform(*length_beam, HULLS)
    figures = {
        "lwl": lwl,
        "beam": beam,
        "draught": beam / random.uniform(*beam_draught, HULLS),
        "block_coefficient": random.uniform(*block, HULLS),
        "lcb": random.uniform(-0.05, 0.02, HULLS),
    }
    return figures, np.minimum(np.linspace(0.02, fastest, 80)[:, None] * np.sqrt(GRAVITY * lwl), 50)


@np.errstate(all="ignore")
def total(kind, figures, speed):
    brief = Brief(hull=Sheet(kind=kind, **figures), propeller=StatedPropeller(count=2))
    return choose_model(Case(brief, Notices(), Catalogue()).ship, 0.0, Notices()).total(speed)


@pytest.mark.parametrize("kind", SPANS)
def test_it_always_answers_and_rises_with_speed_but_past_a_hump(kind):
    figures, speed = seeded(kind)
    curves = total(kind, figures, speed)
    assert (curves > 0).all()
    falls = np.diff(curves, axis=0) < 0
    volume = figures["lwl"] * figures["beam"] * figures["draught"] * figures["block_coefficient"]
    past_the_hump = speed[1:] > 1.35 * np.sqrt(GRAVITY * np.cbrt(volume))
    assert not (falls & ~(past_the_hump & (kind == "fast_craft"))).any()


@pytest.mark.parametrize("kind", SPANS)
@pytest.mark.parametrize("dimension", ["beam", "draught"])
def test_a_wider_or_deeper_hull_has_more_resistance(kind, dimension):
    figures, speed = seeded(kind)
    larger = figures | {dimension: 1.01 * figures[dimension]}
    assert (total(kind, larger, speed) > total(kind, figures, speed)).all()


@pytest.mark.parametrize("kind", SPANS)
@pytest.mark.parametrize("nudged", ["lwl", "beam", "draught", "block_coefficient", "lcb", "speed"])
def test_no_input_has_a_cliff(kind, nudged):
    """Along a path of small steps, none moves the resistance by more than the steepest wave hump does."""
    figures, speed = seeded(kind)
    speed, shares = speed[::8, None], np.linspace(0.95, 1.0, 51)[:, None]
    if nudged == "speed":
        path = total(kind, figures, speed * shares)
    else:
        path = total(kind, figures | {nudged: figures[nudged] * shares}, speed)
    assert np.abs(np.diff(np.log(path), axis=1)).max() < 0.015


@pytest.mark.parametrize(
    "hull",
    [
        minimal("barge", 60, 30, 1, 1.0),
        minimal("tug", 20, 11, 5, 0.2),
        minimal("fast_craft", 60, 2.5, 1.2, 0.5),
        minimal("cargo", 80, 14, 5, 0.9, lcb_percent=-15, bulb={"area_m2": 60, "centre_height_m": 4.9}),
        minimal(
            "fast_craft", 8, 3, 0.5, 0.4, planing={"lcg_m": 0.2, "deadrise_deg": 45, "thrust_offset_m": 10}
        ),
    ],
)
def test_even_an_unlikely_hull_has_an_answer_at_every_speed(hull):
    answer = resistance(hull, [0, 0.1, 5, 12, 25, 50, 100])
    assert column(answer)[0] == 0
    assert all(total and total > 0 for total in column(answer)[1:])


def test_the_weights_add_up_and_pass_from_holtrop_to_savitsky():
    boat = typed_input("not_planing.json")["hull"]
    weights = resistance(boat, [3, 9, 16, 35])["result"]["weights"]
    assert [sum(each.values()) - each["speed_knots"] for each in weights] == pytest.approx([1] * 4)
    assert (weights[0]["holtrop_1984"], weights[3]["savitsky"]) == (1, 1)
    at_the_hump = {name for name, weight in weights[1].items() if 0 < weight < 1}
    assert at_the_hump == {"mercier_savitsky", "wolfson", "series_62", "blount_fox"}


def test_within_their_data_it_lies_between_its_methods():
    ends = sorted(totals(COASTER, 12, method)[0] for method in ("holtrop_1984", "hollenbach"))
    assert ends[0] < totals(COASTER, 12, "blend")[0] < ends[1]


def test_an_answer_does_not_depend_on_the_other_speeds():
    request = TANK["Southampton 4b"]["request"]
    alone, with_another = (
        calculate("resistance", request | {"speed_knots": speeds})["result"]["points"][0]
        for speeds in ([19.25], [19.25, 11.55])
    )
    assert alone == with_another
    assert alone["total_kn"] == pytest.approx(76.0, rel=0.05)


@pytest.mark.parametrize("name", ["Southampton 5b", "Southampton 5c", "Southampton 6b"])
def test_slender_round_bilge_hulls_are_not_given_to_series_64(name):
    answer = calculate("resistance", TANK[name]["request"])
    assert column(answer)[2:] == pytest.approx(TANK[name]["total_kn"][2:], rel=0.06)


def test_a_frigate_is_not_given_a_patrol_boats_transom():
    test = TANK["DTMB 5415"]
    answer = calculate(
        "resistance", test["request"] | {"hull": test["request"]["hull"] | {"kind": "fast_craft"}}
    )
    assert column(answer)[0] == pytest.approx(test["total_kn"][0], rel=0.10)


def test_a_planing_boat_stays_on_savitskys_curve_where_his_method_ends():
    request = typed_input("not_planing.json")
    blended = column(resistance(request["hull"], [29, 30.4]))
    [named] = totals(request["hull"], 29, "savitsky", whisker_spray=True, air={})
    assert blended[0] == pytest.approx(named, rel=0.01)
    assert blended[0] < blended[1] < 1.1 * blended[0]
    [cause] = warnings_of(calculate("resistance", request), "not_planing")
    assert (cause["field"], "too flat" in cause["message"], "assumed" in cause["message"]) == (
        "hull.planing.lcg_m",
        True,
        True,
    )


def test_a_slow_deck_barge_lies_between_a_river_barge_and_the_towage_formula():
    barge = minimal(
        "barge", 91.44, 24.38, 4.3, 0.9, midship_coefficient=0.99, wetted_area_m2=2706, appendages=[]
    )
    assert 67.2 < totals(barge, 5, "blend")[0] < 127.8
    blunt = barge | {"bow_drag_coefficient": 0.5}
    assert totals(blunt, 5, "blend")[0] == pytest.approx(198.8, rel=0.02)


def test_the_allowance_is_reported_and_can_be_replaced():
    usual, none = resistance(TUG, 11), resistance(TUG, 11, allowance_percent=0)
    [allowance] = [each for each in usual["assumptions"] if each["field"] == "resistance.allowance_percent"]
    assert "17 built vessels" in allowance["basis"]
    assert column(usual)[0] == pytest.approx(column(none)[0] * (1 + allowance["value"] / 100))
    assert assumptions_of(resistance(COASTER, 11))["resistance.allowance_percent"] == 0
    assert warnings_of(resistance(TUG, 11, "holtrop_1984", allowance_percent=10), "unused_input")
    assert "resistance.allowance_percent" in refusal_of(
        "resistance", {"hull": TUG, "speed_knots": 9, "resistance": {"allowance_percent": -100}}
    )


def test_the_running_gear_follows_the_propellers_for_the_blend_alone():
    def drag(method="blend", hull=TUG, **propeller):
        request = {"hull": hull, "propeller": propeller, "resistance": {"method": method}, "speed_knots": 11}
        return calculate("resistance", request)["result"]["points"][0]["appendage_kn"]

    assert drag(count=1) < drag(count=2) < drag(count=2, nozzle=True)
    assert drag(count=2, drive="azimuth") > 2 * drag(count=1)
    assert drag(count=2, diameter_m=1.5) == drag(count=2)
    assert drag("holtrop_1984", count=2, nozzle=True) == drag(count=1)
    assert drag(hull=TUG | {"appendages": []}, count=2) == 0


def test_the_interval_is_wider_the_less_is_known_of_such_hulls():
    def width(hull, method="blend"):
        answer = resistance(hull, 11, method, compare=True)
        [ends] = answer["result"]["comparison"]["interval"]
        assert ends["low_kn"] <= column(answer)[0] <= ends["high_kn"]
        return ends["high_kn"] / ends["low_kn"]

    ship = minimal("cargo", 80, 14, 5, 0.7)
    assert 1.2 < width(ship | {"appendages": []}) < width(ship) < width(minimal("barge", 80, 24, 3, 0.93))
    assert width(ship, "hollenbach") >= width(ship) - 1e-9
