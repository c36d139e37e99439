"""The scales that are drawn in place of Matplotlib's own."""

from xml.etree import ElementTree

import numpy as np
import pytest

from services.reports.content import Diagram
from services.reports.diagrams import svg
from services.reports.diagrams.axes import new_axes


def money(figure):
    new_axes(figure, "Length (m)", "Cost").plot([-0.3, 0.6], [4_000_000_001, 4_000_000_009])


def bars(figure):
    axes = new_axes(figure, "Power (kW)", "")
    axes.barh(["One engine", "Another,\nin two lines"], [700, 850])
    axes.invert_yaxis()
    axes.grid(False, axis="y")


def logarithmic(figure):
    axes = new_axes(figure, "Cavitation number", "Loading")
    axes.loglog([0.1, 2], [0.05, 0.5])
    axes.minorticks_off()
    axes.set_xticks([0.1, 0.5, 2, 5], ["0.1", "0.5", "2", "5"])
    axes.set_yticks([])


def shared_and_to_scale(figure):
    for axes in figure.subplots(2, sharex=True):
        axes.plot([0, 26], [0, 4])
        axes.set_aspect("equal")


def texts_and_grid(draw):
    root = ElementTree.fromstring(svg.as_svg(Diagram("A title", "A caption", draw)))
    texts = sorted((text.text, text.get("transform")) for text in root.findall(".//{*}text"))
    paths = (path.get("d") for path in root.findall(".//{*}path") if "#e4e8ec" in path.get("style", ""))
    ends = [float(word) for word in " ".join(paths).split() if word not in "ML"]
    return texts, sorted(np.reshape(ends, (-1, 4)).round(3).tolist())


@pytest.mark.parametrize("draw", [money, bars, logarithmic, shared_and_to_scale])
def test_labels_and_grid_lines_stand_where_matplotlib_puts_them(draw, monkeypatch):
    texts, grid = texts_and_grid(draw)
    monkeypatch.setattr(svg, "replace_scales", lambda figure: None)
    assert (texts, grid) == texts_and_grid(draw)
    assert len(grid) >= 4


def test_a_scale_shows_whole_figures():
    assert "4000000005" in dict(texts_and_grid(money)[0])
