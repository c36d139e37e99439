"""Options that several commands share."""

from collections.abc import Callable
from typing import Any

import click

# By the route's own names. The gateway checks their values.
_HULL_OPTIONS = {
    "draught_m": "the draught above the baseline.",
    "unit": "the file's unit: m, cm, mm, ft or in.",
    "scale": "what to multiply its lengths by.",
    "bow": "the way that the bow points, such as +x or -x.",
    "up": "the way that is up, such as +z or +y.",
    "sides": "whether the file has both sides or one.",
    "baseline_m": "the baseline's height above the file's zero.",
    "format": "stl, obj, iges, step or offsets.",
    "kind": "the kind of vessel.",
    "density_kg_m3": "the water's density.",
    "station_spacing_m": "for offsets with numbered stations.",
    "waterline_spacing_m": "for offsets with numbered waterlines.",
    "sheet": "the worksheet with the offsets.",
    "decimal": "their decimal mark, point or comma.",
    "encoding": "their code page, such as cp1251.",
}


def connection_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds `--url` and `--key`, which are for `client.connect`."""
    url = click.option("--url", help="A running gateway.  [default: start a stack for this run]")
    key = click.option("--key", envvar="TUNDA_API_KEY", show_envvar=True, help="The API key for --url.")
    return url(key(command))


def hull_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds the options of `hull-import`."""
    for key, meaning in reversed(_HULL_OPTIONS.items()):
        flags = dict.fromkeys([flag_of(key), f"--{key.replace('_', '-')}"])
        command = click.option(*flags, key, help=f"For hull-import: {meaning}")(command)
    return command


def flag_of(key: str) -> str:
    """`draught_m` is `--draught`."""
    return "--" + key.removesuffix("_m").removesuffix("_kg_m3").replace("_", "-")
