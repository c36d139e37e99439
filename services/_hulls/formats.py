"""Which format a hull file is in, and what can be told of it without reading it through."""

import codecs
import re
from importlib.util import find_spec

from shared.notices import Refusal

FORMATS = ("stl", "obj", "iges", "step", "offsets")
CAD_FORMATS = ("iges", "step")
STL_HEADER_BYTES, STL_TRIANGLE_BYTES = 84, 50

_OPENING_BYTES = 200_000
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OTHER_FILES = {
    b"3D Geometry File Format": "Rhino 3DM",
    b"AC10": "DWG",
    b"%PDF": "PDF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"\x1f\x8b": "gzip",
    b"glTF": "glTF",
    b"ply\n": "PLY",
    b"ply\r": "PLY",
}
_TEXT_MARKS = {
    "step": re.compile(rb"\A\s*ISO-10303-21"),
    "iges": re.compile(rb"\A.{72}[SG] *0*1\s"),
    "stl": re.compile(rb"\bfacet\s+normal\b|\bouter\s+loop\b|\A\s*solid\b[^\n]*\s*(?:endsolid|\Z)", re.I),
    "obj": re.compile(rb"(?:\A|[\r\n])[ \t]*(?:v[ \t]+[-+.\d]|mtllib )"),
}


def bad_file(message: str) -> Refusal:
    return Refusal.of("file", message)


def format_of(data: bytes, stated: str | None) -> str:
    """The `stated` format, or else the one that the bytes show. Other text is taken for offsets."""
    if not data or data.isspace():
        raise bad_file("The file is empty.")
    shown = _shown_format(data)
    if stated and shown and stated != shown:
        raise Refusal.of("format", f"The file's content is {shown}, not {stated}. Leave `format` out.")
    return stated or shown or ("stl" if is_binary(data) else "offsets")


def check_at_once(data: bytes, kind: str, most_triangles: int) -> None:
    """Refuse what is plainly over the limit, before anything is stored."""
    if kind == "stl":
        count = stated_triangles(data) if is_binary(data) else data.count(b"endfacet")
        if not is_binary(data) or is_whole_binary_stl(data):
            check_count(count, most_triangles)
    elif kind == "obj":
        check_count(data.count(b"\nf "), most_triangles)


def check_count(triangles: int, most: int) -> None:
    if triangles > most:
        raise bad_file(
            f"The hull has {triangles:,} triangles, and the limit is {most:,}. Export a coarser mesh: "
            "100,000 triangles are plenty."
        )


def require_cad_reader() -> None:
    if not (find_spec("cascadio") and find_spec("trimesh")):
        raise bad_file(
            "IGES and STEP need the `cad` extra of Tunda, which this worker lacks. Export the hull as STL or "
            'OBJ, or install the extra: pip install ".[cad]".'
        )


def stated_triangles(data: bytes) -> int:
    """The count in a binary STL's header."""
    return int.from_bytes(data[80:STL_HEADER_BYTES], "little")


def is_whole_binary_stl(data: bytes) -> bool:
    spare = len(data) - STL_HEADER_BYTES - STL_TRIANGLE_BYTES * stated_triangles(data)
    return 0 <= spare < STL_TRIANGLE_BYTES


def is_binary(data: bytes) -> bool:
    return is_whole_binary_stl(data) or b"\0" in as_text(data[:1000]).rstrip(b"\0\x1a")


def as_text(data: bytes) -> bytes:
    """With one byte to an ASCII letter, and no byte-order mark."""
    marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding, letters, zeros in (
        ("le", data[:200:2], data[1:200:2]),
        ("be", data[1:200:2], data[:200:2]),
    ):
        if marked or (0 not in letters and zeros.count(0) > 0.9 * len(zeros)):
            return data.decode("utf-16" if marked else f"utf-16-{encoding}", "replace").encode()
    return data.removeprefix(codecs.BOM_UTF8)


def _shown_format(data: bytes) -> str | None:
    if is_whole_binary_stl(data):
        return "stl"
    if data.startswith(_WORKBOOKS):
        return "offsets"
    for start, name in _OTHER_FILES.items():
        if data.startswith(start):
            raise bad_file(
                f"This is a {name} file, which cannot be read. Export the hull as STL, OBJ, IGES or STEP, or "
                "send its table of offsets as CSV or XLSX."
            )
    opening = as_text(data[:_OPENING_BYTES])
    marked = (kind for kind, mark in _TEXT_MARKS.items() if mark.search(opening))
    return None if is_binary(data) else next(marked, None)
