"""Check a design, with or without the simulator, and pick its checks by name."""

import tempfile
from pathlib import Path

from gatesmith.jobs.check import check
from gatesmith.jobs.load import Request, load
from gatesmith.jobs.verify import simulate_checks
from gatesmith.spice import Options


def checked(design, settings=None, values=None, libraries=()):
    return check(load(Request(design, settings or {}, values or {}, libraries)))


def verified(design, settings=None, values=None, libraries=(), only=()):
    with tempfile.TemporaryDirectory() as folder:
        loaded = load(Request(design, settings or {}, values or {}, libraries, Path(folder)))
        return simulate_checks(loaded, Options(only=tuple(only), cache=False))


def named(result, name):
    found = [item for item in result.checks if item.name == name]
    assert found, f"there is no check called {name}"
    return found


def one(result, name):
    (found,) = named(result, name)
    return found


def having(result, *statuses):
    return {item.name for item in result.checks if item.status in statuses}


def changed_part(folder, name, figures):
    """A library folder in which a part has other figures."""
    (folder / "part.yaml").write_text(f"name: {name}\nbased_on: {name}\nfigures: {figures}\n")
    return (folder,)
