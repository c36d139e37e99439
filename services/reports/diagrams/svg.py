"""A diagram as SVG that can stand in a page beside others."""

import io
import logging
import re
import threading
import warnings
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from services._languages.language import ENGLISH, Language
from services.reports.content import Diagram
from services.reports.diagrams._layout import lay_out
from services.reports.diagrams._scales import replace_scales
from services.reports.diagrams._translated import translate
from services.reports.diagrams.axes import GREY, INK

_log = logging.getLogger(__name__)

# The text of an A4 page, and half of it, which is also what a phone shows at a readable size.
_WIDTH_INCHES, _NARROW_INCHES = 7.1, 3.55
_STYLE: Any = {
    # Text stays text, for the reader's own fonts to show, and a dollar sign starts no formula.
    "svg.fonttype": "none",
    "text.parse_math": False,
    "svg.hashsalt": "tunda",
    "font.size": 8,
    "axes.titlesize": 8,
    "axes.titley": 1,
    "axes.titlepad": 4,
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e4e8ec",
    "grid.linewidth": 0.5,
    # A scale shows whole figures, with no power of ten or offset set apart from them.
    "axes.formatter.limits": (-99, 99),
    "axes.formatter.useoffset": False,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "ytick.labelcolor": INK,
    "lines.linewidth": 1.4,
    "lines.markersize": 5,
    "legend.frameon": False,
    "legend.fontsize": 7.5,
    "legend.borderaxespad": 0,
}
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))
_TAG = re.compile(r"<[^>]*>")
_ID_OR_REFERENCE = re.compile(r'( id="|url\(#|href="#)')
_NAMESPACE = re.compile(r' xmlns(?::\w+)?="[^"]*"')

# The style and the font cache belong to the whole process, and the gateway has many threads.
_drawing = threading.Lock()


def as_svg(diagram: Diagram, language: Language = ENGLISH, narrow: bool = False) -> str | None:
    """None where it cannot be drawn: the tables hold every figure, so one picture must not cost a report."""
    text = io.StringIO()
    with _drawing, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # Matplotlib's font only measures the text, so it need not have every script.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure((_NARROW_INCHES if narrow else _WIDTH_INCHES, diagram.height))
        try:
            diagram.draw(figure)
            if language.code != ENGLISH.code:
                translate(figure, language)
            lay_out(figure, legend_below=narrow, legend_reversed=diagram.stacked)
            replace_scales(figure)
            figure.savefig(text, format="svg", metadata=_NO_METADATA)
        except (ArithmeticError, LookupError, TypeError, ValueError):
            _log.exception("a diagram could not be drawn")
            return None
    svg = text.getvalue()
    return svg[svg.index("<svg") :]


def inline(svg: str, id_prefix: str) -> str:
    return _TAG.sub(lambda tag: _inline(tag[0], id_prefix), svg)


def _inline(tag: str, id_prefix: str) -> str:
    """Ids are unique in a page, where every figure would otherwise start from `figure_1`."""
    return _ID_OR_REFERENCE.sub(rf"\g<1>{id_prefix}-", _NAMESPACE.sub("", tag))
