"""Text files as editors save them: any usual encoding, any line ending."""

import codecs
import re
import stat
from pathlib import Path

from gatesmith.model.errors import InputError, Problem

MEGABYTE = 1_000_000

_MARKS = (  # UTF-32 goes first, because its mark starts with that of UTF-16.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# Kana, Greek, full-width forms or two kanji in a row. Western text read as Shift-JIS gives lone kanji instead.
_JAPANESE = re.compile("[\u0391-\u03c9\u00b0\u00b1\u00d7\u2103\u3000-\u30ff\uff01-\uff5e]|[\u4e00-\u9fff]{2}")
# Chinese, Korean and Cyrillic code pages read as Windows-1252 give runs of accented letters that no Western word has.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{4,}")


def read_text(path: Path, limit: int = MEGABYTE) -> str:
    """A file's text, with `\\n` line ends and no byte-order mark. A file of more than `limit` bytes is refused."""
    try:
        if stat.S_ISDIR(path.stat().st_mode):
            raise InputError(Problem("is a folder, not a file", file=str(path)))
        with path.open("rb") as stream:
            content = stream.read(limit + 1)
    except FileNotFoundError:
        raise InputError(Problem("no such file", file=str(path))) from None
    except (OSError, ValueError) as error:
        raise InputError(Problem(f"cannot be read: {getattr(error, 'strerror', error)}", file=str(path))) from None
    if len(content) > limit:
        raise InputError(Problem(f"is larger than the limit of {limit / MEGABYTE:g} MB", file=str(path)))
    text = _decode(content)
    if text is None or "\0" in text:
        message = "is not text in UTF-8, UTF-16, Windows-1252 or Shift-JIS. Save it as UTF-8."
        raise InputError(Problem(message, file=str(path)))
    text = text.lstrip("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _decode(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return _decoded(content, encoding)
    if b"\0" in content:
        little_endian = content[1:4096:2].count(0) > content[0:4096:2].count(0)
        return _decoded(content, "utf-16-le" if little_endian else "utf-16-be")
    if (text := _decoded(content, "utf-8")) is not None:
        return text
    # Both code pages agree on ASCII, so a wrong guess can garble a comment but never change a number.
    japanese = _decoded(content, "cp932")
    if japanese and _JAPANESE.search(japanese):
        return japanese
    western = _decoded(content, "cp1252")
    if western and any(len(set(run)) > 2 for run in _NOT_WESTERN.findall(western)):
        return None
    damaged = content.decode("utf-8", "replace")
    if 2 * damaged.count("\ufffd") <= sum(not letter.isascii() for letter in damaged):  # UTF-8 but for stray bytes.
        return None
    return western or japanese


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None
