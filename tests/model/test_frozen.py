import pickle
from dataclasses import FrozenInstanceError, field, replace

import pytest

from gatesmith.model.frozen import frozen


@frozen
class Tap:
    net: str
    volts: float = 0.0
    note: str = field(default="", compare=False, repr=False)


@frozen
class NamedTap(Tap):
    def __repr__(self):
        return self.net


def test_equality_and_hash_go_by_class_and_compared_fields():
    assert {Tap("A", 1, "one"), Tap("A", 1, "other")} == {Tap("A", 1)}
    assert len({Tap("A", 1), Tap("A", 2), Tap("B", 1), NamedTap("A", 1)}) == 4
    assert Tap("A", 1) != ("A", 1)


def test_it_prints_as_a_dataclass_unless_it_has_a_way_of_its_own():
    assert (repr(Tap("A", 1.5, "hidden")), repr(NamedTap("A"))) == ("Tap(net='A', volts=1.5)", "A")


def test_it_is_a_frozen_dataclass():
    assert pickle.loads(pickle.dumps(replace(Tap("A"), volts=2))) == Tap("A", 2)
    with pytest.raises(FrozenInstanceError):
        Tap("A").volts = 1
