import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.propeller.blading import Blading
from shared.propeller.series import members_named
from shared.units import KNOT
from tests.support.calculate import assumptions_of, calculate, example, refusal_of, warnings_of


def select(duty, selection, **propeller):
    propeller = {"count": 1, "shaft_depth_m": 3.7, "scale_correction": "none"} | propeller
    return calculate("propeller-selection", {"duty": duty, "propeller": propeller, "selection": selection})[
        "result"
    ]


def best_on_a_grid(name, advance_speed, load, amount, revs=None, diameters=None):
    """The most thrust for the power, by trying every pitch and J. It shares no solver with the product."""
    series, [(blades, area_ratio)] = members_named(name)
    curves = Blading(series, blades, area_ratio).curves(
        1.0, np.linspace(*series.pitch_ratios, 91)[:, None, None]
    )
    j = np.linspace(0.02, 1.65, 1500)
    diameter = np.asarray(diameters)[:, None] if revs is None else advance_speed / (revs * j)
    n = advance_speed / (j * diameter)
    thrust, power = (
        1025 * n**2 * diameter**4 * curves.thrust(j),
        2050 * np.pi * n**3 * diameter**5 * curves.torque(j),
    )
    excess = (thrust if load == "thrust_kn" else power) - amount * 1e3
    valid = np.logical_and.accumulate(thrust > 0, axis=-1) & (j >= curves.span[0])
    crossing = (excess[..., :-1] >= 0) & (excess[..., 1:] < 0) & valid[..., 1:]
    share, merit = excess[..., :-1] / -np.diff(excess), thrust * advance_speed / power
    return (merit[..., :-1] + share * np.diff(merit))[crossing].max()


NAMES = st.sampled_from(["B3-50", "B4-70", "B5-105", "B6-65", "Ka3-65/19A", "Ka4-70/19A"])
LOADS = st.sampled_from([("thrust_kn", 40), ("thrust_kn", 150), ("power_kw", 300), ("power_kw", 1500)])


@settings(max_examples=25)
@given(NAMES, LOADS, st.floats(4, 13), st.sampled_from(["diameter", "rpm", "both"]), st.floats(0, 1))
def test_each_optimiser_agrees_with_a_brute_force_grid(name, load, knots, free, size):
    rpm, diameter = 150 + 300 * size, 1.6 + 1.4 * size
    selection, propeller, grid = {
        "diameter": ({"rpm": rpm}, {}, {"revs": rpm / 60}),
        "rpm": ({}, {"diameter_m": diameter}, {"diameters": [diameter]}),
        "both": ({"max_diameter_m": diameter}, {}, {"diameters": np.linspace(0.5, 1, 11) * diameter}),
    }[free]
    duty = {"advance_speed_knots": knots, load[0]: load[1]}
    chosen = select(duty, selection | {"candidates": [name], "cavitation_limit": "none"}, **propeller)[
        "selected"
    ]
    assert chosen["efficiency"] == pytest.approx(best_on_a_grid(name, knots * KNOT, *load, **grid), abs=1e-3)
    assert chosen[load[0].replace("_", "_per_shaft_")] == pytest.approx(load[1], rel=1e-6)


@pytest.mark.parametrize(
    ("name", "pitch_ratio", "diameter", "efficiency"),
    [("B3-35", 0.830, 2.169, 0.675), ("B4-100", 1.026, 1.922, 0.613), ("B6-65", 1.007, 1.906, 0.637)],
)
def test_the_harbour_tugs_two_screws_share_its_power(name, pitch_ratio, diameter, efficiency):
    duty = {"advance_speed_knots": 9.064, "power_kw": "667.36 hp"}
    [candidate] = select(duty, {"candidates": [name], "rpm": 210}, count=2)["candidates"]
    figures = [candidate[key] for key in ("pitch_ratio", "diameter_m", "efficiency")]
    assert figures == pytest.approx([pitch_ratio, diameter, efficiency], abs=2e-3)
    assert 0.009875 * candidate["delta"] == pytest.approx(1 / candidate["advance_ratio"], rel=1e-4)


DUTY = {"advance_speed_knots": 9.6, "power_kw": 939}
B4_70 = {"candidates": ["B4-70"], "rpm": 371}


@pytest.mark.parametrize("reduction", [{"behind_hull_factor": 0.96}, {"max_diameter_m": 1.85}])
def test_a_reduced_diameter_gets_its_pitch_solved_again(reduction):
    [optimum], [reduced] = select(DUTY, B4_70)["candidates"], select(DUTY, B4_70 | reduction)["candidates"]
    assert reduced["diameter_m"] == pytest.approx(
        reduction.get("max_diameter_m", 0.96 * optimum["diameter_m"])
    )
    assert reduced["pitch_ratio"] > optimum["pitch_ratio"] + 0.04
    assert reduced["power_per_shaft_kw"] == pytest.approx(939)


def test_without_candidates_the_search_finds_the_blade_area_that_cavitation_needs():
    result = select(DUTY, {"rpm": 371})
    chosen = result["selected"]
    assert {candidate["blades"] for candidate in result["candidates"]} == {3, 4, 5, 6}
    better = [c for c in result["candidates"] if c["efficiency"] > chosen["efficiency"]]
    assert better
    assert all("cavitates" in candidate["reasons"][0] for candidate in better)
    assert chosen in result["candidates"]


def with_a_gap_of(gap, barge):
    stern = barge["selection"]["clearance"]
    return {key: value for key, value in stern.items() if key != "hull_above_shaft_m"} | {"available_m": gap}


def test_clearance_and_keller_match_the_oil_barges_worked_figures():
    barge = example("oil_barge_5000dwt")
    request = {key: barge[key] for key in ("hull", "resistance")} | {
        "duty": {"speed_knots": 12},
        "propeller": {"count": 2, "diameter_m": 2.2, "shaft_depth_m": 3.7},
        "propulsion": {"wake_fraction": 0.1992, "thrust_deduction": 0.20291},
        "selection": {
            "candidates": ["B4-70"],
            "rpm": [411, 371],
            "clearance": with_a_gap_of(0.7, barge),
        },
    }
    request["resistance"]["sea_margin_percent"] = 0
    fast, slow = calculate("propeller-selection", request)["result"]["candidates"]
    assert [fast["required_clearance_m"], slow["required_clearance_m"]] == pytest.approx(
        [0.702, 0.634], abs=1e-3
    )
    assert slow["thrust_per_shaft_kn"] == pytest.approx(92.12, abs=0.01)
    assert slow["cavitation"]["keller_area_ratio"] == pytest.approx(0.448, abs=1e-3)
    assert "clearance" in fast["reasons"][0]
    assert slow["feasible"]


def test_a_hull_duty_uses_the_wake_of_the_fitted_diameter():
    hull = {"lwl_m": 100, "beam_m": 15.5, "draught_m": 6, "block_coefficient": 0.68}
    ship = {"hull": hull, "resistance": {"method": "holtrop_1984"}}
    request = ship | {"duty": {"speed_knots": 13}, "propeller": {"count": 1}, "selection": {"rpm": 200}}
    chosen = calculate("propeller-selection", request)["result"]["selected"]
    propeller = {key: chosen[key] for key in ("blades", "area_ratio", "pitch_ratio", "diameter_m")} | {
        "count": 1
    }
    [point] = calculate("powering", ship | {"propeller": propeller, "speed_knots": 13})["result"]["points"]
    assert [point["propeller_rpm"], point["thrust_kn"]] == pytest.approx([200, chosen["thrust_per_shaft_kn"]])


def test_brake_power_loses_gears_and_shafts_before_the_propeller():
    chosen = select({"advance_speed_knots": 9.6, "brake_power_kw": 1000}, B4_70, count=2)["selected"]
    assert chosen["power_per_shaft_kw"] == pytest.approx(500 * 0.98 * 0.98)


def test_a_power_at_rest_gives_a_bollard_pull():
    selection = {"candidates": ["Ka4-70/19A"], "rpm": 278.69, "cavitation_limit": "tug"}
    chosen = select({"advance_speed_knots": 0, "power_kw": 2 * 646.6}, selection, count=2, diameter_m=2.2)[
        "selected"
    ]
    assert chosen["bollard_pull_t"] == pytest.approx(2 * 146.337 * 0.96 / 9.80665, rel=1e-4)
    assert chosen["bp"] is None


@pytest.mark.parametrize(("rpm", "reason"), [(900, "below the series"), (120, "above the series")])
def test_a_pitch_beyond_the_series_is_a_reason_and_no_figure(rpm, reason):
    result = select(DUTY, B4_70 | {"rpm": rpm}, diameter_m=2)
    [candidate] = result["candidates"]
    assert reason in candidate["reasons"][0]
    assert (candidate["efficiency"], result["selected"]) == (None, None)


def test_a_propeller_fixed_in_every_way_is_judged_against_the_duty():
    [candidate] = select(DUTY, B4_70, diameter_m=2.2, pitch_ratio=0.9)["candidates"]
    assert "of the duty's" in candidate["reasons"][-1]


def test_gawn_burrill_is_never_used_at_the_bollard():
    result = select({"bollard_pull_t": 10}, {"candidates": ["Gawn-Burrill 3-80"]}, diameter_m=1.5)
    assert result["candidates"][0]["reasons"] == ["Its open-water data do not reach this duty."]


def test_a_users_table_serves_for_another_nozzle():
    ka = {"series": "Ka4-70/19A", "pitch_ratio": 1.0}
    rows = calculate("open-water", {"propeller": ka})["result"]["points"]
    table = [{key: row[key] for key in ("advance_ratio", "kt", "kq", "kt_nozzle")} for row in rows]
    duty = {"advance_speed_knots": 5, "thrust_kn": 90}
    own = select(duty, {}, table=table, diameter_m=2.2, pitch_ratio=1.0, blades=4, area_ratio=0.7)["selected"]
    series = select(duty, {}, diameter_m=2.2, **ka)["selected"]
    assert own["rpm"] == pytest.approx(series["rpm"], rel=1e-4)
    assert own["cavitation"] == pytest.approx(series["cavitation"], rel=1e-3)


def test_an_engine_and_its_ratios_give_the_rpm_and_tip_speed_only_warns():
    request = {
        "duty": DUTY,
        "propeller": {"count": 1, "shaft_depth_m": 3.7},
        "selection": {"candidates": ["B4-100"]},
        "engine": {"power_kw": 1140, "rpm": 1840},
        "gearbox": {"ratio": 3.5},
    }
    answer = calculate("propeller-selection", request)
    assert assumptions_of(answer)["selection.rpm"] == pytest.approx([1840 / 3.5])
    assert answer["result"]["selected"]["tip_speed_m_s"] > 39
    assert warnings_of(answer, "tip_speed")


@pytest.mark.parametrize(
    ("duty", "selection", "field"),
    [
        (DUTY | {"thrust_kn": 90}, B4_70, "duty.power_kw"),
        ({"thrust_kn": 90}, B4_70, "duty.advance_speed_knots"),
        ({"speed_knots": 9}, B4_70, "hull"),
        ({"bollard_pull_t": 9, "advance_speed_knots": 2}, B4_70, "duty.bollard_pull_t"),
        ({}, B4_70, "duty"),
        (DUTY, {}, "selection.max_diameter_m"),
        (DUTY, {"rpm": 300, "candidates": ["B4-70", "Ka4-70/37"]}, "selection.candidates.1"),
    ],
)
def test_an_unclear_duty_is_refused(duty, selection, field):
    request = {"duty": duty, "selection": selection, "propeller": {"count": 1}}
    assert list(refusal_of("propeller-selection", request)) == [field]


def test_where_the_optimum_breaks_a_limit_the_best_within_it_is_found():
    barge = example("oil_barge_5000dwt")
    barge["selection"]["clearance"] = with_a_gap_of(0.65, barge)
    request = {key: barge[key] for key in ("hull", "resistance", "selection", "propeller")}
    result = calculate("propeller-selection", request | {"duty": {"speed_knots": 12}})["result"]
    assert all(candidate["feasible"] for candidate in result["candidates"])
    assert result["selected"]["required_clearance_m"] == pytest.approx(0.65, abs=0.01)


def test_a_little_more_rpm_is_taken_where_the_best_rpm_cavitates():
    selection = {"candidates": ["Ka4-70/19A"]}
    tug = {"count": 2, "diameter_m": 2.3, "shaft_depth_m": 2.1}
    free = select({"bollard_pull_t": 30}, selection | {"cavitation_limit": "none"}, **tug)["selected"]
    held = select({"bollard_pull_t": 30}, selection | {"cavitation_limit": "merchant"}, **tug)["selected"]
    assert held["cavitation"]["loading"] == pytest.approx(held["cavitation"]["limit"], rel=1e-3)
    assert free["power_per_shaft_kw"] < held["power_per_shaft_kw"] < 1.01 * free["power_per_shaft_kw"]


@pytest.mark.parametrize(("series", "unused"), [("Ka4-70/19A", ["propeller.series"]), ("B", [])])
def test_a_series_that_the_candidates_leave_out_is_said_to_be_unused(series, unused):
    request = {
        "duty": {"advance_speed_knots": 8, "thrust_kn": 60},
        "propeller": {"count": 1, "series": series, "diameter_m": 2},
        "selection": {"candidates": ["B4-70"]},
    }
    answer = calculate("propeller-selection", request)
    assert [warning["field"] for warning in warnings_of(answer, "unused_input")] == unused


def test_a_controllable_pitch_is_said_to_be_unused_for_one_duty():
    propeller = {"count": 1, "diameter_m": 2, "controllable_pitch": True}
    answer = calculate("propeller-selection", {"duty": DUTY, "propeller": propeller})
    assert [each["field"] for each in warnings_of(answer, "unused_input")] == ["propeller.controllable_pitch"]
