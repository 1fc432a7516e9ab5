import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gatesmith.model.errors import InputError
from gatesmith.readers.rules import Rules, pin_numbers, pin_ranges, read_rules


@given(st.sets(st.integers(0, 60).map(str) | st.sampled_from(["EP", "A1", "A2"]), min_size=1))
def test_pin_ranges_are_read_back(numbers):
    assert set(pin_numbers(pin_ranges(numbers))) == numbers


def test_both_forms_of_an_isolator_are_read_and_fit_the_schema():
    typed = {"isolators": {"U1": ["1 - 3, 8", 5, [6, 7]], "T*": {"sides": ["1", "2"], "creepage": "8 mm"}}}
    rules = Rules.parse(typed)
    assert rules.isolators["U1"].sides == (("1", "2", "3", "8"), ("5",), ("6", "7"))
    assert rules.isolators["T*"].creepage == 8
    jsonschema.validate(typed, Rules.model_json_schema())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('isolators:\n  U1: ["1-4", "4-8"]', "pin 4 is on two sides"),
        ('isolators:\n  U1: ["1-8"]', "needs at least two sides"),
        ('isolators:\n  U1: ["1-999999", "0"]', "more than 1000 pins"),
        ("domains:\n  a: {net: GND, touchable: true, voltage: 800}", "cannot be touchable"),
        ("domains:\n  a: {net: GND, voltage: 8 A}", "not a value in V"),
        ("domains:\n  a: {net: GND, touchabel: true}", "Did you mean touchable?"),
    ],
)
def test_mistakes_name_their_line(tmp_path, text, message):
    (path := tmp_path / "rules.yaml").write_text(text)
    with pytest.raises(InputError, match=message) as caught:
        read_rules(path)
    assert (caught.value.problems[0].file, caught.value.problems[0].line) == (str(path), 2)
