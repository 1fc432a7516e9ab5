from pathlib import Path

import pytest

from gatesmith.jobs.load import Request, load
from gatesmith.model.block import Design
from gatesmith.model.errors import InputError
from tests.jobs.workspace import DEMO, design_file, workspace, write  # noqa: F401


def refusal(design, **options):
    with pytest.raises(InputError) as error:
        load(Request(design, **options))
    return str(error.value).splitlines()


def values(loaded):
    return {part.path: part.value for part in loaded.circuit.components}


def test_a_built_in_design_is_found_in_any_letter_case():
    loaded = load(Request("ECN3067"))
    assert (loaded.name, loaded.folder) == ("ecn3067", Path("outputs/ecn3067"))


def test_nested_and_dotted_settings_are_the_same_and_the_request_goes_first():
    nested = load(Request(design_file("set: {Supply: 12, filter_u: {series: 22k}}\nvalues: {pull_up: 1k}")))
    dotted = Request(design_file("set: {supply: 12, filter_u.series: 1}"), {"FILTER_U.series": "22k"}, {"pull_up": 1e3})
    assert values(nested) == values(load(dotted))
    assert (values(nested)["filter_u.r"], values(nested)["filter_v.r"]) == (22e3, 10e3)


@pytest.mark.parametrize(
    ("encoding", "typed"),
    [("utf-8-sig", "4,7 kΩ"), ("utf-16", "\uff14k\uff17"), ("cp932", "4.7 kΩ # 抵抗"), ("cp1252", "4.7e3 # größer")],
)
def test_a_file_from_another_editor_gives_the_same_circuit(encoding, typed):
    name = write(
        "my folder/My Drive.YML", f"FORMAT: 1\r\nDesign: ..\\{DEMO}\r\nSET:\r\n  Series: {typed}\r\n", encoding
    )
    assert values(load(Request(name))) == values(load(Request(DEMO, {"series": 4700})))


def test_every_mistake_comes_in_one_run_with_its_line():
    body = """\
set:
  suply: 5
  series: 1,000
  link: wire
  link: none
  filter_u: {series: -1}
  filter_u.series: 0
  insulation: {altitude: 5 V}
values:
  pull_upp: 1k
  led: NaN
limit: {}"""
    assert refusal(design_file(body), settings={"spare": "perhaps"}) == [
        "spare: needs true or false, not 'perhaps'",
        "my.yaml:4: suply: no such parameter. Did you mean supply?",
        "my.yaml:5: series: '1,000' is ambiguous; write 1000 or 1.000",
        "my.yaml:6: link: 'wire' is not a choice. Choose none or resistor.",
        "my.yaml:7: set.link: is given twice; the first is on line 6",
        "my.yaml:9: set.filter_u.series: is given twice",
        "my.yaml:9: filter_u.series: must be above zero, not 0 ohm",
        "my.yaml:10: insulation.altitude: '5 V' is not a value in m",
        "my.yaml:12: pull_upp: no such part. Did you mean pull_up?",
        "my.yaml:13: led: 'NaN' is not a number; write it like 4.7k, 4k7 or 4700",
        "my.yaml:14: limit: no such parameter. Did you mean limits?",
    ]


def test_a_bad_value_given_by_reference_has_its_line_too():
    assert refusal(design_file("values:\n  R1: 5 V")) == ["my.yaml:4: R1: '5 V' is not a value in ohm"]


def test_an_unknown_part_is_named_beside_another_mistake():
    assert refusal(write("a.yaml", "design: inverter\nset:\n  shunt: 0\n  driver: ucc2153")) == [
        "a.yaml:3: shunt: must be above zero, not 0 ohm",
        "a.yaml:4: driver: there is no gate driver ucc2153. Did you mean UCC21530?",
    ]


def test_a_huge_design_file_is_refused_before_each_key_is_looked_up():
    body = "set:\n" + "".join(f"  key{number}: 1\n" for number in range(3000))
    assert refusal(design_file(body)) == ["my.yaml: holds more than the limit of 2000 entries"]


def test_a_setting_that_would_take_millions_of_parts_is_refused():
    class Bank(Design):
        count: int = 1

        def build(self):
            top, bottom = self.net("top"), self.net("bottom")
            for index in range(self.count):
                self.capacitor(f"c{index}", 1e-6, top, bottom, part="C0603")

    assert refusal(Bank, settings={"count": 10**6})[0].endswith("more than the limit of 20000 parts")


def test_an_unknown_design_gets_the_nearest_name():
    assert refusal("tida-10025") == ["there is no design tida-10025. Did you mean tida-010025?"]
    assert refusal("demo.py") == ["there is no design demo.py. Name its class too: demo.py:Name"]
    assert refusal("demo.py:Channel") == ["demo.py: there is no Design class called Channel. Choose from Demo."]
    assert refusal("absent.yaml") == ["absent.yaml: no such file"]
    assert refusal(write("a.yaml", "\ndesign: invertor")) == [
        "a.yaml:2: design: there is no design invertor. Did you mean inverter?"
    ]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("def build(self)", "bad.py:3: SyntaxError: expected ':'"),
        ("import absent_module", "bad.py:3: ModuleNotFoundError: No module named 'absent_module'"),
        ("def build(self): 1 / 0", "bad.py:3: ZeroDivisionError: division by zero"),
        ("def build(self): raise SystemExit(0)", "bad.py:3: SystemExit: 0"),
        (
            "def build(self): self.part('x', 'R06030')",
            "bad.py:3: there is no part R06030 in the library. Did you mean R0603?",
        ),
        (
            "def build(self): Bad(ambient_max='hot')",
            "bad.py:3: Bad.ambient_max: 'hot' is not a number; write it like 4.7k, 4k7 or 4700",
        ),
    ],
)
def test_an_error_in_a_users_python_is_bad_input_with_its_line(body, message):
    write("bad.py", f"from gatesmith import Design\nclass Bad(Design):\n    {body}\n")
    assert refusal("bad.py:Bad") == [message]


def test_a_python_file_imports_its_neighbours_and_leaves_nothing_behind():
    write("own/neighbour_of_top.py", Path("demo.py").read_text())
    write("own/top.py", "from neighbour_of_top import Demo\nclass Top(Demo):\n    spare: bool = True\n")
    assert "spare" in values(load(Request("own/top.py:top")))
    assert sorted(path.name for path in Path("own").iterdir()) == ["neighbour_of_top.py", "top.py"]


@pytest.mark.parametrize("module", ["revision", "shared_sizes.revision"])
def test_a_copied_project_gets_its_own_neighbours_and_an_edit_to_them_counts(module):
    def write_size(folder, ohms):
        write(f"{folder}/{module.replace('.', '/')}.py", f"OHMS = {ohms}")

    def series(folder):
        return values(load(Request(f"{folder}/top.py:Demo")))["filter_u.r"]

    package, _, name = module.rpartition(".")
    imports = f"from {package} import {name}" if package else f"import {name}"
    for folder, ohms in (("a", 11e3), ("b", 12e3)):
        write(f"{folder}/top.py", f"{imports}\n" + Path("demo.py").read_text().replace("= 10e3", f"= {name}.OHMS"))
        write_size(folder, ohms)
    assert [series(folder) for folder in "aba"] == [11e3, 12e3, 11e3]
    write_size("a", 13e3)
    assert series("a") == 13e3


def test_only_a_built_in_design_gets_its_default_folder():
    write("sub.py", "from gatesmith.circuits.designs.ecn3067 import Ecn3067\nclass Mine(Ecn3067): pass\n")
    assert load(Request("sub.py:Mine")).folder == Path("outputs/mine")
    assert load(Request(design_file("", "Inverter.yaml"))).folder == Path("outputs/Inverter-custom")
    assert load(Request(design_file("name: pump drive"))).folder == Path("outputs/pump drive")


@pytest.mark.parametrize("name", ["..", "../up", "/etc/x", "a\\b", "C:x"])
def test_a_name_cannot_leave_the_output_folder(name):
    assert refusal(design_file(f"name: '{name}'"))[0].startswith(f"my.yaml:3: name: {name!r} cannot name a folder")
    write("named.py", Path("demo.py").read_text() + f"\nDemo.name = {name!r}\n")
    assert "cannot name a folder" in refusal("named.py:Demo")[0]


def test_library_folders_go_by_option_then_file_then_environment(monkeypatch):
    for folder in ("option", "file", "environment"):
        write(f"{folder}/t.yaml", f"name: TERMINAL-2\nbased_on: TERMINAL-2\nmpn: {folder}")
    monkeypatch.setenv("GATESMITH_LIBRARY", "environment")
    file = design_file("library: file")
    requests = Request(DEMO), Request(file), Request(file, libraries=(Path("option"),))
    assert [load(each).circuit.by_path["power_in"].type.mpn for each in requests] == ["environment", "file", "option"]
