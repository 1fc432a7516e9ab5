"""The blocks' sizing formulas, one at a time."""

from collections.abc import Mapping
from inspect import Parameter
from typing import Any

from gatesmith.jobs.discover import calculations
from gatesmith.jobs.result import FORMAT
from gatesmith.model.calculation import Calculation
from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import fold
from gatesmith.model.values import Unsizable, Value


@frozen
class Worked:
    """One calculation with its inputs, defaults included, and its result."""

    name: str
    calculation: Calculation[...]
    inputs: Mapping[str, float]
    value: Value

    def __repr__(self) -> str:
        return f"<Worked {self.name}: {self.working}>"

    @property
    def working(self) -> str:
        return self.value.working

    @property
    def unit(self) -> str:
        return self.calculation.quantities["return"].unit

    def to_json(self) -> dict[str, Any]:
        described = describe(self.name, self.calculation)
        for entry in described["inputs"]:
            entry["value"] = self.inputs[entry["name"]]
        return {"format": FORMAT, "status": "pass", **described, "value": self.value, "working": self.working}


def calc(name: str, inputs: Mapping[str, object]) -> Worked:
    known = calculations()
    name = fold(name).replace("-", "_")
    calculation = known.get(name)
    if calculation is None:
        raise InputError(f"there is no calculation {name}. {suggest(name, known)}")
    parameters = calculation.signature.parameters
    spelling = {fold(parameter): parameter for parameter in parameters} | dict(calculation.formerly)
    numbers = {key: p.default for key, p in parameters.items() if p.default is not Parameter.empty}
    problems = []
    for typed_key, typed in inputs.items():
        if (key := spelling.get(fold(typed_key))) is None:
            problems.append(Problem(f"no such input. {suggest(typed_key, parameters)}", typed_key))
            continue
        try:
            numbers[key] = calculation.quantities[key].parse(typed)
        except ValueError as error:
            problems.append(Problem(str(error), key))
    for key in parameters:
        if key not in numbers and fold(key) not in map(fold, inputs):
            unit = calculation.quantities[key].unit
            problems.append(Problem(f"is required, {f'in {unit}' if unit else 'as a plain number'}", key))
    if problems:
        raise InputError(*problems)
    return Worked(name, calculation, {key: numbers[key] for key in parameters}, _solved(calculation, numbers))


def describe(name: str, calculation: Calculation[...]) -> dict[str, Any]:
    inputs = [
        {"name": key, "unit": calculation.quantities[key].unit, "default": None if p.default is p.empty else p.default}
        for key, p in calculation.signature.parameters.items()
    ]
    return {
        "name": name,
        "summary": calculation.summary,
        "formula": calculation.formula,
        "inputs": inputs,
        "unit": calculation.quantities["return"].unit,
    }


def _solved(calculation: Calculation[...], numbers: Mapping[str, float]) -> Value:
    try:
        value = calculation(**numbers)
    except Unsizable as error:
        raise InputError(str(error)) from None
    possible = value >= 0 or calculation.quantities["return"].sign == "any"
    if not (possible and abs(value) < float("inf")):
        raise InputError(f"there is no solution for these inputs: {value.working}")
    return value
