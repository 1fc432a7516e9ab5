import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from gatesmith.model.errors import InputError, Problem
from gatesmith.readers.yaml_file import read_yaml


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read(text):
        path = (tmp_path / "f.yaml").relative_to(tmp_path)
        path.write_text(text, encoding="utf-8")
        return read_yaml(path)

    return read


def test_yamls_guesses_are_not_made(read):
    assert read("a: [1e3, no, On, 010, 1:30, 0x1F, 1_000, .nan, 2020-01-01, none]\nNO: Y\n1: 2").data == {
        "a": ["1e3", "no", "On", "010", "1:30", "0x1F", "1_000", ".nan", "2020-01-01", "none"],
        "NO": "Y",
        "1": 2,
    }


def test_plain_numbers_truths_and_nulls_are_converted_unless_quoted(read):
    assert read("a: [0, -12, 2.50, TRUE, ~, '12', !!str 3]\nb:").data == {
        "a": [0, -12, 2.5, True, None, "12", "3"],
        "b": None,
    }


def test_a_comma_between_digits_does_not_split_a_value_in_flow_style(read):
    assert read("a: {r: 4,7k, v: 1,000, n: 1,m: 2}\nb: [1,2,3]").data == {
        "a": {"r": "4,7k", "v": "1,000", "n": 1, "m": 2},
        "b": [1, 2, 3],
    }


def test_aliases_merges_and_pasted_spaces_work(read):
    source = read("a: &a {x: 1, y: 2}\nb:\n\u00a0\u00a0<<: *a\n  y:\u30003\n---\n")
    assert source.data == {"a": {"x": 1, "y": 2}, "b": {"x": 1, "y": 3}}


def test_problems_get_the_line_of_their_key_or_section(read):
    source = read("# note\nSet:\n  a.b: 1\nlist:\n  - x: 1\n  - y: 2\n")
    error = source.locate(InputError(*(Problem("bad", name) for name in ("set.a.b", "list.1.z", "other"))))
    assert [problem.line for problem in error.problems] == [3, 6, None]


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing\n", "f.yaml: is empty"),
        ("- a\n", "f.yaml:1: must hold keys and values, such as `format: 1`"),
        ("a: 1\n---\nb: 2\n", "f.yaml:3: holds a second document; keep one in each file"),
        ("a:\n  b: 1\n  b: 2\n", "f.yaml:3: a.b: is given twice; the first is on line 2"),
        ("a: [1,000, 2]", "f.yaml:1: a: 1,000 is ambiguous in a list; write it without the comma"),
        ("a: 1\nb: \x07", "f.yaml:2: holds a control character, which YAML does not allow"),
        ("a: &a [*a]", "f.yaml:1: *a names no anchor. Put a pattern that starts with * in quotes."),
        (
            "a: !!python/name:os.getcwd ''",
            "f.yaml:1: the tag tag:yaml.org,2002:python/name:os.getcwd is not supported; write plain values",
        ),
        ("a: " + "[" * 100_000, "f.yaml:1: is nested deeper than the limit of 20 levels"),
        ("a: [" + "x, " * 60_000 + "]", "f.yaml:1: holds more than the limit of 50000 values"),
        ("a: " + "[" * 30 + "]" * 30, "f.yaml:1: is nested deeper than the limit of 20 levels"),
        (BOMB, "f.yaml:5: its aliases expand to more than the limit of 50000 values"),
        (
            "Format: 2\nnew_key: 1",
            "f.yaml:1: format: this file is in format 2, and this Gatesmith reads format 1. Upgrade Gatesmith.",
        ),
    ],
    ids=range(13),
)
def test_refusals_name_their_cause_and_place(read, text, message):
    with pytest.raises(InputError) as error:
        read(text)
    assert str(error.value) == message


def test_a_tab_gets_a_hint(read):
    with pytest.raises(InputError, match=r"f\.yaml:2: is not valid YAML: .*Indent with spaces, not tabs"):
        read("a:\n\tb: 1\n")


words = st.text("abcNOY_ :#,[{*&-019.", min_size=1).map(str.strip).filter(bool)
trees = st.recursive(
    words | st.integers(-(10**9), 10**9) | st.booleans() | st.none(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(words, inner, max_size=3),
    max_leaves=10,
)


@given(st.dictionaries(words, trees, min_size=1, max_size=4), st.booleans())
def test_what_another_program_writes_reads_back(read, data, flow):
    assert read(yaml.safe_dump(data, default_flow_style=flow)).data == data


@given(st.text("ab1,:-[]{}&*!?|>'\"#%< \n\t"))
def test_any_text_gives_a_mapping_or_an_input_error(read, text):
    try:
        assert isinstance(read(text).data, dict)
    except InputError as error:
        assert error.problems[0].file == "f.yaml"
