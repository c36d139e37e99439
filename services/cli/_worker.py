"""A worker put together: its services, its catalogue, and the kinds of work that it takes."""

import importlib
from collections.abc import Sequence

import shared
from services._calculating.catalogue import load_catalogue
from services._calculating.service import Service
from services._calculating.single import SingleWork
from services._hulls.importing import Limits
from services._hulls.options import HULL_IMPORT
from services._hulls.work import HullImport
from services.jobs.record import Versions
from services.jobs.settings import Settings
from services.jobs.work import Work
from services.jobs.worker import run_worker
from services.sweeps.store import RowStore
from services.sweeps.work import sweep_works
from shared.schemas.registry import SCHEMA_VERSION

# How long a step waits for S3 to come back.
_STORE_PATIENCE_S = 60


def work_for(names: Sequence[str], settings: Settings, processes: int) -> int:
    """Run the services of these names until SIGTERM. Returns the exit status."""
    catalogue = load_catalogue(settings.catalogue_dir)
    services: dict[str, Service] = {
        name: importlib.import_module(f"services.{name}").service for name in names
    }
    # Before the pool is forked, so that its processes share what this loads. Spawned ones load their own.
    importlib.import_module("services.sweeps.outputs")
    for service in services.values():
        service.warm_up(catalogue)
    store = RowStore(settings.results_url, _STORE_PATIENCE_S)
    # Half of the step's time is left for the hull that was read.
    limits = Limits(
        settings.max_triangles, round(settings.max_unpacked_mb * 2**20), settings.task_time_limit_s / 2
    )
    works: dict[str, Work] = {
        "single": SingleWork(services, catalogue, {HULL_IMPORT: HullImport(store, limits)}),
        **sweep_works(store, catalogue),
    }
    return run_worker(settings, names, works, Versions(shared.__version__, SCHEMA_VERSION), processes)
