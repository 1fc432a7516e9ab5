"""Arguments and terminal output. The work is done in `jobs`."""

import gc
import sys
from collections.abc import Sequence

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and give its exit code."""
    gc.set_threshold(50_000, 20, 20)  # Imports and building make many objects and next to no garbage.
    try:
        from gatesmith.cli.runner import run  # Inside the try, as Ctrl-C may come during the imports.

        return run(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
