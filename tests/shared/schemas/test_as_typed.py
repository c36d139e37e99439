"""Quantities as estimators write them, and the warnings where they could mean something else."""

import json

import pytest

from shared.schemas.registry import CALCULATIONS
from shared.schemas.section import instance
from shared.schemas.sweep_paths import locate
from tests.support.calculate import ROOT, calculate, refusal_of

HULL = {"lwl_m": 60, "beam_m": 11, "draught_m": 3.5, "block_coefficient": 0.7}


def typed(name):
    return json.loads((ROOT / f"tests/inputs/{name}.json").read_text())


def coded(document, code):
    return [(each["field"], each["severity"]) for each in document["warnings"] if each["code"] == code]


@pytest.mark.parametrize(
    ("path", "written", "in_key_unit"),
    [
        ("hull.lwl_m", "40' 11\"", 12.4714),
        ("hull.lwl_m", "40\u2032-11\u2033", 12.4714),
        ("hull.lwl_m", "40'11''", 12.4714),
        ("hull.beam_m", "15 ft. 6 in.", 4.7244),
        ("hull.beam_m", "15 ft 6 1/2 in", 4.7371),
        ("propeller.pitch_m", '35\xbd"', 0.9017),
        ("hull.displacement_t", "43000 lbs", 19.50447),
        ("hull.displacement_t", "100 tons", 100),
        ("hull.displacement_t", "100 long tons", 101.6047),
        ("hull.displacement_t", "100 short tons", 90.71847),
        ("hull.wetted_area_m2", "1000 sq.ft", 92.90304),
        ("requirements.speed_knots", "8 mph", 6.951810),
        ("requirements.speed_knots", "18.52 kph", 10),
        ("requirements.speed_knots", "18.52 km/jam", 10),
        ("requirements.bollard_pull_t", "11000 lb", 4.989516),
        ("engine.power_kw", "1000 B.H.P.", 745.6999),
        ("engine.power_kw", "1000 PK", 735.4988),
        ("engine.power_kw", "2\xd7380hp", 283.3660),
        ("calibration.brake_power_kw", "2 x 380 hp", 566.7319),
        ("engine.rpm", "1800 r.p.m.", 1800),
        ("gearbox.ratio", "4.5 : 1", 4.5),
        ("gearbox.ratio", "1:4.5", 4.5),
        ("operation.total_hours", "4500 jam", 4500),
    ],
)
def test_a_quantity_as_it_is_written(path, written, in_key_unit):
    field = locate(instance(CALCULATIONS["estimate"].request), path).field
    assert field.deserialize(written) / field.unit.factor == pytest.approx(in_key_unit, rel=1e-6)


@pytest.mark.parametrize(
    ("section", "key", "written", "cause"),
    [
        ("hull", "beam_m", "15 ft 14 in", "not a unit"),
        ("hull", "beam_m", "2 x 5 m", "Expected one number"),
        ("hull", "displacement_t", "15 ft 6 in", "not a unit"),
        ("hull", "displacement_t", "1.200.000 kg", "several points"),
        ("gearbox", "ratio", "4:2", "not a unit"),
        ("gearbox", "ratio", "4,5:1", "ambiguous"),
        ("propeller", "pitch_ratio", "1:1.2", "not a unit"),
        ("engine", "rpm", "1.800", "If its point marks thousands"),
    ],
)
def test_what_only_looks_like_one_is_refused(section, key, written, cause):
    request = {"hull": HULL, "speed_knots": 10}
    request[section] = request.get(section, {}) | {key: written}
    assert cause in refusal_of("powering", request)[f"{section}.{key}"]


def test_a_brief_in_feet_and_pounds_is_its_metric_twin():
    request = typed("units_as_typed")
    metric = {
        "hull": {
            "kind": "tug",
            "lwl_m": 12.4714,
            "beam_m": 4.7244,
            "draught_m": 1.2192,
            "displacement_t": 19.50447191,
        },
        "requirements": {"speed_knots": 8 * 1609.344 / 1852, "bollard_pull_t": 4.98951607},
    }
    summaries = [calculate("estimate", each)["result"]["summary"] for each in (request, request | metric)]
    assert summaries[0] == pytest.approx(summaries[1])


def test_a_drivetrain_as_typed_is_its_plain_twin():
    request = typed("drivetrain_as_typed")
    plain = {
        "propeller": {"count": 2, "diameter_m": 1.2192, "pitch_ratio": 35 / 48},
        "gearbox": {"ratio": 4},
        "engine": {"power_kw": "380 hp", "rpm": 1800},
    }
    summaries = [calculate("matching", each)["result"]["summary"] for each in (request, request | plain)]
    assert summaries[0] == pytest.approx(summaries[1])


def test_a_count_of_engines_must_agree_with_the_ship():
    request = typed("drivetrain_as_typed")
    assert (
        "the ship has 3" in refusal_of("matching", request | {"propeller": {"count": 3}})["engine.power_kw"]
    )
    assert "`propeller.count` as 2" in refusal_of("estimate", request | {"propeller": {}})["engine.power_kw"]
    single = {"alternatives": [{"name": "One screw", "propeller": {"count": 1}}]}
    assert list(refusal_of("estimate", request | single)) == ["alternatives.0.engine.power_kw"]
    year = typed("thousands_point") | {"engines": [{"power_kw": "3 x 895", "rpm": 1800}]}
    del year["engine"]
    assert "the ship has 2" in refusal_of("fuel", year)["engines.0.power_kw"]


def test_a_point_that_may_mark_thousands_is_a_decimal_point_with_a_caution():
    document = calculate("fuel", typed("thousands_point"))
    assert document["result"]["summary"]["hours"] == 4.5
    assert coded(document, "ambiguous_number") == [("operation.profile.0.hours", "caution")]


def test_a_point_that_can_only_mark_decimals_draws_none():
    hull = HULL | {"draught_m": "3.125", "block_coefficient": "0.700", "wetted_area_m2": "850.5000"}
    assert not coded(calculate("resistance", {"hull": hull, "speed_knots": ["9.125"]}), "ambiguous_number")


def test_an_estimate_says_each_doubt_once():
    hull = {"lwl_m": 26, "beam_m": 8, "draught_m": 3, "displacement_t": "350.125 tons"}
    other = {"name": "Lighter", "hull": hull | {"displacement_t": "330 tons"}}
    document = calculate("estimate", {"hull": hull, "alternatives": [other]})
    assert coded(document, "ambiguous_number") == [("hull.displacement_t", "caution")]
    assert coded(document, "unit_assumed") == [
        ("hull.displacement_t", "note"),
        ("alternatives.0.hull.displacement_t", "note"),
    ]


@pytest.mark.parametrize(
    ("section", "key", "meant"),
    [
        ("hull", "height_m", "depth_m"),
        ("hull", "width", "beam_m"),
        ("hull", "lebar_m", "beam_m"),
        ("hull", "drauhgt_m", "draught_m"),
        ("engine", "putaran", "rpm"),
        ("", "height_m", "hull.depth_m"),
        ("", "length_m", "hull.lwl_m"),
        ("", "sea_margin", "resistance.sea_margin_percent"),
        ("hull", "weight_t", None),
        ("hull", "air_draft_m", None),
        ("hull", "net_tonnage", None),
        ("engine", "total_power_kw", None),
        ("engine", "speed_knots", None),
        ("", "weight", None),
        ("", "material", None),
    ],
)
def test_a_hint_leads_to_the_field_of_that_meaning_or_to_none(section, key, meant):
    request = {"hull": HULL}
    request |= {section: request.get(section, {}) | {key: 3}} if section else {key: 3}
    message = refusal_of("estimate", request)[f"{section}.{key}".lstrip(".")]
    assert f"Did you mean '{meant}'?" in message if meant else "The keys here are" in message
