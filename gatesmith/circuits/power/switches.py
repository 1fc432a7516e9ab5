"""The power switches, and their placing as a six-pack, as half-bridge modules or as discretes."""

from collections.abc import Sequence
from dataclasses import field, replace
from functools import cached_property

from gatesmith.circuits.connectors import header, power_terminal, tap
from gatesmith.circuits.passives import numbered
from gatesmith.circuits.ports import Cut
from gatesmith.model.block import Block
from gatesmith.model.checks import Concern
from gatesmith.model.derating import WITHSTAND_TIME
from gatesmith.model.derived import follows
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.ports import Port
from gatesmith.model.signals import Signal, voltage
from gatesmith.model.switch import SwitchData, arrangement, switch_units
from gatesmith.model.values import Amps, VoltsPerSecond

FULL_DRIVE = 0.8
"""Below this share of its recommended gate voltage, a switch no longer saturates at twice its rated current."""
SHORT_CIRCUIT_AREA = 10
"""The multiple of its rated current at which an IGBT's safe operating area in a short usually ends."""


@frozen
class Switch(Port):
    """A switch position: one device, or several in parallel. A MOSFET's drain and source go by an IGBT's names."""

    name: str
    """Such as `u_high`."""
    devices: tuple[Part, ...]
    emitter: Net
    """What its driver returns to: the Kelvin pin, where there is one."""
    cut: Cut
    kelvin_resistors: tuple[Part, ...] = ()
    """In the gate return of each device in parallel."""

    @property
    def unit(self) -> Part:
        """The first device."""
        return self.devices[0]

    @cached_property
    def data(self) -> SwitchData:
        """Of one device."""
        return SwitchData.of(self.unit.type, self.unit.unit_name)

    @property
    def gates(self) -> list[Net]:
        """One for each device, to be given a resistor of its own."""
        return [device[self.data.pins.gate] for device in self.devices]

    @property
    def gate(self) -> Net:
        return self.gates[0]

    @property
    def collector(self) -> Net:
        return self.unit[self.data.pins.high]

    @property
    def power_emitter(self) -> Net:
        return self.unit[self.data.pins.low]

    @property
    def gate_voltage(self) -> Signal:
        return self.unit.voltage(self.data.pins.gate, self.data.pins.gate_return)

    @property
    def voltage(self) -> Signal:
        return voltage(self.collector, self.power_emitter)

    @property
    def current(self) -> Signal:
        """Into the collectors of all its devices."""
        first, *others = (device.current(self.data.pins.high) for device in self.devices)
        return sum(others, first)

    @property
    def device_current(self) -> Signal:
        """That of the device which carries the most."""
        first, *others = (device.current(self.data.pins.high) for device in self.devices)
        return first.larger(*others)

    @property
    def rated_current(self) -> float:
        return len(self.devices) * self.data.figure("rated_current").typ

    @property
    def full_drive(self) -> float:
        """The least gate voltage that counts as on."""
        return FULL_DRIVE * self.data.gate_on

    @property
    def plateau(self) -> float:
        return self.data.plateau

    def charge(self, swing: float, off: float = 0.0) -> float:
        """The gate charge of all its devices, over a swing that starts at `off` volts."""
        return len(self.devices) * self.data.gate_charge(off + swing, off)

    def limit(self, rating: str) -> float | None:
        """One device's, derated. None where it is not known, which leaves a check unchecked."""
        return self.unit.type.derated(rating) if self.unit.type.has_limit(rating) else None

    @property
    def voltage_limit(self) -> float | None:
        return self.limit(self.data.voltage_rating)

    @property
    def short_circuit_limit(self) -> float:
        """The most current that one device may carry in a short, derated as the time there is."""
        assumed = SHORT_CIRCUIT_AREA * self.data.figure("rated_current").typ
        return WITHSTAND_TIME * (self.data.short_circuit_peak or assumed)

    @property
    def hottest(self) -> float:
        """The junction temperature of the hot benches."""
        return self.data.temperature_limit or self.data.hot_temperature


@frozen
class SwitchSet(Port):
    """The chosen device, from which legs and choppers take their switch positions."""

    type: PartType
    parallel: int
    bus: Rail
    point: OperatingPoint
    withstand_time: float
    modules: tuple[Part, ...] = ()
    """Six-packs, which the legs share."""
    withstand_assumed: bool = False
    free_legs: list[str] = field(default_factory=lambda: list("UVW"))

    @property
    def data(self) -> SwitchData:
        return SwitchData.of(self.type)

    @property
    def short_limit(self) -> float:
        """The time that a switch may spend in a short."""
        return WITHSTAND_TIME * self.withstand_time

    @property
    def short_energy(self) -> float:
        """The heat that one device may take in a short."""
        return self.data.short_circuit_power * self.short_limit

    @property
    def late_concern(self) -> Concern | None:
        """Missing a withstand time that nobody has stated is a hazard. Missing a stated one fails."""
        return Concern.HAZARD if self.withstand_assumed else None

    @property
    def late_remedy(self) -> str:
        state = " If the maker states a time in a short, set `withstand_time`." * self.withstand_assumed
        return f"Choose a DESAT `driver`, or turn off through a smaller resistor.{state}"

    @property
    def thermistor(self) -> Part | None:
        """A six-pack's own, unwired."""
        return next((it.unit("NTC") for it in self.modules if has_thermistor(it.type)), None)

    def packages(self, block: Block, name: str) -> list[Part]:
        """Place the device once for each in parallel."""
        return [block.part(numbered(name, index), self.type.name) for index in range(self.parallel)]

    def leg(self, block: Block, name: str) -> tuple[list[Part], list[Part]]:
        """The high and the low devices of one leg, unwired."""
        if arrangement(self.type) == "discrete":
            return self.packages(block, "high"), self.packages(block, "low")
        letter = ""
        if self.modules:
            if not self.free_legs:
                raise InputError(Problem(f"the {self.type.name} has only three legs", "switch"))
            letter = self.free_legs.pop(self.free_legs.index(name.upper()) if name.upper() in self.free_legs else 0)
        modules = self.modules or self.packages(block, "module")
        return used(block, "high", modules, f"{letter}H"), used(block, "low", modules, f"{letter}L")


def used(block: Block, name: str, modules: Sequence[Part], unit: str) -> list[Part]:
    return [block.use(numbered(name, index), module.unit(unit)) for index, module in enumerate(modules)]


def has_thermistor(kind: PartType) -> bool:
    return "NTC" in kind.units and not kind.off_board


def wire_position(
    block: Block,
    name: str,
    label: str,
    devices: Sequence[Part],
    collector: Net,
    emitter: Net,
    kelvin: Net | None = None,
) -> Switch:
    """Wire devices in parallel. Their Kelvin pins go to `kelvin`, by default a net of their own."""
    pins = SwitchData.of(devices[0].type, devices[0].unit_name).pins
    ret = kelvin or (block.named_net(f"E_{label}") if pins.kelvin else emitter)
    if ret != emitter:
        block.swing(ret, emitter, 0, 0)
    cut = [device.unit_paths.get(device.unit_name or "", device.path) for device in devices]
    returns = []
    for index, device in enumerate(devices):
        own, tag = ret, numbered(label, index)
        device.wire(**{pins.high: collector, pins.low: emitter, pins.gate: block.named_net(f"G_{tag}")})
        if pins.kelvin and len(devices) > 1 and ret != emitter:
            # Joined directly, the Kelvin pins would carry the difference of the devices' load currents.
            own = block.named_net(f"K_{tag}")
            resistor = block.resistor(f"r_kelvin_{tag.lower()}", 0.47, own, ret, part="R1206")
            block.swing(own, ret, 0, 0)
            returns.append(resistor)
        if pins.kelvin:
            device[pins.kelvin] = own
        if device.type.off_board:
            header(block, f"plug_{tag.lower()}", "KEYED-2", {1: device[pins.gate], 2: own})
    return Switch(name, tuple(devices), ret, (*cut, *(resistor.path for resistor in returns)), tuple(returns))


class LegSwitches(Block):
    """Half bridge."""

    phase: str = follows("leg")
    edge_rate: VoltsPerSecond = follows("edge_rate")

    def build(self, switches: SwitchSet, shared_supply: bool) -> tuple[Switch, Switch]:
        """With a `shared_supply`, the low side's return meets the others' at the negative rail."""
        label, bus = self.phase.upper(), switches.bus
        node = self.named_net(f"PHASE_{label}")
        self.switch_node(node, bus, self.edge_rate)
        upper, lower = switches.leg(self, self.phase)
        high = wire_position(self, f"{self.phase}_high", f"{label}H", upper, bus.net, node)
        common = bus.ret if _shares_kelvin(lower[0]) else None
        low = wire_position(self, f"{self.phase}_low", f"{label}L", lower, node, bus.ret, common)
        for devices in (upper, lower):
            self.carry(devices, switches.point.motor_current, high.data.pins.high, high.data.pins.low)
        if shared_supply and low.emitter != bus.ret:
            tie = self.resistor("tie", 0, low.emitter, bus.ret)
            low = replace(low, cut=(*low.cut, tie.path))
            self.note("The 0 ohm tie marks the star point of the low-side returns.")
        if high.unit.type.off_board:
            tap(self, "phase", node, switches.point.motor_current)
        return high, low


def _shares_kelvin(device: Part) -> bool:
    """Whether one pin is the gate return of several switches, as in a module's low sides."""
    kelvin = SwitchData.of(device.type, device.unit_name).pins.kelvin
    returns = [device.type.all_units[unit].pins.get(kelvin or "") for unit in switch_units(device.type)]
    return kelvin is not None and returns.count(device.package_pin(kelvin)) > 1


class SingleSwitch(Block):
    """Switch."""

    def build(self, name: str, switches: SwitchSet, collector: Net, emitter: Net) -> Switch:
        """One position of discretes, for a topology of your own. Declare each switching net with `switch_node`."""
        if arrangement(switches.type) != "discrete":
            raise InputError(
                Problem(f"a single switch takes a discrete, which the {switches.type.name} is not", "switch")
            )
        devices = switches.packages(self, "q")
        self.carry(devices, switches.point.motor_current, switches.data.pins.high, switches.data.pins.low)
        return wire_position(self, name, name.upper(), devices, collector, emitter)


class ChopperSwitch(Block):
    """Brake chopper."""

    current: Amps = follows("motor_current")

    def build(self, switches: SwitchSet, name: str, shared_supply: bool = True) -> Switch:
        """A module's brake switch and diode, or else a leg whose upper switch is held off to serve as the diode.

        Without a `shared_supply`, a Kelvin pin is the gate's own return.
        """
        bus, node = switches.bus, self.named_net(name.upper())
        if "BRAKE" in switches.type.units:
            lower = used(self, "igbt", switches.modules, "BRAKE")
            upper = used(self, "diode", switches.modules, "BRAKE_DIODE")
            for diode in upper:
                diode.wire(A=node, K=bus.net)
        else:
            (upper, lower), pins = switches.leg(self, name), switches.data.pins
            for index, device in enumerate(upper):
                idle = self.net(numbered("idle", index)) if pins.kelvin else node
                device.wire(**{pins.high: bus.net, pins.low: node, pins.gate: idle, pins.gate_return: idle})
        message = "A diode takes the current of the brake resistor's inductance when the chopper turns off"
        missing = [part for part in upper if part.dnp]
        self.check_that("brake_diode", not missing, message, otherwise=f"{message}, but is not fitted", parts=missing)
        self.carry(lower, self.current, *SwitchData.of(lower[0].type, lower[0].unit_name).pins[1:3])
        power_terminal(self, "resistor_high", bus.net, self.current)
        power_terminal(self, "resistor_low", node, self.current)
        self.note("The brake resistor goes between the two terminals.")
        common = bus.ret if shared_supply or _shares_kelvin(lower[0]) else None
        return wire_position(self, name, name.upper(), lower, node, bus.ret, common)


class SpareSwitches(Block):
    """Unused parts of the module."""

    def build(self, module: Part, bus: Rail) -> None:
        """Join each spare gate to its emitter, and leave the other spare pins open."""
        for name in [name for name in module.type.units if name not in module.unit_paths]:
            spare = self.use(name.lower(), module.unit(name))
            if name in switch_units(module.type):
                pins = SwitchData.of(module.type, name).pins
                emitter = module.nets.get(spare.package_pin(pins.gate_return)) or self.net(f"{name.lower()}_emitter")
                spare.wire(**{pins.gate: emitter, pins.gate_return: emitter})
                if emitter != bus.ret:
                    self.swing(emitter, bus.ret, 0, bus.high)
        module.leave_open()
        self.note("Left open, but for any gate, which is tied to its emitter.")
