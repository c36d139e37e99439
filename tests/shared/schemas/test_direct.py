"""The quick ways from objects to JSON and back give just what the plain ones do."""

import dataclasses

import numpy as np
import pytest
from marshmallow import Schema

from shared._calculations.case import Case
from shared._replace import replace
from shared.notices import Notices
from shared.schemas import _direct
from shared.schemas.catalogue import starter_catalogue
from shared.schemas.fields import tidy
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import tidy_all
from shared.schemas.section import Section, instance


@pytest.mark.parametrize("name", [name for name, entry in CALCULATIONS.items() if entry.compute])
def test_a_result_is_dumped_as_marshmallow_dumps_it(name):
    entry = CALCULATIONS[name]
    case = Case(entry.load_brief(entry.example), Notices(), starter_catalogue())
    with np.errstate(all="ignore"):
        result = case.answer(entry.complete, entry.compute)
        assert repr(_direct.dump(instance(entry.result), result)) == repr(instance(entry.result).dump(result))


@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_request_is_loaded_as_marshmallow_loads_it(name, monkeypatch):
    entry = CALCULATIONS[name]
    loaded = _direct.load(instance(entry.request), dict(entry.example))
    monkeypatch.setattr(Section, "load", Schema.load)
    assert repr(loaded) == repr(instance(entry.request).load(entry.example))


def test_numbers_tidied_together_are_those_tidied_one_by_one():
    random = np.random.default_rng(0)
    anything = random.normal(size=20_000) * 10.0 ** random.integers(-15, 18, 20_000)
    ties = (random.integers(10**12, 10**13, 2000) + 0.5) / 10.0 ** random.integers(0, 15, 2000)
    powers = 10.0 ** np.arange(-12, 16)
    odd = [0.0, -0.0, np.nan, np.inf, -np.inf, 5e-324, 1.7e308, 0.1 + 0.2]
    values = np.concatenate([anything, ties, powers, np.nextafter(powers, 0), powers * (1 - 6e-14), odd])
    assert repr(tidy_all(values)) == repr([tidy(value) for value in values.tolist()])


def test_a_copy_has_its_changes_and_none_of_the_cached_values():
    brief = CALCULATIONS["estimate"].load_brief(CALCULATIONS["estimate"].example)
    vars(brief)["cached"] = 1
    assert vars(replace(brief, name="other")) == vars(dataclasses.replace(brief, name="other"))
    with pytest.raises(TypeError, match="no field nmae"):
        replace(brief, nmae="other")
