"""Reading a surface in a process of its own, whose crash or hang costs the worker nothing.

It is a plain subprocess, since `multiprocessing` lets no pool process have children.
"""

import os
import resource
import signal
import subprocess
import sys
from contextlib import suppress
from math import ceil

import numpy as np

from services._hulls.cad import read_cad
from services._hulls.formats import CAD_FORMATS, bad_file, require_cad_reader
from services._hulls.obj import read_obj
from services._hulls.stl import read_stl
from shared._geometry.surface import Array
from shared.notices import Refusal

_REFUSED = 3
_MOST_MEMORY_BYTES = 4 * 2**30
_LARGEST_COORDINATE = 1e9
# The reader needs none of the worker's settings, some of which are secret.
_PASSED_ON = ("PATH", "HOME", "TMPDIR", "LD_LIBRARY_PATH", "PYTHONHOME")


def read_apart(data: bytes, kind: str, most_triangles: int, seconds: float) -> Array:
    """What `read_triangles` gives, or a `Refusal` if it crashes or takes longer than `seconds`."""
    if kind in CAD_FORMATS:
        require_cad_reader()
    environment = {name: os.environ[name] for name in _PASSED_ON if name in os.environ}
    environment |= {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-P", "-m", __name__, kind, str(most_triangles), str(ceil(seconds) + 1)]
    try:
        child = subprocess.run(
            command,
            input=data,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
            timeout=seconds,
            start_new_session=True,
        )
    except subprocess.TimeoutExpired:
        raise bad_file(
            f"The file could not be read within {seconds:g} s. Export the hull's shell alone, as a binary "
            "STL."
        ) from None
    if child.returncode == _REFUSED:
        raise bad_file(child.stdout.decode())
    if child.returncode:
        raise bad_file(
            f"The {kind.upper()} reader crashed on this file, which is damaged or needs too much memory. "
            "Export the hull's shell again, as a binary STL."
        )
    return np.frombuffer(child.stdout).reshape(-1, 3, 3)


@np.errstate(all="ignore")
def read_triangles(data: bytes, kind: str, most_triangles: int) -> Array:
    """The file's triangles by corner and axis, as it has them."""
    if kind in CAD_FORMATS:
        triangles = read_cad(data, kind, most_triangles)
    else:
        triangles = (read_stl if kind == "stl" else read_obj)(data, most_triangles)
    if not len(triangles):
        raise bad_file("The file has no triangles.")
    if not (np.abs(triangles) < _LARGEST_COORDINATE).all():
        raise bad_file("The file is damaged: some of its coordinates are not numbers, or are absurdly large.")
    return np.ascontiguousarray(triangles, dtype=np.float64)


def _main(kind: str, most_triangles: str, seconds: str) -> int:
    # This ends the process even if the worker that waits for it has been killed.
    signal.alarm(int(seconds))
    for limit, most in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, _MOST_MEMORY_BYTES)):
        with suppress(ValueError, OSError):
            resource.setrlimit(limit, (most, most))
    with os.fdopen(os.dup(1), "wb") as answer:
        # OpenCASCADE prints to standard output.
        os.dup2(2, 1)
        try:
            answer.write(read_triangles(sys.stdin.buffer.read(), kind, int(most_triangles)).data)
        except Refusal as refusal:
            answer.write(refusal.faults[0].message.encode())
            return _REFUSED
    return 0


if __name__ == "__main__":
    sys.exit(_main(*sys.argv[1:]))
