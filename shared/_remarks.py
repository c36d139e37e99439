"""The warnings and assumptions of a whole answer, which its stages would otherwise repeat."""

from dataclasses import dataclass, field

from shared.notices import Assumption, Notice, Notices


@dataclass
class Remarks:
    """Each warning is a notice of one row, and is not yet put into words."""

    warnings: list[Notice] = field(default_factory=list)
    assumptions: dict[str, Assumption] = field(default_factory=dict)

    def keep(self, notices: Notices) -> None:
        """Add what one calculation had to say. The reason for a gap counts as a warning.

        Of a warning that was given before, the worse figures stand. Of an assumption, the first does.
        """
        said = (*notices.gaps, *notices.warnings)
        earlier = {
            warning.identity: position for position, warning in enumerate(self.warnings if said else ())
        }
        for notice in said:
            warning = notice.for_last_row()
            position = earlier.get(warning.identity)
            if position is None:
                self.warnings.append(warning)
            elif warning.excess > self.warnings[position].excess:
                self.warnings[position] = warning
        for path, assumption in notices.assumptions.items():
            self.assumptions.setdefault(path, assumption)
