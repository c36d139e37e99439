import pytest

from tests.reference import fast_fleet


@pytest.fixture(scope="module")
def outcomes():
    return fast_fleet.outcomes()


def test_every_waterjet_boat_and_catamaran_gives_a_design_that_makes_its_speed(outcomes):
    assert len(outcomes) >= 7
    for row, summary in outcomes:
        assert summary["checks_passed"], row["name"]
        assert summary["max_speed_knots"] >= float(row["speed_knots"])


def test_their_median_error_in_installed_power_is_at_most_25_percent(outcomes):
    assert fast_fleet.median_error(outcomes) <= 0.25


@pytest.mark.parametrize(("loss", "ratio", "efficiency"), fast_fleet.MOLLAND_OPTIMA)
def test_the_momentum_model_gives_mollands_best_jets(loss, ratio, efficiency):
    assert fast_fleet.best_of_mollands_jet(loss) == pytest.approx((ratio, efficiency), abs=0.005)


def test_the_momentum_model_gives_the_published_small_jets_thrust():
    assert fast_fleet.small_jet_thrust() == pytest.approx(fast_fleet.SMALL_JET_THRUST, abs=1)
