"""The parameters that a SPICE subcircuit takes."""

import re

SET_BY_BENCHES = frozenset({"value", "celsius", "ramp", "junction_temperature"})


def model_parameters(text: str, subcircuit: str) -> list[str]:
    """Their names in lower case; none if the text does not define the subcircuit."""
    code = re.sub(r"(?m)^\s*\*.*\n|\s[;$].*", "", text)
    joined = re.sub(r"\n\s*\+", " ", code).lower()
    heads = re.finditer(r"(?m)^\s*\.subckt\s+(\S+)(.*)", joined)
    head = next((it[2] for it in heads if it[1] == subcircuit.lower()), "")
    return re.findall(r"(\w+)\s*=(?!=)", head)
