"""A drawn figure's words and numbers in another language."""

import textwrap
from collections.abc import Sequence

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import Formatter

from services._languages.language import Language

_SHORTEST_LINE = 30


def translate(figure: Figure, language: Language) -> None:
    for text in figure.findobj(Text):
        text.set_text(_translated(text.get_text(), language))
    for axes in figure.axes:
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
            handle.set_label(_translated(label, language))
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
