"""A row of a sweep is the single request for the same inputs, whichever field an axis sets."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest

from services.sweeps import many_requests
from services.sweeps.planning import plan_sweep
from shared.notices import Refusal
from shared.resistance.model import ResistanceModel
from shared.schemas.catalogue import starter_catalogue
from shared.schemas.fields import Choice, Count, Quantity
from shared.schemas.registry import CALCULATIONS
from shared.schemas.section import instance
from shared.schemas.sweep_columns import row_form
from shared.schemas.sweep_paths import locate, single_targets, with_value
from tests.support.calculate import calculate
from tests.support.cases import CASES
from tests.support.sweeps import MOST_ROWS, finish, sweep

WITH_POINTS = [name for name in CALCULATIONS if row_form(name).point_key]
POINT_CASES = [case for case in CASES if case["calculation"] in WITH_POINTS and "refused" not in case]


def at_one_point(calculation, request):
    key = row_form(calculation).point_key
    return request | {key: request[key][-1]} if isinstance(request.get(key), list) else request


def numbers_in(document, path=()):
    if isinstance(document, dict | list):
        for key, value in document.items() if isinstance(document, dict) else enumerate(document):
            yield from numbers_in(value, (*path, key))
    elif type(document) in (int, float):
        yield ".".join(map(str, path)), document


def answer_to(calculation, request):
    try:
        return calculate(calculation, request)
    except Refusal as refusal:
        return refusal


def assert_rows_are_single_requests(calculation, base, path, values):
    finished = sweep(calculation, base, (path, values))
    if finished.result["method"]:
        base = with_value(base, ("resistance", "method"), finished.result["method"])
    keys = locate(instance(CALCULATIONS[calculation].request), path).keys
    for row, value in zip(finished.rows, values, strict=True):
        answer = answer_to(calculation, with_value(base, keys, value))
        if isinstance(answer, Refusal):
            assert row["status"] != "ok", (path, value)
            assert answer.faults[0].message.replace(".0 is outside", " is outside") in row["warnings"], (
                path,
                value,
            )
            continue
        single = (
            answer["result"]["points"][0] if row_form(calculation).point_key else answer["result"]["summary"]
        )
        expected = {key: cell for key, cell in single.items() if key != path} | {"status": "ok"}
        for key, cell in expected.items():
            close = pytest.approx(cell, rel=1e-8, abs=1e-9) if isinstance(cell, float) else cell
            assert row[key] == close, (path, value, key)
        codes = set(filter(None, row["warnings"].split("; ")))
        raised = {warning["code"] for warning in answer["warnings"]}
        assert codes <= raised if row_form(calculation).point_key else codes == raised, (path, value)
    return finished


@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_each_calculation_over_numbers_of_its_example(calculation):
    base = at_one_point(calculation, dict(CALCULATIONS[calculation].example))
    schema = instance(CALCULATIONS[calculation].request)
    paths = {target.path for target in single_targets(schema)}
    for path, value in [number for number in numbers_in(base) if number[0] in paths][:2]:
        finished = assert_rows_are_single_requests(calculation, base, path, [value, value * 1.02, -1e9])
        assert finished.rows[0]["status"] == "ok"
        assert finished.rows[2]["status"] == "invalid"


@pytest.mark.parametrize("calculation", [*WITH_POINTS, pytest.param("matching", marks=pytest.mark.slow)])
def test_every_field_as_an_axis(calculation):
    """Across each field's whole range, so that faults, gaps and warnings differ from row to row."""
    base = at_one_point(calculation, dict(CALCULATIONS[calculation].example))
    given = dict(numbers_in(base))
    for target in single_targets(instance(CALCULATIONS[calculation].request)):
        field = target.field
        if isinstance(field, Choice):
            values = [choice for choice in field.choices if choice != "auto"]
        elif isinstance(field, Quantity):
            values = [field.low + (field.high - field.low) * share for share in (0, 0.01, 0.4, 1)]
            values = [round(value) if isinstance(field, Count) else float(f"{value:.6g}") for value in values]
            values += [given[target.path]] if target.path in given else []
        else:
            continue
        try:
            assert_rows_are_single_requests(calculation, base, target.path, values)
        except Refusal:
            # The field needs others beside it, so no single request can do with it alone.
            for value in values:
                assert isinstance(answer_to(calculation, with_value(base, target.keys, value)), Refusal)


@pytest.mark.slow
@pytest.mark.parametrize("case", POINT_CASES, ids=lambda case: f"{case['calculation']}: {case['name']}")
def test_every_number_of_the_reference_cases_as_an_axis(case):
    calculation = case["calculation"]
    base = at_one_point(calculation, case["request"])
    for path, value in numbers_in(base):
        if not any(part.isdigit() and part != "0" for part in path.split(".")) and not path[-1].isdigit():
            assert_rows_are_single_requests(calculation, base, path, [value, value * 0.97, value * 1.2])


TUG = dict(CALCULATIONS["matching"].example)
BARGE = {"hull": {"lwl_m": 70, "beam_m": 20, "draught_m": 4, "block_coefficient": 0.88}}
COASTER = {
    "hull": {"lwl_m": 70, "beam_m": 12, "draught_m": 4.5, "block_coefficient": 0.72},
    "propeller": {"count": 1, "series": "B", "blades": 4, "area_ratio": 0.55, "diameter_m": 2.6},
    "gearbox": {"ratio": 4},
    "engine": {"power_kw": 1100, "rpm": 900},
}
PATROL_BOAT = {
    "hull": {"kind": "fast_craft", "lwl_m": 18, "beam_m": 4.6, "draught_m": 1, "displacement_t": 32},
    "propeller": {"count": 2, "series": "Gawn-Burrill", "area_ratio": 0.9, "diameter_m": 0.8},
    "gearbox": {"ratio": 2},
    "engine": {"power_kw": 600, "rpm": 2300},
    "requirements": {"speed_knots": 24},
}
LENGTH, PITCH = "hull.lwl_m", "propeller.pitch_ratio"
MATCHED_TOGETHER = {
    "a tug's best ratio": (TUG, (LENGTH, [18, 26, 40]), (PITCH, [0.6, 0.66, 0.7, 1.2])),
    "a tow": (
        TUG | {"tow": BARGE, "requirements": {"tow_speed_knots": 5}},
        ("tow.hull.beam_m", [8, 24]),
        ("resistance.sea_margin_percent", [0, 30]),
        ("propeller.diameter_m", [1.7, 2.2]),
    ),
    "the brief": (
        TUG | {"gearbox": {"ratio": 5.591}},
        ("requirements.speed_knots", [9, 12, 17]),
        ("requirements.bollard_pull_t", [20, 40]),
    ),
    "speeds asked for": (
        COASTER | {"speed_knots": [8, 11, 19], "gearbox": {"ratio": [3.5, 4.5]}},
        (LENGTH, [45, 90]),
        (PITCH, [0.5, 0.8, 1.4]),
    ),
    "a hump": (PATROL_BOAT, (LENGTH, [13, 18, 24]), (PITCH, [0.8, 1.2, 1.8])),
    "a controllable pitch": (
        with_value(COASTER, ("propeller", "controllable_pitch"), True),
        (LENGTH, [60, 80]),
        (PITCH, [0.8]),
    ),
    "a named method": (
        COASTER | {"resistance": {"method": "hollenbach"}},
        (LENGTH, [60, 80]),
        (PITCH, [0.5, 0.8, 1.4]),
    ),
}


def in_turn(base, *axes):
    """The sweep with each row a single request."""
    with patch.object(many_requests, "_compute", return_value=None):
        return sweep("matching", base, *axes)


def near(cells):
    return {
        key: pytest.approx(cell, rel=1e-8) if type(cell) is float else cell for key, cell in cells.items()
    }


def assert_alike(together, apart):
    assert together.rows == list(map(near, apart.rows))
    assert sorted(together.warnings, key=str) == sorted(apart.warnings, key=str)
    assumed, expected = (sorted(each.assumptions, key=lambda one: one["field"]) for each in (together, apart))
    assert assumed == list(map(near, expected))


@pytest.mark.parametrize("case", MATCHED_TOGETHER)
def test_ships_matched_on_arrays_get_the_figures_warnings_and_assumptions_of_single_requests(case):
    with patch("services.sweeps.summaries.take_step", side_effect=AssertionError("a row went alone")):
        together = sweep("matching", *MATCHED_TOGETHER[case])
    assert_alike(together, in_turn(*MATCHED_TOGETHER[case]))


@pytest.mark.parametrize(
    ("base", "path", "values"),
    [
        (TUG, "hull.draught_m", [3, 3.3, 40, 3.6]),
        (TUG | {"calibration": {"bollard_pull_t": 27}}, PITCH, [0.65, 0.7]),
        (PATROL_BOAT | {"propeller": {"count": 2, "drive": "waterjet"}}, LENGTH, [17, 19]),
        (TUG | {"speed_knots": [9, 14]}, "resistance.water_depth_m", [4, 50]),
    ],
    ids=["a refused row", "a calibration", "jets", "a gap"],
)
def test_rows_that_arrays_cannot_serve_are_still_single_requests(base, path, values):
    assert assert_rows_are_single_requests("matching", base, path, values).rows[0]["status"] == "ok"


def test_a_gap_in_one_hulls_curve_does_not_cut_short_anothers():
    def total(model, speed, whole=ResistanceModel.total):
        return np.where((model.ship.hull.lwl > 75) & (speed > 5), np.nan, whole(model, speed))

    base = with_value(COASTER, ("propeller", "pitch_ratio"), 0.8) | {
        "resistance": {"correlation_allowance": 0}
    }
    with patch.object(ResistanceModel, "total", total):
        rows = assert_rows_are_single_requests("matching", base, LENGTH, [70, 80]).rows
    assert ["top_speed_not_reached" in row["warnings"] for row in rows] == [False, True]


def test_matching_goes_in_long_chunks_and_an_earlier_plan_of_short_ones_still_finishes():
    body = {
        "calculation": "matching",
        "base": TUG,
        "axes": [{"path": LENGTH, "from": 24, "to": 32, "count": 60}],
    }
    plan, request = plan_sweep(body, starter_catalogue(), MOST_ROWS)
    assert plan.chunks == 2
    assert_alike(finish(plan, request), finish(replace(plan, chunk_rows=8), request))


def test_rows_that_go_one_at_a_time_late_in_a_sweep_keep_its_chunks_short():
    axes = [
        {"path": "resistance.method", "values": ["blend", "blend", "holtrop_1984"]},
        {"path": LENGTH, "from": 24, "to": 32, "count": 3000},
    ]
    plan, _ = plan_sweep(
        {"calculation": "matching", "base": TUG, "axes": axes}, starter_catalogue(), MOST_ROWS
    )
    assert plan.chunk_rows <= 12
