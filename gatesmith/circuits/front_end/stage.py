"""The stages of the front end, which add nothing while the supply is `dc`."""

import math
from dataclasses import replace
from typing import Annotated, Literal

from gatesmith.circuits.choosing import refuse_unused
from gatesmith.circuits.front_end import benches
from gatesmith.circuits.front_end.bank import BulkBank, BusLamp, choose_bank
from gatesmith.circuits.front_end.benches import FrontEnd
from gatesmith.circuits.front_end.brake import BrakeResistor, Braking
from gatesmith.circuits.front_end.lines import BatteryInput, DiodeBridge, FusedMains
from gatesmith.circuits.front_end.precharge import PrechargeRelay, PrechargeTimer, charging_time
from gatesmith.circuits.front_end.supply import Supply, SupplyKind
from gatesmith.circuits.gate_drive.ports import Drivers
from gatesmith.circuits.gate_drive.stages import SupplySet
from gatesmith.circuits.ports import Analog, BusPeak, ControlRails, Fault, Readings
from gatesmith.circuits.power.dc_link import DcLink, OwnBank
from gatesmith.circuits.power.half_bridge import BrakeChopper
from gatesmith.circuits.power.switches import SwitchSet
from gatesmith.model.block import Block, Stage
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.insulation import Insulation
from gatesmith.model.nets import Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.parameters import Parameters
from gatesmith.model.plausible import Plausible
from gatesmith.model.values import Celsius, Fraction, Hertz, Ohms, Ratio, Seconds, Volts

CHOPPER = "IKW40N120H3"
"""The brake switch beside a six-pack that has none."""
_UNDERVOLTAGE = {"single-phase": 0.68, "three-phase": 0.75}
"""Of the peak: as high as low mains and the ripple allow. A battery empties to less."""
_EMPTY_BATTERY = 0.6
_BATTERY_RISE = 1.05
"""What a braking motor may lift the bus to, under the lowest level of an overvoltage trip."""
_UNKNOWN_BANK = 1e-3


class FrontEndSettings(Parameters):
    supply: SupplyKind = "dc"
    """What feeds the drive. With dc, the rectifier, precharge and bulk capacitors are somebody else's."""
    mains_frequency: Annotated[Hertz, Plausible(16, 400)] = 50.0
    """The lowest that the drive is to run on."""
    short_circuit_ratio: Annotated[Ratio, Plausible(5, 5000)] | None = None
    """The supply's short-circuit power over the drive's: 250 for mains, 40 for a battery. A line choke lowers it."""
    undervoltage_trip: Annotated[Volts, Plausible(5, 2000)] | None = None
    """The bus below which the bridge stops and the precharge relay opens; by default 60 to 75 % of the peak."""
    discharge_time: Annotated[Seconds, Plausible(1, 3600)] = 300.0
    """The wait on the drive's label, in which its bulk capacitors must empty."""
    bank_air: Annotated[Celsius, Plausible(-40, 125)] = 55.0
    """Around the bulk capacitors, as a mean over their life."""
    bank_life: Annotated[Ratio, Plausible(100, 131_400)] = 50_000.0
    """Hours at full load that the bulk capacitors must last."""
    brake: bool | Literal["mains"] = False
    """Adds a brake chopper and its resistor. With `mains`, only if the supply is the mains."""
    brake_power: Annotated[Fraction, Plausible(0.001, 1)] = 1.0
    """What the brake must take, as a share of the drive's power."""

    @property
    def has_brake(self) -> bool:
        return self.supply.endswith("-phase") if self.brake == "mains" else self.brake is True

    @property
    def choppers(self) -> tuple[str, ...]:
        """For the gate drive's `singles`."""
        return ("brake",) * self.has_brake

    def insulation_for(self, stated: Insulation) -> Insulation:
        """`supply` says what feeds the drive. Only a battery that a charger joins to the mains is stated apart."""
        if self.supply == "dc" or (self.supply == "battery" and stated.mains):
            return stated
        follows = "mains" if self.supply == "three-phase" else self.supply
        if stated.supply not in ("mains", follows):
            raise InputError(
                Problem(f"follows from supply, which is {self.supply}. Leave it out.", "insulation.supply")
            )
        return stated.model_copy(update={"supply": follows})


class PowerInput(Stage, FrontEndSettings):
    """The DC link, and what feeds it.

    Include it, and then `Precharge`. It adds the fuses, the rectifier, the bulk capacitors and the lamp.
    """

    insulation: Insulation = Insulation.model_construct()
    bleeder_resistor: Ohms | None = None
    """Each resistor of the string that empties the film capacitors."""

    def build(self, point: OperatingPoint) -> Rail:
        supply, link = self._supply(point), DcLink(bleeder_resistor=self.bleeder_resistor)
        self.offer(supply)
        if not supply.is_mains:
            refuse_unused(self, "the supply is no mains", "mains_frequency")
        if self.supply == "dc":
            unused = ("short_circuit_ratio", "undervoltage_trip", "discharge_time", "bank_air", "bank_life")
            refuse_unused(self, "with a dc supply the front end is not on the board", *unused)
            return self.add("dc_link", link, point)
        bank = choose_bank(self.library, supply, point.bulk_capacitance, self.bank_air, self.bank_life)
        cut = (self.path_of("bank"), self.path_of("bus_lamp"))
        bus = self.add("dc_link", link, point, OwnBank(bank.feed, bank.switching_rating, self.discharge_time, cut))
        self.offer(BusPeak(supply.high))
        cans = self.add("bank", BulkBank(), bank, bus, self.discharge_time, self.bank_air, self.bank_life)
        self.add("bus_lamp", BusLamp(), bus)
        if supply.is_mains:
            lines = self.add("input", FusedMains(), bank, bus)
            bridge, source = self.add("rectifier", DiodeBridge(), bank, lines, bus)
        else:
            lines = self.add("input", BatteryInput(), bank, bus)
            bridge, source = None, lines.fused["plus"]
        paths = (bus.owner, self.path_of("input"), *([bridge.path] if bridge else []), *cut)
        self.offer(FrontEnd(bank, tuple(cans), lines, bridge, source, bus, paths, cut[:1]))
        self.at_end(_warn_of_missing_protection)
        return bus

    def _supply(self, point: OperatingPoint) -> Supply:
        mains, peak = self.insulation.mains, point.bus_voltage
        ratio = self.short_circuit_ratio or (40.0 if self.supply == "battery" else 250.0)
        if mains and self.supply.endswith("-phase"):
            peak = math.sqrt(2) * mains
            if peak > 1.01 * point.bus_voltage:
                message = f"is below the {peak:.0f} V that {mains:g} V of insulation.mains rectifies to"
                raise InputError(Problem(message, "bus_voltage"))
        peak = min(peak, point.bus_voltage)
        level = self.undervoltage_trip or _UNDERVOLTAGE.get(self.supply, _EMPTY_BATTERY) * peak
        if not 0.3 * peak <= level <= 0.85 * peak:
            message = f"must lie between {0.3 * peak:.0f} and {0.85 * peak:.0f} V, or the relay closes early or never"
            raise InputError(Problem(message, "undervoltage_trip"))
        return Supply(self.supply, peak, self.mains_frequency, ratio, level, point)


def _warn_of_missing_protection(design: Block) -> None:
    faults = {fault.name for fault in design.offered(Fault)}
    if "precharge" not in faults:
        raise InputError("the supply reaches the DC link only through a precharge. Include Precharge after PowerInput")
    if design.offered(Supply)[0].is_mains and not design.offered(Braking) and "overvoltage" not in faults:
        message = "No protection against a braking motor, whose energy the rectifier cannot return to the mains."
        design.hazard("regeneration", message, remedy="Set `brake: true` or `overvoltage_trip`.")


class Precharge(Stage, FrontEndSettings):
    """The precharge of the DC link.

    Include it, and give its faults to `Protection`: they hold the bridge off until the relay has closed.
    """

    insulation: Insulation = Insulation.model_construct()

    def build(self, readings: Readings | None, rails: ControlRails) -> list[Fault]:
        fronts = self.offered(FrontEnd)
        if not fronts:
            return []
        if readings is None or readings.bus is None or rails.inlet is None:
            message = "needs the bus reading and the 24 V inlet to close its precharge relay, unless it is dc"
            raise InputError(Problem(message, "supply"))
        supply = fronts[0].supply
        # Above 300 V to earth, the mains brings the next larger surge.
        to_earth = self.insulation_for(self.insulation).volts_to_earth(supply.peak)
        impulse = 8000.0 if supply.is_mains and to_earth > 300 else 0.0
        return [self.add("precharge", TimedPrecharge(), fronts[0], readings.bus, rails, rails.inlet, impulse)]


class TimedPrecharge(Block):
    """Precharge."""

    def build(self, front: FrontEnd, reading: Analog, rails: ControlRails, coil: Rail, impulse: float) -> Fault:
        supply = front.supply
        bypass = self.add("bypass", PrechargeRelay(), front.bank, front.source, front.bus, coil, impulse)
        timer = self.add("timer", PrechargeTimer(), supply, bypass, reading, rails)
        gap = 0.95 - supply.undervoltage / supply.peak
        duration = 1.3 * (charging_time(supply, bypass.time_constant, 0.0, gap) + timer.wait) + 0.1
        benches.bench_inrush(self, front, bypass, timer, reading, rails, duration)
        benches.bench_undervoltage(self, front, bypass, timer.ready, reading, rails)
        benches.bench_restart(self, front, bypass, coil)
        if supply.is_mains:
            benches.bench_full_load(self, front, bypass, coil)
        else:
            benches.bench_regeneration(self, front, bypass, coil, _BATTERY_RISE * supply.peak)
        return Fault(timer.ready, (self.path,), "precharge", slow=True, trip_level=(supply.undervoltage, "V"))


class Brake(Stage, FrontEndSettings):
    """The brake chopper and its resistor.

    Include it after `PowerInput`, with `choppers` among the gate drive's `singles`.
    """

    def build(self, switches: SwitchSet, supplies: SupplySet, drivers: Drivers) -> Braking | None:
        if not self.has_brake:
            refuse_unused(self, "there is no brake", "brake_power")
            return None
        if self.supply == "battery":
            self.refuse("brake", "has no effect, because a battery takes what the motor returns")
        braking = Braking.of(self.offered(Supply)[0], self.brake_power)
        self.offer(BusPeak(braking.full_voltage))
        if switches.modules and "BRAKE" not in switches.type.units:
            kind = self.library.part(CHOPPER)
            count = math.ceil(braking.most_current / kind.usable("current"))
            switches = replace(switches, type=kind, parallel=count, modules=())
            supplies = replace(supplies, switches=switches)
        driven = self.add("brake", BrakeChopper(), switches, supplies, drivers)
        front = next(iter(self.offered(FrontEnd)), None)
        farads = front.bank.farads if front else switches.point.bulk_capacitance or _UNKNOWN_BANK
        self.add(
            "brake_resistor",
            BrakeResistor(),
            braking,
            driven.switch,
            switches,
            front.bank_cut if front else (),
            farads,
        )
        return braking
