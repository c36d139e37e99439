"""The yard's logo, from the catalogue folder."""

import base64
import io
from pathlib import Path

from defusedxml import ElementTree
from PIL import Image, ImageOps

from shared.notices import Refusal

_SUFFIXES = (".svg", ".png", ".jpg", ".jpeg")
_LARGEST_PIXELS = (900, 300)


def read_logo(folder: Path | None) -> str | None:
    """As an SVG image, or None if there is no logo. A file that is no picture gives a `Refusal` naming it."""
    paths = sorted(folder.iterdir()) if folder else []
    path = next(
        (each for each in paths if each.stem.lower() == "logo" and each.suffix.lower() in _SUFFIXES), None
    )
    if path is None:
        return None
    try:
        return _drawing(path) if path.suffix.lower() == ".svg" else _picture(path)
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise Refusal.of(
            path.name, "The logo cannot be read. Save it as a PNG, JPEG or SVG picture."
        ) from None


def _drawing(path: Path) -> str:
    """Written anew, since an editor may have saved it in any encoding."""
    root = ElementTree.parse(path).getroot()
    if root is None or root.tag != "{http://www.w3.org/2000/svg}svg":
        raise ValueError(path.name)
    return ElementTree.tostring(root, encoding="unicode")


def _picture(path: Path) -> str:
    """Upright, and no larger than print needs: a logo is often a photograph of many megabytes."""
    with Image.open(path) as stored:
        picture = ImageOps.exif_transpose(stored).convert("RGBA")
    picture.thumbnail(_LARGEST_PIXELS)
    picture.save(png := io.BytesIO(), "PNG")
    size = f'width="{picture.width}" height="{picture.height}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {picture.width} {picture.height}">'
        f'<image {size} href="data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"/></svg>'
    )
