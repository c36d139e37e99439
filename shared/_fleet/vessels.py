"""The built vessels of `shared/data/fleet.csv`, with their figures as their sources print them."""

from dataclasses import dataclass
from functools import cache

from shared.tables import read_table
from shared.units import KILOWATT, KNOT, TONNE, TONNE_FORCE


@dataclass(frozen=True)
class Vessel:
    """In SI units. None was not printed. `power` is that of all the main engines; `own` is the yard's."""

    name: str
    kind: str
    beam: float
    power: float
    loa: float | None = None
    lwl: float | None = None
    lpp: float | None = None
    depth: float | None = None
    draught: float | None = None
    displacement: float | None = None
    deadweight: float | None = None
    gross_tonnage: float | None = None
    speed: float | None = None
    bollard_pull: float | None = None
    propulsor: str | None = None
    source: str | None = None
    own: bool = False
    hull_count: int = 1


@cache
def built_monohulls() -> tuple[Vessel, ...]:
    return tuple(_vessel(row) for row in read_table("fleet") if row["hull_count"] == "1")


def _vessel(row: dict[str, str]) -> Vessel:
    def figure(column: str, unit: float = 1.0) -> float | None:
        return float(row[column]) * unit if row[column] else None

    return Vessel(
        name=row["name"],
        kind=row["kind"],
        loa=float(row["loa_m"]),
        beam=float(row["beam_m"]),
        power=float(row["installed_power_kw"]) * KILOWATT,
        lwl=figure("lwl_m"),
        lpp=figure("lpp_m"),
        depth=figure("depth_m"),
        draught=figure("draught_m"),
        displacement=figure("displacement_t", TONNE),
        deadweight=figure("deadweight_t", TONNE),
        gross_tonnage=figure("gross_tonnage"),
        speed=figure("speed_knots", KNOT),
        bollard_pull=figure("bollard_pull_t", TONNE_FORCE),
        propulsor=row["propulsor"] or None,
        source=row["source"],
    )
