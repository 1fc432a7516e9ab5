"""A rules file to start from, with what was found filled in and what must be decided as comments."""

import json
from collections.abc import Iterator

from gatesmith.analysis.imported.recognise import QUESTION
from gatesmith.analysis.isolation import Isolation
from gatesmith.analysis.isolation.domains import AUTOMATIC_NAMES
from gatesmith.model.checks import Status
from gatesmith.model.circuit import Circuit, natural
from gatesmith.readers.rules import Rules, pin_ranges

_SAMPLE_NETS = 4


def starting_rules(circuit: Circuit, isolation: Isolation, given: Rules) -> str:
    """Run as it is, it gives the result that it was made from."""
    lines = [
        f"# Isolation rules for {circuit.name}.",
        "format: 1",
        "",
        "# The pins of each side, by reference or by a glob on the value. With ratings:",
        '#   U1: {sides: ["1-4", "5-8"], grade: reinforced, working_voltage: 1500 V, creepage: 8 mm, clearance: 8 mm}',
        "isolators:",
        *(f"  {_flow(key)}: {_flow(rule.model_dump(exclude_none=True))}" for key, rule in given.isolators.items()),
        *_isolators(circuit),
        "",
        "# Parts that look like isolators and are none.",
        f"conducting: {_flow(given.conducting)}",
        "",
        "# Name each domain, and add one of `touchable: true`, `earth: true` or `voltage: 800 V` (to earth).",
        "# If two that should be apart are one here, add a line for a net of the other to learn what joins them.",
        "domains:",
        *_domains(isolation),
        "",
        "insulation:",
        *(f"  {key}: {_flow(value)}" for key, value in given.insulation.model_dump(exclude_none=True).items()),
        *(() if given.insulation.mains else ("  # mains: 400 V",)),
    ]
    return "".join("".join(letter if letter.isprintable() else " " for letter in line) + "\n" for line in lines)


def _flow(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _isolators(circuit: Circuit) -> Iterator[str]:
    questions = {check.path: check.status for check in circuit.checks if check.name == QUESTION}
    for part in sorted(circuit.components, key=lambda part: natural(part.path)):
        if barrier := part.type.barrier:
            sides = _flow([pin_ranges({pin.partition("#")[0] for pin in side}) for side in barrier.sides.values()])
            state = "not confirmed; check the data sheet" if part.path in questions else "known"
            yield f"  # {_flow(part.ref)}: {sides}  # {part.marking}: {state}"
        elif questions.get(part.path) is Status.UNCHECKED:
            ask = f"does it isolate? Its pins are {pin_ranges(part.type.pins)}"
            yield f'  # {_flow(part.ref)}: ["...", "..."]  # {part.marking}: {ask}'


def _domains(isolation: Isolation) -> Iterator[str]:
    for domain in isolation.domains:
        named = [net for net in domain.nets if not net.startswith(AUTOMATIC_NAMES)][:_SAMPLE_NETS]
        hint = f"  # {len(domain.nets)} nets, such as {', '.join(named or domain.nets[:1])}"
        for one in domain.declared:
            roles = {"touchable": one.touchable, "earth": one.earth, "voltage": one.voltage}
            yield f"  {_flow(one.name)}: {_flow({'net': one.net} | {k: v for k, v in roles.items() if v})}{hint}"
        if not domain.declared:
            net = domain.name if domain.name in domain.nets else domain.nets[0]
            yield f"  {_flow(domain.name)}: {{net: {_flow(net)}}}{hint}"
