"""`python -m gatesmith`."""

import sys

from gatesmith.cli import main

if __name__ == "__main__":
    sys.exit(main())
