"""A working folder that holds the demo design, as a user's would."""

import shutil
from pathlib import Path

import pytest

DEMO = "demo.py:Demo"


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    shutil.copy(Path(__file__).with_name("demo.py"), tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GATESMITH_LIBRARY", raising=False)
    return tmp_path


def write(name, text, encoding="utf-8"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(text.encode(encoding))
    return name


def design_file(body, name="my.yaml"):
    """The body starts on line 3."""
    return write(name, f"format: 1\ndesign: {DEMO}\n{body}\n")
