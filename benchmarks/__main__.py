"""Prints the table of docs/performance.md. Name some groups of `GROUPS` to run only those."""

import os
import platform
import re
import sys
from pathlib import Path

import psutil

from benchmarks.comparisons import GROUPS


def _machine() -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{len(os.sched_getaffinity(0))} cores of {names[0] if names else platform.machine()}, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, Linux, Python {platform.python_version()}"
    )


def _main(names: list[str]) -> None:
    if not set(names) <= GROUPS.keys():
        sys.exit(f"The groups are: {', '.join(GROUPS)}.")
    print(f"Measured on {_machine()}.\n\n| Work | Tunda | Beside | Ratio |\n|---|--:|---|---|", flush=True)
    for name in names or GROUPS:
        for row in GROUPS[name]():
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    _main(sys.argv[1:])
