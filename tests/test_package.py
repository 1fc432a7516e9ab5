"""The package as users install it: from a wheel or a git URL, and used outside the checkout."""

import ast
import json
import os
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

CHECKOUT = Path(__file__).parents[1]


def python(*arguments, **options):
    run = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=False, **options)
    assert run.returncode == 0, run.stdout[-2000:] + run.stderr
    return run.stdout


def wheel(folder):
    """By way of the source archive, as a release is built."""
    python("-m", "build", "--no-isolation", "--outdir", folder, CHECKOUT)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not (CHECKOUT / ".git").exists():
        pytest.skip("not a git checkout")
    return f"git+{CHECKOUT.as_uri()}"


@pytest.mark.ngspice
@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_builds_and_verifies_and_leaves_only_its_outputs(tmp_path, source):
    site, work, home, scratch = (tmp_path / name for name in ("site", "my work", "home", "scratch"))
    offline = ("--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")
    python("-m", "pip", "install", *offline, "--target", site, source(tmp_path / "dist"))
    for folder in (work, home, scratch):
        folder.mkdir()
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "GATESMITH_"))}
    elsewhere = {"cwd": work, "env": {**inherited, "PYTHONPATH": str(site), "HOME": str(home), "TMPDIR": str(scratch)}}
    assert python("-c", "import gatesmith; print(gatesmith.__file__)", **elsewhere).startswith(str(site))
    built, verified = (
        json.loads(python(site / "bin/gatesmith", *job, "irams-filter", "--json", **elsewhere))
        for job in (["build"], ["verify", "--only", "*motor_dv_dt"])
    )
    assert built["status"] == verified["status"] == "pass"
    assert any(check["deck"] and check["status"] == "pass" for check in verified["checks"])
    assert all((work / file).is_file() for file in built["files"] + verified["files"])
    assert [path.name for path in work.iterdir()] == ["outputs"]
    assert [*scratch.iterdir(), *home.iterdir()] == []


def test_every_library_that_the_package_imports_is_declared():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
    requirements = project["dependencies"] + project["optional-dependencies"]["dask"]
    declared = {canonicalize_name(Requirement(line).name) for line in requirements}
    declared |= {"distributed", "markupsafe", "pydantic-core"}  # Parts of Dask, Jinja and Pydantic.
    nodes = [node for file in CHECKOUT.glob("gatesmith/**/*.py") for node in ast.walk(ast.parse(file.read_bytes()))]
    modules = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    modules |= {node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level}
    outside = {module.partition(".")[0] for module in modules} - sys.stdlib_module_names - {"gatesmith"}
    providers = packages_distributions()
    assert {name for name in outside if not declared & set(map(canonicalize_name, providers[name]))} == set()
