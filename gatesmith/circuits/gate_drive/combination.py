"""Which driver, input stage and gate supply can work together."""

from collections.abc import Iterator
from itertools import product

from gatesmith.circuits.choosing import part_of_kind
from gatesmith.circuits.gate_drive.driver import DriverVariant
from gatesmith.circuits.gate_drive.input_stages import STAGES
from gatesmith.circuits.gate_drive.input_stages.stage import InputStage
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.model.part import Catalogue, PartType

SUPPLIES = ("isolated", "bootstrap", "dcdc")
INPUTS = {"led": "an LED input", "logic": "logic inputs"}


@frozen
class Combination:
    chip: PartType
    driver: type[DriverVariant]
    input_stage: str
    gate_supply: str

    @property
    def stage(self) -> type[InputStage]:
        return STAGES[self.input_stage]

    @property
    def enable_high(self) -> bool:
        return self.stage.enable_high if self.driver.input_kind == "led" else self.driver.enable_high

    @property
    def interlocked(self) -> bool:
        return self.stage.interlocked or self.driver.interlocked

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Each parameter that does not fit the driver, and why."""
        if self.stage.input_kind != self.driver.input_kind:
            has, feeds = INPUTS[self.driver.input_kind], INPUTS[self.stage.input_kind]
            yield "input_stage", f"the {self.chip.name} has {has}, and {self.input_stage} feeds {feeds}"
        if self.driver.needs_negative_rail and self.gate_supply == "bootstrap":
            yield "gate_supply", f"the {self.chip.name} needs a negative rail, which a bootstrap cannot make"


def legal_combinations(library: Catalogue) -> list[Combination]:
    every = product(library.of_kind("gate_driver"), STAGES, SUPPLIES)
    combinations = (Combination(chip, _variant(library, chip), *rest) for chip, *rest in every if chip.block)
    return [combination for combination in combinations if not any(combination.conflicts())]


def combine(library: Catalogue, driver: str, input_stage: str | None, gate_supply: str = "isolated") -> Combination:
    """Without an `input_stage`, the first that fits the driver. What cannot work is refused, with what can."""
    chip = part_of_kind(library, "gate_driver", driver, "driver")
    variant = _variant(library, chip)
    fitting = next(name for name, stage in STAGES.items() if stage.input_kind == variant.input_kind)
    chosen = Combination(chip, variant, input_stage or fitting, gate_supply)
    if problems := [_refusal(library, chosen, parameter, why) for parameter, why in chosen.conflicts()]:
        raise InputError(*problems)
    return chosen


def _refusal(library: Catalogue, chosen: Combination, parameter: str, why: str) -> Problem:
    legal, wanted = legal_combinations(library), getattr(chosen, parameter)
    choices = dict.fromkeys(getattr(other, parameter) for other in legal if other.chip.name == chosen.chip.name)
    drivers = dict.fromkeys(other.chip.name for other in legal if getattr(other, parameter) == wanted)
    return Problem(f"{why}. It works with {', '.join(choices)}; {wanted} works with {', '.join(drivers)}.", parameter)


def _variant(library: Catalogue, chip: PartType) -> type[DriverVariant]:
    variant = library.block_for(chip)
    if not issubclass(variant, DriverVariant):
        raise InputError(Problem(f"the block of {chip.name}, {variant.__name__}, is no GateDriver", "driver"))
    return variant
