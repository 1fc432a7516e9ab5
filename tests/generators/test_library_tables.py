import pytest

from gatesmith.generators.library_tables import footprint_table, symbol_table
from gatesmith.model.errors import InputError
from gatesmith.readers.sexpr import parse

USERS = """(fp_lib_table (version 7)
  (lib (name "Mine")(type "KiCad")(uri "${KIPRJMOD}/my parts.pretty")(options "")(descr ""))
  (lib (name "Resistor_SMD")(type "KiCad")(uri "${COMPANY}/r.pretty")(options "")(descr ""))
)
"""


def uris(text):
    return {entry.text("name"): entry.text("uri") for entry in parse(text).children("lib")}


def test_the_users_entries_survive_and_win():
    merged = footprint_table(USERS, ["Resistor_SMD:R", "Diode_SMD:D", "Gatesmith:X"], ["Gatesmith:X"])
    assert uris(merged) == {
        **uris(USERS),
        "Diode_SMD": "${KICAD9_FOOTPRINT_DIR}/Diode_SMD.pretty",
        "Gatesmith": "${KIPRJMOD}/Gatesmith.pretty",
    }


def test_a_complete_table_is_not_touched():
    assert footprint_table(USERS, ["Resistor_SMD:R"], []) == USERS


@pytest.mark.parametrize("text", [USERS, "(sym_lib_table (lib"])
def test_a_table_that_cannot_be_read_is_not_replaced(text):
    with pytest.raises(InputError):
        symbol_table(text)
