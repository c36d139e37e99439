"""`tunda batch`: one request for each row of a CSV or XLSX file."""

import sys
from pathlib import Path
from typing import IO, Any

import click

from services.cli.files import format_of, written
from services.cli.options import connection_options
from services.cli.terminal import plain

_MOST_WARNINGS = 10


@click.command()
@click.argument("calculation")
@click.argument("table", type=click.File("rb"))
@connection_options
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the rows to a .csv, .xlsx or .parquet file.  [default: CSV on standard output]",
)
@click.option("--base", type=click.File("rb"), help="A JSON request for whatever the columns leave out.")
@click.option(
    "--decimal",
    type=click.Choice(["point", "comma"]),
    help="How to read 1.234 and 37,500 where TABLE does not show it.",
)
@click.option("--encoding", help="The code page of a CSV file that is not Unicode, such as cp1251.")
@click.option("--sheet", help="The worksheet.  [default: the one whose header names the most fields]")
@click.option("--semicolons", is_flag=True, help="Write CSV with semicolons and decimal commas.")
def batch(
    calculation: str,
    table: IO[bytes],
    url: str | None,
    key: str | None,
    out: Path | None,
    base: IO[bytes] | None,
    semicolons: bool,
    **reading: str | None,
) -> None:
    """Run CALCULATION (such as resistance or powering) on each row of TABLE, a CSV or XLSX file.

    TABLE may be - for standard input. A row that cannot be computed gives its reason, and the exit status
    is still 0.
    """
    from services.cli.client import connect

    kind = "csv" if out is None else format_of(out, ("csv", "xlsx", "parquet"))
    if semicolons and kind != "csv":
        raise click.UsageError("--semicolons applies only to CSV output.")
    options = {"calculation": calculation} | {name: value for name, value in reading.items() if value}
    files = {"file": table.read()} | ({"base": base.read()} if base else {})
    wanted = {"format": kind} | ({"decimal": "comma"} if semicolons else {})
    with connect(url, key) as client:
        document = client.run("/v1/batch", None, options, files=files)
        rows = f"/v1/jobs/{document['job_id']}/rows"
        if out is None:
            client.download(rows, wanted, sys.stdout.buffer)
        else:
            with written(out) as target:
                client.download(rows, wanted, target)
    _tell(document, out)


def _tell(document: dict[str, Any], out: Path | None) -> None:
    """On standard error, where it leaves the table alone."""
    result, warnings = document["result"], document["warnings"]
    lines = [f"{warning['code']}: {warning['field']}: {warning['message']}" for warning in warnings]
    if len(lines) > _MOST_WARNINGS:
        lines[_MOST_WARNINGS:] = [f"... and {len(lines) - _MOST_WARNINGS} more warnings."]
    read = (f"{axis['header']!r} as {axis['path']}" for axis in result["axes"] if axis["header"])
    lines.append(f"Read {', '.join(read)}.")
    if carried := [repr(each["header"]) for each in result.get("carried") or ()]:
        lines.append(f"Carried as text: {', '.join(carried)}.")
    if assumed := [assumption["field"] for assumption in document["assumptions"]]:
        lines.append(f"Assumed where not given: {', '.join(assumed)}.")
    lines.append(
        f"{result['ok_rows']:,} of {result['rows']:,} rows have an answer." + (f" Wrote {out}" if out else "")
    )
    for line in lines:
        click.echo(plain(line), err=True)
