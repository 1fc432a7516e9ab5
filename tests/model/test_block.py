import pickle
from typing import Literal

import pytest

from gatesmith.library import Library
from gatesmith.model.block import Block, Board, Design
from gatesmith.model.calculation import calculation
from gatesmith.model.checks import Status
from gatesmith.model.elaborate import elaborate
from gatesmith.model.errors import InputError
from gatesmith.model.values import Amps, Ohms, Origin, Volts, documented


@calculation("R = volts / amps")
def load_resistance(volts: Volts, amps: Amps) -> Ohms:
    return volts / amps


class Load(Block):
    """A resistive load."""

    current: Amps = 1e-3
    upper: Ohms | None = None

    def build(self, rail):
        tap = self.net("tap")
        upper = self.resistor("upper", self.upper or documented(1e3, "table 1"), rail.net, tap)
        lower = self.resistor("lower", load_resistance(rail.volts, self.current).nearest(), tap, rail.ret)
        self.check("current", rail.volts / (upper.value + lower.value), "A", "Load current", max=2e-3, parts=[lower])


class Card(Board):
    def build(self, rail):
        self.add("load", Load(), rail)


class Demo(Design):
    supply: Volts = 5
    mode: Literal["fast", "slow"] = "fast"
    spare: bool = False

    def build(self):
        rail = self.rail(self.named_net("VCC"), self.named_net("GND"), self.supply, external=True)
        if self.spare:
            self.resistor("a_spare", 1e3, rail.net, rail.ret)
        self.add("one", Card(), rail)


def demo(**options):
    return elaborate(Demo(), Library(), **options)


def test_a_circuit_has_paths_boards_and_readable_nets():
    circuit = demo()
    lower = circuit.by_path["one.load.lower"]
    assert (lower.ref, lower.board, lower.marking) == ("R1", "one", "4.99k")
    assert list(circuit.nets) == ["GND", "LOAD_TAP", "VCC"]
    assert circuit.checks[0].parts == ("R1",)
    assert pickle.loads(pickle.dumps(circuit)).by_path["one.load.lower"].value.working == lower.value.working


def test_each_value_keeps_its_origin():
    parts = demo().by_path
    assert parts["one.load.upper"].value.origin is Origin.DOCUMENT
    assert parts["one.load.lower"].value.working == (
        "R = volts / amps = 5 kohm, with volts = 5 V, amps = 1 mA; nearest E96"
    )
    assert demo(settings={"one.load.upper": "2k2"}).by_path["one.load.upper"].value.origin is Origin.USER


def test_a_requirement_resizes_and_an_override_reaches_the_checks():
    assert demo(settings={"Supply": "10 V", "mode": "SLOW"}).by_path["one.load.lower"].value == 10e3
    overridden = demo(values={"r1": "100"})
    assert overridden.by_path["one.load.lower"].value.origin is Origin.USER
    assert overridden.checks[0].status is Status.FAIL


def test_settings_reach_nested_parameters():
    assert demo(settings={"insulation.pollution_degree": "3"}).insulation.pollution_degree == 3


def test_locked_references_stay_and_are_never_given_out_again():
    circuit = demo(settings={"spare": True}, references={"one.load.lower": "R1", "gone": "R2"})
    assert {part.path: part.ref for part in circuit.components} == {
        "one.load.lower": "R1",
        "a_spare": "R3",
        "one.load.upper": "R4",
    }


def test_every_mistake_is_named_in_one_run():
    with pytest.raises(InputError) as error:
        demo(settings={"suply": 5, "mode": "quick", "one.load.curent": 1}, values={"R9": 1, "R1": "5 V"})
    assert str(error.value).splitlines() == [
        "mode: 'quick' is not a choice. Choose fast or slow.",
        "suply: no such parameter. Did you mean supply?",
        "R9: no such part. Choose from R1, R2, one.load.lower, one.load.upper.",
        "R1: '5 V' is not a value in ohm",
        "one.load.curent: no such parameter. Did you mean one.load.current?",
    ]


def test_a_pin_cannot_be_on_two_nets():
    class Twice(Design):
        def build(self):
            self.resistor("r", 1, self.net("a"), self.net("b"))[1] = self.net("c")

    with pytest.raises(InputError, match="r: pin 1 is on A already and cannot also be on C"):
        elaborate(Twice(), Library())
