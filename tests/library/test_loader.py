import pytest

from gatesmith.library import Library
from gatesmith.model.errors import InputError


@pytest.fixture
def library(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def library(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        return Library([tmp_path.relative_to(tmp_path)])

    return library


def test_every_built_in_part_loads_under_its_files_name():
    library = Library()
    names = library.names()
    assert len(names) > 50
    assert all(library.part(name.lower()) in library.of_kind(library.part(name).kind) for name in names)


def test_a_users_part_replaces_the_built_in_one_and_keeps_the_rest(library):
    own = library({"deep/r.yml": "Name: r0603\nbased_on: R0603\nratings: {power: {unit: W, max: 0.2}}"})
    part = own.part("R0603")
    assert (part.ratings["power"].max, part.ratings["voltage"].max) == (0.2, 75)
    assert own.family("resistor").count(part) == 1


def test_another_part_does_not_inherit_evidence(library):
    assert library({"r.yaml": "name: MINE\nbased_on: R0603"}).part("mine").provisional


def test_pin_names_that_yaml_would_take_for_truths_stay_names(library):
    part = library({"k.yaml": "name: RELAY\npins: {1: NO, 2: Y, 3: ON, 4: 010}"}).part("relay")
    assert list(part.numbers) == ["NO", "Y", "ON", "010"]


def test_keywords_forgive_case_and_headings_may_be_empty(library):
    part = library({"r.yaml": "name: R\nkind: Resistor\nsymbol: RESISTOR\npins: 2\nratings:\ndescription:"}).part("r")
    assert (part.kind, part.symbol, part.ratings) == ("resistor", "resistor", {})


def test_design_files_and_hidden_folders_are_no_parts(library):
    files = {"my.yaml": "design: inverter\nname: pump", ".github/ci.yml": "name: CI", "rules.yaml": "domains: {}"}
    assert library(files).user_parts() == []


def test_mistakes_in_several_files_come_in_one_run(library):
    files = {
        "a.yaml": "name: A\npins: 2\nfigures:\n  gain: [3, 2, 1]\nfootprnt: x",
        "b.yaml": "name: B\nbased_on: R0604",
        "c.yaml": "name: C\nbased_on: C",
    }
    with pytest.raises(InputError) as error:
        library(files).user_parts()
    assert [(p.file, p.line, p.parameter) for p in error.value.problems] == [
        ("a.yaml", 4, "figures.gain"),
        ("a.yaml", 5, "footprnt"),
        ("b.yaml", 2, "based_on"),
        ("c.yaml", 2, "based_on"),
    ]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.yaml": "name: R0603\npins: [1"}, "a.yaml:2: is not valid YAML"),
        ({"a.yaml": "name: A\npins: 2", "b.yaml": "name: a\npins: 2"}, "b.yaml:1: name: a.yaml describes a too"),
        ({"a.yaml": "name: A\nbased_on: B", "b.yaml": "name: B\nbased_on: A"}, "based_on: goes round in a circle"),
        ({"a.yaml": "name: A\npins: 2\nkind: resistr"}, "a.yaml:3: kind: resistr is not a kind. Did you mean resistor"),
        ({"a.yaml": "pins: 2"}, "a.yaml: name: is required"),
    ],
)
def test_a_broken_library_never_falls_back_silently(library, files, message):
    with pytest.raises(InputError, match=message):
        library(files).family("resistor")


def test_a_model_is_found_at_any_depth_and_in_any_case(library):
    own = library({"vendor/ti/Amp.LIB": ""})
    assert own.model_file("amp.lib") == own.model_file("vendor\\ti\\Amp.LIB")
    assert own.model_file("diode.lib").parent.name == "models"
