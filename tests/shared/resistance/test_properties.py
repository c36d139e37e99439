"""Every method over wide, seeded ranges of hulls."""

import numpy as np
import pytest

from shared.hull import KINDS
from shared.notices import Notices, Refusal
from shared.resistance.methods import PREDICTORS
from shared.resistance.model import choose_model
from shared.schemas.catalogue import starter_catalogue
from shared.schemas.registry import CALCULATIONS
from shared.units import GRAVITY, KNOT
from tests.support.calculate import warnings_of
from tests.support.hulls import COASTER, column, minimal, request_for, resistance

METHODS = [name for name, each in PREDICTORS.items() if name != "table" and 1 in each.hull_counts]
CALM = ("friction", "form", "appendage", "wave", "bulb", "transom", "correlation")
ADDED = ("wind", "added_wave", "shallow_water")
ROWS = 8000


def random_hulls(seed, count):
    """Particulars in SI by attribute name, and a speed for each."""
    uniform = np.random.default_rng(seed).uniform
    length = np.exp(uniform(np.log(8), np.log(300), count))
    beam = length / uniform(2.4, 12, count)
    draught, block = beam / uniform(3.2, 8, count) * uniform(1, 2, count), uniform(0.3, 0.98, count)
    hull = {
        "lwl": length,
        "lpp": length * uniform(0.9, 1, count),
        "beam": beam,
        "draught": draught,
        "block_coefficient": block,
        "lcb": uniform(-0.1, 0.05, count),
        "transom_area": beam * draught * block * np.maximum(uniform(-0.2, 0.6, count), 0),
    }
    froude = np.maximum(uniform(-0.1, 1.2, count), 0) ** 2
    return hull, np.minimum(froude * np.sqrt(GRAVITY * length), 99 * KNOT)


def points_of(method, hull, speed, **options):
    """As a sweep computes them."""
    calculation, notices = CALCULATIONS["resistance"], Notices(independent_rows=True)
    base = COASTER | {"tunnels": [{"diameter_m": 0.3}]}
    values = calculation.load_fields(request_for(base, 1, method, **options))
    values["hull"] |= hull
    ship = calculation.assemble(values, notices, starter_catalogue()).ship
    model = choose_model(ship, speed, notices)
    return model, model.points(speed, notices), notices


def codes_in_row(notices, row, rows):
    said = (*notices.gaps, *notices.warnings)
    return {(notice.code, notice.field) for notice in said if np.broadcast_to(notice.where, rows)[row]}


WEATHER = {
    "wind": {"speed_m_s": 12, "angle_deg": 150, "frontal_area_m2": 40},
    "waves": {"height_m": 0.2},
    "water_depth_m": 40,
}


@pytest.mark.parametrize("options", [{}, WEATHER], ids=["calm", "weather"])
@pytest.mark.parametrize("method", [*METHODS, "auto"])
def test_a_point_is_a_sum_of_real_components_or_has_a_reason(method, options):
    hull, speed = random_hulls(1, ROWS)
    model, points, _ = points_of(method, hull, speed, **options)
    ok = np.broadcast_to(points.status.ok, ROWS)
    assert (ok & (speed > 0)).sum() > 50
    assert points.total.dtype == np.float64
    assert np.array_equal(np.isfinite(points.total), ok)
    assert (points.total[ok] >= 0).all()
    assert (points.total[ok & (speed == 0)] == 0).all()
    parts = sum(getattr(points, name) for name in (*CALM, *(ADDED if options else ())))
    np.testing.assert_allclose(parts[ok], points.total[ok], rtol=1e-9, atol=1e-6)
    np.testing.assert_array_equal(model.total(speed), points.total)


@pytest.mark.parametrize("method", METHODS)
def test_an_array_gives_what_its_rows_give_one_at_a_time(method):
    hull, speed = random_hulls(2, 600)
    _, together, notices = points_of(method, hull, speed)
    labels = together.status.labels(600)
    for row in [*range(15), *np.flatnonzero(together.total > 0)[:15]]:
        _, alone, own = points_of(method, {name: hull[name][row] for name in hull}, speed[row : row + 1])
        assert alone.status.labels(1) == [labels[row]]
        np.testing.assert_allclose(alone.total, together.total[row], rtol=1e-9)
        if labels[row] == "ok":
            assert codes_in_row(own, 0, 1) == codes_in_row(notices, row, 600)


def random_requests(seed, count):
    hulls, _ = random_hulls(seed, count)
    for row in range(count):
        particulars = [float(hulls[name][row]) for name in ("lwl", "beam", "draught", "block_coefficient")]
        top = min((0.3, 0.5, 1.1)[row % 3] * (GRAVITY * particulars[0]) ** 0.5 / KNOT, 99)
        yield minimal(KINDS[row % 4], *particulars), np.linspace(0, top, 21).tolist()


def test_a_curve_that_falls_is_flagged():
    fell = 0
    for hull, speeds in random_requests(3, 24):
        for method in METHODS:
            try:
                answer = resistance(hull, speeds[::-1], method)
            except Refusal:
                continue
            known = [total for total in column(answer)[::-1] if total is not None]
            if known != sorted(known):
                fell += 1
                assert warnings_of(answer, "falling_resistance"), (method, hull)
    assert fell >= 5


def test_length_beam_draught_and_block_coefficient_are_enough_for_auto():
    for hull, speeds in random_requests(4, 60):
        try:
            answer = resistance(hull, speeds, compare=True)
        except Refusal:
            # A box with the after-body of a fast craft has no run.
            assert hull["kind"] == "fast_craft"
            assert hull["block_coefficient"] > 0.8
            continue
        assert column(answer)[-1] > 0
        for total, band in zip(column(answer), answer["result"]["comparison"]["band"], strict=True):
            assert total is None or band["low_kn"] <= total <= band["high_kn"]
