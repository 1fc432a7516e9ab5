"""Judge single checks of a built-in design."""

import os
import tempfile
from pathlib import Path

import yaml

import gatesmith


def verify(design, folder, only=(), **options):
    """Verify with a cache that the whole test run shares, so that a deck which two tests need runs once."""
    run = os.environ.get("PYTEST_XDIST_TESTRUNUID") or os.getpid()
    cache = Path(tempfile.gettempdir()) / f"gatesmith-tests-{run}"
    return gatesmith.verify(design, output=folder / "out", only=only, cache_folder=cache, jobs=1, **options)


def judge(design, check_id, folder, *, set=None, values=None, figures=None, simulated=True):
    """One check. `figures` changes a library part's figures, to stand for a faulty or unsuitable one."""
    library = folder / "library"
    library.mkdir(exist_ok=True)
    for name, changed in (figures or {}).items():
        part = {"format": 1, "name": name, "based_on": name, "figures": changed}
        (library / f"{name}.yaml").write_text(yaml.safe_dump(part))
    options = {"set": set, "values": values, "library": library}
    if simulated:
        result = verify(design, folder, check_id, **options)
    else:
        result = gatesmith.check(design, output=folder / "out", **options)
    (check,) = result.select(check_id)
    return check
