"""A circuit as a PySpice circuit, for simulations of the user's own."""

from PySpice.Spice.Netlist import Circuit as SpiceCircuit

from gatesmith.library import Library
from gatesmith.model.bench import Bench, Transient
from gatesmith.model.circuit import Circuit
from gatesmith.model.errors import InputError, suggest
from gatesmith.spice.cut import BenchError, fitted_units, members_of
from gatesmith.spice.deck import SHUNT
from gatesmith.spice.models import Models, files_of
from gatesmith.spice.names import Names
from gatesmith.spice.netlist import Netlist
from gatesmith.spice.simulation import deck_names


def to_pyspice(circuit: Circuit, library: Library, bench: str | None = None) -> SpiceCircuit:
    """The elements and models of one deck, named as its file is, or else of the whole circuit with its supplies.

    It holds no analysis. Nodes are named after their nets, in lower case.
    """
    benches = deck_names(circuit)
    if bench is not None and bench not in benches:
        raise InputError(f"there is no bench {bench}. {suggest(bench, benches)}")
    whole = Bench("", "whole", circuit.title or circuit.name, Transient(1.0, 1.0), include=("",))
    chosen = whole if bench is None else benches[bench]
    try:
        members = members_of(chosen, fitted_units(circuit))
        netlist = Netlist(circuit, chosen, members, Models(library), Names(plain=True))
    except BenchError as error:
        raise InputError(str(error)) from None
    netlist.spice.raw_spice = "\n".join([*(file.text for file in files_of(netlist.used_models)), f".options {SHUNT}"])
    return netlist.spice
