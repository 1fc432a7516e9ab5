import subprocess
import sys
import textwrap
from dataclasses import replace
from pathlib import Path

import kinparse
import pytest

from gatesmith.analysis.isolation import analyse_isolation
from gatesmith.generators import skidl_bridge
from gatesmith.generators.netlist import netlist_changes, netlist_text, skidl_entries, to_skidl
from gatesmith.generators.schematic import draw
from gatesmith.model.errors import InputError, ToolError
from gatesmith.readers.sexpr import parse
from tests.generators.bridge_design import bridge, pin_groups


def netlist(circuit, board="power"):
    links = draw(circuit, board, analyse_isolation(circuit)).links
    return netlist_text(circuit, board, skidl_entries(circuit)[board], links)


def erc_errors(circuit):
    handed = to_skidl(circuit)
    from skidl import erc_logger

    handed.ERC()
    return erc_logger.error.count


@pytest.mark.filterwarnings("ignore::pyparsing.PyparsingDeprecationWarning")
def test_an_independent_reader_finds_the_same_parts_and_pin_groups():
    circuit = bridge(legs=1)
    read = kinparse.parse_netlist(netlist(circuit))
    assert {net.name: {(pin.ref, pin.num) for pin in net.pins} for net in read.nets} == pin_groups(circuit, "power")
    assert {(part.ref, part.value, part.footprint) for part in read.parts} == {
        (part.ref, part.marking, part.type.footprint) for part in circuit.on_board("power")
    }


def test_users_text_stays_text():
    odd = 'a "b" \\) (net\n(name "X")) Ω\\'
    circuit = bridge(legs=1)
    parts = tuple(replace(p, type=p.type.model_copy(update={"description": odd})) for p in circuit.components)
    read = parse(netlist(replace(circuit, components=parts, title=odd)))
    assert {comp.text("description") for comp in read.need("components").children()} == {odd}


def test_changes_are_named():
    before, after = bridge(legs=1), bridge({"power.leg1.low.led": "330", "power.leg1.low.hold": "DNP"}, legs=1)
    led, hold = (before.by_path[f"power.leg1.low.{name}"] for name in ("led", "hold"))
    moved = replace(after.by_path[led.path], nets={**led.nets, "1": "GND"})
    after = replace(after, components=tuple(moved if part.path == led.path else part for part in after.components))
    assert netlist_changes(netlist(before), netlist(after)) == [
        f"{hold.ref} changes its fitting from fitted to DNP",
        f"{led.ref} changes its value from 270R to 330R",
        f"net GND changes at {led.ref}.1",
        f"net IN1_PWM changes at {led.ref}.1",
    ]


def test_a_failure_of_skidl_is_a_tool_error(tmp_path, monkeypatch):
    (tmp_path / "broken.py").write_text("raise RuntimeError('no luck')")
    monkeypatch.setattr(skidl_bridge, "__file__", str(tmp_path / "broken.py"))
    with pytest.raises(ToolError, match=r"SKiDL could not write the netlist .*RuntimeError: no luck"):
        skidl_entries(bridge())


def test_to_skidl_gives_the_same_nets():
    circuit = bridge()
    nets = {net.name: {(pin.part.ref, pin.num) for pin in net.pins} for net in to_skidl(circuit, "power").get_nets()}
    assert nets == pin_groups(circuit, "power")
    with pytest.raises(InputError, match=r"bridge has no board powr\. Did you mean power\?"):
        to_skidl(circuit, "powr")


def test_skidls_own_erc_passes_and_catches_two_outputs_on_a_net():
    circuit = bridge()
    assert erc_errors(circuit) == 0
    parts = (replace(p, nets={**p.nets, "5": "SHORT"}) if p.type.name == "UCC23513" else p for p in circuit.components)
    assert erc_errors(replace(circuit, components=tuple(parts))) > 0


def run_in(folder, script):
    start = f"""
        import sys
        sys.path.insert(0, {str(Path(__file__).parents[2])!r})
        from gatesmith.generators.netlist import skidl_entries, to_skidl
        from tests.generators.bridge_design import bridge
    """
    program = textwrap.dedent(start) + textwrap.dedent(script)
    return subprocess.run([sys.executable, "-c", program], cwd=folder, capture_output=True, text=True, check=True)


def test_neither_use_of_skidl_leaves_a_file_or_prints(tmp_path):
    (tmp_path / "skidl_REPL.log").write_text("mine")
    script = """
        skidl_entries(bridge())
        assert "skidl" not in sys.modules
        to_skidl(bridge())
    """
    assert run_in(tmp_path, script).stderr == ""
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"skidl_REPL.log": "mine"}


def test_the_users_own_skidl_session_is_left_alone(tmp_path):
    script = """
        import skidl
        mine = default_circuit
        skidl.Net("A")
        to_skidl(bridge())
        assert default_circuit is mine and not mine.parts
        print(skidl.Net("A").name)
    """
    assert run_in(tmp_path, script).stdout == "A1\n"
