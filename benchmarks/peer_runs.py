"""The peers and Tunda's first release, each installed into an environment of its own under `.bench/`."""

import json
import math
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from benchmarks.workloads import ships

FIRST_RELEASE = "793d734"

_ENVIRONMENTS = Path(__file__).parents[1] / ".bench"
_SCRIPTS = Path(__file__).parent / "peers"


@dataclass(frozen=True)
class Peer:
    """`ships` is how many it is timed on: about a second's worth."""

    name: str
    version: str
    script: str
    ships: int
    also_needs: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.name} {self.version}"

    def install(self) -> None:
        _install(self._python, self.version, [f"{self.name}=={self.version}", *self.also_needs])

    def seconds_a_ship(self) -> float:
        """Its imports and its first ship are not counted."""
        command, given = [self._python, _SCRIPTS / self.script], json.dumps(ships(self.ships))
        timed = json.loads(subprocess.check_output(command, input=given, text=True))
        if not all(0 < answer < math.inf for answer in timed["answers"]):
            raise RuntimeError(f"{self} gave no answer for some ships, so its time means nothing.")
        return timed["seconds"] / self.ships

    @property
    def _python(self) -> Path:
        return _ENVIRONMENTS / self.name / "bin/python"


def first_release() -> Path:
    """The Python of its environment, with the libraries that it pinned. It needs the git history."""
    python = _ENVIRONMENTS / "first-release/bin/python"
    with tempfile.TemporaryDirectory() as source:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=_ENVIRONMENTS.parent)
        subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
        _install(python, FIRST_RELEASE, ["--constraint", f"{source}/requirements/runtime.txt", source])
    return python


def _install(python: Path, version: str, packages: list[str]) -> None:
    ready = python.parent / f"{version}.installed"
    if not ready.exists():
        print(f"Installing {version} in {python.parents[1]}", file=sys.stderr)
        subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *packages], check=True)
        ready.touch()


OPENTNSIM = Peer("opentnsim", "2.2.1", "opentnsim_resistance.py", 50_000, ("pyyaml", "ipython", "pytz"))
SHIP_MODEL_LIB = Peer("ship-model-lib", "1.0.2", "ship_model_lib_powering.py", 400)
