"""What kind of part a file describes, by its reference, value, libraries, description and pin names."""

import math
import re
from typing import Literal, TypeAlias

from gatesmith.analysis.imported.names import plain
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import ListedPart
from gatesmith.model.quantities import parse_quantity

Kind: TypeAlias = Literal[
    "relay",
    "solid-state relay",
    "transformer",
    "optocoupler",
    "AC/DC module",
    "DC/DC module",
    "current sensor",
    "isolator",
]


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


# The first that fits decides, so a solid-state relay is no relay and an "isolated DC/DC converter" no mere isolator.
_WORDS: dict[Kind, re.Pattern[str]] = {
    "solid-state relay": _words(r"solid.?state|\bssr|photo.?(mos|relay)|opto.?mos|mosfet.relay"),
    "optocoupler": _words(r"opto(?!device|electr)|photo.?(coupler|triac)|vactrol"),
    "AC/DC module": _words(r"converter.acdc|\bac.?(to.)?dc.*(module|power.suppl|converter)|hi.?link|mean.?well.irm"),
    "relay": _words(r"relay|relais|\brele\b|\brel[eé]\b|реле|继电器"),
    "transformer": _words(r"transfo|xfmr|xformer|trafo|\btrans.\d|[uü]bertrager|magnetics|\bgdt\b|трансф|变压器"),
    "DC/DC module": _words(
        r"conv\w*.dcdc|^dc.?dc|\bdcdc.conv|dc.?dc.*(module|isolat)|isolat.*dc.?(to.)?dc|\bpoe\b.*module"
    ),
    "current sensor": _words(r"(current|voltage).transducer|hall.*current|current.*hall|sensor.current|\blem\b"),
    "isolator": _words(
        r"isolat(ed|or|ing|ion.(amp|barrier|volt))|(reinforced|basic|kv\w*|rms).isolation|galvanic|icoupler"
    ),
}
_FAMILIES: dict[Kind, re.Pattern[str]] = {
    "solid-state relay": re.compile(
        r"G3(MB?|MC|VM|R)\d?|AQ[GHVWYZ]\d|CPC[125]\d{3}|ASSR\d|S[12]\d[26]S[01]|L[ABC][ABC]1\d\d|PV[ADGINT]\d"
        r"|[KG]AQ[VWY]|LH15\d\d|HHG1|BC22\d\d|VO[R]?1\d{3}"
    ),
    "optocoupler": re.compile(
        r"[AH]CPL|HCNW|HCNR|TLP\d|LTV\d|FODM?\d|MOCD?\d|SFH6|PS[289]\d{3}|CNY(1|6|75)|4N[2-4]\d|6N1[34]\d|H11[A-Z]"
        r"|PC[1-9]\d\d|PC3H|EL([138]\d\d|3H|[03]\d{3})|VO[A-Z]{0,2}\d{3}|TCMT|TCLT|TCET|IL[DQ]?\d|K[PB]?8[124]\d"
        r"|TIL1\d\d|MCT\d|ACSL|(?!AD)[A-Z]{2,4}817|LOC11|VTL5|NSL3|OR3H|CT8\d\d"
        r"|ICPL|ISOM\d|IS[12]81|KP\d{4}|KMOC|RV1S|TLX9|APV[12]1|FDA2\d\d"
        r"|A(31[25]0|3[13]\dJ|78[046]0|26[013]\d|450\d)V?$"  # As they are marked.
    ),
    "AC/DC module": re.compile(
        r"HLK(PM|\d+M|\d+LS)|IRM\d\d|RAC\d\d|TM(LM|PW|PS|F[0-3])\d?|MPM\d\d\d{1,2}$|LD[EH]?\d\d2[03]B|LS\d\d1[35]B"
        r"|VTX21|PBO\d|TSP0[35]|PSK\d|ECE\d\dUS|MFM\d|BP50\d\d"
    ),
    "relay": re.compile(
        r"SR[ADU]\d*V?DC|SRD|SLA\d\dV|G[256][A-Z]{1,2}\d?(?![A-Z]{3})|HF\d{1,3}[A-Z]|HFD\d|JQ[CX]|HK(19|4100|3F)"
        r"|FINDER|RT[3-4E]\d{4}|JW[12]|TQ2|AZ\d{3}\d[ABC]|FTR[A-Z]|OJE?S[HS]|PCN1|APAN3|ALQ\d|HJR|V23\d{3}|T9[A0]"
        r"|RM(40|50|8[457])|IM\d\d[A-Z]*$|[A-Z]{2,4}S[HS]1\d\d[DL]M?$|[A-Z]{2,4}\d\dVDCS[DL][ABC]$"
    ),
    "transformer": re.compile(
        r"ZMPT|ZMCT|(WE)?7[456]\d{7}$|E(E|I|F|FD|P|PC|TD|R)\d\d(\d\d)?[A-Z]?$|PQ\d{4}|HX?1(102|188|198)|BV(EI)?\d{3}"
        r"|HM21\d\d|HR6\d{5}|TG1\d\dS|SM9\d{4}|ESMIT|XFBMC|CEEH|DA2[0-3]\d\d|PH9\d85|PA100\d|P058\d|CST\d|78(25|60)\d"
        r"|CSE\d{3}"
    ),
    "DC/DC module": re.compile(
        r"[ABEFGH]\d{4}X?[STD]|I[ABEF]\d{4}[SLX]|(WR|UR|VR)[ABEF]\d{4}|QA\d\d|MGJ\d|ME[AEJUV]\d|NM[AEHKRV]\d{4}"
        r"|NX[EJ]\d|CR[EV]1|R(FM|FB|OE|O|B|E|K|H|P|S|KZ)\d{4}[SD]|R\d\dP\d|R[12][SD][EX]?\d"
        r"|T(MA|ME|MV|MR|MH|BA|EN|EC|EL|ES|HM|HN|RA|RI)\d|DC[HPRV]0\d|\dS\d[A-Z]\d{4}|PDS1|PEM\d|SPU0"
        r"|AM\d[A-Z]{1,2}\d{4}|HLK\d+D"
    ),
    "current sensor": re.compile(
        r"ACS(7|37)\d|TMCS|MCA11|MCS18|CC69\d\d|TLI497|MLX9122|L(TSR?|A|V|AH)\d+N?P|C[AK]SR?\d|HLSR"
    ),
    "isolator": re.compile(
        r"ISOW?\d|ISOUSB|ADUM|ADM(2[4-8]\d\d|30(5[0-7]|95)|3251|3260)|ADN46[25]|TJA1052|SI8[0-9]\d\d(?!DB|EDB)"
        r"|AMC[0-3]\d\d|UCC(2[0-3]|5[3-8]|1[24])\d\d|1ED[ICB03F]|2ED[BFRS0]|STGAP|STISO|NSI\d|CAIS\d"
        r"|MAX(129\d\d|144\d\d|148[57]\d|22[1345][469]\d)|LTM288|DCL5\d|TD[35]\d1[DS]|PAI1\d\d|1[246]\d[UME]\d\d$"
        r"|MAX22[25]\d\d|TPT7\d{3}|ADE79[13][23]|NC[DPV]5(7[0-2]\d\d|15\d\d)|BM6[01]|(CTM|RSM)\d{3}"
        r"|TPSI\d|ISOTMP|UCC3[345]\d{3}|SID11\d\d"
    ),
}
_PREFIXES: dict[Kind, re.Pattern[str]] = {
    "relay": re.compile(r"K|RL[A-Z]?|RY|RE|REL|RELAY|LS"),
    "transformer": re.compile(r"T|TR|TF|TX|TRF|TRAFO|XFMR|CT"),
    "optocoupler": re.compile(r"OK|OC|OPT|OPTO|VO|PC"),
    "solid-state relay": re.compile(r"SSR"),
    "DC/DC module": re.compile(r"PS|PSU|DCDC"),
    "isolator": re.compile(r"ISO"),
}
_PIN_SETS: tuple[tuple[Kind, tuple[str, ...]], ...] = (
    ("AC/DC module", (r"V?AC.*|L|N", r"\+VO(UT)?|VO(UT)?\+|DC\+", r"-VO(UT)?|VO(UT)?-|DC-")),
    ("relay", (r"COIL.*|A1", r"COIL.*|A2", r"NO|N_O|11|13")),
    ("current sensor", (r"IP\+.*", r"IP-.*")),
    ("optocoupler", (r"A|AN|ANODE", r"C|K|CAT|CATHODE", r"E|EMITTER|EM")),
    ("DC/DC module", (r"\+?VIN\+?|VCC", r"\+VO(UT)?|VO(UT)?\+", r"-VO(UT)?|VO(UT)?-|0V")),
    ("isolator", (r"(GND|VSS)_?[1A]", r"(GND|VSS)_?[2B]", r"(VCC|VDD)_?[1A]", r"(VCC|VDD)_?[2B]")),
)

_BORROWS = (
    r"no[nt].?isolat|choke|common.?mode(?!.*(transient|reject|immun|volt))|\bcmc|drossel|auto.?transfo|no.?opto"
    r"|(relay|transformer|opto\w*|coil).driver|driver.relay|regulator.(contr|switched)"
)
"""Conducting parts that borrow the symbols, footprints or words of isolating ones."""
_CONDUCTS = _words(
    rf"{_BORROWS}|line.?filter|emi.?filter|ferrite|net.?tie|rectifier|diode.?bridge|^diodes?\b|^inductors?\b|^filter\b"
    r"|\bbuck\b|\bboost\b|step.?(down|up)|flyback.(controller|regulator|converter)|pwm.controller|off.?line|charger"
    r"|resistor.(array|network)|\br.(pack|array)|dip.?switch|\bsw.dip|level.?(shift|transl)|switching.regulator"
    r"|\bsw.[sd]p[sd]t|fuse.?(holder|block)"
)
_DRIVES = _words(r"driver|array|sensor|receiver")
_ORDINARY = re.compile(
    r"(SN|MC|CD)?(74|54)[A-Z]{1,5}\d|CD4\d{3}|ULN\d|U[DL]N2|NE55\d|LM[A-Z]?\d|TL[CV]?\d|OPA?\d|INA\d|MCP\d|IRS?2\d{3}"
    r"|L29\d|DRV\d|AT(MEGA|TINY|SAM)|STM(8|32)|PIC\d|ESP(32|8266|12)|ARDUINO|MAX(232|3232|485|3485)|TX[BS]0|TP4056"
    r"|MP[12]\d{3}|XL[46]0\d\d|MT3608|MINI360|TNY\d|LNK\d|TOP2\d|VIPER|UC[23]8\d\d|SN650\d|[RK]78"
    # Rectifier bridges and common-mode chokes, which also part a circuit in two.
    r"|MB\d+[SFM]$|DB[12]0\d|DF\d\d+[SM]?$|ABS\d|KB[PLUJ]|GB[UJLP]|B\d+C\d|W\d\d[MG]?$|2W\d\d|BRIDGE$|RS\d0\d[LM]?$"
    r"|D\d+[SX]B|[LT]B\d+S|KMB\d|HD[01]\d$|GSIB|UU\d|744\d{3}|ACM\d|DLW\d|B827\d|PLY\d"
    r"|[BS][1-5]?[0258]0[DS]?$|DI1\d\d|HDS\d|S[SU]\d+V|ELF\d|RN[12]\d\d|ACT\d|FILTER$|CMC$|TB6\d{3}|SP[34]\d\d"
    r"|BNX\d|BTS\d"
)
_PLAIN_PREFIXES = re.compile(
    r"R|R[NAPVTS]|C|C[XY]|CMC?|V?D|DB|B[RD]?|ZD|LED|Q|VT|LF?|F[BL]?|FLT|EMI|SW?|Y|XTAL|JP|SJ|NT|TP|M?H|BT|BZ"
    r"|RECT?|BRG"
)
_CONDUCTING_PREFIXES = re.compile(r"R|R[VT]|V?D|ZD|L|FB?|JP|SJ|NT")
_LIBRARY_OF_A_KIND = _words(
    r"(w_)?(relay|transformer|converter|opto(coupler)?|isolator|diode|inductor|choke|filter|sensor|regulator|driver)s?"
    r"(_(tht|smd|throughhole|solidstate|analog|current|relay|controller|switched\w*|(acdc|dcdc)\w*))?"
    r"|(w_)?(conn|terminal|pin_header|socket_strip).*"
)
_CONNECTOR_PREFIXES = re.compile(r"J|P|CN|CON|CONN|X|XS|XP|XT|TB|SV")
_CONNECTOR = _words(
    r"conn|terminal|(pin.?)?header|pin.?socket|socket(?!.*relay)|borne?ier|klemme"
    r"|\bjst|molex|phoenix|wago|\busb|rj45|d.?sub"
)
_TERMINAL = _words(r"terminal|borne?ier|klemme|screw|mkds|mstb|wago|\bkf\d{3}|\bdg\d{3}|\bakz?\d{3}|iec.?(60)?320")
_SAFETY_CLASS = _words(r"(?<![a-z0-9])(x1)?y[12]?(?![a-z0-9])|\by.?cap|safety")
_SAFETY_BODY = _words(r"disc|disk|1808|1812|2211|2220")
_SAFETY_PITCH = 7.0
_TRANSISTOR = _words(r"\b(sot|sc|to|soic|so|dfn|tdson)-?\d|powerpak")
_KEY_OR_HEADER = _words(r"\bsw\b|button|tactile|кнопка|header|\bconn")
_MODULE_SPAN = 15.0
_MOST_Y_CAPACITANCE = 10.5e-9


@frozen
class Suspicion:
    kind: Kind
    evidence: str
    """Such as `its footprint`."""
    firm: bool
    """The part is of this kind even if its sides are joined. Otherwise the wiring has to bear it out."""


def prefix(part: ListedPart) -> str:
    return re.split(r"[\d_?*]", part.ref.lstrip("0123456789#"), maxsplit=1)[0].upper()


def _spaced(text: str) -> str:
    return text.replace("_", " ").replace(":", " ")


def _entry(identifier: str) -> str:
    """A symbol or footprint, with its library only if that is of one kind. Others are named after their project."""
    library, _, name = identifier.rpartition(":")
    return identifier if _LIBRARY_OF_A_KIND.fullmatch(library) else name


def _library_text(part: ListedPart) -> str:
    return _spaced(f"{_entry(part.footprint)} {_entry(part.symbol)} {part.description}")


def _names(*labels: str) -> list[str]:
    """Each label and each of its words, in capitals and digits."""
    words = (word for label in labels for word in (label, *re.split(r"[\s_:/,()]+", label)))
    return [name for word in words if (name := re.sub(r"[^A-Z0-9]", "", word.upper()))]


def _family(*labels: str) -> Kind | None:
    return next((kind for name in _names(*labels) for kind, family in _FAMILIES.items() if family.match(name)), None)


def _worded(text: str) -> Kind | None:
    return next((kind for kind, words in _WORDS.items() if words.search(_spaced(text))), None)


def is_connector(part: ListedPart) -> bool:
    return bool(_CONNECTOR_PREFIXES.fullmatch(prefix(part)) or _CONNECTOR.match(_entry(part.symbol or part.footprint)))


def is_terminal(part: ListedPart) -> bool:
    """A connector for single wires, of which nothing but its plastic lies between the poles."""
    return is_connector(part) and bool(_TERMINAL.search(f"{_library_text(part)} {_spaced(part.value)}"))


def is_capacitor(part: ListedPart) -> bool:
    named = prefix(part) in ("C", "CY", "CX", "YC") or part.footprint.startswith("Capacitor")
    named |= prefix(part) == "Y" and bool(re.match(r"[\d.,]+ ?[pn]", part.value))
    return named and len({pin.number for pin in part.pins}) == 2


def amount(part: ListedPart, unit: str) -> float | None:
    """The ohms or farads that a value such as `2n2 Y1` or `4k7/1%` gives."""
    for word in re.split(r"[\s_/;]+", re.sub(r"(?<=\d) (?=[pnuµμmkKM][FfΩ]?\b)", "", part.value)):
        try:
            number = parse_quantity(word, unit)
        except ValueError:
            continue
        if unit != "F" or 0 < number < 0.1:  # A bare 222 is a code, not farads.
            return number
    return None


def y_capacitor(part: ListedPart) -> str | None:
    """What shows a capacitor to be made for a barrier, if anything does."""
    if not is_capacitor(part):
        return None
    farads, text = amount(part, "F"), _spaced(f"{part.value} {part.part_number} {part.description}")
    if prefix(part) in ("CY", "YC"):
        return "its reference"
    if _SAFETY_CLASS.search(text) or re.search(r"\b(DE[12][A-Z]\d|VY[12]\d{3})", text):
        return "its safety class"
    if farads is None and (code := re.search(r"(?:^|(?<=[A-Z]))([1-9]\d)([0-6])[JKM]?\b", part.value)):
        farads = int(code[1]) * 10 ** int(code[2]) * 1e-12
    places = [pin.at for pin in part.pins if pin.at]
    stated = re.search(r"_P(\d+\.?\d*)mm", part.footprint)
    wide = (math.dist(*places) if len(places) == 2 else float(stated[1]) if stated else 0.0) >= _SAFETY_PITCH
    if farads is None or farads > _MOST_Y_CAPACITANCE:
        return "its package" if farads is None and wide and _SAFETY_BODY.search(part.footprint) else None
    if re.search(r"\d ?kV|\d{4} ?V|[2-9]\d\d ?V ?AC", text, re.IGNORECASE):
        return "its small value and high voltage"
    return "its small value and its package" if wide or _SAFETY_BODY.search(part.footprint) else None


def is_ordinary(part: ListedPart) -> bool:
    """Whether the file says that the part is something that conducts."""
    if (is_connector(part) and not _is_a_module_on_pins(part)) or _PLAIN_PREFIXES.fullmatch(prefix(part)):
        return True
    return _said_to_conduct(part) or _only_lettered_alike(part) or {"+", "-"} <= {pin.name for pin in part.pins}


def surely_conducts(part: ListedPart) -> bool:
    """A resistor, diode, inductor, fuse, jumper or net tie, which no rule can make an isolator."""
    return bool(_CONDUCTING_PREFIXES.fullmatch(prefix(part))) and len({pin.number for pin in part.pins}) < 4


def _is_a_module_on_pins(part: ListedPart) -> bool:
    """Only its letters make it a connector, and its four pins lie in two pairs that are far apart."""
    places = [pin.at for pin in part.pins if pin.at]
    if len(places) != 4 or _CONNECTOR.search(f"{_library_text(part)} {part.value}") or is_terminal(part):
        return False
    return any(sorted(axis)[2] - sorted(axis)[1] >= _MODULE_SPAN for axis in zip(*places, strict=True))


def _only_lettered_alike(part: ListedPart) -> bool:
    """Transistors are also lettered T, and keys and headers K."""
    pattern = {"T": _TRANSISTOR, "TR": _TRANSISTOR, "K": _KEY_OR_HEADER}.get(prefix(part))
    return bool(pattern and pattern.search(f"{_library_text(part)} {_spaced(part.value)}"))


def _net_count(part: ListedPart) -> int:
    """Without those that KiCad may have named for an open pin."""
    own = "unconnected-", f"Net-({part.ref}-"
    return len({pin.net for pin in part.pins if pin.net and not pin.net.startswith(own)})


def _said_to_conduct(part: ListedPart) -> bool:
    if _CONDUCTS.search(f"{_library_text(part)} {_spaced(part.value)}") or _is_choke_or_regulator(part):
        return True
    return any(map(_ORDINARY.match, _names(part.value, part.part_number)))


def suspect(part: ListedPart) -> Suspicion | None:
    """The kind of isolator that the file makes a part out to be."""
    letters = prefix(part)
    if len({pin.number for pin in part.pins}) < 4 or letters in ("R", "RN", "NT"):
        return None
    plain_part, connector = bool(_PLAIN_PREFIXES.fullmatch(letters)), is_connector(part)
    # A choke has two windings of two ends. More than that on a transformer's bobbin is a transformer.
    if letters == "L" and _net_count(part) > 4 and not _said_to_conduct(part):
        bobbin = _family(part.footprint.rpartition(":")[2])
        if "transformer" in (bobbin, _worded(part.value)) or "flyback" in part.value.lower():
            return Suspicion("transformer", "its footprint" if bobbin else "its value", False)
    texts = {"symbol": _entry(part.symbol), "description": part.description, "footprint": _entry(part.footprint)}
    texts |= {} if plain_part or _CONNECTOR_PREFIXES.fullmatch(letters) else {"value": part.value}
    # A header is often named after its load, but a module on pins is often drawn as a header.
    texts = {what: text for what, text in texts.items() if not (connector and _CONNECTOR.search(text))}
    found = [(kind, f"its {what}") for what, text in texts.items() if (kind := _worded(text))]
    by_number = _family(part.value, part.part_number, part.symbol.rpartition(":")[2])
    if by_number and (by_number.endswith("module") or not connector or "value" in texts):
        found.append((by_number, "its part number"))
    if _is_choke_or_regulator(part) and by_number not in ("optocoupler", "solid-state relay", "isolator"):
        return None
    if not found:
        return None if plain_part or connector or _said_to_conduct(part) else _hinted(part, letters)
    kind, evidence = min(found, key=lambda one: list(_WORDS).index(one[0]))
    sure = by_number or kind not in ("DC/DC module", "current sensor") or _WORDS["isolator"].search(part.description)
    if _said_to_conduct(part) and not (by_number or (sure and kind != "isolator")):
        return None
    return Suspicion(kind, evidence, bool(sure) and not (plain_part or connector))


def _is_choke_or_regulator(part: ListedPart) -> bool:
    value = _spaced(part.value)
    if re.search(_BORROWS, f"{_library_text(part)} {value}", re.IGNORECASE):
        return True
    two_coils = _net_count(part) <= 4 and re.fullmatch(r"(2 ?x ?)?[\d.,]+ ?mH", value, re.IGNORECASE)
    return bool(two_coils or _ORDINARY.match("".join(_names(value)[:1])))


def _hinted(part: ListedPart, letters: str) -> Suspicion | None:
    names = {plain(pin.name or pin.number) for pin in part.pins}
    for kind, patterns in _PIN_SETS:
        if all(any(re.fullmatch(pattern, name) for name in names) for pattern in patterns):
            return Suspicion(kind, "the names of its pins", False)
    if borrowed := _family(part.footprint.rpartition(":")[2]) or _worded(
        "" if _DRIVES.search(part.keywords) else part.keywords
    ):
        return Suspicion(borrowed, "its footprint", False)
    if _only_lettered_alike(part):
        return None
    lettered = (kind for kind, pattern in _PREFIXES.items() if pattern.fullmatch(letters))
    return next((Suspicion(kind, "its reference", False) for kind in lettered), None)
