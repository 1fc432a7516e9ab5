"""A deck's text with its values left open: all that a worker needs to run it for any board."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from gatesmith.model.frozen import frozen
from gatesmith.spice.names import comment, number
from gatesmith.spice.variation import ROOM, Knob, Point

RUN_ENDS = "end_of_run"
JOINING = ("-D", "then=;")
"""The flags that a joined batch needs. A semicolon in the file itself would start a comment."""


@frozen
class Program:
    circuit: str
    """Elements, models and options. Each knob's value is a parameter in braces."""
    nominal_script: str
    script: str
    """The analysis and the measurements, for a board other than the nominal one."""
    calibration: str
    """What is run at 25 C before `script`, if any check is calibrated."""
    parameters: tuple[str, ...]
    knobs: tuple[Knob, ...]
    printed: Mapping[str, int]
    """The place among a run's numbers of each name that it prints."""
    needs: tuple[tuple[int, ...], ...]
    """The results come first among the numbers. For each, the places of the conditions that it needs."""
    traced: tuple[str, ...]
    span: tuple[float, float]
    points: int
    transient: bool
    pspice: bool
    fingerprint: str
    """Equal for decks that differ only in names and comments."""

    def result(self, place: int, numbers: Sequence[float | None]) -> float | None:
        return numbers[place] if numbers and all(numbers[need] == 1 for need in self.needs[place]) else None

    def alone(self, name: str, point: Point | None = None, remark: str = "") -> dict[str, str]:
        """The files of a deck that runs one board, by default the nominal one. The first is the one to run."""
        script = self.nominal_script if point is None else self.script
        point = point or Point.nominal(self.knobs)
        if self.calibration and script is self.script:
            circuit, control = self._with_parameters(point), self._run(point)
        else:
            values = dict(zip(self.parameters, map(number, point.values(self.knobs, point.temperature)), strict=True))
            ours, heading, models = self.circuit.partition("\n* Model file ")
            circuit = re.sub(r"\{(p_\w+)\}", lambda found: values[found[1]], ours) + heading + models
            circuit, control = f"{circuit}.options temp={number(point.temperature)}\n", [script]
        if remark:
            circuit = circuit.replace("\n", f"\n{comment(remark)}\n", 1)
        return self._files(name, circuit, control)

    def batch(self, points: Sequence[Point], solution: str = "", joined: bool = False) -> dict[str, str]:
        """One deck that runs many boards in turn, which saves starting ngspice for each.

        The last board's node voltages go to the raw file `solution`, if one is named. ngspice reads its memory use
        from the system after each line, which costs more than most commands, so `joined` puts many on a line.
        """
        boards = ("\n".join(("destroy all", *self._run(point), f"echo {RUN_ENDS}")) for point in points)
        control = [_joined(board) if joined else board for board in boards]
        control += [f"write {solution}"] if solution else []
        return self._files("batch", self._with_parameters(points[0]), control)

    def starting_from(self, volts: Mapping[str, float]) -> "Program":
        """The same program, with a first guess for these nodes."""
        no_nodes = set(re.findall(r"let (\w+)", self.script))
        guesses = "".join(f"\n+ v({node})={value:.6f}" for node, value in volts.items() if node not in no_nodes)
        return replace(self, circuit=f"{self.circuit}.nodeset{guesses}\n")

    def _with_parameters(self, point: Point) -> str:
        values = zip(self.parameters, point.values(self.knobs, point.temperature), strict=True)
        lines = "".join(f".param {name}={number(value)}\n" for name, value in values)
        return f"{self.circuit}{lines}"

    def _run(self, point: Point) -> list[str]:
        lines = []
        if self.calibration:
            lines += [*self._set(point, ROOM), self.calibration, "set calibration = $curplot"]
        return [*lines, *self._set(point, point.temperature), self.script]

    def _set(self, point: Point, temperature: float) -> list[str]:
        values = zip(self.parameters, point.values(self.knobs, temperature), strict=True)
        changes = [f"alterparam {name}={number(value)}" for name, value in values]
        return [*changes, "reset", f"option temp={number(temperature)}"]

    def _files(self, name: str, circuit: str, control: list[str]) -> dict[str, str]:
        block = "\n".join(
            [
                ".control",
                "set num_threads=1",
                "set numdgt=12",
                "set filetype=binary",
                "{}",
                *control,
                "quit",
                ".endc",
                ".end",
                "",
            ]
        )
        if not self.pspice:
            return {f"{name}.cir": f"{circuit}\n" + block.replace("{}\n", "", 1)}
        # These two settings act only on a circuit that is read after them.
        loading = f"set ngbehavior=psa\nset no_auto_gnd\nsource {name}.inc"
        heading = "".join(circuit.splitlines(keepends=True)[:2])
        return {f"{name}.cir": heading + block.replace("{}", loading, 1), f"{name}.inc": f"{circuit}.end\n"}


def _joined(commands: str) -> str:
    """Tests keep their own lines. So do commands with variables, which are filled in before a line starts to run."""
    lines = (line for line in map(str.strip, commands.splitlines()) if not line.startswith("*"))
    runs = groupby(lines, lambda line: "$" in line or line == "end" or line.startswith("if "))
    return "\n".join(("\n" if alone else " $then ").join(run) for alone, run in runs)
