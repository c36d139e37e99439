"""`dataclasses.replace` for dataclasses that only hold their fields, at a tenth of its cost.

A brief has forty fields, and an estimate amends it a hundred times.
"""

from typing import TYPE_CHECKING

__all__ = ["replace"]

if TYPE_CHECKING:
    from dataclasses import replace
else:

    def replace(original, /, **changes):
        """The copy has none of the original's cached properties. `__init__` is not run."""
        names, values = original.__dataclass_fields__, original.__dict__
        if len(values) != len(names):
            values = {name: values[name] for name in names}
        copy = object.__new__(type(original))
        copy.__dict__.update(values, **changes)
        if len(copy.__dict__) != len(names):
            raise TypeError(f"{type(original).__name__} has no field {', '.join(changes.keys() - names)}")
        return copy
