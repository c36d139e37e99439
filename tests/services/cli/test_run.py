"""`tunda run`."""

import json
import os
import pty
import signal
import subprocess
from contextlib import suppress

import polars
import psutil
import pytest

from tests.support.calculate import calculate, example
from tests.support.processes import TUNDA, environment, eventually, free_port, is_gone
from tests.support.reports import text_of_pdf
from tests.support.requests import resistance, sweep
from tests.support.rigged import RIGGED


@pytest.fixture
def start(tmp_path):
    def started(calculation, request, *options, stderr=subprocess.PIPE, **settings):
        file = tmp_path / "request.json"
        file.write_bytes(request if isinstance(request, bytes) else json.dumps(request).encode())
        command = [*TUNDA, "run", calculation, file, *options]
        return subprocess.Popen(
            command, env=environment(settings), cwd=tmp_path, stdout=subprocess.PIPE, stderr=stderr, text=True
        )

    return started


def outcome_of(process):
    printed, said = process.communicate(timeout=120)
    assert "Traceback" not in said
    return process.returncode, printed, said


def test_without_a_url_it_runs_a_stack_of_its_own_and_leaves_nothing(start, tmp_path):
    (tmp_path / "scratch").mkdir()
    process = start(
        "resistance", json.dumps(resistance()).encode("utf-16"), "--json", TMPDIR=tmp_path / "scratch"
    )
    family = eventually(lambda: len(found := psutil.Process(process.pid).children(True)) >= 6 and found)
    status, printed, said = outcome_of(process)
    assert (status, said) == (0, "")
    assert json.loads(printed)["result"] == calculate("resistance", resistance())["result"]
    assert all(map(is_gone, family))
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["request.json", "scratch"]


def test_it_prints_a_summary_and_writes_the_document(start, stack, tmp_path):
    status, printed, _ = outcome_of(
        start("resistance", resistance(), "--url", stack.url, "--out", "new/a.json")
    )
    document = json.loads((tmp_path / "new/a.json").read_text())
    assert (status, document) == (0, stack.api.result(document["job_id"]))
    assert "12" in printed


def test_a_sweeps_rows_are_written_by_extension(start, stack, tmp_path):
    options = ["--url", stack.url, "--out", "rows.csv", "--out", "rows.parquet"]
    assert outcome_of(start("sweep", sweep(2), *options))[0] == 0
    assert (
        len(polars.read_csv(tmp_path / "rows.csv"))
        == len(polars.read_parquet(tmp_path / "rows.parquet"))
        == 2000
    )


@pytest.mark.parametrize(
    ("calculation", "content", "options", "cause"),
    [
        ("resistance", resistance(speed=12), [], "speed: Unknown key. Did you mean 'speed_knots'?"),
        ("resistance", {"\x1b[2J": 1}, [], r"\x1b[2J: Unknown key"),
        ("resistance", b'{"name": "a", "name": "b"}', [], "name: This key is repeated"),
        ("resistance", b"{", [], "line 1, column 2"),
        ("resistence", resistance(), [], "is not one of: resistance"),
        ("resistance", resistance(), ["--out", "a.pdf"], ".json, .html, .xlsx"),
        ("resistance", resistance(), ["--out", "request.json/a.json"], "Cannot write"),
    ],
)
def test_a_slip_is_named_on_standard_error(start, stack, calculation, content, options, cause):
    status, _, said = outcome_of(start(calculation, content, "--url", stack.url, *options))
    assert status != 0
    assert cause in said


def test_a_gateway_that_is_not_there_is_named(start):
    url = f"http://127.0.0.1:{free_port()}"
    status, _, said = outcome_of(start("resistance", resistance(), "--url", url))
    assert (status, url in said) == (1, True)


@pytest.mark.slow
def test_a_terminal_shows_progress_and_ctrl_c_cancels_the_job(start, new_stack):
    stack = new_stack(CHUNK_PAUSE_S=0.2, TUNDA_API_KEYS="yard:key").start("key", program=RIGGED)
    assert "API key" in outcome_of(start("sweep", sweep(), "--url", stack.url))[2]
    screen, terminal = pty.openpty()
    process = start(
        "sweep", sweep(20_000), "--url", stack.url, stderr=terminal, TUNDA_API_KEY="key", TERM="xterm"
    )
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while b" left" not in shown and (more := os.read(screen, 4096)):
            shown += more
    process.send_signal(signal.SIGINT)
    process.communicate(timeout=30)
    os.close(screen)
    assert b"of 20,000,000 rows" in shown
    assert [job["status"] for job in stack.api.get("/v1/jobs").json()] == ["cancelled"]


def test_it_writes_an_estimates_tender_in_indonesian(start, stack, tmp_path):
    options = ("--url", stack.url, "--language", "id", "--style", "tender")
    outs = (each for name in ("a.pdf", "a.html", "a.xlsx") for each in ("--out", name))
    assert outcome_of(start("estimate", example("barge_230ft"), *options, *outs))[0] == 0
    assert "Ukuran utama" in text_of_pdf((tmp_path / "a.pdf").read_bytes())
    assert "Ukuran utama" in (tmp_path / "a.html").read_text()
    status, _, said = outcome_of(start("resistance", resistance(), *options))
    assert (status, "Only an estimate has a tender" in said) == (2, True)
