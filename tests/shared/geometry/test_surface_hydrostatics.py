import numpy as np
import pytest

from shared._geometry.hydrostatics import NotAfloat, hydrostatics, profile, sectional_areas
from shared._geometry.surface import Surface, X
from tests.support.surfaces import box, raked_barge, wigley


def test_wigley_hull_meets_its_closed_forms():
    hull = wigley()
    found = hydrostatics(hull.surface, 2.5)
    assert (found.volume, found.wetted_area) == pytest.approx((hull.volume, hull.wetted_area), rel=2e-3)
    assert (found.lwl, found.beam) == pytest.approx((40, 4))
    assert (found.midship_coefficient, found.waterplane_coefficient) == pytest.approx(
        (2 / 3, 2 / 3), rel=1e-3
    )
    assert found.kb == pytest.approx(5 / 8 * 2.5, rel=1e-3)
    assert found.transverse_inertia == pytest.approx(4 / 105 * 40 * 4**3, rel=2e-3)
    assert found.longitudinal_inertia == pytest.approx(4 * 40**3 / 30, rel=2e-3)
    assert found.entrance_angle == pytest.approx(np.arctan(0.2 * 0.88), rel=5e-3)
    assert (found.lcb, found.lcf, found.bulb_area) == pytest.approx((0, 0, 0), abs=1e-4)
    assert found.transom_area < 0.01


@pytest.mark.parametrize("draught", [0.5, 2.0, 3.0])
def test_box_is_exact_up_to_its_deck(draught):
    found = hydrostatics(box().surface, draught)
    assert (found.volume, found.wetted_area) == pytest.approx((240 * draught, 240 + 76 * draught), rel=1e-4)
    assert (found.bmt, found.bml) == pytest.approx((64 / 12 / draught, 900 / 12 / draught), rel=1e-4)


def test_raked_barge_has_a_transom_and_no_entrance_angle():
    hull = raked_barge()
    found = hydrostatics(hull.surface, 3)
    assert (found.volume, found.wetted_area) == pytest.approx((hull.volume, hull.wetted_area))
    assert (found.lwl, found.transom_area) == pytest.approx((58.5, 18 * 0.6))
    assert found.entrance_angle is None


def test_open_ends_count_as_wetted():
    hull = box()
    tube = Surface(hull.surface.triangles[hull.surface.normals[X] == 0])
    assert len(tube) < len(hull.surface)
    assert hydrostatics(tube, 2).wetted_area == pytest.approx(hull.wetted_area)


def test_curves_reach_the_very_ends():
    surface, stations = raked_barge().surface, [0, 30, 60]
    assert sectional_areas(surface, 3, stations) == pytest.approx([10.8, 54, 0], abs=1e-3)
    assert np.array(profile(surface, stations)) == pytest.approx(
        np.array([[2.4, 0, 3.6], [4.5] * 3]), abs=1e-3
    )


@pytest.mark.parametrize("draught", [0, 3.01])
def test_no_waterline_is_an_error(draught):
    with pytest.raises(NotAfloat):
        hydrostatics(box().surface, draught)
