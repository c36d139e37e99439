"""The gateway under gunicorn."""

import logging
import os
import resource
import signal
import socket
from contextlib import suppress
from typing import Any

from celery.platforms import set_pdeathsig
from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from services.gateway.app import create_app
from services.gateway.backend import Backend
from services.gateway.chores import start_chores
from services.gateway.http_worker import HttpWorker
from services.jobs._collector import spare_the_collector
from services.jobs.logs import log
from services.jobs.settings import Settings

_IDLE_CONNECTIONS = 2000
_OPEN_FILES = 10_240
_ADVISED_SECRET_BYTES = 24


def run_gateway(settings: Settings, listener: socket.socket) -> None:
    """Serve on a bound socket until SIGTERM, then finish the requests in hand."""
    _allow_many_connections()
    if 0 < len(settings.webhook_secret) < _ADVISED_SECRET_BYTES:
        log.warning(
            f"TUNDA_WEBHOOK_SECRET has under {_ADVISED_SECRET_BYTES} bytes, which Standard Webhooks asks for"
        )
    server = _Server(Backend(settings), listener)
    # A process that got SIGTERM before it had handlers of its own would miss it, and hold up the stop.
    os.register_at_fork(before=_hold_sigterm, after_in_parent=_release_sigterm)
    spare_the_collector()
    server.run()


class _Server(BaseApplication):
    def __init__(self, backend: Backend, listener: socket.socket) -> None:
        self._backend, self._app = backend, create_app(backend)
        # SIGHUP loads the configuration again, and gunicorn keeps its socket only if the address is the same.
        self._address = f"fd://{listener.detach()}"
        super().__init__()

    def load_config(self) -> None:
        settings = self._backend.settings
        options = {
            "bind": self._address,
            "worker_class": HttpWorker,
            "workers": settings.gateway_processes,
            "threads": settings.gateway_threads,
            "worker_connections": settings.gateway_threads + _IDLE_CONNECTIONS,
            # Longer than the minute for which load balancers keep an idle connection.
            "keepalive": 75,
            "graceful_timeout": 20,
            "limit_request_line": 8190,
            "control_socket_disable": True,
            "logger_class": _JsonLogger,
            # SIGUSR2 would start a second gateway from the command line, on a port that is taken.
            "when_ready": lambda arbiter: signal.signal(signal.SIGUSR2, signal.SIG_IGN),
            "post_fork": lambda arbiter, worker: self._start_process(worker),
            "post_worker_init": lambda worker: _release_sigterm(),
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self._app

    def _start_process(self, worker: Any) -> None:
        # An orphan would keep the port from the next gateway.
        set_pdeathsig("SIGKILL")
        self._backend.is_stopping = lambda: not worker.alive
        start_chores(self._backend)


class _JsonLogger(Logger):
    """Hands gunicorn's own messages to the handler that everything else logs through."""

    def setup(self, cfg: Any) -> None:
        self.loglevel = logging.WARNING
        self.error_log.propagate = True


def _hold_sigterm() -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])


def _release_sigterm() -> None:
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTERM])


def _allow_many_connections() -> None:
    """A waiting request holds two sockets, and the usual soft limit is 1024 files or fewer."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(_OPEN_FILES, hard)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
