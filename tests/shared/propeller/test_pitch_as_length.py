import pytest

from shared.schemas.registry import CALCULATIONS
from tests.support.calculate import calculate, refusal_of, warnings_of
from tests.support.sweeps import sweep

MATCHING = CALCULATIONS["matching"].example


def with_screw(request, **keys):
    return request | {"propeller": {"count": 2, "series": "Ka4-70/19A", "diameter_m": 2.0} | keys}


@pytest.mark.parametrize("calculation", ["matching", "estimate"])
@pytest.mark.parametrize("keys", [{"pitch_m": 1.5}, {"pitch_m": "1500 mm", "pitch_ratio": 0.755}])
def test_a_pitch_gives_what_its_ratio_does(calculation, keys):
    by_ratio = calculate(calculation, with_screw(MATCHING, pitch_ratio=0.75))
    assert calculate(calculation, with_screw(MATCHING, **keys)) == by_ratio


@pytest.mark.parametrize("calculation", ["matching", "estimate"])
@pytest.mark.parametrize(
    ("keys", "field", "words"),
    [
        ({"pitch_m": 1.5, "pitch_ratio": 0.8}, "propeller.pitch_m", "0.750 times the diameter"),
        ({"pitch_m": 15}, "propeller.pitch_m", "7.5 times the diameter"),
    ],
)
def test_a_pitch_that_gives_no_one_ratio_is_refused(calculation, keys, field, words):
    assert words in refusal_of(calculation, with_screw(MATCHING, **keys))[field]


def test_a_pitch_needs_a_diameter():
    request = MATCHING | {"propeller": {"count": 2, "pitch_m": 1.5}}
    assert "required with `pitch_m`" in refusal_of("estimate", request)["propeller.diameter_m"]


def test_a_sweep_of_pitches_refuses_only_the_impossible_row():
    base = with_screw({"hull": MATCHING["hull"], "speed_knots": 9})
    by_length = sweep("powering", base, ("propeller.pitch_m", [1.5, 1.8, 15])).rows
    by_ratio = sweep("powering", base, ("propeller.pitch_ratio", [0.75, 0.9])).rows
    assert [row["brake_power_kw"] for row in by_length] == [
        *(row["brake_power_kw"] for row in by_ratio),
        None,
    ]


def test_a_screw_has_no_use_for_a_jets_nozzle():
    answer = calculate("matching", with_screw(MATCHING, pitch_m=1.5, nozzle_diameter_m=0.4))
    assert [each["field"] for each in warnings_of(answer, "unused_input")] == ["propeller.nozzle_diameter_m"]
