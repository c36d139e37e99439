"""A tender as one HTML file, or as a PDF."""

import base64
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

import orjson
from markupsafe import Markup

from services.reports.page import frame_of, template
from services.reports.tender.content import Tender

MOST_PAGES = 4

_TEMPLATE = Path(__file__).parents[1] / "templates" / "tender.typ"
# In points. Only very long names, or very many cautions, call for more than the first.
_TYPE_SIZES = (8.5, 7.5, 6.5, 5.5)


def tender_as_html(tender: Tender) -> str:
    from services.reports.diagrams.svg import inline  # Matplotlib takes a while to load.

    return template("tender.html").render(
        tender=tender,
        logo=tender.logo and base64.b64encode(tender.logo.encode()).decode(),
        inline=lambda svg, name: Markup(inline(svg, name)),
        **frame_of(tender.language),
    )


def tender_as_pdf(tender: Tender) -> bytes:
    """The template reads the tender as JSON, so no text in it is ever taken for Typst's markup."""
    import typst

    content = orjson.dumps(asdict(tender) | frame_of(tender.language), default=list).decode()
    for size in _TYPE_SIZES:
        inputs = {"tender": content, "size": str(size)}
        compiler = typst.Compiler(_TEMPLATE, root=_TEMPLATE.parent, font_paths=_fonts(), sys_inputs=inputs)
        if orjson.loads(compiler.query("<pages>", field="value", one=True)) <= MOST_PAGES:
            break
    pdf = compiler.compile(format="pdf")
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _fonts() -> Any:
    """Matplotlib's, which every install has. The system's own fill in for other scripts."""
    import matplotlib
    import typst

    return typst.Fonts(font_paths=[Path(matplotlib.get_data_path()) / "fonts" / "ttf"])
