"""The JSON of transistordatabase, which holds curves that people have digitised from datasheets.

In it, 0 and null both stand for a figure that is not given.
"""

import json
import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from gatesmith.model.frozen import frozen
from gatesmith.model.part import Curve, Figure, Rating, Technology
from gatesmith.readers.devices.device import MOST_POINTS, Device, Point, Unusable, checked, rounded

_TECHNOLOGIES: dict[str, Technology] = {"igbt": "igbt", "mosfet": "si", "sic-mosfet": "sic"}
_DISCRETE = re.compile(r"(PG-)?(TO|D2?PAK|SO|[A-Z]*[DQ]FN|TOLL|H[DS]|ISOTOP)", re.IGNORECASE)
_IGBT_TEST_VOLTAGE = 25.0


@frozen
class _Record:
    """An object of the file, whose entries are checked as they are read."""

    entries: dict[str, Any]
    place: str = ""

    def text(self, key: str) -> str:
        value = self.entries.get(key)
        return " ".join(value.split())[:200] if isinstance(value, str) else ""

    def number(self, key: str) -> float | None:
        value = self.entries.get(key)
        return None if value is None else checked(value, self.place + key)

    def positive(self, key: str) -> float | None:
        value = self.number(key)
        if value is not None and value < 0:
            raise Unusable(f"has a negative {self.place}{key}")
        return value or None

    def record(self, key: str) -> "_Record":
        return self._inner(self.entries.get(key) or {}, key)

    def records(self, key: str) -> list["_Record"]:
        return [self._inner(item, key) for item in self._list(self.entries.get(key), key)]

    def numbers(self, key: str) -> list[float]:
        return [checked(item, self.place + key) for item in self._list(self.entries.get(key), key)]

    def graph(self, key: str) -> list[Point]:
        axes = [self._list(axis, key) for axis in self._list(self.entries.get(key), key)]
        if axes and (len(axes) != 2 or len(axes[0]) != len(axes[1])):
            raise Unusable(f"needs two lists of one length for {self.place}{key}")
        return [(checked(x, self.place + key), checked(y, self.place + key)) for x, y in zip(*axes, strict=True)]

    def _inner(self, value: object, key: str) -> "_Record":
        if not isinstance(value, dict):
            raise Unusable(f"needs keys and values for {self.place}{key}")
        return _Record(value, f"{self.place}{key}.")

    def _list(self, value: object, key: str) -> list[Any]:
        if value and (not isinstance(value, list) or len(value) > MOST_POINTS):
            raise Unusable(f"needs a list of at most {MOST_POINTS} items for {self.place}{key}")
        return value if isinstance(value, list) else []


def read_transistordatabase(text: str) -> Device:
    try:
        root = _Record(json.loads(text))
    except ValueError as error:
        raise Unusable(f"is not valid JSON: {error}") from None
    if not root.text("type") or not root.record("switch").entries:
        raise Unusable("is not a file of transistordatabase: it lacks `type` or `switch`")
    if root.text("type").lower() not in _TECHNOLOGIES:
        raise Unusable(f"describes a {root.text('type')}; IGBT, MOSFET and SiC-MOSFET can be imported")
    device = _identity(root)
    switch, diode = root.record("switch"), root.record("diode")
    on, off = _drive_levels(device, switch)
    _conduction(device, "on_state", switch, on)
    if "on_state" not in device.curves:
        raise Unusable("has no on-state curve under switch.channel")
    _conduction(device, "diode", diode, off)
    for name, chip, key in (("turn_on", switch, "e_on"), ("turn_off", switch, "e_off"), ("recovery", diode, "e_rr")):
        _energies(device, f"{name}_energy", chip, key)
    _gate_charge(device, switch)
    _ratings(device, root)
    _capacitances(device, root)
    _thermal(device, "", switch.record("thermal_foster"))
    _thermal(device, "diode_", diode.record("thermal_foster"))
    _case_to_sink(device, root)
    return device


def _identity(root: _Record) -> Device:
    housing, issue = root.text("housing_type"), root.text("datasheet_date")
    source = f"{root.text('manufacturer')} datasheet{f' of {issue}' * bool(issue)}, as digitised for transistordatabase"
    if author := root.text("author"):
        source += f" by {author}"
    name = root.text("name").partition("_")[2] or root.text("name")
    device = Device(name, root.text("manufacturer"), _TECHNOLOGIES[root.text("type").lower()], source.strip())
    if housing and not _DISCRETE.match(housing):
        device.arrangement = "half-bridge"
    for name, key in (("gate_resistance", "r_g_int"), ("rated_current", "i_cont")):
        if value := root.positive(key):
            device.figures[name] = Figure(typ=value)
    return device


def _drive_levels(device: Device, switch: _Record) -> tuple[float, float]:
    """Those of the switching tests, or else the usual ones among the curves that there are."""

    def levels(records: Iterable[_Record], key: str = "v_g") -> list[float]:
        return [level for record in records if (level := record.number(key)) is not None]

    turn_on, turn_off = (switch.records(key) or switch.records(f"{key}_meas") for key in ("e_on", "e_off"))
    usual = 10.0 if device.technology == "si" else 15.0
    tested = [level for level in levels(turn_on) if level > 0]
    drawn = min(levels(switch.records("channel")), key=lambda level: abs(level - usual), default=usual)
    on = tested[0] if tested else drawn
    lows = [level for level in (*levels(turn_off, "v_g_off"), *levels(turn_off)) if level <= 0]
    off = lows[0] if lows else -8.0 if device.technology == "igbt" else 0.0
    device.figures["gate_on"] = Figure(typ=on, basis="datasheet" if tested else "assumed")
    device.figures["gate_off"] = Figure(typ=off, basis="datasheet" if lows else "assumed")
    return on, off


def _conduction(device: Device, name: str, chip: _Record, gate: float) -> None:
    """At each temperature, the curve whose gate voltage is nearest. A line of zero current ends at the knee."""

    def distance(record: _Record) -> float:
        level = record.number("v_g")
        return 0.0 if level is None else abs(level - gate)

    channels = chip.records("channel")
    nearest = min(map(distance, channels), default=0.0)
    lines = {record.number("t_j"): record for record in channels if distance(record) == nearest}
    for temperature, record in sorted(lines.items(), key=lambda line: line[0] or 0.0):
        points = sorted((max(amps, 0.0), abs(volts)) for volts, amps in record.graph("graph_v_i"))
        if name == "on_state" and device.technology != "igbt":
            points = [(0.0, 0.0), *(point for point in points if point[0] > 0)]
        device.add_curve(name, points, temperature=temperature, gate_voltage=record.number("v_g"))


def _energies(device: Device, name: str, chip: _Record, key: str) -> None:
    records = chip.records(key)
    if not records and (records := chip.records(f"{key}_meas")):
        against = next(filter(None, (record.text("commutation_device") for record in records)), "another diode")
        device.remarks.append(
            f"The curves of {name} were measured against {against}. A bridge commutates with its own diodes, "
            "whose recovery can cost far more."
        )
    for record in records:
        conditions = {"temperature": record.number("t_j"), "voltage": record.positive("v_supply")}
        if conditions["voltage"] is None:
            device.remarks.append(f"A curve of {name} states no voltage, and is left out.")
            continue
        points = record.graph("graph_i_e")
        if (joules := record.positive("e_x")) and (amps := record.positive("i_x")) and not points:
            points = [(0.0, 0.0), (amps, joules)]
        device.add_curve(name, _not_negative(points), gate_resistor=record.number("r_g"), **conditions)
        by_resistor = _not_negative(record.graph("graph_r_e"))
        device.add_curve(f"{name}_by_resistor", by_resistor, current=record.positive("i_x"), **conditions)


def _not_negative(points: Iterable[Point]) -> list[Point]:
    return [(x, max(y, 0.0)) for x, y in points if x >= 0]


def _gate_charge(device: Device, switch: _Record) -> None:
    record = max(switch.records("charge_curve"), key=lambda record: record.number("v_supply") or 0.0, default=None)
    if record is None or len(points := sorted(record.graph("graph_q_v"))) < 3:
        return
    if not (5 < points[-1][1] < 40 and 0 < points[-1][0] - points[0][0] < 1e-4):
        device.remarks.append("Its gate charge curve is not in coulombs and volts, and is left out.")
        return
    rising = [(points[0][1], points[0][0])]
    for charge, volts in points[1:]:  # A digitised plateau may dip.
        rising.append((max(volts, rising[-1][0] + 0.01), charge))
    device.add_curve("gate_charge", rising, voltage=record.positive("v_supply"), current=record.positive("i_channel"))
    slopes = [((q1 - q0) / (v1 - v0), v0) for (v0, q0), (v1, q1) in pairwise(rising) if v0 > 2]
    steepest = max((slope for slope, _ in slopes), default=0.0)
    if (amps := record.positive("i_channel")) and steepest > 0:
        start = min(volts for slope, volts in slopes if slope > min(steepest / 2, 1.5 * slopes[-1][0]))
        device.figures["plateau_voltage"] = Figure(typ=rounded(start, 2), note="where the gate charge curve flattens")
        device.figures["plateau_current"] = Figure(typ=amps)


def _ratings(device: Device, root: _Record) -> None:
    device.ratings = {
        "blocking": Rating(max=root.positive("v_abs_max")),
        "current": Rating(unit="A", max=root.positive("i_cont"), note="continuous; the file does not say how hot"),
        "peak_current": Rating(unit="A", max=root.positive("i_abs_max")),
    }
    stated = [limit for chip in ("switch", "diode") if (limit := root.record(chip).positive("t_j_max"))]
    drawn = max((curve.temperature or 0.0 for curve in device.curves["on_state"]), default=0.0)
    if stated and 100 <= drawn < min(stated):
        note = f"for switching: where its curves end, as {min(stated):g} C is its absolute limit"
        device.ratings["junction_temperature"] = Rating(unit="degC", max=drawn, basis="assumed", note=note)
    elif stated and drawn >= 100:
        device.ratings["junction_temperature"] = Rating(unit="degC", max=min(stated))
    elif stated:
        note = f"for switching: 25 K under its absolute limit of {min(stated):g} C"
        device.ratings["junction_temperature"] = Rating(unit="degC", max=min(stated) - 25, basis="assumed", note=note)


def _capacitances(device: Device, root: _Record) -> None:
    """An IGBT's are stated at 25 V, and a MOSFET's at the voltage of its switching tests."""
    tested = [curve.voltage for curve in device.curves.get("turn_on_energy", ()) if curve.voltage]
    volts = max(tested, default=(device.ratings["blocking"].max or 0.0) * 2 / 3)
    if device.technology == "igbt":
        volts = _IGBT_TEST_VOLTAGE
    elif volts:
        device.figures["capacitance_voltage"] = Figure(typ=rounded(volts))
    for name, key in (("input", "c_iss"), ("output", "c_oss"), ("reverse", "c_rss")):
        points = sorted(dict(next((record.graph("graph_v_c") for record in root.records(key)), [])).items())
        curve = Curve(x=tuple(x for x, _ in points), y=tuple(y for _, y in points)) if points else None
        farads = root.positive(f"{key}_fix") or (curve.at(min(volts, curve.x[-1])) if curve else 0.0)
        if farads > 0:
            device.figures[f"{name}_capacitance"] = Figure(typ=rounded(farads))
        if curve and name == "output" and device.technology != "igbt" and volts:
            steps = [0.0, *(x for x in curve.x if 0 < x < volts), volts]
            charge = sum((curve.at(a) + curve.at(b)) / 2 * (b - a) for a, b in pairwise(steps))
            device.figures["output_charge"] = Figure(typ=rounded(charge), note="the area under its curve of Coss")


def _thermal(device: Device, prefix: str, foster: _Record) -> None:
    total, resistances, times = (
        foster.positive("r_th_total"),
        foster.numbers("r_th_vector"),
        foster.numbers("tau_vector"),
    )
    if len(resistances) != len(times) or not any(resistances):
        resistances = times = []
    summed = sum(resistances)
    if total and summed and abs(summed / total - 1) > 0.05:
        done = "It is scaled up to that" if summed < total else "The larger is kept"
        device.remarks.append(
            f"Its {prefix}foster network adds up to {summed:.3g} K/W, against a stated {total:g} K/W. {done}."
        )
    if total := max(total or 0.0, summed):
        device.figures[f"{prefix}junction_to_case"] = Figure(typ=rounded(total))
        terms = zip(times, resistances, strict=True)
        device.add_foster(f"{prefix}foster", ((time, each * total / summed) for time, each in terms if each))


def _case_to_sink(device: Device, root: _Record) -> None:
    """`r_th_cs` is for the whole package, and the other two for one switch and one diode."""
    chips = [ohms for key in ("r_th_switch_cs", "r_th_diode_cs") if (ohms := root.positive(key))]
    switches = 2 if device.arrangement == "half-bridge" else 1
    if whole := root.positive("r_th_cs") or (chips and 1 / (switches * sum(1 / ohms for ohms in chips))):
        device.figures["case_to_sink"] = Figure(typ=rounded(whole), note="of the whole package")
