"""Tunda's calculations. `calculate` runs any of them on the JSON of the HTTP API, in this process."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from shared._calculate import calculate
    from shared.notices import Refusal

__all__ = ["Refusal", "__version__", "calculate"]

# The version of the calculations. Raise it whenever a result can change.
__version__ = "1.2.0"


def __getattr__(name: str) -> Any:
    """Import on first use, so that a program which wants only the formulas needs no marshmallow."""
    if name == "calculate":
        from shared._calculate import calculate

        return calculate
    if name == "Refusal":
        from shared.notices import Refusal

        return Refusal
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
