"""The statements of a `.kicad_dru` file, and the mistakes for which KiCad drops the whole file without a word."""

import re
from collections.abc import Collection, Iterator
from fnmatch import fnmatchcase

from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.frozen import frozen
from gatesmith.readers.sexpr import Node, parse

_LAYERS = (
    *"outer inner Edge.Cuts Margin Dwgs.User Cmts.User Eco1.User Eco2.User".split(),  # noqa: SIM905
    *(f"User.{name}" for name in ("Drawings", "Comments", "Eco1", "Eco2", *range(1, 46))),
    *(f"In{number}.Cu" for number in range(1, 31)),
    *(
        f"{face}.{name}"
        for name in ("Cu", "Adhes", "Adhesive", "Paste", "SilkS", "Silkscreen", "Mask", "CrtYd", "Courtyard", "Fab")
        for face in "FB"
    ),
)
_LENGTHS = (
    "annular_width clearance connection_width courtyard_clearance creepage diff_pair_gap diff_pair_uncoupled "
    "edge_clearance hole hole_clearance hole_size hole_to_hole length mechanical_clearance mechanical_hole_clearance "
    "physical_clearance physical_hole_clearance silk_clearance skew solder_mask_expansion solder_mask_sliver "
    "solder_paste_abs_margin text_height text_thickness thermal_relief_gap thermal_spoke_width track_segment_length "
    "track_width via_diameter"
)
_NUMBERS = "bridged_mask min_resolved_spokes solder_paste_rel_margin track_angle via_count via_dangling"
_CHOICES = {
    "disallow": "track via through_via blind_via micro_via buried_via pad zone text graphic hole footprint",
    "zone_connection": "solid thermal_reliefs none",
}
_MILLIMETRES = {"mm": 1.0, "mil": 0.0254, "in": 25.4}
_TOKEN = re.compile(r'"(?:[^"\\\n]|\\.)*"|\(\s*rule\b|[()"]|[^\s()"]+')
_AMOUNT = re.compile(r"(-?[0-9]*\.?[0-9]+)\s*([a-z]*)")


@frozen
class Statement:
    node: Node
    """Its lines count from the start of the file."""
    text: str


@frozen
class Mistake:
    line: int
    message: str
    certain: bool = True
    """False for a word that a later KiCad may know."""


def read_statements(text: str) -> list[Statement]:
    """Raises an InputError where the brackets or quotes do not pair up."""
    text = re.sub(r"^[ \t]*#.*$", "", text, flags=re.MULTILINE)

    def refuse(message: str, place: int) -> InputError:
        return InputError(Problem(message, line=text.count("\n", 0, place) + 1))

    statements, depth, start = [], 0, 0
    for token in _TOKEN.finditer(text):
        if token[0] == '"':
            raise refuse("a quoted text must end on the line on which it starts", token.start())
        if token[0].startswith("("):
            if depth and token[0] != "(":
                break
            start, depth = start if depth else token.start(), depth + 1
        elif not depth:
            hint = "; a comment needs a line of its own" if token[0].startswith("#") else ""
            raise refuse(f"{token[0][:20]!r} stands outside any rule{hint}", token.start())
        elif token[0] == ")" and not (depth := depth - 1):
            own = text[start : token.end()]
            statements.append(Statement(parse("\n" * text.count("\n", 0, start) + own), own))
    if depth:
        raise refuse("this rule lacks a closing bracket", start)
    return statements


def mistakes_in(statement: Node, own_layers: Collection[str] = ()) -> Iterator[Mistake]:
    """`own_layers` are the names that the user gave to the board's layers."""
    yield from _unknown(statement, "statement", statement.name, "rule version")
    if statement.name == "version" and not (len(statement) == 2 and str(statement[1]).isdigit()):
        yield Mistake(statement.line, "the version must be one number, as in (version 1)")
    if statement.name != "rule":
        return
    if len(statement.atoms) != 1 or not isinstance(statement[1], str):
        yield Mistake(statement.line, "a rule has one name, in double quotes if it holds spaces, and then only clauses")
    seen: set[str] = set()
    for clause in statement.children():
        yield from _unknown(clause, "clause", clause.name, "constraint condition layer severity")
        what = " ".join([clause.name, *clause.atoms[: clause.name == "constraint"]])
        if what in seen and clause.name in ("constraint", "layer"):
            yield Mistake(clause.line, f"this rule has a ({what} ...) already")
        seen.add(what)
        if clause.name == "constraint":
            yield from _constraint(clause)
        elif len(clause) != 2 or not clause.atoms:
            yield Mistake(clause.line, f"({clause.name} ...) takes one word, or one text in double quotes")
        elif clause.name == "severity":
            yield from _unknown(clause, "severity", clause[1], "error warning ignore exclusion")
        elif clause.name == "condition":
            yield from _condition(clause)
        elif clause.name == "layer" and not any(fnmatchcase(name, clause[1]) for name in (*_LAYERS, *own_layers)):
            hint = suggest(clause[1], (*_LAYERS, *own_layers))
            yield Mistake(clause.line, f"there is no layer {clause[1]}. {hint}", certain=False)


def least_length(constraint: Node) -> float | None:
    """A constraint's minimum in mm, where it is a plain length."""
    amount = _AMOUNT.fullmatch(" ".join((constraint.child("min") or Node()).atoms))
    return float(amount[1]) * _MILLIMETRES[amount[2]] if amount and amount[2] in _MILLIMETRES else None


def _unknown(node: Node, what: str, word: str, known: str) -> Iterator[Mistake]:
    if word not in known.split():
        yield Mistake(node.line, f"there is no {what} {word}. {suggest(word, known.split())}", certain=False)


def _constraint(clause: Node) -> Iterator[Mistake]:
    kind, *words = clause.atoms or [""]
    yield from _unknown(clause, "constraint", kind, " ".join([_LENGTHS, _NUMBERS, "assertion", *_CHOICES]))
    if kind in _CHOICES:
        yield from (mistake for word in words for mistake in _unknown(clause, "choice", word, _CHOICES[kind]))
    if kind not in _LENGTHS.split():
        return
    if words:
        yield Mistake(clause.line, f"{kind} takes its limits in brackets, as in (min 0.3mm)")
    for limit in clause.children():
        yield from _unknown(limit, "limit", limit.name, "min opt max within_diff_pairs")
        text = " ".join(limit.atoms)
        amount = _AMOUNT.fullmatch(text)
        if limit.name != "within_diff_pairs" and (len(limit) < 2 or (amount and amount[2] not in _MILLIMETRES)):
            yield Mistake(limit.line, f"({limit.name} {text}) needs a length in mm, mil or in", certain=False)


def _condition(clause: Node) -> Iterator[Mistake]:
    """Only the syntax. KiCad 9 ignores such a rule, and KiCad 10 drops the file."""
    bare = re.sub(r"'[^']*'", "", clause[1])
    if "'" in bare or bare.count("(") != bare.count(")"):
        yield Mistake(clause.line, "the quotes or brackets of this condition do not pair up")
    elif single := re.search(r"(?<![=!<>&|])([=&|])(?![=&|])", bare):
        yield Mistake(clause.line, f"a condition needs {single[1] * 2} in place of {single[1]}")
    elif other := re.search(r"(?<![\w.])(?!(?:A|B|AB|L)\.)([A-Za-z]\w*)\.", bare):
        yield Mistake(clause.line, f"a condition speaks of the items A and B, not of {other[1]}")
