"""What a report is made of, before it becomes a page, a workbook or lines on a terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

from shared.ranges import Method

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DISCLAIMER = (
    "This is an early-design estimate from published empirical methods. It is no class approval, and no "
    "substitute for model tests, makers' data or sea trials."
)


@dataclass(frozen=True)
class Heading:
    """The name of a figure or a column.

    By `kind`, a `check` is true where it passed, a `path` is a request's field, and a `mixed` column holds
    unlike quantities. A sweep's `input` is rounded less than a result, and what is `given` not at all.
    """

    label: str
    unit: str = ""
    meaning: str = ""
    kind: Literal["plain", "money", "check", "path", "mixed", "input", "given"] = "plain"

    def __str__(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True)
class Fact:
    heading: Heading
    value: Any


@dataclass(frozen=True)
class Facts:
    title: str
    facts: Sequence[Fact]

    def __bool__(self) -> bool:
        return bool(self.facts)


@dataclass(frozen=True)
class Table:
    """A workbook holds every column, and a page those at `shown`; with none, it leaves the table out.

    `chosen` is the row that was selected. A `sideways` table is laid on a page with its rows as columns.
    Of a long table a page has the first rows, or with `evenly` a selection from end to end, or with
    `whole` all of them.
    """

    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Any]]
    shown: Sequence[int]
    chosen: int | None = None
    sideways: bool = False
    evenly: bool = False
    whole: bool = False
    note: str = ""

    def __bool__(self) -> bool:
        return bool(self.rows)

    def as_shown(self) -> Table:
        """With only the columns that a page shows."""
        rows = [[row[at] for at in self.shown] for row in self.rows]
        return replace(
            self, headings=[self.headings[at] for at in self.shown], rows=rows, shown=range(len(self.shown))
        )

    @classmethod
    def stacked(cls, title: str, label: str, tables: Iterable[tuple[str, Table]], **options: Any) -> Table:
        """Named tables of one kind as one, with a first column, `label`, of their names."""
        named = [(name, table) for name, table in tables if table]
        headings = [Heading(label), *_merged([table.headings for _, table in named])]
        on_page = {table.headings[at] for _, table in named for at in table.shown}
        rows = [
            [name, *map(dict(zip(table.headings, row, strict=True)).get, headings[1:])]
            for name, table in named
            for row in table.rows
        ]
        shown = [at for at, heading in enumerate(headings) if heading in on_page]
        return cls(title, headings, rows, [0, *shown] if shown else [], **options)


def _merged(lists: Iterable[Sequence[Heading]]) -> list[Heading]:
    """Every heading once, each after the one that it follows in its own list."""
    merged: list[Heading] = []
    for headings in lists:
        place = 0
        for heading in headings:
            if heading not in merged:
                merged.insert(place, heading)
            place = merged.index(heading) + 1
    return merged


@dataclass(frozen=True)
class Diagram:
    """`height` is in inches, at the width of an A4 page's text.

    What is drawn with a label gets a legend, which for a `stacked` diagram reads from the top of the stack.
    """

    title: str
    caption: str
    draw: Callable[[Figure], None]
    height: float = 2.9
    stacked: bool = False


# A string is a paragraph.
Block = Facts | Table | Diagram | str


class Section:
    """Blocks that are empty or None are dropped, so that callers need not look before they add one.

    On a page, the cautions stand between the `first` sections and those of the `body`.
    """

    def __init__(
        self,
        title: str,
        *blocks: Block | None,
        methods: Sequence[Method] = (),
        place: Literal["first", "body", "appendix"] = "body",
    ) -> None:
        self.title, self.methods, self.place = title, list(dict.fromkeys(methods)), place
        self.blocks = [block for block in blocks if block]


@dataclass(frozen=True)
class Opening:
    """What a reader sees first. `passed` is None where nothing was there to pass or fail.

    `table` is the one that best stands for the result where there is room for no other.
    """

    verdict: str
    figures: Sequence[Fact] = ()
    passed: bool | None = None
    checks: Table | None = None
    table: Table | None = None
    cautions: Sequence[str] = ()


@dataclass(frozen=True)
class Report:
    title: str
    subject: str
    job_id: str
    calc_version: str
    date: str
    opening: Opening
    warnings: Table
    assumptions: Table
    sections: Sequence[Section]
