"""A Celery worker for one or more services."""

import logging
import os
import signal
import socket
import time
import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from billiard.sharedctypes import RawValue
from billiard.util import get_logger as pool_logger
from celery import Celery, bootsteps, signals
from celery.apps import worker as worker_program
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning, WorkerShutdown
from redis import RedisError

from services.jobs import _pool
from services.jobs._collector import spare_the_collector
from services.jobs.consumer import ResilientConsumer
from services.jobs.ledger import Ledger
from services.jobs.logs import log
from services.jobs.queues import celery_app
from services.jobs.reconciler import reconcile
from services.jobs.record import Versions
from services.jobs.roster import ANNOUNCE_EVERY_S, Presence, Roster
from services.jobs.settings import Settings
from services.jobs.work import Work

_LOOK_AT_THE_POOL_EVERY_S = 0.05


def run_worker(
    settings: Settings, services: Sequence[str], works: Mapping[str, Work], versions: Versions, processes: int
) -> int:
    """Do `works` from the queues of `services` until SIGTERM, then finish the steps in hand.

    `works` must be picklable. Returns the exit status.
    """
    app, kit = celery_app(settings, services), _pool.PoolKit(settings, works, versions, RawValue("d", 0.0))
    app.conf.update(imports=[_pool.__name__], tunda_pool_kit=kit)
    host, pid = socket.gethostname(), os.getpid()
    presence = Presence(host, pid, services, processes, *versions)
    app.steps["consumer"].add(_duties(app, Ledger(settings.redis_url), presence, kit))
    _keep_the_log_ours()
    # Celery would start the program again from its arguments, and drop the steps in hand.
    signals.worker_ready.connect(lambda **_: signal.signal(signal.SIGHUP, signal.SIG_IGN), weak=False)
    spare_the_collector()
    worker = app.Worker(
        hostname=f"{'+'.join(services)}-{pid}@{host}",
        concurrency=processes,
        consumer_cls=ResilientConsumer,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    log.info("worker stopped")
    return worker.exitcode or 0


def _keep_the_log_ours() -> None:
    # Celery's warning about running as root is about pickled messages, which this worker does not accept.
    warnings.filterwarnings("ignore", category=SecurityWarning)
    # Each lost connection warns of a default that `celery_app` does not rely on.
    warnings.filterwarnings("ignore", category=CPendingDeprecationWarning)
    # It prints a line of plain text as it stops, even when told to be quiet.
    worker_program.safe_say = lambda *_: None
    # The pool reports a process's death through a logger that keeps to itself.
    pool_logger().handlers = list(logging.root.handlers)


def _duties(app: Celery, ledger: Ledger, presence: Presence, kit: _pool.PoolKit) -> type:
    """Timed in Celery's own loop, so that a worker is on the roster only while it takes messages."""
    roster = Roster(ledger)

    def attend() -> None:
        with suppress(RedisError):
            if kit.can_run_steps:
                roster.announce(presence)
            reconcile(app, ledger)

    class Duties(bootsteps.StartStopStep):
        requires = ("celery.worker.consumer.tasks:Tasks",)
        _timer: Any = None

        def start(self, consumer: Any) -> None:
            self._await_the_pool(consumer, time.monotonic() + app.conf.worker_proc_alive_timeout)

        def stop(self, consumer: Any) -> None:
            if self._timer is not None:
                self._timer.cancel()
                self._timer = None
                with suppress(RedisError):
                    roster.withdraw(presence)

        shutdown = stop

        def _await_the_pool(self, consumer: Any, deadline: float) -> None:
            if kit.can_run_steps:
                attend()
                log.info("worker ready", services=presence.services, processes=presence.processes)
                self._timer = consumer.timer.call_repeatedly(ANNOUNCE_EVERY_S, attend)
            elif time.monotonic() < deadline:
                again = (consumer, deadline)
                self._timer = consumer.timer.call_after(
                    _LOOK_AT_THE_POOL_EVERY_S, self._await_the_pool, again
                )
            else:
                log.error("no pool process could start, so the worker stops")
                raise WorkerShutdown(1)

    return Duties
