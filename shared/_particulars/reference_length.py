"""Coefficients that a sheet quotes on another length than the waterline's, restated on that."""

from dataclasses import replace

import numpy as np

from shared._particulars.proportions import agrees
from shared._particulars.sheet import Sheet
from shared.arrays import Floats
from shared.notices import Notices
from shared.water import Water


def on_the_waterline(sheet: Sheet, lwl: Floats, section: Floats, water: Water, notices: Notices) -> Sheet:
    """A coefficient is read on Lpp, or else on the length overall, where only that fits the displacement.

    One that nothing can test is read on the same length as the one that was tested. `section` is the beam
    times the draught.
    """
    volume, cb, cp, cm = (
        sheet.stated_volume(water),
        sheet.block_coefficient,
        sheet.prismatic_coefficient,
        sheet.midship_coefficient,
    )
    if volume is None or sheet.stated_block is None:
        return sheet
    lengths = {key: each for key, each in (("lpp_m", sheet.lpp), ("loa_m", sheet.loa)) if each is not None}

    def length_for(stated: Floats, times_length: Floats) -> Floats:
        """The first length on which `stated` is true, or else the waterline's."""
        tried = [lwl, *lengths.values()]
        return np.select([agrees(stated, times_length / each) for each in tried], tried, lwl)[()]

    def restated(key: str, stated: Floats | None, length: Floats) -> Floats | None:
        if stated is None:
            return None
        read = length == lwl
        for length_key, each in lengths.items():
            notices.warn(
                "read_on_other_length",
                key,
                "{stated:.3f} was read on `{length}`, where the sheet's coefficients agree with its "
                "displacement. On the waterline length it is {restated:.3f}.",
                np.logical_and(length == each, np.logical_not(read)),
                stated=stated,
                length=length_key,
                restated=stated * length / lwl,
                minor=True,
            )
            read = read | (length == each)
        return stated * (length / lwl)

    block_length = length_for(sheet.stated_block, volume / section)
    prismatic_length = block_length if cp is None or cm is None else length_for(cp, volume / (section * cm))
    cwp = sheet.waterplane_coefficient
    # A waterplane cannot overfill its rectangle, so a coefficient that would was on the waterline already.
    waterplane_length = lwl if cwp is None else np.where(cwp * block_length > lwl, lwl, block_length)[()]
    return replace(
        sheet,
        block_coefficient=restated("block_coefficient", cb, block_length),
        prismatic_coefficient=restated("prismatic_coefficient", cp, prismatic_length),
        waterplane_coefficient=restated("waterplane_coefficient", cwp, waterplane_length),
    )
