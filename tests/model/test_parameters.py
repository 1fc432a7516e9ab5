from typing import Literal

import pytest

from gatesmith.model.errors import InputError
from gatesmith.model.parameters import Parameters
from gatesmith.model.values import Ohms, Origin, Volts


class Inner(Parameters):
    degree: Literal[1, 2] = 1


class Outer(Parameters):
    volts: Volts = 5
    resistor: Ohms | None = 10
    filter: Literal["none", "lc"] = "lc"
    fitted: bool = True
    count: int = 1
    inner: Inner = Inner()


def test_names_choices_and_words_forgive_case_and_width():
    typed = {" VOLTS": "3V3", "Resistor": "Auto", "filter": "NONE", "fitted": "Off", "inner": {"Degree": "\uff12"}}
    assert Outer.parse(typed) == Outer(volts=3.3, resistor=None, filter="none", fitted=False, inner=Inner(degree=2))


def test_a_repeated_key_hides_no_other_mistake():
    with pytest.raises(InputError) as error:
        Outer.parse({"volts": 0, "Volts": 2, "fitted": "maybe", "count": 1.5, "inner": {"degre": 1}, "filter": "rc"})
    assert str(error.value).splitlines() == [
        "volts: must be above zero, not 0 V",
        "filter: 'rc' is not a choice. Choose none or lc.",
        "fitted: needs true or false, not 'maybe'",
        "count: needs a whole number, not 1.5",
        "inner.degre: no such parameter. Did you mean degree?",
        "volts: is given twice",
    ]


def test_settings_keep_what_was_given_before_and_are_marked_as_the_users():
    changed = Outer(count=3).with_settings({"volts": "12", "inner.degree": 2})
    assert (changed.count, changed.volts, changed.volts.origin, changed.inner.degree) == (3, 12, Origin.USER, 2)
