"""The installer on a pretended fresh Debian 12, whose commands only record how they were called."""

import shutil
import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[1] / "scripts/install.sh"

APT = """
case $* in
indextargets*)
    echo "bookworm-security main http://localhost/security/"
    echo "bookworm main http://localhost/debian/" ;;
*) echo "apt-get $*" >&2 ;;
esac
case $* in *kicad*) printf '#!/bin/sh\\necho 9.0.8\\n' >"${0%/*}/kicad-cli"; chmod +x "${0%/*}/kicad-cli" ;; esac
"""


@pytest.fixture
def install(tmp_path):
    for name in ("awk", "chmod", "env", "grep"):
        (tmp_path / name).symlink_to(shutil.which(name))

    def run(*tools, user=0, apt=True, **environment):
        programs = {"id": f"echo {user}", "sudo": 'echo sudo >&2; "$@"', "tee": 'read -r line; echo "$1: $line" >&2'}
        for name, body in (programs | ({"apt-get": APT} if apt else {})).items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        done = subprocess.run(
            ["/bin/sh", SCRIPT, *tools], env={"PATH": str(tmp_path), **environment}, capture_output=True, text=True
        )
        return done.returncode, done.stderr.splitlines()

    return run


@pytest.mark.parametrize("user", [0, 1000])
def test_it_says_what_it_installs_first_and_uses_sudo_only_when_not_root(install, user):
    code, lines = install("ngspice", user=user)
    assert code == 0
    assert lines[0] == "ngspice is missing. Installing it with the system's package manager."
    assert lines[-1] == "apt-get install -y -qq --no-install-recommends ngspice"
    assert ("sudo" in lines) == (user != 0)


def test_kicad_alone_comes_from_backports_on_the_machines_own_mirror(install):
    code, lines = install("kicad")
    assert code == 0
    assert lines[-3].endswith("] http://localhost/debian/ bookworm-backports main")
    assert lines[-2] == "apt-get update -qq"
    assert lines[-1].split()[5:] == [f"kicad{part}/bookworm-backports" for part in ("", "-footprints", "-symbols")]
    assert install("kicad") == (0, [])


@pytest.mark.parametrize(("tool", "ci", "exit_code"), [("ngspice", "", 1), ("kicad", "", 0), ("kicad", "true", 1)])
def test_elsewhere_it_says_what_to_install(install, tool, ci, exit_code):
    code, lines = install(tool, apt=False, CI=ci)
    assert code == exit_code
    assert any(line.startswith(f"Could not install {tool}. Install ") for line in lines)
