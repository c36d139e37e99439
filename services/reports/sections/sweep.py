"""A sweep or a batch: its best rows, its diagrams and the start of its table."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from services.reports.basis import methods_named
from services.reports.columns import heading_of_axis, heading_of_column, main_columns
from services.reports.content import Diagram, Fact, Heading, Opening, Section, Table
from services.reports.diagrams import sweep as diagrams
from services.reports.rounding import counted, spoken, written
from services.reports.words import in_words, uncapitalised
from shared.notices import OK
from shared.schemas.results import Json
from shared.schemas.sweep_columns import ROW, STATUS, WARNINGS

_MOST_COLUMNS = 11
_BOUNDS = {"min": "at least", "max": "at most", "equals": "equal to", "is_not": "other than"}


def sweep_opening(result: Json, currency: str) -> Opening:
    headings = _headings(result, currency)
    counts = {"Rows": result["rows"], "With an answer": result["ok_rows"]}
    if result["where"]:
        counts["Within the limits"] = result["eligible_rows"]
    if result["front"]:
        counts["On the Pareto front"] = result["front"]["rows"]
    figures = [Fact(Heading(label), count) for label, count in counts.items() if count is not None]
    for objective in result["objectives"] if result["best"] else ():
        column, least = objective["column"], objective["goal"] == "minimise"
        values = [row[column] for row in result["best"] if row.get(column) is not None]
        label = f"{'Least' if least else 'Greatest'} {uncapitalised(headings[column].label)}"
        figures.append(
            Fact(replace(headings[column], label=label), (min if least else max)(values, default=None))
        )
    found_none = not result["ok_rows"] or (
        bool(result["where"] or result["objectives"]) and not result["eligible_rows"]
    )
    return Opening(
        _verdict(result, headings), figures, False if found_none else None, table=_best(result, headings)
    )


def sweep_sections(result: Json, rows: Sequence[Json], currency: str) -> list[Section]:
    """`rows` are the first of the job's table."""
    headings = _headings(result, currency)
    statuses = [
        (status if status == OK else in_words(status), count) for status, count in result["statuses"].items()
    ]
    more = f"These are the first {len(rows):,} of {result['rows']:,} rows. The job's `rows` give them all."
    table = _table("Rows", rows, result, headings, note=more if len(rows) < result["rows"] else "")
    faulty = [(row[ROW], row.get(WARNINGS)) for row in rows if row[STATUS] != OK]
    return [
        Section(
            "Results",
            *_diagrams(result, rows, headings),
            _best(result, headings),
            replace(table, shown=()) if result["best"] else table,
            Table(
                "Rows without an answer",
                (Heading("Row"), Heading("Reason")),
                faulty,
                () if result["best"] else (0, 1),
            ),
            methods=methods_named(
                "resistance", result["method"], *(row.get("resistance_method") for row in rows)
            ),
        ),
        Section(
            "Inputs and limits",
            _inputs(result, headings),
            _limits(result, headings),
            Table("Rows by status", (Heading("Status"), Heading("Rows")), statuses, range(2)),
        ),
    ]


def is_batch(result: Json) -> bool:
    return any(axis["header"] for axis in result["axes"])


def _inputs(result: Json, headings: Mapping[str, Heading]) -> Table:
    title, label, key = (
        ("The file's columns", "Header", "header") if is_batch(result) else ("Axes", "Values", "count")
    )
    rows = [(str(headings[axis["path"]]), axis[key], axis["path"]) for axis in result["axes"]]
    return Table(title, (Heading("Input"), Heading(label), Heading("Field", kind="path")), rows, range(3))


def _limits(result: Json, headings: Mapping[str, Heading]) -> Table:
    rows = []
    for limit in result["where"]:
        heading = headings[limit["column"]]
        given = heading if heading.kind == "check" else replace(heading, kind="given")
        bounds = (f"{words} {written(limit[key], given)}" for key, words in _BOUNDS.items() if key in limit)
        rows.append((str(heading), " and ".join(bounds)))
    return Table("Limits on the best rows", (Heading("Column"), Heading("Must be")), rows, range(2))


def _verdict(result: Json, headings: Mapping[str, Heading]) -> str:
    rows, answered = result["rows"], result["ok_rows"]
    verdict = f"{answered:,} of {counted(rows, 'row')} {'has' if answered == 1 else 'have'} an answer."
    if result["front"] and result["best"]:
        size = result["front"]["rows"]
        amount = "too many rows to count" if size is None else counted(size, "row")
        return f"{verdict} The Pareto front has {amount}."
    if result["objectives"] and result["best"]:
        best = result["best"][0]
        columns = [*(axis["path"] for axis in result["axes"]), result["objectives"][0]["column"]]
        facts = (Fact(headings[column], best.get(column)) for column in dict.fromkeys(columns))
        said = "; ".join(f"{uncapitalised(fact.heading.label)} {spoken(fact)}" for fact in facts)
        return f"{verdict} The best is row {best[ROW]}: {said}."
    return (
        f"{verdict} None is within the limits."
        if result["where"] and not result["eligible_rows"]
        else verdict
    )


def _diagrams(result: Json, rows: Sequence[Json], headings: Mapping[str, Heading]) -> list[Diagram | None]:
    columns, sample = [objective["column"] for objective in result["objectives"]], result["sample"]
    # The first rows of a grid are one corner of it, and would mislead.
    if not columns and len(rows) == result["rows"] and not is_batch(result):
        columns, sample = _main_columns(result)[:1], [row for row in rows if row[STATUS] == OK]
    inputs = {axis["path"] for axis in result["axes"]}
    results = [c for c in columns if c not in inputs and not any(isinstance(r.get(c), str) for r in sample)]
    return [
        diagrams.pareto_front(result, headings),
        *(diagrams.over_inputs(column, sample, result, headings) for column in results),
    ]


def _best(result: Json, headings: Mapping[str, Heading]) -> Table:
    front = result["front"]
    note = "These are an even selection from the front." if front and front["thinned"] else ""
    title = (
        "The Pareto front" if front else "The best rows" if result["objectives"] else "Rows within the limits"
    )
    return replace(_table(title, result["best"], result, headings, note), evenly=bool(front))


def _table(
    title: str, rows: Sequence[Json], result: Json, headings: Mapping[str, Heading], note: str
) -> Table:
    columns = list(rows[0]) if rows else []
    objectives, limited = ([use["column"] for use in result[key]] for key in ("objectives", "where"))
    inputs, main = [axis["path"] for axis in result["axes"]], _main_columns(result)
    # A narrow terminal drops columns from the right.
    by_worth = dict.fromkeys([ROW, *inputs[:3], *objectives, *limited, *main[:2], *inputs, *main])
    shown = [columns.index(column) for column in by_worth if column in columns][:_MOST_COLUMNS]
    cells = [[row.get(column) for column in columns] for row in rows]
    return Table(title, [headings[column] for column in columns], cells, shown, note=note)


def _main_columns(result: Json) -> list[str]:
    """Where `columns` left out all the usual ones, those that it kept."""
    inputs = {ROW, STATUS, WARNINGS, *(axis["path"] for axis in result["axes"])}
    usual = [key for key in main_columns(result["calculation"]) if key in result["columns"]]
    return usual or [column for column in result["columns"] if column not in inputs]


def _headings(result: Json, currency: str) -> dict[str, Heading]:
    name, used = result["calculation"], [use["column"] for use in (*result["objectives"], *result["where"])]
    columns = (*result["columns"], *used, *(key for row in result["best"][:1] for key in row))
    axes = {axis["path"]: heading_of_axis(name, axis["path"], currency) for axis in result["axes"]}
    carried = {each["column"]: Heading(each["header"], kind="given") for each in result.get("carried") or ()}
    return {column: heading_of_column(name, column, currency) for column in columns} | axes | carried
