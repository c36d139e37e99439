"""What a tender is made of. Every figure is text already, so that the page and the PDF cannot differ."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from services._languages.language import Language
from services.reports.content import Diagram


@dataclass(frozen=True)
class KeyFigure:
    """`remark` is its range, or the same in another unit."""

    label: str
    value: str
    unit: str
    remark: str = ""

    def translated(self, language: Language) -> Self:
        return type(self)(*map(language.text, (self.label, self.value, self.unit, self.remark)))


@dataclass(frozen=True)
class Listing:
    """A table. Its first column names the rows; with `numeric`, the others are set to the right.

    The rows at `stressed` are totals, and those at `failed` are requirements that are not met.
    """

    title: str
    rows: Sequence[Sequence[str]]
    heads: Sequence[str] = ()
    note: str = ""
    numeric: bool = True
    stressed: Sequence[int] = ()
    failed: Sequence[int] = ()
    kind: str = field(default="listing", init=False)

    def __bool__(self) -> bool:
        return bool(self.rows)

    def translated(self, language: Language) -> Self:
        say = language.text
        rows = [list(map(say, row)) for row in self.rows]
        return replace(
            self, title=say(self.title), rows=rows, heads=list(map(say, self.heads)), note=say(self.note)
        )


@dataclass(frozen=True)
class Points:
    title: str
    sentences: Sequence[str]
    kind: str = field(default="points", init=False)

    def __bool__(self) -> bool:
        return bool(self.sentences)

    def translated(self, language: Language) -> Self:
        return type(self)(language.text(self.title), list(map(language.text, self.sentences)))


@dataclass(frozen=True)
class Chart:
    title: str
    note: str
    svg: str
    kind: str = field(default="chart", init=False)

    @classmethod
    def drawn(cls, diagram: Diagram, language: Language) -> Self | None:
        from services.reports.diagrams.svg import as_svg  # Matplotlib takes a while to load.

        svg = as_svg(diagram, language, narrow=True)
        return cls(language.text(diagram.title), language.text(diagram.caption), svg) if svg else None


Block = Listing | Points | Chart


@dataclass(frozen=True)
class Tender:
    """Each of `rows` has one block, or two side by side. `logo` is an SVG image."""

    subject: str
    title: str
    yard: str
    logo: str | None
    references: Sequence[tuple[str, str]]
    verdict: str
    passed: bool | None
    figures: Sequence[KeyFigure]
    rows: Sequence[Sequence[Block]]
    closing: str
    language: Language
