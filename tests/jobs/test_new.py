import re
from pathlib import Path

import pytest

import gatesmith
from gatesmith.circuits.designs import BUILT_IN
from gatesmith.jobs.new_part import new_part
from gatesmith.library import Library
from gatesmith.model.errors import InputError
from gatesmith.readers.design_file import read_design_file
from tests.jobs.workspace import DEMO, design_file, workspace, write  # noqa: F401


def bought(circuit):
    return {part.path: (part.type.name, part.value) for part in circuit.components}


@pytest.mark.parametrize("design", [*BUILT_IN, DEMO])
def test_every_commented_default_can_be_switched_on(design):
    text = gatesmith.new("sub/my", design).read_text()
    settings, rest = text.split("\n# Single parts")
    switched = re.sub(r"^  # ([\w.]+: )", r"  \1", settings, flags=re.MULTILINE)
    assert switched.count("\n  #") == 1
    assert bought(gatesmith.load(write("sub/my.yaml", f"{switched}\n#{rest}"))) == bought(gatesmith.load(design))


def test_a_new_file_keeps_all_that_its_source_said():
    write("lib/t.yaml", "name: OWN\nbased_on: TERMINAL-2")
    body = """\
set: {filter_u: {series: "4,7k"}}
values: {power_in: OWN}
library: lib
limits: {"*:delay": {max: 0.9m}}
waive: {check: inrush, value: 1.1m, reason: "Short, #1: 'fine'"}"""
    copy = gatesmith.new("elsewhere/copy.yaml", design_file(body), set={"supply": "5.1"})
    assert gatesmith.check(copy).checks == gatesmith.check("my.yaml", set={"supply": "5.1"}).checks
    assert read_design_file(copy, [])[0].limits["*:delay"].max == "0.9m"


def test_an_existing_file_is_left_alone():
    with pytest.raises(InputError, match="exists already"):
        gatesmith.new(write("mine.yaml", "precious"), DEMO)
    assert Path("mine.yaml").read_text() == "precious"


def test_a_new_part_file_changes_nothing_until_it_is_edited():
    built_in = Library()
    for name in built_in.names():
        new_part(name, Path("parts"))
    own = Library([Path("parts")])
    assert [name for name in built_in.names() if own.part(name).model_dump() != built_in.part(name).model_dump()] == []
    name = next(name for name in built_in.names() if built_in.part(name).provisional)
    write(f"parts/{name}.yaml", Path(f"parts/{name}.yaml").read_text().replace(": provisional", ": confirmed"))
    assert not Library([Path("parts")]).part(name).provisional
