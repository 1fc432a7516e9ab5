import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import gatesmith
from gatesmith.generators import schematic
from gatesmith.generators.report import page
from gatesmith.jobs import digest as digests
from gatesmith.jobs.digest import digest
from gatesmith.model.values import documented, sized
from tests.jobs.workspace import DEMO, design_file, workspace  # noqa: F401

REPORT = Path("outputs/my/report.html")


@pytest.fixture
def drawn(monkeypatch):
    """Verifies my.yaml, and gives what was drawn for it."""
    calls = []

    def count(module, name):
        original = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given: calls.append(name) or original(*given))

    count(schematic, "draw")
    count(page, "report_page")

    def drawn(body="", **options):
        calls.clear()
        gatesmith.verify(design_file(body), **options)
        return set(calls)

    return drawn


@pytest.mark.ngspice
def test_only_what_changed_is_drawn_again(drawn):
    assert drawn() == {"draw", "report_page"}
    first = REPORT.read_bytes()
    assert drawn() == set()
    assert drawn("limits: {delay: {max: 1us}}") == {"report_page"}
    assert re.search(r"<h1.*?fail", REPORT.read_text(), re.DOTALL | re.IGNORECASE) and REPORT.read_bytes() != first
    assert (drawn(), REPORT.read_bytes()) == ({"report_page"}, first)
    assert drawn("values: {R1: 12k}") == {"draw", "report_page"}
    assert drawn("values: {R1: 12k}", cache=False) == {"draw", "report_page"}


@pytest.mark.ngspice
def test_a_sized_limit_does_not_make_the_second_run_draw(drawn):
    demo = Path("demo.py")
    demo.write_text(demo.read_text().replace("max=6", "max=filter_capacitor(1e-4)"))
    assert (drawn(), drawn()) == ({"draw", "report_page"}, set())


@pytest.mark.ngspice
def test_a_changed_page_or_a_damaged_note_is_made_again(drawn, monkeypatch):
    drawn()
    first = REPORT.read_bytes()
    REPORT.write_text("all is well")
    sheets = Path("outputs/my/spice/.cache/sheets")
    sheets.write_bytes(sheets.read_bytes()[:-9])
    assert (drawn(), REPORT.read_bytes()) == ({"draw", "report_page"}, first)
    monkeypatch.setattr(digests, "_package_digest", lambda: "another release")
    assert drawn() == {"draw", "report_page"}


def test_a_digest_tells_apart_what_equality_does_not():
    values = [1, 1.0, True, "1", sized(1, "a"), sized(1, "b"), documented(1, "a"), (1,), [1], {1}, {1: None}]
    assert len(set(map(digest, values))) == len(values)
    circuit = gatesmith.load(DEMO)
    assert digest(circuit) != digest(replace(circuit, benches=circuit.benches[1:]))
    assert digest(circuit, lambda: None) is None


def test_a_digest_is_the_same_in_another_process():
    script = (
        "import gatesmith, gatesmith.jobs.digest as d; print(d.digest(gatesmith.load('demo.py:Demo'), set('abcde')))"
    )
    other = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert other.strip() == digest(gatesmith.load(DEMO), set("edcba"))
