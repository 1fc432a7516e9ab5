from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from gatesmith.jobs.schema import schema, schema_text
from gatesmith.library.loader import BUILT_IN
from gatesmith.readers.yaml_file import read_yaml

PUBLISHED = Path(__file__).parents[2] / "schemas"


def complaints(kind, data):
    return [error.message for error in Draft202012Validator(schema(kind)).iter_errors(data)]


@pytest.mark.parametrize("kind", ["design", "part", "rules"])
def test_the_published_schema_is_current(kind):
    Draft202012Validator.check_schema(schema(kind))
    published = (PUBLISHED / f"{kind}.schema.json").read_text()
    assert published == schema_text(kind), "run `gatesmith schema -o schemas`"


def test_every_built_in_part_fits_the_schema_and_a_misspelt_key_does_not():
    validator = Draft202012Validator(schema("part"))
    files = sorted((BUILT_IN / "parts").rglob("*.yaml"))
    assert {file.name: error.message for file in files for error in validator.iter_errors(read_yaml(file).data)} == {}
    assert complaints("part", {"name": "X", "pins": 2, "footprnt": ""})


def test_a_design_file_fits_and_its_parameters_are_offered():
    data = {
        "format": 1,
        "design": "tida-010025",
        "set": {"input_stage": "interlock", "bus_voltage": "565 V", "insulation": {"pollution_degree": 3}},
        "values": None,
        "library": "parts",
        "limits": {"*:peak": {"max": 3}},
        "waive": [{"check": "peak", "value": "3.1 A", "reason": "Measured"}],
    }
    assert complaints("design", data) == []
    assert complaints("design", data | {"waive": [{"check": "peak"}]})
    offered = schema("design")["allOf"][0]["then"]["properties"]["set"]["properties"]
    assert "interlock" in offered["input_stage"]["examples"]


def test_a_rules_file_fits():
    data = {
        "format": 1,
        "isolators": {"U1": ["1-8", "9-11", "14-16"], "U2": {"sides": ["1,2", [3, 4]], "grade": "basic"}},
        "domains": {"control": {"net": "GND", "touchable": True}, "power": {"net": "VSSB", "voltage": "800 V"}},
        "insulation": {"mains": "400 V", "overvoltage_category": "III", "pollution_degree": 2},
    }
    assert complaints("rules", data) == []
    assert complaints("rules", {"domains": {"power": {"voltage": 800}}})
