"""The stack of `tunda serve` with its usual settings, and a stopwatch on its API."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import httpx
import psutil

from shared.schemas.results import Json

_POLL_S = 0.02


@dataclass(frozen=True)
class Stack:
    http: httpx.Client
    broker_socket: str
    process: psutil.Process

    def calculate(self, calculation: str, request: Json) -> bytes:
        if (response := self.http.post(f"/v1/{calculation}", json=request)).status_code != 200:
            raise RuntimeError(response.text)
        return response.content

    def time_report(self, request: Json, again: bool = False) -> float:
        """Seconds for the report of a new estimate: when it is first asked for, or `again`."""
        job_id = json.loads(self.calculate("estimate", request))["job_id"]
        for _ in range(1 + again):
            start = time.perf_counter()
            self.http.get(f"/v1/jobs/{job_id}/report").raise_for_status()
        return time.perf_counter() - start

    def time_batch(self, table: bytes) -> float:
        return self.time_table("/v1/batch", content=table, params={"calculation": "resistance"})

    def import_hull(self, file: bytes) -> None:
        response = self.http.post(
            "/v1/hull-import?draught_m=2.5", content=file, headers={"Prefer": "wait=300"}
        )
        if response.status_code != 200:
            raise RuntimeError(response.text)

    def submit(self, path: str, **request: Any) -> str:
        if (response := self.http.post(path, **request)).status_code != 202:
            raise RuntimeError(response.text)
        return response.json()["job_id"]

    def is_live(self, job_id: str) -> bool:
        return self.http.get(f"/v1/jobs/{job_id}").json()["status"] in ("queued", "running")

    def time_table(self, path: str, download: bool = False, **request: Any) -> float:
        """Seconds a row, from the POST until the job is seen to have succeeded."""
        start = time.perf_counter()
        job_id = self.submit(path, **request)
        while self.is_live(job_id):
            time.sleep(_POLL_S)
        seconds = time.perf_counter() - start
        for kind in ("parquet", "csv") if download else ():
            with self.http.stream("GET", f"/v1/jobs/{job_id}/rows", params={"format": kind}) as response:
                for _ in response.raise_for_status().iter_raw():
                    pass
        return seconds / self.finish(job_id)

    def finish(self, job_id: str) -> int:
        """Remove the job, and return its number of rows. Bad rows are cheap, so none may be."""
        result = self.http.get(f"/v1/jobs/{job_id}/result").raise_for_status().json()["result"]
        if result["ok_rows"] != result["rows"]:
            raise RuntimeError(f"Some rows have no answer: {result['statuses']}")
        self.http.delete(f"/v1/jobs/{job_id}").raise_for_status()
        return result["rows"]

    def peak_megabytes(self) -> dict[str, float]:
        """The most that any worker, gateway or broker process has held so far, as Linux records it."""
        peaks: dict[str, float] = {}
        for child in self.process.children():
            command = " ".join(child.cmdline())
            for role in (role for role in ("worker", "gateway", "valkey") if role in command):
                family = (child, *child.children(True))
                statuses = (Path(f"/proc/{each.pid}/status").read_text() for each in family)
                peaks[role] = (
                    max(int(re.findall(r"VmHWM:\s*(\d+)", each)[0]) for each in statuses) * 1024 / 1e6
                )
        return peaks


@contextmanager
def running_stack(python: Path | None = None) -> Iterator[Stack]:
    """That of this checkout, or of the Tunda that is installed for another `python`."""
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(("TUNDA_", "PYTHONPATH"))
    }
    environment |= {"TUNDA_LOG_LEVEL": "warning"} | (
        {} if python else {"PYTHONPATH": str(Path(__file__).parents[1])}
    )
    with tempfile.TemporaryDirectory(prefix="tunda-") as folder:
        command = [
            python or sys.executable,
            "-m",
            "services.cli",
            "serve",
            "--port",
            "0",
            "--data-dir",
            folder,
        ]
        with subprocess.Popen(
            command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
        ) as server:
            try:
                url = re.findall(r"ready at (\S+)", server.stdout.readline())[0]
                with httpx.Client(base_url=url, timeout=600, trust_env=False) as http:
                    yield Stack(
                        http, str(next(Path(folder).glob("broker/*.sock"))), psutil.Process(server.pid)
                    )
            finally:
                server.terminate()
