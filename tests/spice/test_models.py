"""Models from a user's library folder."""

from pathlib import Path

import pytest

from gatesmith.library import Library
from gatesmith.model.bench import Sweep
from gatesmith.model.block import Design
from gatesmith.model.checks import Status
from gatesmith.model.errors import InputError
from gatesmith.model.signals import Measure, voltage
from gatesmith.spice.model_text import deck_text, read_model
from tests.spice.harness import printed_by, run

PART = """
name: AMP
pins: {1: IN, 2: OUT, 3: GND}
figures: {gain: [1.9, 2, 2.1], unused: [4, 5, 7]}
model: %s
"""
VENDOR = "{file: amp.lib, subckt: AMP_X, ports: {GND: GND, vo: OUT, IN+: IN}}"
PSPICE = """*####################
* A model in the manner of PSpice, 25 °C
.OPTIONS ITL4=100
.SUBCKT AMP_X VO GND
+ IN+ PARAMS: GAIN=1 ; its ports in another order than the pins
RIN IN+ GND 1K
E1 MID GND VALUE = { IF(V(IN+,GND) > 0, LIMIT(GAIN*V(IN+,GND), 0, 7), 0) }
X1 MID VO GND STAGE
.ENDS AMP_X
*$
.LIB "more/stage.lib" typical
.END
"""
STAGE = """.lib slow
.subckt stage a b gnd
R1 a b 1Meg
.ends
.endl
.lib typical
.subckt stage a b gnd
S1 a b a gnd closed
R2 b gnd 1Meg
.model closed VSWITCH(RON=1m ROFF=1m VON=1 VOFF=0)
.ends
.endl
"""
PLAIN = ".subckt amp in out gnd params: gain=1\nRin in gnd 1k\nE1 out GND in gnd {gain}\n.ends\n"


class Floating(Design):
    """The amplifier rides 400 V above the return, as a high-side driver does."""

    def build(self):
        low, high, feed, out = map(self.named_net, ("DC-", "PHASE", "IN", "OUT"))
        self.rail(high, low, 400, external=True)
        amp = self.part("amp", "AMP", IN=feed, OUT=out, GND=high)
        self.part("diode", "1N4148W", A=high, K=out)
        bench = self.bench("gain", "Gain", Sweep("in", 0, 5, 6))
        bench.voltage("in", feed, high, 0)
        bench.check("output", voltage(out, high).at(2), "V", "Output", min=3, max=5)
        bench.check("input_current", amp.current("IN").at(5), "A", "Input current", max=6e-3)
        bench.check("figure", Measure("figure", (amp.path, None, "unused")), "", "A figure", max=9)


def library(folder, model, **files):
    (folder / "more").mkdir(parents=True)
    (folder / "amp.yaml").write_text(PART % model)
    (folder / "more/stage.lib").write_text(STAGE.replace("ROFF=1m", "ROFF=2m"))
    for name, text in files.items():
        (folder / f"{name}.lib").write_bytes(text.replace("\n", "\r\n").encode("cp1252"))
    return (folder,)


@pytest.mark.ngspice
@pytest.mark.parametrize(("model", "text"), [(VENDOR, PSPICE), ("amp", PLAIN)], ids=["vendor", "plain"])
def test_a_model_with_a_port_called_gnd_floats_and_varies(tmp_path, model, text):
    checks = run(Floating, libraries=library(tmp_path / "parts", model, amp=text), folder=tmp_path, corners=True)
    output = checks[":output"]
    assert (output.corners.worst_min, output.value, output.corners.worst_max) == pytest.approx((3.8, 4, 4.2), rel=1e-4)
    assert checks[":input_current"].value == pytest.approx(5e-3, rel=1e-4)
    assert checks[":figure"].extremes == pytest.approx((5, 4, 7))
    assert output.traces
    (tmp_path / "parts").rename(tmp_path / "gone")
    assert printed_by(output.deck)["output"] == output.value


@pytest.mark.ngspice
def test_a_first_guess_is_given_up_where_it_costs_accuracy(tmp_path):
    vendor, plain = (
        run(Floating, "output", libraries=library(tmp_path / name, model, amp=text), monte_carlo=30)[":output"].samples
        for name, model, text in (("vendor", VENDOR, PSPICE), ("plain", "amp", PLAIN))
    )
    assert (vendor.mean, vendor.sigma) == pytest.approx((plain.mean, plain.sigma), rel=1e-6)


@pytest.mark.ngspice
def test_an_edited_model_is_not_served_from_the_cache(tmp_path):
    libraries = library(tmp_path / "parts", "amp", amp=PLAIN)
    assert run(Floating, libraries=libraries, folder=tmp_path)[":output"].status == Status.PASS
    (tmp_path / "parts/amp.lib").write_text(PLAIN.replace("{gain}", "{gain*2}"))
    assert run(Floating, libraries=libraries, folder=tmp_path)[":output"].status == Status.FAIL


@pytest.mark.ngspice
def test_a_model_that_ngspice_cannot_run_is_an_error_with_its_words(tmp_path):
    check = run(Floating, libraries=library(tmp_path, "amp", amp=PLAIN.replace("{gain}", "{gian}")))[":output"]
    assert check.status == Status.ERROR
    assert "gian" in check.message


def test_a_part_without_a_model_is_not_dropped(tmp_path):
    check = run(Floating, libraries=library(tmp_path, "null"))[":output"]
    assert check.status == Status.UNCHECKED
    assert "U1 (AMP) has no SPICE model" in check.message


@pytest.mark.parametrize(
    "line",
    [
        ".control\necho hello\n.endc",
        " \t.CoNtRoL",
        "\f.controls",
        "* a comment\r.control",
        ".con\n+trol",
        "*# echo hello",
        "*#echo hello",
        "*ng_script",
        "shell echo hello",
        "pre_shell echo hello",
        "R9 a b `echo 1`",
        '.model m d_process(process_file="program")',
        '.model m filesource(file="data")',
        ".osdi code.osdi",
        ".global vcc",
    ],
)
@pytest.mark.parametrize("included", [False, True])
def test_commands_are_refused_wherever_they_stand(tmp_path, line, included):
    bad = f".subckt amp in out gnd\n{line}\n.ends\n"
    files = {"amp": "* harmless\n.INC inner.lib\n", "inner": bad} if included else {"amp": bad}
    with pytest.raises(InputError, match=rf"{'inner' if included else 'amp'}\.lib:[23]: "):
        run(Floating, libraries=library(tmp_path, "amp", **files), folder=tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("model", "text", "message"),
    [
        (VENDOR, ".SUBCKT AMP_X VO GND IN+\n$CDNENCSTART\neee8c5c7\n$CDNENCFINISH\n.ENDS", "amp.lib: is encrypted"),
        (VENDOR, "<Binary File>\0\1", "amp.lib: is encrypted"),
        (VENDOR, ".include amp.lib", "go round in a circle"),
        (VENDOR, ".lib nom.lib", "includes nom.lib, which is not there"),
        (VENDOR, PSPICE.replace("typical", "fast"), "has no section fast"),
        (VENDOR, PSPICE.replace(".END\n", "V1 out 0 5\n"), "v1 stands outside any subcircuit"),
        (VENDOR.replace("AMP_X", "AMP_Y"), PSPICE, "holds no subcircuit AMP_Y. Did you mean amp_x"),
        (VENDOR.replace("vo: OUT, ", ""), PSPICE, "port vo of amp_x is given no pin"),
        (VENDOR.replace("OUT", "OUTT"), PSPICE, "there is no pin OUTT"),
        (
            VENDOR,
            f"{PSPICE}.subckt diode a k\nR1 a k 1\n.ends",
            "defines .subckt diode, and amp.lib defines it differently",
        ),
        ("amp", PLAIN.replace("in out", "in vo"), "amp has a port vo, but AMP has no such pin"),
    ],
)
def test_a_model_that_cannot_be_used_says_why(tmp_path, model, text, message):
    with pytest.raises(InputError, match=message):
        run(Floating, libraries=library(tmp_path, model, amp=text))


def test_every_built_in_model_passes_the_same_guard():
    files = list(Path(Library().model_file("diode.lib")).parent.glob("*.lib"))
    assert all(f".subckt {file.stem} " in deck_text(read_model(file)) for file in files)
