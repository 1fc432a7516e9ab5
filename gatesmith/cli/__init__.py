"""Arguments and terminal output. The work is done in `jobs`."""

import gc
import os
import sys
from collections.abc import Sequence

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and give its exit code."""
    gc.set_threshold(500_000, 20, 20)  # Imports and building make many objects and next to no garbage.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # To find them, it reads every installed package's list.
    try:
        return _run(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
    finally:
        if arguments is None:  # The process ends, and would spend a tenth of a check on collecting its objects.
            gc.freeze()


def _run(arguments: Sequence[str]) -> int:
    """The imports are in here, as Ctrl-C may come during them."""
    from gatesmith.cli.overview import HELP_FLAGS, overview

    if not arguments or arguments[0] in HELP_FLAGS:
        print(overview())
    elif arguments[0] == "--version":
        from gatesmith import __version__

        print(f"gatesmith {__version__}")
    else:
        from gatesmith.cli.runner import run

        return run(arguments)
    return 0
