"""Quoting a user's value in a message, and suggesting the name that was meant."""

import difflib
from collections.abc import Iterable
from typing import Any

LONGEST_TEXT = 200


def quoted(value: Any) -> str:
    """A user's value, short enough to show in a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_lower_case = {name.lower(): name for name in known}
    matches = difflib.get_close_matches(word.lower()[:LONGEST_TEXT], by_lower_case, n=1, cutoff=cutoff)
    return by_lower_case[matches[0]] if matches else None


def misspelt(word: str, known: Iterable[str]) -> str | None:
    """The name that `word` is a slip of the keys for: a letter wrong, missing, added or out of place.

    `nearest` is too generous for fields: it takes `weight` for `deadweight`.
    """
    word = word[:LONGEST_TEXT]
    most = 2 if len(word) < 12 else 3
    slips = {
        name: sum(step[0] != " " for step in difflib.ndiff(word, name))
        for name in known
        if abs(len(name) - len(word)) <= 2
        and len(set(name) ^ set(word)) <= most
        and _are_long_enough(word, name)
    }
    return min((name for name in slips if slips[name] <= most), key=slips.__getitem__, default=None)


def _are_long_enough(word: str, name: str) -> bool:
    """Any abbreviation is within a letter or two of another, so a short one must also start alike."""
    return len(name) > 2 and len(word) > 1 and (min(len(name), len(word)) > 4 or word[0] == name[0])
