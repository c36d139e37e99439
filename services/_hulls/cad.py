"""IGES and STEP files, meshed by OpenCASCADE. A damaged file can crash it: call this in a child process."""

import io
import re

import numpy as np

from services._hulls.formats import as_text, bad_file, check_count
from shared._geometry.surface import Array

# The mesh keeps within this share of the hull's length of the surface, and bends by at most this angle.
_DEVIATION, _ANGLE = 1 / 5000, 0.2
_MILLIMETRE = 1e-3
_IGES_END = re.compile(rb"S *\d+G *\d+D *\d+P *\d+ *T *\d+\Z")
_IGES_LINK = re.compile(rb"^ *416.{64}D *\d+\s*$", re.MULTILINE)
# The entities by which OpenCASCADE would open another file, by their long and their short names.
_STEP_LINK = re.compile(
    rb"DOCUMENT_FILE|DCMFL|APPLIED_DOCUMENT_REFERENCE|APDCRF|WITH_ASSOCIATED_DOCUMENTS|PDWAD", re.IGNORECASE
)


def read_cad(data: bytes, kind: str, most_triangles: int) -> Array:
    """In metres, by the unit that the file states."""
    text = as_text(data).rstrip(b"\0\x1a \t\r\n")
    if kind == "iges":
        whole, linked = bool(_IGES_END.search(text[-200:])), _IGES_LINK.search(text)
    else:
        whole, linked = b"END-ISO-10303-21" in text[-2000:], _STEP_LINK.search(b"".join(text.split()))
    if not whole:
        raise bad_file(f"The {kind.upper()} file is cut off: its closing line is missing. Export it again.")
    if linked:
        raise bad_file("The file refers to other files, which are never opened. Export the hull as one file.")
    rough = _meshed(text + b"\n", kind, tol_linear=0.1, tol_angular=1.0, tol_relative=True)
    length = np.ptp(rough.reshape(-1, 3), axis=0).max()
    triangles = _meshed(text + b"\n", kind, tol_linear=length * _DEVIATION / _MILLIMETRE, tol_angular=_ANGLE)
    check_count(len(triangles), most_triangles)
    return triangles


def _meshed(text: bytes, kind: str, **tolerances: float) -> Array:
    try:
        import cascadio
        import trimesh
    except ImportError as error:
        raise bad_file(f"The `cad` extra is installed on this worker, and does not load: {error}") from None

    scene = cascadio.load(text, kind, use_parallel=False, **tolerances)  # type: ignore[arg-type]
    triangles = trimesh.load_mesh(io.BytesIO(scene), "glb", process=False).triangles if scene else []
    if not len(triangles):
        raise bad_file(
            f"No surface was found in the {kind.upper()} file. It is damaged, or holds only curves and "
            "points."
        )
    # cascadio takes tolerances in millimetres, and gives IGES in those and STEP in metres.
    return np.asarray(triangles) * (_MILLIMETRE if kind == "iges" else 1.0)
