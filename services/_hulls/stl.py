"""STL files, binary and text. Their stated normals are ignored: the corners' order says the same."""

import re

import numpy as np

from services._hulls.formats import (
    STL_HEADER_BYTES,
    STL_TRIANGLE_BYTES,
    as_text,
    bad_file,
    check_count,
    is_binary,
    is_whole_binary_stl,
    stated_triangles,
)
from shared._geometry.surface import Array, Surface
from shared._wording import quoted

_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_NAME = re.compile(rb"solid[^\r\n]*")
_VERTEX = re.compile(rb"vertex\s+(\S+\s+\S+\s+\S+)")


def read_stl(data: bytes, most_triangles: int) -> Array:
    return _binary(data, most_triangles) if is_binary(data) else _text(data, most_triangles)


def write_stl(surface: Surface, title: str) -> bytes:
    """A binary STL. `title` has at most 80 letters."""
    records = np.zeros(len(surface), _RECORD)
    records["corners"] = surface.triangles
    records["normal"] = (surface.normals / np.where(surface.areas > 0, surface.areas, 1)).T
    return title.encode().ljust(80) + len(surface).to_bytes(4, "little") + records.tobytes()


def coordinates(words: list[bytes]) -> Array:
    """Points from their numbers, three words to each."""
    try:
        return np.array([float(word) for word in words]).reshape(-1, 3)
    except ValueError as error:
        word = str(error).partition(": b")[2][1:-1]
        raise bad_file(f"The file is damaged: a point has {quoted(word)} in place of a number.") from None


def _binary(data: bytes, most_triangles: int) -> Array:
    count = stated_triangles(data)
    held, spare = divmod(max(len(data) - STL_HEADER_BYTES, 0), STL_TRIANGLE_BYTES)
    # Some programs leave the count at zero.
    if not is_whole_binary_stl(data) and (count or spare):
        if count > most_triangles:
            raise bad_file(
                f"The file is no hull file that can be read. As a binary STL it would have {count:,} "
                f"triangles, over the limit of {most_triangles:,}, and it has room for {held:,}. Send STL, "
                "OBJ, IGES, STEP, or offsets as CSV or XLSX."
            )
        raise bad_file(
            f"The file is cut off or damaged: as a binary STL it should have {count:,} triangles, and it has "
            f"{held:,}. Export it again."
        )
    check_count(held, most_triangles)
    return np.frombuffer(data[STL_HEADER_BYTES:], _RECORD, held)["corners"]


def _text(data: bytes, most_triangles: int) -> Array:
    # Some programs write the decimal commas of their computer's language.
    text = _NAME.sub(b"solid", as_text(data).lower()).replace(b",", b".")
    count = text.count(b"endfacet")
    check_count(count, most_triangles)
    if text.rfind(b"endsolid") <= text.rfind(b"facet"):
        raise bad_file(
            f"The file is cut off, or is no STL: it has no `endsolid` after its {count:,} triangles. Export "
            "it again."
        )
    points = coordinates(b" ".join(_VERTEX.findall(text)).split())
    if len(points) != 3 * count:
        raise bad_file(f"The file is damaged: its {count:,} triangles have {len(points):,} corners in all.")
    return points.reshape(-1, 3, 3)
