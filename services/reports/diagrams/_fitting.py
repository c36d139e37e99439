"""Changes to a finished figure: its words in another language, and its legends below it for a narrow page."""

import textwrap
from collections.abc import Sequence

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.ticker import Formatter

from services._languages.language import Language

_LEGEND_LINE_INCHES = 0.17
_SHORTEST_LINE = 30
# The letters of a legend that fit on each inch of the figure, and those that a column's marks take.
_LETTERS_AN_INCH, _MARK_LETTERS = 17, 6


def translate(figure: Figure, language: Language) -> None:
    for text in figure.findobj(Text):
        text.set_text(_translated(text.get_text(), language))
    # Ticks get their labels only as the figure is saved.
    for axis in figure.findobj(Axis):
        axis.set_major_formatter(_TranslatedTicks(axis.get_major_formatter(), language))


def _translated(text: str, language: Language) -> str:
    """A label of several lines may be one phrase that was wrapped, or a phrase on each line."""
    lines = text.split("\n")
    whole, apart = language.rendering(" ".join(lines)), [language.rendering(line) for line in lines]
    if sum(line.letters_left for line in apart) <= whole.letters_left:
        return "\n".join(line.text for line in apart)
    return textwrap.fill(whole.text, max(_SHORTEST_LINE, *map(len, lines)))


class _TranslatedTicks(Formatter):
    def __init__(self, english: Formatter, language: Language) -> None:
        self._english, self._language = english, language

    def __call__(self, x: float, pos: int | None = None) -> str:
        return _translated(self._english(x, pos), self._language)

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        return [_translated(label, self._language) for label in self._english.format_ticks(list(values))]

    def get_offset(self) -> str:
        return self._english.get_offset()


def put_legends_below(figure: Figure) -> None:
    """All of them as one, with the figure grown to hold it."""
    legends = figure.findobj(Legend)
    handles = {
        text.get_text().replace("\n", " "): handle
        for legend in legends
        for text, handle in zip(legend.get_texts(), legend.legend_handles, strict=True)
        if handle
    }
    for legend in legends:
        legend.remove()
    if not handles:
        return
    room, lengths = round(_LETTERS_AN_INCH * figure.get_figwidth()), list(map(len, handles))
    half = -(-len(lengths) // 2)
    columns = 2 if max(lengths[:half]) + max(lengths[half:], default=0) + 2 * _MARK_LETTERS <= room else 1
    labels = [textwrap.fill(label, room - _MARK_LETTERS) for label in handles]
    lines = -(-sum(label.count("\n") + 1 for label in labels) // columns)
    figure.set_figheight(figure.get_figheight() + lines * _LEGEND_LINE_INCHES)
    figure.legend(list(handles.values()), labels, loc="outside lower left", ncols=columns, columnspacing=1)
