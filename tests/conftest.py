import os
import shutil
import subprocess
from functools import cache

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@cache
def installed(marker):
    if marker == "kicad":
        if not shutil.which("kicad-cli"):
            return False
        version = subprocess.run(["kicad-cli", "version"], capture_output=True, text=True, check=False).stdout
        return version.startswith("9.")
    programs = {"ngspice": ["ngspice"], "browser": ["chromium", "chromium-browser", "google-chrome"]}[marker]
    return any(map(shutil.which, programs))


def pytest_runtest_setup(item):
    for marker in ("ngspice", "kicad", "browser"):
        if item.get_closest_marker(marker) and not installed(marker):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{marker} is not installed; run make test")
