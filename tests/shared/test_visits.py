"""An estimate is the same whichever process takes each visit, and whether or not it is a sweep's row."""

import json
from pathlib import Path
from unittest.mock import patch

import orjson
import pytest

from services.sweeps.summaries import advance_rows
from shared import _visits
from shared._calculate import take_step
from shared._estimate import matching, resistance
from shared.notices import Notices, Refusal
from shared.schemas.catalogue import starter_catalogue
from shared.schemas.estimate import ESTIMATE

TUG = dict(ESTIMATE.example)
EXAMPLES = Path(__file__).parents[2] / "examples"
BRIEFS = {
    "bare tug": TUG,
    "guessed hull": TUG | {"hull": {"kind": "tug", "loa_m": 28, "beam_m": 9}},
    "own appendages": TUG | {"hull": TUG["hull"] | {"appendages": [{"kind": "skeg", "area_m2": 6}]}},
    "no plant": {"hull": TUG["hull"]},
    **{
        name: json.loads((EXAMPLES / f"{name}.json").read_text())
        for name in ("harbour_tug_33m", "barge_230ft", "decisions/screws_or_waterjets")
    },
}


def estimate(request, *, summary_only=False, one_process=True):
    payload = request
    for step in range(len(ESTIMATE.services)):
        payload = orjson.loads(orjson.dumps(payload))
        payload = take_step("estimate", step, payload, starter_catalogue(), summary_only=summary_only)
        if not one_process:
            _visits._footings.clear()
    return payload.written()


@pytest.mark.parametrize("name", BRIEFS)
def test_what_a_process_keeps_between_visits_changes_nothing(name):
    assert estimate(BRIEFS[name]) == estimate(BRIEFS[name], one_process=False)


@pytest.mark.parametrize("name", BRIEFS)
def test_a_row_has_the_summary_warnings_and_assumptions_of_its_single_request(name):
    def said(answer):
        return (
            {(each["code"], each["field"], each["severity"]) for each in answer["warnings"]},
            {each["field"]: each["basis"] for each in answer["assumptions"]},
        )

    single, row = estimate(BRIEFS[name]), estimate(BRIEFS[name], summary_only=True)
    assert row["result"]["summary"] == single["result"]["summary"]
    assert said(row) == said(single)


@pytest.mark.parametrize(
    "changes",
    [
        {"hull": TUG["hull"] | {"displacement_t": 9000}, "engine": {"model": "none such"}},
        {"propeller": {"count": 2, "pitch_m": 2}},
        {"propeller": {"nozzle": True}},
        {"requirements": {"tow_speed_knots": 4}},
        {"resistance": {"method": "table"}, "gearbox": {"model": "none such"}},
        {"alternatives": [{"name": "other", "engine": {"model": "none such"}}]},
    ],
)
def test_the_stages_refuse_with_every_fault_that_the_gateway_finds(changes):
    with pytest.raises(Refusal) as vetted:
        ESTIMATE.load(TUG | changes, Notices(), starter_catalogue())
    with pytest.raises(Refusal) as met:
        estimate(TUG | changes, summary_only=True)
    assert met.value.faults == vetted.value.faults


def test_a_process_keeps_only_so_many_estimates_that_others_finish():
    for _ in range(_visits._MOST_KEPT + 5):
        take_step("estimate", 0, TUG, starter_catalogue())
    assert len(_visits._footings) == _visits._MOST_KEPT


def test_rows_that_share_a_curve_or_a_match_get_what_each_would_alone():
    requests = [
        TUG
        | {
            "hull": TUG["hull"] | {"lwl_m": lwl},
            "requirements": {"speed_knots": speed, "bollard_pull_t": pull},
        }
        for lwl, speed in ((27, 11), (27.2, 11.1), (27, 14))
        for pull in (30, 30.2, 30.4)
    ]
    states = [{"row": row, "payload": request} for row, request in enumerate(requests)]
    with (
        patch.object(matching, "match", wraps=matching.match) as matched_alone,
        patch.object(resistance, "draw_curve", wraps=resistance.draw_curve) as drawn,
    ):
        for step in range(len(ESTIMATE.services)):
            states = advance_rows("estimate", step, states, starter_catalogue())
    assert drawn.call_count == 3
    assert matched_alone.call_count <= 3
    for state, request in zip(states, requests, strict=True):
        together, alone = state["payload"].written(), estimate(request, summary_only=True)
        assert together["warnings"] == alone["warnings"]
        assert figures(together) == figures(alone)


def test_rows_that_share_an_impossible_hull_are_each_refused():
    request = TUG | {"hull": TUG["hull"] | {"displacement_t": 9000}}
    with pytest.raises(Refusal) as alone:
        estimate(request)
    states = [{"row": row, "payload": request} for row in range(2)]
    for step in range(2):
        states = advance_rows("estimate", step, states, starter_catalogue())
    assert [state["faults"] for state in states] == [[vars(fault) for fault in alone.value.faults]] * 2


def figures(answer):
    assumed = {each["field"]: each["value"] for each in answer["assumptions"]}
    return {
        key: f"{value:.7g}" if isinstance(value, float) else value
        for key, value in (answer["result"]["summary"] | assumed).items()
    }
