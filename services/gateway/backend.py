"""What the routes work with: the settings, the stores and the broker."""

import threading
from collections.abc import Callable

from flask import current_app

from services._calculating.catalogue import load_catalogue
from services.jobs.ledger import Ledger
from services.jobs.queues import celery_app
from services.jobs.settings import Settings
from services.jobs.store import JobStore
from services.reports.tender.logo import read_logo
from services.sweeps.store import RowStore

# How long a request waits for S3 to come back.
_STORE_PATIENCE_S = 20


class Backend:
    """Nothing here connects until it is used, so one can be made before the server forks."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.catalogue = load_catalogue(settings.catalogue_dir)
        self.logo = read_logo(settings.catalogue_dir)
        self.ledger = Ledger(settings.redis_url)
        self.rows = RowStore(settings.results_url, _STORE_PATIENCE_S)
        self.jobs = JobStore(self.ledger, self.rows)
        self.celery = celery_app(settings)
        # Some threads never wait for a job, so that health checks and polling are always answered.
        self.waiting_places = threading.Semaphore(settings.gateway_threads * 7 // 8)
        self.is_stopping: Callable[[], bool] = lambda: False


def backend() -> Backend:
    return current_app.extensions["tunda"]
