"""Wavefront OBJ files. Only points and faces are read, so no material or other file is ever opened."""

import re
from collections.abc import Iterator

import numpy as np

from services._hulls.formats import as_text, bad_file, check_count
from services._hulls.stl import coordinates
from shared._geometry.surface import Array

_CONTINUED = re.compile(rb"\\[ \t]*(?:\r\n|\r|\n)")
_COMMENT_OR_TEXTURE = re.compile(rb"#[^\r\n]*|/\S*")


def read_obj(data: bytes, most_triangles: int) -> Array:
    text = _COMMENT_OR_TEXTURE.sub(b"", _CONTINUED.sub(b" ", as_text(data))).replace(b",", b".")
    numbers: list[bytes] = []
    faces: dict[int, list[int]] = {}
    for line_number, line in enumerate(text.splitlines(), 1):
        kind, *words = line.split() or [b""]
        if kind == b"surf":
            raise bad_file("The OBJ file holds NURBS surfaces. Export it as a polygon mesh, or as IGES.")
        if kind not in (b"v", b"f"):
            continue
        if len(words) < 3 or (kind == b"f" and not all(map(_is_index, words))):
            raise bad_file(
                f"The file is cut off or damaged: line {line_number} is no whole point or face. Export it "
                "again."
            )
        if kind == b"v":
            numbers += words[:3]
        else:
            so_far = len(numbers) // 3
            corners = (index - 1 if index >= 0 else so_far + index for index in map(int, words))
            faces.setdefault(len(words), []).extend(corners)
    if not faces:
        raise bad_file("The OBJ file has no faces. It is cut off, or holds only points and curves.")
    check_count(sum(len(corners) // sides * (sides - 2) for sides, corners in faces.items()), most_triangles)
    points = coordinates(numbers)
    if any(min(corners) < 0 or max(corners) >= len(points) for corners in faces.values()):
        raise bad_file(f"The file is cut off or damaged: a face names a point beyond its {len(points):,}.")
    polygons = (points[np.reshape(corners, (-1, sides))] for sides, corners in faces.items())
    return np.concatenate([triangles for each in polygons for triangles in _triangulated(each)])


def _is_index(word: bytes) -> bool:
    return len(word) < 12 and word.removeprefix(b"-").isdigit()


def _triangulated(polygons: Array) -> Iterator[Array]:
    """Fans from the first corner, except where a hollow in the outline would make their triangles overlap."""
    sides = polygons.shape[1]
    fans = polygons[:, [(0, n, n + 1) for n in range(1, sides - 1)]]
    normals = np.cross(fans[:, :, 1] - fans[:, :, 0], fans[:, :, 2] - fans[:, :, 0])
    facing = normals.sum(axis=1)
    hollow = (np.einsum("pta,pa->pt", normals, facing) < 0).any(axis=1)
    yield fans[~hollow].reshape(-1, 3, 3)
    for polygon, normal in zip(polygons[hollow], facing[hollow], strict=True):
        yield np.array(list(_ears(polygon, normal)))


def _ears(polygon: Array, normal: Array) -> Iterator[Array]:
    def is_ear(ear: Array) -> bool:
        turns = np.cross((np.roll(ear, -1, axis=0) - ear)[:, None], polygon - ear[:, None]) @ normal
        covered = (turns >= 0).all(axis=0) & (polygon[:, None] != ear).any(axis=2).all(axis=1)
        return bool(np.cross(ear[1] - ear[0], ear[2] - ear[0]) @ normal > 0 and not covered.any())

    while len(polygon) > 2:
        tip = next((n for n in range(len(polygon)) if is_ear(polygon[[n - 2, n - 1, n]])), 0) - 1
        yield polygon[[tip - 1, tip, tip + 1]]
        polygon = np.delete(polygon, tip, axis=0)
