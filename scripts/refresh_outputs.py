"""Refresh the netlists and BOMs under outputs/ that are committed for each built-in design."""

import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from gatesmith.circuits.designs import BUILT_IN
from gatesmith.generators.files import write_together
from gatesmith.generators.output_folder import is_kept_in_git
from gatesmith.jobs.build import build
from gatesmith.jobs.load import Request, load
from gatesmith.readers.lock import LOCK_NAME, read_lock

OUTPUTS = Path(__file__).parents[1] / "outputs"


def refresh(design: str) -> bool:
    """Built in an empty folder, as in a fresh clone, so that no local lock file colours the references."""
    folder = OUTPUTS / design
    with TemporaryDirectory() as scratch:
        result = build(load(Request(design, output=Path(scratch))))
        built = {file.relative_to(scratch).as_posix(): file.read_bytes() for file in result.files}
    files: dict[Path, str | bytes] = {folder / name: data for name, data in built.items() if is_kept_in_git(name)}
    if (lock := read_lock(folder)).files:  # Or the next build here would take the new files for edited ones.
        others = {name: digest for name, digest in lock.files.items() if not is_kept_in_git(name)}
        files[folder / LOCK_NAME] = replace(lock, files=others).text()
    write_together(files)
    print(f"{design}: {result.status}")
    return result.passed


if __name__ == "__main__":
    passed = [refresh(design) for design in sys.argv[1:] or BUILT_IN]
    sys.exit(not all(passed))
