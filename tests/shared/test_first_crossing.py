import numpy as np
import pytest

from shared._first_crossing import first_crossing

SCAN = np.linspace(0.1, 10, 34)[:, None]


@pytest.mark.parametrize(
    ("excesses", "expected"),
    [
        (lambda x: [-np.cos(x)], np.pi / 2),
        (lambda x: [x - 99], 10),
        (lambda x: [np.where(x < 4.1, -1, np.nan)], 4.1),
        (lambda x: [np.where(x < 2, np.nan, x - 3)], 3),
        (lambda x: [x + 1], np.nan),
        (lambda x: [np.where(x < 5.55, -1, 1)], 5.55),
        (lambda x: [x / 5.001 - 1, (x / 5) ** 3 - 1], 5),
        (lambda x: [np.maximum(x / 5.001 - 1, (x / 5) ** 3 - 1)], 5),
        (lambda x: [0.0025 - (x - 2.95) ** 2], 2.9),
    ],
    ids=[
        "first",
        "never",
        "data end",
        "data begin late",
        "over at once",
        "step",
        "two limits",
        "corner",
        "peak",
    ],
)
def test_first_crossing(excesses, expected):
    np.testing.assert_allclose(first_crossing(excesses, SCAN)[0], [expected], rtol=2e-6)


def test_no_row_depends_on_the_others_or_on_how_far_the_scan_goes_at_first():
    limits = np.random.default_rng(1).uniform(0.5, 900, 2000)
    together = first_crossing(lambda x: [x**3 / limits - 1], SCAN, 4)[0]
    np.testing.assert_allclose(together, np.cbrt(limits), rtol=1e-8)
    for row in range(0, 2000, 100):
        assert first_crossing(lambda x, row=row: [x**3 / limits[row] - 1], SCAN)[0] == together[row]


def test_a_smooth_crossing_takes_a_scan_and_one_pass():
    calls = []
    first_crossing(lambda x: calls.append(x) or [(x / 6.2) ** 4 - 1], SCAN)
    assert len(calls) == 2
