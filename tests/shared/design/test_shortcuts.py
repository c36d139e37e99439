"""What the designer leaves out, looks up or keeps does not change its choice."""

from unittest.mock import patch

import numpy as np
import pytest

from shared._calculate import take_step
from shared.design._engines import EngineSearch
from shared.design._nozzles import Nozzles
from shared.propeller.blading import Blading
from shared.propeller.series import SERIES
from shared.schemas.catalogue import starter_catalogue
from tests.support.briefs import cargo_brief, tug_brief
from tests.support.calculate import calculate

BRIEFS = [*map(tug_brief, range(6)), *map(cargo_brief, range(3))]


def answer_of(brief, summary_only):
    payload, step = brief, 0
    while isinstance(payload, dict):
        payload = take_step("estimate", step, payload, starter_catalogue(), summary_only=summary_only)
        step += 1
    return payload.written()


def test_nozzles_looked_up_together_have_the_curves_of_their_series():
    bladings = [Blading(each, *np.array(each.members(), float).T) for each in SERIES.values() if each.ducted]
    pitches = np.array([0.6, 0.835, 1.0, 1.4])
    together = Nozzles.of(bladings).reshaped(np.s_[:, None]).curves(2.0, pitches)
    for row, blading in enumerate(bladings):
        alone = blading.reshaped(0).curves(2.0, pitches)
        for figure in ("thrust", "nozzle_thrust", "torque"):
            assert getattr(together, figure)(0.4)[row] == pytest.approx(
                getattr(alone, figure)(0.4), rel=1e-10
            )
        assert together.span[1][row] == pytest.approx(alone.span[1])


@pytest.mark.parametrize("brief", BRIEFS)
def test_the_choice_is_that_of_a_search_with_every_trial(brief):
    def with_every_trial(search, engine):
        if search._ratios_for(engine).size == 0:
            return None
        pairing = search._pair(search._fine_grid(search._pair(search._coarse_grid[0], engine)), engine)
        return pairing if pairing.meets_brief else None

    quick = calculate("estimate", brief)["result"]["summary"]
    with (
        patch.object(EngineSearch, "choose_below", return_value=None),
        patch.object(EngineSearch, "_if_it_does", with_every_trial),
    ):
        assert calculate("estimate", brief)["result"]["summary"] == quick


@pytest.mark.parametrize("brief", BRIEFS)
def test_a_design_without_its_rivals_has_the_same_summary_and_warnings(brief):
    short, whole = (answer_of(brief, summary_only=only) for only in (True, False))
    assert short["result"]["summary"] == whole["result"]["summary"]
    assert short["warnings"] == whole["warnings"]
