"""`tunda run`: one request from a file."""

from dataclasses import asdict
from pathlib import Path
from typing import IO, Any

import click
import orjson

from services.cli.files import format_of, written
from services.cli.options import connection_options, flag_of, hull_options
from shared._wording import LONGEST_TEXT

# The route of a job that gives each kind of file. A `.json` file is the result document itself.
_ANY_FILES = {"json": "result", "html": "report"}
_SINGLE_FILES = _ANY_FILES | {"xlsx": "report", "stl": "hull"}
_ESTIMATE_FILES = _SINGLE_FILES | {"pdf": "report"}
_SWEEP_FILES = _ANY_FILES | {"xlsx": "rows", "csv": "rows", "parquet": "rows"}
_HULL_IMPORT = "hull-import"


@click.command()
@click.argument("calculation")
@click.argument("file", type=click.File("rb"))
@connection_options
@click.option("--json", "as_json", is_flag=True, help="Print the result document instead of a summary.")
@click.option(
    "--out",
    "outs",
    multiple=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the report (.html, .xlsx), an estimate's tender (.pdf), the result document (.json) or the "
    "hull's surface (.stl). For a sweep, .csv, .parquet and .xlsx are its rows. May be repeated.",
)
@click.option("--style", type=click.Choice(["full", "tender"]), help="Of an .html report.  [default: full]")
@click.option("--language", type=click.Choice(["en", "id"]), help="Of the reports.  [default: en]")
@hull_options
def run(
    calculation: str,
    file: IO[bytes],
    url: str | None,
    key: str | None,
    as_json: bool,
    outs: tuple[Path, ...],
    style: str | None,
    language: str | None,
    **hull: str | None,
) -> None:
    """Run CALCULATION (such as estimate, resistance or sweep) on the JSON request in FILE.

    For hull-import, FILE is a hull: STL, OBJ, IGES, STEP, or offsets as CSV or XLSX.
    FILE may be - for standard input. The exit status is 0 whenever a result comes back.
    """
    from rich.console import Console

    from services.cli.client import connect
    from services.cli.summary import print_summary

    routes = {"sweep": _SWEEP_FILES, "estimate": _ESTIMATE_FILES}.get(calculation, _SINGLE_FILES)
    formats = {out: format_of(out, routes) for out in outs}
    _check_name(calculation)
    if style == "tender" and calculation != "estimate":
        raise click.BadParameter("Only an estimate has a tender.", param_hint="--style")
    options = {name: value for name, value in hull.items() if value is not None}
    if calculation == _HULL_IMPORT:
        named = (
            {}
            if file.name == "<stdin>"
            else {"name": Path(click.format_filename(file.name)).name[:LONGEST_TEXT]}
        )
        content, options = file.read(), named | options
    elif options:
        raise click.UsageError(f"{flag_of(next(iter(options)))} applies only to {_HULL_IMPORT}.")
    else:
        content = orjson.dumps(_request_in(file))
    with connect(url, key, concurrency=None if calculation == "sweep" else 1) as client:
        document = client.run(f"/v1/{calculation}", content, options)
        text = orjson.dumps(document, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
        if as_json:
            click.echo(text, nl=False)
        else:
            print_summary(document, Console())
        for out, kind in formats.items():
            with written(out) as target:
                if kind == "json":
                    target.write(text)
                else:
                    asked = {"format": kind} | (
                        _report_options(kind, style, language) if routes[kind] == "report" else {}
                    )
                    client.download(f"/v1/jobs/{document['job_id']}/{routes[kind]}", asked, target)
            click.echo(f"Wrote {out}", err=True)


def _report_options(kind: str, style: str | None, language: str | None) -> dict[str, str]:
    """Only a page has two styles: a workbook is the full report, and a PDF the tender."""
    given = {"style": style if kind == "html" else None, "language": language}
    return {name: value for name, value in given.items() if value}


def _check_name(calculation: str) -> None:
    from shared.schemas.registry import CALCULATIONS

    names = [*CALCULATIONS, _HULL_IMPORT, "sweep"]
    if calculation not in names:
        raise click.BadParameter(
            f"{calculation!r} is not one of: {', '.join(names)}.", param_hint="CALCULATION"
        )


def _request_in(file: IO[bytes]) -> dict[str, Any]:
    from services.cli.client import listed_faults
    from services.gateway.json_reader import UnreadableJson, read_request
    from shared.notices import Refusal

    try:
        return read_request(file.read())
    except UnreadableJson as error:
        raise click.ClickException(str(error)) from None
    except Refusal as refusal:
        raise click.ClickException(listed_faults([asdict(fault) for fault in refusal.faults])) from None
