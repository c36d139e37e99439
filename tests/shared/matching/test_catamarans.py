import pytest

from tests.support.calculate import assumptions_of, calculate, warnings_of

DEMIHULL = {"kind": "fast_craft", "lwl_m": 24, "beam_m": 2.5, "draught_m": 1.25, "volume_m3": 30}
CATAMARAN = DEMIHULL | {"hull_count": 2, "beam_m": 8.5, "demihull_beam_m": 2.5, "volume_m3": 60}
TABLE = {"table": [{"speed_knots": 5, "total_kn": 4}, {"speed_knots": 25, "total_kn": 50}]}


def powering(hull, count, **keys):
    request = {"hull": hull, "resistance": TABLE, "propeller": {"count": count} | keys, "speed_knots": 20}
    return calculate("powering", request)


@pytest.mark.parametrize("each_hull", [1, 2])
def test_a_catamarans_screws_have_the_wake_and_the_room_of_one_demihull(each_hull):
    both, alone = powering(CATAMARAN, 2 * each_hull), powering(DEMIHULL, each_hull)
    for field in ("propulsion.wake_fraction", "propulsion.thrust_deduction", "propeller.diameter_m"):
        assert assumptions_of(both)[field] == pytest.approx(assumptions_of(alone)[field], rel=0.02)
    assert [each["field"] for each in warnings_of(both, "one_hull_method")] == ["propulsion.wake_fraction"]


def test_screws_that_two_hulls_cannot_share_or_hold_draw_a_caution():
    assert warnings_of(powering(CATAMARAN, 3), "uneven_shafts")
    assert not warnings_of(powering(CATAMARAN, 4, diameter_m=1.2), "large_propeller")
    assert warnings_of(powering(CATAMARAN | {"demihull_beam_m": 2.3}, 4, diameter_m=1.2), "large_propeller")


def test_a_catamaran_is_offered_screws_in_pairs():
    request = {"hull": CATAMARAN, "propeller": {"count": 2, "diameter_m": 1}, "duty": {"bollard_pull_t": 5}}
    [advice] = warnings_of(calculate("propeller-selection", request), "another_shaft")
    assert advice["message"].startswith("4 screws")


def test_a_catamarans_price_says_that_its_groups_are_a_monohulls():
    price = {"lightship_t": 45, "gross_tonnage": 120, "power_kw": 1500}
    answer = calculate("estimate", {"hull": CATAMARAN, "ship_price": price})
    assert "ship_price" in {each["field"] for each in warnings_of(answer, "one_hull_method")}
