import csv
import math
from xml.etree import ElementTree

import pytest

from gatesmith.jobs.load import Request
from gatesmith.jobs.sweep import sweep
from gatesmith.jobs.vary import parse_vary
from gatesmith.model.errors import InputError
from gatesmith.spice import Options
from tests.spice.circuits import Divider, Timer


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("x=a, b,a", ("a", "b")),
        ("x=400:800:200,565", ("400", "600", "800", "565")),
        ("x=0.3:-0.1:0.1", ("0.3", "0.2", "0.1", "0", "-0.1")),
        ("x=1nF..2.5nF:1nF", ("1e-09 F", "2e-09 F")),
        ("x=10:47:e6", ("10", "15", "22", "33", "47")),
    ],
)
def test_lists_and_ranges(typed, values):
    assert parse_vary([typed]) == {"x": values}


@pytest.mark.parametrize("typed", ["x", "=1", "x=", "x=1,,2", "x=1:2", "x=1:2:0", "x=1:1e9:1", "x=a:b:c", "x=0:9:E6"])
def test_a_bad_list_is_named(typed):
    with pytest.raises(InputError, match="--vary"):
        parse_vary([typed])


@pytest.mark.ngspice
def test_each_combination_is_verified_and_an_illegal_one_is_listed(tmp_path):
    result = sweep(
        [Request(Timer, output=tmp_path)], ["resistance=1k,-1,2.8k", "C1=100n,50n"], Options(only=("delay",))
    )
    assert [run.status for run in result.runs] == ["pass", "pass", None, None, "fail", "pass"]
    assert result.runs[1].checks[0].value == pytest.approx(50e-6 * math.log(2), rel=1e-3)
    assert result.exit_code == 1
    assert result.to_json()["runs"][2] == {
        "design": "timer",
        "set": {"resistance": "-1", "C1": "100n"},
        "status": "refused",
        "reason": "resistance: must be above zero, not -1 ohm",
        "parts": None,
        "checks": [],
    }
    rows = list(csv.DictReader((tmp_path / "sweep.csv").read_text().splitlines()))
    assert [(row["resistance"], row["status"], row["parts"]) for row in rows[::2]] == [
        ("1k", "pass", "2"),
        ("-1", "refused", ""),
        ("2.8k", "fail", "2"),
    ]
    assert float(rows[1]["value"]) == pytest.approx(result.runs[1].checks[0].value)
    suites = ElementTree.parse(tmp_path / "sweep.xml").getroot()
    assert [suites.get(count) for count in ("tests", "failures", "errors", "skipped")] == ["6", "1", "0", "2"]
    assert suites[4].find("testcase/failure").text == "value 194.1 us, max 190 us"


@pytest.mark.ngspice
def test_several_designs_take_the_options_of_verify(tmp_path):
    requests = [Request(design, output=tmp_path) for design in (Divider, Timer)]
    result = sweep(requests, ["channels=1,2"], Options(only=("output",), corners=True, monte_carlo=5))
    assert [(run.design, run.parts) for run in result.runs] == [("divider", 2), ("divider", 4), *[("timer", None)] * 2]
    assert "no such parameter" in result.runs[2].refusal
    assert all(check.corners and check.samples for check in result.runs[1].checks)
    assert result.exit_code == 0


@pytest.mark.ngspice
def test_a_refusal_fails_a_strict_sweep_and_old_runs_are_cleared(tmp_path):
    request, only = Request(Timer, output=tmp_path, strict=True), Options(only=("delay",))
    assert sweep([request], ["resistance=900,1k"], only).exit_code == 0
    assert sweep([request], ["resistance=1k,0"], only).exit_code == 1
    assert [folder.name for folder in (tmp_path / "sweep").iterdir()] == ["1_resistance_1k"]


@pytest.mark.parametrize(
    ("vary", "settings", "message"),
    [
        (["resistanse=1,2"], {}, "resistanse: no such parameter. Did you mean resistance?"),
        (["resistance=0,1 V"], {}, "no combination is legal"),
        (["level=1,2"], {"LEVEL": 3}, "level: is both set and varied"),
        (["level=1:30:1", "resistance=1:30:1"], {}, "the sweep has 900 combinations, and the limit is 500"),
        ([], {}, "a sweep needs something to compare"),
    ],
)
def test_a_sweep_that_cannot_run_is_bad_input(vary, settings, message, tmp_path):
    with pytest.raises(InputError) as raised:
        sweep([Request(Timer, settings, output=tmp_path)], vary)
    assert str(raised.value).startswith(message)
    assert not list(tmp_path.iterdir())
