"""The `hull` section as it was stated."""

from dataclasses import dataclass

from shared._geometry.offsets import Offsets
from shared._stated import UNKNOWN
from shared.arrays import Floats
from shared.hull import Bulb, Planing
from shared.water import Water


@dataclass(frozen=True)
class StatedAppendage:
    kind: str | None = None
    area: Floats | None = None
    form_factor: Floats | None = None
    count: int | None = None


@dataclass(frozen=True)
class StatedTunnel:
    diameter: Floats
    drag_coefficient: Floats | None = None


@dataclass(frozen=True)
class Sheet:
    """A ship's particulars as far as they are known. An empty `appendages` is a bare hull."""

    beam: Floats = UNKNOWN
    kind: str | None = None
    lwl: Floats | None = None
    lpp: Floats | None = None
    los: Floats | None = None
    loa: Floats | None = None
    depth: Floats | None = None
    deadweight: Floats | None = None
    gross_tonnage: Floats | None = None
    draught: Floats | None = None
    draught_fore: Floats | None = None
    draught_aft: Floats | None = None
    volume: Floats | None = None
    displacement: Floats | None = None
    block_coefficient: Floats | None = None
    midship_coefficient: Floats | None = None
    prismatic_coefficient: Floats | None = None
    waterplane_coefficient: Floats | None = None
    lcb: Floats | None = None
    stern_coefficient: Floats | None = None
    wetted_area: Floats | None = None
    half_entrance_angle: Floats | None = None
    transom_area: Floats | None = None
    bulb: Bulb | None = None
    appendages: tuple[StatedAppendage, ...] | None = None
    tunnels: tuple[StatedTunnel, ...] | None = None
    planing: Planing | None = None
    bow_drag_coefficient: Floats | None = None
    hull_count: int | None = None
    demihull_beam: Floats | None = None
    offsets: Offsets | None = None

    @property
    def body_beam(self) -> Floats:
        """The beam of one body in the water: a demihull's, or a monohull's own."""
        return self.beam if self.demihull_beam is None else self.demihull_beam

    @property
    def buoyant_beam(self) -> Floats:
        """The beam less the gap between a catamaran's hulls."""
        return self.beam if self.demihull_beam is None else 2 * self.demihull_beam

    @property
    def length(self) -> Floats | None:
        """Any length that it has."""
        return next((each for each in (self.lwl, self.lpp, self.los, self.loa) if each is not None), None)

    @property
    def mean_draught(self) -> Floats | None:
        if self.draught is None and self.draught_fore is not None and self.draught_aft is not None:
            return (self.draught_fore + self.draught_aft) / 2
        return self.draught

    @property
    def stated_block(self) -> Floats | None:
        cm, cp = self.midship_coefficient, self.prismatic_coefficient
        if self.block_coefficient is None and cm is not None and cp is not None:
            return cm * cp
        return self.block_coefficient

    def stated_volume(self, water: Water) -> Floats | None:
        if self.volume is None and self.displacement is not None:
            return self.displacement / water.density
        return self.volume

    @property
    def states_fullness(self) -> bool:
        return any(each is not None for each in (self.volume, self.displacement, self.stated_block))

    @property
    def is_whole(self) -> bool:
        """Whether it has a length under water, a draught and a fullness, as a lines plan would give."""
        under_water = self.lwl is not None or (self.length is not None and self.loa is None)
        return under_water and self.mean_draught is not None and self.states_fullness
