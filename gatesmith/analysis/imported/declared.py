"""The domains and voltages that the rules declare, on the nets of the design."""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from gatesmith.analysis.imported import names
from gatesmith.analysis.imported.wiring import Pieces
from gatesmith.analysis.isolation import Isolation
from gatesmith.analysis.isolation.domains import SAFE_VOLTAGE
from gatesmith.analysis.wording import listed
from gatesmith.model.checks import Check, Status
from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Domain, Net
from gatesmith.model.parameters import fold
from gatesmith.readers.rules import Rules


@frozen
class Statement:
    """Any two of these nets may have this voltage between them."""

    nets: tuple[Net, ...]
    volts: float
    """DC or peak."""
    mains: bool = False
    """It is AC, and so is taken to carry the surges of the mains."""
    place: str = ""


def declared_domains(rules: Rules, nets: Sequence[Net]) -> list[Domain]:
    return [
        Domain(name, _net_named(rule.net, nets), rule.touchable, rule.voltage, rule.earth)
        for name, rule in rules.domains.items()
    ]


def stated_voltages(rules: Rules, nets: Sequence[Net]) -> Iterator[Statement]:
    for number, rule in enumerate(rules.voltages):
        place, found = f"voltages.{number}.between", []
        for name in rule.between:
            net = _net_named(name, nets)
            matching = [net] if net in nets else [one for one in nets if fnmatchcase(_loosely(one), _loosely(name))]
            if not matching:
                raise InputError(Problem(f"there is no net {name}. {suggest(name, nets)}", place))
            found += matching
        if len(set(found)) < 2:
            raise InputError(Problem("needs at least two different nets", place))
        yield Statement(tuple(dict.fromkeys(found)), rule.voltage, rule.alternating, place)


def merge_poles(domains: Sequence[Domain], pieces: Pieces) -> tuple[list[Domain], list[Statement], list[str]]:
    """Line and neutral that are declared as two live domains, but are one, are taken for a voltage inside it."""
    kept: list[Domain] = []
    statements, notes = [], []
    for domain in domains:
        poles = (one for one in kept if one.voltage and names.are_poles(one.net, domain.net))
        first = next((one for one in poles if pieces[one.net] == pieces[domain.net]), None)
        if not (first and first.voltage and domain.voltage):
            kept.append(domain)
            continue
        volts = max(first.voltage, domain.voltage)
        kept[kept.index(first)] = Domain(first.name, first.net, voltage=volts)
        statements.append(
            Statement((first.net, domain.net), volts, mains=bool(names.mains_among((first.net, domain.net))))
        )
        notes.append(
            f"{first.name} and {domain.name} are the poles of one domain, and are taken to have {volts:.0f} V between "
            f"them. Declare only {first.name}, and add `voltages: [{{between: [{first.net}, {domain.net}], voltage: "
            f"{volts:.0f} V}}]`."
        )
    return kept, statements, notes


def refuse_across(statements: Sequence[Statement], domains: Sequence[Domain], pieces: Pieces) -> None:
    """A stated voltage makes its nets one domain, so it must not reach across a barrier."""
    for statement in statements:
        own = {pieces[net] for net in statement.nets}
        inside = {pieces[domain.net]: domain for domain in domains if pieces[domain.net] in own}
        if len(inside) > 1:
            apart = listed([domain.name for domain in inside.values()])
            message = f"these nets are in {apart}. Voltages lie inside one domain; those between domains are derived."
            raise InputError(Problem(message, statement.place))
        safe = [one for one in inside.values() if one.touchable or one.earth]
        live = any(one.voltage and pieces[one.net] in own for one in domains)
        if statement.volts > SAFE_VOLTAGE and safe and not live:
            message = f"{statement.volts:.0f} V makes {safe[0].name} live, but it is declared touchable or earth"
            raise InputError(Problem(message, statement.place))
        pieces.join(statement.nets)


def declaration_checks(isolation: Isolation, statements: Sequence[Statement]) -> Iterator[Check]:
    """Signs that the rules describe another circuit than this one."""
    for domain in isolation.domains:
        own = [one.volts for one in statements if one.nets[0] in domain.nets]
        if domain.voltage and max(own, default=0.0) > 2.001 * domain.voltage:
            message = (
                f"{domain.name} has {max(own):.0f} V inside it, so it cannot stay within {domain.voltage:.0f} V of "
                "earth. Raise its voltage, as its barrier is held to too little."
            )
            yield Check(f"{domain.name}:voltage_declared", Status.FAIL, message=message)
        stated = {net for one in statements for net in one.nets} | {one.net for one in domain.declared}
        if domain.role == "live" and (
            earths := [net for net in domain.nets if names.is_earth(net) and net not in stated]
        ):
            message = (
                f"{earths[0]} is named like earth, but a terminal or a capacitor puts it in {domain.name}, so its "
                "distance from live copper is not judged. Declare it as a domain with `earth: true`."
            )
            yield Check(f"{domain.name}:earth_declared", Status.UNCHECKED, message=message)


def _net_named(name: str, nets: Sequence[Net]) -> Net:
    """Letter case and the root sheet's slash are forgiven, if that leaves one net."""
    alike = {net for net in nets if _loosely(net) == _loosely(name)}
    return alike.pop() if len(alike) == 1 else Net(name)


def _loosely(net: str) -> str:
    return fold(net).removeprefix("/").replace("{slash}", "/")
