"""The short cuts give what numpy and the bracketed search give."""

import itertools

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from shared._elementwise import added, anywhere, both, clamp, either, everywhere, share_of
from shared._fading import fade, faded
from shared._secant import find_smooth_root
from shared.solvers import find_root

NUMBERS = [0.0, 1.0, np.float64(-2.5), np.array([0.0, 1.0, 3.0]), np.array([4.0, 5.0, 6.0])]
MASKS = [True, False, np.True_, np.array([True, False, True]), np.zeros(3, bool), np.ones(3, bool)]


def test_masks_act_as_numpys():
    for first, second in itertools.product(MASKS, repeat=2):
        assert (anywhere(first), everywhere(first)) == (np.any(first), np.all(first))
        assert_array_equal(both(first, second), np.logical_and(first, second))
        assert_array_equal(either(first, NUMBERS[3], 7.0), np.where(first, NUMBERS[3], 7.0))


def test_numbers_act_as_numpys():
    for first, second in itertools.product(NUMBERS, repeat=2):
        assert_array_equal(added(first, second), first + second)
        assert_array_equal(share_of(first, second), first * second)
        assert_array_equal(faded(first, second, 0.5, 3.5), first * fade(second, 0.5, 3.5))
    for each in itertools.product([*NUMBERS, np.nan], repeat=3):
        assert_array_equal(clamp(*each), np.clip(*each))


def test_a_smooth_root_is_the_bracketed_one_also_where_the_secant_fails():
    power, level = np.array([[1.0], [2.0], [25.0]]), np.array([0.0, 0.3, 0.9, 2.0**30, np.nan])

    def excess(x):
        return x**power - level

    assert_allclose(find_smooth_root(excess, 0.0, 2.0, 1e-10), find_root(excess, 0.0, 2.0), atol=1e-9)
