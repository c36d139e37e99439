import numpy as np
import pytest

from shared.propeller._cavitation_losses import Losses
from shared.propeller.curves import horner
from tests.support.calculate import calculate, refusal_of, warnings_of

# A developed area ratio of 0.8.
SCREW = {"count": 2, "series": "Gawn-Burrill", "area_ratio": 0.8205, "pitch_ratio": 1.2, "diameter_m": 1}
DEPTH = (110_000 - 99_625) / (1025 * 9.80665)
BOAT = {"kind": "crew_boat", "loa_m": 22, "beam_m": 5.6, "draught_m": 1.4, "displacement_t": 45}
WORKED = [(2.0, 0.1786, 0.03683), (1.0, 0.1724, 0.03573), (0.75, 0.1431, 0.03058), (0.5, 0.0943, 0.02219)]


def advance_speed(sigma):
    return np.sqrt(110_000 / (0.5 * 1025 * sigma))


@pytest.mark.parametrize(("sigma", "kt", "kq"), WORKED)
def test_open_water_has_the_worked_losses_at_110_kpa(sigma, kt, kq):
    request = {
        "propeller": SCREW | {"shaft_depth_m": DEPTH},
        "advance_ratio": 0.9,
        "propeller_rpm": 60 * advance_speed(sigma) / 0.9,
    }
    answer = calculate("open-water", request)
    [point] = answer["result"]["points"]
    assert (point["kt"], point["kq"]) == pytest.approx((kt, kq), rel=1e-3)
    assert bool(warnings_of(answer, "cavitation_loss")) == (sigma < 2)


@pytest.mark.parametrize(("sigma", "kt", "kq"), WORKED[:3])
def test_powering_turns_the_propeller_faster_to_make_up_its_loss(sigma, kt, kq):
    speed = advance_speed(sigma)
    revs, knots = speed / 0.9, speed * 3600 / 1852
    total = 2 * kt * 1025 * revs**2 / 1000
    request = {
        "hull": BOAT,
        "resistance": {
            "sea_margin_percent": 0,
            "table": [{"speed_knots": 1, "total_kn": 1}, {"speed_knots": knots, "total_kn": total}],
        },
        "propeller": SCREW | {"shaft_depth_m": DEPTH},
        "propulsion": {"wake_fraction": 0, "thrust_deduction": 0, "relative_rotative_efficiency": 1},
        "speed_knots": knots,
    }
    [point] = calculate("powering", request)["result"]["points"]
    assert point["propeller_rpm"] == pytest.approx(60 * revs, rel=1e-3)
    assert point["delivered_power_kw"] == pytest.approx(2 * 2 * np.pi * kq * 1025 * revs**3 / 1000, rel=3e-3)


def test_the_onset_is_where_a_walk_up_from_no_pressure_finds_it():
    random, sigmas = np.random.default_rng(5), np.arange(0, 1, 0.0005)
    for area, pitch, kt in random.uniform((0.5, 0.8, 0.03), (1.1, 1.8, 0.45), (60, 3)):
        losses = Losses(area, pitch)
        raw = horner([horner(row, kt) for row in losses._terms["dKT"]], sigmas)
        onset = np.argmax((raw[:-1] <= 0) | (np.diff(raw) >= 0))
        walked = np.where(sigmas < sigmas[onset], raw - max(raw[onset], 0), 0)
        assert losses.at(kt, sigmas)[0] == pytest.approx(walked, abs=2e-4)


def test_a_design_that_must_cavitate_still_makes_its_speed_in_matching():
    request = {
        "hull": BOAT,
        "requirements": {"speed_knots": 34},
        "propeller": {"count": 2, "series": "Gawn-Burrill", "area_ratio": 0.6, "diameter_m": 1},
        "selection": {"cavitation_limit": "none"},
    }
    answer = calculate("estimate", request)
    assert all(check["passed"] for check in answer["result"]["checks"])
    assert "allow for that" in warnings_of(answer, "cavitation_loss")[0]["message"]


@pytest.mark.parametrize(("keys", "warned"), [({}, True), ({"pitch_ratio": 1.4}, False)])
def test_a_chosen_pitch_at_the_end_of_its_series_draws_a_caution(keys, warned):
    request = {
        "duty": {"advance_speed_knots": 30, "thrust_kn": 20},
        "propeller": {"count": 2, "diameter_m": 1} | keys,
        "selection": {"candidates": ["B4-70"]},
    }
    assert bool(warnings_of(calculate("propeller-selection", request), "pitch_at_limit")) == warned


@pytest.mark.parametrize(
    ("sections", "field", "number"),
    [
        ({"propeller": {"count": 2, "series": "Ka4-70/37"}}, "propeller.series", 37),
        ({"propeller": {"count": 2, "series": "Nozzle No. 22"}}, "propeller.series", 22),
        ({"propeller": {"count": 2, "nozzle": 24}}, "propeller.nozzle", 24),
        ({"selection": {"candidates": ["B4-37", "ka4-70 in 24"]}}, "selection.candidates.1", 24),
    ],
)
def test_a_nozzle_without_coefficients_is_refused_with_what_to_use(sections, field, number):
    request = {"duty": {"bollard_pull_t": 20}, "propeller": {"count": 2, "diameter_m": 2}} | sections
    [(refused, message)] = refusal_of("propeller-selection", request).items()
    assert refused == field
    assert all(words in message for words in (f"nozzle {number} are not", "Ka4-70/19A", "propeller.table"))
