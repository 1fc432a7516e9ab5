"""Gate supplies: isolated ones that arrive on a connector, and bootstraps from the low side."""

from gatesmith.circuits.connectors import header
from gatesmith.circuits.gate_drive.ports import GateSupply
from gatesmith.circuits.gate_drive.sizing import (
    bootstrap_capacitor,
    bootstrap_diode_loss,
    bootstrap_inrush,
    bootstrap_resistor,
    least_bootstrap_capacitor,
)
from gatesmith.circuits.power.bridge import Switch
from gatesmith.model.block import Block
from gatesmith.model.nets import Net, Rail
from gatesmith.model.quantities import format_quantity
from gatesmith.model.values import Amps, Farads, Fraction, Hertz, Ohms, Volts

LONGEST_DUTY = 0.9
"""The share of a period that a switch may be on, or off."""

DIODE_DROP = 0.3
"""Of the reverse diode, at the supply's usual load."""

LOWEST_RAIL = 11.0
"""Its loads need not work below this, as every driver has locked out. The bench fails a rail that sags so far."""


class ExternalSupply(Block):
    """Gate supply input."""

    label: str
    positive: Volts
    negative: Volts | None = None
    """A magnitude."""
    tolerance: Fraction = 0.03
    capacity: Amps = 0.15
    reverse_diode: bool = False
    """Guards against a reversed plug; `positive` is what lies behind it."""
    tied: bool = False
    """The return is a net of its own, which a 0 ohm link joins to `common` at the star point."""

    def build(self, common: Net) -> GateSupply:
        ret = self.named_net(f"COM_{self.label}") if self.tied else common
        tie = (self.resistor("tie", 0, ret, common).path,) if self.tied else ()
        if self.reverse_diode:
            inlet = self._arriving("VIN", ret, self.positive + DIODE_DROP)
            positive = self._behind_diode(inlet)
        else:
            inlet = positive = self._arriving("VCC", ret, self.positive)
        negative = [self._arriving("VEE", ret, -self.negative)] if self.negative else []
        pins = dict(enumerate([inlet.net, ret, *(rail.net for rail in negative)], start=1))
        connector = header(self, "connector", f"HEADER-1X0{len(pins)}", pins)
        self.capacitor("c_vcc", 10e-6, positive.net, ret)
        for rail in negative:
            self.capacitor("c_vee", 10e-6, ret, rail.net)
        levels = " and ".join(f"{rail.volts:+g} V" for rail in (inlet, *negative))
        self.assume(
            connector,
            f"The {levels} supply has reinforced insulation to its source, and is isolated from the other ones.",
        )
        self.note(
            f"{levels} within {self.tolerance:.0%}, {format_quantity(self.capacity, 'A')}, from an isolated supply."
        )
        return GateSupply(positive, negative[0] if negative else None, bulk=4.7e-6, cut=tie)

    def _arriving(self, name: str, ret: Net, volts: float) -> Rail:
        net = self.named_net(f"{name}_{self.label}")
        return self.rail(net, ret, volts, tolerance=self.tolerance, external=True, capacity=self.capacity)

    def _behind_diode(self, inlet: Rail) -> Rail:
        diode = self.part("d", "PMEG4010CEH", A=inlet.net, K=self.named_net(f"VCC_{self.label}"))
        self.stress(diode, "current", self.capacity, "all that the supply can give")
        span = (inlet.low - DIODE_DROP, inlet.high - DIODE_DROP)
        return self.rail(diode["K"], inlet.ret, self.positive, span=span, capacity=self.capacity)


class Bootstrap(Block):
    """Bootstrap supply."""

    label: str
    pwm_frequency: Hertz
    steady_load: Amps
    """Driver and current amplifier, for sizing. The bench simulates what they really draw."""
    ripple: Volts = 0.5
    reservoir: Farads | None = None
    series: Ohms | None = None

    def build(self, source: GateSupply, switch: Switch) -> GateSupply:
        feed, period = source.positive, 1 / self.pwm_frequency
        charge = switch.charge(feed.volts)
        diode = self.part("d", "BYG23T", A=self.net("anode"), K=self.named_net(f"VCC_{self.label}"))
        surge = diode.type.ratings["surge_current"].max or 0.0
        needed = bootstrap_capacitor(charge, self.steady_load, LONGEST_DUTY * period, self.ripple).up("E6")
        capacitor = self.capacitor("c", self.reservoir or needed, diode["K"], switch.emitter)
        recharge = bootstrap_resistor(needed, self.ripple, (1 - LONGEST_DUTY) * period, drop=self.ripple)
        resistor = self.resistor("r", self.series or recharge.up("E12"), feed.net, diode["A"], part="R1206")

        mean = self.steady_load + charge * self.pwm_frequency
        inrush = bootstrap_inrush(feed.high, resistor.value) if resistor.value else float("inf")
        self.load(feed, mean, f"bootstrap {self.label}")
        self.stress(diode, "current", mean, "gate charge and steady load")
        self.stress(diode, "surge_current", min(inrush, 1e3 * surge), "first charge")
        self.stress(resistor, "power", mean**2 / (1 - LONGEST_DUTY) * resistor.value, "recharge in the shortest pulse")
        least = least_bootstrap_capacitor(switch.unit.figure("gate_charge").typ, feed.volts - 1)
        message = "Bootstrap capacitor, against ten times the gate's capacitance"
        self.check("bootstrap_capacitance", capacitor.value, "F", message, min=least, parts=[capacitor])
        loss = bootstrap_diode_loss(charge, self.pwm_frequency)
        self.note(f"Turn the low side on first. Gate charge costs {format_quantity(loss, 'W', 2)} in the diode.")

        # The diode drops a volt, the ripple more; a freewheeling low side lifts the rail by its own diode's drop.
        sag = (charge + self.steady_load * LONGEST_DUTY * period) / (self.reservoir or needed)
        lift = switch.unit.figure("diode_voltage").typ
        span = (max(feed.low - 1 - sag, LOWEST_RAIL), feed.high - 0.5 + lift)
        rail = self.rail(diode["K"], switch.emitter, feed.volts - 1, span=span, capacity=feed.capacity)
        return GateSupply(rail, None, bulk=None, bootstrap=(self.path, feed.owner))
