"""How a SPICE model that a part file names is bound to the part's units and pins."""

from collections.abc import Collection, Mapping
from typing import Annotated, Self

from pydantic import ConfigDict, WithJsonSchema

from gatesmith.model.errors import suggest
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import Parameters, fold
from gatesmith.model.quantities import parse_quantity

POWER_PIN_OF = {"EK": "E", "SK": "S"}
"""A switch without a Kelvin pin has that terminal on its emitter or source."""

JUNCTION_TEMPERATURE = "junction_temperature"

_OPEN = ("open", "nc", "none")

Connection = Annotated[
    str | tuple[str, ...] | None,
    WithJsonSchema({"type": ["string", "number", "array", "null"], "items": {"type": ["string", "number"]}}),
]

Pins = Mapping[str, str]
"""A unit's own name for each pin, and the package's name for it."""


@frozen
class Terminal:
    """What one port of a subcircuit is joined to. With no pins and no level, it is open."""

    pins: tuple[str, ...] = ()
    level: float | str | None = None
    """Volts above node 0, which thermal ports read as degrees C; or the name of a condition that benches set."""


class VendorModel(Parameters):
    """A subcircuit in a vendor's file, and what each of its ports is joined to."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    file: str
    subckt: str
    ports: dict[str, Connection]
    """For each port: a pin, a list of pins, a number to hold it at, `junction_temperature`, or `open`."""

    def terminals(self, pins: Collection[str]) -> dict[str, Terminal]:
        """By port, in lower case. Raises ValueError if the model does not fit a unit with these pins."""
        known = {fold(kelvin): power for kelvin, power in POWER_PIN_OF.items() if power in pins}
        known |= {fold(pin): pin for pin in pins}
        return {port.lower(): _terminal(typed, known) for port, typed in self.ports.items()}

    def unbound(self, pins: Collection[str]) -> list[str]:
        """The pins that no port stands for."""
        bound = {pin for terminal in self.terminals(pins).values() for pin in terminal.pins}
        return [pin for pin in pins if pin not in bound]

    def fits(self, pins: Collection[str]) -> bool:
        try:
            return any(terminal.pins for terminal in self.terminals(pins).values())
        except ValueError:
            return False

    def in_terms_of(self, unit: Pins) -> Self:
        """With the unit's own names in place of the package's."""
        own = {fold(package): pin for pin, package in unit.items()}
        ports = {
            port: tuple(own.get(fold(pin), pin) for pin in typed)
            if isinstance(typed, tuple)
            else own.get(fold(typed), typed)
            for port, typed in self.ports.items()
        }
        return self.model_copy(update={"ports": ports})


Binding = str | VendorModel | None


def spread(model: str | VendorModel, units: Mapping[str, tuple[Pins, Binding]]) -> dict[str, Binding]:
    """The units that take a model which is named for the whole part. Raises ValueError if none would."""
    if isinstance(model, str):
        takers = [name for name, (_, own) in units.items() if own is None] or list(units)
        if len({frozenset(units[name][0]) for name in takers}) > 1:
            raise ValueError(
                f"its units differ in their pins, so name the model {model} under each unit that it is for"
            )
        return dict.fromkeys(takers, model)
    free = {name: pins for name, (pins, own) in units.items() if not isinstance(own, VendorModel)}
    if not free:
        raise ValueError(f"every unit has a vendor's model of its own, so {model.subckt} would not be used")
    for form in (model, *map(model.in_terms_of, free.values())):
        if takers := [name for name, pins in free.items() if form.fits(pins)]:
            return dict.fromkeys(takers, form)
    kinds = "; or ".join(dict.fromkeys(", ".join(pins) for pins in free.values()))
    raise ValueError(
        f"the model {model.subckt} fits none of its units, so it would not be used. Each unit is simulated alone: "
        f"name the subcircuit of one unit, and give its ports that unit's pins ({kinds})."
    )


def _terminal(typed: str | tuple[str, ...] | None, known: Mapping[str, str]) -> Terminal:
    if isinstance(typed, str) and fold(typed) not in known:
        if fold(typed) in _OPEN:
            return Terminal()
        if fold(typed) == JUNCTION_TEMPERATURE:
            return Terminal(level=JUNCTION_TEMPERATURE)
        if typed.lstrip("+-.")[:1].isdigit():
            return Terminal(level=parse_quantity(typed))
    names = (typed,) if isinstance(typed, str) else typed or ()
    if strange := [name for name in names if fold(name) not in known]:
        raise ValueError(f"there is no pin {strange[0]}. {suggest(strange[0], known.values())}")
    return Terminal(tuple(dict.fromkeys(known[fold(name)] for name in names)))
