import pytest
from hypothesis import given
from hypothesis import strategies as st

from gatesmith.model.errors import InputError
from gatesmith.readers.text import read_text

WESTERN = "# Überstrom für das réseau\nc: 0.1 µF\nt: 85 °C\n"
JAPANESE = "# シャント抵抗\nr: 4.7 kΩ\n"


def saved(tmp_path, content):
    path = tmp_path / "a file.txt"
    path.write_bytes(content)
    return path


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((WESTERN + JAPANESE, name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        (WESTERN, "cp1252"),
        ("c: 1 µF\n", "cp1252"),  # Also valid Shift-JIS, where it would read as a katakana.
        (JAPANESE, "cp932"),
        ("c: 1 μF\n", "cp932"),
        ("# 電圧\n", "cp932"),
    ],
)
def test_every_encoding_and_line_ending_gives_the_same_text(tmp_path, text, encoding, ending):
    assert read_text(saved(tmp_path, text.replace("\n", ending).encode(encoding))) == text


@pytest.mark.parametrize(
    "content", ["# 电流检测\n".encode("gbk"), "# шунт\n".encode("cp1251"), "µ °".encode() + b" \xe9"]
)
def test_another_code_page_or_damaged_utf_8_is_not_garbled_silently(tmp_path, content):
    with pytest.raises(InputError, match="Save it as UTF-8"):
        read_text(saved(tmp_path, content))


def test_what_cannot_be_read_is_named(tmp_path):
    for path, message in (
        (tmp_path / "absent", "no such file"),
        (tmp_path, "is a folder, not a file"),
        (saved(tmp_path, b"\x89PNG\0\0\0\0\xff"), "is not text in"),
    ):
        with pytest.raises(InputError, match=message) as error:
            read_text(path)
        assert error.value.problems[0].file == str(path)
    with pytest.raises(InputError, match="larger than the limit of 1 MB"):
        read_text(saved(tmp_path, b"a" * 1_000_001))


@given(st.binary())
def test_any_bytes_give_clean_text_or_an_input_error(tmp_path, content):
    try:
        assert not {"\0", "\r"} & set(read_text(saved(tmp_path, content)))
    except InputError as error:
        assert "Save it as UTF-8" in str(error)
