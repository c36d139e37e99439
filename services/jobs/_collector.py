"""The garbage collector's settings in a server."""

import gc


def spare_the_collector() -> None:
    """Call it once the code is loaded, and before forking."""
    # Child processes then share the loaded code's memory instead of copying it as they collect garbage.
    gc.freeze()
    # A result or a report is many thousands of small objects, and few of them are garbage before it is done.
    gc.set_threshold(20_000)
