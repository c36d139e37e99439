"""Prints the table of docs/performance.md. Whatever is compared is timed in turns, within this one run."""

import os
import platform
import re
import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks import workloads
from benchmarks.empty_task import empty_round_trip
from benchmarks.peer_runs import OPENTNSIM, SHIP_MODEL_LIB
from benchmarks.stack import Stack, peak_megabytes, running_stack
from shared.schemas.results import Json

_TURNS = 5
_SINGLE_REQUESTS = 300
_BATCH_ROWS = 10_000
_MILLION = 1e6
_VESSELS = ("towing_tug_26m", "harbour_tug_33m", "barge_230ft", "oil_barge_5000dwt", "patrol_boat_60m")


class _Row(NamedTuple):
    work: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = "" if self.met is None else "met" if self.met else "**missed**"
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


def _medians(*timers: Callable[[], float], turns: int = _TURNS) -> list[float]:
    """Each timer's median, after a turn that warms them up."""
    taken = [[timer() for timer in timers] for _ in range(turns + 1)][1:]
    return [statistics.median(times) for times in zip(*taken, strict=True)]


def _timed(call: Callable[[], object]) -> Callable[[], float]:
    def timer() -> float:
        start = time.perf_counter()
        call()
        return time.perf_counter() - start

    return timer


def _sweep(stack: Stack, request: Json, download: bool = False) -> Callable[[], float]:
    return lambda: stack.time_table("/v1/sweep", download, json=request)


def _against_peers(stack: Stack) -> Iterator[_Row]:
    for work, request, peer, target in (
        ("`resistance`, Holtrop", workloads.resistance_sweep(), OPENTNSIM, 20),
        ("`powering`, B-series solved for each row", workloads.powering_sweep(), SHIP_MODEL_LIB, 3000),
    ):
        ours, theirs = _medians(_sweep(stack, request), peer.seconds_a_ship)
        measured = (
            f"{ours * _MILLION:.2f} s a million: {theirs / ours:,.0f}x {peer} ({theirs * 1e6:,.0f} us a ship)"
        )
        yield _Row(work, measured, f"{target:,}x", theirs / ours >= target)
    fixed, best = _medians(*(_sweep(stack, workloads.powering_sweep(best_pitch=b)) for b in (False, True)))
    measured = f"{best * _MILLION:.2f} s a million: {best / fixed:.1f}x the time at a given pitch"
    yield _Row("`powering`, best pitch for each row", measured, "at most 5x", best / fixed <= 5)


def _scaling(stack: Stack) -> Iterator[_Row]:
    one, ten = _medians(*(_sweep(stack, workloads.powering_sweep(size)) for size in (1, 10)), turns=3)
    measured = f"{10 * ten * _MILLION:.1f} s: {10 * ten / one:.1f}x the time"
    yield _Row("10 million `powering` rows against 1 million", measured, "at most 12x", 10 * ten / one <= 12)


def _memory(stack: Stack) -> _Row:
    """It comes first, since a process's peak can only be read for its whole life."""
    _medians(_sweep(stack, workloads.powering_sweep(), download=True), turns=2)
    before = peak_megabytes()
    _sweep(stack, workloads.powering_sweep(10), download=True)()
    after = peak_megabytes()
    measured = ", ".join(f"{role} {before[role]:.0f} to {after[role]:.0f} MB" for role in sorted(after))
    met = all(after[role] <= min(500, 1.5 * before[role]) for role in after)
    return _Row("Their peak memory, with Parquet and CSV downloads", measured, "500 MB, and 1.5x", met)


def _single_requests(stack: Stack) -> Iterator[_Row]:
    single = _timed(lambda: stack.calculate("powering", workloads.SINGLE_POWERING))
    with empty_round_trip(stack.broker_socket) as round_trip:
        ours, empty = _medians(single, _timed(round_trip), turns=_SINGLE_REQUESTS)
    measured = (
        f"median {ours * 1e3:.1f} ms: {ours / empty:.1f}x an empty Celery round trip ({empty * 1e3:.1f} ms)"
    )
    yield _Row("A single `powering` request", measured, "at most 3x", ours / empty <= 3)
    job_id, times = stack.submit("/v1/sweep", json=workloads.powering_sweep(10)), []
    while stack.is_live(job_id):
        times.append(single())
    stack.finish(job_id)
    p95 = statistics.quantiles(times, n=20)[-1]
    measured = f"p95 {p95 * 1e3:.0f} ms, of {len(times)} requests"
    yield _Row("The same during the 10-million sweep", measured, "under 250 ms", p95 < 0.25)


def _estimates(stack: Stack) -> Iterator[_Row]:
    requests = [workloads.example(vessel) for vessel in _VESSELS]
    times = _medians(*(_timed(lambda r=request: stack.calculate("estimate", r)) for request in requests))
    measured = f"{min(times) * 1e3:.0f} to {max(times) * 1e3:.0f} ms over the five example vessels"
    yield _Row("A whole `estimate`", measured, "under 500 ms", max(times) < 0.5)
    [each] = _medians(_sweep(stack, workloads.example("sweeps/tug_pareto_front")), turns=1)
    yield _Row("A sweep of whole estimates", f"{1 / each:.0f} a second", "20 a second", 1 / each >= 20)


def _batches(stack: Stack) -> Iterator[_Row]:
    table = workloads.hull_table(_BATCH_ROWS)
    for method in ("holtrop_1984", "auto"):
        params = {"calculation": "resistance", "base": f'{{"resistance": {{"method": "{method}"}}}}'}
        [each] = _medians(lambda p=params: stack.time_table("/v1/batch", content=table, params=p), turns=1)
        yield _Row(f"A CSV batch of {_BATCH_ROWS:,} hulls, `{method}`", f"{each * _BATCH_ROWS:.2f} s")


def _hull_files(stack: Stack) -> Iterator[_Row]:
    files = [workloads.hull_stl(triangles) for triangles in (100_000, 1_000_000)]
    one, ten = _medians(*(_timed(lambda file=file: stack.import_hull(file)) for file in files), turns=3)
    yield _Row("`hull-import` of 100,000 triangles, binary STL", f"{one:.2f} s", "under 2 s", one < 2)
    measured = f"{ten:.1f} s: {ten / one:.1f}x the time"
    yield _Row("The same of 1 million", measured, "at most 12x", ten / one <= 12)


def _machine() -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{len(os.sched_getaffinity(0))} cores of {names[0] if names else platform.machine()}, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, Linux, Python {platform.python_version()}"
    )


def _main() -> None:
    for peer in (OPENTNSIM, SHIP_MODEL_LIB):
        peer.install()
    print(f"Measured on {_machine()}.\n\n| Work | Measured | Target | |\n|---|---|---|---|", flush=True)
    with running_stack() as stack:
        memory = _memory(stack)
        for rows in (
            _against_peers(stack),
            _scaling(stack),
            [memory],
            _single_requests(stack),
            _estimates(stack),
            _batches(stack),
            _hull_files(stack),
        ):
            for row in rows:
                print(row, flush=True)


if __name__ == "__main__":
    _main()
