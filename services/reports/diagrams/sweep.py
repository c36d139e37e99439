"""A sweep's objectives: against one another with their Pareto front, and against each input."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, Any

from services.reports.content import Diagram, Heading
from services.reports.diagrams import axes as look
from services.reports.rounding import is_number
from shared.schemas.results import Json

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_PANELS = 6
_MOST_NAMES = 12
_LEFT_OUT = {"color": "#aab3bc", "marker": "x", "markersize": 3, "markeredgewidth": 0.7}
_ORDINARY = {"color": "#6ba3cf", "marker": "o", "markersize": 3}
_BEST = {"color": look.RED, "marker": "D", "markersize": 3.5}


def pareto_front(result: Json, headings: Mapping[str, Heading]) -> Diagram | None:
    goals = {objective["column"]: objective["goal"] for objective in result["objectives"]}
    if len(goals) < 2 or not result["best"]:
        return None
    caption = "No row beats one of the front in every objective."
    if len(goals) > 2:
        caption += " Each panel shows two objectives, so a row that looks beaten there wins in another."
    pairs = [(x, y) for y, x in combinations(goals, 2)]
    return _panels("Pareto front", caption, pairs, headings, result["sample"], result)


def over_inputs(
    column: str, rows: Sequence[Json], result: Json, headings: Mapping[str, Heading]
) -> Diagram | None:
    """`column` against each axis that varies, from `rows` and the best rows."""
    paths = [axis["path"] for axis in result["axes"] if axis["count"] > 1 and axis["path"] != column]
    pairs = [(path, column) for path in paths if _can_plot(path, rows)]
    if not pairs or not any(row.get(column) is not None for row in rows):
        return None
    caption = "The scatter in a panel is the effect of the other inputs." if len(paths) > 1 else ""
    return _panels(f"{headings[column].label} over the inputs", caption, pairs, headings, rows, result)


def _can_plot(path: str, rows: Sequence[Json]) -> bool:
    names = {row.get(path) for row in rows if isinstance(row.get(path), str)}
    return len(names) <= _MOST_NAMES


def _panels(
    title: str,
    caption: str,
    pairs: Sequence[tuple[str, str]],
    headings: Mapping[str, Heading],
    rows: Sequence[Json],
    result: Json,
) -> Diagram:
    if len(rows) < result["ok_rows"]:
        caption += f" The other rows are a sample of {len(rows):,} from all over the table."
    if len(pairs) > _MOST_PANELS:
        caption += f" The first {_MOST_PANELS} of {len(pairs)} panels are drawn."
    pairs = pairs[:_MOST_PANELS]
    across = min(len(pairs), 2)
    down = -(-len(pairs) // across)
    best = "Pareto front" if result["front"] else "Best rows"
    groups: list[tuple[Sequence[Json], look.Style]] = [
        (
            [row for row in rows if not row.get("eligible", True)],
            {"label": "Outside the limits", **_LEFT_OUT},
        ),
        ([row for row in rows if row.get("eligible", True)], {"label": "Rows", **_ORDINARY}),
        (result["best"], {"label": best, **_BEST}),
    ]
    goals = {objective["column"]: f", to {objective['goal']}" for objective in result["objectives"]}

    def scale_of(column: str, letters: int) -> tuple[float, str]:
        size, label = look.scaled((row.get(column) for row in (*rows, *result["best"])), headings[column])
        return size, look.fitted(label + goals.get(column, ""), letters)

    def draw(figure: Figure) -> None:
        for position, (x, y) in enumerate(pairs, 1):
            (x_size, x_label), (y_size, y_label) = scale_of(x, 50), scale_of(y, 30 if across > 1 else 45)
            axes = look.labelled(figure.add_subplot(down, across, position), x_label, y_label)
            for group, style in groups:
                points = [(row[x], row[y] / y_size) for row in group if None not in (row.get(x), row.get(y))]
                _scatter(axes, points, x_size, style)

    return Diagram(title, caption, draw, 3.3 if len(pairs) == 1 else 0.3 + 2.3 * down)


def _scatter(axes: Axes, points: Sequence[tuple[Any, float]], x_size: float, style: look.Style) -> None:
    if not points:
        return
    places, values = zip(*points, strict=True)
    if all(map(is_number, places)):
        axes.plot([place / x_size for place in places], values, linewidth=0, **style)
    else:
        axes.plot([look.fitted(place, 16) for place in places], values, linewidth=0, **style)
        axes.tick_params("x", labelrotation=25)
