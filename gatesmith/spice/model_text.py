"""Read a model file into text that is safe to put in a deck.

ngspice runs commands that a model file holds, shell commands included. So it never sees the file: it sees statements
of a few harmless kinds, written anew, with every include already followed.
"""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.readers.text import MEGABYTE, read_text
from gatesmith.spice.names import comment

_LARGEST_FILE = 20 * MEGABYTE
_MOST_STATEMENTS = 300_000
_DEEPEST_INCLUDE = 16

_ANYWHERE = frozenset({".subckt", ".ends", ".model", ".param", ".func"})
_INSIDE_ONLY = frozenset({".if", ".elseif", ".else", ".endif", ".ic", ".nodeset"})
_LEFT_OUT = frozenset({".end", ".option", ".options", ".opt", ".title", ".backanno"})
_INCLUDES = frozenset({".inc", ".incl", ".include", ".lib"})

_INLINE_COMMENT = re.compile(r";.*|(^|\s)\$(\s.*)?$|//.*")
_ENCRYPTED = re.compile(
    rb"\$CDNENC|\$ENCRYPTED_LIB|LTspice Encrypted File|<Binary File>|^\s*\.prot(ect)?\b", re.I | re.M
)
_COMMAND = re.compile(r"\.control|\.endc|\*#\s*[a-z]|\*ng_script|(pre_\w+|shell|system)(\s|$)|[^*].*`", re.IGNORECASE)
_PROBED_VT = re.compile(r"\b[vi]\s*\((?:[^(),]*,)?\s*vt\s*[,)]", re.IGNORECASE)
_READS_FILES = re.compile(r"\b(d_process|d_cosim|d_source|d_state|filesource|table[23]d|\w*file\s*=)", re.IGNORECASE)


@frozen
class Statement:
    """A comment, or a line joined with its continuation lines."""

    text: str
    file: Path
    line: int

    @property
    def keyword(self) -> str:
        return re.split(r"[\s(]", self.text.lower(), maxsplit=1)[0]

    def refusal(self, reason: str) -> InputError:
        return InputError(Problem(reason, file=str(self.file), line=self.line))


def read_model(file: Path) -> list[Statement]:
    """The file's definitions and comments, with those of the files that it includes."""
    kept: list[Statement] = []
    depth = 0
    for count, statement in enumerate(_expanded(file, None, ())):
        keyword = statement.keyword
        if count > _MOST_STATEMENTS:
            raise InputError(Problem(f"holds more than {_MOST_STATEMENTS} statements", file=str(file)))
        if keyword in _LEFT_OUT:
            continue
        depth += (keyword == ".subckt") - (keyword == ".ends")
        if depth < 0 or (depth == 0 and keyword != "*" and keyword not in _ANYWHERE):
            raise statement.refusal(f"{keyword[:30]} stands outside any subcircuit")
        kept.append(statement)
    if depth:
        raise InputError(Problem("a .subckt has no .ends", file=str(file)))
    return kept


def deck_text(statements: list[Statement]) -> str:
    """ngspice would join any node called `gnd` to node 0, which grounds a floating part, so that name is changed.

    So is a node called `vt`, for which ngspice would put the thermal voltage into an expression.
    """
    lines = []
    has_vt = any(_PROBED_VT.search(statement.text) for statement in statements if statement.keyword != "*")
    for statement in statements:
        text = statement.text
        if statement.keyword != "*":
            text = re.sub(r"(?i)(?<![\w.])gnd(?!\w)", "gnd_pin", text)
            text = re.sub(r"(?i)(?<![\w.])vt(?!\w|\s*=)", "vt_node", text) if has_vt else text
            if len(text) > 120:
                text = "\n+ ".join(textwrap.wrap(text, 118, break_long_words=False, break_on_hyphens=False))
        lines.append(text)
    return "\n".join(lines)


def _expanded(file: Path, section: str | None, chain: tuple[tuple[Path, str | None], ...]) -> Iterator[Statement]:
    """With a `section`, only what stands between its `.lib` and `.endl`; without, only what stands outside any."""
    statements = _statements(file)
    has_sections = any(statement.keyword == ".endl" for statement in statements)
    chain = (*chain, (file.resolve(), section))
    current, found = None, section is None
    for statement in statements:
        words = [quoted or bare for quoted, bare in re.findall(r"""["']([^"']*)["']|(\S+)""", statement.text)[1:]]
        if statement.keyword == ".endl":
            current = None
        elif statement.keyword == ".lib" and has_sections and current is None and len(words) == 1:
            current = words[0].lower()
            found |= current == section
        elif current == section and statement.keyword in _INCLUDES:
            target = file.parent / (words or [""])[0].replace("\\", "/")
            part = words[1].lower() if statement.keyword == ".lib" and len(words) > 1 else None
            if not target.is_file():
                raise statement.refusal(f"includes {target.name}, which is not there")
            if (target.resolve(), part) in chain or len(chain) > _DEEPEST_INCLUDE:
                raise statement.refusal("the includes go round in a circle")
            yield replace(statement, text=comment(f"From {target.name}"))
            yield from _expanded(target, part, chain)
        elif current == section:
            yield statement
    if not found:
        raise InputError(Problem(f"has no section {section}", file=str(file)))


def _statements(file: Path) -> list[Statement]:
    found: list[Statement] = []
    last, runs_on = None, False
    for count, raw in enumerate(_plain_text(file).replace("µ", "u").replace("μ", "u").split("\n"), 1):
        line = "".join(letter if letter.isprintable() else " " for letter in raw).strip()
        if not line.startswith("*"):
            line = _INLINE_COMMENT.sub("", line).strip()
        statement = Statement(line.rstrip("\\ "), file, count)
        if _COMMAND.match(line):
            raise statement.refusal(
                f"holds a simulator or shell command ({line[:40]}). A model may only describe a circuit."
            )
        if line.startswith("*"):
            found.append(replace(statement, text=comment(line.lstrip("*"))))
        elif statement.text:
            if last is not None and (runs_on or line.startswith("+")):
                more = statement.text.removeprefix("+").strip()
                found[last] = replace(found[last], text=f"{found[last].text} {more}".rstrip())
            else:
                last = len(found)
                found.append(statement)
            runs_on = line.endswith("\\\\")
    for statement in found:
        _vet(statement)
    return found


def _plain_text(file: Path) -> str:
    try:
        with file.open("rb") as stream:
            encrypted = _ENCRYPTED.search(stream.read(_LARGEST_FILE).replace(b"\0", b""))
    except OSError:
        encrypted = None  # read_text names the cause.
    if encrypted:
        message = "is encrypted, so ngspice cannot read it. Ask the vendor for an unencrypted model."
        raise InputError(Problem(message, file=str(file)))
    return read_text(file, _LARGEST_FILE)


def _vet(statement: Statement) -> None:
    keyword = statement.keyword
    if keyword == "*" or keyword in _LEFT_OUT | _INCLUDES:
        return
    if not keyword[:1].isalpha() and keyword not in _ANYWHERE | _INSIDE_ONLY | {".endl"}:
        raise statement.refusal(
            f"{statement.text.split()[0][:30]} is not allowed. A model may only describe a circuit."
        )
    if not statement.text.isascii() or "\\" in statement.text:
        raise statement.refusal("holds a character that has no meaning in SPICE")
    if found := _READS_FILES.search(statement.text):
        raise statement.refusal(f"{found[1].rstrip('= ')} reads a file or starts a program, which a model may not do")
