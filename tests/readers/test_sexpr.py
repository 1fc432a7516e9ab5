import pytest
from hypothesis import given
from hypothesis import strategies as st

from gatesmith.model.errors import InputError
from gatesmith.readers import sexpr
from gatesmith.readers.sexpr import Word, parse, write

texts = st.text(st.characters(min_codepoint=32, codec="utf-8") | st.sampled_from('\n\t\r"\\() '))
words = st.from_regex(r"[a-z_][a-z0-9_.*]{0,8}", fullmatch=True).map(Word)


def named(items):
    return st.builds(lambda name, rest: [name, *rest], words, st.lists(items, max_size=6))


trees = named(st.recursive(texts | words, named, max_leaves=20))


@given(trees)
def test_what_is_written_is_read_back(tree):
    text = write(tree)
    assert parse(text) == tree
    assert write(parse(text)) == text


@given(trees, st.data())
def test_every_truncation_is_refused_with_a_line(tree, data):
    text = write(tree).rstrip()
    with pytest.raises(InputError) as caught:
        parse(text[: data.draw(st.integers(0, len(text) - 1))], "x.net")
    assert caught.value.problems[0].file == "x.net"
    assert caught.value.problems[0].line >= 1


def test_atoms_are_written_by_type():
    tree = ("pad", "1", Word("smd"), ("at", -0.0, 1e-7, 1.25, 100), None, ("hide", True))
    assert write(tree) == '(pad "1" smd (at 0 0 1.25 100) (hide yes))\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "f:1: is empty"),
        ("\nhello", "f:2: is no KiCad file: it starts with 'hello', not with a bracket"),
        ("(a\n(b 1\n(c)", "f:3: ends inside the (b ...) of line 2; it is cut short"),
        ('(a\n"b)', "f:2: a quoted text starts here and never ends; the file may be cut short"),
        ('(a "\n")\n)', "f:3: ')' follows the bracket that closes (a ...)"),
        ("(a " * 101, "f:1: is nested deeper than the limit of 100 levels"),
    ],
)
def test_errors_name_the_place(text, message):
    with pytest.raises(InputError) as caught:
        parse(text, "f")
    assert str(caught.value) == message


def test_too_many_lists_are_refused_before_reading():
    with pytest.raises(InputError, match="too large"):
        parse("(" * (sexpr.MAX_LISTS + 1))


@pytest.mark.parametrize("bad", ["(at nan)", "(at x)", "(at)", "(at (1))", "(at 1e999)"])
def test_a_bad_number_names_its_line(bad):
    with pytest.raises(InputError, match="needs a number") as caught:
        parse(f"(pad\n{bad})").need("at").number()
    assert caught.value.problems[0].line == 2
