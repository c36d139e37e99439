"""The request of a sweep, and the result of a sweep or a batch."""

from typing import Any

from marshmallow import Schema, fields

from shared.schemas.calculation import Request
from shared.schemas.fields import Choice, Count, Quantity, Several, Text
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Group, Groups, Label, Verdict, Whole
from shared.schemas.section import Section
from shared.schemas.units import NUMBER

MOST_BEST = 1000
_LARGEST = 1e18


def _any_value(doc: str, **options: Any) -> fields.Raw:
    return fields.Raw(metadata={"description": doc}, **options)


def _column_names(doc: str, most: int) -> Several:
    return Several(Text("A column of the rows."), doc, most=most)


class AxisSchema(Section):
    """One input that varies: a list of `values`, or `from` and `to` with a `count` or a `step`."""

    path = Text("The field, as in `hull.lwl_m`, `propeller.series` or `engines.0.model`.", required=True)
    values = Several(
        _any_value("A value as the field takes it; null leaves the field as in `base`.", allow_none=True),
        "The values, in order.",
        least=1,
        most=1_000_000,
    )
    to = _any_value("The last value. It is included where a whole number of steps reaches it.")
    count = Count(1, 10**15, "How many evenly spaced values, both ends included.")
    step = _any_value("The distance between values.")

    class Meta(Section.Meta):
        include = {"from": _any_value("The first value: a number, or a string with a unit.")}  # noqa: RUF012


class RowFilterSchema(Section):
    """A limit on one column. A row whose cell is null meets only `is_not`."""

    column = Text("An axis, or a column of the result.", required=True)
    min = Quantity(NUMBER, -_LARGEST, _LARGEST, "The least value, in the column's unit.")
    max = Quantity(NUMBER, -_LARGEST, _LARGEST, "The greatest value, in the column's unit.")
    equals = _any_value("The number, name or flag that the cell must hold.")
    is_not = _any_value("The number, name or flag that the cell must not hold.")


class SweepRequestSchema(Request):
    calculation = Choice(CALCULATIONS, "The calculation that each row is.", required=True)
    base = fields.Dict(
        metadata={"description": "A request of that calculation. It may lack the keys that the axes set."}
    )
    axes = Several(AxisSchema, "The grid. The last axis varies fastest.", least=1, most=24, required=True)
    where = Several(RowFilterSchema, "What a row must meet to be among `best`. The table keeps every row.")
    minimise = _column_names("Columns of which less is better.", 6)
    maximise = _column_names("Columns of which more is better.", 6)
    columns = _column_names("The result columns to give, in order; all of them if left out.", 200)
    best_count = Count(
        1, MOST_BEST, f"The most rows in `best`: by default 10, or {MOST_BEST} of a Pareto front."
    )


class BatchOptionsSchema(Section):
    """Each may be in the query string or in the form."""

    calculation = Choice(CALCULATIONS, "The calculation that each row is.", required=True)
    name = Text("Your own label for this batch.")
    base = Text("A request as JSON, for whatever the columns leave out.", longest=1_000_000)
    decimal = Choice(("point", "comma"), "How to read 1.234 and 37,500 where the file does not show it.")
    encoding = Text("The code page of a CSV file that is not Unicode, such as `cp1251`.")
    sheet = Text("The worksheet; by default the one whose header names the most fields.")


class RowsOptionsSchema(Section):
    format = Choice(("json", "csv", "parquet", "xlsx"), "The kind of file; `json` if left out.")
    offset = Count(0, 10**15, "The first row to give, from 0.")
    limit = Count(1, 10**15, "The most rows to give: by default 1,000 as `json`, and otherwise all.")
    decimal = Choice(("point", "comma"), "For `csv`: the decimal mark. A comma brings semicolons with it.")
    separator = Choice(("comma", "semicolon", "tab"), "For `csv`: what stands between cells.")


def _rows(doc: str) -> fields.List[Any]:
    return fields.List(fields.Dict(), metadata={"description": doc})


class RowsPageSchema(Schema):
    total = Whole("The rows in the whole table.")
    offset = Whole("The first row of this page.")
    rows = _rows("Each row, by column.")


class SweepObjectiveSchema(Schema):
    column = Label()
    goal = Label("`minimise` or `maximise`.")


class SweepInputSchema(Schema):
    path = Label("The field, which is also the name of its column.")
    count = Whole("How many values it takes.")
    header = Label("In a batch, the header that was read as this field.")


class SweepCarriedSchema(Schema):
    header = Label("The file's header.")
    column = Label("Its column in the rows, which holds text.")


class SweepFrontSchema(Schema):
    rows = Whole("The rows on the Pareto front; null if they were too many to count.")
    thinned = Verdict("Whether `best` is an even selection from the front, and not all of it.")


class SweepResultSchema(Schema):
    name = Label("The request's label.")
    calculation = Label("The calculation that each row is.")
    method = Label(
        "The resistance method: the one in `base`, or the one that `auto` stands for in this sweep."
    )
    rows = Whole("The rows in the table.")
    ok_rows = Whole("The rows that have an answer.")
    eligible_rows = Whole("Those of them that meet `where`.")
    statuses = fields.Dict(fields.String(), fields.Integer(), metadata={"description": "Rows by status."})
    axes = Groups(SweepInputSchema, "The inputs that vary.")
    carried = Groups(SweepCarriedSchema, "In a batch, the file's columns that were not read as a field.")
    columns = fields.List(fields.String(), metadata={"description": "The table's columns, in order."})
    where = _rows("The limits that were applied to `best`.")
    objectives = Groups(SweepObjectiveSchema)
    best = _rows("The best eligible rows in order, or their Pareto front along the first objective.")
    front = Group(SweepFrontSchema, "Null unless there are several objectives.")
    sample = _rows("Up to 500 rows from all over the table: `row`, axes, objectives and `eligible`.")
