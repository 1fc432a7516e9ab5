"""Which of the outside tools are here, in which versions, and how to get the others."""

import os
import platform
import re
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

from gatesmith.generators.kicad_cli import kicad_version
from gatesmith.jobs.result import EXIT_CODES, FORMAT
from gatesmith.library import installed
from gatesmith.library.footprints.stock import footprint_file, read_footprint
from gatesmith.model.checks import Status
from gatesmith.model.errors import GatesmithError, ToolError
from gatesmith.model.frozen import frozen
from gatesmith.readers.kicad_versions import KICAD_9
from gatesmith.spice.ngspice import OLDEST_VERSION, Ngspice, install_advice

OLDEST_KICAD = 9

_SECONDS = 20.0
_SAMPLE_FOOTPRINT = "Resistor_SMD:R_0603_1608Metric"
_KICAD_INSTALL = {
    "win32": "Install KiCad 9 or 10 with `winget install KiCad.KiCad`, or from https://www.kicad.org/download.",
    "darwin": "Install KiCad 9 or 10 with `brew install --cask kicad`, or from https://www.kicad.org/download.",
}


@frozen
class Tool:
    name: str
    needed_for: str
    version: str | None = None
    path: str | None = None
    advice: str = ""
    """What is wrong, and what to do. Empty for a tool that is ready."""


@frozen
class Diagnosis:
    tools: tuple[Tool, ...]
    status: Status
    """An error without a working simulator. KiCad is needed only by those who lay a board out."""

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.status]

    def to_json(self) -> dict[str, Any]:
        tools = [asdict(tool) | {"ready": not tool.advice} for tool in self.tools]
        return {"format": FORMAT, "status": self.status.value, "tools": tools}


def doctor() -> Diagnosis:
    from gatesmith import __version__

    simulator = _ngspice()
    tools = (
        Tool("Gatesmith", "everything", __version__, str(Path(__file__).parents[1])),
        Tool("Python", "everything", platform.python_version(), sys.executable),
        simulator,
        _kicad(),
        _footprints(),
    )
    return Diagnosis(tools, Status.ERROR if simulator.advice else Status.PASS)


def _ngspice() -> Tool:
    program, version, advice = installed.ngspice_program(), None, ""
    try:
        said = re.search(r"ngspice-(([0-9]+)\S*)", Ngspice().version(_SECONDS))
        if said is None:
            advice = f"It starts, but prints no version. {install_advice()}"
        else:
            version = said[1]
            advice = f"It is too old. {install_advice()}" if int(said[2]) < OLDEST_VERSION else ""
    except ToolError as error:
        advice = str(error)
    return Tool("ngspice", "verify, sweep and diff", version, str(program) if program else None, advice)


def _kicad() -> Tool:
    program, variable = installed.kicad_program(), installed.KICAD_VARIABLE
    version = kicad_version(program) if program else None
    if program is None and os.environ.get(variable):
        advice = f"{variable} is {os.environ[variable]}, which is no program."
    elif program is None:
        advice = f"kicad-cli was not found. {_kicad_advice()} If it is installed elsewhere, set {variable} to it."
    elif version is None:
        advice = f"It prints no version. {_kicad_advice()}"
    else:
        advice = f"It is too old. {_kicad_advice()}" if int(version.partition(".")[0]) < OLDEST_KICAD else ""
    return Tool("KiCad", "the project, and to try your rules", version, str(program) if program else None, advice)


def _footprints() -> Tool:
    folder, variable = installed.stock_folder(), installed.footprint_variable()
    version, advice = None, ""
    if folder is None and variable:
        advice = f"{variable} is {os.environ[variable]}, which holds no .pretty library."
    elif folder is None:
        advice = (
            f"They were not found. {_kicad_advice()} If they are installed elsewhere, "
            f"set {installed.FOOTPRINT_VARIABLES[-1]} to the folder of .pretty libraries."
        )
    elif sample := footprint_file(_SAMPLE_FOOTPRINT, folder):
        try:
            version = "9 or earlier" if read_footprint(sample).need("version").number() <= KICAD_9 else "10 or later"
        except GatesmithError as error:
            advice = f"{error}. {_kicad_advice()}"
    else:
        advice = f"This is not KiCad's whole library: it lacks {_SAMPLE_FOOTPRINT}."
    return Tool("KiCad's footprints", "the starting board", version, str(folder) if folder else None, advice)


def _kicad_advice() -> str:
    elsewhere = "Install KiCad 9 or 10 with its libraries, as https://www.kicad.org/download shows for your system."
    return _KICAD_INSTALL.get(sys.platform, elsewhere)
