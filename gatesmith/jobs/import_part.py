"""Write a part file from another tool's description of a power switch."""

import re
import textwrap
from collections.abc import Iterator, Mapping
from pathlib import Path

from gatesmith.jobs.device_figures import figures_of
from gatesmith.jobs.new import create, scalar
from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import fold
from gatesmith.model.part import Curve, Figure, Rating
from gatesmith.model.quantities import format_quantity
from gatesmith.model.section import Section
from gatesmith.model.switch import Arrangement
from gatesmith.readers.devices import Device, read_device
from gatesmith.readers.yaml_file import FORMAT

_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_+.-]{0,79}")
_TITLES = {"igbt": "IGBT", "si": "MOSFET", "sic": "SiC MOSFET"}
_LEGS: dict[Arrangement, tuple[str, ...]] = {"discrete": (), "half-bridge": ("",), "six-pack": ("U", "V", "W")}
_AXES = {
    "by_resistor": "ohm, J",
    "energy": "A, J",
    "foster": "each term's time constant in s, and its K/W",
    "gate_charge": "V, C",
    "": "A, V",
}


@frozen
class Imported:
    file: Path
    name: str
    missing: tuple[str, ...]
    """What the source lacks, and what follows from that."""


def import_part(
    source: Path, folder: Path, name: str | None = None, *, diode: Path | None = None, arrangement: str | None = None
) -> Imported:
    """`diode` describes the freewheeling diode, where a maker keeps that in a file of its own."""
    device = read_device(source)
    if device.technology is None:
        raise InputError(
            Problem("describes a diode. Import its switch, and name this file with --diode", file=str(source))
        )
    if diode:
        _add_diode(device, read_device(diode), diode)
    if arrangement is not None:
        chosen = next((known for known in _LEGS if known == fold(arrangement)), None)
        if chosen is None:
            raise InputError(Problem(f"{arrangement} is not a choice. {suggest(arrangement, _LEGS)}", "--arrangement"))
        device.arrangement = chosen
    else:
        device.remarks.append(f"It is taken to be a {device.arrangement}; --arrangement says otherwise.")
    if name is None:
        name = re.sub(r"[^A-Za-z0-9_+.-]+", "-", device.name or source.stem).strip("-_+.")[:80]
    if not _NAME.fullmatch(name):
        raise InputError(Problem(f"{name!r} is no name for a part; use letters, digits and _ + - .", "--name"))
    figures, ratings = figures_of(device), ratings_of(device)
    missing = tuple(_missing(device, figures, ratings))
    lines = [*_preamble(device, missing), *_identity(device, name), *data_lines(figures, ratings, device.curves)]
    lines += ["evidence:", "  pinout: provisional", f"  sources: [{scalar(device.source)}]"]
    return Imported(create(folder / f"{name}.yaml", lines), name, missing)


def _add_diode(device: Device, diode: Device, file: Path) -> None:
    if diode.technology is not None:
        raise InputError(Problem("describes a switch, not a diode", file=str(file)))
    device.curves |= diode.curves
    device.figures |= diode.figures


def _terminals(device: Device) -> tuple[str, str, str]:
    high, low = "CE" if device.technology == "igbt" else "DS"
    return high, low, low if device.arrangement == "discrete" else f"{low}K"


def ratings_of(device: Device) -> dict[str, Rating]:
    """A limit that is not known stays open, so that its check shows as unchecked."""
    high, low, kelvin = _terminals(device)
    stated, gate = dict(device.ratings), Rating(between=("G", kelvin))
    if device.technology == "igbt":
        gate = Rating(between=("G", kelvin), min=-20, max=20, basis="assumed")
    blocking = Rating(between=(high, low), max=stated.pop("blocking").max)
    unknown = {
        "current": Rating(unit="A"),
        "peak_current": Rating(unit="A"),
        "junction_temperature": Rating(unit="degC"),
    }
    name = "collector_voltage" if device.technology == "igbt" else "drain_voltage"
    return {name: blocking, "gate_voltage": gate, **unknown, **stated}


def _missing(device: Device, figures: Mapping[str, Figure], ratings: Mapping[str, Rating]) -> Iterator[str]:
    yield "pin numbers and a footprint: the part is off the board until it has a `footprint`"
    yield "the figure withstand_time: the time in a short circuit cannot be judged"
    if unknown := [name for name, rating in ratings.items() if rating.max is None]:
        yield f"limits for {', '.join(unknown)}: nothing can be checked or sized against them"
    needed = ["turn_on_energy", "turn_off_energy", *["diode"] * (device.technology == "igbt")]
    needed += ["recovery_energy"] * (device.technology != "sic")
    if absent := [name for name in needed if name not in device.curves]:
        yield f"curves of {', '.join(absent)}: losses are unchecked"
    if "gate_on" not in figures:
        yield "the figures gate_on and gate_off: the levels that are usual for its technology are taken"
    if "external_resistance" not in figures:
        yield "the figure external_resistance: the energies do not rise with your gate resistor"
    if "junction_to_case" not in figures:
        yield "the figure junction_to_case: temperatures are unchecked"
    elif "foster" not in device.curves:
        yield "a Foster network: the junction is taken to follow its loss at once, which errs high"
    if device.technology == "igbt" and "diode_junction_to_case" not in figures:
        yield "the figure diode_junction_to_case: the diode's temperature is unchecked"
    if len({curve.temperature for curve in device.curves.get("turn_on_energy", ())}) == 1:
        yield "switching energies at a second temperature: they are taken to rise as is usual for its technology"
    if assumed := [name for name, entry in (figures | ratings).items() if entry.basis == "assumed"]:  # type: ignore[operator]
        yield f"{', '.join(assumed)}: assumed here, and marked so"


def _preamble(device: Device, missing: tuple[str, ...]) -> Iterator[str]:
    for heading, items in (
        ("Missing from the source; add these from the datasheet:", missing),
        ("Note:", device.remarks),
    ):
        if items:
            yield f"# {heading}"
        for item in dict.fromkeys(items):
            printable = "".join(letter if letter.isprintable() else " " for letter in item)
            yield from textwrap.wrap(printable, 118, initial_indent="# - ", subsequent_indent="#   ")


def _identity(device: Device, name: str) -> Iterator[str]:
    high, low, kelvin = _terminals(device)
    drawn = ("igbt", "igbt") if device.technology == "igbt" else ("nmos", "mosfet")
    title = _TITLES[device.technology or "igbt"] + f" {device.arrangement} module" * (device.arrangement != "discrete")
    yield f"format: {FORMAT}\nname: {scalar(name)}\ndescription: {title}\nkind: switch"
    yield f"technology: {device.technology}\nprefix: Q\nmanufacturer: {scalar(device.manufacturer)}"
    yield f"mpn: {scalar(device.name)}"
    if device.arrangement == "discrete":
        yield f"symbol: {drawn[0]}\nmodel: {drawn[1]}\npins: {{1: G, 2: {high}, 3: {low}}}"
        return
    units = {
        f"{leg}{side}": {"G": f"G_{leg}{side}", high: upper, low: lower, kelvin: f"{low}_{leg}{side}"}
        for leg in _LEGS[device.arrangement]
        for side, upper, lower in (("H", "P", leg or "OUT"), ("L", leg or "OUT", "N"))
    }
    pins = dict.fromkeys(pin for unit in units.values() for pin in unit.values())
    yield f"pins: {_flow({str(number): pin for number, pin in enumerate(pins, 1)})}\nunits:"
    for unit, own in units.items():
        yield f"  {unit}: {{symbol: {drawn[0]}, model: {drawn[1]}, pins: {_flow(own)}}}"


def data_lines(
    figures: Mapping[str, Figure], ratings: Mapping[str, Rating], curves: Mapping[str, list[Curve]]
) -> Iterator[str]:
    yield "ratings:"
    yield from (f"  {name}: {_flow(_stated(rating))}" for name, rating in ratings.items())
    yield "figures:"
    for name, figure in figures.items():
        stated = _stated(figure)
        yield f"  {name}: {stated['typ'] if len(stated) == 1 else _flow(stated)}"
    yield "curves:"
    for name, lines in curves.items():
        yield f"  {name}:  # {next(axes for ending, axes in _AXES.items() if name.endswith(ending))}"
        for curve in lines:
            entries = sorted(_stated(curve).items(), key=lambda entry: entry[0] in ("x", "y"))
            yield "    - " + "\n      ".join(f"{key}: {value}" for key, value in entries)


def _stated(section: Section) -> dict[str, str]:
    return {key: _typed(value) for key, value in section.model_dump(exclude_defaults=True).items()}


def _typed(value: object) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_typed, value))}]"
    if isinstance(value, float | int):
        return f"{value:g}" if not value or abs(value) >= 0.1 else format_quantity(value, "V")[:-1].replace(" ", "")
    return scalar(value)


def _flow(entries: Mapping[str, str]) -> str:
    return f"{{{', '.join(f'{key}: {value}' for key, value in entries.items())}}}"
