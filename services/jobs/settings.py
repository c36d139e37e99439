"""Settings, read once from the environment: the field `job_ttl_s` is `TUNDA_JOB_TTL_S`."""

import base64
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

_LEAST_SECRET_BYTES = 16


class SettingError(ValueError):
    """A process cannot start as it was set up. The message says what to change."""


def _positive(kind: Callable[[str], float], what: str) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            if 0 < (number := kind(text)) <= 1e9:
                return number
        except ValueError:
            pass
        raise ValueError(f"Expected {what} above 0, not {text!r}.")

    return parse


_count = _positive(int, "a whole number")
_amount = _positive(float, "a number")


def _redis_url(text: str) -> str:
    url = text.replace("redis+socket://", "unix://", 1).replace("?virtual_host=", "?db=")
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("redis", "rediss", "unix") and parts.port != 0
    except ValueError:
        usable = False
    if not usable:
        # The text is left out because it may hold a password.
        raise ValueError("Expected redis://:password@host:port/db, rediss://... or unix:///path.")
    if parts.query:
        from services.jobs._connections import connection_options

        connection_options(url)
    return url


def _results_url(text: str) -> str:
    if text.startswith("s3://") and find_spec("s3fs") is None:
        raise ValueError('Rows on S3 need the `s3` extra of Tunda: pip install ".[s3]".')
    return text


def _api_keys(text: str) -> dict[str, str]:
    names: dict[str, str] = {}
    for position, entry in enumerate(filter(str.strip, text.split(",")), start=1):
        name, _, key = (part.strip() for part in entry.partition(":"))
        if not (name and key and key.isascii()):
            raise ValueError(f"Entry {position} is not of the form name:key, with the key in ASCII.")
        if key in names:
            raise ValueError(f"Entry {position} repeats an earlier key.")
        names[key] = name
    if not names:
        raise ValueError("It holds no key. Give name:key,name:key, or leave it unset.")
    return names


def _hosts(text: str) -> tuple[str, ...]:
    hosts = tuple(host.strip().lower() for host in text.split(",") if host.strip())
    if any(mark in host for host in hosts for mark in "/*"):
        raise ValueError("List each as host or host:port, with no scheme, path or wildcard.")
    return hosts


def _secret(text: str) -> bytes:
    try:
        secret = base64.b64decode(text.removeprefix("whsec_"), validate=True)
    except ValueError:
        secret = b""
    if len(secret) < _LEAST_SECRET_BYTES:
        raise ValueError(
            f"Expected {_LEAST_SECRET_BYTES} bytes or more in base64. Make one with: openssl rand -base64 32"
        )
    return secret


def _log_level(text: str) -> str:
    if text.upper() not in ("DEBUG", "INFO", "WARNING", "ERROR"):
        raise ValueError(f"Expected debug, info, warning or error, not {text!r}.")
    return text.upper()


def _users_results_folder() -> str:
    """The same folder for a user's gateways and workers, wherever each was started."""
    return str(Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "tunda/results")


def _setting(parse: Callable[[str], Any], **options: Any) -> Any:
    return field(metadata={"parse": parse}, **options)


@dataclass(frozen=True)
class Settings:
    """`api_keys` gives the name of each key. docs/operations.md describes every setting."""

    redis_url: str = _setting(_redis_url, default="redis://127.0.0.1:6379/0", repr=False)
    results_url: str = _setting(_results_url, default_factory=_users_results_folder)
    catalogue_dir: Path | None = field(metadata={"parse": Path}, default=None)
    api_keys: Mapping[str, str] = _setting(_api_keys, default_factory=dict, repr=False)
    log_level: str = _setting(_log_level, default="INFO")
    gateway_processes: int = _setting(_count, default=2)
    gateway_threads: int = _setting(_count, default=512)
    job_ttl_s: float = _setting(_amount, default=86_400)
    task_time_limit_s: float = _setting(_amount, default=120)
    max_attempts: int = _setting(_count, default=4)
    max_body_mb: float = _setting(_amount, default=4)
    max_upload_mb: float = _setting(_amount, default=32)
    max_unpacked_mb: float = _setting(_amount, default=256)
    max_hull_mb: float = _setting(_amount, default=128)
    max_triangles: int = _setting(_count, default=2_000_000)
    max_rows: int = _setting(_count, default=50_000_000)
    max_live_jobs: int = _setting(_count, default=5000)
    max_requests_per_s: float = _setting(_amount, default=1000)
    webhook_hosts: tuple[str, ...] = _setting(_hosts, default=())
    webhook_secret: bytes = _setting(_secret, default=b"", repr=False)

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        """An empty variable counts as unset, which is how Compose passes one that was left out."""
        values = {}
        for setting in fields(cls):
            variable = f"TUNDA_{setting.name.upper()}"
            if text := environment.get(variable, "").strip():
                try:
                    values[setting.name] = setting.metadata["parse"](text)
                except ValueError as error:
                    raise SettingError(f"{variable}: {error}") from None
        if values.get("webhook_hosts") and "webhook_secret" not in values:
            raise SettingError("TUNDA_WEBHOOK_HOSTS needs TUNDA_WEBHOOK_SECRET, which signs each call.")
        return cls(**values)
