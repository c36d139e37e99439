"""Generated hulls with exact answers, in every format and form."""

import numpy as np
import pytest

import shared
from services._hulls.work import import_hull
from shared._geometry.surface import Surface, X, Y, Z
from shared.notices import Refusal
from tests.support import hull_files
from tests.support.hull_files import LIMITS, answer_to, as_mesh, assumed, mesh_file
from tests.support.surfaces import box, raked_barge, wigley

pytestmark = pytest.mark.usefixtures("in_process")

HULLS = {"wigley": wigley(stations=31, waterlines=15), "box": box(), "barge": raked_barge()}
PATCHES = {
    "wigley": hull_files.wigley_patches(),
    "box": hull_files.barge_patches([0, 30], [0, 0], 4, 3),
    "barge": hull_files.barge_patches([0, 6, 51, 60], [2.4, 0, 0, 3.6], 9, 4.5),
}


def halved(triangles):
    return Surface(triangles).below(0, Y).triangles


def opened(triangles):
    surface = Surface(triangles)
    return triangles[(surface.lowest[Z] < surface.bounds[1, Z]) & (surface.highest[X] > 0)]


def mixed(triangles):
    turned = np.random.default_rng(1).random(len(triangles)) < 0.5
    return np.where(turned[:, None, None], triangles[:, ::-1], triangles)


FORMS = {
    "closed": ("stl_ascii", lambda triangles: triangles),
    "half": ("obj", halved),
    "open": ("stl", opened),
    "inside out, astray": ("stl", lambda triangles: triangles[:, ::-1] + (-70, 20, 5)),
    "doubled": ("obj", lambda triangles: np.concatenate([triangles, triangles[::3, ::-1]])),
    "all at once": ("stl", lambda triangles: mixed(halved(opened(triangles))) * (-1000, -1000, 1000)),
}


def assert_is(hull, data, **options):
    answer, stl = import_hull(data, {"draught_m": hull.draught} | options, LIMITS)
    [point] = answer["result"]["points"]
    assert point["volume_m3"] == pytest.approx(hull.volume, rel=0.005)
    assert point["wetted_area_m2"] == pytest.approx(hull.wetted_area, rel=0.01)
    closed = as_mesh(stl)
    assert closed.is_volume
    assert closed.volume == pytest.approx(hull.surface.normals[Y] @ hull.surface.centres[Y], rel=0.005)
    return answer


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", HULLS)
def test_a_mesh_gives_the_exact_figures_and_a_watertight_copy(name, form):
    kind, change = FORMS[form]
    answer = assert_is(HULLS[name], mesh_file(change(HULLS[name].surface.triangles), kind))
    assert assumed(answer)["unit"] == ("mm" if form == "all at once" else "m")
    if name == "barge":
        assert assumed(answer)["bow"] == ("-x" if form == "all at once" else "+x")
        assert answer["result"]["points"][0]["transom_area_m2"] == pytest.approx(10.8)


@pytest.mark.parametrize("name", HULLS)
def test_iges_and_step_are_read_in_their_own_unit(name):
    patches = PATCHES[name]
    in_millimetres = [patch * (-1000, 1000, 1000) for patch in patches]
    assert_is(HULLS[name], hull_files.iges_file(patches))
    assert_is(HULLS[name], hull_files.step_file(in_millimetres, ".MILLI."))
    if name == "wigley":
        assert_is(HULLS[name], hull_files.iges_file(in_millimetres, "MM").replace(b"\n", b"\r\n"))
        assert_is(HULLS[name], hull_files.step_file(patches))


def test_stated_options_are_followed_and_nothing_is_guessed():
    hull = HULLS["barge"]
    model_in_feet = (hull.surface.triangles - (0, 0, 3))[:, :, [Y, X, Z]] * (1, -1, 1) / 0.3048 / 20
    options = {
        "unit": "ft",
        "scale": 20,
        "bow": "-y",
        "baseline_m": -3,
        "kind": "barge",
        "density_kg_m3": 1000,
    }
    answer = assert_is(hull, mesh_file(model_in_feet), **options)
    assert list(assumed(answer)) == ["hull.half_entrance_angle_deg"]
    assert answer["result"]["points"][0]["displacement_t"] == pytest.approx(hull.volume)
    assert answer["result"]["points"][0]["transom_area_m2"] == pytest.approx(10.8, rel=1e-4)


@pytest.mark.parametrize("name", ["wigley", "barge"])
def test_a_hull_with_y_up_is_stood_upright(name):
    lying = HULLS[name].surface.triangles[:, :, [X, Z, Y]] * (1, 1, -1)
    assert assumed(assert_is(HULLS[name], mesh_file(lying, "obj")))["up"] == "+y"


def test_a_missing_draught_is_the_files_zero_or_a_share_of_the_depth_and_draws_a_caution():
    triangles = HULLS["box"].surface.triangles
    for lowered, draught in ((2, 2), (0, 2.1)):
        answer = answer_to(mesh_file(triangles - (0, 0, lowered)))
        assert assumed(answer)["draught_m"] == pytest.approx(draught)
        assert (answer["warnings"][0]["field"], answer["warnings"][0]["severity"]) == ("draught_m", "caution")


def test_a_closed_half_of_a_barge_is_told_from_a_whole_one_by_its_proportions():
    hull = HULLS["barge"]
    for triangles in (hull.surface.triangles * (1, 0.5, 1) + (0, 4.5, 0), hull.surface.triangles - (0, 9, 0)):
        assert "sides" in [each["field"] for each in assert_is(hull, mesh_file(triangles))["warnings"]]


def test_loose_triangles_are_measured_and_exported_by_their_offsets():
    hull = HULLS["wigley"]
    shaken = hull.surface.triangles + np.random.default_rng(2).normal(0, 2e-4, (len(hull.surface), 3, 3))
    assert "not_watertight" in [each["code"] for each in assert_is(hull, mesh_file(shaken))["warnings"]]


def test_a_hull_that_is_upside_down_draws_a_caution():
    answer = answer_to(mesh_file(HULLS["wigley"].surface.triangles * (1, -1, -1)), draught_m=3)
    assert "up" in [each["field"] for each in answer["warnings"] if each["severity"] == "caution"]


def test_a_bulkhead_adds_no_wetted_area():
    bulkhead = np.array([[(10, -4, 0), (10, 4, 0), (10, 4, 3)], [(10, -4, 0), (10, 4, 3), (10, -4, 3)]])
    assert_is(HULLS["box"], mesh_file(np.concatenate([HULLS["box"].surface.triangles, bulkhead])))


def test_a_polygon_with_a_hollow_keeps_its_area():
    outline = [(0, 2), (2, 2), (2, 0), (20, 0), (20, 4), (0, 4)]
    points = "".join(f"v {x} {y} {z}\n" for y in (3, -3) for x, z in outline)
    strips = "".join(f"f {n + 1} {(n + 1) % 6 + 1} {(n + 1) % 6 + 7} \\\n {n + 7}\n" for n in range(6))
    data = f"mtllib missing.mtl\n{points}f 4/1/1 5/1/1 6/1/1 1/1/1 2/1/1 3/1/1\nf -4 -5 -6 -1 -2 -3\n{strips}"
    [point] = answer_to(data.encode("utf-16"), draught_m=3)["result"]["points"]
    assert (point["volume_m3"], point["wetted_area_m2"]) == pytest.approx((56 * 6, 2 * 56 + 26 * 6))


def test_a_catamaran_keeps_its_two_hulls():
    hull = HULLS["wigley"]
    both = np.concatenate([hull.surface.triangles - (0, side, 0) for side in (-5, 5)])
    result = answer_to(mesh_file(mixed(both)), draught_m=2.5)["result"]
    assert result["points"][0]["block_coefficient"] == pytest.approx(4 / 9, rel=0.005)
    assert (result["hull"]["hull_count"], result["hull"]["beam_m"]) == (2, 14)
    assert result["hull"]["demihull_beam_m"] == pytest.approx(4, rel=1e-3)
    assert result["hull"]["volume_m3"] == pytest.approx(2 * hull.volume, rel=0.005)


@pytest.mark.parametrize("name", HULLS)
def test_both_hull_sections_give_one_resistance_and_the_offsets_serve_other_draughts(name):
    result = answer_to(mesh_file(HULLS[name].surface.triangles), draught_m=HULLS[name].draught)["result"]
    by_offsets, by_particulars = (
        shared.calculate("resistance", {"hull": result[key], "speed_knots": 8})["result"]["points"][0][
            "total_kn"
        ]
        for key in ("hull", "particulars")
    )
    assert by_offsets == pytest.approx(by_particulars, rel=0.02)
    light = result["curves"][1]
    table = shared.calculate("hydrostatics", {"hull": result["hull"], "draught_m": light["draught_m"]})[
        "result"
    ]
    assert not table["sketch"]
    assert table["points"][0]["volume_m3"] == pytest.approx(light["volume_m3"], rel=0.005)


def test_a_barges_true_entrance_angle_never_reaches_holtrop():
    result = answer_to(mesh_file(HULLS["barge"].surface.triangles), draught_m=3)["result"]
    assert result["hull"]["kind"] == "barge"
    assert result["hull"]["half_entrance_angle_deg"] <= 60

    def total(hull):
        request = {"hull": hull, "speed_knots": 10, "resistance": {"method": "holtrop_1984"}}
        return shared.calculate("resistance", request)["result"]["points"][0]["total_kn"]

    assert total(result["hull"]) == pytest.approx(total(result["particulars"]), rel=0.01)
    assert total(result["hull"]) < total(result["particulars"] | {"half_entrance_angle_deg": 80})


def test_a_model_too_small_for_the_calculations_still_gets_its_figures():
    model = wigley(length=1, stations=31, waterlines=15)
    assert_is(model, mesh_file(model.surface.triangles))


def holed(triangles):
    x, y, _ = Surface(triangles).centres
    return triangles[(np.abs(x - 20) > 3) | (y < 0)]


@pytest.mark.parametrize(
    ("change", "options", "cause"),
    [
        (holed, {}, "does not enclose one volume"),
        (lambda hull: np.concatenate([hull, hull * (0.9, 0.8, 0.9) + (2, 0, 0.2)]), {}, "does not enclose"),
        (lambda hull: hull * (0.1, 1, 1), {}, "no hull's proportions"),
        (lambda hull: hull * (1, 1, 0), {}, "is flat"),
        (lambda hull: halved(hull) - (0, 9, 0), {}, "not symmetric"),
        (lambda hull: hull, {"unit": "mm"}, "0.04 m long"),
        (lambda hull: hull, {"draught_m": 5}, "draught_m: 5 m is above the hull"),
        (lambda hull: hull, {"baseline_m": -3}, "is below the hull"),
        (lambda hull: hull * (1, np.nan, 1), {}, "not numbers"),
    ],
)
def test_what_is_no_sound_hull_is_refused_with_the_cause(change, options, cause):
    with pytest.raises(Refusal, match=cause):
        answer_to(mesh_file(change(HULLS["wigley"].surface.triangles)), **{"draught_m": 2.5} | options)
