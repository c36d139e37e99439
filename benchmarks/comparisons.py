"""What is timed, and against what. Whatever is compared is timed in turns, within one run."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from benchmarks import workloads
from benchmarks.empty_task import empty_round_trip
from benchmarks.peer_runs import FIRST_RELEASE, OPENTNSIM, SHIP_MODEL_LIB, first_release
from benchmarks.stack import Stack, running_stack
from shared.schemas.results import Json

_Timer = Callable[[], float]

_SINGLE_REQUESTS = 300
_BATCH_ROWS = 10_000
_EARLIER = f"commit {FIRST_RELEASE}"


class Row(NamedTuple):
    work: str
    ours: str
    beside: str = ""
    ratio: str = ""


def _against_peers() -> Iterator[Row]:
    for peer in (OPENTNSIM, SHIP_MODEL_LIB):
        peer.install()
    with running_stack() as stack:
        for work, request, peer in (
            ("`resistance` by Holtrop", workloads.resistance_sweep("holtrop_1984"), OPENTNSIM),
            ("`resistance` by the default method", workloads.resistance_sweep("auto"), OPENTNSIM),
            ("`powering` by Holtrop and the B-series", workloads.powering_sweep(), SHIP_MODEL_LIB),
        ):
            ours, theirs = _medians(_sweep(stack, request), peer.seconds_a_ship)
            yield _quicker(f"A row of a sweep of {work}", ours, str(peer), theirs)
        best, fixed = _medians(
            *(_sweep(stack, workloads.powering_sweep(best_pitch=b)) for b in (True, False))
        )
        yield _longer("The same with the best pitch for each row", best, "a given pitch", fixed)


def _against_the_first_release() -> Iterator[Row]:
    """That release is given a smaller sweep of `matching`, over the same ranges: its rows take minutes."""
    table, tug = workloads.hull_table(_BATCH_ROWS), workloads.BARE_TUG
    with running_stack() as stack, running_stack(first_release()) as earlier:
        for work, turns, timer in (
            ("A row of a sweep of estimates", 3, lambda on: _sweep(on, workloads.estimate_sweep(400))),
            (
                "A row of a sweep of `matching`",
                3,
                lambda on: _sweep(on, workloads.matching_sweep(40_000 if on is stack else 900)),
            ),
            ("A row of a CSV batch by the default method", 3, lambda on: partial(on.time_batch, table)),
            ("One estimate", 30, lambda on: _timed(partial(on.calculate, "estimate", tug))),
            ("Its HTML report", 5, lambda on: partial(on.time_report, tug)),
            ("That report again", 5, lambda on: partial(on.time_report, tug, again=True)),
        ):
            ours, theirs = _medians(timer(stack), timer(earlier), turns=turns)
            yield _quicker(work, ours, _EARLIER, theirs)


def _single_requests() -> Iterator[Row]:
    with running_stack() as stack:
        single = _timed(lambda: stack.calculate("powering", workloads.SINGLE_POWERING))
        with empty_round_trip(stack.broker_socket) as round_trip:
            ours, empty = _medians(single, _timed(round_trip), turns=_SINGLE_REQUESTS)
        yield _longer("A single `powering` request", ours, "an empty Celery task", empty)
        for sweep, request in (
            ("10 million rows", workloads.powering_sweep(10)),
            ("estimates", workloads.estimate_sweep(1000)),
        ):
            job_id, times = stack.submit("/v1/sweep", json=request), []
            while stack.is_live(job_id):
                times.append(single())
            stack.finish(job_id)
            slow = statistics.quantiles(times, n=20)[-1]
            yield Row(f"Its 95th percentile during a sweep of {sweep}", _duration(slow))


def _hull_files() -> Iterator[Row]:
    files = [workloads.hull_stl(triangles) for triangles in (100_000, 1_000_000)]
    with running_stack() as stack:
        one, ten = _medians(*(_timed(partial(stack.import_hull, file)) for file in files), turns=3)
    yield _longer("`hull-import` of a million triangles, as a binary STL", ten, "100,000", one)


def _many_rows() -> Iterator[Row]:
    small, large = workloads.powering_sweep(), workloads.powering_sweep(10)
    return _ten_times("10 million `powering` rows", "1 million", 1_000_000, small, large, warming=small)


def _many_estimates() -> Iterator[Row]:
    small, large, warming = map(workloads.estimate_sweep, (10_000, 100_000, 400))
    return _ten_times("100,000 estimates", "10,000", 10_000, small, large, warming)


def _ten_times(work: str, fewer: str, rows: int, small: Json, large: Json, warming: Json) -> Iterator[Row]:
    """On a stack of its own, since a process's peak memory can only be read for its whole life."""
    with running_stack() as stack:
        _medians(_sweep(stack, warming, download=True), turns=1)
        one, before = rows * _sweep(stack, small, download=True)(), stack.peak_megabytes()
        ten, after = 10 * rows * _sweep(stack, large, download=True)(), stack.peak_megabytes()
    yield _longer(work, ten, fewer, one)
    for role in sorted(after):
        ratio = f"{after[role] / before[role]:.2f} times as much"
        yield Row(
            f"Their peak memory, {role}", f"{after[role]:.0f} MB", f"{fewer}: {before[role]:.0f} MB", ratio
        )


GROUPS: dict[str, Callable[[], Iterator[Row]]] = {
    "peers": _against_peers,
    "first-release": _against_the_first_release,
    "single": _single_requests,
    "hull-files": _hull_files,
    "many-rows": _many_rows,
    "many-estimates": _many_estimates,
}


def _medians(*timers: _Timer, turns: int = 5) -> list[float]:
    """Each timer's median, after a turn that warms them up."""
    taken = [[timer() for timer in timers] for _ in range(turns + 1)][1:]
    return [statistics.median(times) for times in zip(*taken, strict=True)]


def _timed(call: Callable[[], object]) -> _Timer:
    def timer() -> float:
        start = time.perf_counter()
        call()
        return time.perf_counter() - start

    return timer


def _sweep(stack: Stack, request: Json, download: bool = False) -> _Timer:
    return lambda: stack.time_table("/v1/sweep", download, json=request)


def _quicker(work: str, ours: float, other: str, theirs: float) -> Row:
    ratio = _rounded(theirs) / _rounded(ours)
    return Row(work, _duration(ours), f"{other}: {_duration(theirs)}", f"{_rounded(ratio):,g} times as quick")


def _longer(work: str, ours: float, other: str, theirs: float) -> Row:
    ratio = _rounded(ours) / _rounded(theirs)
    return Row(work, _duration(ours), f"{other}: {_duration(theirs)}", f"{_rounded(ratio):,g} times as long")


def _duration(seconds: float) -> str:
    size, unit = next((each for each in ((1, "s"), (1e-3, "ms")) if seconds >= each[0]), (1e-6, "µs"))
    return f"{_rounded(seconds) / size:,g} {unit}"


def _rounded(figure: float) -> float:
    """To three figures. A ratio is of the times as they are shown, so that a reader can check it."""
    return float(f"{figure:.3g}")
