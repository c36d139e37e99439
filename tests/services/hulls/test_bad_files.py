"""Files that are cut off, damaged or too large, and readers that crash or hang."""

import os
import sys
from contextlib import suppress

import numpy as np
import orjson
import pytest

from services._hulls import formats
from services._hulls.reader import read_apart
from shared.notices import Refusal
from tests.support.hull_files import (
    answer_to,
    csv_file,
    iges_file,
    mesh_file,
    step_file,
    wigley_patches,
    xlsx_file,
)
from tests.support.surfaces import raked_barge

BARGE = raked_barge().surface.triangles
TABLE = [["x", 0, 1, 2, 3], [0, 0, 0, 3, 3.5], [5, 2, 3.5, 4, 4], [15, 2, 3.5, 4, 4], [25, 0, 0.5, 1, 1.5]]
OURS = {
    "binary": mesh_file(BARGE),
    "text": mesh_file(BARGE, "stl_ascii"),
    "obj": mesh_file(BARGE, "obj"),
    "csv": csv_file(TABLE),
    "xlsx": xlsx_file(Offsets=TABLE),
}
CAD = {"iges": iges_file(wigley_patches()), "step": step_file(wigley_patches())}
WORDS = [
    b"nan",
    b"1e999",
    b"-",
    b"0",
    b"\0",
    b"\n",
    b",",
    b" ",
    b"9" * 30,
    b'"',
    b"\xff",
    b"-1",
    b"1e-300",
    b"f",
]


@pytest.mark.usefixtures("in_process")
@pytest.mark.parametrize("kind", ["binary", "text", "obj", "iges", "step"])
def test_a_file_that_is_cut_off_says_so(kind):
    data = (OURS | CAD)[kind]
    for share in (0.3, 0.6, 0.97):
        with pytest.raises(Refusal, match="cut off"):
            answer_to(data[: int(share * len(data))], draught_m=2)


@pytest.mark.usefixtures("in_process")
@pytest.mark.parametrize("kind", OURS)
def test_a_mangled_file_gets_an_answer_or_a_refusal(kind):
    random = np.random.default_rng(16)
    for _ in range(int(os.environ.get("TUNDA_TEST_FUZZ", 20))):
        data = bytearray(OURS[kind])
        for at in random.integers(len(data), size=random.integers(1, 4)):
            word = random.bytes(1) if random.random() < 0.3 else WORDS[random.integers(len(WORDS))]
            data[at : at + (len(word) if kind == "binary" else random.integers(6))] = word
        with suppress(Refusal):
            answer = answer_to(bytes(data), draught_m=2)
            assert answer["result"]["points"][0]["volume_m3"] > 0
            assert orjson.loads(orjson.dumps(answer))["result"]["lines"] == answer["result"]["lines"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "is empty"),
        (b"3D Geometry File Format      70", "Rhino 3DM"),
        (np.random.default_rng(0).bytes(5000), "no hull file"),
        (b"solid nothing\nendsolid nothing\n", "no triangles"),
        (b"v 0 0 0\ncstype bspline\nsurf 0 1 0 1 1\n", "NURBS"),
        (step_file(wigley_patches(), more="#900=document_\nfile('part.stp','',$,#1,'',$);\n"), "other files"),
        (CAD["iges"].replace(b"     128", b"     416"), "other files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.usefixtures("in_process")
def test_other_files_are_named(data, cause):
    with pytest.raises(Refusal, match=cause):
        answer_to(data)


@pytest.mark.parametrize("kind", ["binary", "text", "obj"])
def test_too_many_triangles_are_refused_before_reading(kind):
    with pytest.raises(Refusal, match=f"has {len(BARGE)} triangles, and the limit is 50"):
        formats.check_at_once(OURS[kind], formats.format_of(OURS[kind], None), 50)


def test_cad_files_need_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "cascadio", None)
    with pytest.raises(Refusal, match="need the `cad` extra"):
        answer_to(CAD["iges"])


@pytest.mark.parametrize(
    ("trouble", "seconds", "cause"),
    [("import os; os.abort()", 60, "reader crashed"), ("import time; time.sleep(600)", 1, "within 1 s")],
)
def test_a_reader_that_crashes_or_hangs_is_a_refusal(trouble, seconds, cause, tmp_path, monkeypatch):
    (tmp_path / "cascadio.py").write_text(trouble)
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(Refusal, match=cause):
        read_apart(CAD["iges"], "iges", 1000, seconds)
